"""Two strategies and a model of one's own."""

import networkx as nx
import numpy as np


def second_order(stage):
    """λ₂ without each node, from the best mixture of u₂ and u₃. Eq. 3 has u₂ alone."""
    (lambda2, lambda3), vectors = stage.modes(2)
    (u, v), A, n = vectors.T, stage.adjacency, len(vectors)

    def lost(x, y):  # Σⱼ wᵢⱼ (xᵢ − xⱼ)(yᵢ − yⱼ)
        return stage.degree * x * y - x * (A @ y) - y * (A @ x) + A @ (x * y)

    # What is left of the energy E and the length M, as 2 × 2 matrices. Solve det(E − λM) = 0.
    e11, e12, e22 = lambda2 - lost(u, u), -lost(u, v), lambda3 - lost(v, v)
    m11, m12, m22 = 1 - u * u * n / (n - 1), -u * v * n / (n - 1), 1 - v * v * n / (n - 1)
    a, b, c = m11 * m22 - m12**2, e11 * m22 + e22 * m11 - 2 * e12 * m12, e11 * e22 - e12**2
    return 2 * c / (b + np.sqrt(abs(b**2 - 4 * a * c)))


def averaged(stage, inertia):
    """Eq. 3, averaged over the earlier steps. With no inertia, it is the paper's rule."""
    for node, estimate in zip(stage.nodes, stage.estimate, strict=True):
        stage.memory[node] = inertia * stage.memory.get(node, 0) + estimate
    return stage.memory


def blocks(nodes, mean_degree, rng, mixing):
    """Two communities. A share `mixing` of the links joins them."""
    half = nodes // 2
    within, between = (1 - mixing) * mean_degree / half, mixing * mean_degree / half
    chances = [[within, between], [between, within]]
    return nx.stochastic_block_model([half, nodes - half], chances, seed=rng)
