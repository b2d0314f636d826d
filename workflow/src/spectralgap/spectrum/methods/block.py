"""The method "block": for large graphs and crowded low spectra, in memory linear in the links.

It is LOBPCG (Knyazev, 2001) on eight vectors X: each iteration takes the eight lowest Ritz vectors
of L in the span of X, of X's last move, and of the residuals LX − XΛ times roughly (L − σ)⁻¹.
"""

import math
from functools import cached_property

import numpy as np

from spectralgap.graph.sparse import Graph
from spectralgap.spectrum import lobpcg
from spectralgap.spectrum.eigenpair import Accuracy, Eigenpair, Request, project
from spectralgap.spectrum.methods.base import Context, Method
from spectralgap.spectrum.methods.block_cost import BlockCost, Effort
from spectralgap.spectrum.methods.preconditioner import ShiftedSystem
from spectralgap.support.arrays import Floats, Ints
from spectralgap.support.seeds import stream
from spectralgap.support.simd import BLOCK_WIDTH, aligned_zeros

_MOST_ITERATIONS = 300

# An estimate's residual, as a share of the distance to the next eigenvalue, follows how often it
# proves too rough to choose by. With these factors, about one estimate in nine does.
_FIRST_ESTIMATE_ERROR = 1e-3
_MOST_ESTIMATE_ERROR = 3e-3
_LEAST_ESTIMATE_ERROR = 1e-7
_TIGHTER = 0.4  # after one that had to be resumed
_LOOSER = 1.12  # after one that served

# Removal often destroys a localized Fiedler vector, and the next may be orthogonal to all we knew.
_RANDOM_SHARE = 1e-2
_WHOLE_ROW = np.dtype((np.void, 8 * BLOCK_WIDTH))  # as one item, it is copied five times as fast


class Block(Method):
    """Starts each solve from the last one's vectors, mixed with fresh random ones."""

    def __init__(self, context: Context) -> None:
        super().__init__(context)
        self._rng = stream(context.seed, "block")
        self._solved: ShiftedSystem | None = None
        """That of the last solve, if it succeeded."""
        self._estimate_error, self._last_was_estimate = _FIRST_ESTIMATE_ERROR, False
        self._cost, self._warm = BlockCost(), False

    @cached_property
    def _last(self) -> Floats:
        return np.zeros((self.context.root.size, BLOCK_WIDTH))

    @cached_property
    def _storage(self) -> Floats:
        return aligned_zeros((6 * BLOCK_WIDTH * (self.context.root.size + 3),))

    def cost(self, graph: Graph, request: Request, next_best_cost: float) -> float:
        resumes = self._to_resume(graph) is not None
        return self._cost.expected(graph, request.accuracy, resumes, not self.context.expected)

    def _to_resume(self, graph: Graph) -> ShiftedSystem | None:
        return self._solved if self._solved is not None and self._solved.graph is graph else None

    def solve(
        self, graph: Graph, request: Request, next_best_cost: float = math.inf
    ) -> Eigenpair | float | None:
        """Solve. It finds no vector for a λ₂ that is repeated too often for the block."""
        if graph.size <= 3 * BLOCK_WIDTH:  # the three blocks would not be independent
            return None
        resumed, self._solved = self._to_resume(graph), None
        system = resumed or ShiftedSystem(graph, self._rng, self.context.likely_gap())
        ids = np.empty_like(graph.ids)  # of the node in each row
        ids[system.position] = graph.ids
        basis, images = self._start(system, ids, with_noise=resumed is None)
        goal = self._goal(request, resumes=resumed is not None)
        ritz = lobpcg.iterate(system, basis, images, goal, _MOST_ITERATIONS)

        effort = Effort(system.iterations - 1, system.passes)
        system.iterations = system.passes = 0
        self.context.progress.work += effort.work(graph)
        if resumed is None and not request.floor:
            self._cost.learn(request.accuracy, effort)

        if ritz is None or (ritz.multiplicity == BLOCK_WIDTH and not request.value_only):
            return None
        if ritz.values[0] < request.floor:
            return float(ritz.values[0])
        self._last.view(_WHOLE_ROW).put(ids, basis[0, : graph.size].view(_WHOLE_ROW))
        self._solved, self._warm = system, True
        vectors, count = basis[0].take(system.position, axis=0), ritz.multiplicity
        vector = project(self.context.probes[0].take(graph.ids), vectors[:, :count])
        error = 0.0 if request.accuracy is Accuracy.VECTOR else ritz.vector_error()
        return Eigenpair(float(ritz.values[0]), vector, count > 1, vectors, error, ritz.values)

    def _start(self, system: ShiftedSystem, ids: Ints, with_noise: bool) -> tuple[Floats, Floats]:
        """Three blocks, of which the first holds the start, and room for their images."""
        size = system.size
        space = self._storage[: 6 * system.rows * BLOCK_WIDTH].reshape(2, 3, -1, BLOCK_WIDTH)
        space[:, :, size:] = 0
        basis, images = space
        self._last.take(ids, axis=0, out=basis[0, :size], mode="clip")
        if with_noise:
            noise = self._rng.random(out=basis[1, :size])  # its mean drops out
            noise *= _RANDOM_SHARE * math.sqrt(12 / size)
            basis[0, :size] += noise
        return basis, images

    def _goal(self, request: Request, resumes: bool) -> lobpcg.Goal:
        if self._last_was_estimate:
            error = (_TIGHTER if resumes else _LOOSER) * self._estimate_error
            self._estimate_error = min(max(error, _LEAST_ESTIMATE_ERROR), _MOST_ESTIMATE_ERROR)
        self._last_was_estimate = request.accuracy is Accuracy.ESTIMATE
        error = self._estimate_error if self._last_was_estimate else 0.0
        return lobpcg.Goal(request, random_start=not self._warm, estimate_error=error)

    def suggest(self, graph: Graph, modes: Floats) -> None:
        self._last[graph.ids] = modes[:, :BLOCK_WIDTH]
        self._solved, self._warm = None, True
