"""λ₂ of a Laplacian in which some weights are negative."""

import numpy as np
from scipy.sparse.csgraph import laplacian
from scipy.sparse.linalg import LinearOperator, eigsh, splu

from spectralgap.graph.sparse import Graph


def signed_gap(graph: Graph) -> float | None:
    """The least eigenvalue on the centred vectors of a connected graph; None unless it is positive.

    It is positive exactly if elimination, with one node grounded, meets only positive pivots.
    """
    grounded = laplacian(graph.adjacency()).tocsc()[:-1, :-1]
    try:
        factor = splu(
            grounded, "MMD_AT_PLUS_A", diag_pivot_thresh=0, options={"SymmetricMode": True}
        )
    except RuntimeError:  # singular
        return None
    if (factor.perm_r != factor.perm_c).any() or factor.U.diagonal().min() <= 0:
        return None

    def solve(vector: np.ndarray) -> np.ndarray:
        solution = np.append(factor.solve((vector - vector.mean()).ravel()[:-1]), 0)
        return solution - solution.mean()

    inverse = LinearOperator((graph.size, graph.size), solve, dtype=float)
    start = np.random.default_rng(0).standard_normal(graph.size)
    return float(1 / eigsh(inverse, 1, which="LA", v0=start, tol=1e-11)[0][0])
