"""Do one piece of work on many things, in a process for each core. One failure costs no other."""

import signal
import warnings
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import BrokenExecutor
from multiprocessing import parent_process
from typing import Any, NamedTuple

from spectralgap.errors import SpectralGapError
from spectralgap.support.progress import Progress


class Outcome(NamedTuple):
    name: Any
    value: Any = None
    error: str | None = None


def outcomes(
    work: Callable[[Any], Any], named: Iterable[tuple[Any, Any]], progress: Progress, workers: int
) -> list[Outcome]:
    """In the order of the things, which are taken only as needed. A stop keeps those done."""
    from joblib import Parallel, delayed, parallel_config

    things, names, done = iter(named), [], {}

    def tasks() -> Iterator[Any]:
        for name, thing in things:
            names.append(name)
            yield delayed(_attempt)(work, name, thing)

    with progress.breakable(), parallel_config("loky", inner_max_num_threads=1, max_nbytes=None):
        while not progress.stopped:
            results = Parallel(workers, batch_size=1, return_as="generator_unordered")(tasks())
            try:
                for outcome in results:
                    done[outcome.name] = outcome
                    if progress.step():
                        break
                break
            except BrokenExecutor:
                cause = "a process died while it was waiting or at work, perhaps out of memory"
                done |= {name: Outcome(name, error=cause) for name in names if name not in done}
            finally:
                with warnings.catch_warnings(action="ignore"):  # of the tasks that a stop cancels
                    results.close()
    return [done[name] for name in names if name in done]


def _attempt(work: Callable[[Any], Any], name: Any, thing: Any) -> Outcome:
    if parent_process() is not None:
        signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent decides what Ctrl-C does
    try:
        if isinstance(thing, Exception):
            raise thing
        return Outcome(name, work(thing))
    except Exception as error:
        return Outcome(
            name, error=str(error) if isinstance(error, SpectralGapError) else repr(error)
        )
