"""The method "shift-invert", by an exact sparse factor: for grids, roads, meshes and trees.

1/λ₂ is the largest eigenvalue of L⁺, and stands well apart however small λ₂ is, so Lanczos on L⁺
needs few steps (Ericsson and Ruhe, 1980). That pays where the factor stays sparse.
"""

import math

from spectralgap.graph.sparse import Graph
from spectralgap.spectrum.eigenpair import Eigenpair, Request
from spectralgap.spectrum.factor import ExactFactor, inverse_order
from spectralgap.spectrum.kernels import lanczos
from spectralgap.spectrum.kernels.ordering import minimum_degree
from spectralgap.spectrum.krylov import Operator, TwinLanczos
from spectralgap.spectrum.methods.base import Context, Method
from spectralgap.support.arrays import Ints

# About 700 MB and a minute for one factorization.
MOST_FILL = 60_000_000
MOST_OPERATIONS = 1e11

_OPERATION_COST = 0.5  # nanoseconds for an operation of the factorization
_ENTRY_COST = 4.0  # nanoseconds for a list entry of the ordering
_ORDERING_SHARE = 0.35  # of the next best method's cost, at most, goes into looking for an order
_USUAL_WORK = 16  # for each end of a link: what a mesh takes, with room to spare
_LEAST_WORK = 1.5e6
_FIRST_STEPS = 16
_MESH_HOPS = 40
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
            usual = _ENTRY_COST * max(_USUAL_WORK * len(graph.indices), _LEAST_WORK)
            self._earned += min(_ORDERING_SHARE * next_best_cost, usual)
            if not (self._earned > self._needed and self._find_order(self._earned, next_best_cost)):
                return math.inf
        return self._cost(self._lanczos.steps or _FIRST_STEPS, graph)

    def _cost(self, steps: int, graph: Graph) -> float:
        if (factor := self._factor) is None or graph.size < _SHRUNK * factor.size:
            factor = self._new_pattern(graph)
        # A change reaches about a third of the work.
        factoring = (_OPERATION_COST * factor.operations + 10 * factor.fill) / (
            1 + 2 * self._solved
        )
        return 100_000 + factoring + steps * (1.0 * factor.fill + 10 * factor.size)

    def _find_order(self, allowance: float, next_best_cost: float) -> bool:
        """A subgraph never fills in more than the root, so the root's order serves all."""
        root = self.context.root
        # A node's list is read each time that a neighbour goes.
        self._needed = _ENTRY_COST * float(root.degrees @ root.degrees)
        if root.edge_count > 2 * root.size and self.context.hops > _MESH_HOPS:
            # A solid mesh fills in like the cube of its cross-section, which shows only late.
            self._needed += 0.3 * (root.size / self.context.hops) ** 3
        if allowance > self._needed:
            work, operations = (
                min(allowance / _ENTRY_COST, 1e11),
                min(4 * next_best_cost / _OPERATION_COST, MOST_OPERATIONS),
            )
            order = minimum_degree(root, work, operations)
            self._needed = 8 * allowance
            if order is not None:
                self._factor, self._rank = ExactFactor(root, order), inverse_order(order)
        return self._rank is not None

    def _new_pattern(self, graph: Graph) -> ExactFactor:
        assert self._rank is not None
        self._factor = ExactFactor(graph, self._rank[graph.ids].argsort())
        return self._factor

    def inverse(self, graph: Graph, top: float = 0.0) -> Operator | None:
        """−L⁺, or (L − top)⁻¹ for a `top` above λ_N. None if there is no such factor."""
        if self._rank is None and not self._find_order(math.inf, math.inf):
            return None
        if (exact := self._factor) is None or (columns := exact.load(graph)) is None:
            columns = (exact := self._new_pattern(graph)).load(graph)
        if columns is None or exact.fill > MOST_FILL:
            return None
        factor, self._solved = exact.factor(top), True
        if top and not factor[1][3].min() > 0:
            return None
        sign = 1.0 if top else -1.0
        return Operator(factor, columns, exact.size, sign, lanczos.advance_inverse, top, top > 0)

    def solve(
        self, graph: Graph, request: Request, next_best_cost: float = math.inf
    ) -> Eigenpair | float | None:
        if (operator := self.inverse(graph)) is None:
            return None
        result = self._lanczos.solve(operator, graph.ids, request)
        self.context.progress.work += self._cost(self._lanczos.spent, graph)
        return result
