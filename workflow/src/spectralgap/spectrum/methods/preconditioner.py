"""The block method's preconditioner: roughly (L − σ)⁻¹ on eight residuals.

The shift σ, just below λ₂, is what tells crowded eigenvalues apart. The solve is successive
over-relaxation. Let μ be the lowest eigenvalue beyond the block, of L − σ scaled by its diagonal.
Then ω = 2/(1 + √(2μ)) is the best factor (Young, 1954), and about 1/√μ sweeps are needed. If that
is too many, a factor of L takes over, which has no shift.
"""

import math

import numpy as np

from spectralgap.graph.sparse import Graph
from spectralgap.spectrum.factor import approximate_cholesky, inverse_order
from spectralgap.spectrum.kernels import over_relaxation
from spectralgap.spectrum.linear_systems import ConjugateGradients, lowest_precision
from spectralgap.spectrum.lobpcg import Ritz, System
from spectralgap.support.arrays import Floats
from spectralgap.support.simd import BLOCK_WIDTH, aligned_zeros

# Sweeps, in units of 1/√μ. On the paper's models at 1,600 nodes, 1.4 to 2.1 take the same time.
_EFFORT = 1.7
_MESH_LIKE = 1.25e-3  # a graph with a lower μ and a small gap is mesh-like, and gets a factor
_SMALL_GAP = 0.05  # of the median strength
_LEAST_MU = 2e-4  # limits the sweeps, where the lowest eigenvalues are crowded
_MOST_MU = 0.5  # there ω is 1
_SHIFT = 0.01  # of the spread of the block's values: how far σ lies below the lowest
_MOST_OWN_SHIFT = 0.03  # of λ₂; that covers a crowded block, and cannot swamp a weak node's row

# Early on, σ may lie far above λ₂, and the sweeps then diverge. They run again with less of it.
_SHARES_OF_SHIFT = 1.0, 0.9, 0.5, 0.0
_MOST_GROWTH = 10  # times the square of the sweeps; one that converges stays below a fifth of this

# In multiples of λ₂. Tuned on ER and BA with weights of two levels, and of 2 to 12 decades.
_STRONG = 10  # a link above this weight goes into the factor
_TOO_STRONG_TO_SCALE = 150  # with a link above this, scaling by the diagonal is not enough
_MOST_STRONG = 0.6  # of the links; beyond it, the factor of all costs no more
_INNER_TOLERANCE = 0.3  # of the conjugate gradients that use the strong links' factor
_INNER_STEPS = 10  # the most that they take
_PATIENCE = 60  # iterations, after which the factor takes over whatever the gap
_FACTORING_PASSES = 100  # over the matrix, that take as long as making a factor
_SOLVING_PASSES = 6  # and as one solve with it


class ShiftedSystem(System):
    """Iterates on L − σ while that is quick, and else preconditions by a factor of L.

    `gap` is a guess at λ₂.
    """

    def __init__(self, graph: Graph, rng: np.random.Generator, gap: float) -> None:
        super().__init__(graph, rng)
        self.passes = 0
        """The cost of preconditioning, in passes over the matrix."""
        self._graded = graph.weighted and graph.weights.max() > _TOO_STRONG_TO_SCALE * gap
        self._inner = self._with_strong_links(gap) if self._graded else None
        # Single precision, in a unit of weight that keeps it in range.
        starts, offsets, weights = self.matrix
        self._unit = self.strengths[self.size // 2] if graph.weighted else 1.0
        self._unit_strengths = self.strengths / self._unit
        with np.errstate(over="ignore"):
            self._single = starts, offsets, (weights / self._unit).astype(np.float32)
        self._inverse_diagonal = np.zeros(self.rows, np.float32)
        self._right_side, self._solution = aligned_zeros((2, self.rows, BLOCK_WIDTH), np.float32)

    def precondition(self, residuals: Floats, ritz: Ritz) -> Floats | None:
        """Precondition with a shift σ just below each of the values."""
        values = ritz.values.tolist()  # for eight numbers, a list is quicker than an array
        spread = max(values[-1] - values[0], 1e-6 * values[0])
        shift = max(values[0] - _SHIFT * spread, 0.0)
        shifts = np.array([shift + min(v - values[0], _MOST_OWN_SHIFT * shift) for v in values])
        if self.factor is None:
            if self.iterations < _PATIENCE and not self.is_stiff(values[0]):
                if self._inner is not None:
                    self._solve_inner(self._inner, residuals, ritz, shifts)
                    return None
                if not self._graded and self._relax(residuals, ritz, shifts, spread):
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
        self, inner: ConjugateGradients, residuals: Floats, ritz: Ritz, shifts: Floats
    ) -> None:
        inner.shifts, inner.steps = shifts, 0
        lengths = np.maximum(ritz.errors, 1e-300)
        np.divide(residuals[: self.size], lengths, out=inner.residual, casting="same_kind")
        inner.solve(_INNER_TOLERANCE, _INNER_STEPS, median=True)
        residuals[: self.size] = inner.solution
        self.passes += _SOLVING_PASSES * inner.steps

    def _relax(self, residuals: Floats, ritz: Ritz, shifts: Floats, spread: float) -> bool:
        """Solve in place. Return False if that would take too long, or diverges."""
        shifts = shifts / self._unit
        mu = spread / self._unit / self._invert_diagonal(shifts[0], ritz)
        if mu <= _MESH_LIKE and ritz.values[0] < _SMALL_GAP * np.median(self.strengths):
            return False
        mu = min(max(mu, _LEAST_MU), _MOST_MU)
        omega, sweeps = 2 / (1 + math.sqrt(2 * mu)), int(_EFFORT / math.sqrt(mu)) + 2
        self._right_side[:] = residuals
        for share in _SHARES_OF_SHIFT:
            if share < 1:
                self._invert_diagonal(share * shifts[0], ritz)
            system = self._single, self._inverse_diagonal, (share * shifts).astype(np.float32)
            growth = over_relaxation.relax(*system, self._right_side, self._solution, omega, sweeps)
            self.passes += sweeps
            if growth < _MOST_GROWTH * sweeps**2:
                residuals[:] = self._solution
                return True
        return False

    def _invert_diagonal(self, shift: float, ritz: Ritz) -> float:
        """Return the mean diagonal, over the nodes that carry the lowest vector."""
        return over_relaxation.invert_diagonal(
            self._unit_strengths, shift, ritz.vectors, self._inverse_diagonal
        )
