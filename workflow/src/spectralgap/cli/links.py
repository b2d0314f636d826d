"""What `add` and `keep` share."""

from functools import partial
from pathlib import Path
from typing import Any

from spectralgap.cli.dynamics import Effects
from spectralgap.cli.flags import Source
from spectralgap.cli.job import Job
from spectralgap.cli.outputs import Answer, Outputs
from spectralgap.cli.terminal import note, watching
from spectralgap.io.options import ReadOptions
from spectralgap.support.plain_text import counted

_FACTS = "added", "removed", "chosen", "target", "reached", "upper_bound", "optimal", "fewest"


def listed_in(path: Path, source: Source, weighted: bool) -> tuple[list[tuple], list[str]]:
    """The links of a second file, with their weights if it has any and they count; and notes."""
    from spectralgap.io.reading import read_link_list

    return read_link_list(
        path, weighted, ReadOptions(encoding=source.encoding, decimal=source.decimal)
    )


def choose(job: Job, outputs: Outputs, certify: bool, effects: bool) -> None:
    from spectralgap.api.links import Links
    from spectralgap.links.joining import links_needed

    assert job.problem.candidates is not None
    links_needed(job.problem.candidates, job.problem.count)  # a refusal stands alone
    job.begin()
    with watching("choosing") as progress:
        found = Links.of(job.problem, certify, progress)
    if progress.stopped:
        note(f"interrupted: kept the best choice so far, of {counted(len(found.chosen), 'link')}")
    columns: dict[str, Any] = {}
    if outputs.table or outputs.as_json or outputs.plot:
        with watching("ordering") as progress:
            columns = job.described(found.columns(progress))
    facts = job.facts | {key: getattr(found, key) for key in _FACTS}
    facts |= {
        "lambda2": found.lambda2,
        "lambda2_before": found.lambda2_before,
        "lambda2_after": found.lambda2,
    }
    shown: Any = {"graph": lambda: found.graph, "plot": job.curves(found), "scene": found.scene}
    measure = partial(Effects.of, job, found.after) if effects else None
    outputs.deliver(Answer(found.summary(), facts, columns, **shown, effects=measure))
