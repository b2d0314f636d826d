"""What each result was built from, kept beside it in the folder `built_from`.

Snakemake's own metadata stays in the working folder, so it knows nothing of results that were
copied or renamed. A job therefore writes a record of its params and of its inputs' contents, and
the next run compares that with what the job would get now.
"""

import hashlib
import json
import secrets
from collections.abc import Callable, Iterable, Iterator
from functools import cache
from os.path import isdir, isfile
from pathlib import Path
from typing import NamedTuple

from spectralgap.support.atomic import write_file
from spectralgap.support.plain_data import Config

FOLDER = "built_from"
SIGNAL = ".snakemake/record_differs"
"""An input of every job. It counts as new for those whose record differs."""


def file_sha256(path: str) -> str | None:
    """A file's checksum; for a folder, that of its tables' names and checksums."""
    if isdir(path):
        tables = [(file.name, file_sha256(str(file))) for file in sorted(Path(path).glob("*.csv"))]
        return hashlib.sha256(repr(tables).encode()).hexdigest()
    if not isfile(path):
        return None
    with open(path, "rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


class Record(NamedTuple):
    params: Config
    inputs: dict[str, str | None]
    """Each one's checksum. A result goes by its path within the results folder."""
    outputs: list[str]

    @classmethod
    def of(
        cls,
        results: Path,
        params: Config,
        inputs: Iterable[str],
        outputs: Iterable[str] = (),
        checksum: Callable[[str], str | None] = file_sha256,
    ) -> "Record":
        checksums = {within(results, path): checksum(path) for path in inputs if path != SIGNAL}
        as_stored = json.loads(json.dumps(params, default=str))
        as_stored.pop("by_name", None)  # it repeats the others
        return cls(as_stored, checksums, [within(results, path) for path in outputs])

    @classmethod
    def load(cls, path: str | Path) -> "Record | None":
        """None if it is missing or damaged."""
        try:
            return cls(**json.loads(Path(path).read_bytes()))
        except (OSError, ValueError, TypeError):
            return None

    def text(self) -> str:
        return json.dumps(self._asdict(), indent=1) + "\n"

    def holds_for(self, planned: "Record") -> bool:
        """An input that has been deleted, as to save space, counts as unchanged."""
        if self.params != planned.params or list(self.inputs) != list(planned.inputs):
            return False
        return all(now in (None, self.inputs[name]) for name, now in planned.inputs.items())


def results_folder(record: str) -> Path:
    """From a job's record, since a module's prefix or a storage may have moved the folder."""
    return Path(record.rpartition(f"/{FOLDER}/")[0])


def within(results: Path, path: str) -> str:
    return str(Path(path).relative_to(results)) if Path(path).is_relative_to(results) else str(path)


class RecordCheck:
    """Tells the jobs whose results are current from the others, while one run is planned.

    Without its metadata, Snakemake reruns a job only for an input that is newer than the output.
    `SIGNAL` is that input, so it is renewed here once a job needs it.
    """

    def __init__(self, renews_signal: bool) -> None:
        self.checksum = cache(file_sha256)
        self._has_new_date = self._has_new_content = not renews_signal
        if not isfile(SIGNAL):
            Path(SIGNAL).parent.mkdir(exist_ok=True)
            Path(SIGNAL).touch()

    def is_current(
        self, record: str, params: Config, inputs: Callable[[], list[str]], outputs: list[str]
    ) -> bool:
        stored = Record.load(record)
        if stored is not None:
            planned = Record.of(results_folder(record), params, inputs(), (), self.checksum)
            if stored.holds_for(planned):
                return True
        if any(map(isfile, outputs)):
            self._renew_content()
        else:  # nothing is built yet, or it is on a storage
            self._renew_date()
        return False

    def _renew_content(self) -> None:
        """Snakemake then reruns the job, whatever its metadata says."""
        if not self._has_new_content:
            write_file(SIGNAL, secrets.token_hex(8))
        self._has_new_date = self._has_new_content = True

    def _renew_date(self) -> None:
        """Snakemake then goes by its metadata, and reruns the job if it has none."""
        if not self._has_new_date:
            Path(SIGNAL).touch()
        self._has_new_date = True


def jobs_behind(results: Path, files: Iterable[str]) -> dict[str, list[str]]:
    """The jobs that led to these results, each with those that it waited for.

    A job goes by the name of its record, which is also that of its log and its benchmark.
    """
    records = dict(_records(results))
    makers = {output: name for name, record in records.items() for output in record.outputs}

    def makers_of(names: Iterable[str]) -> list[str]:
        return list(dict.fromkeys(makers[name] for name in names if name in makers))

    graph: dict[str, list[str]] = {}
    waiting = makers_of(within(results, file) for file in files)
    while waiting:
        if (name := waiting.pop()) not in graph:
            graph[name] = makers_of(records[name].inputs)
            waiting += graph[name]
    return graph


def _records(results: Path) -> Iterator[tuple[str, Record]]:
    """The oldest come first, so that a file's latest maker counts."""
    for path in sorted((results / FOLDER).rglob("*.json"), key=lambda path: path.stat().st_mtime):
        if (record := Record.load(path)) is not None:
            yield str(path.relative_to(results / FOLDER)).removesuffix(".json"), record


def job_seconds(results: Path, job: str) -> float:
    """As Snakemake measured it, or 0 for a job without a benchmark."""
    path = results / "benchmarks" / f"{job}.tsv"
    return float(path.read_text().splitlines()[1].split()[0]) if path.is_file() else 0.0


def minutes_behind(results: Path, files: Iterable[str]) -> float | None:
    """The time of all jobs that led to these results; None if their records are on a storage."""
    jobs = jobs_behind(results, files)
    if not any(name.startswith("compile/") for name in jobs):
        return None
    return sum(job_seconds(results, name) for name in sorted(jobs)) / 60
