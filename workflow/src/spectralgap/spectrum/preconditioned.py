"""Block LOBPCG, for large graphs and crowded low spectra, in memory that grows with the links."""

import math

import numpy as np
from scipy.linalg.lapack import dgeqrf, dorgqr, dsyev

from spectralgap.graph.sparse import Graph
from spectralgap.spectrum.eigenpair import ACCEPTED_RESIDUAL, REPEATED, Eigenpair, project
from spectralgap.spectrum.factor import sampled_factor
from spectralgap.spectrum.kernels import blocks, elimination, product
from spectralgap.spectrum.kernels.conjugate_gradients import solve_roughly
from spectralgap.support.arrays import Floats
from spectralgap.support.simd import OCTET

_MOST_ITERATIONS = 300
_TARGET_RESIDUAL = 1e-11
_ROUNDING_RESIDUAL = 2e-14  # times the strength of the nodes that carry the vector

# Inner steps, in units of the square root of the condition number that is left beyond the block.
_INNER_EFFORT = 1.5
_MOST_INNER_STEPS = 60  # a graph that wants more is mesh-like, and gets a sampled factor
_SHIFT = 0.05

# Removal often destroys a localized Fiedler vector, and the next may be orthogonal to all we knew.
_RANDOM_SHARE = 1e-2


class BlockSolver:
    """Starts each solve from the last one's vectors, mixed with fresh random ones."""

    def __init__(self, root_size: int, rng: np.random.Generator) -> None:
        self._rng = rng
        self.mesh_like = False
        """Whether a solve has needed a sampled factor."""
        self._last = np.zeros((root_size, OCTET))
        self._storage = np.empty(6 * OCTET * (root_size + 5))

    def solve(
        self, graph: Graph, probe: Floats, floor: float, rough: bool
    ) -> Eigenpair | float | None:
        """As `TwinLanczos.solve`. It also fails if λ₂ is repeated too often for the block."""
        system, size = _System(graph, self._rng), graph.size
        basis, images = self._work_space(size)
        ids = np.empty_like(graph.ids)
        ids[system.position] = graph.ids
        noise = (self._rng.random((size, OCTET)) - 0.5) * (_RANDOM_SHARE * math.sqrt(12 / size))
        np.add(self._last.take(ids, axis=0), noise, out=basis[0, :size])
        target = 0.9 * ACCEPTED_RESIDUAL if rough else _TARGET_RESIDUAL
        ended = _iterate(system, basis, images, floor, target)
        self.mesh_like |= system.factor is not None
        if not (ended and blocks.orthonormalize(basis, 0, size)):
            return None

        # Judge the result afresh, free of all that the iteration assumed.
        blocks.multiply(system.matrix, basis[0], images[0])
        values = blocks.overlaps(basis[:1], images[0]).diagonal().copy()
        if 0 < values[0] < floor:
            return float(values[0])
        norms = blocks.unit_residuals(basis[0], images[0], values, basis[1])
        same = values <= values[0] * (1 + REPEATED)
        if same.all() or not norms[same].max() <= ACCEPTED_RESIDUAL * values[0]:
            return None
        self._last[ids] = basis[0, :size]
        vectors, repeated = basis[0].take(system.position, axis=0), bool(same.sum() > 1)
        doubt = 2 * norms[0] / (values[1] - values[0]) if not repeated else math.inf
        vector = project(probe, vectors[:, same])
        return Eigenpair(float(values[0]), vector, repeated, vectors, doubt if rough else 0.0)

    def _work_space(self, size: int) -> Floats:
        """Each row of a block is one cache line."""
        rows, start = 4 * (size // 4 + 1), -self._storage.ctypes.data // 8 % OCTET
        space = self._storage[start : start + 6 * rows * OCTET].reshape(2, 3, rows, OCTET)
        space[:, :, size:] = 0
        return space


class _System:
    """The Laplacian and its preconditioner, with the nodes in order of falling degree."""

    def __init__(self, graph: Graph, rng: np.random.Generator) -> None:
        self._graph, self._rng, self.size = graph, rng, graph.size
        self.position, self.matrix = product.slice_rows(*graph.csr, graph.weighted)
        self.strengths = self.matrix[3]
        self.factor: elimination.Factor | None = None

    def precondition(self, residuals: Floats, values: Floats, lowest: Floats) -> None:
        """Roughly (L − σ)⁻¹ on each residual, for a shift σ below the `values`."""
        if self.factor is None:
            spread = max(values[-1] - values[0], 1e-6 * values[0])
            shift = max(values[0] - _SHIFT * spread, 0.0)
            scales = np.maximum(self.strengths - shift, 0.05 * self.strengths)
            steps = int(_INNER_EFFORT * math.sqrt(2 * (scales * lowest) @ lowest / spread)) + 2
            if steps <= _MOST_INNER_STEPS or values[0] >= 0.05 * np.median(self.strengths):
                solve_roughly(self.matrix, shift, scales, residuals, min(steps, _MOST_INNER_STEPS))
                return
            # Low degrees are eliminated first.
            self.factor = sampled_factor(self._graph, self.size - 1 - self.position, self._rng)
        blocks.solve_factored(self.factor, residuals)


def _iterate(system: _System, basis: Floats, images: Floats, floor: float, target: float) -> bool:
    """From the start in basis[0] to the lowest vectors there, or until a value is below `floor`."""
    stiffness, last = np.zeros((3 * OCTET, 3 * OCTET), order="F"), 0
    for iteration in range(_MOST_ITERATIONS):
        if not blocks.orthonormalize(basis, last, system.size):
            return False
        used = OCTET * (last + 1)
        # The images of the other blocks are only ever rotated, and drift.
        for block in range(0 if iteration % 16 == 15 else last, last + 1):
            blocks.multiply(system.matrix, basis[block], images[block])
            column = blocks.overlaps(basis[: last + 1], images[block])
            stiffness[:used, OCTET * block : OCTET * (block + 1)] = column
        values, shares = _rayleigh_ritz(stiffness, used)
        blocks.recombine(basis, shares, 0)
        if values[0] < floor * (1 - 1e-10):
            return True
        blocks.recombine(images, shares, 0)
        last, lowest = len(shares), basis[0, : system.size, 0]
        norms = blocks.unit_residuals(basis[0], images[0], values, basis[last])
        if not norms[0] > ACCEPTED_RESIDUAL * values[0]:
            attainable = _ROUNDING_RESIDUAL * np.linalg.norm(system.strengths * lowest)
            enough = max(target * values[0], attainable)
            # The others need only be told apart from λ₂, with room to spare.
            if (norms <= np.maximum(enough, (values - values[0]) / 30)).all():
                return True
        system.precondition(basis[last], values, lowest)
    return False


def _rayleigh_ritz(stiffness: Floats, used: int) -> tuple[Floats, Floats]:
    """The lowest values, and the shares that give their vectors and then their moves, orthonormal.

    Reads the upper triangle of `stiffness`, and leaves that of the new blocks there.
    """
    values, axes, _ = dsyev(stiffness[:used, :used])
    shares = np.empty((min(2, used // OCTET), used, OCTET))
    shares[0] = axes[:, :OCTET]
    stiffness[:] = 0
    np.fill_diagonal(stiffness[:OCTET], values[:OCTET])
    if used > OCTET:
        moves = dorgqr(*dgeqrf(axes[:OCTET, OCTET:].T)[:2])[0]
        shares[1] = axes[:, OCTET:] @ moves
        stiffness[OCTET : 2 * OCTET, OCTET : 2 * OCTET] = (moves.T * values[OCTET:]) @ moves
    return values[:OCTET], shares
