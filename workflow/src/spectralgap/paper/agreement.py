"""Compare each published curve with ours, point by point."""

import math
from collections.abc import Iterator, Mapping, Sequence

import numpy as np
import pandas as pd

from spectralgap.models import INFERRED
from spectralgap.paper.published import CASE, published_points
from spectralgap.paper.published_sizes import DESIGNS
from spectralgap.paper.table_files import Frame
from spectralgap.support.arrays import Floats

READING_ERROR = 0.01  # of the published value
AGREEING_SHARE = 0.8
AGREES = "agrees"
DIFFERS = "differs"
NOT_JUDGED = "not judged"
NOT_TESTED = "not tested"

_NEAR_STEP = 1 / 1000  # of N: how far a published step may lie from one that we recorded

RULE = """\
Both sides are means over independent networks, so a point *agrees* if the two differ by at most
t·s·√(2/n) plus 1% of the published value, where s is the spread of our n realizations and t is
Student's 97.5% point. In Fig. 3 both sides have the same network and differ only in ties, so a
point agrees if it lies within 1% of the range of our runs over several seeds. A curve agrees if 80%
of its points do. Fig. 4a has one unknown network on each side, and is not judged. The *typical
ratio* is the median of our values over the published ones."""

Band = tuple[Floats, Floats, Floats]
"""Our value at each published step, and the least and the greatest that chance explains."""


def published_curves() -> Iterator[tuple[dict, Frame]]:
    """Each curve's case, and its points."""
    keys = ["figure", "panel", *CASE]
    for key, points in published_points().groupby(keys, sort=False, dropna=False):
        yield dict(zip(keys, key, strict=True)), points


def agreement_table(tables: Mapping[str, Frame]) -> Frame:
    """`tables` has each figure's own."""
    rows = []
    for case, points in published_curves():
        result = {"agreeing": None, "typical_ratio": None, "verdict": NOT_TESTED}
        if (band := our_band(tables, points)) is not None:
            result = judged(band, points.value.to_numpy())
            if case["strategy"] == "rewiring":
                result |= {"agreeing": None, "verdict": NOT_JUDGED}
        rows.append({**case, "points": len(points), **result})
    return pd.DataFrame(rows)


def judged(band: Band, theirs: Floats) -> dict:
    ours, low, high = band
    margin = READING_ERROR * theirs
    agreeing = int(((low - margin <= theirs) & (theirs <= high + margin)).sum())
    verdict = AGREES if agreeing / len(theirs) >= AGREEING_SHARE else DIFFERS
    return {"agreeing": agreeing, "typical_ratio": np.median(ours / theirs), "verdict": verdict}


def same_case(table: Frame, points: Frame) -> Frame:
    """This runs a thousand times, so only the places of the rows are narrowed, not the table."""
    rows = np.arange(len(table))
    for column in CASE:
        if column in table and pd.notna(value := points[column].iloc[0]):
            rows = rows[np.asarray(table[column].array[rows] == value, bool)]
    return table.iloc[rows]


def our_band(tables: Mapping[str, Frame], points: Frame) -> Band | None:
    """Our mean and spread; None unless we have all steps, with the paper's number of networks."""
    first, steps = points.iloc[0], points.step.to_numpy()
    figure = f"figure{first.figure}"
    curve = same_case(tables[figure], points)
    if curve.empty:
        return None
    if first.strategy == "rewiring":  # λ₂ stays where the last move left it
        ours = np.interp(steps, curve.step, curve["mean"])
        return ours, ours, ours
    if np.abs(steps[:, None] - curve.step.to_numpy()).min(axis=1).max() > _NEAR_STEP * first.nodes:
        return None
    if figure == "figure3":
        low, high = (
            np.interp(steps, curve.step, curve[end].fillna(curve.lambda2))
            for end in ("least", "greatest")
        )
        return np.interp(steps, curve.step, curve.lambda2), low, high
    if curve.realizations.max() < DESIGNS[figure].realizations:
        return None
    ours, high = (np.interp(steps, curve.step, curve[column]) for column in ("mean", "high"))
    reach = math.sqrt(2) * (high - ours)  # our own interval is ± t·s/√n
    return ours, ours - reach, ours + reach


def _count(curves: Frame) -> str:
    counted = curves[curves.verdict.isin([AGREES, DIFFERS])]
    return f"{(counted.verdict == AGREES).sum()} of {len(counted)}" if len(counted) else ""


def groups(table: Frame) -> Iterator[tuple[str, Frame]]:
    models = table[table.figure <= 2]
    apart = [*INFERRED.values(), *INFERRED]
    yield "Figs. 1 and 2: ER, BA, HK, Goh", models[~models.network.isin(apart)]
    yield "Figs. 1 and 2: WS, against `ws`", models[models.network == "ws"]
    yield "Figs. 1 and 2: WS, against `ws-plotted`", models[models.network == "ws-plotted"]
    for figure in 3, 4, 5:
        yield f"Fig. {figure}", table[table.figure == figure]


def has_stand_in(curves: Frame) -> pd.Series:
    return curves.stand_ins.fillna("") != ""


def headline(table: Frame) -> str:
    stated = table[~table.network.isin(INFERRED)]
    if not _count(stated):
        return "No published curve is compared, as this config has none of the paper's cases."
    text = f"{_count(stated)} published curves agree with ours, as the paper's text defines them."
    if weightless := has_stand_in(stated).sum():
        text += (
            f" But {weightless} of these are weak evidence, because the test would also have "
            "accepted a wrong curve: ours for another strategy, or a flat line."
        )
    as_text, as_plotted = (_count(curves) for _, curves in list(groups(table))[1:3])
    if as_text and as_plotted:
        text += (
            f" Of the WS curves in Figs. 1 and 2, {as_text} agree with the text's model (`ws`), "
            f"and {as_plotted} with one inferred from the plots (`ws-plotted`)."
        )
    return text


def summary_lines(table: Frame) -> list[str]:
    """A Markdown table by group of curves."""
    lines = ["| Curves | Agree | Typical ratio |", "|---|---|---|"]
    for name, curves in groups(table):
        ratios = curves.typical_ratio[curves.verdict != NOT_JUDGED].dropna()
        spread = f"{ratios.min():.3g} to {ratios.max():.3g}" if len(ratios) else ""
        lines.append(f"| {name} | {_count(curves) or NOT_TESTED} | {spread} |")
    return lines


def differing_lines(table: Frame) -> Sequence[str]:
    """A Markdown table of the curves that differ, if any do."""
    lines = [
        f"| {row.figure} ({row.panel}) | {row.network}"
        + ("" if pd.isna(row.k) else f", ⟨k⟩ = {row.k:g}")
        + f" | {row.strategy}, {row.quantity} | {row.agreeing:g} of {row.points} "
        f"| {row.typical_ratio:.3g} |"
        for row in table[table.verdict == DIFFERS].itertuples()
    ]
    head = "| Figure | Network | Curve that differs | Points that agree | Typical ratio |"
    return [head, "|---|---|---|---|---|", *lines] if lines else []
