"""Filter random probes toward the low modes, x = (L − t)⁻² z, and score the nodes by them.

This is inverse iteration with a shift t just below λ₂. A node's score is the paper's first-order
estimate, summed over the probes' Ritz vectors with weights that fall with their distance from t.
"""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from spectralgap.graph.sparse import Graph
from spectralgap.removal.batch import kernels
from spectralgap.removal.batch.kernels import WIDTH
from spectralgap.spectrum.factor import approximate_cholesky
from spectralgap.spectrum.kernels.conjugate_gradients import multiply
from spectralgap.spectrum.linear_systems import ConjugateGradients, lowest_precision
from spectralgap.spectrum.subspaces import whitening
from spectralgap.support.arrays import Floats, Ints
from spectralgap.support.progress import Progress
from spectralgap.support.simd import aligned_zeros
from spectralgap.support.threads import in_parallel

SHIFT = 0.9  # t, as a share of the estimate of λ₂
_WEIGHT_DECAY = 4  # a mode's weight falls like this power of its distance from t
_TOLERANCE = 0.03  # of a probe's linear solve
_MOST_STEPS = 40  # of that solve
SMALL_GAP = 0.02  # of the median strength; below it, scaling by strengths converges too slowly
_LARGE_GAP = 0.15  # above it, a factor would not help
_CROWDED = 3  # the highest Ritz value is then below this multiple of the lowest
_NOISE = 0.05


class Scores(NamedTuple):
    of_nodes: Floats
    estimate: float
    """The lowest Ritz value: above λ₂, and never reported as it."""
    modes: Floats
    """Unit Ritz vectors, from the lowest on. They last until the next round."""
    crowded: bool
    """Whether the modes lie close together, so that there are many more like them."""
    factored: bool


class Prober:
    """Preconditions by the strengths while that converges, and else by a sampled factor."""

    def __init__(self, root: Graph, rng: np.random.Generator, progress: Progress) -> None:
        self._rng, self._progress = rng, progress
        self._storage = aligned_zeros((4 * WIDTH * root.size,))
        self._factored_below = 0.0
        self._last: tuple[Ints, Floats] | None = None

    def distrust(self, gap: float) -> None:
        """Rough solves have failed at this λ₂, so factor until it has risen by half."""
        self._factored_below = max(self._factored_below, 1.5 * gap)

    def scores(self, graph: Graph, estimate: float) -> Scores:
        usual = float(np.median(graph.strengths))
        small = estimate < min(max(SMALL_GAP * usual, self._factored_below), _LARGE_GAP * usual)
        system = _System(graph, estimate, self._storage, self._rng if small else None)
        start = None
        if self._last is not None and small:  # a few modes stand out, and will have changed little
            start = self._last[1][self._last[0].searchsorted(graph.ids)]
        converged, rows = system.filter(self._rng, start), len(graph.indices) + 5 * graph.size
        self._progress.spend(800_000 + rows * (70 + 60 * small + system.steps * (2.5 + 6 * small)))
        if not converged and not small and estimate < _LARGE_GAP * usual:
            self.distrust(estimate)
            return self.scores(graph, estimate)
        scores = system.scores()
        self._last = None if scores.crowded else (graph.ids, scores.modes.copy())
        return scores


class _System(ConjugateGradients):
    """One round's shifted Laplacian."""

    def __init__(
        self, graph: Graph, estimate: float, storage: Floats, rng: np.random.Generator | None
    ) -> None:
        self._kind, self._size = lowest_precision(graph, estimate), graph.size
        self._factored = rng is not None
        blocks = storage.view(self._kind)[: 4 * WIDTH * graph.size].reshape(4, graph.size, WIDTH)
        factor = None if rng is None else approximate_cholesky(graph, rng)
        super().__init__(graph, factor, SHIFT * estimate, self._kind, blocks)

    def _run(self, kernel: Callable[..., object], *arguments: object) -> None:
        in_parallel(kernel, len(self.sums), *arguments)

    def _lanes(self, values: ArrayLike) -> Floats:
        return np.ascontiguousarray(values, self._kind)

    def _normalize(self, source: Floats, target: Floats) -> None:
        """Centre the columns, and give their entries a size near 1."""
        sample = source[:: self._size // 4096 + 1]
        scale = 1 / np.maximum(np.abs(sample).max(axis=0), np.finfo(self._kind).tiny)
        np.subtract(source, self._lanes(source.mean(axis=0, dtype=np.float64)), out=target)
        target *= scale

    def filter(self, rng: np.random.Generator, start: Floats | None) -> bool:
        """Filter the probes, and return whether the solves converged. A `start` needs only one."""
        solution, residual = self.solution, self.residual
        rng.random(dtype=self._kind, out=solution)
        # At first a mode is only 1/√N of a probe, so the residual must fall below that.
        tolerances = [
            _TOLERANCE if self._factored else min(_TOLERANCE, self._size**-0.5),
            _TOLERANCE,
        ]
        if start is not None:
            solution *= _NOISE / math.sqrt(self._size)
            solution += start
            tolerances = [_TOLERANCE]
        converged = True
        for tolerance in tolerances:
            self._normalize(solution, residual)
            converged &= self.solve(tolerance, _MOST_STEPS, median=True)
        return converged

    def _overlaps(self, left: Floats, right: Floats) -> Floats:
        sums = np.empty((len(self.sums), WIDTH, WIDTH), self._kind)
        self._run(kernels.overlaps, left, right, sums)
        total = sums.sum(axis=0, dtype=np.float64)
        return (total + total.T) / 2

    def _rotate(self, block: Floats, shares: Floats) -> None:
        square = np.zeros((WIDTH, WIDTH), self._kind)
        square[: len(shares), : shares.shape[1]] = shares
        self._run(kernels.rotate, block, square)

    def scores(self) -> Scores:
        solution, modes, weighted, image = self.blocks
        self._normalize(solution, modes)
        for _ in range(2):  # the probes are nearly parallel where one mode stands out
            shares = whitening(self._overlaps(modes, modes), 100 * np.finfo(self._kind).eps)
            self._rotate(modes, shares)
        no_shift, rank = self._lanes(np.zeros(WIDTH)), shares.shape[1]
        self._run(multiply, self.matrix, no_shift, (modes, image), self.sums, self.lanes)
        found, axes = np.linalg.eigh(self._overlaps(modes, image)[:rank, :rank])
        found = np.maximum(found, 1e-3 * self.shifts[0] / self.unit)
        values, weights = np.zeros((2, WIDTH))
        values[:rank] = found
        weights[:rank] = ((1 - SHIFT) / (found / found[0] - SHIFT)) ** _WEIGHT_DECAY
        self._rotate(modes, axes)
        np.multiply(modes, self._lanes(np.sqrt(weights)), out=weighted)
        scores = np.empty(self._size)
        self._run(kernels.score, self.matrix, self._lanes(values), weighted, scores)
        crowded = rank == WIDTH and found[-1] < _CROWDED * found[0]
        return Scores(scores, float(found[0]) * self.unit, modes, crowded, self._factored)
