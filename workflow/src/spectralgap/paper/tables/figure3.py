"""The tables of Figure 3."""

import math
from collections.abc import Sequence

import pandas as pd

from spectralgap.paper.table_files import Frame, read_tables
from spectralgap.paper.tables.parts import (
    runs_table,
    single_runs,
)


def tabulate(runs: Sequence[str], ties: Sequence[str]) -> dict[str, Frame]:
    """Where other seeds were run too, `least` and `greatest` give the range of λ₂ over all."""
    steps = runs_table(runs)
    table = single_runs(steps)
    if not ties:
        return {"figure": table.assign(least=math.nan, greatest=math.nan), "runs": steps}
    point = ["network", "strategy", "step"]
    seeds = pd.concat([steps, read_tables(ties)]).groupby(point, as_index=False).lambda2
    ranges = seeds.agg(least="min", greatest="max", runs="count").query("runs > 1")
    return {"figure": table.merge(ranges.drop(columns="runs"), how="left"), "runs": steps}
