"""What happens as a run of the workflow starts and ends."""

import fcntl
import secrets
import sys
from collections.abc import Callable
from contextlib import suppress
from importlib.util import find_spec
from pathlib import Path
from typing import IO

from spectralgap.errors import SpectralGapError
from spectralgap.pipeline.job import ERROR_MARK, JOBS_ENVIRONMENT, RUN_TOKEN
from spectralgap.pipeline.leftovers import Leftovers
from spectralgap.pipeline.plan import Plan
from spectralgap.pipeline.provenance import record_run
from spectralgap.support.atomic import write_file
from spectralgap.support.home import HOME, IS_CHECKOUT

_JOB_MODULES = (
    "numpy",
    "scipy",
    "numba",
    "pandas",
    "matplotlib",
    "networkx",
    "igraph",
    "typst",
    "markdown_it",
)


def check_libraries() -> None:
    if missing := [name for name in _JOB_MODULES if find_spec(name) is None]:
        install = (
            f"Run `pip install {HOME}`" if IS_CHECKOUT else "Install spectralgap's dependencies"
        )
        raise SpectralGapError(
            f"the jobs need libraries that are not installed ({', '.join(missing)}). "
            f"{install}, or add `--sdm conda`"
        )


class Lifecycle:
    def __init__(
        self, plan: Plan, folder: Path, store: Callable[[str], None] = lambda name: None
    ) -> None:
        """`store` sends a file of the folder to the storage, if results go to one."""
        self._plan, self._folder, self._store = plan, folder, store
        self._lock: IO[str] | None = None
        self._touching: IO[str] | None = None
        self.leftovers = Leftovers(folder)

    def recover(self) -> None:
        """Clear up after a killed run, before Snakemake decides what is missing."""
        if self.leftovers.exist():
            with self._locked():
                self.leftovers.clear()

    def start(self, slurm_run: str | None) -> None:
        lock = self._locked()
        if self.leftovers.exist():  # `recover` came too early or too late, so the plan may be wrong
            self.leftovers.clear()
            raise SpectralGapError("cleared up after a run that was killed; start this one again")
        self._lock = lock
        write_file(self._folder / RUN_TOKEN, secrets.token_hex(8))
        (self._folder / JOBS_ENVIRONMENT).unlink(missing_ok=True)
        if slurm_run:
            self.leftovers.name_slurm_run(slurm_run)
        for log in self._download_logs():
            log.unlink()
        self._record("running")

    def _record(self, status: str) -> None:
        record_run(self._plan, self._folder, status)
        self._store("run.json")

    def start_touching(self) -> None:
        """`--touch` makes no result, so the record of the run that did must stay."""
        self._touching = self._locked()

    def _locked(self) -> IO[str]:
        """Unlike Snakemake's own lock, this one dies with its process."""
        try:
            self._folder.mkdir(parents=True, exist_ok=True)
            lock = (self._folder / ".lock").open("w")
        except OSError as error:
            raise SpectralGapError(f"cannot write to {self._folder}: {error.strerror}") from None
        try:
            fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            raise SpectralGapError(f"another run is writing to {self._folder}") from None
        except OSError:
            print("note: this file system has no locks; start one run at a time", file=sys.stderr)
        return lock

    def end(self, succeeded: bool) -> None:
        if self._touching is not None:
            self._touching.close()
        if self._lock is None:
            return
        with self._lock, suppress(SpectralGapError):  # a job that found the disk full has said so
            self._record("finished" if succeeded else "failed")
            self.leftovers.settle()
        logs = [log.read_text(encoding="utf-8") for log in self._download_logs()]
        sys.stderr.writelines(text for text in logs if text.startswith("note: "))
        if missing := [text.partition(ERROR_MARK)[2] for text in logs if ERROR_MARK in text]:
            print(
                "\nThese networks could not be downloaded. Fetch them by hand, or name a folder "
                "that holds them with SPECTRALGAP_MIRROR, and run again.\n",
                *(f"  {text}" for text in missing),
                sep="\n",
                file=sys.stderr,
            )

    def _download_logs(self) -> list[Path]:
        """The logs of the downloads that failed, or have a note."""
        logs = sorted((self._folder / "logs" / "download").glob("*/*.log"))
        return [log for log in logs if log.stat().st_size]
