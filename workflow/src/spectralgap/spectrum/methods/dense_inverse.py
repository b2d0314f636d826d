"""The method "cholesky": shift-invert on a small graph, with a dense factor.

For a shift σ just below λ₂, the eigenvalue 1/(λ₂ − σ) of (L − σ)⁻¹ stands far above the rest, so
Lanczos needs few steps (Ericsson and Ruhe, 1980). σ comes from the last solve. The factor exists
only if λ₂ is above the shift, so it also settles a comparison with a floor.
"""

import math
from functools import cached_property

import numpy as np

from spectralgap.graph.sparse import Graph
from spectralgap.spectrum.eigenpair import Eigenpair, Request
from spectralgap.spectrum.kernels.cholesky import factor_shifted
from spectralgap.spectrum.kernels.lanczos import advance_dense
from spectralgap.spectrum.krylov import Operator, TwinLanczos
from spectralgap.spectrum.methods.base import Context, Method
from spectralgap.support.arrays import Floats
from spectralgap.support.simd import BLOCK_WIDTH, aligned_zeros

_SHIFTS = 0.97, 0.85, 0.5  # of the expected value, in the order tried
_SMALLEST_SHIFT = 1e-4  # of the largest strength; rounding then moves λ₂ by under 1e-10 of itself
_MARGIN = 1e-8
_FEW_SOLVES = 2
_LARGEST_SIZE = 500  # its factor then still fits the cache


class DenseInverse(Method):
    def __init__(self, context: Context) -> None:
        super().__init__(context)
        self._lanczos = TwinLanczos(context.probes)

    @cached_property
    def _storage(self) -> Floats:
        width = min(self.context.root.size, _LARGEST_SIZE) + BLOCK_WIDTH
        return aligned_zeros(((width + 2) * width,))

    def cost(self, graph: Graph, request: Request, next_best_cost: float) -> float:
        """The cost is finite only after a few solves: it needs an earlier λ₂, and compiling."""
        if (
            not self.context.expected
            or self.context.solves <= _FEW_SOLVES
            or graph.size > _LARGEST_SIZE
        ):
            return math.inf
        return 135_000 + graph.size**2 * (graph.size / 150 + 0.2 * (self._lanczos.steps or 10))

    def solve(
        self, graph: Graph, request: Request, next_best_cost: float = math.inf
    ) -> Eigenpair | float | None:
        if graph.size > _LARGEST_SIZE:
            return None
        found = self._negative_inverse(graph, self.context.expected, request.floor)
        if found is None or isinstance(found, float):
            return found
        result = self._lanczos.solve(found, graph.ids, request._replace(floor=0.0))
        self.context.progress.work += 50_000 + 0.15 * graph.size**2 * self._lanczos.spent
        return result

    def _factor(self, graph: Graph, shift: float) -> tuple | None:
        width = -(-graph.size // BLOCK_WIDTH) * BLOCK_WIDTH
        self.context.progress.work += 50_000 + graph.size**3 / 200
        rows = self._storage[: (width + 2) * width].reshape(-1, width)
        return (
            (rows[:width], rows[width:])
            if factor_shifted(*graph.csr, shift, rows[:width])
            else None
        )

    def _negative_inverse(
        self, graph: Graph, expected: float, floor: float
    ) -> Operator | float | None:
        """−(L − σ)⁻¹; or a value between λ₂ and `floor`; or None if no shift serves."""
        least = _SMALLEST_SHIFT * graph.strengths.max()
        if floor > least and self._factor(graph, floor * (1 - 2 * _MARGIN)) is None:
            return float(floor * (1 - _MARGIN))
        for shift in (share * (floor or expected) for share in _SHIFTS):
            if shift > least and (factor := self._factor(graph, shift)) is not None:
                return Operator(
                    factor, np.arange(graph.size), graph.size, -1.0, advance_dense, shift
                )
        return None
