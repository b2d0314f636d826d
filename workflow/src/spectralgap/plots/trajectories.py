"""λ₂ and the degrees against the fraction of nodes removed."""

import math
from collections.abc import Mapping
from typing import Any

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from spectralgap.plots import style

_QUANTITIES = {
    "lambda2": style.GAP,
    "lambda2_ratio": f"Relative {style.GAP}",
    "mean_degree_ratio": r"Relative $\langle k\rangle$",
    "degree_std_ratio": "Relative SD of $k$",
}
_BY_DEGREE = ("#0072B2", "-"), ("#882255", (0, (3, 1))), ("#117733", ":"), ("#999933", "-.")
_PUBLISHED: style.Look = {"color": "#B5D9F2", "linewidth": 4.5, "zorder": 1}
_ITALICS = {"C. elegans": r"$\mathit{C.\,elegans}$", "E. coli": r"$\mathit{E.\,coli}$"}


def model_grid(material: style.Material) -> Figure:
    """Figs. 1 and 2: a row for each model, relative to f = 0 if the table has that."""
    table, published, _ = material
    relative = table.quantity.str.endswith("_ratio")
    table = table[relative] if relative.any() else table
    rows = table.network.nunique()
    figure, axes = style.grid(rows, table.panel.nunique() // rows, 1.0 + 1.3 * rows, even=True)
    for cell, (panel, shown) in zip(axes.flat, table.groupby("panel"), strict=True):
        first = shown.iloc[0]
        points = published[(published.panel == panel) & (published.step <= shown.step.max())]
        words = style.model_name(first.network)
        if first.quantity.startswith("lambda2"):
            words += f", {style.mean_degree(first.k)}"
            for strategy, curve in shown.groupby("strategy", sort=False):
                style.band(cell, curve.fraction, curve, style.look_of(strategy))
                theirs = points[points.strategy == strategy]
                style.published(cell, theirs.fraction, theirs, strategy)
        else:
            _degree_curves(cell, shown, points)
        style.title(cell, panel, words)
        cell.set_ylabel(_QUANTITIES[first.quantity])
        cell.xaxis.set_major_locator(MaxNLocator(5, steps=[1, 2, 5, 10]))
        cell.yaxis.set_major_locator(MaxNLocator(5, steps=[1, 2, 5, 10]))
    for row in axes if relative.any() else ():
        low, high = zip(*(cell.get_ylim() for cell in row[:-2]), strict=True)
        for cell in row[:-2]:
            cell.set_ylim(min(low), max(high))
    for cell in axes[-1]:
        cell.set_xlabel(style.FRACTION)
    _finish(figure, material)
    return figure


def _degree_curves(cell: Axes, shown: Any, points: Any) -> None:
    for index, (k, curve) in enumerate(shown.groupby("k")):
        colour, dashes = _BY_DEGREE[index % len(_BY_DEGREE)]
        look = {"color": colour, "linestyle": dashes, "label": style.mean_degree(k), "zorder": 3}
        style.band(cell, curve.fraction, curve, look)
        theirs = points[points.k == k]
        style.published(cell, theirs.fraction, theirs, "perturbative", colour)
    cell.legend(fontsize=7, handlelength=1.3, borderpad=0, labelspacing=0.1, handletextpad=0.3)


def network_panels(material: style.Material) -> Figure:
    """Fig. 3 and its kin: single runs, with a panel for each network."""
    table, published, titles = material
    count = table.panel.nunique()
    columns = min(count, 2 if count <= 4 else 3)
    rows = math.ceil(count / columns)
    if count == 1:
        figure, axes = style.grid(1, 1, 3.4, 5.0)
    else:
        height = 2.9 if len(published) else 2.3 if count <= 4 else 1.9
        figure, axes = style.grid(rows, columns, 0.4 + height * rows)
    for cell, (panel, shown) in zip(axes.flat, table.groupby("panel", sort=False), strict=False):
        first = shown.iloc[0]
        cell.set(xlabel=style.FRACTION, ylabel=style.GAP)
        cell.set_xlim(0, (shown.step.max() + 1) / first.nodes)  # floor(f·N) stops short of f
        for strategy, run in shown.groupby("strategy", sort=False):
            style.curve(cell, run.fraction, run.lambda2, style.look_of(strategy))
            theirs = published[(published.panel == panel) & (published.strategy == strategy)]
            theirs = theirs[theirs.step <= run.step.max()]
            if strategy == "perturbative" and len(theirs):
                _every_step(cell, run, theirs)
            else:
                style.published(cell, theirs.fraction, theirs, strategy)
        name = network_name(first.network, titles)
        words = f"{name}, $N$ = {first.nodes}, {style.mean_degree(first.k)}"
        style.title(cell, panel if count > 1 else "", words)
    for cell in axes.flat[count:]:
        cell.set_axis_off()
    whole = (published.strategy == "perturbative").any()
    if whole:
        figure.set_layout_engine("constrained", hspace=0.08)  # it underrates the strips
    _finish(figure, material, {"perturbative, as published": _PUBLISHED} if whole else {})
    return figure


def _every_step(cell: Any, run: Any, theirs: Any) -> None:
    """Draw a whole published curve behind ours, and their difference in a strip below."""
    cell.plot(theirs.fraction, theirs.value, **_PUBLISHED)
    ours = run.set_index("step").lambda2[theirs.step].to_numpy()
    percent = 100 * (ours / theirs.value - 1)
    strip = cell.inset_axes((0, -0.34, 1, 0.26), sharex=cell)
    strip.axhline(0, color="#BBBBBB", linewidth=0.5)
    strip.plot(theirs.fraction, percent, color=style.look_of("perturbative")["color"], lw=0.6)
    reach = 1.15 * percent.abs().max() or 1
    lowest = cell.get_subplotspec().is_last_row()
    strip.set(xlabel=style.FRACTION * lowest, ylabel="Diff. (%)", ylim=(-reach, reach))
    cell.set_xlabel("")
    cell.tick_params(labelbottom=False)


def network_name(network: str, titles: Mapping[str, str]) -> str:
    name = titles.get(network, style.model_name(network))
    return _ITALICS.get(name) or style.as_text(name)


def _finish(
    figure: Figure, material: style.Material, more: Mapping[str, style.Look] | None = None
) -> None:
    style.footnotes(figure, material)
    strategies = material.table.strategy.unique()
    looks = {name: style.look_of(name) for name in strategies}
    style.legend(figure, {**looks, **(more or {})}, columns=5 if more else 4)
