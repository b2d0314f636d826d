"""Share a kernel's chunks among threads. A chunk's work never depends on who does it."""

import os
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from functools import cache

_MOST_THREADS = 8  # memory is the limit well before this
_LEAST_CHUNKS = 8  # for each thread; fewer cost less than waking it


def thread_count() -> int:
    """`OMP_NUM_THREADS`, which Snakemake sets to a job's `threads`; else the usable cores."""
    asked = os.environ.get("OMP_NUM_THREADS", "").partition(",")[0].strip()
    if asked.isdecimal() and int(asked) > 0:
        return int(asked)
    usable = os.sched_getaffinity(0) if hasattr(os, "sched_getaffinity") else ()
    return min(len(usable) or os.cpu_count() or 1, _MOST_THREADS)


@cache
def _pool(process: int, threads: int) -> ThreadPoolExecutor:
    """A pool for each process, as threads do not survive a fork."""
    return ThreadPoolExecutor(threads)


def threads_for(chunks: int) -> int:
    return 1 if chunks < 2 * _LEAST_CHUNKS else min(thread_count(), chunks // _LEAST_CHUNKS)


def in_parallel(kernel: Callable[..., object], chunks: int, *arguments: object) -> None:
    """A thread calls kernel(first, stride, *arguments), for the chunks first, first + stride, …"""
    count = threads_for(chunks)
    others = [
        _pool(os.getpid(), thread_count()).submit(kernel, first, count, *arguments)
        for first in range(1, count)
    ]
    kernel(0, count, *arguments)
    for other in others:
        other.result()
