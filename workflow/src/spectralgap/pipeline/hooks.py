"""What happens in Snakemake's `onstart`, `onsuccess` and `onerror`."""

import fcntl
import json
import os
import secrets
import sys
import threading
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import IO

from spectralgap.errors import SpectralGapError
from spectralgap.pipeline.plan import Plan
from spectralgap.pipeline.provenance import RUN_RECORD, record_run
from spectralgap.pipeline.run import VARIABLE, Run, Topic, token_file
from spectralgap.support.atomic import write_file
from spectralgap.support.home import PACKAGE


class Hooks:
    def __init__(self, plan: Plan) -> None:
        """On a cluster each job reads the workflow again, and must then find the same plan."""
        self._plan, self._folder = plan, Path(plan.path(""))
        self._state_when_planned = self._state()
        self._library_date = max(path.stat().st_mtime_ns for path in PACKAGE.rglob("*.py"))
        self._lock: IO[str] | None = None
        self.run = Run.writing_to(self._folder)
        if self.run is not None:
            self.run.check_is_latest()
            if self.run.config != plan.digest:
                raise SpectralGapError("the config has changed since this run began; run it again")

    def _state(self) -> int | None:
        """It changes as any run starts or ends."""
        token = token_file(self._folder)
        return token.stat().st_mtime_ns if token.is_file() else None

    def start(self) -> None:
        self._lock = self._locked()
        if self._state() != self._state_when_planned:
            raise SpectralGapError(
                f"another run wrote to {self._folder} while this one was planned; start it again"
            )
        own_code = {own.function: own.for_a_job["sha256"] for own in self._plan.own_methods}
        run = self.run = Run(
            results=str(self._folder.resolve()),
            token=secrets.token_hex(8),
            config=self._plan.digest,
            own_code=own_code,
            library_date=self._library_date,
        )
        write_file(run.token_file, run.token)
        write_file(run.summary_file, "")
        run.environment_file.unlink(missing_ok=True)
        os.environ[VARIABLE] = json.dumps(run._asdict())

    def _locked(self) -> IO[str]:
        """Unlike Snakemake's own lock, this one dies with its process."""
        try:
            token_file(self._folder).parent.mkdir(parents=True, exist_ok=True)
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

    def end(self, status: str, show: Callable[[str], None]) -> None:
        """Release the folder, and `show` the closing summary. A verdict goes to standard output."""
        if self.run is None or self._lock is None:
            return
        del os.environ[VARIABLE]
        if summary := _summary(self.run):
            show(summary)
        for verdict in self.run.told(Topic.VERDICT):
            print(verdict)
        with self._lock, suppress(SpectralGapError):  # a job that found the disk full has said so
            # Without a job, as under --touch, the record of the run that made the results stays.
            if environment := self.run.stored_environment():
                record_run(self._folder / RUN_RECORD, self._plan, status, environment)
            write_file(self.run.token_file, "")
        for thread in threading.enumerate():
            if isinstance(
                thread, threading.Timer
            ):  # Python would wait out the span of a rate limit
                thread.cancel()


def _summary(run: Run) -> str:
    made = sorted(run.told(Topic.MADE), key=lambda path: (not path.endswith(".png"), path))
    parts = [[*made, *run.told(Topic.TALLY)], run.told(Topic.NOTE)]
    if missing := run.told(Topic.NOT_DOWNLOADED):
        advice = (
            "These networks could not be downloaded. Fetch them by hand, or name a folder that "
            "holds them with SPECTRALGAP_MIRROR, and run again."
        )
        parts.append([advice, *(f"  {text}" for text in missing)])
    return "".join("\n" + "\n".join(lines) + "\n" for lines in parts if lines)
