"""A count below which no set reaches a target."""

import math
from typing import NamedTuple

from spectralgap.graph.sparse import Graph
from spectralgap.refine.proof.attempt import Attempt, Prover
from spectralgap.refine.search import Search
from spectralgap.removal.step_record import reaches
from spectralgap.support.ties import TIE

_RANGE_SHARE = 0.03  # of the work, for a try at several counts at once


class Certificate(NamedTuple):
    fewest: int
    optimal: bool


def certify(search: Search, work: float) -> Certificate:
    """Exclude counts within the budget. A smaller set that reaches the target becomes the best.

    λ₂ is not monotone in the count, so every count is excluded, from 0 upward: several at once
    for as long as that is cheap.
    """
    most, target = search.problem.count, search.problem.target
    assert target is not None
    prover, level = Prover(search, work), target * (1 - 2 * TIE)

    def needed() -> int:
        return int((~search.best).sum()) if reaches(search.best_gap, target) else most + 1

    def judge(rest: Graph) -> None:
        if reaches(gap := search.solver.gap(rest, level), target):
            search.best, search.best_gap = search.graph.marks(rest), gap

    low, step, growing = 0, 1, True
    with search.progress.breakable():
        while low < needed() and prover.left > 0:
            counts = range(low, min(low + step, needed()))
            work = _RANGE_SHARE * prover.whole if len(counts) > 1 else math.inf
            attempt, allowed = Attempt(prover, counts, judge), prover.allowance(work)
            while not attempt.finished and allowed() and counts.stop <= needed():
                attempt.advance(level)
            if attempt.finished and counts.stop <= needed():
                low, step = counts.stop, step * (2 if growing else 1)
            else:
                step, growing = max(len(counts) // 2, 1), False
    return Certificate(low, low == needed() <= most)
