"""Solve (L − shift) x = b away from the constant vector, for a block of right sides.

It is the method of conjugate gradients (Hestenes and Stiefel, 1952), which lowers
xᵀ(L − shift)x/2 − bᵀx along one new direction at each step. A direction of negative curvature
shows that the shift is above λ₂.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from spectralgap.graph.sparse import Graph
from spectralgap.spectrum.kernels import conjugate_gradients as kernels
from spectralgap.spectrum.kernels.elimination import Factor
from spectralgap.support.arrays import Floats, Mask
from spectralgap.support.simd import BLOCK_WIDTH, aligned_zeros, lanes_of
from spectralgap.support.threads import in_parallel, threads_for

if TYPE_CHECKING:
    from numpy.typing import DTypeLike

_SINGLE_RANGE = 1e6  # of strengths, weights and λ₂, within which single precision serves
_NO_FACTOR = np.empty(0, np.uint32), (*np.empty((2, 0), np.uint32), np.empty(0), np.empty(0))


def lowest_precision(graph: Graph, gap: float) -> type[np.floating]:
    """The type of float that serves for a rough solve."""
    narrow = np.median(graph.strengths) < _SINGLE_RANGE * gap
    if graph.weighted:
        narrow &= graph.weights.max() < _SINGLE_RANGE * graph.weights.min()
    return np.float32 if narrow else np.float64


class ConjugateGradients:
    """Works in the `unit` of the median strength. Without a factor, it scales by the strengths.

    The caller fills `residual` with centred right sides, and finds `unit` · x in `solution`.
    """

    def __init__(
        self,
        graph: Graph,
        factor: Factor | None,
        shift: float = 0.0,
        dtype: DTypeLike = np.float64,
        blocks: Floats | None = None,
    ) -> None:
        self.unit = float(np.median(graph.strengths)) if graph.weighted else 1.0
        self.blocks = (
            aligned_zeros((4, graph.size, BLOCK_WIDTH), dtype) if blocks is None else blocks
        )
        self.solution, self.residual = self.blocks[:2]
        self.lanes, self.steps = lanes_of(self.blocks), 0
        weights = graph.weights / self.unit if graph.weighted else np.empty(0)
        self.matrix = graph.indptr, graph.indices, weights.astype(dtype)
        self.sums = np.zeros((-(-graph.size // kernels.CHUNK), 2, len(self.lanes)), dtype)
        self.shifts = np.full(len(self.lanes), shift)
        scales = self.unit / np.maximum(graph.strengths - shift, 0.1 * graph.strengths)
        self._scales = (scales if factor is None else np.ones(graph.size)).astype(dtype)
        order, (starts, rows, shares, pivots) = factor or _NO_FACTOR
        numbers = shares.astype(dtype, copy=False), (pivots / self.unit).astype(dtype)
        self._factor = order, (starts, rows, *numbers)
        self._record = np.zeros((5, len(self.lanes)))

    def solve(self, tolerance: float, most: int, median: bool = False) -> bool:
        """Whether all preconditioned residuals, or their median, fell by this factor."""
        self.solution[:] = self.blocks[2:] = self._record[:] = 0
        coefficients = np.zeros((4, len(self.lanes)), self.blocks.dtype)
        coefficients[kernels.SHIFT] = self.shifts / self.unit
        system = self.matrix, self._scales, self._factor
        state, goal = (self.blocks, coefficients, self.sums, self._record), (tolerance**2, median)
        steps = most
        if threads_for(len(self.sums)) == 1:
            steps = kernels.run(most, system, state, goal, self.lanes)
        else:
            for step, number in np.ndindex(most, kernels.PASSES):
                in_parallel(kernels.run_pass, len(self.sums), number, system, state, self.lanes)
                if kernels.settle(number, system, state, goal, self.lanes):
                    steps = step
                    break
        self.steps += steps + 1
        return steps < most

    @property
    def indefinite(self) -> Mask:
        """The columns whose matrix showed a negative eigenvalue in the last solve."""
        return self._record[kernels.INDEFINITE] > 0
