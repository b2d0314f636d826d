"""Follow a run through Snakemake's log events, which reach a module as they do a main workflow."""

import logging
import os
import re
import sys
from contextlib import suppress
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from snakemake.logging import logger
from snakemake_interface_common.exceptions import ApiError
from snakemake_interface_executor_plugins.settings import DeploymentMethod, ExecMode
from snakemake_interface_logger_plugins.common import LogEvent

from spectralgap.errors import SpectralGapError
from spectralgap.pipeline.job import ERROR_MARK
from spectralgap.pipeline.job_graph import save_graph
from spectralgap.pipeline.lifecycle import Lifecycle, check_libraries
from spectralgap.pipeline.plan import Plan
from spectralgap.pipeline.results_folder import ResultsFolder, shown
from spectralgap.pipeline.urls import shown_in

_VERDICT = "logs/verify.log"
_TALLIES = re.compile(r"(?m)^(?:Of \d+ claims|On the real|(?:\d+ of \d+|No) published curve).*")


def watch(workflow: Any, plan: Plan) -> None:
    """Watch each results folder once, though Snakemake reads a module for each `use rule`."""
    watched = (handler.folder for handler in logger.handlers if isinstance(handler, _Watcher))
    results = ResultsFolder(plan, workflow.modifier)
    if results.local not in watched:
        logger.addHandler(_Watcher(workflow, plan, results))
        logger.addFilter(_hide_secrets)


def _hide_secrets(record: logging.LogRecord) -> bool:
    """Snakemake logs its command line, in which `--config` may give a URL."""
    if getattr(record, "event", None) == LogEvent.WORKFLOW_STARTED and "cmd" in vars(record):
        vars(record)["cmd"] = shown_in(vars(record)["cmd"])
    return True


def _lift_default_rate_limit(workflow: Any) -> None:
    """Local jobs never reach 100 a second, and Snakemake 9.27 pays dearly to watch that limit.

    For each job that has ended, it chooses jobs anew every second, at a tenth of a core in all.
    Its option --max-jobs-per-timespan sets another limit, but cannot turn that watch off.
    """
    with suppress(AttributeError):
        limit = workflow.scheduling_settings.max_jobs_per_timespan
        if workflow.local_exec and (limit.max_jobs, limit.timespan) == (100, 1):
            workflow.scheduling_settings.max_jobs_per_timespan = None


class _Watcher(logging.Handler):
    def __init__(self, workflow: Any, plan: Plan, results: ResultsFolder) -> None:
        super().__init__()
        self._workflow, self._results, self.folder = workflow, results, results.local
        self._lifecycle = Lifecycle(plan, self.folder, results.store)
        self._recovered = False
        self._unfinished: dict[int, list[str]] | None = None
        self._display: Any = None
        self._outputs: list[str] = []
        self._verifies = False

    def emit(self, record: logging.LogRecord) -> None:
        try:
            self._follow(record)
        except SpectralGapError as error:
            raise ApiError(str(error)) from None  # a WorkflowError would show its traceback

    def _follow(self, record: logging.LogRecord) -> None:
        event, fields = getattr(record, "event", None), vars(record)
        if event == LogEvent.RUN_INFO and self._unfinished is None:
            self._start()
        elif event == LogEvent.JOB_INFO and self._unfinished and not fields["local"]:
            outputs = self._unfinished.get(fields["jobid"], [])
            self._lifecycle.leftovers.submitted(fields["jobid"], outputs)
        elif event == LogEvent.JOB_FINISHED and self._unfinished:
            self._unfinished.pop(fields["job_id"], None)
            self._lifecycle.leftovers.finished(fields["job_id"])
        elif event == LogEvent.JOB_ERROR and self._unfinished:
            self._lifecycle.leftovers.finished(fields.get("jobid", -1))
        elif not self._recovered and self._executes():  # at any message, so before the DAG is built
            self._recovered = True
            self._lifecycle.recover()
            _lift_default_rate_limit(self._workflow)

    def _executes(self) -> bool:
        """Whether jobs will run: not in a dry run, a report, a listing or a cluster's job."""
        workflow = self._workflow
        real = workflow.executor_plugin is not None and not workflow.dryrun
        return real and workflow.exec_mode == ExecMode.DEFAULT

    def _start(self) -> None:
        workflow, dag = self._workflow, self._workflow.dag
        if not self._executes():
            return
        ours = [job for job in dag.needrun_jobs() if any(map(self._is_ours, job.log))]
        if not ours:
            return
        if workflow.touch:
            self._unfinished = {}
            self._lifecycle.start_touching()
            return
        if DeploymentMethod.CONDA not in workflow.deployment_settings.deployment_method:
            check_libraries()
        executors = (workflow.scheduler.get_executor(job) for job in ours)
        self._lifecycle.start(next((e.run_uuid for e in executors if hasattr(e, "run_uuid")), None))
        self._unfinished = {dag.jobid(job): [*filter(self._is_ours, job.output)] for job in ours}
        save_graph(dag, self.folder / "benchmarks")
        self._verifies = any(str(self.folder / _VERDICT) in job.log for job in ours)
        if self._verifies:
            (self.folder / _VERDICT).unlink(missing_ok=True)
        self._outputs = [
            shown(path) for job in dag.jobs for path in job.output if self._is_ours(path)
        ]
        if _wants_progress(workflow.output_settings):
            from spectralgap.pipeline.progress import show_progress

            self._display = show_progress(workflow)

    def _is_ours(self, path: str) -> bool:
        return Path(path).is_relative_to(self.folder)

    def close(self) -> None:
        unfinished, self._unfinished = self._unfinished, None
        if self._display is not None:
            self._display.close()
        if unfinished is not None:
            self._lifecycle.end(succeeded=not unfinished)
            if not unfinished and not self._workflow.output_settings.quiet:
                print(*self._summary(), sep="\n", file=sys.stderr)
            if self._verifies:
                # A storage may still have an earlier run's verdict.
                ran = not unfinished or (self.folder / _VERDICT).is_file()
                if ran and (verdict := self._results.text(_VERDICT)):
                    print("\n" + verdict.removeprefix(ERROR_MARK), end="")
        super().close()

    def _summary(self) -> list[str]:
        pages = [
            path
            for path in self._outputs
            if path.endswith((".png", ".html", "agreement.csv", "article.pdf"))
        ]
        judged = any(path.endswith("claims.md") for path in self._outputs)
        tallies = _TALLIES.findall(self._results.text("claims.md")) if judged else []
        return ["", *sorted(pages, key=lambda path: (not path.endswith(".png"), path)), *tallies]


def _wants_progress(settings: Any) -> bool:
    """Whether to show bars: only on a terminal, and if no other output was asked for."""
    other = settings.quiet or settings.verbose or settings.stdout or settings.log_handler_settings
    terminal = sys.stderr.isatty() and os.environ.get("TERM") != "dumb"
    allowed = os.environ.get("SPECTRALGAP_PROGRESS") != "0" and not settings.printshellcmds
    return terminal and allowed and not other and find_spec("rich") is not None
