"""Answer for several networks at once, in one table."""

import io
import sys
from collections.abc import Callable, Hashable, Mapping, Sequence
from contextlib import redirect_stderr
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING, Any

from spectralgap.cli.flags import Source, Sources
from spectralgap.cli.loading import read_options
from spectralgap.cli.outputs import Answer, Outputs
from spectralgap.cli.terminal import note, say, watching
from spectralgap.errors import InputError
from spectralgap.io.options import ALL_SLICES
from spectralgap.support.merged_notes import merged, said_once
from spectralgap.support.plain_data import Columns, Facts
from spectralgap.support.plain_text import counted, printable
from spectralgap.support.processes import outcomes
from spectralgap.support.threads import process_count

if TYPE_CHECKING:
    from spectralgap.io.subjects import Subjects

Answers = dict[str, Answer]

_ROWS_SHOWN = 20


def deliver(
    sources: Sources,
    outputs: Outputs,
    answer: Callable[[Source], Answer],
    combined: Callable[[Answers, Answer], Answer],
) -> Answer | None:
    """Deliver the answer, and return a cohort's.

    `combined` words that, from each network's answer and from their tidy table.
    """
    if not sources.is_cohort:
        outputs.deliver(answer(sources.first))
        return None
    if outputs.plot or outputs.picture or outputs.network:
        raise InputError("--plot, --draw and --write-network take one network, and not a cohort")
    from spectralgap.io.cohort_files import member_names, members
    from spectralgap.io.subjects import NO_SUBJECTS, read_subjects

    options, subjects = read_options(sources.first), NO_SUBJECTS
    if sources.subjects is not None:
        subjects = read_subjects(sources.subjects, member_names(sources.paths, options), options)

    all_slices = sources.first.slice == ALL_SLICES
    template = replace(sources.first, slice=None) if all_slices else sources.first
    workers = process_count() if all_slices else min(process_count(), len(sources.paths))
    with watching("networks") as progress:
        things = members(sources.paths, options, progress)
        done = outcomes(partial(_quietly, answer, template), things, progress, workers)
    notes = said_once({each.name: each.value[1] for each in done if each.error is None})
    for text in *notes, *subjects.notes:
        note(text)
    if progress.stopped:
        note(f"interrupted: kept {len(done):,} of {counted(progress.planned or 0, 'network')}")
    failed = {name: cause.removeprefix(f"{name}: ") for name, _, cause in done if cause is not None}
    whole = None
    try:
        if answers := {each.name: each.value[0] for each in done if each.error is None}:
            whole = combined(answers, _tidy(answers, failed))
            outputs.deliver(_with_subjects(whole, subjects))
    finally:
        for cause, names in merged({name: [cause] for name, cause in failed.items()}).items():
            say(f"error: {printable(', '.join(names))}: {printable(cause)}", sys.stderr)
    if failed:
        raise InputError(f"{len(failed):,} of {counted(len(done), 'network')} failed")
    return whole


def _quietly(answer: Callable[[Source], Answer], source: Source, file: Any) -> tuple[Answer, list]:
    """One network's answer without its pictures, and the notes that it would have printed."""
    with redirect_stderr(printed := io.StringIO()):
        found = answer(replace(source, file=file))
    notes = [line.removeprefix("note: ") for line in printed.getvalue().splitlines()]
    return Answer([], found.facts, found.columns, found.rows_key, labels=found.labels), notes


def _tidy(answers: Answers, failed: Mapping[str, str]) -> Answer:
    """A column that only some networks have is empty for the others."""
    titles = dict.fromkeys(title for each in answers.values() for title in each.columns)
    columns: Columns = {"network": []}
    for name, each in answers.items():
        rows = len(next(iter(each.columns.values())))
        columns["network"] += [name] * rows
        for title in titles:
            cells = columns.setdefault("node_network" if title == "network" else title, [])
            cells.extend(each.columns.get(title, [None] * rows))
    facts = {
        "networks": [{"network": name, **each.facts} for name, each in answers.items()],
        "failed": [{"network": name, "error": cause} for name, cause in failed.items()],
    }
    return Answer([], facts, columns, each.rows_key)


def _with_subjects(tidy: Answer, subjects: "Subjects") -> Answer:
    """Their columns join the table, and each network's facts."""
    columns = {**tidy.columns, **subjects.beside(tidy.columns)}
    networks = [each | subjects.of_network(each) for each in tidy.facts["networks"]]
    return tidy._replace(columns=columns, facts={**tidy.facts, "networks": networks})


def with_notes(tidy: Answer, notes: Sequence[str]) -> Answer:
    """Say something about the cohort as a whole."""
    for text in notes:
        note(text)
    return tidy._replace(facts={**tidy.facts, "notes": [*tidy.facts.get("notes", ()), *notes]})


def node_labels(answers: Answers) -> dict[Hashable, str]:
    return {node: label for each in answers.values() for node, label in each.labels.items()}


def weak_node_notes(answers: Answers, advises: bool = True) -> list[str]:
    from spectralgap.spectrum.localization import cohort_notes

    labels, nodes = node_labels(answers), [each.facts["weak_node"] for each in answers.values()]
    return cohort_notes([labels.get(node, node) for node in nodes], advises)


def why_not_pooled(answers: Answers) -> str | None:
    from spectralgap.removal import cohort_summary

    return cohort_summary.why_not_pooled(each.facts["matrix_size"] for each in answers.values())


def table_lines(titles: Sequence[str], rows: Sequence[Sequence[object]]) -> list[str]:
    """A name and numbers in each row."""
    cells = [titles, *([f"{c:.6g}" if isinstance(c, float) else str(c) for c in r] for r in rows)]
    first, *widths = (max(map(len, column)) for column in zip(*cells, strict=True))
    return ["  ".join([name.ljust(first), *map(str.rjust, rest, widths)]) for name, *rest in cells]


def by_network(answers: Answers, **figures: Callable[[Facts], object]) -> list[str]:
    """Each network's size, and these figures from its facts."""
    rows = [
        [name, each.facts["nodes"], each.facts["edges"], *(f(each.facts) for f in figures.values())]
        for name, each in answers.items()
    ]
    lines = table_lines(["Network", "Nodes", "Links", *figures], rows[:_ROWS_SHOWN])
    if len(rows) > _ROWS_SHOWN:
        lines.append(f"and {len(rows) - _ROWS_SHOWN:,} more; --output and --json have them all")
    return lines
