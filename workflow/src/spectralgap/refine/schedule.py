"""Which search methods run, and for how long. The work follows from the sizes, never the clock.

Exchanges need only sparse solves, and so serve at any size. A walk makes far more moves in the same
time, but each round costs (kept nodes)³, so it follows them only on a small network.
"""

import math
from collections.abc import Callable, Iterator
from functools import partial

from spectralgap.refine import walk
from spectralgap.refine.exchanges import exchange
from spectralgap.refine.search import Search
from spectralgap.removal.step_record import reaches

Phase = tuple[Callable[[Search, int], Iterator[None]], int]

_SLACKS = 1.3, 0.9, 0.5  # networks differ in the temperature that suits them
_LARGEST_EXCHANGED = 100_000  # beyond it, a few exchanges cost minutes and gain nothing
_TINY_SIZE = 40
_TINY_SLACKS = (8.0, 4.0, 2.0) * 4


def phases(kept: int, effort: float) -> list[Phase]:
    """Each method with its number of rounds."""

    def rounds(usual: float) -> int:
        return math.ceil(effort * usual)

    if kept > _LARGEST_EXCHANGED:
        return []
    if kept > walk.LARGEST_SIZE:
        return [(exchange, rounds(min(max(30, 400_000 / kept), 1_000_000 / kept)))]
    tiny = kept <= _TINY_SIZE
    length = 60 if tiny else 300 * min(1, (150 / kept) ** 1.5)
    slacks = _TINY_SLACKS if tiny else _SLACKS
    walks = [(partial(walk.walk, first_slack=slack), rounds(length)) for slack in slacks]
    return [(exchange, rounds(100)), *walks]


def improve(search: Search, work: float = math.inf) -> Search:
    """Search until the target is reached, the `work` is used, or the caller wants an end."""
    problem, progress, kept = search.problem, search.progress, search.best
    hopeless = kept.all() or not (kept & ~problem.protected).any()
    if hopeless or not work > 0 or progress.stopped or reaches(search.best_gap, problem.target):
        return search
    with progress.breakable(work):
        planned = phases(int(kept.sum()), problem.effort)
        for _ in (_ for method, rounds in planned for _ in method(search, rounds)):
            if progress.step() or reaches(search.best_gap, problem.target):
                break
    return search
