"""Checks on the comparison itself: how easily a curve agrees, and why some do not."""

from collections.abc import Iterator, Mapping

import numpy as np
import pandas as pd

from spectralgap.models import INFERRED
from spectralgap.paper.agreement import AGREES, judged, our_band, published_curves, same_case
from spectralgap.paper.averaging import SETTING, averaged
from spectralgap.paper.published import published_points
from spectralgap.paper.table_files import Frame

CONSTANT = "constant"
BARE_CONSTANT = "constant within 1%"
_RIVALS = ["figure", "panel", "network", "k", "strategy", "rival", "agreeing", "verdict"]
_SHAPES = ["network", "k", "quantity", "side", "level", "variation", "late_over_early", "peak"]
_DEGREES = ["panel", "quantity", "k", "agreeing", "points", "verdict", "our_end", "published_end"]
_END_POINTS = 3


def rivals_table(tables: Mapping[str, Frame]) -> Frame:
    """Each published λ₂ curve of Figs. 1 to 3, judged against ours for each *other* strategy."""
    return pd.DataFrame(list(_rivals(tables)), columns=_RIVALS)


def _rivals(tables: Mapping[str, Frame]) -> Iterator[dict]:
    for row, points in published_curves():
        if row["figure"] <= 3 and row["quantity"].startswith("lambda2"):
            for rival in tables[f"figure{row['figure']}"].strategy.unique():
                band = our_band(tables, points.assign(strategy=rival))
                if rival != row["strategy"] and band is not None:
                    yield {**row, "rival": rival, **judged(band, points.value.to_numpy())}


def stand_ins(tables: Mapping[str, Frame], by_strategy: Mapping[str, Frame]) -> list[str]:
    """For each published curve that agrees with ours, what else would agree in our curve's place.

    That is our curve for another strategy, from `by_strategy` if that has the figure; or the
    constant 1 with our curve's allowance for chance, or even with none.
    """
    others = {**tables, **by_strategy}
    return ["; ".join(_stand_ins(tables, others, points)) for _, points in published_curves()]


def _stand_ins(
    tables: Mapping[str, Frame], others: Mapping[str, Frame], points: Frame
) -> Iterator[str]:
    first, theirs, band = points.iloc[0], points.value.to_numpy(), our_band(tables, points)
    if band is None or first.strategy == "rewiring" or judged(band, theirs)["verdict"] != AGREES:
        return
    table = others[f"figure{first.figure}"]
    strategies = table.strategy.unique() if first.figure <= 4 else ()
    bands = {
        name: our_band(others, points.assign(strategy=name))
        for name in strategies
        if name != first.strategy and not name.startswith("rewiring")
    }
    if first.figure in (1, 2, 4):  # the curves that are relative to their start
        (ours, low, high), one = band, np.ones_like(theirs)
        bands |= {CONSTANT: (one, 1 + low - ours, 1 + high - ours), BARE_CONSTANT: (one, one, one)}
    for name, other in bands.items():
        if other is not None and judged(other, theirs)["verdict"] == AGREES:
            yield name


def mislabelled_degrees(figure1: Frame) -> Frame:
    """The curves that Figs. 1 (a3) and (a4) give as ⟨k⟩ = 10, against ours at each mean degree."""
    rows = []
    for row, points in published_curves():
        if (row["figure"], row["k"]) == (1, 10) and row["panel"] in ("a3", "a4"):
            theirs = points.value.to_numpy()
            for k in figure1.k[figure1.network == "er"].unique():
                if (band := our_band({"figure1": figure1}, points.assign(k=k))) is not None:
                    ends = {"our_end": band[0][-1], "published_end": theirs[-1]}
                    rows.append(
                        {**row, "k": k, "points": len(theirs), **judged(band, theirs), **ends}
                    )
    return pd.DataFrame(rows, columns=_DEGREES)


def interlacing_table(measured: Frame) -> Frame:
    """The share of steps whose error in Δλ₂ must be 1 or more: a lower bound on the mean error."""
    runs = measured.groupby([*SETTING, "realization"], sort=False, as_index=False).agg(
        share=("overshoots", "mean"), steps=("overshoots", "count")
    )
    table = averaged(runs, SETTING, "share")
    table["steps"] = runs.groupby(SETTING, sort=False).steps.sum().to_numpy()
    theirs = published_points().query("figure == 5 and quantity == 'gap_error'")
    highest = theirs.groupby(SETTING, as_index=False).agg(highest_published=("value", "max"))
    inferred = [
        highest[highest.network == stated].assign(network=model)
        for model, stated in INFERRED.items()
    ]
    highest = pd.concat([highest, *inferred])
    return table.astype({"k": float}).merge(highest, how="left")


def figure5_shapes(tables: Mapping[str, Frame]) -> Frame:
    """The published curves beside our means, at the published steps.

    `level` is a curve's mean; `variation` and `peak` are its deviation and its maximum over that.
    """
    rows = []
    for row, points in published_curves():
        if row["figure"] == 5 and our_band(tables, points) is not None:
            curve = same_case(tables["figure5"], points)
            ours = np.interp(points.step, curve.step, curve["mean"])
            for side, values in ("published", points.value.to_numpy()), ("ours", ours):
                level, trend = (
                    values.mean(),
                    values[-_END_POINTS:].sum() / values[:_END_POINTS].sum(),
                )
                shape = {"variation": values.std(ddof=1) / level, "peak": values.max() / level}
                rows.append(
                    {**row, "side": side, "level": level, "late_over_early": trend, **shape}
                )
    return pd.DataFrame(rows, columns=_SHAPES)
