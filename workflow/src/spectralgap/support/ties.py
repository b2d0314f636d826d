"""Pick a best candidate, so that the seed decides ties and rounding never does."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from spectralgap.support.arrays import Floats, Mask

TIE = 1e-9
"""The relative distance within which two λ₂, strengths or betweennesses are tied."""


@dataclass(frozen=True)
class Ranking:
    """A merit for each candidate; higher is better, and merits within `tolerance` are tied.

    If `exact` is given, `merits` are only upper bounds. `exact(candidate, floor)` is the true
    merit, or any value below `floor` if the merit is below it.

    If `doubts` is given, each merit may be off by so much, and `sharper()` ranks without doubt.
    """

    merits: Floats
    tolerance: float = 0.0
    exact: Callable[[int, float], float] | None = None
    doubts: Floats | None = None
    sharper: Callable[[], "Ranking"] | None = None


def choose(ranking: Ranking, allowed: Mask, lots: Floats) -> int:
    """Of the allowed candidates tied for the best merit, the one with the lowest lot."""
    bounds = np.where(allowed, ranking.merits, -np.inf)
    if ranking.doubts is not None and ranking.sharper is not None:
        leader = int(bounds.argmax())
        reach = bounds[leader] - ranking.doubts[leader] - 2 * ranking.tolerance
        alone = np.count_nonzero(bounds + ranking.doubts >= reach) == 1
        return leader if alone else choose(ranking.sharper(), allowed, lots)
    if ranking.exact is None:
        tied = np.flatnonzero(allowed & (bounds >= bounds.max() - ranking.tolerance))
        return int(tied[lots[tied].argmin()])

    # Branch and bound. The best merit is needed only to a fraction of the tolerance, so a large
    # tie costs two evaluations and not one for each member.
    best, open_ = -np.inf, bounds.copy()
    known: dict[int, float] = {}
    while open_[candidate := int(open_.argmax())] > best + ranking.tolerance / 100:
        known[candidate] = ranking.exact(candidate, best - ranking.tolerance)
        best, open_[candidate] = max(best, known[candidate]), -np.inf
    floor = best - ranking.tolerance
    contenders = bounds >= floor
    contenders[list(known)] = True
    order = np.flatnonzero(contenders)
    return next(
        candidate
        for candidate in order[np.argsort(lots[order])].tolist()
        if (known[candidate] if candidate in known else ranking.exact(candidate, floor)) >= floor
    )
