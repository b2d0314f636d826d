"""The tables of Figure 4."""

from collections.abc import Sequence

import pandas as pd

from spectralgap.paper.averaging import SETTING
from spectralgap.paper.table_files import Frame, read_tables
from spectralgap.paper.tables.parts import (
    relative_gaps,
    runs_table,
)

ANY_MOVE = "rewiring"
SWAPS = "rewiring-keep-degrees"


def tabulate(
    runs: Sequence[str], rewiring: Sequence[str], swaps: Sequence[str]
) -> dict[str, Frame]:
    """The figure and its moves are those of the first network of each setting."""
    removals = runs_table(runs)
    moved = read_tables(rewiring)
    swapped = read_tables(swaps)
    first_moved, first_swapped = (rows[rows.realization == 0] for rows in (moved, swapped))
    curves = (
        relative_gaps(first_moved.assign(strategy=ANY_MOVE), "a"),
        relative_gaps(removals, "b"),
        relative_gaps(first_swapped.assign(strategy=SWAPS), "a"),
    )
    gains = _gains(moved.assign(strategy=ANY_MOVE)), _gains(swapped.assign(strategy=SWAPS))
    return {
        "figure": pd.concat(curves, ignore_index=True),
        "runs": removals,
        "rewiring": first_moved,
        "swaps": first_swapped,
        "gains": pd.concat(gains, ignore_index=True),
    }


def _gains(moves: Frame) -> Frame:
    """For each network, λ₂ after its last move over λ₂ at its start."""
    runs = moves.groupby([*SETTING, "strategy", "realization"], sort=False)
    ends = runs.agg(moves=("step", "max"), converged=("converged", "min"))
    return ends.assign(gain=runs.lambda2.last() / runs.lambda2.first()).reset_index()
