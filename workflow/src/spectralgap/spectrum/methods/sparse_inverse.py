"""Lanczos on the inverse, by an exact sparse factor: for grids, roads, meshes and trees."""

import math

import numpy as np

from spectralgap.graph.sparse import Graph
from spectralgap.spectrum.eigenpair import Eigenpair, Request
from spectralgap.spectrum.factor import ExactFactor
from spectralgap.spectrum.kernels import elimination, lanczos
from spectralgap.spectrum.kernels.ordering import minimum_degree
from spectralgap.spectrum.krylov import Operator, TwinLanczos
from spectralgap.spectrum.methods.base import Context, Method
from spectralgap.support.arrays import Ints

# About 700 MB and a minute for one factorization.
MOST_FILL = 60_000_000
MOST_OPERATIONS = 1e11

# Nanoseconds for an operation of the factorization, and for a list entry of the ordering.
_OPERATION, _ENTRY = 0.5, 4.0
_ORDERING_SHARE = 0.35  # of what the rivals cost, at most, goes into looking for an order
_USUAL_WORK, _LEAST_WORK = (
    16,
    1.5e6,
)  # for each end of a link: what a mesh takes, with room to spare
_FIRST_STEPS = 16
_SHRUNK = 0.85  # a graph with less than this share of the factor's nodes gets a new pattern


class SparseInverse(Method):
    def __init__(self, context: Context) -> None:
        super().__init__(context)
        self._lanczos = TwinLanczos(context.probes)
        self._rank: Ints | None = None
        self._factor: ExactFactor | None = None
        self._earned, self._needed, self._solved = 0.0, 0.0, False

    def cost(self, graph: Graph, request: Request, next_best_cost: float) -> float:
        if self._rank is None:
            usual = _ENTRY * max(_USUAL_WORK * len(graph.indices), _LEAST_WORK)
            self._earned += min(_ORDERING_SHARE * next_best_cost, usual)
            if not (self._earned > self._needed and self._find_order(self._earned, next_best_cost)):
                return math.inf
        factor = self._fitting(graph)
        # A change reaches about a third of the work.
        factoring = (_OPERATION * factor.operations + 10 * factor.fill) / (1 + 2 * self._solved)
        step = 1.0 * factor.fill + 10 * factor.size
        return 100_000 + factoring + (self._lanczos.steps or _FIRST_STEPS) * step

    def _find_order(self, allowance: float, next_best_cost: float) -> bool:
        """A subgraph never fills in more than the root, so the root's order serves all."""
        root = self.context.root
        # A node's list is read each time that a neighbour goes.
        self._needed = _ENTRY * float(root.degrees @ root.degrees)
        if allowance > self._needed:
            work, operations = (
                min(allowance / _ENTRY, 1e11),
                min(4 * next_best_cost / _OPERATION, MOST_OPERATIONS),
            )
            order = minimum_degree(root, work, operations)
            self._needed = 8 * allowance
            if order is not None:
                self._factor = ExactFactor(root, order, root.size)
                self._rank = np.empty_like(order)
                self._rank[order] = np.arange(root.size)
        return self._rank is not None

    def _fitting(self, graph: Graph) -> ExactFactor:
        assert self._rank is not None
        assert self._factor is not None
        root, factor = self.context.root, self._factor
        shrunk = graph.size < _SHRUNK * factor.size
        if shrunk or (factor.size < root.size and not factor.covers(graph)):
            self._factor = ExactFactor(graph, self._rank[graph.ids].argsort(), root.size)
        return self._factor

    def solve(
        self, graph: Graph, request: Request, next_best_cost: float = math.inf
    ) -> Eigenpair | float | None:
        if self._rank is None and not self._find_order(math.inf, math.inf):
            return None
        if (factor := self._fitting(graph)).fill > MOST_FILL:
            return None
        placed, self._solved = (*factor.of(graph), np.zeros((factor.size, 2))), True
        kernels = elimination.solve, lanczos.advance_inverse
        operator = Operator(placed, np.arange(graph.size), -1.0, *kernels, shift=0.0)
        return self._lanczos.solve(operator, graph.ids, request.modes, request.floor)
