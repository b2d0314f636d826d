"""Rough low modes of a network from which some nodes are partly removed.

They are the lowest Ritz vectors in the span of the parent branch's modes and of their
preconditioned residuals: LOBPCG (Knyazev, 2001) without its third block.
"""

import numpy as np
from scipy.linalg.lapack import dsyev

from spectralgap.graph.sparse import Graph
from spectralgap.spectrum.factor import approximate_cholesky, solve_in_place
from spectralgap.spectrum.kernels.conjugate_gradients import CHUNK, multiply
from spectralgap.spectrum.subspaces import whitening
from spectralgap.support.arrays import Floats, Ints
from spectralgap.support.jit import kernel
from spectralgap.support.simd import BLOCK_WIDTH, lanes_of

_STEPS = 2  # tuned for the least time of a proof, on networks of 50 to 2,000 nodes
_INDEPENDENT = 1e-11  # of the Gram matrix's eigenvalues
_SMALL_GAP = 0.1  # of the mean strength; below it, scaling by strengths converges too slowly


def improved_modes(
    graph: Graph,
    gone: Floats,
    level: float,
    modes: Floats,
    rng: np.random.Generator,
    steps: int = _STEPS,
) -> Floats:
    """Steps of preconditioned block descent, to at most eight centred, orthonormal columns.

    Node i counts as removed by the share gone[i]: its links are weaker by that share, and the
    mass that it loses appears as level · gone[i] on the diagonal.
    """
    csr = graph.indptr, graph.indices, _weakened(*graph.csr, gone) / level
    factored = level < _SMALL_GAP * graph.weights.sum() / graph.size
    if factored:
        factor = approximate_cholesky(graph, rng)
    else:
        scales = 1 / np.maximum(graph.strengths / level - 1, 0.3)[:, None]
    modes = _orthonormal(modes)
    if (missing := min(BLOCK_WIDTH, graph.size - 1) - modes.shape[1]) > 0:
        modes = _orthonormal(np.hstack([modes, rng.standard_normal((graph.size, missing))]))
    images = _multiply(csr, gone, modes)
    for _ in range(steps):
        residuals = images - modes @ (modes.T @ images)
        if factored:
            block = _padded(residuals - residuals.mean(axis=0), BLOCK_WIDTH)
            solve_in_place(factor, block)
            residuals = block[:, : modes.shape[1]]
        else:
            residuals *= scales
        basis = _orthonormal(np.hstack([modes, residuals]))
        images = _multiply(csr, gone, basis)
        lowest = dsyev(basis.T @ images)[1][:, :BLOCK_WIDTH]
        modes, images = basis @ lowest, images @ lowest
    return modes


def _orthonormal(columns: Floats) -> Floats:
    columns = _centred(columns)
    return columns @ whitening(columns.T @ columns, _INDEPENDENT)


def _padded(columns: Floats, width: int) -> Floats:
    if columns.shape[1] == width:
        return columns
    return np.hstack([columns, np.zeros((len(columns), width - columns.shape[1]))])


def _multiply(csr: tuple[Ints, Ints, Floats], gone: Floats, columns: Floats) -> Floats:
    block = _padded(columns, BLOCK_WIDTH * (1 + (columns.shape[1] > BLOCK_WIDTH)))
    image, sums = np.empty_like(block), np.empty((-(-len(block) // CHUNK), 2, block.shape[1]))
    multiply(0, 1, csr, np.zeros(block.shape[1]), (block, image), sums, lanes_of(block))
    return image[:, : columns.shape[1]] + gone[:, None] * columns


@kernel
def _centred(columns: Floats) -> Floats:
    """Centre the columns, and scale each to a largest entry of 1, whatever the weights' range."""
    size, width = columns.shape
    means, peaks, result = np.zeros(width), np.zeros(width), np.empty((size, width))
    for i in range(size):
        for k in range(width):
            means[k] += columns[i, k] / size
    for i in range(size):
        for k in range(width):
            peaks[k] = max(peaks[k], abs(columns[i, k] - means[k]))
    for i in range(size):
        for k in range(width):
            result[i, k] = (columns[i, k] - means[k]) / peaks[k] if 0 < peaks[k] < np.inf else 0.0
    return result


@kernel
def _weakened(indptr: Ints, indices: Ints, weights: Floats, gone: Floats) -> Floats:
    left = np.empty(len(indices))
    for i in range(len(gone)):
        for link in range(indptr[i], indptr[i + 1]):
            left[link] = weights[link] * (1 - max(gone[i], gone[indices[link]]))
    return left
