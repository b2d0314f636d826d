"""What removing each node would do to an eigenvalue: an estimate, and material for a bound."""

import numpy as np

from spectralgap.graph import Floats, Ints
from spectralgap.kernels.jit import kernel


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


@kernel
def link_stiffness(indptr: Ints, indices: Ints, weights: Floats, modes: Floats) -> Floats:
    """For each node, its links' part of modesᵀ L modes. Each link counts at both ends."""
    size, count = modes.shape
    stiffness = np.zeros((size, count, count))
    stretch = np.empty(count)
    for i in range(size):
        for link in range(indptr[i], indptr[i + 1]):
            for a in range(count):
                stretch[a] = modes[i, a] - modes[indices[link], a]
            for a in range(count):
                pull = weights[link] * stretch[a]
                for b in range(count):
                    stiffness[i, a, b] += pull * stretch[b]
    return stiffness
