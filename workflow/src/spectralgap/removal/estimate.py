"""Eq. 3 of the paper: to first order, what removing each node does to an eigenvalue."""

import numpy as np

from spectralgap.graph.sparse import Graph
from spectralgap.spectrum import Eigenpair
from spectralgap.support.arrays import Floats, Ints
from spectralgap.support.jit import kernel


@kernel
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
