"""Do one piece of work on many things, in a process for each core. One failure costs no other."""

import signal
from collections.abc import Callable, Generator, Iterable, Iterator
from concurrent.futures import FIRST_COMPLETED, BrokenExecutor, Future, wait
from contextlib import closing, contextmanager, suppress
from itertools import islice
from multiprocessing import resource_tracker
from typing import Any, NamedTuple

from spectralgap.errors import SpectralGapError
from spectralgap.support.progress import Progress

_ONE_THREAD = {f"{library}_NUM_THREADS": "1" for library in ("OMP", "OPENBLAS", "MKL")}
_IDLE_SECONDS = 60  # so that a process ends if its parent was killed


class Outcome(NamedTuple):
    name: Any
    value: Any = None
    error: str | None = None


def outcomes(
    work: Callable[[Any], Any], named: Iterable[tuple[Any, Any]], progress: Progress, workers: int
) -> list[Outcome]:
    """Return the outcomes in the order of the things, which are taken only as needed.

    A stop starts nothing new, but waits for the things at work. `Stopped` does not wait.
    """
    done: dict[int, Outcome] = {}
    things = enumerate(named)
    arrivals = (
        _here(work, things, progress)
        if workers == 1
        else _in_processes(work, things, progress, workers)
    )
    with progress.breakable(), closing(arrivals):
        for position, outcome in arrivals:
            done[position] = outcome
            progress.step()
    return [done[position] for position in sorted(done)]


def _here(
    work: Callable[[Any], Any], things: Iterator, progress: Progress
) -> Generator[tuple[int, Outcome], None, None]:
    while not progress.stopped and (taken := next(things, None)):
        position, (name, thing) = taken
        yield position, _attempt(work, name, thing)


def _in_processes(
    work: Callable[[Any], Any], things: Iterator, progress: Progress, workers: int
) -> Generator[tuple[int, Outcome], None, None]:
    everyone = [_Worker() for _ in range(workers)]
    idle = list(everyone)
    busy: dict[Future, tuple[_Worker, int, Any]] = {}
    try:
        while True:
            for position, (name, thing) in islice(things, 0 if progress.stopped else len(idle)):
                worker = idle.pop()
                busy[worker.submit(work, name, thing)] = worker, position, name
            if not busy:
                return
            for future in wait(busy, return_when=FIRST_COMPLETED).done:
                worker, position, name = busy.pop(future)
                idle.append(worker)
                error = future.exception()
                yield position, future.result() if error is None else _failure(name, error)
    finally:
        for worker in everyone:
            worker.end()


class _Worker:
    """One process in a pool of its own, since a death fails all the work of a pool."""

    def __init__(self) -> None:
        self._pool: Any = None

    def submit(self, work: Callable[[Any], Any], name: Any, thing: Any) -> Future:
        from loky import ProcessPoolExecutor

        if self._pool is not None:
            with suppress(BrokenExecutor), _children_deaf_to_ctrl_c():
                return self._pool.submit(_attempt, work, name, thing)
        self.end()
        self._pool = ProcessPoolExecutor(1, timeout=_IDLE_SECONDS, env=_ONE_THREAD)
        with _children_deaf_to_ctrl_c():
            return self._pool.submit(_attempt, work, name, thing)

    def end(self) -> None:
        if self._pool is not None:
            self._pool.shutdown(kill_workers=True)


@contextmanager
def _children_deaf_to_ctrl_c() -> Iterator[None]:
    """The parent decides what Ctrl-C does. An inherited mask holds even while a child starts."""
    if not hasattr(signal, "pthread_sigmask"):
        yield
        return
    resource_tracker.ensure_running()  # its start would lift the mask
    before = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


def _attempt(work: Callable[[Any], Any], name: Any, thing: Any) -> Outcome:
    try:
        if isinstance(thing, Exception):
            raise thing
        return Outcome(name, work(thing))
    except Exception as error:
        return _failure(name, error)


def _failure(name: Any, error: BaseException) -> Outcome:
    if isinstance(error, BrokenExecutor):
        return Outcome(name, error="its process died, perhaps out of memory")
    return Outcome(name, error=str(error) if isinstance(error, SpectralGapError) else repr(error))
