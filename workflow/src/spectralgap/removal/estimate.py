"""Eq. 3 of the paper: to first order, what removing each node does to an eigenvalue."""

import numpy as np

from spectralgap.graph.sparse import Graph
from spectralgap.spectrum import Eigenpair
from spectralgap.support.arrays import Floats, Ints
from spectralgap.support.jit import kernel, lazy_kernel


@lazy_kernel
def equation_3(indptr: Ints, indices: Ints, w: Floats, u: Floats) -> Floats:
    """Δλ ≈ Σⱼ wᵢⱼ uⱼ (uᵢ − uⱼ) / (1 − uᵢ²) for every node i, from the unit eigenvector u."""
    change = np.empty(len(u))
    for i in range(len(u)):
        total = 0.0
        for link in range(indptr[i], indptr[i + 1]):
            j = indices[link]
            total += w[link] * u[j] * (u[i] - u[j])
        change[i] = total / (1 - u[i] ** 2)
    return change


def estimated_change(graph: Graph, pair: Eigenpair) -> Floats:
    return equation_3(*graph.csr, pair.vector)


@kernel
def estimate_error_bounds(
    indptr: Ints, indices: Ints, w: Floats, u: Floats, error: float
) -> Floats:
    """How far Eq. 3 can be off at each node, if u is off by at most `error` in length.

    The numerator is quadratic in u, so its gradient and its curvature bound its change.
    """
    error_bounds = np.empty(len(u))
    for i in range(len(u)):
        numerator = own_slope = slopes = squares = 0.0
        for link in range(indptr[i], indptr[i + 1]):
            j = indices[link]
            numerator += w[link] * u[j] * (u[i] - u[j])
            own_slope += w[link] * u[j]
            slopes += (w[link] * (u[i] - 2 * u[j])) ** 2
            squares += w[link] ** 2
        moved = error * np.sqrt(own_slope**2 + slopes) + 1.5 * error**2 * np.sqrt(squares)
        least = 1 - (abs(u[i]) + error) ** 2
        error_bounds[i] = (abs(numerator) + moved) / least - abs(numerator) / (1 - u[i] ** 2)
    return error_bounds
