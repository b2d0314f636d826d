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

    If `error_bounds` is given, each merit may be off by so much, and `refined()` is exact.
    """

    merits: Floats
    tolerance: float = 0.0
    exact: Callable[[int, float], float] | None = None
    error_bounds: Floats | None = None
    refined: Callable[[], "Ranking"] | None = None


def choose(ranking: Ranking, allowed: Mask, tie_breakers: Floats) -> int:
    """Of the allowed candidates tied for the best merit, the one with the lowest tie breaker."""
    bounds = np.where(allowed, ranking.merits, -np.inf)
    if ranking.error_bounds is not None and ranking.refined is not None:
        leader = int(bounds.argmax())
        reach = bounds[leader] - ranking.error_bounds[leader] - 2 * ranking.tolerance
        alone = np.count_nonzero(bounds + ranking.error_bounds >= reach) == 1
        return leader if alone else choose(ranking.refined(), allowed, tie_breakers)
    if ranking.exact is None:
        tied = np.flatnonzero(allowed & (bounds >= bounds.max() - ranking.tolerance))
        return int(tied[tie_breakers[tied].argmin()])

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
        for candidate in order[np.argsort(tie_breakers[order])].tolist()
        if (known[candidate] if candidate in known else ranking.exact(candidate, floor)) >= floor
    )
