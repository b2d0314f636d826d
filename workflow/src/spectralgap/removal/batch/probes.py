"""Filter random probes toward the low modes, x = (L − t)⁻² z, and score the nodes by them."""

import math
from typing import Any, NamedTuple

import numpy as np

from spectralgap.graph.sparse import Graph
from spectralgap.removal.batch import kernels
from spectralgap.removal.batch.kernels import CHUNK, WIDTH
from spectralgap.spectrum.factor import approximate_cholesky, sweeping_order
from spectralgap.support.arrays import Floats, Ints
from spectralgap.support.threads import in_parallel

SHIFT = 0.9  # t, as a share of the estimate of λ₂
_WEIGHT_DECAY = 4  # a mode's weight falls like this power of its distance from t
_TOLERANCE, _MOST_STEPS = 0.03, 40
_SMALL_GAP = 0.02  # of the median strength; below it, scaling by strengths converges too slowly
_LARGE_GAP = 0.15  # above it, a factor would not help
_CROWDED = 3  # the highest Ritz value is then below this multiple of the lowest
_NOISE = 0.05
_SINGLE_RANGE = 1e6  # of strengths, weights and λ₂, within which single precision serves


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

    def __init__(self, root: Graph, rng: np.random.Generator) -> None:
        self._rng = rng
        self._storage = np.empty(4 * WIDTH * root.size + 8)
        self._factored_below = 0.0
        self._last: tuple[Ints, Floats] | None = None

    def distrust(self, gap: float) -> None:
        """Rough solves have failed at this λ₂, so factor until it has risen by half."""
        self._factored_below = max(self._factored_below, 1.5 * gap)

    def scores(self, graph: Graph, estimate: float) -> Scores:
        usual = float(np.median(graph.strengths))
        small = estimate < min(max(_SMALL_GAP * usual, self._factored_below), _LARGE_GAP * usual)
        system = _System(graph, estimate, self._storage, self._rng if small else None)
        start = None
        if self._last is not None and small:  # a few modes stand out, and will have changed little
            start = self._last[1][self._last[0].searchsorted(graph.ids)]
        if not system.filter(self._rng, start) and not small and estimate < _LARGE_GAP * usual:
            self.distrust(estimate)
            return self.scores(graph, estimate)
        scores = system.scores()
        self._last = None if scores.crowded else (graph.ids, scores.modes.copy())
        return scores


class _System:
    """One round's Laplacian, in units of the median strength, with four blocks to work in."""

    def __init__(
        self, graph: Graph, estimate: float, storage: Floats, rng: np.random.Generator | None
    ) -> None:
        self._unit = float(np.median(graph.strengths)) if graph.weighted else 1.0
        narrow = np.median(graph.strengths) < _SINGLE_RANGE * estimate
        if graph.weighted:
            narrow &= graph.weights.max() < _SINGLE_RANGE * graph.weights.min()
        self._kind: Any = np.float32 if narrow else np.float64
        weights = graph.weights / self._unit if graph.weighted else np.empty(0)
        self._matrix = graph.indptr, graph.indices, weights.astype(self._kind)
        self._shift, self._size = SHIFT * estimate / self._unit, graph.size
        aligned = storage[-storage.ctypes.data // 8 % 8 :].view(self._kind)  # to a cache line
        self._blocks = aligned[: 4 * WIDTH * graph.size].reshape(4, graph.size, WIDTH)
        self._sums = np.zeros((-(-graph.size // CHUNK), 2, WIDTH), self._kind)
        strengths = graph.strengths / self._unit
        self._scales = (1 / np.maximum(strengths - self._shift, 0.1 * strengths)).astype(self._kind)
        self._factor = None
        if rng is not None:
            order = sweeping_order(graph, rng).astype(np.uint32)
            starts, rows, shares, pivots = approximate_cholesky(graph, order, rng)
            used = slice(starts[-2])
            numbers = shares[used].astype(self._kind), (pivots / self._unit).astype(self._kind)
            self._factor = order, (starts, order[rows[used]], *numbers)
            self._scales[:] = 1

    def _run(self, kernel: Any, *arguments: Any) -> None:
        in_parallel(kernel, len(self._sums), *arguments)

    def _lanes(self, values: Any) -> Floats:
        return np.ascontiguousarray(values, self._kind)

    def _totals(self) -> Floats:
        return self._sums.sum(axis=0, dtype=np.float64)

    def _normalize(self, source: Floats, target: Floats) -> None:
        """Centre the columns, and give their entries a size near 1."""
        sample = source[:: self._size // 4096 + 1]
        scale = 1 / np.maximum(np.abs(sample).max(axis=0), np.finfo(self._kind).tiny)
        np.subtract(source, self._lanes(source.mean(axis=0, dtype=np.float64)), out=target)
        target *= scale

    def filter(self, rng: np.random.Generator, start: Floats | None) -> bool:
        """False if a solve did not converge. From a `start`, one solve is enough."""
        solution, residual = self._blocks[:2]
        rng.random(dtype=self._kind, out=solution)
        # At first a mode is only 1/√N of a probe, so the residual must fall below that.
        tolerances = [_TOLERANCE if self._factor else min(_TOLERANCE, self._size**-0.5), _TOLERANCE]
        if start is not None:
            solution *= _NOISE / math.sqrt(self._size)
            solution += start
            tolerances = [_TOLERANCE]
        converged = True
        for tolerance in tolerances:
            self._normalize(solution, residual)
            converged &= self._solve(tolerance)
        return converged

    def _solve(self, tolerance: float) -> bool:
        """Conjugate gradients on L − t, away from the constant vector."""
        solution, residual, direction, image = self._blocks
        solution[:] = direction[:] = image[:] = 0
        shift, alpha = self._lanes(np.full(WIDTH, self._shift)), np.zeros(WIDTH)
        first = energy = np.zeros(WIDTH)
        for step in range(_MOST_STEPS):
            self._run(kernels.descend, self._lanes(alpha), self._blocks, self._scales, self._sums)
            if self._factor:
                kernels.solve_factored(*self._factor, residual, image, self._sums)
            new, total = self._totals()
            first = first if step else new
            if np.median(_ratio(new, first)) <= tolerance**2:
                return True
            turn = self._lanes([_ratio(new, energy), total / self._size])
            self._run(
                kernels.turn, turn, image if self._factor else residual, self._scales, direction
            )
            self._run(kernels.multiply, self._matrix, shift, direction, image, self._sums)
            alpha, energy = _ratio(new, self._totals()[0]), new
        return False

    def _overlaps(self, left: Floats, right: Floats) -> Floats:
        sums = np.empty((len(self._sums), WIDTH, WIDTH), self._kind)
        self._run(kernels.overlaps, left, right, sums)
        total = sums.sum(axis=0, dtype=np.float64)
        return (total + total.T) / 2

    def scores(self) -> Scores:
        solution, modes, weighted, image = self._blocks
        self._normalize(solution, modes)
        for _ in range(2):  # the probes are nearly parallel where one mode stands out
            sizes, axes = np.linalg.eigh(self._overlaps(modes, modes))
            kept = sizes > 100 * np.finfo(self._kind).eps * sizes[-1]
            self._run(
                kernels.rotate, modes, self._lanes(axes * kept / np.sqrt(np.where(kept, sizes, 1)))
            )
        self._run(
            kernels.multiply, self._matrix, self._lanes(np.zeros(WIDTH)), modes, image, self._sums
        )
        found, axes = np.linalg.eigh(self._overlaps(modes, image)[np.ix_(kept, kept)])
        found = np.maximum(found, 1e-3 * self._shift)
        values, weights, shares = np.zeros(WIDTH), np.zeros(WIDTH), np.zeros((WIDTH, WIDTH))
        values[: len(found)], shares[kept, : len(found)] = found, axes
        weights[: len(found)] = ((1 - SHIFT) / (found / found[0] - SHIFT)) ** _WEIGHT_DECAY
        self._run(kernels.rotate, modes, self._lanes(shares))
        np.multiply(modes, self._lanes(np.sqrt(weights)), out=weighted)
        scores = np.empty(self._size)
        self._run(kernels.score, self._matrix, self._lanes(values), weighted, scores)
        crowded = len(found) == WIDTH and found[-1] < _CROWDED * found[0]
        return Scores(scores, float(found[0]) * self._unit, modes, crowded, bool(self._factor))


def _ratio(top: Floats, bottom: Floats) -> Floats:
    """0 for a probe whose solve has not begun, has finished or has broken down."""
    usable = np.abs(bottom) > 1e-12 * np.abs(top)
    return np.divide(top, bottom, out=np.zeros(WIDTH), where=usable)
