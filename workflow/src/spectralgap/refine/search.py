"""What the search methods share: the problem, and the best set so far."""

from dataclasses import dataclass

import numpy as np

from spectralgap.graph.sparse import Graph
from spectralgap.spectrum import Solver
from spectralgap.support.arrays import Mask
from spectralgap.support.ties import TIE


@dataclass(eq=False)
class Search:
    graph: Graph
    protected: Mask
    solver: Solver
    rng: np.random.Generator
    best: Mask
    """The kept nodes."""
    best_gap: float

    def offer(self, kept: Mask, gap: float) -> None:
        if gap > self.best_gap * (1 + TIE):
            self.best, self.best_gap = kept, gap
