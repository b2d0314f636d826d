"""How far a computation has come, and whether its caller wants it to end."""

from collections.abc import Callable
from typing import Any

from spectralgap.errors import InputError

OnStep = Callable[[int, Any], object]


class Progress:
    """Calls `on_step` with (steps done, steps planned). A return of True asks for the end."""

    def __init__(self, on_step: OnStep | None = None) -> None:
        if on_step is not None and not callable(on_step):
            raise InputError(f"on_step must be a function of (done, planned), not {on_step!r}")
        self._on_step, self.done, self.stopped = on_step, 0, False
        self.planned: int | None = None

    def step(self, count: int = 1) -> bool:
        """Count so many steps, and return whether to stop."""
        self.done += count
        if self._on_step is not None and not self.stopped:
            shown = self.done if self.planned is None else min(self.done, self.planned)
            answer = self._on_step(shown, self.planned)
            # Not any true value: a callback may end in a call that returns a count.
            self.stopped = answer is True or (
                getattr(answer, "dtype", None) == "?" and bool(answer)
            )
        return self.stopped
