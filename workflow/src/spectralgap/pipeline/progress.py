"""A bar for each figure and the time left, in place of Snakemake's lines on a terminal."""

import logging
import re
import time
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from rich.console import Console, Group
from rich.live import Live
from rich.progress_bar import ProgressBar
from rich.table import Table
from rich.text import Text
from snakemake.logging import logger
from snakemake_interface_logger_plugins.base import LogHandlerBase
from snakemake_interface_logger_plugins.common import LogEvent

from spectralgap.pipeline.resources import AT_ONCE

_LEAST_SECONDS = 2.0
_PRIOR_SECONDS = 30.0  # of work at the expected pace, against which the first jobs are weighed
_ROUTINE_LINES = re.compile(r"Select jobs|Execute \d+ jobs|Job \d+ has been submitted|$")
_TITLES = {"own": "Your networks"}


@dataclass
class Job:
    part: str
    expected: float
    started: float | None = None
    ended: float | None = None
    failed: bool = False


def seconds_left(jobs: list[Job], now: float, at_once: int) -> float:
    """The expected times, scaled by how the finished jobs compare with theirs."""
    done = [(job.ended - job.started, job.expected) for job in jobs if job.ended and job.started]
    taken, expected = (_PRIOR_SECONDS + sum(pair[k] for pair in done) for k in (0, 1))
    left = [
        max(job.expected * taken / expected - (now - (job.started or now)), 1.0)
        for job in jobs
        if job.ended is None
    ]
    return max([sum(left) / at_once, *left])


def _part(job: Any, dag: Any) -> str:
    """A job belongs to its rule's file, or if that is a shared stage, to what it leads to."""
    while "group" in job.wildcards.keys() and dag.depending[job]:  # noqa: SIM118 (it is no dict)
        job = min(dag.depending[job], key=lambda later: (-later.priority, later.rule.name))
    subject = Path(job.rule.snakefile).stem.partition("_")[0]
    return _TITLES.get(subject) or re.sub(r"\d+", r" \g<0>", subject).capitalize()


def _expected(job: Any) -> float:
    """A long job's priority is its expected time. A short one may have `AT_ONCE` instead."""
    return max(job.priority, _LEAST_SECONDS) if job.priority < AT_ONCE else _LEAST_SECONDS


def show_progress(workflow: Any) -> "ProgressHandler | None":
    """Take the place of the terminal's handler. The log file keeps its own, and gets every line."""
    plain = next((h for h in logger.handlers if h.name == "DefaultStreamHandler"), None)
    if plain is None:
        return None
    handler = ProgressHandler(workflow.output_settings, None)
    handler.formatter, handler.filters = plain.formatter, list(plain.filters)
    for job in workflow.dag.needrun_jobs():
        if job.output or job.log:
            handler.jobs[workflow.dag.jobid(job)] = Job(_part(job, workflow.dag), _expected(job))
    logger.handlers = [handler if other is plain else other for other in logger.handlers]
    return handler


class ProgressHandler(LogHandlerBase):
    writes_to_stream, writes_to_file, needs_rulegraph = True, False, False
    has_filter = has_formatter = True

    def __post_init__(self) -> None:
        self.jobs: dict[int, Job] = {}
        self._began, self._at_once = time.monotonic(), 1
        self._console = Console(stderr=True, no_color=self.common_settings.nocolor or None)
        self._live = Live(self, console=self._console, refresh_per_second=2, redirect_stdout=False)

    def emit(self, record: logging.LogRecord) -> None:
        facts = vars(record)
        event, job = facts.get("event"), self.jobs.get(facts.get("jobid", facts.get("job_id", -1)))
        if event in (LogEvent.JOB_INFO, LogEvent.JOB_FINISHED, LogEvent.JOB_ERROR) and job:
            self._note(job, event)
        if record.levelno >= logging.WARNING:
            self._print(
                self.format(record), "red" if record.levelno > logging.WARNING else "yellow"
            )
            for log in facts.get("log", ()) if event == LogEvent.JOB_ERROR else ():
                with suppress(OSError):  # the display may have drawn over what the job printed
                    self._print(
                        Path(log).read_text(encoding="utf-8", errors="replace").strip(), "red"
                    )
        elif event is None and not _ROUTINE_LINES.match(str(record.msg)):
            self._print(self.format(record))

    def _note(self, job: Job, event: LogEvent) -> None:
        if event == LogEvent.JOB_INFO:
            job.started, job.ended, job.failed = time.monotonic(), None, False
            running = sum(bool(other.started and not other.ended) for other in self.jobs.values())
            self._at_once = max(self._at_once, running)
            self._live.start()
        else:
            job.ended, job.failed = time.monotonic(), event == LogEvent.JOB_ERROR
        if all(other.ended for other in self.jobs.values()):
            self._live.stop()

    def _print(self, text: str, style: str = "") -> None:
        self._console.print(Text(text, style), soft_wrap=True)

    def __rich__(self) -> Group:
        now, jobs, table = time.monotonic(), list(self.jobs.values()), Table.grid(padding=(0, 2))
        for part in sorted({job.part for job in jobs}, key=lambda p: (not p.startswith("Fig"), p)):
            own = [job for job in jobs if job.part == part]
            done = [job for job in own if job.ended and not job.failed]
            running = sum(bool(job.started and not job.ended) for job in own)
            failed = sum(job.failed for job in own)
            state = f"{failed} failed" if failed else f"{running} running" if running else ""
            total, completed = (sum(job.expected for job in group) for group in (own, done))
            table.add_row(
                part, ProgressBar(total, completed, 30), f"{len(done)}/{len(own)} jobs", state
            )
        left = seconds_left(jobs, now, self._at_once)
        clock = f"{_clock(now - self._began)} gone"
        if left:
            clock += f", about {_clock(left)} left"
        return Group(table, Text(clock))

    def close(self) -> None:
        self._live.stop()
        super().close()


def _clock(seconds: float) -> str:
    return f"{int(seconds // 60)}:{int(seconds % 60):02}"
