"""The block solver's preconditioner: roughly (L − σ)⁻¹ on eight residuals."""

import math

import numpy as np

from spectralgap.graph.sparse import Graph
from spectralgap.spectrum.factor import approximate_cholesky
from spectralgap.spectrum.kernels import blocks, chebyshev, elimination, product
from spectralgap.support.arrays import Floats
from spectralgap.support.simd import BLOCK_WIDTH
from spectralgap.support.threads import in_parallel, threads_for

# Steps, in units of the square root of the condition number that is left beyond the block.
_EFFORT = 2.0
_MOST_STEPS = 80  # a graph that wants more and has a small gap is mesh-like, and gets a factor
_MOST_CROWDED_STEPS = 200
_SHIFT = 0.01
_MOST_OWN_SHIFT = 0.03  # of λ₂; that covers a crowded block, and cannot swamp a weak node's row
_LOW = 1.7  # the iteration is tuned to this multiple of the block's spread
FIRST_TOP = 1.3
_FACTORING_PASSES, _SOLVING_PASSES = 100, 6


class System:
    """The Laplacian and its preconditioner, with the nodes in order of falling degree.

    `top` is a guess at the top of the scaled spectrum, which rises whenever it proves too low.
    """

    def __init__(self, graph: Graph, rng: np.random.Generator, top: float) -> None:
        self.graph, self._rng, self.size, self.top = graph, rng, graph.size, top
        self.position, self.matrix = product.slice_rows(*graph.csr, graph.weighted)
        starts, offsets, weights, self.strengths, _ = self.matrix
        self.work = [0, 0]
        """Calls of the preconditioner, and their cost in passes over the matrix."""
        self.factor: elimination.Factor | None = None
        self._unit = self.strengths[self.size // 2] if graph.weighted else 1.0
        rows = 4 * (self.size // 4 + 1)  # whole slices, and the row of zeros that padding points at
        with np.errstate(over="ignore"):
            single = (weights / self._unit).astype(np.float32)
        self._shifted = starts, offsets, single, *np.zeros((2, rows), np.float32)
        storage = np.zeros(BLOCK_WIDTH * (3 * rows + 1), np.float32)
        aligned = storage[
            -storage.ctypes.data // 4 % BLOCK_WIDTH :
        ]  # no load spans two cache lines
        self._blocks = aligned[: 3 * rows * BLOCK_WIDTH].reshape(3, -1)
        self._chunks = -(-(len(starts) - 1) // chebyshev.SLICES_IN_CHUNK)

    def precondition(self, residuals: Floats, values: Floats, vectors: Floats) -> None:
        """In place, with a shift σ just below each of the `values`."""
        self.work[0] += 1
        if self.factor is None:
            spread = max(values[-1] - values[0], 1e-6 * values[0])
            shift = max(values[0] - _SHIFT * spread, 0.0)
            low = spread / chebyshev.mean_scale(self.strengths, shift, vectors)
            steps = _EFFORT * math.sqrt(2 / low)
            if steps <= _MOST_STEPS or values[0] >= 0.05 * np.median(self.strengths):
                low = max(low, 2 * (_EFFORT / _MOST_CROWDED_STEPS) ** 2)
                own = np.minimum(values - values[0], _MOST_OWN_SHIFT * shift) / self._unit
                if self._iterate(residuals, shift, own, min(low, 0.5)):
                    return
            # Low degrees are eliminated first.
            self.factor = approximate_cholesky(self.graph, np.argsort(-self.position), self._rng)
            self.work[1] += _FACTORING_PASSES
        self.work[1] += _SOLVING_PASSES
        blocks.solve_factored(self.factor, residuals)

    def _iterate(self, residuals: Floats, shift: float, own_shifts: Floats, low: float) -> bool:
        """False if it diverges whatever the top, as with weights beyond single precision."""
        state = self._shifted, self._blocks
        lift = (shift / self._unit + own_shifts[-1]) / self.size
        for _ in range(12):
            first = chebyshev.begin(self.strengths, shift, self._unit, residuals.ravel(), *state)
            steps = int(_EFFORT * math.sqrt(self.top / low)) + 2
            shares = chebyshev.coefficients(_LOW * low, self.top, lift, own_shifts, steps)
            self.work[1] += steps
            sums = np.zeros((2, self._chunks, 3, BLOCK_WIDTH), np.float32)
            if threads_for(self._chunks) == 1:
                chebyshev.all_steps(*state, shares, sums)
            else:
                for number, share in enumerate(shares):
                    in_parallel(chebyshev.step, self._chunks, *state, number, share, sums)
            _, energy, trend = sums[steps % 2].sum(axis=(0, 2), dtype=float)
            # A residual that is large and swings from step to step belongs to a mode above the top.
            if math.isfinite(energy) and (trend >= 0 or energy < 0.5 * first):
                residuals[:] = self._blocks[steps % 2].reshape(-1, BLOCK_WIDTH)
                return True
            self.top *= 1.1
        self.top = FIRST_TOP
        return False
