"""One depth-first pass through the branches, and the work that all passes share.

A pass starts from the branch of all sets, and puts each branch's children in its place. If none is
left, no set reaches the level: that is branch and bound (Land and Doig, 1960).
"""

from collections.abc import Callable
from functools import cached_property

import numpy as np

from spectralgap.graph.sparse import Graph
from spectralgap.refine.proof.branch import Branch
from spectralgap.refine.proof.branching import Brancher
from spectralgap.refine.search import Search
from spectralgap.spectrum import Accuracy
from spectralgap.support.arrays import Floats
from spectralgap.support.simd import BLOCK_WIDTH

PARTS = 100
"""A proof reports so many steps of progress."""


class Prover:
    """The problem, and the work that is allowed for it."""

    def __init__(self, search: Search, work: float) -> None:
        self.search, self._progress, self.whole = search, search.progress, work
        self._end, self._parts_left = search.progress.work + self.whole, PARTS

    @property
    def left(self) -> float:
        return self._end - self._progress.work if self._parts_left else 0.0

    @cached_property
    def modes(self) -> Floats:
        """The Fiedler vector of the intact network, and what else its solve gives."""
        pair = self.search.solver.fiedler(self.search.graph, BLOCK_WIDTH, accuracy=Accuracy.VALUE)
        others = [] if pair.modes is None else [pair.modes[:, 1:BLOCK_WIDTH]]
        return np.column_stack([pair.vector, *others])

    def spend(self, work: float) -> None:
        self._progress.work += work
        while self._parts_left > PARTS * max(self.left / self.whole, 0):
            self._parts_left = 0 if self._progress.step() else self._parts_left - 1

    def allowance(self, work: float) -> Callable[[], bool]:
        """Tells whether some of this work, from now on, is still left."""
        floor = max(self.left - work, 0)
        return lambda: self.left > floor


class Attempt:
    """Excludes each set with one of these `counts`, or hands what it leaves to `judge`."""

    def __init__(self, prover: Prover, counts: range, judge: Callable[[Graph], None]) -> None:
        search, self._prover = prover.search, prover
        self._brancher = Brancher(search.graph, counts, search.rng, judge)
        self._open = [Branch.root(search.problem.protected, counts[-1], prover.modes)]

    @property
    def finished(self) -> bool:
        return not self._open

    def advance(self, level: float) -> None:
        """Deal with one branch. The level may rise from call to call, but never fall."""
        before = self._brancher.work
        self._open += self._brancher.children(self._open.pop(), level)
        self._prover.spend(self._brancher.work - before)
