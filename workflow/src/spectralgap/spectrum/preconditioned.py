"""Block LOBPCG, for large graphs and crowded low spectra, in memory that grows with the links."""

import math

import numpy as np
from scipy.linalg.lapack import dgeqrf, dorgqr, dsyev

from spectralgap.graph.sparse import Graph
from spectralgap.spectrum.eigenpair import ACCEPTED_RESIDUAL, REPEATED, Accuracy, Eigenpair, project
from spectralgap.spectrum.inner_solves import FIRST_TOP, System
from spectralgap.spectrum.kernels import blocks
from spectralgap.support.arrays import Floats
from spectralgap.support.simd import OCTET

_MOST_ITERATIONS = 300
_TARGET_RESIDUAL = 1e-11
_SKETCH_ERROR, _SKETCH_OTHERS = 1e-3, 0.2  # residuals, as shares of the distances from λ₂
_ROUNDING_RESIDUAL = 2e-14  # times the strength of the nodes that carry the vector

# Removal often destroys a localized Fiedler vector, and the next may be orthogonal to all we knew.
_RANDOM_SHARE = 1e-2


class BlockSolver:
    """Starts each solve from the last one's vectors, mixed with fresh random ones."""

    def __init__(self, root_size: int, rng: np.random.Generator) -> None:
        self._rng = rng
        self.mesh_like = False
        """Whether a solve has needed a sampled factor."""
        self._top = FIRST_TOP
        self._solved: System | None = None
        self._last = np.zeros((root_size, OCTET))
        self._storage = np.empty(6 * OCTET * (root_size + 5))

    def solve(
        self, graph: Graph, probe: Floats, floor: float, accuracy: Accuracy
    ) -> Eigenpair | float | None:
        """As `TwinLanczos.solve`. It also fails if λ₂ is repeated too often for the block."""
        resumed, size = (
            self._solved if self._solved and self._solved.graph is graph else None,
            graph.size,
        )
        system, self._solved = resumed or System(graph, self._rng, self._top), None
        basis, images = self._work_space(size)
        ids = np.empty_like(graph.ids)
        ids[system.position] = graph.ids
        self._last.take(ids, axis=0, out=basis[0, :size], mode="clip")
        if resumed is None:  # else this only goes on from a less accurate solve
            noise = self._rng.random((size, OCTET)) - 0.5
            basis[0, :size] += noise * (_RANDOM_SHARE * math.sqrt(12 / size))
        ended = _iterate(system, basis, images, floor, accuracy)
        self._top = system.top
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
        sure = norms[same].max() <= ACCEPTED_RESIDUAL * values[0]
        if same.all() or not (sure or (accuracy is Accuracy.SKETCH and _is_sketch(values, norms))):
            return None
        self._last[ids], self._solved = basis[0, :size], system
        vectors, repeated = basis[0].take(system.position, axis=0), bool(same.sum() > 1)
        doubt = 2 * norms[0] / (values[1] - values[0]) if not repeated else math.inf
        vector = project(probe, vectors[:, same])
        return Eigenpair(
            float(values[0]),
            vector,
            repeated,
            vectors,
            0.0 if accuracy is Accuracy.SHARP else max(doubt, 1e-300),
        )

    def suggest(self, graph: Graph, modes: Floats) -> None:
        self._last[graph.ids], self._solved = modes[:, :OCTET], None

    def _work_space(self, size: int) -> Floats:
        """Each row of a block is one cache line."""
        rows, start = 4 * (size // 4 + 1), -self._storage.ctypes.data // 8 % OCTET
        space = self._storage[start : start + 6 * rows * OCTET].reshape(2, 3, rows, OCTET)
        space[:, :, size:] = 0
        return space


def _is_sketch(values: Floats, norms: Floats) -> bool:
    apart = values[1:] - values[0]
    return bool(norms[0] < _SKETCH_ERROR * apart[0] and (norms[1:] < _SKETCH_OTHERS * apart).all())


def _iterate(
    system: System, basis: Floats, images: Floats, floor: float, accuracy: Accuracy
) -> bool:
    """From the start in basis[0] to the lowest vectors there, or until a value is below `floor`."""
    target = _TARGET_RESIDUAL if accuracy is Accuracy.SHARP else 0.9 * ACCEPTED_RESIDUAL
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
        if accuracy is Accuracy.SKETCH and _is_sketch(values, 1.1 * norms):
            return True
        if not norms[0] > ACCEPTED_RESIDUAL * values[0]:
            attainable = _ROUNDING_RESIDUAL * np.linalg.norm(system.strengths * lowest)
            enough = max(target * values[0], attainable)
            # The others need only be told apart from λ₂, with room to spare.
            if (norms <= np.maximum(enough, (values - values[0]) / 30)).all():
                return True
        system.precondition(basis[last], values, basis[0])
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
