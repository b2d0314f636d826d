"""What the search methods share: the best links so far."""

from spectralgap.graph.candidates import NO_LINKS, LinkSet
from spectralgap.graph.sparse import Graph
from spectralgap.problem import Problem
from spectralgap.spectrum import Solver
from spectralgap.support.progress import Progress
from spectralgap.support.ties import TIE

_DENSE_SIZE = 150


class Search:
    def __init__(self, problem: Problem, progress: Progress) -> None:
        assert problem.candidates is not None
        self.problem, self.candidates, self.progress = problem, problem.candidates, progress
        self.rng, self.size = problem.stream("links"), problem.graph.size
        self.best, self.best_gap = NO_LINKS, -1.0
        self.found: LinkSet | None = None
        """A set that a proof came upon, and could not exclude."""

    def gap(self, graph: Graph) -> float:
        """The exact λ₂ of a connected graph."""
        return Solver(graph, self.problem.seed, _DENSE_SIZE, self.progress).gap(graph)

    def offer(self, links: LinkSet, gap: float) -> None:
        if gap > self.best_gap * (1 + TIE):
            self.best, self.best_gap = links, gap

    def try_out(self, links: LinkSet) -> None:
        self.offer(links, self.gap(self.candidates.graph_with(links)))
