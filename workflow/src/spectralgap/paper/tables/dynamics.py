"""The tables of the two supplements on simulated dynamics."""

from collections.abc import Sequence

from spectralgap.dynamics.locking import PRECISION
from spectralgap.paper.averaging import SETTING, averaged
from spectralgap.paper.findings import QUANTITIES, findings, mean_over_draws, relative_to_intact
from spectralgap.paper.table_files import Frame, read_tables
from spectralgap.paper.tables.parts import (
    panel_letters,
)


def dynamics(rows: Sequence[str]) -> dict[str, Frame]:
    runs = mean_over_draws(read_tables(rows))
    return {"figure": dynamics_figure(runs), "runs": runs, "findings": findings(runs)}


def dynamics_figure(runs: Frame) -> Frame:
    point, relative = (
        ["quantity", *SETTING, "strategy", "step", "fraction"],
        relative_to_intact(runs),
    )
    table = averaged(relative, point, "ratio")
    table["predicted"] = averaged(relative, point, "predicted")["mean"]
    column = table.quantity.map({name: str(n) for n, name in enumerate(QUANTITIES, 1)})
    table.insert(0, "panel", panel_letters(table.network + "/" + table.k.astype(str)) + column)
    return table


def locking(rows: Sequence[str]) -> dict[str, Frame]:
    return {"figure": locking_figure(read_tables(rows))}


def locking_figure(draws: Frame) -> Frame:
    """λ₂ and the locking threshold, each over its first value, on networks with one realization.

    `below_perturbative` counts the draws in which the threshold is below that strategy's.
    """
    draws = draws[draws.quantity == "locking_threshold"]
    first = draws.groupby([*SETTING, "strategy", "draw"]).transform("first")
    paired = draws.simulated.where(draws.strategy == "perturbative")
    paired = paired.groupby([draws.network, draws.step, draws.draw]).transform("max")
    draws = draws.assign(
        ratio=draws.simulated / first.simulated,
        gap_ratio=draws.lambda2 / first.lambda2,
        below_perturbative=draws.simulated < paired * (1 - PRECISION),
    )
    point = [*SETTING, "strategy", "step", "fraction"]
    groups = draws.groupby(point, sort=False)
    table = averaged(draws, point, "ratio").rename(columns={"realizations": "draws"})
    table["gap_ratio"] = groups.gap_ratio.first().to_numpy()
    table["below_perturbative"] = groups.below_perturbative.sum().to_numpy()
    table.insert(0, "panel", panel_letters(table.network))
    return table
