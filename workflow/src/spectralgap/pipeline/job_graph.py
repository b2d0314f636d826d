"""A run's graph of jobs, kept beside the times that Snakemake measures for them."""

import json
from pathlib import Path
from typing import Any, NamedTuple

from spectralgap.support.atomic import write_file

_FILE = "jobs.json"


class Job(NamedTuple):
    rule: str
    benchmark: str | None
    """Its file, within the folder of benchmarks."""
    needs: list[int]
    """The places, in the list of jobs, of those that it waits for."""
    priority: float

    def seconds(self, benchmarks: Path) -> float:
        """0 if it has not been timed. The file of a job that is just ending may have no row yet."""
        if self.benchmark is None or not (path := benchmarks / self.benchmark).is_file():
            return 0.0
        return sum(float(row.split()[0]) for row in path.read_text().splitlines()[1:2])


def save_graph(dag: Any, benchmarks: Path) -> None:
    place = {job: index for index, job in enumerate(dag.jobs)}
    jobs = []
    for job in place:
        timed = job.benchmark is not None and Path(job.benchmark).is_relative_to(benchmarks)
        file = str(Path(job.benchmark).relative_to(benchmarks)) if timed else None
        needs = sorted(place[other] for other in dag.dependencies[job])
        priority = job.priority if dag.needrun(job) else 0  # one that is up to date has none
        jobs.append(Job(job.rule.name, file, needs, priority)._asdict())
    benchmarks.mkdir(parents=True, exist_ok=True)
    write_file(benchmarks / _FILE, json.dumps(jobs))


def load_graph(benchmarks: Path) -> list[Job]:
    path = benchmarks / _FILE
    return [Job(**job) for job in json.loads(path.read_bytes())] if path.is_file() else []


def minutes_before(benchmark: Path) -> float | None:
    """The time of all the jobs that led to one, whose file lies directly among the benchmarks.

    None if the files of some are not here, as when they have gone to a storage.
    """
    jobs = load_graph(benchmark.parent)
    waiting = [need for job in jobs if job.benchmark == benchmark.name for need in job.needs]
    earlier = set()
    while waiting:
        if (place := waiting.pop()) not in earlier:
            earlier.add(place)
            waiting += jobs[place].needs
    files = [jobs[place].benchmark for place in earlier]
    if not files or not all((benchmark.parent / file).is_file() for file in files if file):
        return None
    return sum(jobs[place].seconds(benchmark.parent) for place in sorted(earlier)) / 60
