"""Figure 5: the errors of Eq. 3 along a run, for each model. Two supplements share its form."""

import math
from typing import NamedTuple

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import LogFormatter

from spectralgap.paper.figures import parts
from spectralgap.paper.published import matching_points
from spectralgap.paper.table_files import Frame
from spectralgap.plots import style


class _Measure(NamedTuple):
    label: str
    scale: str
    reference: float | None = None


_MEASURES = {
    "vector_error": _Measure(r"Relative error in $\delta u$", "log", 1),
    "gap_error": _Measure(r"Relative error in $\Delta\lambda_2$", "log", 1),
    "largest_error": _Measure(r"Relative error in $\Delta\lambda_N$", "log", 1),
    "eigenratio": _Measure("$R$ / initial $R$, first-order choice", "log", 1),
    "optimal_eigenratio": _Measure("$R$ / initial $R$, exact choice", "log", 1),
    "rank": _Measure("True rank of the choice", "log"),
    "loss": _Measure(r"Share of $\lambda_2$ lost against the best", "linear"),
    "error_of_gap": _Measure(r"(Estimated $-$ true $\lambda_2$) / $\lambda_2$", "log"),
}
_SAME_AXIS = {"optimal_eigenratio": "eigenratio"}
_MEAN_DOTS: style.Look = {"linestyle": "none", "marker": ".", "markersize": 6, "markeredgewidth": 0}
_MEAN_LINE: style.Look = {"linestyle": "-", "linewidth": 0.75, "zorder": 5}
_PALE_MEDIAN: style.Look = {"linestyle": "-", "linewidth": 2.2, "alpha": 0.35}


class _Decimals(LogFormatter):
    def __call__(self, x: float, pos: int | None = None) -> str:
        return super().__call__(x, pos) and f"{x:g}"


def draw(table: Frame, markers: bool = True) -> Figure:
    return measurement_panels(table, matching_points(5, table, markers), _MEAN_LINE, _PALE_MEDIAN)


def measurement_panels(
    table: Frame,
    published: Frame,
    mean: style.Look = _MEAN_DOTS,
    median: style.Look | None = None,
) -> Figure:
    """`mean` and `median` change a model's own look, for each of its two curves."""
    rows, models = table.quantity.nunique(), table.network.unique()
    figure, axes = style.grid(rows, table.panel.nunique() // rows, 0.6 + 2.2 * rows)
    first_cells: dict[str, Axes] = {}
    median = median or {}
    for cell, (panel, shown) in zip(axes.flat, table.groupby("panel"), strict=True):
        points = published[(published.panel == panel) & (published.step <= shown.step.max())]
        for model, curve in shown.groupby("network", sort=False):
            look, theirs = parts.model_look(model, models), points[points.network == model]
            cell.plot(curve.fraction, curve["mean"], **look | mean)
            cell.plot(curve.fraction, curve["median"], **look | median)
            parts.published_points(cell, theirs.fraction, theirs, model)
        quantity = shown.quantity.iloc[0]
        first = first_cells.setdefault(_SAME_AXIS.get(quantity, quantity), cell)
        if first is not cell:
            cell.sharey(first)
        _finish(cell, _MEASURES[quantity])
        style.title(cell, panel, _degrees(shown))
    key: style.Look = {"linestyle": "-", "linewidth": 1.4} if median else {}
    looks = {parts.model_name(model): parts.model_look(model, models) | key for model in models}
    looks["our mean"] = {"color": "black", **mean}
    looks["our median"] = {"color": "black", **median}
    parts.legend_with_published(figure, looks, parts.published_looks(published.network), columns=7)
    parts.footnotes(figure, table, published)
    return figure


def _finish(axes: Axes, measure: _Measure) -> None:
    if measure.reference is not None:
        axes.axhline(measure.reference, color="#888888", linewidth=0.8, dashes=(6, 3), zorder=0)
    axes.set(xlabel=parts.FRACTION, ylabel=measure.label, yscale=measure.scale)
    if measure.scale == "log":  # exponents would be too small to print
        axes.yaxis.set(major_formatter=_Decimals(), minor_formatter=_Decimals())
    axes.set_xlim(0, math.ceil(round(20 * axes.dataLim.xmax, 6)) / 20)


def _degrees(shown: Frame) -> str:
    by_model = shown.groupby("network", sort=False).k.first()
    usual = by_model.mode().iloc[0]
    others = [f"{parts.model_name(model)}: {k:g}" for model, k in by_model.items() if k != usual]
    return parts.mean_degree(usual) + (f" ({', '.join(others)})" if others else "")
