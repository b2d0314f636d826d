"""What a killed run leaves on a cluster: jobs that go on, and outputs that nobody recorded."""

import json
import subprocess
import sys
import time
from collections.abc import Iterable
from pathlib import Path

from spectralgap.errors import SpectralGapError
from spectralgap.support.atomic import write_file

_CANCEL_SECONDS = 180


class Leftovers:
    """A record of submitted jobs. Snakemake would trust their outputs, whatever made them."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._slurm_record, self._output_record = folder / ".slurm-run", folder / ".submitted"
        self._outputs: dict[int, list[str]] = {}

    def exist(self) -> bool:
        return self._slurm_record.is_file() or self._output_record.is_file()

    def name_slurm_run(self, name: str) -> None:
        write_file(self._slurm_record, name)

    def submitted(self, job: int, outputs: Iterable[str]) -> None:
        self._outputs[job] = [str(Path(path).relative_to(self._folder)) for path in outputs]
        write_file(self._output_record, json.dumps(self._outputs))

    def finished(self, job: int) -> None:
        """Forget a job that has ended. Snakemake itself deletes the outputs of one that failed."""
        if self._outputs.pop(job, None) is not None:
            write_file(self._output_record, json.dumps(self._outputs))

    def settle(self) -> None:
        """Clear up after the jobs that this run never saw end, however it went."""
        if self._outputs:
            self.clear()
        self._forget()

    def _forget(self) -> None:
        self._slurm_record.unlink(missing_ok=True)
        self._output_record.unlink(missing_ok=True)

    def clear(self) -> None:
        """End the jobs, and then delete what they wrote. The caller holds the lock."""
        if self._slurm_record.is_file():
            self._cancel(self._slurm_record.read_text(encoding="utf-8"))
        if self._output_record.is_file():
            for outputs in json.loads(self._output_record.read_bytes()).values():
                for name in outputs:
                    (self._folder / name).unlink(missing_ok=True)
        self._forget()

    def _cancel(self, name: str) -> None:
        deadline = time.monotonic() + _CANCEL_SECONDS
        listing = ["squeue", "--me", "--noheader", "--format=%i", f"--name={name}"]
        try:
            if jobs := subprocess.check_output(listing, text=True, timeout=60).split():
                print(
                    f"note: cancelling the SLURM jobs of a run that was killed: {' '.join(jobs)}",
                    file=sys.stderr,
                )
                subprocess.run(["scancel", *jobs], check=False, timeout=60)
            while jobs and time.monotonic() < deadline:
                time.sleep(1)
                jobs = subprocess.check_output(listing, text=True, timeout=60).split()
        except (OSError, subprocess.SubprocessError):
            jobs = ["unknown"]
        if jobs:
            raise SpectralGapError(
                f"a killed run may still have SLURM jobs that write to {self._folder}. End them "
                f"with `scancel --name {name}`, delete {self._slurm_record}, and run again"
            )
