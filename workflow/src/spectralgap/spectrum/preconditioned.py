"""Block LOBPCG for large graphs, in memory that grows with the links."""

import numpy as np

from spectralgap.graph import Floats, Graph
from spectralgap.kernels import elimination, product
from spectralgap.kernels.conjugate_gradients import solve_roughly
from spectralgap.kernels.simd import OCTET
from spectralgap.spectrum.eigenpair import ACCEPTED_RESIDUAL, REPEATED, Eigenpair, project
from spectralgap.spectrum.factor import sampled_factor

_BLOCK = OCTET
_MOST_ITERATIONS = 300
_TARGET_RESIDUAL = 1e-11
_ROUNDING_RESIDUAL = 2e-14  # times the strength of the nodes that carry the vector

# Inner steps, in units of the square root of the condition number that is left beyond the block.
_INNER_EFFORT = 2.0
_MOST_INNER_STEPS = 60  # a graph that wants more is mesh-like, and gets a sampled factor
_SHIFT = 0.05

# Removal often destroys a localized Fiedler vector, and the next may be orthogonal to all we knew.
_RANDOM_SHARE = 1e-2


class BlockSolver:
    """Starts each solve from the last one's vectors, mixed with fresh random ones."""

    def __init__(self, root_size: int, rng: np.random.Generator) -> None:
        self._rng = rng
        self._last = np.zeros((_BLOCK, root_size))

    def solve(self, graph: Graph, probe: Floats) -> Eigenpair | None:
        """None if the iteration stalls, or λ₂ is repeated too often for the block."""
        system = _System(graph, self._rng)
        start = np.empty((_BLOCK, graph.size))
        noise = self._rng.standard_normal(start.shape) * (_RANDOM_SHARE / np.sqrt(graph.size))
        start[:, system.position] = self._last[:, graph.ids] + noise
        result = _iterate(system, start)
        if result is None:
            return None
        values, vectors = result[0], result[1][:, system.position]
        self._last[:, graph.ids] = vectors
        same = values <= values[0] * (1 + REPEATED)
        if same.all():
            return None
        vector = project(probe, vectors[same].T)
        return Eigenpair(float(values[0]), vector, bool(same.sum() > 1), vectors.T)


class _System:
    """The Laplacian and its preconditioner, with the nodes in order of falling degree."""

    def __init__(self, graph: Graph, rng: np.random.Generator) -> None:
        self._graph, self._rng = graph, rng
        self.position, self._matrix = product.slice_rows(*graph.csr, graph.weighted)
        self.strengths = self._matrix[3]
        self._typical_strength = float(np.median(self.strengths))
        self._factor: elimination.Factor | None = None

    def multiply(self, vectors: Floats, images: Floats) -> None:
        for k in range(0, len(vectors), 2):
            product.multiply(self._matrix, vectors[k : k + 2], images[k : k + 2])

    def precondition(self, residuals: Floats, values: Floats, lowest: Floats) -> Floats:
        """Roughly (L − σ)⁻¹ on each residual, for a shift σ below the `values`."""
        spread = max(values[-1] - values[0], 1e-6 * values[0])
        shift = max(values[0] - _SHIFT * spread, 0.0)
        scales = np.maximum(self.strengths - shift, 0.05 * self.strengths)
        steps = int(_INNER_EFFORT * np.sqrt(2 * (scales * lowest) @ lowest / spread)) + 2
        mesh_like = steps > _MOST_INNER_STEPS and values[0] < 0.05 * self._typical_strength
        if self._factor is None and not mesh_like:
            steps = min(steps, _MOST_INNER_STEPS)
            return solve_roughly(self._matrix, shift, scales, residuals, steps)
        if self._factor is None:  # low degrees are eliminated first, hence the reversals
            reverse = self._graph.size - 1 - self.position
            self._factor = sampled_factor(self._graph, reverse, self._rng)
        flipped = residuals[:, ::-1].copy()
        for k in range(0, len(flipped), 2):
            elimination.solve(self._factor, flipped[k : k + 2], flipped[k : k + 2])
        return flipped[:, ::-1].copy()


def _iterate(system: _System, start: Floats) -> tuple[Floats, Floats] | None:
    # Rows: the vectors, their last moves, and the new directions; all are kept orthonormal.
    basis, images = np.zeros((2, 3 * _BLOCK, start.shape[1]))
    known, directions = 0, start
    for iteration in range(_MOST_ITERATIONS):
        used = known + _BLOCK
        if not _orthonormalize(directions, basis[:known], basis[known:used]):
            return None
        system.multiply(basis[known:used], images[known:used])
        values, rotation = _rayleigh_ritz(basis[:used] @ images[:used].T)
        known = len(rotation)
        basis[:known], images[:known] = rotation @ basis[:used], rotation @ images[:used]
        vectors = basis[:_BLOCK]
        if iteration % 16 == 15:  # the images, only ever rotated, drift
            system.multiply(basis[:known], images[:known])
        residuals = images[:_BLOCK] - values[:, None] * vectors
        norms = np.sqrt(np.einsum("ij,ij->i", residuals, residuals))
        attainable = _ROUNDING_RESIDUAL * np.linalg.norm(system.strengths * vectors[0])
        enough = max(_TARGET_RESIDUAL * values[0], attainable)
        # The others need only be told apart from λ₂, with room to spare.
        if norms[0] <= enough and (norms <= np.maximum(enough, (values - values[0]) / 30)).all():
            return _verified(system, vectors)
        directions = system.precondition(residuals / norms[:, None], values, vectors[0])
    return None


def _orthonormalize(directions: Floats, known: Floats, out: Floats) -> bool:
    for _ in range(3):
        directions -= directions.mean(axis=1, keepdims=True)
        overlap = directions @ known.T
        directions -= overlap @ known
        gram = directions @ directions.T
        squares = gram.diagonal()
        if not (squares > 0).all():
            return False
        lengths = np.sqrt(squares)
        spread, axes = np.linalg.eigh(gram / np.outer(lengths, lengths))
        directions = ((axes / np.sqrt(np.maximum(spread, 1e-15))).T / lengths) @ directions
        cancelled = (overlap**2).sum(axis=1) / squares
        if spread[0] > 1e-3 * (1 + cancelled.max()):  # too few digits were lost to repeat it
            out[:] = directions
            return True
    return False


def _rayleigh_ritz(stiffness: Floats) -> tuple[Floats, Floats]:
    """The lowest values, and rows that give their vectors and then their moves, orthonormal."""
    values, axes = np.linalg.eigh((stiffness + stiffness.T) / 2)
    lowest, others = axes[:, :_BLOCK], axes[:, _BLOCK:]
    if others.size == 0:
        return values, lowest.T
    moves = others @ np.linalg.qr(others[:_BLOCK].T)[0]
    return values[:_BLOCK], np.hstack([lowest, moves]).T


def _verified(system: _System, vectors: Floats) -> tuple[Floats, Floats] | None:
    vectors = vectors - vectors.mean(axis=1, keepdims=True)
    vectors /= np.linalg.norm(vectors, axis=1, keepdims=True)
    images = np.empty_like(vectors)
    system.multiply(vectors, images)
    values = np.einsum("ij,ij->i", vectors, images)
    residual = np.linalg.norm(images[0] - values[0] * vectors[0])
    return (values, vectors) if residual <= ACCEPTED_RESIDUAL * values[0] else None
