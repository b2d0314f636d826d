"""Rough low modes of a network from which some nodes are partly removed."""

import numpy as np
from scipy.linalg.lapack import dsyev

from spectralgap.graph.sparse import Graph
from spectralgap.spectrum.factor import approximate_cholesky
from spectralgap.spectrum.kernels.blocks import solve_factored
from spectralgap.support.arrays import Floats, Ints
from spectralgap.support.jit import kernel
from spectralgap.support.simd import BLOCK_WIDTH

_INDEPENDENT = 1e-11  # of the Gram matrix's eigenvalues
_SMALL_GAP = 0.1  # of the mean strength; below it, scaling by strengths converges too slowly


def improved_modes(
    graph: Graph, gone: Floats, level: float, modes: Floats, steps: int, rng: np.random.Generator
) -> Floats:
    """Steps of preconditioned block descent, to at most eight centred, orthonormal columns.

    Node i counts as removed by the share gone[i]: its links are weaker by that share, and the
    mass that it loses appears as level · gone[i] on the diagonal.
    """
    csr = graph.indptr, graph.indices, graph.weights / level
    factored = level < _SMALL_GAP * graph.weights.sum() / graph.size
    if factored:
        order = np.argsort(graph.degrees, kind="stable")
        factor, backwards = approximate_cholesky(graph, order, rng), order[::-1]
    else:
        scales = 1 / np.maximum(graph.strengths / level - 1, 0.3)[:, None]
    modes = _orthonormal(modes)
    if (missing := min(BLOCK_WIDTH, graph.size - 1) - modes.shape[1]) > 0:
        modes = _orthonormal(np.hstack([modes, rng.standard_normal((graph.size, missing))]))
    images = _multiply(csr, gone, modes)
    for _ in range(steps):
        residuals = images - modes @ (modes.T @ images)
        if factored:
            block = np.zeros((graph.size, BLOCK_WIDTH))
            block[:, : modes.shape[1]] = residuals[backwards] - residuals.mean(axis=0)
            solve_factored(factor, block)
            residuals[backwards] = block[:, : modes.shape[1]]
        else:
            residuals *= scales
        basis = _orthonormal(np.hstack([modes, residuals]))
        images = _multiply(csr, gone, basis)
        lowest = dsyev(basis.T @ images)[1][:, :BLOCK_WIDTH]
        modes, images = basis @ lowest, images @ lowest
    return modes


def _orthonormal(columns: Floats) -> Floats:
    columns = _centred(columns)
    sizes, axes, _ = dsyev(columns.T @ columns)
    kept = sizes > _INDEPENDENT * sizes[-1]
    return columns @ (axes[:, kept] / np.sqrt(sizes[kept]))


@kernel
def _centred(columns: Floats) -> Floats:
    """And scaled to a largest entry of 1, whatever the weights' range has made of them."""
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
def _multiply(csr: tuple[Ints, Ints, Floats], gone: Floats, block: Floats) -> Floats:
    indptr, indices, weights = csr
    size, width = block.shape
    images = np.empty((size, width))
    for i in range(size):
        for k in range(width):
            images[i, k] = gone[i] * block[i, k]
        for link in range(indptr[i], indptr[i + 1]):
            j = indices[link]
            weight = weights[link] * (1 - max(gone[i], gone[j]))
            for k in range(width):
                images[i, k] += weight * (block[i, k] - block[j, k])
    return images
