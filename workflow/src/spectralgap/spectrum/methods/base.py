"""What a method must provide, and what all methods of one solver share."""

import math
from abc import ABC, abstractmethod
from dataclasses import dataclass
from functools import cached_property

from spectralgap.graph.sparse import Graph
from spectralgap.spectrum.eigenpair import Eigenpair, Request
from spectralgap.support.arrays import Floats
from spectralgap.support.progress import Progress
from spectralgap.support.seeds import stream


@dataclass
class Context:
    root: Graph
    seed: int
    progress: Progress
    solves: int = 0
    expected: float = 0.0
    """The last λ₂ that was found, or 0."""

    @cached_property
    def probes(self) -> Floats:
        """Two random vectors on the root. The first picks the vector of a repeated eigenvalue."""
        return stream(self.seed, "probes").standard_normal((2, self.root.size))

    def likely_gap(self) -> float:
        return self.expected or self._first_guess

    @cached_property
    def hops(self) -> int:
        """About the root's diameter."""
        from spectralgap.graph.connectivity import eccentricity

        return eccentricity(self.root.indptr, self.root.indices)

    @cached_property
    def _first_guess(self) -> float:
        """A weak node holds λ₂ down, and so does a long way across, as on a path."""
        strengths = self.root.strengths
        return float(min(strengths.min(), math.pi**2 * strengths.mean() / self.hops**2))


class Method(ABC):
    """Solves the connected subgraphs of one root, and may keep what it learns from each."""

    def __init__(self, context: Context) -> None:
        self.context = context

    @abstractmethod
    def cost(self, graph: Graph, request: Request, next_best_cost: float) -> float:
        """The expected time, in about nanoseconds; infinite if it is only a last resort.

        It follows from sizes and counts, never from the clock. `next_best_cost` is the least cost
        of the methods listed before, and so limits what finding out may cost.
        """

    @abstractmethod
    def solve(
        self, graph: Graph, request: Request, next_best_cost: float = math.inf
    ) -> Eigenpair | float | None:
        """The eigenpair; a bare value, if the request allows; or None if it cannot vouch for one.

        It may also give up once it has cost much more than the next best method would.
        """
