"""Block LOBPCG, for large graphs and crowded low spectra, in memory that grows with the links."""

import math
from functools import cached_property

import numpy as np

from spectralgap.graph.sparse import Graph
from spectralgap.spectrum import lobpcg
from spectralgap.spectrum.eigenpair import Accuracy, Eigenpair, Request, project
from spectralgap.spectrum.methods.base import Context, Method
from spectralgap.spectrum.methods.preconditioner import FIRST_TOP, ShiftedSystem
from spectralgap.support.arrays import Floats
from spectralgap.support.seeds import stream
from spectralgap.support.simd import BLOCK_WIDTH, aligned_zeros

_MOST_ITERATIONS = 300
_ESTIMATE_ERROR = 1e-3
_CACHED_SIZE = 15_000  # beyond it a block outgrows the cache, which slows every method alike

# Iterations, and the preconditioner's passes over the matrix, until some have been counted.
_FIRST_PASSES = {Accuracy.VECTOR: (11, 240), Accuracy.VALUE: (8, 175), Accuracy.ESTIMATE: (3, 70)}
_TIGHTER, _LOOSER, _LEAST_ERROR = 0.4, 1.12, 1e-7  # about one estimate in nine is then resumed
_LEARNING = 0.2
_COLD = 2.2  # of the usual cost, for the first solve
# Of the usual cost, to go on from an estimate; measured on the paper's models at 1,600 nodes. Were
# it too high, another method would finish the solve, and the estimates would never get closer.
_RESUMED = 0.25

# Removal often destroys a localized Fiedler vector, and the next may be orthogonal to all we knew.
_RANDOM_SHARE = 1e-2
_WHOLE_ROW = np.dtype((np.void, 8 * BLOCK_WIDTH))  # as one item, it is copied five times as fast


class Block(Method):
    """Starts each solve from the last one's vectors, mixed with fresh random ones."""

    def __init__(self, context: Context) -> None:
        super().__init__(context)
        self._rng, self._top = stream(context.seed, "block"), FIRST_TOP
        self._solved: ShiftedSystem | None = None
        self._estimate_error, self._estimated = _ESTIMATE_ERROR, False
        self._passes, self._warm = dict(_FIRST_PASSES), False

    @cached_property
    def _last(self) -> Floats:
        return np.zeros((self.context.root.size, BLOCK_WIDTH))

    @cached_property
    def _storage(self) -> Floats:
        return aligned_zeros((6 * BLOCK_WIDTH * (self.context.root.size + 3),))

    def cost(self, graph: Graph, request: Request, next_best_cost: float) -> float:
        whole = _cost(graph, *self._passes[request.accuracy])
        if self._solved is not None and self._solved.graph is graph:
            return _RESUMED * whole
        return whole if self.context.expected else _COLD * whole

    def solve(
        self, graph: Graph, request: Request, next_best_cost: float = math.inf
    ) -> Eigenpair | float | None:
        """Solve. It finds no vector for a λ₂ that is repeated too often for the block."""
        accuracy, size = request.accuracy, graph.size
        if size <= 3 * BLOCK_WIDTH:  # the three blocks would not be independent
            return None
        resumed = self._solved if self._solved and self._solved.graph is graph else None
        system = resumed or ShiftedSystem(graph, self._rng, self.context.likely_gap(), self._top)
        self._solved = None
        if self._estimated:  # one that has to be resumed was not accurate enough to choose by
            error = (_TIGHTER if resumed else _LOOSER) * self._estimate_error
            self._estimate_error = min(max(error, _LEAST_ERROR), 3 * _ESTIMATE_ERROR)
        self._estimated = accuracy is Accuracy.ESTIMATE
        space = self._storage[: 6 * system.rows * BLOCK_WIDTH].reshape(2, 3, -1, BLOCK_WIDTH)
        (basis, images), space[:, :, size:] = space, 0
        ids = np.empty_like(graph.ids)
        ids[system.position] = graph.ids
        self._last.take(ids, axis=0, out=basis[0, :size], mode="clip")
        if resumed is None:  # else this only goes on from a less accurate solve
            noise = self._rng.random(out=basis[1, :size])  # its mean drops out
            noise *= _RANDOM_SHARE * math.sqrt(12 / size)
            basis[0, :size] += noise
        goal = lobpcg.Goal(request, not self._warm, self._estimated * self._estimate_error)
        ritz = lobpcg.iterate(system, basis, images, goal, _MOST_ITERATIONS)
        self._top, work = system.top, np.array([system.iterations - 1, system.passes])
        self.context.progress.work += _cost(graph, *work) * (1.3 + min(size / _CACHED_SIZE, 1.5))
        system.iterations = system.passes = 0
        if resumed is None and not request.floor:
            usual = np.array(self._passes[accuracy])
            self._passes[accuracy] = tuple((usual + _LEARNING * (work - usual)).tolist())
        if ritz is None or (ritz.multiplicity == BLOCK_WIDTH and not request.value_only):
            return None
        if ritz.values[0] < request.floor:
            return float(ritz.values[0])
        self._last.view(_WHOLE_ROW).put(ids, basis[0, :size].view(_WHOLE_ROW))
        self._solved, self._warm = system, True
        vectors, count = basis[0].take(system.position, axis=0), ritz.multiplicity
        vector = project(self.context.probes[0].take(graph.ids), vectors[:, :count])
        error = 0.0 if accuracy is Accuracy.VECTOR else ritz.vector_error()
        return Eigenpair(float(ritz.values[0]), vector, count > 1, vectors, error)

    def suggest(self, graph: Graph, modes: Floats) -> None:
        self._last[graph.ids], self._solved, self._warm = modes[:, :BLOCK_WIDTH], None, True


def _cost(graph: Graph, iterations: float, passes: float) -> float:
    entries = len(graph.indices) + 4 * graph.size
    return (iterations + 1) * (100_000 + 70 * graph.size + entries) + 0.3 * passes * entries
