"""What happens as a run of the workflow starts and ends."""

import fcntl
import sys
from contextlib import suppress
from pathlib import Path
from typing import IO

from spectralgap.errors import SpectralGapError
from spectralgap.pipeline.job import ERROR_MARK
from spectralgap.pipeline.plan import Plan
from spectralgap.pipeline.provenance import record_run


class Lifecycle:
    def __init__(self, plan: Plan) -> None:
        self._plan = plan
        self._folder = Path(plan.path(""))
        self._lock: IO[str] | None = None

    def start(self) -> None:
        """Lock the results. Unlike Snakemake's own lock, this one dies with its process."""
        try:
            self._folder.mkdir(parents=True, exist_ok=True)
            self._lock = (self._folder / ".lock").open("w")
        except OSError as error:
            raise SpectralGapError(f"cannot write to {self._folder}: {error.strerror}") from None
        try:
            fcntl.flock(self._lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            self._lock = None
            raise SpectralGapError(f"another run is writing to {self._folder}") from None
        except OSError:
            print("note: this file system has no locks; start one run at a time", file=sys.stderr)
        for log in self._download_logs():
            log.unlink()
        record_run(self._plan, "running")

    def succeed(self) -> None:
        record_run(self._plan, "finished")

    def fail(self) -> None:
        if self._lock is None:
            return
        with suppress(SpectralGapError):  # the job that found the disk full has said so
            record_run(self._plan, "failed")
        logs = (log.read_text(encoding="utf-8") for log in self._download_logs())
        if missing := [text.partition(ERROR_MARK)[2] for text in logs if ERROR_MARK in text]:
            print(
                "\nThese networks could not be downloaded. Fetch them by hand, or name a folder "
                "that holds them with SPECTRALGAP_MIRROR, and run again.\n",
                *(f"  {text}" for text in missing),
                sep="\n",
                file=sys.stderr,
            )

    def _download_logs(self) -> list[Path]:
        """Those of failed downloads."""
        logs = sorted((self._folder / "logs" / "download").glob("*/*.log"))
        return [log for log in logs if log.stat().st_size]
