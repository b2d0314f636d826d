"""Notes and progress, on standard error."""

import signal
import sys
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from typing import Any

from spectralgap.support.plain_text import printable

INTERRUPTED = 130


def note(text: str) -> None:
    print(f"note: {printable(text)}", file=sys.stderr)


@dataclass
class Watch:
    """An `on_step` callback. It moves the bar, and asks the run to end after a Ctrl-C."""

    show: Callable[[int, int | None], None] = lambda done, total: None
    interrupted: bool = False

    def __call__(self, done: int, total: int | None) -> bool:
        self.show(done, total)
        return self.interrupted


@contextmanager
def watching(activity: str) -> Iterator[Watch]:
    watch = Watch()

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
