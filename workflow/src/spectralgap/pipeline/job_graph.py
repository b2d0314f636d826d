"""How long the jobs of a build took."""

from pathlib import Path


def job_minutes(benchmarks: Path) -> float:
    """The sum over Snakemake's benchmark files, without the user's own networks and the article."""
    files = set(benchmarks.rglob("*.tsv")) - {*benchmarks.glob("*/own/**/*")}
    files.discard(benchmarks / "article.tsv")
    # The file of a job that is just ending may have no row yet.
    rows = (row for path in files for row in path.read_text().splitlines()[1:2])
    return sum(float(row.split()[0]) for row in rows) / 60
