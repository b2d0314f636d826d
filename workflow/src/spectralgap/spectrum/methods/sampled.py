"""LOBPCG on two vectors, preconditioned by a sampled factor: for a small gap among hubs.

Both start at random for every solve, and the second must end clearly above the first or equal it.
"""

import math

import numpy as np

from spectralgap.graph.sparse import Graph
from spectralgap.spectrum import lobpcg
from spectralgap.spectrum.eigenpair import ACCEPTED_RESIDUAL, REPEATED, Eigenpair, Request, project
from spectralgap.spectrum.factor import approximate_cholesky
from spectralgap.spectrum.kernels import elimination, product
from spectralgap.spectrum.methods.base import Context, Method
from spectralgap.support.arrays import Floats
from spectralgap.support.seeds import stream

_FIRST_ITERATIONS, _MOST_ITERATIONS = 35, 150
_SMALL_GAP = 0.2  # of the mean strength
_TRIAL = 8  # iterations, after which a wide gap shows, and a shifted method takes over
_WIDE_GAP = 0.2  # of the strength of the nodes that carry the vector


class Sampled(Method):
    def __init__(self, context: Context) -> None:
        super().__init__(context)
        self._rng, self._iterations = stream(context.seed, "sampled"), _FIRST_ITERATIONS

    def cost(self, graph: Graph, request: Request, next_best_cost: float) -> float:
        entries = len(graph.indices)
        whole = entries * (50 + entries / graph.size) + self._iterations * _iteration_cost(graph)
        strength = (graph.weights.sum() if graph.weighted else entries) / graph.size
        wide = self.context.likely_gap() > _SMALL_GAP * strength
        return math.inf if request.modes or wide else whole

    def solve(
        self, graph: Graph, request: Request, next_best_cost: float = math.inf
    ) -> Eigenpair | float | None:
        if graph.size < 8:  # the three blocks would not be independent
            return None
        position, matrix = product.slice_rows(*graph.csr, graph.weighted)
        factor = approximate_cholesky(graph, np.argsort(-position), self._rng)  # low degrees first
        placed = (
            factor,
            np.arange(graph.size, dtype=np.uint32)[::-1].copy(),
            np.empty((graph.size, 2)),
        )
        most = int(min(_MOST_ITERATIONS, _TRIAL + 2 * next_best_cost / _iteration_cost(graph)))
        with np.errstate(all="ignore"):
            vectors = self._iterate(matrix, placed, request, most, hasty=next_best_cost < math.inf)
        if vectors is None or not _orthonormalize(vectors, vectors[:0]):
            return None

        # Judge the result afresh, free of all that the iteration assumed.
        product.multiply(matrix, vectors, images := np.empty_like(vectors))
        values = np.einsum("ij,ij->i", vectors, images)
        if 0 < values[0] < request.floor:
            return float(values[0])
        norms = np.linalg.norm(images - values[:, None] * vectors, axis=1)
        sure = norms <= ACCEPTED_RESIDUAL * values[0]
        if not values[1] > values[0] * (1 + REPEATED):  # two vectors may not span its eigenspace
            return float(values[0]) if request.value_only and sure.all() else None
        if not sure[0]:
            return None
        vector = project(self.context.probes[0, graph.ids], vectors[0, position, None])
        return Eigenpair(
            float(values[0]),
            vector,
            False,
            None,
            lobpcg.error_bound(values, norms, request.accuracy),
        )

    def _iterate(
        self,
        matrix: product.Sliced,
        placed: elimination.Placed,
        request: Request,
        most: int,
        hasty: bool,
    ) -> Floats | None:
        """The rows of `basis` are the vectors, their last moves and the new directions."""
        strengths, projected, known = matrix[3], np.zeros((6, 6), order="F"), 0
        basis, images, spare = np.empty((3, 6, len(strengths)))
        residuals = self._rng.standard_normal((2, len(strengths)))
        residuals -= residuals.mean(axis=1, keepdims=True)
        for iteration in range(most):
            used = known + 2
            elimination.solve(placed, residuals, basis[known:used])
            if not _orthonormalize(basis[known:used], basis[:known]):
                return None
            # The images of the other rows are only ever rotated, and drift.
            for row in range(0 if iteration % 16 == 15 else known, used, 2):
                product.multiply(matrix, basis[row : row + 2], images[row : row + 2])
                projected[:used, row : row + 2] = basis[:used] @ images[row : row + 2].T
            values, shares = lobpcg.rayleigh_ritz(projected, used)
            mixing, known = np.hstack(list(shares)).T, 2 * len(shares)
            np.matmul(mixing, basis[:used], out=spare[:known])
            np.matmul(mixing, images[:used], out=basis[:known])
            basis, images, spare = spare, basis, images
            np.multiply(basis[:2], -values[:, None], out=residuals)
            residuals += images[:2]
            norms = np.sqrt([row @ row for row in residuals])
            converged = lobpcg.has_converged(values, norms, strengths, basis[0], request.accuracy)
            if converged or values[0] < request.floor * (1 - 1e-10):
                self._iterations = iteration + 1 if converged else self._iterations
                return basis[:2]
            if (
                hasty
                and iteration == _TRIAL
                and values[0] > _WIDE_GAP * (strengths @ basis[0] ** 2)
            ):
                break
        self._iterations = _MOST_ITERATIONS
        return None


def _iteration_cost(graph: Graph) -> float:
    return 100_000 + 3 * len(graph.indices) + 30 * graph.size


def _orthonormalize(pair: Floats, known: Floats) -> bool:
    """In place, and against the `known` rows; again if digits are lost."""
    for _ in range(4):
        pair -= pair.mean(axis=1, keepdims=True)
        before = np.array([row @ row for row in pair])
        if len(known):
            pair -= (pair @ known.T) @ known
        first = pair[0] @ pair[0]
        pair[1] -= (pair[0] @ pair[1] / first) * pair[0]
        after = np.array([first, pair[1] @ pair[1]])
        if not (np.isfinite(after).all() and after.all()):
            return False
        pair *= after[:, None] ** -0.5
        if (after > 1e-3 * before).all():
            return True
    return False
