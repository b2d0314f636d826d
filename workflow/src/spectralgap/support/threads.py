"""Share a kernel's chunks among threads. A chunk's work never depends on who does it."""

import os
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from functools import cache

BLAS_THREADS = "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "VECLIB_MAXIMUM_THREADS"
"""The variables that limit each build of BLAS. The last is Accelerate's, on macOS."""

_MOST_THREADS = 8  # of one kernel, which is bound by the memory's speed well before this
LEAST_CHUNKS = 8  # for each thread; fewer cost less than waking it


def process_count() -> int:
    """`OMP_NUM_THREADS`, which Snakemake sets to a job's `threads`; else the usable cores."""
    return _number_in("OMP_NUM_THREADS") or _usable_cores()


def thread_count() -> int:
    return _number_in("OMP_NUM_THREADS") or min(_usable_cores(), _MOST_THREADS)


def _usable_cores() -> int:
    """SLURM need not enforce what it grants, so its own count is heeded too."""
    granted = _number_in("SLURM_CPUS_PER_TASK") or _number_in("SLURM_CPUS_ON_NODE")
    return min(granted, _system_cores()) if granted else _system_cores()


@cache
def _system_cores() -> int:
    """Within the process's affinity and its cgroup's quota."""
    from loky import cpu_count

    return int(cpu_count())


def _number_in(variable: str) -> int:
    """0 if the environment has none."""
    value = os.environ.get(variable, "").partition(",")[0].strip()
    return int(value) if value.isdecimal() else 0


@cache
def _pool(process: int, threads: int) -> ThreadPoolExecutor:
    """A pool for each process, as threads do not survive a fork."""
    return ThreadPoolExecutor(threads)


def threads_for(chunks: int) -> int:
    return 1 if chunks < 2 * LEAST_CHUNKS else min(thread_count(), chunks // LEAST_CHUNKS)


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
