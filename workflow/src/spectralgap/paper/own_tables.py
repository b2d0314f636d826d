"""The tables of a user's network or cohort, with the nodes' attributes."""

import sys
from collections.abc import Sequence

import pandas as pd

from spectralgap.errors import InputError
from spectralgap.io.options import ReadOptions
from spectralgap.io.subjects import read_subjects
from spectralgap.paper.stored_networks import load_batch
from spectralgap.paper.table_files import Frame, read_tables
from spectralgap.paper.tables import runs_table, single_runs
from spectralgap.removal.cohort_summary import by_node, why_not_pooled


def own_tables(
    kind: str,
    parts: Sequence[str],
    batches: Sequence[str],
    subjects: Sequence[str],
    options: dict[str, str],
) -> dict[str, Frame]:
    """The table of the `kind` networks, scores or effects; and of scores, also a summary."""
    samples = [sample for batch in batches for sample in load_batch(batch)]
    table = single_runs(runs_table(parts)) if kind == "networks" else read_tables(parts)
    described = [
        pd.DataFrame(sample.attributes, dtype=object)
        .rename(columns={title: f"node_{title}" for title in table})
        .assign(network=sample.network, node=sample.names)
        for sample in samples
        if sample.attributes and "node" in table
    ]
    if described:
        table = table.merge(pd.concat(described), "left", ["network", "node"])
    tables = {}
    if kind == "scores":
        if refusal := why_not_pooled(sample.matrix_size for sample in samples):
            raise InputError(refusal)
        tables["summary"] = by_node(table).reset_index()
    for path in subjects:
        about = read_subjects(path, [sample.network for sample in samples], ReadOptions.of(options))
        print(*about.notes, sep="\n", file=sys.stderr)
        table = table.assign(**about.beside(table))
    return {"table": table, **tables}
