"""The block method's preconditioner: roughly (L − σ)⁻¹ on eight residuals.

The shift σ, just below λ₂, is what tells crowded eigenvalues apart. The solve is Chebyshev's
iteration (Golub and Varga, 1961), scaled by the diagonal. It takes about √κ passes over the matrix,
where κ is the condition number that is left beyond the block. If that is too many, a factor of L
takes over, which has no shift.
"""

import math

import numpy as np

from spectralgap.graph.sparse import Graph
from spectralgap.spectrum.factor import approximate_cholesky, inverse_order
from spectralgap.spectrum.kernels import chebyshev
from spectralgap.spectrum.linear_systems import ConjugateGradients, lowest_precision
from spectralgap.spectrum.lobpcg import Ritz, System
from spectralgap.support.arrays import Floats
from spectralgap.support.simd import BLOCK_WIDTH, aligned_zeros
from spectralgap.support.threads import in_parallel, threads_for

# Steps, in units of the square root of the condition number that is left beyond the block.
_EFFORT = 2.0
_MOST_STEPS = 80  # a graph that wants more and has a small gap is mesh-like, and gets a factor
_MOST_CROWDED_STEPS = 200
_SHIFT = 0.01
_MOST_OWN_SHIFT = 0.03  # of λ₂; that covers a crowded block, and cannot swamp a weak node's row
_LOW = 1.7  # the iteration is tuned to this multiple of the block's spread
FIRST_TOP = 1.3

# In multiples of λ₂. Tuned on ER and BA with weights of two levels, and of 2 to 12 decades.
_STRONG = 10  # a link above this weight goes into the factor
_TOO_STRONG_TO_SCALE = 150  # with a link above this, scaling by the diagonal is not enough
_MOST_STRONG = 0.6  # of the links; beyond it, the factor of all costs no more
_INNER_TOLERANCE = 0.3  # of the conjugate gradients that use the strong links' factor
_INNER_STEPS = 10  # the most that they take
_PATIENCE = 60  # iterations, after which the factor takes over whatever the gap
_FACTORING_PASSES = 100  # over the matrix, that take as long as making a factor
_SOLVING_PASSES = 6  # and as one solve with it
_NO_WEIGHTS = np.empty(0, np.float32)


class ShiftedSystem(System):
    """Iterates on L − σ while that is quick, and else preconditions by a factor of L.

    `gap` is a guess at λ₂. `top` is a guess at the top of the scaled spectrum, which rises whenever
    it proves too low.
    """

    def __init__(self, graph: Graph, rng: np.random.Generator, gap: float, top: float) -> None:
        super().__init__(graph, rng)
        self.top, self.passes = top, 0
        """The cost of preconditioning, in passes over the matrix."""
        self._graded = graph.weighted and graph.weights.max() > _TOO_STRONG_TO_SCALE * gap
        self._inner = self._with_strong_links(gap) if self._graded else None
        starts, offsets, weights = self.matrix
        self._unit, single = 1.0, _NO_WEIGHTS
        if graph.weighted:
            self._unit = self.strengths[self.size // 2]
            with np.errstate(over="ignore"):
                single = (weights / self._unit).astype(np.float32)
        self._scaled = (starts, offsets, single), np.zeros(self.rows, np.float32)
        self._blocks = aligned_zeros((3, self.rows * BLOCK_WIDTH), np.float32)
        self._chunks = -(-(len(starts) - 1) // chebyshev.SLICES_IN_CHUNK)

    def precondition(self, residuals: Floats, ritz: Ritz) -> Floats | None:
        """Precondition with a shift σ just below each of the values."""
        values = ritz.values.tolist()  # for eight numbers, a list is quicker than an array
        spread = max(values[-1] - values[0], 1e-6 * values[0])
        shift = max(values[0] - _SHIFT * spread, 0.0)
        shifts = np.array([shift + min(v - values[0], _MOST_OWN_SHIFT * shift) for v in values])
        if self.factor is None:
            if self.iterations < _PATIENCE and not self.is_stiff(values[0]):
                lengths = np.maximum(ritz.errors, 1e-300)
                if self._inner is not None:
                    self._solve_inner(self._inner, residuals, lengths, shifts)
                    return None
                low = spread / chebyshev.mean_scale(self.strengths, shift, ritz.vectors)
                wide = low > 2 * (_EFFORT / _MOST_STEPS) ** 2
                if not self._graded and (wide or values[0] >= 0.05 * np.median(self.strengths)):
                    low = max(low, 2 * (_EFFORT / _MOST_CROWDED_STEPS) ** 2)
                    if self._iterate(residuals, lengths, shifts, min(low, 0.5)):
                        return None
            self.passes += _FACTORING_PASSES
        self.passes += _SOLVING_PASSES
        return super().precondition(residuals, ritz)

    def _with_strong_links(self, gap: float) -> ConjugateGradients | None:
        """Nodes on a strong link move as one, which scaling misses. So factor those links."""
        if np.count_nonzero(self.graph.weights > _STRONG * gap) > _MOST_STRONG * len(
            self.graph.weights
        ):
            return None
        graph = self.graph.reordered(inverse_order(self.position))
        ends, weights = graph.edges()
        strong = Graph.from_edges(
            graph.size, ends[(kept := weights > _STRONG * gap)], weights[kept]
        )
        weak = np.bincount(ends[~kept].ravel(), weights[~kept].repeat(2), graph.size)
        factor = approximate_cholesky(strong, self._rng, surplus=np.maximum(weak - gap, 0.1 * weak))
        self.passes += _FACTORING_PASSES
        return ConjugateGradients(graph, factor, dtype=lowest_precision(graph, gap))

    def _solve_inner(
        self, inner: ConjugateGradients, residuals: Floats, lengths: Floats, shifts: Floats
    ) -> None:
        inner.shifts, inner.steps = shifts, 0
        np.divide(residuals[: self.size], lengths, out=inner.residual, casting="same_kind")
        inner.solve(_INNER_TOLERANCE, _INNER_STEPS, median=True)
        residuals[: self.size] = inner.solution
        self.passes += _SOLVING_PASSES * inner.steps

    def _iterate(self, residuals: Floats, lengths: Floats, shifts: Floats, low: float) -> bool:
        """Run Chebyshev's iteration, and return False if it diverges whatever the top."""
        state, scales = (self._scaled, self._blocks), 1 / lengths
        lift = shifts[-1] / self._unit / self.size
        for _ in range(12):
            first = chebyshev.begin(
                self.strengths, shifts[0], self._unit, residuals, scales, *state
            )
            steps = int(_EFFORT * math.sqrt(self.top / low)) + 2
            shares = chebyshev.coefficients(_LOW * low, self.top, lift, shifts / self._unit, steps)
            self.passes += steps
            sums = np.zeros((2, self._chunks, 3, BLOCK_WIDTH), np.float32)
            if threads_for(self._chunks) == 1:
                chebyshev.all_steps(*state, shares, sums)
            else:
                for number, share in enumerate(shares):
                    in_parallel(chebyshev.step, self._chunks, *state, number, share, sums)
            energy = sum(sums[steps % 2, :, 1].ravel().tolist())
            trend = sum(sums[steps % 2, :, 2].ravel().tolist())
            # A residual that is large and swings from step to step belongs to a mode above the top.
            if math.isfinite(energy) and (trend >= 0 or energy < 0.5 * first):
                residuals[:] = self._blocks[steps % 2].reshape(-1, BLOCK_WIDTH)
                return True
            self.top *= 1.1
        self.top = FIRST_TOP
        return False
