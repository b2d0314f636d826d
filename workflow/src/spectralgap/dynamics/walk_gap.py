"""λ₂ of the normalized Laplacian D^-½ L D^-½, whose null vector is D^½ 1."""

import math

import numpy as np

from spectralgap.dynamics.inverse import grounded_inverse
from spectralgap.errors import ConvergenceError
from spectralgap.graph.sparse import Graph
from spectralgap.spectrum import lobpcg
from spectralgap.spectrum.eigenpair import Accuracy, Request
from spectralgap.support.arrays import Floats
from spectralgap.support.simd import BLOCK_WIDTH, aligned_zeros

WIDE = 0.03
"""Above this walk gap, a factor preconditions no better than the strengths do, for its cost."""

_TRIAL = 12  # iterations, after which a small gap shows
_MOST_ITERATIONS = 600


class _Normalized(lobpcg.System):
    def __init__(self, graph: Graph, rng: np.random.Generator, enough: float) -> None:
        super().__init__(graph, rng)
        self._roots = np.ones((self.rows, BLOCK_WIDTH))
        self._roots[: self.size] = np.sqrt(self.strengths)[:, None]
        self.null = np.sqrt(self.strengths / self.strengths.sum())
        self.strengths, self.strongest, self._enough = np.ones(self.size), 1.0, enough
        self.reached = math.nan, math.inf
        """The last value and its relative error."""

    def multiply(self, block: Floats, image: Floats) -> None:
        super().multiply(block / self._roots, image)
        image /= self._roots

    def precondition(self, residuals: Floats, ritz: lobpcg.Ritz) -> Floats | None:
        if self.factor is None and (ritz.values[0] > WIDE or self.iterations < _TRIAL):
            return None
        residuals *= self._roots
        energies = super().precondition(residuals, ritz)
        residuals *= self._roots
        return energies

    def gives_up(self, ritz: lobpcg.Ritz) -> bool:
        self.reached = ritz.values[0], min(ritz.errors[0], ritz.second_order_error())
        return self.reached[1] < self._enough


def walk_gap(graph: Graph, rng: np.random.Generator, enough: float = 0.0) -> tuple[float, float]:
    """The value and its relative error, which is 0 where it is good to 1e-8.

    The iteration may end at an error that is `enough`.
    """
    if graph.size <= 3 * BLOCK_WIDTH + 1:
        return _by_dense_inverse(graph), 0.0
    system, ritz = _iterated(graph, rng, enough)
    return system.reached if ritz is None else (float(ritz.values[0]), 0.0)


def estimated_walk_changes(graph: Graph, rng: np.random.Generator) -> Floats:
    """To first order, what the loss of each node does to the walk gap μ, where L v = μ D v.

    Its links take Σⱼ wᵢⱼ (vᵢ − vⱼ)² from vᵀL v, and Σⱼ wᵢⱼ (vᵢ² + vⱼ²) from vᵀD v = 1.
    """
    system, ritz = _iterated(graph, rng, 0.0)
    if ritz is None:
        raise ConvergenceError("the walk gap did not reach a relative accuracy of 1e-8")
    v, adjacency = ritz.vectors[system.position, 0] / np.sqrt(graph.strengths), graph.adjacency()
    length = graph.strengths * v**2 + adjacency @ v**2
    energy = length - 2 * v * (adjacency @ v)
    return (ritz.values[0] * length - energy) / np.maximum(1 - length, 1e-12)


def _iterated(
    graph: Graph, rng: np.random.Generator, enough: float
) -> tuple[_Normalized, lobpcg.Ritz | None]:
    system = _Normalized(graph, rng, enough)
    basis, images = aligned_zeros((2, 3, system.rows, BLOCK_WIDTH))
    basis[0, : graph.size] = rng.standard_normal((graph.size, BLOCK_WIDTH))
    goal = lobpcg.Goal(Request(Accuracy.VALUE, value_only=True), random_start=True)
    return system, lobpcg.iterate(system, basis, images, goal, _MOST_ITERATIONS)


def _by_dense_inverse(graph: Graph) -> float:
    """The walk gap from the inverse with the strongest node grounded, where nothing cancels."""
    roots = np.sqrt(graph.strengths)
    deflated = roots[:, None] * (np.eye(graph.size) - np.outer(roots, roots) / (roots @ roots))
    return float(1 / np.linalg.eigvalsh(deflated.T @ grounded_inverse(graph) @ deflated)[-1])
