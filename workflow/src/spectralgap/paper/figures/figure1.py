"""Figure 1: λ₂ and the degrees of small model networks, as nodes are removed."""

from collections.abc import Callable

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from spectralgap.paper.figures import parts
from spectralgap.paper.published import matching_points
from spectralgap.paper.table_files import Frame
from spectralgap.plots import style

_QUANTITIES = {
    "lambda2": style.GAP,
    "lambda2_ratio": f"Relative {style.GAP}",
    "mean_degree_ratio": r"Relative $\langle k\rangle$",
    "degree_std_ratio": "Relative SD of $k$",
}
_BARS_EACH = 2
_BARS_BETWEEN = 0.15, 0.85  # of the run; four strategies' bars then fall between published markers
_BY_DEGREE = ("#0072B2", "-"), ("#882255", (0, (3, 1))), ("#117733", ":"), ("#999933", "-.")


def draw(table: Frame, markers: bool = True) -> Figure:
    return model_grid(table, matching_points(1, table, markers))


def model_grid(
    table: Frame, published: Frame, new_figure: Callable[..., Figure] = Figure
) -> Figure:
    """A row for each model, relative to f = 0 if the table has that."""
    relative = table.quantity.str.endswith("_ratio")
    table = table[relative] if relative.any() else table
    rows = table.network.nunique()
    columns = table.panel.nunique() // rows
    figure, axes = style.grid(rows, columns, 1.4 + 1.25 * rows, even=True, new_figure=new_figure)
    for cell, (panel, shown) in zip(axes.flat, table.groupby("panel"), strict=True):
        first = shown.iloc[0]
        points = published[(published.panel == panel) & (published.step <= shown.step.max())]
        words = parts.model_name(first.network)
        if first.quantity.startswith("lambda2"):
            words += f", {parts.mean_degree(first.k)}"
            _gap_curves(cell, shown, points)
        else:
            _degree_curves(cell, shown, points)
        style.title(cell, panel, words)
        cell.set_ylabel(_QUANTITIES[first.quantity])
        cell.xaxis.set_major_locator(MaxNLocator(5, steps=[1, 2, 5, 10]))
        cell.yaxis.set_major_locator(MaxNLocator(6, steps=[1, 2, 5, 10]))
    for cell in axes[-1]:
        cell.set_xlabel(parts.FRACTION)
    parts.footnotes(figure, table, published)
    theirs = parts.published_looks(published.strategy)
    parts.legend_with_published(figure, parts.strategy_looks(table), theirs)
    return figure


def gap_panel(cell: Axes, shown: Frame, points: Frame) -> None:
    """One panel that stands alone."""
    _gap_curves(cell, shown, points)
    cell.set(xlabel=parts.FRACTION, ylabel=_QUANTITIES[shown.quantity.iloc[0]])
    cell.legend(frameon=False)


def _gap_curves(cell: Axes, shown: Frame, points: Frame) -> None:
    """Bands would hide each other, so each strategy has its interval as bars, at its own steps."""
    strategies = shown.strategy.unique()
    bar_places = np.linspace(*_BARS_BETWEEN, _BARS_EACH * len(strategies))
    for index, (strategy, curve) in enumerate(shown.groupby("strategy", sort=False)):
        look = style.look_of(strategy, strategies)
        cell.plot(curve.fraction, curve["mean"], **look, label=style.as_label(strategy))
        rows = np.rint(bar_places[index :: len(strategies)] * (len(curve) - 1)).astype(int)
        bars = curve.iloc[rows]
        cell.vlines(bars.fraction, bars.low, bars.high, color=look["color"], linewidth=0.7)
        theirs = points[points.strategy == strategy]
        parts.published_points(cell, theirs.fraction, theirs, strategy)


def _degree_curves(cell: Axes, shown: Frame, points: Frame) -> None:
    for index, (k, curve) in enumerate(shown.groupby("k")):
        colour, dashes = _BY_DEGREE[index % len(_BY_DEGREE)]
        look = {"color": colour, "linestyle": dashes, "label": parts.mean_degree(k), "zorder": 3}
        parts.band(cell, curve.fraction, curve, look)
        theirs = points[points.k == k]
        parts.published_points(cell, theirs.fraction, theirs, "perturbative", colour)
    cell.legend(fontsize=7, handlelength=1.3, borderpad=0, labelspacing=0.1, handletextpad=0.3)
