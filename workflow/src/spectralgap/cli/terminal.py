"""Notes and progress, on standard error."""

import signal
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass, field
from itertools import pairwise
from statistics import median
from typing import Any

from spectralgap.support.plain_text import printable

INTERRUPTED = 130
LONG_RUN_SECONDS = 600
_STEPS_TO_JUDGE = 5


def note(text: str) -> None:
    print(f"note: {printable(text)}", file=sys.stderr)


@dataclass
class Watch:
    """An `on_step` callback. It moves the bar, and asks the run to end after a Ctrl-C."""

    show: Callable[[int, int | None], None] = lambda done, total: None
    interrupted: bool = False
    advice: str | None = None
    """Given once, if the first steps show that the run will be long."""
    _times: list[float] = field(default_factory=list)

    def _advise(self, left: int) -> None:
        self._times.append(time.monotonic())
        if len(self._times) > _STEPS_TO_JUDGE:
            # The median leaves out the steps that compile, and steps get cheaper as nodes go.
            seconds = 0.7 * left * median(b - a for a, b in pairwise(self._times))
            if seconds > LONG_RUN_SECONDS:
                long = (
                    f"{seconds / 3600:.1f} hours"
                    if seconds > 5400
                    else f"{seconds / 60:.0f} minutes"
                )
                note(f"at this pace the run will take about {long}; {self.advice}")
            if seconds > LONG_RUN_SECONDS or len(self._times) > 10 * _STEPS_TO_JUDGE:
                self.advice = None

    def __call__(self, done: int, total: int | None) -> bool:
        self.show(done, total)
        if self.advice and total:
            self._advise(total - done)
        return self.interrupted


@contextmanager
def watching(activity: str, advice: str | None = None) -> Iterator[Watch]:
    watch = Watch(advice=advice)

    def interrupt(*_: Any) -> None:
        if watch.interrupted:
            raise KeyboardInterrupt
        watch.interrupted = True
        note("stopping after this step; press Ctrl-C again to give up the results")

    with ExitStack() as stack:
        stack.callback(signal.signal, signal.SIGINT, signal.signal(signal.SIGINT, interrupt))
        if sys.stderr.isatty():
            bar = stack.enter_context(_progress_bar())
            task = bar.add_task(activity, total=None)
            watch.show = lambda done, total: bar.update(task, completed=done, total=total)
        yield watch


def _progress_bar() -> Any:
    from rich import progress
    from rich.console import Console

    columns = progress.BarColumn(), progress.MofNCompleteColumn(), progress.TimeRemainingColumn()
    return progress.Progress(
        "{task.description}", *columns, "left", console=Console(stderr=True), transient=True
    )
