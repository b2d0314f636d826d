"""Figure 4: λ₂ relative to its start, under each kind of rewiring (a) and under removal (b)."""

from collections.abc import Sequence

import pandas as pd
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from spectralgap.paper.averaging import SETTING
from spectralgap.paper.figures import parts
from spectralgap.paper.published import matching_points
from spectralgap.paper.table_files import Frame, read_tables
from spectralgap.paper.tables import relative_gaps, runs_table
from spectralgap.plots import style

ANY_MOVE = "rewiring"
SWAPS = "rewiring-keep-degrees"

_WORDS = {"a": ("Rewiring", "Moves"), "b": ("Perturbative removal", "Nodes removed")}
_KINDS = {
    ANY_MOVE: ("any link to any place", (0, (3, 1.2))),
    SWAPS: ("swaps that keep degrees", "-"),
}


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


def draw(table: Frame, markers: bool = True) -> Figure:
    published = matching_points(4, table, markers)
    figure, axes = style.grid(1, 2, 3.1)
    axes[0, 1].sharey(axes[0, 0])
    looks: dict[str, style.Look] = {}
    for cell, (panel, shown) in zip(axes.flat, table.groupby("panel"), strict=True):
        points = published[published.panel == panel]
        last = max([shown.step.max(), *points.step])
        for (model, k, kind), curve in shown.groupby(["network", "k", "strategy"], sort=False):
            rank = sorted(shown.k[shown.network == model].unique()).index(k)
            look = {
                **parts.model_look(model, table.network.unique()),
                "linestyle": "-",
                "linewidth": 1.1 + 0.9 * rank,
            }
            looks[f"{parts.model_name(model)}, {parts.mean_degree(k)}"] = look
            if kind in _KINDS:
                look = {**look, "linestyle": _KINDS[kind][1]}
                stop, end = curve.step.iloc[-1], curve["mean"].iloc[-1]
                cell.plot([stop, last], [end, end], **{**look, "linewidth": 0.4, "alpha": 0.6})
                cell.plot(stop, end, ".", color=look["color"], markersize=5, clip_on=False)
            parts.band(cell, curve.step, curve, look)
        for model, theirs in points.groupby("network"):
            parts.published_points(cell, theirs.step, theirs, model)
        heading, counted = _WORDS[panel]
        style.title(cell, panel, f"{heading}, $N$ = {shown.nodes.iloc[0]}")
        cell.set(xlabel=counted, ylabel=f"Relative {style.GAP}")
        cell.xaxis.set_major_locator(MaxNLocator(6, integer=True, steps=[1, 2, 5, 10]))
    for name, look in parts.published_looks(published.network).items():
        looks[f"{name}, published"] = look
    for words, dashes in _KINDS.values():
        looks[f"(a) {words}"] = {"color": "black", "linestyle": dashes}
    style.legend(figure, looks, columns=3)
    parts.footnotes(figure, table, published)
    return figure
