"""λ_N, by Lanczos on −L; or on (L − σ)⁻¹ where the top is crowded, as on rings and meshes.

For a shift σ just above λ_N, the eigenvalues 1/(λ − σ) spread that crowd apart (Ericsson and Ruhe,
1980). σ − L has a Cholesky factor exactly if σ > λ_N, so a shift that is too low shows itself.
"""

import math

from spectralgap.graph.sparse import Graph
from spectralgap.spectrum.eigenpair import Eigenpair, Request
from spectralgap.spectrum.krylov import Operator, TwinLanczos
from spectralgap.spectrum.methods.base import Context
from spectralgap.spectrum.methods.plain import step_cost
from spectralgap.spectrum.methods.sparse_inverse import SparseInverse

_TRIAL_STEPS = 120  # enough for any network with hubs
_INVERSE_STEPS = 30  # after which a nearer shift is worth a new factor
_MOST_SHIFTS = 20
_NEAREST = 1e-12  # of λ_N: the factor must survive rounding
_SHIFTS_COST = 8  # in solves of λ₂ by the same factor


class Largest:
    """Keeps its last shift, which often serves the next graph too."""

    def __init__(self, context: Context, sparse_inverse: SparseInverse) -> None:
        self._context, self._factors = context, sparse_inverse
        self._plain, self._inverse = TwinLanczos(context.probes), TwinLanczos(context.probes)
        self._shift, self._long = 0.0, False

    def solve(self, graph: Graph, modes: int) -> Eigenpair | None:
        request = Request(modes=modes)
        if self._shift and (pair := self._by_inverse(graph, request, self._shift, 0.0)):
            return pair
        if not self._long:
            if pair := self._by_products(graph, request, _TRIAL_STEPS):
                return pair
            value, residual = self._plain.reached
            # The steps that are still needed grow like the inverse of the residual so far.
            left = 4 * _TRIAL_STEPS * step_cost(graph) * max(1, 5e3 * residual / -value) ** 2
            cheaper = _SHIFTS_COST * self._factors.cost(graph, request, left) < left
            if cheaper and (pair := self._by_inverse(graph, request, -value, residual)):
                return pair
        pair = self._by_products(graph, request, math.inf)
        self._long = pair is not None and self._plain.steps < 4 * _TRIAL_STEPS
        if pair is None:
            return self._by_inverse(graph, request, -self._plain.reached[0], self._plain.reached[1])
        return pair

    def _by_products(self, graph: Graph, request: Request, most: float) -> Eigenpair | None:
        pair = self._plain.solve(Operator.laplacian(graph, sign=-1.0), graph.ids, request, most)
        self._context.progress.work += 100_000 + self._plain.spent * step_cost(graph)
        return pair if isinstance(pair, Eigenpair) else None

    def _by_inverse(
        self, graph: Graph, request: Request, low: float, distance: float
    ) -> Eigenpair | None:
        """Solve by shift-invert from `low` + `distance`. A factor exists only above λ_N."""
        self._shift = 0.0
        for _ in range(_MOST_SHIFTS):
            shift = low + distance
            self._context.progress.work += 2 * self._factors.cost(graph, request, math.inf)
            if (operator := self._factors.inverse(graph, shift)) is None:
                distance = max(4 * distance, 1e4 * _NEAREST * low)
                continue
            pair = self._inverse.solve(operator, graph.ids, request, _INVERSE_STEPS)
            if isinstance(pair, Eigenpair):
                self._shift = shift
                return pair
            own, residual = self._inverse.reached
            low = operator.eigenvalue(own)
            distance = max(operator.eigenvalue(own - residual) - low, _NEAREST * low)
        return None
