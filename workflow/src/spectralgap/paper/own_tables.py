"""The tables of a user's network or cohort, with what is known of its nodes and subjects."""

import sys
from collections.abc import Sequence

import pandas as pd

from spectralgap.errors import InputError
from spectralgap.io.options import ReadOptions
from spectralgap.io.subjects import read_subjects
from spectralgap.paper.stored_networks import Sample, load_batch
from spectralgap.paper.table_files import Frame
from spectralgap.removal.cohort_summary import by_node, why_not_pooled


def with_node_data(table: Frame, batches: Sequence[str]) -> Frame:
    described = [
        pd.DataFrame(sample.attributes, dtype=object)
        .rename(columns={title: f"node_{title}" for title in table})
        .assign(network=sample.network, node=sample.names)
        for sample in _samples(batches)
        if sample.attributes
    ]
    return table.merge(pd.concat(described), "left", ["network", "node"]) if described else table


def with_subjects(table: Frame, files: Sequence[str], options: dict[str, str]) -> Frame:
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
