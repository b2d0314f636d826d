"""Other ways to choose links, written from their papers with SciPy's solvers."""

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import LinearOperator, eigsh, lobpcg, splu


def laplacian(size, ends, weights):
    rows = np.arange(len(ends)).repeat(2)
    incidence = sparse.csr_array(
        (np.tile([1.0, -1.0], len(ends)), (rows, ends.ravel())), (len(ends), size)
    )
    return (incidence.T @ sparse.diags_array(weights) @ incidence).tocsc()


def fiedler(matrix, start=None):
    """By SuperLU and ARPACK; among hubs, where that takes minutes, by approx-chol and LOBPCG."""
    size = matrix.shape[0]
    if size > 100_000:
        import approx_chol

        factor = approx_chol.factorize(matrix.tocsr())
        inverse = LinearOperator(
            (size, size), lambda x: factor.solve(x.ravel().copy()), dtype=float
        )
        block = np.random.default_rng(0).standard_normal((size, 2))
        values, vectors = lobpcg(
            matrix, block, M=inverse, Y=np.ones((size, 1)), largest=False, tol=1e-5, maxiter=60
        )
        return values[0], vectors[:, 0]
    factor = splu(
        matrix[1:, 1:].tocsc(),
        "MMD_AT_PLUS_A",
        diag_pivot_thresh=0,
        options={"SymmetricMode": True},
    )

    def solve(x):
        y = np.append(0, factor.solve(x[1:] - x.mean()))
        return y - y.mean()

    values, vectors = eigsh(
        LinearOperator((size, size), solve, dtype=float), 1, v0=start, ncv=10, tol=1e-8
    )
    return 1 / values[0], vectors[:, 0]


def frank_wolfe(fixed, ends, weights, count, steps=20):
    """MAC (Doherty, Rosen and Leonard, 2022): λ₂ after the better rounding, and its dual bound."""
    size, shares, vector, bound = fixed.shape[0], np.zeros(len(weights)), None, np.inf
    shares[np.argsort(-weights, kind="stable")[:count]] = 1

    def solved(x):
        return fiedler(fixed + laplacian(size, ends[x > 0], (weights * x)[x > 0]), vector)

    for step in range(steps):
        value, vector = solved(shares)
        gains, corner = weights * np.diff(vector[ends])[:, 0] ** 2, np.zeros(len(weights))
        corner[np.argpartition(-gains, count)[:count]] = 1
        bound = min(bound, value + gains @ (corner - shares))
        shares += 2 / (step + 2) * (corner - shares)
    nearest = np.lexsort((-weights, -shares.round(10)))[:count]
    systematic = shares.cumsum().searchsorted(np.arange(count) + np.random.default_rng(0).random())
    return max(
        solved(np.bincount(kept, minlength=len(weights)))[0] for kept in (nearest, systematic)
    ), bound


def greedy(matrix, count):
    """Ghosh and Boyd (2006): join the pair that is farthest apart in the Fiedler vector."""
    for _ in range(count):
        vector = fiedler(matrix)[1]
        low, high = np.argsort(vector)[:20], np.argsort(-vector)[:20]
        pair = max(
            ((i, j) for i in low for j in high if not matrix[i, j]),
            key=lambda p: vector[p[1]] - vector[p[0]],
        )
        matrix = matrix + laplacian(len(vector), np.array([pair]), np.ones(1))
    return fiedler(matrix)[0]


def greedy_by_cost(matrix, links, budget):
    """Ghosh and Boyd's rule with costs: the affordable link with the most w(uᵢ − uⱼ)²/cost."""
    is_left = np.ones(len(links.costs), bool)
    while (is_left := is_left & (links.costs <= budget)).any():
        vector = fiedler(matrix)[1]
        worth = links.weights * np.diff(vector[links.ends])[:, 0] ** 2 / links.costs
        best = np.where(is_left, worth, -1).argmax()
        matrix = matrix + laplacian(len(vector), links.ends[[best]], links.weights[[best]])
        budget, is_left[best] = budget - links.costs[best], False
    return fiedler(matrix)[0]
