"""What the search methods share: the best set so far."""

from spectralgap.problem import Problem
from spectralgap.support.arrays import Mask
from spectralgap.support.progress import Progress
from spectralgap.support.ties import TIE


class Search:
    def __init__(self, problem: Problem, progress: Progress, kept: Mask, gap: float) -> None:
        self.problem, self.graph, self.progress = problem, problem.graph, progress
        self.solver, self.rng = problem.solver(progress), problem.stream("refine")
        self.best, self.best_gap = kept, gap
        """The kept nodes, and their λ₂."""

    def offer(self, kept: Mask, gap: float) -> None:
        if gap > self.best_gap * (1 + TIE):
            self.best, self.best_gap = kept, gap
