"""What the search methods share: the candidates, the allowance, and the best links so far."""

import math
from collections.abc import Iterable

from spectralgap.graph.sparse import Graph
from spectralgap.links.candidates.allowance import Allowance
from spectralgap.links.link_sets import NO_LINKS, LinkSet
from spectralgap.links.problem import LinkProblem
from spectralgap.removal.step_record import reaches
from spectralgap.spectrum import Solver
from spectralgap.support.progress import Progress
from spectralgap.support.ties import TIE

ABOVE = 1 + 2 * TIE
"""A set is the best if no other reaches this multiple of its λ₂."""

_DENSE_SIZE = 150  # up to which LAPACK beats setting up a sparse solver


class Search:
    def __init__(
        self, problem: LinkProblem, progress: Progress, allowance: Allowance | None = None
    ) -> None:
        self.problem, self.progress = problem, progress
        self.allowance = allowance or problem.allowance
        self.candidates = problem.candidates.within(self.allowance)
        self.rng, self.size = problem.stream("links"), problem.graph.size
        self.best, self.best_gap = NO_LINKS, -1.0
        self.upper_bound = math.inf
        """What is proved so far of any set that the allowance buys."""

    @property
    def most_links(self) -> int:
        """How many links the allowance buys at most."""
        listed = self.candidates.listed
        return self.allowance.count if listed is None else self.allowance.most_of(listed)

    @property
    def is_proved(self) -> bool:
        return self.upper_bound <= self.best_gap * ABOVE

    @property
    def is_over(self) -> bool:
        """Whether further search is pointless or unwanted."""
        reached = reaches(self.best_gap, self.problem.target)
        return reached or self.is_proved or self.progress.stopped

    def bound_by(self, level: float) -> None:
        self.upper_bound = min(self.upper_bound, level)

    def gap(self, graph: Graph) -> float:
        """The exact λ₂ of a connected graph."""
        return Solver(graph, self.problem.seed, _DENSE_SIZE, self.progress).gap(graph)

    def gap_with(self, links: LinkSet) -> float:
        graph = self.candidates.graph_with(links)
        return self.gap(graph) if graph.is_connected() else 0.0

    def offer(self, links: LinkSet, gap: float) -> bool:
        """Returns whether they are the best now."""
        if is_better := gap > self.best_gap * (1 + TIE) and self.allowance.buys(links):
            self.best, self.best_gap = links, gap
        return is_better

    def try_out(self, links: LinkSet) -> bool:
        return self.offer(links, self.gap_with(links))

    def run(self, rounds: Iterable[object], work: float, parts: int) -> None:
        """Go through the rounds until the work is spent, and show so many parts of progress."""
        progress, start, shown = self.progress, self.progress.work, 0
        if self.is_over:
            return
        with progress.breakable(work):
            for _ in rounds:
                done = min(int(parts * (progress.work - start) / work), parts)
                progress.step(done - shown)
                shown = done
                if self.is_over:
                    return
        progress.step(parts - shown)
