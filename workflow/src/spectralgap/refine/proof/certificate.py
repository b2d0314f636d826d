"""The lowest level that no set of the budget's size is proved to reach.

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
from spectralgap.refine.search import Search
from spectralgap.support.ties import TIE

ABOVE = 1 + 2 * TIE
_BISECTIONS = 16
_FIRST_SHARE = 0.4  # of the work, for a try at the best set itself
_GROWTH = 3  # each lower level should take this many times the work of the last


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
        prover, bound, direct = self._prover, self.bound, self._attempt()
        if bound <= self._lowest() or self._finishes(direct, 0.0, _FIRST_SHARE * prover.whole):
            self.bound = 0.0
            return
        step, last = math.log(bound / self._lowest()) / 4, 0.0
        while bound > self._lowest() and prover.left > 1.2 * last and step > TIE:
            level, before = bound * math.exp(-step), prover.left
            attempt = self._attempt()
            if level <= self._lowest():
                level, attempt, direct = self._lowest(), direct, attempt
            work = max(3 * _GROWTH * last, prover.whole / 30)
            while not self._finishes(attempt, level, min(work, 0.7 * prover.left + 1)):
                if prover.left <= 0:
                    return
                level = math.sqrt(level * bound)  # what is excluded so far stays so
            spent = before - prover.left
            growth = max(spent / max(last, prover.whole / 1000), 1.01)
            aim = max(min(_GROWTH, 0.6 * prover.left / spent), 1.01)
            step = math.log(bound / level) * min(math.log(aim) / math.log(growth), 2)
            self.bound = bound = level
            last = spent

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
            self._search.progress.work += 100_000 + 150 * graph.size + 40 * len(graph.indices)
