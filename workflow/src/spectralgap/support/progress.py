"""How far a computation has come, what it has cost, and whether it should end."""

import math
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

from spectralgap.errors import InputError

OnStep = Callable[[int, Any], object]


class Stopped(KeyboardInterrupt):
    """Ends a computation within a step, but keeps what the earlier steps found."""


class _OutOfWork(BaseException):
    """It is no `Exception`, which a user's strategy might catch."""


class Progress:
    """Calls `on_step` with (steps done, steps planned). A return of True asks for the end."""

    def __init__(self, on_step: OnStep | None = None) -> None:
        if on_step is not None and not callable(on_step):
            raise InputError(f"on_step must be a function of (done, planned), not {on_step!r}")
        self._on_step, self.done, self.stopped = on_step, 0, False
        self.planned: int | None = None
        self.work = 0.0
        """In about nanoseconds. It is counted, never timed, so that a seed gives one result."""
        self._limit = math.inf

    def step(self, count: int = 1) -> bool:
        """Count so many steps, and return whether to stop."""
        self.done += count
        if self._on_step is not None and not self.stopped:
            shown = self.done if self.planned is None else min(self.done, self.planned)
            answer = self._on_step(shown, self.planned)
            # Not any true value: a callback may end in a call that returns a count.
            numpy_true = getattr(answer, "dtype", None) == "?" and bool(answer)
            self.stopped = answer is True or numpy_true
        return self.stopped

    @contextmanager
    def breakable(self, work: float = math.inf) -> Iterator[None]:
        """A block that ends early once it has cost this `work`, or is `Stopped`."""
        outer, self._limit = self._limit, min(self._limit, self.work + work)
        try:
            yield
        except _OutOfWork:
            pass
        except Stopped:
            self.stopped = True
        finally:
            self._limit = outer

    def spend(self, work: float) -> None:
        """Count work that is about to be done, unless a breakable block has used up its own."""
        if self.work > self._limit:
            raise _OutOfWork
        self.work += work
