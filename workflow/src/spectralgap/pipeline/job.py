"""What every script of the workflow does around its work."""

import gc
import json
import sys
import traceback
from collections.abc import Callable, Iterator
from contextlib import contextmanager, redirect_stderr, redirect_stdout, suppress
from pathlib import Path
from pkgutil import resolve_name
from typing import TYPE_CHECKING, Any

from spectralgap.errors import SpectralGapError
from spectralgap.pipeline.records import Record, results_folder
from spectralgap.pipeline.run import Run, Topic
from spectralgap.support.atomic import last_check, write_file
from spectralgap.support.home import HOME, IS_CHECKOUT, PACKAGE
from spectralgap.support.own_code import Reference
from spectralgap.support.sources import exact_digest

if TYPE_CHECKING:
    from spectralgap.pipeline.environment import Environment

_OBJECTS_BETWEEN_COLLECTIONS = 500_000  # more than importing NumPy, SciPy and numba makes
# These only tell Snakemake when to run a job, or are for the report.
_OTHER_INPUTS = "changes", "kernels"
_OTHER_PARAMS = "code", "by_name", "checksums", "caption"
_PAGES = ".png", ".html", "agreement.csv", "article.pdf", "leaderboard.txt"


class Task:
    """One job of a rule, as its script sees it."""

    def __init__(self, snakemake: Any) -> None:
        self._snakemake = snakemake
        self.inputs = {k: v for k, v in snakemake.input.items() if k not in _OTHER_INPUTS}
        self.outputs = {k: v for k, v in snakemake.output.items() if k != "record"}
        self.arguments = {k: v for k, v in snakemake.params.items() if k not in _OTHER_PARAMS}
        self._run = Run.writing_to(snakemake.config["results"])

    @property
    def function(self) -> Callable[..., Any]:
        """The one that the rule names in its param `code`."""
        return resolve_name(f"{PACKAGE.name}.{self._snakemake.params.code['function']}")

    @property
    def results(self) -> Path:
        """The folder, as this job sees it."""
        record = self._snakemake.output.get("record")
        return results_folder(record) if record else Path(self._snakemake.log.run).parent

    def tell(self, topic: Topic, text: str) -> None:
        """Keep a line for the closing summary; in a module, which has none, show it at once."""
        print(text, file=sys.stderr)
        if self._run is not None:
            self._run.tell(topic, text)
        elif topic != Topic.MADE:
            print(text, file=sys.__stderr__)

    @contextmanager
    def recorded(self) -> Iterator[None]:
        """Around the work. No file is written by code that the run was not planned with."""
        snakemake, params = self._snakemake, dict(self._snakemake.params.items())
        self._check_as_planned()
        last_check.set(self._check_as_planned)
        self._join_run()
        outputs = list(self.outputs.values())
        record = Record.of(self.results, params, snakemake.input, outputs)
        yield
        if "record" in snakemake.output.keys():  # noqa: SIM118 (it is no dict)
            write_file(snakemake.output.record, record.text())
        for page in (name for name in record.outputs if name.endswith(_PAGES)):
            self.tell(Topic.MADE, str(Path(snakemake.config["results"], page)))
        if not self._has_hooks_here() and snakemake.log.get("run"):
            self._record_run(snakemake.log.run, "finished")

    def _has_hooks_here(self) -> bool:
        """Whether `onsuccess` will write this folder's run.json. Not in a module or a storage."""
        return Run.writing_to(self.results) is not None

    def _join_run(self) -> None:
        """Snakemake deletes a job's logs as it starts, and run.json may be one of them."""
        if self._run is not None and self._has_hooks_here():
            is_first = not self._run.environment_file.exists()
            if is_first:
                write_file(self._run.environment_file, json.dumps(self._environment()))
            if is_first or self._snakemake.log.get("run"):
                self._record_run(self.results / "run.json", "running")

    def _environment(self) -> "Environment":
        """The run's, if a job has stored it, as listing the packages is slow."""
        from spectralgap.pipeline.environment import this_environment

        if self._run is not None and (stored := self._run.stored_environment()):
            return stored
        return this_environment()

    def _record_run(self, path: str | Path, status: str) -> None:
        from spectralgap.pipeline.plan import Plan
        from spectralgap.pipeline.provenance import record_run

        record_run(path, Plan(self._snakemake.config), status, self._environment())

    def _check_as_planned(self) -> None:
        for own in self.arguments.get("strategy"), self.arguments.get("model"):
            if isinstance(own, dict):
                self._check_own_code(own["function"], own["sha256"])
        if self._run is not None:
            self._run.check_is_latest()
            _check_library(self._run.library_date)

    def _check_own_code(self, function: str, digest: str) -> None:
        """On a cluster the params are worked out anew, so only the run knows what was planned."""
        planned = digest if self._run is None else self._run.own_code[function]
        reference = Reference.parsed(function)
        is_only_in_this_environment = planned == exact_digest([])
        if not is_only_in_this_environment and not planned == digest == reference.digest():
            raise _edited(f"{reference.place}, or a module that it imports,")


def _check_library(planned_date: int) -> None:
    for name, module in list(sys.modules.items()):
        file = getattr(module, "__file__", None) if name.startswith(f"{PACKAGE.name}.") else None
        if file is not None and Path(file).stat().st_mtime_ns > planned_date:
            raise _edited(file)


def _edited(what: str) -> SpectralGapError:
    return SpectralGapError(f"{what} has been edited since this run began; run it again")


@contextmanager
def job(snakemake: Any) -> Iterator[Task]:
    """Keep what the job prints, and the cause of a failure, in its log.

    A script imports the library within this block, where the search for garbage is rare. With
    Python's own thresholds, it goes through all that is being imported, again and again.
    """
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS, 20, 100)
    try:
        with _logged(Path(snakemake.log[0])), (task := Task(snakemake)).recorded():
            yield task
    except (SpectralGapError, OSError) as error:
        sys.exit(f"error: {error}")
    except ModuleNotFoundError as error:
        if (error.name or "").startswith(PACKAGE.name):
            raise
        install = f"Run `pip install {HOME}`" if IS_CHECKOUT else "Install spectralgap with pip"
        sys.exit(f"error: the jobs need {error.name}, and more. {install}, or add `--sdm conda`")
    gc.freeze()


@contextmanager
def _logged(path: Path) -> Iterator[None]:
    with path.open("w", 1, "utf-8") as log, redirect_stderr(log), redirect_stdout(log):
        try:
            yield
        except Exception as error:
            with suppress(OSError):  # the disk may be full, which `error` says better
                log.write(_described(error))
            with suppress(OSError):
                log.close()
            raise


def _described(error: Exception) -> str:
    """An expected error has no traceback, unless a user's code has caused it."""
    if not isinstance(error, SpectralGapError):
        return "".join(traceback.format_exception(error))
    cause = [] if error.__cause__ is None else traceback.format_exception(error.__cause__)
    return "".join([*cause, f"error: {error}\n"])
