"""Prove how high λ₂ can be at most: by vectors on any network, and by branching on a small one.

A short try at branching comes first, as it often ends at once. Vectors then give a bound, and the
rest of the work bisects between the best λ₂ and that bound. `bound` and `branching` have the
inequalities.
"""

import math

from spectralgap.links.proof import bound, branching, relaxation
from spectralgap.links.state import ABOVE, Search

PARTS = 100
"""Of the progress."""

# In about nanoseconds.
_WORK = 2e10  # for each unit of effort
_LEAST_WORK = 3e7
# Shares of that work, for branching.
_FIRST_TRY = 0.01
_AT_THE_BEST = 0.5  # the rest goes into higher levels
_AT_A_TARGET = 0.25  # for each total that is tried

_ALL_BUT_PROVED = 1 + 1e-4  # no bound by vectors comes closer to the best set than this
_BISECTIONS = 6  # of the level, if the best set is not proved best


def certify(search: Search) -> None:
    """Lower the search's `upper_bound` as far as the effort allows."""
    work = _LEAST_WORK + _WORK * search.problem.effort
    try_branching(search, _FIRST_TRY * work)
    if search.upper_bound > search.best_gap * _ALL_BUT_PROVED:
        bound_without_branching(search, search.best_gap * ABOVE)
    try_branching(search, _AT_THE_BEST * work)
    unproved = search.best_gap
    for _ in range(_BISECTIONS):
        if search.is_proved or search.progress.step(PARTS // _BISECTIONS):
            return
        level = math.sqrt(max(unproved, search.best_gap) * search.upper_bound)
        if not try_branching(search, (1 - _AT_THE_BEST) * work / _BISECTIONS, level):
            unproved = level


def is_out_of_reach(search: Search, level: float) -> bool:
    """Whether it is proved that no set reaches the level. One that does may become the best."""
    work = _LEAST_WORK + _WORK * search.problem.effort
    if not search.most_links or search.best_gap >= level:
        return search.best_gap < level
    if try_branching(search, _FIRST_TRY * work, level):
        return True
    if search.best_gap < level:
        bound_without_branching(search, level)
    if search.upper_bound < level or search.best_gap >= level:
        return search.best_gap < level
    return try_branching(search, _AT_A_TARGET * work, level)


def try_branching(search: Search, work: float, level: float | None = None) -> bool:
    """Returns whether the level is out of reach. By default it is just above the best set's."""
    if search.is_proved and level is None:
        return True
    if branching.applies(search, level or search.best_gap):
        with search.progress.breakable(work):
            if branching.excludes(search, level):
                search.bound_by(level or search.best_gap)
                return True
    return False


def bound_without_branching(search: Search, enough: float) -> None:
    """Lower the search's bound by weak nodes and by vectors, until it is below `enough`."""
    search.bound_by(bound.by_weak_nodes(search.candidates, search.most_links))
    with search.progress.breakable():
        for vectors in relaxation.bounding_vectors(search):
            search.bound_by(bound.by_vectors(search.candidates, vectors, search.allowance))
            if search.upper_bound < enough or search.progress.step(0):
                break
