"""The tables of the supplements, but for those on the dynamics."""

from collections.abc import Sequence

import pandas as pd

from spectralgap.paper.averaging import SETTING, averaged
from spectralgap.paper.table_files import Frame, read_tables
from spectralgap.paper.tables.figure5 import measurement_tables
from spectralgap.paper.tables.parts import (
    labelled,
    letter,
    mean_gaps,
    panel_letters,
    runs_table,
    single_runs,
)

POOLED_STEPS = 10
"""Into so many parts the supplements pool a run: Figure 1 has too few networks for single steps."""


def strategies(runs: Sequence[str]) -> dict[str, Frame]:
    recorded = runs_table(runs)
    return {"figure": mean_gaps(recorded), "runs": recorded}


def eigenratio(measurements: Sequence[str]) -> dict[str, Frame]:
    return measurement_tables(
        measurements, ["largest_error", "eigenratio", "optimal_eigenratio"], POOLED_STEPS
    )


def optimal(runs: Sequence[str]) -> dict[str, Frame]:
    recorded = runs_table(runs)
    return {"figure": single_runs(recorded[recorded.realization == 0]), "runs": recorded}


def choice(measurements: Sequence[str]) -> dict[str, Frame]:
    return measurement_tables(measurements, ["rank", "loss", "error_of_gap"], POOLED_STEPS)


def budget(rows: Sequence[str]) -> dict[str, Frame]:
    """The gain of the best set over the best greedy strategy, and over the perturbative one."""
    results, panels = read_tables(rows), []
    for panel, baseline in ("a", "best_greedy"), ("b", "perturbative"):
        gains = results.assign(gain=100 * (results.refined / results[baseline] - 1))
        table = averaged(gains, [*SETTING, "fraction"], "gain")
        panels.append(labelled(table, f"percent_above_{baseline}", panel))
    return {"figure": pd.concat(panels, ignore_index=True), "runs": results}


def proof(rows: Sequence[str]) -> dict[str, Frame]:
    """How many percent each greedy result is below the best set found, and below the bound."""
    table = read_tables(rows).drop(columns="realization")
    for name, ceiling in ("below_best", table.best), ("below_bound", table.upper_bound):
        table[name] = (100 * (1 - table.lambda2 / ceiling)).round(5) + 0.0
    table.insert(0, "panel", panel_letters(table.network))
    return {"figure": table}


def links(rows: Sequence[str]) -> dict[str, Frame]:
    """Each λ₂ and its bound, over the intact network's."""
    table = read_tables(rows).drop(columns="realization")
    table = table.assign(
        ratio=table.lambda2 / table.intact, bound_ratio=table.upper_bound / table.intact
    )
    table.insert(0, "panel", (table["count"].rank(method="dense").astype(int) - 1).map(letter))
    return {"figure": table}
