"""Simulated dynamics along a removal, beside what λ₂ predicts."""

from collections.abc import Mapping
from typing import Any

from matplotlib.figure import Figure
from matplotlib.ticker import (
    FixedLocator,
    NullLocator,
    StrMethodFormatter,
)

from spectralgap.paper.figures import parts
from spectralgap.paper.table_files import Frame
from spectralgap.plots import style

_HEADINGS = {"1": "Consensus", "2": "Locking", "3": "Voter"}
_SIMULATED: style.Look = {"linestyle": "-", "linewidth": 1.1, "marker": "o", "markersize": 2}
_PREDICTED: style.Look = {"linestyle": (0, (2, 1.2)), "linewidth": 0.7}
_TICKS = (0.01, 0.03, 0.1, 0.3, 1, 3, 10, 30), (0.2, 0.3, 0.5, 0.7, 1, 1.5, 2, 3, 5)


def draw(table: Frame, titles: Mapping[str, str]) -> Figure:
    """Two settings to a row, each with three panels on one scale."""
    settings = list(table.groupby(table.panel.str[:-1], sort=False))
    rows = -(-len(settings) // 2)
    figure = Figure(figsize=(style.PAGE_WIDTH, height := 1.0 + 1.15 * rows))
    margins = {"left": 0.07, "right": 0.985, "top": 1 - 0.55 / height, "bottom": 0.45 / height}
    places = figure.add_gridspec(rows, 2, hspace=0.5, wspace=0.14, **margins)
    for index, (mark, shown) in enumerate(settings):
        cells: Any = places[index].subgridspec(1, 3, wspace=0.12).subplots(sharey=True)
        for cell, (panel, curves) in zip(cells, shown.groupby("panel"), strict=True):
            for strategy, curve in curves.groupby("strategy", sort=False):
                colour = {"color": style.look_of(strategy)["color"]}
                parts.band(cell, curve.fraction, curve, colour | _SIMULATED)
                cell.plot(curve.fraction, curve.predicted, **colour, **_PREDICTED)
            cell.axhline(1, color="#BBBBBB", linewidth=0.5, zorder=0)
            cell.text(0.04, 1, _HEADINGS[panel[-1]], va="top", size=7, transform=cell.transAxes)
            cell.set_xticks(
                [tick for tick in (0, 0.2, 0.4, 0.6, 0.8) if tick <= shown.fraction.max()]
            )
            cell.set_xlim(0, 1.04 * shown.fraction.max())
            cell.xaxis.set_major_formatter(StrMethodFormatter("{x:g}"))
        drawn, first, left = shown[["mean", "predicted"]].to_numpy(), shown.iloc[0], cells[0]
        low, high = drawn.min(), drawn.max()
        left.set(yscale="log", ylim=(low * (low / high) ** 0.06, 1.01 * high * (high / low) ** 0.2))
        left.yaxis.set_major_locator(FixedLocator(_TICKS[bool(high / low < 8)]))
        left.yaxis.set_minor_locator(NullLocator())
        left.yaxis.set_major_formatter(StrMethodFormatter("{x:g}"))
        name = parts.network_name(first.network, titles)
        style.title(left, mark, f"{name}, {parts.mean_degree(first.k)}")
    figure.supxlabel(parts.FRACTION, fontsize=7.5)
    figure.supylabel("Relative to the intact network; lower is better", x=0.005, fontsize=7.5)
    looks = {name: {"color": style.look_of(name)["color"]} for name in table.strategy.unique()}
    looks["simulated"] = {"color": "black", **_SIMULATED}
    looks[f"predicted, 1/{style.GAP}"] = {"color": "black", **_PREDICTED}
    style.legend(figure, looks)
    return figure
