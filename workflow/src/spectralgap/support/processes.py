"""Do one piece of work on many things, in a process for each core. One failure costs no other."""

import ctypes
import os
import re
import signal
import sys
import threading
import time
from collections.abc import Callable, Generator, Iterable, Iterator
from concurrent.futures import FIRST_COMPLETED, BrokenExecutor, Future, wait
from contextlib import closing, contextmanager, suppress
from itertools import islice
from typing import Any, NamedTuple

from spectralgap.errors import SpectralGapError
from spectralgap.support.progress import Progress
from spectralgap.support.threads import BLAS_THREADS

_ONE_THREAD = dict.fromkeys(("OMP_NUM_THREADS", *BLAS_THREADS), "1")
_PARENT_CHECK_SECONDS = 0.5
_PR_SET_PDEATHSIG = 1  # from Linux's prctl.h


class Outcome(NamedTuple):
    name: Any
    value: Any = None
    error: str | None = None


def outcomes(
    work: Callable[[Any], Any],
    named: Iterable[tuple[Any, Any]],
    progress: Progress,
    workers: int,
    until_failure: bool = False,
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
            if until_failure and outcome.error is not None:
                break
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
        self._pool = ProcessPoolExecutor(
            1, initializer=_end_with_parent, initargs=(os.getpid(),), env=_ONE_THREAD
        )
        with _children_deaf_to_ctrl_c():
            return self._pool.submit(_attempt, work, name, thing)

    def end(self) -> None:
        if self._pool is not None:
            self._pool.shutdown(kill_workers=True)


def _end_with_parent(parent: int) -> None:
    """Linux ends the process even in code that holds the GIL. Elsewhere a thread keeps watch."""
    if sys.platform == "linux":
        ctypes.CDLL(None).prctl(_PR_SET_PDEATHSIG, int(signal.SIGKILL))

    def keep_watch() -> None:
        while os.getppid() == parent:
            time.sleep(_PARENT_CHECK_SECONDS)
        os._exit(1)

    threading.Thread(target=keep_watch, daemon=True).start()


@contextmanager
def _children_deaf_to_ctrl_c() -> Iterator[None]:
    """The parent decides what Ctrl-C does. An inherited mask holds even while a child starts."""
    if not hasattr(signal, "pthread_sigmask"):
        yield
        return
    from multiprocessing import resource_tracker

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
        return Outcome(name, error=_why_broken(error))
    return Outcome(name, error=str(error) if isinstance(error, SpectralGapError) else repr(error))


def _why_broken(error: BaseException) -> str:
    """loky has a process's own traceback as the cause, or else its exit code in the message."""
    if error.__cause__ is not None:
        last_line = str(error.__cause__).strip('"\n ').splitlines()[-1]
        return f"its process failed: {last_line}"
    ending = re.search(r"\{(\w+)\((-?\d+)\)", str(error))
    if ending is None:
        return "its process died"
    cause, code = ending.groups()
    if cause == "SIGKILL":
        return "its process died of SIGKILL, which a user sends, or a system that lacks memory"
    if cause.startswith("SIG"):
        return f"its process died of {cause}"
    return f"its process died with the exit status {code}"
