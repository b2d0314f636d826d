"""Fig. 4: rewiring beside removal."""

from typing import Any

from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from spectralgap.plots import style

_WORDS = {"a": ("Rewiring", "Links rewired"), "b": ("Perturbative removal", "Nodes removed")}


def rewiring_panels(table: Any) -> Figure:
    figure, axes = style.grid(1, 2, 2.8)
    axes[0, 1].sharey(axes[0, 0])
    looks: dict[str, style.Look] = {}
    for cell, (panel, shown) in zip(axes.flat, table.groupby("panel"), strict=True):
        for (model, k), curve in shown.groupby(["network", "k"], sort=False):
            rank = sorted(shown.k[shown.network == model].unique()).index(k)
            look = {**style.look_of(model), "linewidth": 1.1 + 0.9 * rank}
            looks[f"{style.model_name(model)}, {style.mean_degree(k)}"] = look
            style.band(cell, curve.step, curve, look)
        heading, counted = _WORDS[panel]
        style.title(cell, panel, f"{heading}, $N$ = {shown.nodes.iloc[0]}")
        cell.set(xlabel=counted, ylabel=f"{style.GAP} / initial {style.GAP}")
        cell.xaxis.set_major_locator(MaxNLocator(6, integer=True, steps=[1, 2, 5, 10]))
    style.legend(figure, looks, columns=5)
    return figure
