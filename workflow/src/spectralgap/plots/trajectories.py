"""λ₂ and the degrees against the fraction of nodes removed."""

import math
from collections.abc import Mapping
from typing import Any

from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from spectralgap.plots import style

_QUANTITIES = {"lambda2": style.GAP, "mean_degree": "Mean degree", "degree_std": "SD of degree"}
_ITALICS = {"C. elegans": r"$\mathit{C.\,elegans}$", "E. coli": r"$\mathit{E.\,coli}$"}


def model_grid(table: Any) -> Figure:
    """Figs. 1 and 2: a row for each model."""
    rows = table.network.nunique()
    figure, axes = style.grid(rows, table.panel.nunique() // rows, 0.5 + 1.55 * rows)
    for cell, (panel, shown) in zip(axes.flat, table.groupby("panel"), strict=True):
        first = shown.iloc[0]
        words = style.model_name(first.network)
        for (k, strategy), curve in shown.groupby(["k", "strategy"], sort=False):
            style.band(cell, curve.fraction, curve, style.look_of(strategy))
            if first.quantity != "lambda2":
                _label_curve(cell, curve, k, upper=k == shown.k.max() > shown.k.min())
        if first.quantity == "lambda2":
            words += f", {style.mean_degree(first.k)}"
        else:
            cell.set_ylim(0, 1.12 * shown[["mean", "high"]].max(axis=None))
        style.title(cell, panel, words)
        cell.set_ylabel(_QUANTITIES[first.quantity])
        cell.xaxis.set_major_locator(MaxNLocator(5, steps=[1, 2, 5, 10]))
        cell.yaxis.set_major_locator(MaxNLocator(5, steps=[1, 2, 5, 10]))
    for cell in axes[-1]:
        cell.set_xlabel(style.FRACTION)
    _strategy_legend(figure, table)
    return figure


def _label_curve(axes: Any, curve: Any, k: float, upper: bool) -> None:
    """The upper curve is labelled above its lower end, and the lower curve below its higher end."""
    falling = curve["mean"].iloc[-1] < curve["mean"].iloc[0]
    right = falling == upper
    near = curve.iloc[-len(curve) * 2 // 5 :] if right else curve.iloc[: len(curve) * 2 // 5 + 1]
    edges = near[["mean", "low", "high"]]
    axes.annotate(
        style.mean_degree(k),
        (curve.fraction.iloc[-1 if right else 0], (edges.max if upper else edges.min)(axis=None)),
        xytext=(0 if right else 3, 1 if upper else -2),
        textcoords="offset points",
        ha="right" if right else "left",
        va="bottom" if upper else "top",
        fontsize=6,
    )


def network_panels(table: Any, titles: Mapping[str, str]) -> Figure:
    """Fig. 3 and its kin: single runs, with a panel for each network."""
    count = table.panel.nunique()
    columns = min(count, 2 if count <= 4 else 3)
    rows = math.ceil(count / columns)
    if count == 1:
        figure, axes = style.grid(1, 1, 3.4, 5.0)
    else:
        figure, axes = style.grid(rows, columns, 0.4 + (2.3 if count <= 4 else 1.9) * rows)
    for cell, (panel, shown) in zip(axes.flat, table.groupby("panel", sort=False), strict=False):
        for strategy, run in shown.groupby("strategy", sort=False):
            marker = "o" if len(run) == 1 else None
            cell.plot(run.fraction, run.lambda2, marker=marker, **style.look_of(strategy))
        first = shown.iloc[0]
        name = titles.get(first.network, style.model_name(first.network))
        name = _ITALICS.get(name) or style.as_text(name)
        words = f"{name}, $N$ = {first.nodes}, {style.mean_degree(first.k)}"
        style.title(cell, panel if count > 1 else "", words)
        cell.set(xlabel=style.FRACTION, ylabel=style.GAP)
        cell.set_xlim(0, (shown.step.max() + 1) / first.nodes)  # floor(f·N) stops short of f
    for cell in axes.flat[count:]:
        cell.set_axis_off()
    _strategy_legend(figure, table)
    return figure


def _strategy_legend(figure: Figure, table: Any) -> None:
    strategies = table.strategy.unique()
    style.legend(figure, {name: style.look_of(name) for name in strategies}, columns=4)
