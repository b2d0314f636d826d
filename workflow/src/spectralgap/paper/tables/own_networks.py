"""The tables of a user's network or cohort, with what is known of its nodes and subjects."""

import sys
from collections.abc import Sequence

import pandas as pd

from spectralgap.errors import InputError
from spectralgap.io.options import ReadOptions
from spectralgap.io.subjects import read_subjects
from spectralgap.paper.stored_answers import load_answers
from spectralgap.paper.stored_networks import Sample, load_batch
from spectralgap.paper.table_files import Frame, read_tables
from spectralgap.paper.tables.parts import runs_table, single_runs
from spectralgap.removal.cohort_summary import by_node, why_not_pooled
from spectralgap.support.plain_text import printable

TextOptions = dict[str, str]
"""The `encoding` and the `decimal` mark of the entry, which hold for its subjects too."""


def runs(
    runs: Sequence[str], networks: Sequence[str], subjects: Sequence[str], options: TextOptions
) -> dict[str, Frame]:
    table = with_node_data(single_runs(runs_table(runs)), networks)
    return {"table": with_subjects(table, subjects, options)}


def scores(
    scores: Sequence[str], networks: Sequence[str], subjects: Sequence[str], options: TextOptions
) -> dict[str, Frame]:
    table = with_node_data(read_tables(scores), networks)
    return {
        "table": with_subjects(table, subjects, options),
        "summary": summary_by_node(table, networks),
    }


def answers(
    answers: Sequence[str], subjects: Sequence[str], options: TextOptions
) -> dict[str, Frame | str]:
    """One table of the stored answers, and their summaries as text."""
    tables, pages = [], []
    for path in answers:
        for answer in load_answers(path):
            table = pd.DataFrame(answer.columns, dtype=object)
            table = table.rename(columns={"network": "node_network"})
            table.insert(0, "network", answer.network)
            tables.append(table)
            lines = [answer.network, *answer.summary, *(f"note: {note}" for note in answer.notes)]
            pages.append("".join(f"{printable(line)}\n" for line in lines))
    gathered = pd.concat(tables, ignore_index=True)
    return {"table": with_subjects(gathered, subjects, options), "summary": "\n".join(pages)}


def with_node_data(table: Frame, batches: Sequence[str]) -> Frame:
    described = [
        pd.DataFrame(sample.attributes, dtype=object)
        .rename(columns={title: f"node_{title}" for title in table})
        .assign(network=sample.network, node=sample.names)
        for sample in _samples(batches)
        if sample.attributes
    ]
    return table.merge(pd.concat(described), "left", ["network", "node"]) if described else table


def with_subjects(table: Frame, files: Sequence[str], options: TextOptions) -> Frame:
    """`files` has the table of subjects, if there is one."""
    for path in files:
        subjects = read_subjects(path, list(table.network.unique()), ReadOptions.of(options))
        print(*subjects.notes, sep="\n", file=sys.stderr)
        table = table.assign(**subjects.beside(table))
    return table


def summary_by_node(scores: Frame, batches: Sequence[str]) -> Frame:
    if refusal := why_not_pooled(sample.matrix_size for sample in _samples(batches)):
        raise InputError(refusal)
    return by_node(scores).reset_index()


def _samples(batches: Sequence[str]) -> list[Sample]:
    return [sample for batch in batches for sample in load_batch(batch)]
