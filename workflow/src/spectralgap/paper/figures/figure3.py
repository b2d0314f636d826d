"""Figure 3: λ₂ of real networks, as nodes are removed."""

import math
from collections.abc import Mapping

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from spectralgap.paper.figures import parts
from spectralgap.paper.published import matching_points, no_points
from spectralgap.paper.table_files import Frame
from spectralgap.plots import style

_PUBLISHED: style.Look = {"color": "#B5D9F2", "linewidth": 4.5, "zorder": 1}
_RANGE: style.Look = {"linewidth": 2.6, "alpha": 0.4, "zorder": 1.5, "clip_on": False}


def draw(table: Frame, titles: Mapping[str, str], markers: bool = True) -> Figure:
    return network_panels(table, matching_points(3, table, markers), titles)


def draw_alone(table: Frame, titles: Mapping[str, str]) -> Figure:
    """For a user's network, of which nothing is published."""
    return network_panels(table, no_points(), titles)


def network_panels(table: Frame, published: Frame, titles: Mapping[str, str]) -> Figure:
    """Single runs, with a panel for each network."""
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
        cell.set(xlabel=parts.FRACTION, ylabel=style.GAP)
        cell.set_xlim(0, (shown.step.max() + 1) / first.nodes)  # floor(f·N) stops short of f
        for strategy, run in shown.groupby("strategy", sort=False):
            look = style.look_of(strategy, table.strategy.unique())
            style.curve(cell, run.fraction, run.lambda2, look)
            if "least" in run:
                cell.vlines(run.fraction, run.least, run.greatest, color=look["color"], **_RANGE)
            theirs = published[(published.panel == panel) & (published.strategy == strategy)]
            theirs = theirs[theirs.step <= run.step.max()]
            if strategy == "perturbative" and len(theirs):
                _every_step(cell, run, theirs)
            else:
                parts.published_points(cell, theirs.fraction, theirs, strategy)
        name = parts.network_name(first.network, titles)
        words = f"{name}, $N$ = {first.nodes}, {parts.mean_degree(first.k)}"
        style.title(cell, panel if count > 1 else "", words)
    for cell in axes.flat[count:]:
        cell.set_axis_off()
    parts.footnotes(figure, table, published)
    looks, theirs = parts.strategy_looks(table), parts.published_looks(published.strategy)
    if "perturbative" in theirs:
        figure.set_layout_engine("constrained", hspace=0.08)  # it underrates the strips
        theirs["perturbative"] = _PUBLISHED
    parts.legend_with_published(figure, looks, theirs)
    return figure


def _every_step(cell: Axes, run: Frame, theirs: Frame) -> None:
    """Draw a whole published curve behind ours, and their difference in a strip below."""
    cell.plot(theirs.fraction, theirs.value, **_PUBLISHED)
    ours = run.set_index("step").lambda2[theirs.step].to_numpy()
    percent = 100 * (ours / theirs.value - 1)
    strip = cell.inset_axes((0, -0.34, 1, 0.26), sharex=cell)
    strip.axhline(0, color="#BBBBBB", linewidth=0.5)
    strip.plot(theirs.fraction, percent, color=style.look_of("perturbative")["color"], lw=0.6)
    reach = 1.15 * percent.abs().max() or 1
    lowest = (place := cell.get_subplotspec()) is not None and place.is_last_row()
    strip.set(xlabel=parts.FRACTION if lowest else "", ylabel="Diff. (%)", ylim=(-reach, reach))
    cell.set_xlabel("")
    cell.tick_params(labelbottom=False)
