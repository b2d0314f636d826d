"""The time of a run, without what only the first run in a process pays."""

import sys
import time
from collections.abc import Iterable
from itertools import accumulate
from typing import TypeVar

from numba.core import event

Step = TypeVar("Step")


class _KernelLoading(event.Listener):
    """Counts the time in which numba compiles or loads kernels, and the modules it imports."""

    def __init__(self) -> None:
        self.seconds, self.modules, self._depth = 0.0, 0, 0

    def on_start(self, _: object) -> None:
        self._depth += 1
        if self._depth == 1:
            self._began = time.perf_counter(), len(sys.modules)

    def on_end(self, _: object) -> None:
        self._depth -= 1
        if self._depth == 0:
            began, modules = self._began
            self.seconds += time.perf_counter() - began
            self.modules += len(sys.modules) - modules


def timed(steps: Iterable[Step]) -> list[tuple[Step, float]]:
    """Each step, with the seconds up to its end.

    A step that imports a module counts for no more than the longest step that does not.
    """
    loading = _KernelLoading()

    def now() -> tuple[float, int]:
        return time.perf_counter() - loading.seconds, len(sys.modules) - loading.modules

    made, seconds, warm = [], [], []
    with event.install_listener("numba:compiler_lock", loading):
        clock, modules = now()
        for step in steps:
            (began, known), (clock, modules) = (clock, modules), now()
            made.append(step)
            seconds.append(clock - began)
            if modules == known:
                warm.append(clock - began)
    longest = max(warm or seconds)
    return list(zip(made, accumulate(min(each, longest) for each in seconds), strict=True))
