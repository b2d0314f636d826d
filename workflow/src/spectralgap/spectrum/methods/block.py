"""Block LOBPCG, for large graphs and crowded low spectra, in memory that grows with the links."""

import math

import numpy as np

from spectralgap.graph.sparse import Graph
from spectralgap.spectrum import lobpcg
from spectralgap.spectrum.eigenpair import (
    ACCEPTED_RESIDUAL,
    REPEATED,
    Accuracy,
    Eigenpair,
    Request,
    project,
)
from spectralgap.spectrum.kernels import blocks
from spectralgap.spectrum.methods.base import Context, Method
from spectralgap.spectrum.methods.preconditioner import FIRST_TOP, System
from spectralgap.support.arrays import Floats
from spectralgap.support.seeds import stream
from spectralgap.support.simd import BLOCK_WIDTH

_MOST_ITERATIONS = 300
_LEAST_KEPT = 0.5
_HASTY_LEAST_KEPT, _HASTY_ITERATIONS = 1e-3, 4  # a estimate can spare the digits that this loses
_ESTIMATE_ERROR, _ESTIMATE_OTHERS = 1e-3, 0.2  # residuals, as shares of the distances from λ₂

# Iterations, and the preconditioner's passes over the matrix, until some have been counted.
_FIRST_PASSES = {Accuracy.VECTOR: (11, 240), Accuracy.VALUE: (8, 175), Accuracy.ESTIMATE: (3, 70)}
_TIGHTER, _LOOSER, _LEAST_ERROR = 0.4, 1.12, 1e-7  # about one estimate in nine is then resumed
_LEARNING = 0.2
_COLD, _RESUMED = 2.2, 0.6  # of the usual cost: for the first solve, and to go on from a rough one

# Removal often destroys a localized Fiedler vector, and the next may be orthogonal to all we knew.
_RANDOM_SHARE = 1e-2


class Block(Method):
    """Starts each solve from the last one's vectors, mixed with fresh random ones."""

    def __init__(self, context: Context) -> None:
        super().__init__(context)
        self._rng, self._top = stream(context.seed, "block"), FIRST_TOP
        self._solved: System | None = None
        self._last = np.zeros((context.root.size, BLOCK_WIDTH))
        self._storage = np.empty(6 * BLOCK_WIDTH * (context.root.size + 5))
        self._estimate_error, self._estimated = _ESTIMATE_ERROR, False
        self._passes = dict(_FIRST_PASSES)

    def cost(self, graph: Graph, request: Request, next_best_cost: float) -> float:
        iterations, passes = self._passes[request.accuracy]
        entries = len(graph.indices) + 4 * graph.size
        whole = (iterations + 1) * (100_000 + 70 * graph.size + entries) + 0.3 * passes * entries
        if self._solved is not None and self._solved.graph is graph:
            return _RESUMED * whole
        return whole if self.context.expected else _COLD * whole

    def solve(
        self, graph: Graph, request: Request, next_best_cost: float = math.inf
    ) -> Eigenpair | float | None:
        """It also fails if λ₂ is repeated too often for the block."""
        accuracy, floor, probe = request.accuracy, request.floor, self.context.probes[0, graph.ids]
        resumed, size = (
            self._solved if self._solved and self._solved.graph is graph else None,
            graph.size,
        )
        system, self._solved = resumed or System(graph, self._rng, self._top), None
        if self._estimated:  # one that has to be resumed was not sharp enough to choose by
            change = _TIGHTER if resumed else _LOOSER
            self._estimate_error = min(
                max(change * self._estimate_error, _LEAST_ERROR), 3 * _ESTIMATE_ERROR
            )
        self._estimated = accuracy is Accuracy.ESTIMATE
        basis, images = self._work_space(size)
        ids = np.empty_like(graph.ids)
        ids[system.position] = graph.ids
        self._last.take(ids, axis=0, out=basis[0, :size], mode="clip")
        if resumed is None:  # else this only goes on from a less accurate solve
            noise = self._rng.random(out=basis[1, :size])  # its mean drops out
            noise *= _RANDOM_SHARE * math.sqrt(12 / size)
            basis[0, :size] += noise
        ended = _iterate(system, basis, images, request, self._estimate_error)
        self._top = system.top
        if resumed is None and not floor:
            usual, now = np.array(self._passes[accuracy]), np.array(system.work)
            self._passes[accuracy] = tuple((usual + _LEARNING * (now - usual)).tolist())
        if not (ended and blocks.orthonormalize(basis, 0, size, _LEAST_KEPT)):
            return None

        # Judge the result afresh, free of all that the iteration assumed.
        blocks.multiply(system.matrix, basis[0], images[0])
        values = blocks.overlaps(basis[:1], images[0]).diagonal().copy()
        if not values[0] > 0:  # a gap below rounding
            return None
        if values[0] < floor:
            return float(values[0])
        norms = blocks.unit_residuals(basis[0], images[0], values, basis[1])
        same = values <= values[0] * (1 + REPEATED)
        sure = norms[same].max() <= ACCEPTED_RESIDUAL * values[0]
        if same.all() or not (
            sure
            or (accuracy is Accuracy.ESTIMATE and _is_estimate(values, norms, self._estimate_error))
        ):
            return None
        self._last[ids], self._solved = basis[0, :size], system
        vectors, repeated = basis[0].take(system.position, axis=0), bool(same.sum() > 1)
        error_bound = lobpcg.error_bound(values[[0, 0]] if repeated else values, norms, accuracy)
        return Eigenpair(
            float(values[0]), project(probe, vectors[:, same]), repeated, vectors, error_bound
        )

    def suggest(self, graph: Graph, modes: Floats) -> None:
        self._last[graph.ids], self._solved = modes[:, :BLOCK_WIDTH], None

    def _work_space(self, size: int) -> Floats:
        """Each row of a block is one cache line."""
        rows, start = 4 * (size // 4 + 1), -self._storage.ctypes.data // 8 % BLOCK_WIDTH
        space = self._storage[start : start + 6 * rows * BLOCK_WIDTH].reshape(
            2, 3, rows, BLOCK_WIDTH
        )
        space[:, :, size:] = 0
        return space


def _is_estimate(values: Floats, norms: Floats, error: float) -> bool:
    apart = values[1:] - values[0]
    return bool(norms[0] < error * apart[0] and (norms[1:] < _ESTIMATE_OTHERS * apart).all())


def _iterate(
    system: System, basis: Floats, images: Floats, request: Request, estimate_error: float
) -> bool:
    """From the start in basis[0] to the lowest vectors there, or until a value is below `floor`."""
    accuracy, floor = request.accuracy, request.floor
    projected, last = np.zeros((3 * BLOCK_WIDTH, 3 * BLOCK_WIDTH), order="F"), 0
    for iteration in range(_MOST_ITERATIONS):
        hasty = accuracy is Accuracy.ESTIMATE and iteration < _HASTY_ITERATIONS
        least_kept = _HASTY_LEAST_KEPT if hasty else _LEAST_KEPT
        if not blocks.orthonormalize(basis, last, system.size, least_kept):
            return False
        used = BLOCK_WIDTH * (last + 1)
        # The images of the other blocks are only ever rotated, and drift.
        for block in range(0 if iteration % 16 == 15 else last, last + 1):
            blocks.multiply(system.matrix, basis[block], images[block])
            column = blocks.overlaps(basis[: last + 1], images[block])
            projected[:used, BLOCK_WIDTH * block : BLOCK_WIDTH * (block + 1)] = column
        values, shares = lobpcg.rayleigh_ritz(projected, used)
        blocks.recombine(basis, shares, 0)
        if values[0] < floor * (1 - 1e-10):
            return True
        blocks.recombine(images, shares, 0)
        last, lowest = len(shares), basis[0, : system.size, 0]
        norms = blocks.unit_residuals(basis[0], images[0], values, basis[last])
        if accuracy is Accuracy.ESTIMATE and _is_estimate(values, 1.1 * norms, estimate_error):
            return True
        if lobpcg.has_converged(values, norms, system.strengths, lowest, accuracy):
            return True
        system.precondition(basis[last], values, basis[0])
    return False
