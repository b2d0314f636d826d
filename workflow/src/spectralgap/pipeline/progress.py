"""The progress bars of a build. The package `snakemake_logger_plugin_spectralgap` feeds them."""

import sys
import time
from collections.abc import Mapping
from dataclasses import dataclass, field

from rich.console import Console, Group
from rich.live import Live
from rich.progress_bar import ProgressBar
from rich.table import Table
from rich.text import Text

# By the first word of a rule's name, in the order of the work.
_STAGES = {
    "compile": "Compiling",
    "generate": "Networks",
    "download": "Networks",
    "largest": "Networks",
    "remove": "Removals",
    "repeat": "Removals",
    "reseed": "Removals",
    "measure": "Accuracy",
    "rewire": "Rewiring",
    "": "Other jobs",
    "tabulate": "Tables",
    "render": "Figures",
    "agreement": "Verdicts",
    "claims": "Verdicts",
    "article": "Verdicts",
}


@dataclass
class _Stage:
    planned: int = 0
    done: int = 0
    running: set[int] = field(default_factory=set)
    failed: set[int] = field(default_factory=set)


class Bars:
    def __init__(self, colours: bool) -> None:
        self._stages = {title: _Stage() for title in _STAGES.values()}
        self._began = time.monotonic()
        self._console = Console(stderr=True, no_color=None if colours else True)
        self._live = Live(
            self, console=self._console, refresh_per_second=2, redirect_stdout=sys.stdout.isatty()
        )

    def _stage(self, rule: str) -> _Stage:
        return self._stages[_STAGES.get(rule.partition("_")[0], _STAGES[""])]

    def plan(self, jobs_by_rule: Mapping[str, int]) -> None:
        for rule, count in jobs_by_rule.items():
            if rule != "total":
                self._stage(rule).planned += count

    def start(self, job: int, rule: str) -> None:
        self._stage(rule).running.add(job)
        self._stage(rule).failed.discard(job)  # it is tried again
        self._live.start()

    def end(self, job: int, failed: bool) -> None:
        for stage in self._stages.values():
            if job in stage.running:
                stage.running.remove(job)
                if failed:
                    stage.failed.add(job)
                else:
                    stage.done += 1
        if all(stage.done == stage.planned for stage in self._stages.values()):
            self.stop()  # so that the closing summary comes below

    def stop(self) -> None:
        self._live.stop()

    def print(self, text: str, style: str = "") -> None:
        self._console.print(Text(text, style), soft_wrap=True)

    def __rich__(self) -> Group:
        table = Table.grid(padding=(0, 2))
        for title, stage in self._stages.items():
            state = f"{len(stage.running)} running" if stage.running else ""
            if stage.failed:
                state = f"{len(stage.failed)} failed"
            if stage.planned:
                bar = ProgressBar(stage.planned, stage.done, width=30)
                table.add_row(title, bar, f"{stage.done}/{stage.planned} jobs", state)
        minutes, seconds = divmod(int(time.monotonic() - self._began), 60)
        return Group(table, Text(f"{minutes}:{seconds:02} gone"))
