"""Sparse factors of the Laplacian: exact for shift-invert, sampled for preconditioning."""

import numpy as np

from spectralgap.graph.sparse import Graph
from spectralgap.spectrum.kernels import elimination
from spectralgap.spectrum.krylov import Operator
from spectralgap.support.arrays import Ints

# About 700 MB and two minutes for one factorization.
MOST_FILL = 60_000_000
MOST_OPERATIONS = 1e11
_SWEEPS = 8


class ExactFactors:
    """Factors subgraphs of `root` in one minimum-degree order: a subgraph never fills in more."""

    def __init__(self, root: Graph) -> None:
        from scipy.sparse import diags_array
        from scipy.sparse.linalg import spilu

        # SciPy offers SuperLU's ordering only with a factorization; this one drops nearly all.
        pattern = (diags_array(2.0 * root.degrees + 1) - root.adjacency().sign()).tocsc()
        self._rank = spilu(
            pattern,
            drop_tol=1.0,
            fill_factor=1,
            permc_spec="MMD_AT_PLUS_A",
            diag_pivot_thresh=0.0,
            options={"SymmetricMode": True},
        ).perm_c
        counts = self._plan(root)[2].astype(float)
        self.fill, self.operations = counts.sum(), counts @ counts / 2

    @property
    def affordable(self) -> bool:
        return bool(self.fill <= MOST_FILL and self.operations <= MOST_OPERATIONS)

    def _plan(self, graph: Graph) -> tuple[Ints, Ints, Ints]:
        order = np.argsort(self._rank[graph.ids])
        position = _inverse(order)
        counts = np.zeros(graph.size, np.int64)
        nothing = np.empty(0, np.uint32)
        elimination.trace_fill(graph.indptr, graph.indices, order, position, nothing, counts)
        return order, position, counts

    def negative_inverse(self, graph: Graph) -> Operator:
        """−L⁺, whose lowest eigenvalue is −1/λ₂."""
        order, position, counts = self._plan(graph)
        starts = np.concatenate([[0], np.cumsum(counts)])
        rows = np.empty(starts[-1], np.uint32)
        elimination.trace_fill(graph.indptr, graph.indices, order, position, rows, starts.copy())
        factor = starts.astype(np.uint32), rows, np.empty(len(rows)), np.empty(graph.size)
        elimination.eliminate(*graph.csr, order, position, factor)
        return Operator(factor, position, -1.0, "sparse")


def sweeping_order(graph: Graph, rng: np.random.Generator) -> Ints:
    """Low degrees first, in a few random sweeps: that samples well, and suits the cache."""
    keys = np.minimum(graph.degrees, 2000) * _SWEEPS + rng.integers(_SWEEPS, size=graph.size)
    return np.argsort(keys.astype(np.int16), kind="stable")


def sampled_factor(graph: Graph, order: Ints, rng: np.random.Generator) -> elimination.Factor:
    """An approximate factor that eliminates the nodes in this order."""
    ends, weights = graph.edges()
    first, second = _inverse(order).astype(np.int32)[ends].T
    low, high = np.minimum(first, second), np.maximum(first, second)
    draws = rng.random(len(weights))
    room = 4 * len(weights)
    while True:  # ends: no column is longer than the graph
        factor = (
            np.zeros(graph.size + 1, np.uint32),
            np.empty(room, np.uint32),
            np.empty(room),
            np.ones(graph.size),
        )
        if elimination.eliminate_sampled(low, high.copy(), weights.copy(), draws, factor):
            return factor
        room *= 2


def _inverse(order: Ints) -> Ints:
    position = np.empty_like(order)
    position[order] = np.arange(len(order))
    return position
