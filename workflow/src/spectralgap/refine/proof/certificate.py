"""Find the lowest level for which it is proved that no set of the budget's size reaches it.

The bound starts at Fiedler's (1973), λ₂ ≤ n/(n − 1) · the least strength. It is lowered without
branching, and then a share of the work goes into excluding all that beats the best set. If that
does not finish, the rest excludes ever lower levels, each of which takes longer than the last.
"""

import math
from typing import NamedTuple

import numpy as np

from spectralgap.graph.sparse import Graph
from spectralgap.refine.proof.attempt import Attempt, Prover
from spectralgap.refine.proof.inequalities import best_pick, degree_bound
from spectralgap.refine.proof.mixing import Game, Question
from spectralgap.refine.proof.pace import FIRST_SHARE, Pace
from spectralgap.refine.search import Search
from spectralgap.support.ties import TIE

ABOVE = 1 + 2 * TIE
_BISECTIONS = 16


class Certificate(NamedTuple):
    upper_bound: float
    optimal: bool


def certify(search: Search, work: float) -> Certificate:
    """Bound λ₂ over all sets as large as the search's best, which is improved where that can be."""
    bound = 0.0
    if not search.best.all():
        descent = _Descent(Prover(search, work))
        with search.progress.breakable():
            descent.run()
        bound = descent.bound
    lowest = search.best_gap * ABOVE
    return Certificate(max(bound, lowest), bool(bound <= lowest))


class _Descent:
    def __init__(self, prover: Prover) -> None:
        self._prover, self._search = prover, prover.search
        self._count = int((~self._search.best).sum())
        self.bound = degree_bound(self._search.graph, self._search.problem.protected, self._count)
        """The lowest level that is excluded so far."""

    def _lowest(self) -> float:
        return self._search.best_gap * ABOVE

    def _attempt(self) -> Attempt:
        return Attempt(self._prover, range(self._count, self._count + 1), self._judge)

    def _judge(self, rest: Graph) -> None:
        search = self._search
        search.offer(search.graph.marks(rest), search.solver.gap(rest, search.best_gap))

    def _finishes(self, attempt: Attempt, level: float, work: float) -> bool:
        allowed = self._prover.allowance(work)
        while not attempt.finished and allowed():
            attempt.advance(max(level, self._lowest()))
        return attempt.finished

    def run(self) -> None:
        self._bisect_without_branching()
        at_the_best = self._attempt()
        first_work = FIRST_SHARE * self._prover.whole
        if self.bound <= self._lowest() or self._finishes(at_the_best, 0.0, first_work):
            self.bound = 0.0
        else:
            self._exclude_ever_lower_levels(at_the_best)

    def _exclude_ever_lower_levels(self, at_the_best: Attempt) -> None:
        """If they come down to the best set, the first try at that is taken up again."""
        pace = Pace(self._prover, self.bound, self._lowest())
        while self.bound > self._lowest() and pace.allows_a_level():
            level, attempt = pace.level_below(self.bound), self._attempt()
            if level <= self._lowest():
                level, attempt, at_the_best = self._lowest(), at_the_best, attempt
            while not self._finishes(attempt, level, pace.work_for_a_try()):
                if self._prover.left <= 0:
                    return
                level = math.sqrt(level * self.bound)  # what is excluded so far stays so
            pace.learn(self.bound, level)
            self.bound = level

    def _bisect_without_branching(self) -> None:
        """Lower the bound by bisection, with the Fiedler vector of the intact network alone."""
        graph, free, count = self._search.graph, ~self._search.problem.protected, self._count
        low, high = self._search.best_gap, self.bound
        vector, no_witness = self._prover.modes[:, :1].copy(), np.full(graph.size, -1)
        for _ in range(_BISECTIONS):
            level = math.sqrt(low * high)
            game = Game(
                Question(graph, level, count, graph.size - count), vector, np.zeros(graph.size)
            )
            excluded = best_pick(*game.gains(free), free, no_witness, count, 0).surplus < 0
            low, high = (low, level) if excluded else (level, high)
            self.bound = high
            self._search.progress.work += _work_of_a_game(graph)


def _work_of_a_game(graph: Graph) -> int:
    """In about nanoseconds."""
    return 100_000 + 150 * graph.size + 40 * len(graph.indices)
