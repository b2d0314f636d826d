"""The tables of a user's network or cohort, with the nodes' attributes."""

from collections.abc import Sequence

import pandas as pd

from spectralgap.paper.stored_networks import load_batch
from spectralgap.paper.table_files import Frame, read_tables
from spectralgap.paper.tables import runs_table, single_runs
from spectralgap.removal.cohort_summary import by_node


def own_tables(kind: str, parts: Sequence[str], batches: Sequence[str]) -> dict[str, Frame]:
    """The table of the `kind` networks, scores or effects; and of scores, also a summary."""
    if kind == "effects":
        return {"table": read_tables(parts)}
    table = single_runs(runs_table(parts)) if kind == "networks" else read_tables(parts)
    described = [
        pd.DataFrame(sample.attributes, dtype=object)
        .rename(columns={title: f"node_{title}" for title in table})
        .assign(network=sample.network, node=sample.names)
        for batch in batches
        for sample in load_batch(batch)
        if sample.attributes
    ]
    if described:
        table = table.merge(pd.concat(described), "left", ["network", "node"])
    return {
        "table": table,
        **({"summary": by_node(table).reset_index()} if kind == "scores" else {}),
    }
