"""Fig. 5 and its kin: measures of Eq. 3 along a run, for each model."""

import math
from typing import Any, NamedTuple

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import LogFormatter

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
_MEAN: style.Look = {"linestyle": "none", "marker": ".", "markersize": 2.2, "markeredgewidth": 0}
_FEW_POINTS = 20


class _Decimals(LogFormatter):
    def __call__(self, x: float, pos: int | None = None) -> str:
        return super().__call__(x, pos) and f"{x:g}"


def measurement_panels(material: style.Material) -> Figure:
    """Means are too heavy-tailed to join by lines, so they are dots, and the medians lines."""
    table, published, _ = material
    rows = table.quantity.nunique()
    figure, axes = style.grid(rows, table.panel.nunique() // rows, 0.6 + 2.2 * rows)
    first_cells: dict[str, Axes] = {}
    mean = _MEAN if table.step.nunique() > _FEW_POINTS else {**_MEAN, "markersize": 6}
    for cell, (panel, shown) in zip(axes.flat, table.groupby("panel"), strict=True):
        points = published[(published.panel == panel) & (published.step <= shown.step.max())]
        for model, curve in shown.groupby("network", sort=False):
            look, theirs = style.look_of(model), points[points.network == model]
            cell.plot(curve.fraction, curve["mean"], color=look["color"], alpha=0.7, **mean)
            cell.plot(curve.fraction, curve["median"], **look)
            style.published(cell, theirs.fraction, theirs, model)
        quantity = shown.quantity.iloc[0]
        first = first_cells.setdefault(_SAME_AXIS.get(quantity, quantity), cell)
        if first is not cell:
            cell.sharey(first)
        _finish(cell, _MEASURES[quantity])
        style.title(cell, panel, _degrees(shown))
    looks = {style.model_name(model): style.look_of(model) for model in table.network.unique()}
    looks["our median"] = {"color": "black"}
    looks["our mean"] = {"color": "black", **_MEAN, "markersize": 6}
    style.legend(figure, looks)
    style.footnotes(figure, material)
    return figure


def _finish(axes: Axes, measure: _Measure) -> None:
    if measure.reference is not None:
        axes.axhline(measure.reference, color="#888888", linewidth=0.8, dashes=(6, 3), zorder=0)
    axes.set(xlabel=style.FRACTION, ylabel=measure.label, yscale=measure.scale)
    if measure.scale == "log":  # exponents would be too small to print
        axes.yaxis.set(major_formatter=_Decimals(), minor_formatter=_Decimals())
    axes.set_xlim(0, math.ceil(round(20 * axes.dataLim.xmax, 6)) / 20)


def _degrees(shown: Any) -> str:
    by_model = shown.groupby("network", sort=False).k.first()
    usual = by_model.mode().iloc[0]
    others = [f"{style.model_name(model)}: {k:g}" for model, k in by_model.items() if k != usual]
    return style.mean_degree(usual) + (f" ({', '.join(others)})" if others else "")
