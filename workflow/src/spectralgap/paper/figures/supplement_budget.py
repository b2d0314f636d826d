"""The gain of the best set for a budget over the greedy strategies."""

from collections.abc import Mapping

import numpy as np
from matplotlib.figure import Figure

from spectralgap.paper.figures import parts
from spectralgap.paper.table_files import Frame
from spectralgap.plots import style

_HEADINGS = {"a": "Above the best of the four strategies", "b": "Above the perturbative strategy"}
_MARKS = ("#BBCC33", "v"), ("#44AA99", "s"), ("#332288", "o"), ("#CC6677", "D"), ("#882255", "^")


def draw(table: Frame, titles: Mapping[str, str]) -> Figure:
    settings = parts.settings_of(table)
    fractions = sorted(table.fraction.unique())
    figure, axes = style.grid(1, 2, 1.0 + 0.3 * len(settings))
    looks = {}
    for cell, (panel, shown) in zip(axes.flat, table.groupby("panel"), strict=True):
        for index, fraction in enumerate(fractions):
            points = shown[shown.fraction == fraction]
            places = [settings.index(key) for key in zip(points.network, points.k, strict=True)]
            colour, marker = _MARKS[index % len(_MARKS)]
            look = {"color": colour, "marker": marker, "markersize": 3.5, "linestyle": "none"}
            looks[f"$f$ = {fraction:g}"] = look
            offset = 0.75 * ((index + 0.5) / len(fractions) - 0.5)
            spread = (points.high - points["mean"]).fillna(0)
            cell.errorbar(points["mean"], np.add(places, offset), xerr=spread, lw=0.7, **look)
        cell.axvline(0, color="black", linewidth=0.5, zorder=1)
        cell.margins(x=0.04)
        cell.set(xlabel=f"Gain in {style.GAP} (%)")
        style.title(cell, panel, _HEADINGS[panel])
    parts.label_settings(axes[0], settings, titles)
    style.legend(figure, looks)
    return figure
