"""Notes and progress on standard error, and what Ctrl-C does in each phase of a command."""

import os
import signal
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass, field
from itertools import pairwise
from statistics import median
from typing import Any, TextIO

from spectralgap.support.plain_text import printable
from spectralgap.support.progress import Progress, Stopped

INTERRUPTED = 130
LONG_RUN_SECONDS = 600
_STEPS_TO_JUDGE = 5
_INSISTING = 3  # further presses, which end even a phase that should not be broken


def say(text: str, stream: TextIO) -> None:
    """Print a text. A reader that has left, as `head` does, must not end the command."""
    try:
        print(text, file=stream, flush=True)
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())


def note(text: str) -> None:
    say(f"note: {printable(text)}", sys.stderr)


class Interrupts:
    """Until the work begins, a press ends the command. From then on it never costs an answer."""

    def __init__(self) -> None:
        self.presses = self._patience = 0

    @contextmanager
    def handled(self) -> Iterator[None]:
        self.presses = self._patience = 0
        usual = signal.signal(signal.SIGINT, self._on_press)
        try:
            yield
        finally:
            signal.signal(signal.SIGINT, usual)
            if self.presses:  # also if a library has swallowed the exception
                sys.exit(INTERRUPTED)

    def _on_press(self, *_: object) -> None:
        self.presses += 1
        if self.presses > self._patience:
            self.wait_out(_INSISTING)
            raise Stopped
        if self.presses == 1:
            note("stopping; what is done will be kept")

    def wait_out(self, presses: int = _INSISTING) -> None:
        """Let so many further presses only ask for the end. The next breaks off a step."""
        self._patience = self.presses + presses

    @contextmanager
    def optional(self, what: str) -> Iterator[None]:
        """Guard work that follows the answer, and that one press leaves out."""
        try:
            self.wait_out(0)
            yield
        except KeyboardInterrupt:
            note(f"interrupted: left out {what}")
        self.wait_out()


interrupts = Interrupts()


@dataclass
class Watch:
    """An `on_step` callback. It moves the bar, and asks the run to end after a Ctrl-C."""

    show: Callable[[int, int | None], None] = lambda done, total: None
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
        return interrupts.presses > 0


@contextmanager
def watching(activity: str, advice: str | None = None) -> Iterator[Progress]:
    """A first Ctrl-C ends the work after its present step, and a second one at once."""
    watch = Watch(advice=advice)
    progress = Progress(watch)
    progress.stopped = interrupts.presses > 0
    with ExitStack() as stack:
        if sys.stderr.isatty():
            bar = stack.enter_context(_progress_bar())
            task = bar.add_task(activity, total=None)
            watch.show = lambda done, total: bar.update(task, completed=done, total=total)
        stack.callback(interrupts.wait_out)
        interrupts.wait_out(_INSISTING if interrupts.presses else 1)
        yield progress


def _progress_bar() -> Any:
    from rich import progress
    from rich.console import Console

    columns = progress.BarColumn(), progress.MofNCompleteColumn(), progress.TimeRemainingColumn()
    return progress.Progress(
        "{task.description}", *columns, "left", console=Console(stderr=True), transient=True
    )
