"""Figure 5: the errors of Eq. 3 along a run, for each model. Two supplements share its form."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import LogFormatter

from spectralgap.paper.averaging import SETTING, averaged
from spectralgap.paper.figures import parts
from spectralgap.paper.published import matching_points
from spectralgap.paper.table_files import Frame
from spectralgap.paper.tables import (
    degree_number,
    labelled,
    letter,
    read_measurements,
)
from spectralgap.plots import style

POOLED_STEPS = 10
"""Into so many parts the supplements pool a run: Figure 1 has too few networks for single steps."""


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


def tabulate(paths: Sequence[str]) -> dict[str, Frame]:
    return measurement_tables(paths, ["vector_error", "gap_error"])


def draw(table: Frame, markers: bool = True) -> Figure:
    return measurement_panels(table, matching_points(5, table, markers), _MEAN_LINE, _PALE_MEDIAN)


def measurement_tables(
    paths: Sequence[str], quantities: Sequence[str], bins: int | None = None
) -> dict[str, Frame]:
    """Statistics over the networks at each step, and over the steps of each run.

    Panels go by quantity, then by mean degree. `undefined` counts the ratios with a zero
    denominator, which no statistic includes. With `bins`, the steps are pooled into so many
    parts, each named by its last step and placed at its middle.
    """
    measured = read_measurements(paths)
    if bins is not None:
        pools = measured.groupby((measured.step - 1) * bins // measured.step.max())
        measured = measured.assign(
            step=pools.step.transform("max"), fraction=pools.fraction.transform("mean")
        )
    by_step, by_run, panels = [], [], 0
    for quantity in quantities:
        undefined = measured[quantity].isna().astype(int)
        if quantity == "vector_error":
            undefined += measured.zero_entries.astype(int)
        values = measured.assign(value=measured[quantity], undefined=undefined)
        point = [*SETTING, "step", "fraction"]
        groups = values.groupby(point, sort=False)
        means = values.groupby([*point, "realization"], sort=False).value.mean().reset_index()
        table = averaged(means, point, "value").assign(
            lower_quartile=groups.value.quantile(0.25).to_numpy(),
            median=groups.value.median().to_numpy(),
            upper_quartile=groups.value.quantile(0.75).to_numpy(),
            undefined=groups.undefined.sum().to_numpy(),
        )
        column = degree_number(table)
        by_step.append(labelled(table, quantity, (panels + column - 1).map(letter)))
        panels += column.max()
        runs = values.groupby([*SETTING, "realization"], sort=False).agg(
            steps=("step", "max"),
            mean=("value", "mean"),
            median=("value", "median"),
            undefined=("undefined", "sum"),
        )
        by_run.append(runs.reset_index().assign(quantity=quantity))
    return {
        "figure": pd.concat(by_step, ignore_index=True),
        "runs": pd.concat(by_run, ignore_index=True),
    }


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
