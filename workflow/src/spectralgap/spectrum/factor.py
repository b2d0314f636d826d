"""Sparse factors L = UᵀDU: exact for shift-invert, approximate for preconditioning.

Eliminating a node joins its neighbours by a clique. The exact factor keeps that clique. The
approximate one samples a tree with the same expectation (Kyng and Sachdeva, 2016), and so stays
about as sparse as L.
"""

import numpy as np

from spectralgap.graph.sparse import Graph
from spectralgap.spectrum.kernels import elimination
from spectralgap.spectrum.kernels.elimination import Factor
from spectralgap.support.arrays import Floats, Ints
from spectralgap.support.simd import lanes_of

_SWEEPS = 4


class ExactFactor:
    """The factor of any graph whose links are among those of `base`, in the pattern of its own.

    From one graph to the next, only the columns that the change reaches are computed again.
    """

    def __init__(self, base: Graph, order: Ints) -> None:
        self._base, self._order, self._position = base, order, inverse_order(order)
        self._counts = np.zeros(base.size, np.int64)
        self._trace(np.empty(0, np.uint32), self._counts)
        self.size, self.fill = base.size, float(self._counts.sum())
        self.operations = float(self._counts @ self._counts.astype(float)) / 2
        self._places = np.full(base.ids[-1] + 2, -1)
        self._places[base.ids] = np.arange(base.size)
        self._weights, self._surpluses = np.zeros(len(base.indices)), np.zeros(base.size)
        self._changed, self._shift = np.ones(base.size, np.bool_), 0.0
        self._factor: Factor | None = None

    def _trace(self, rows: Ints, at: Ints) -> None:
        base = self._base
        elimination.trace_fill(base.indptr, base.indices, self._order, self._position, rows, at)

    def load(self, graph: Graph) -> Ints | None:
        """Take this graph's links. Return each node's column, or None if they do not fit."""
        places = self._places.take(graph.ids, mode="clip")
        base = self._base.indptr, self._base.indices, self._weights
        fits = elimination.take_weights(base, graph.csr, places, self._changed)
        return self._position[places] if fits else None

    def factor(self, top: float = 0.0) -> Factor:
        """The factor of L, or of `top` − L, in its own order. It lasts until the next call."""
        if self._factor is None:
            starts = np.concatenate([[0], np.cumsum(self._counts)])
            rows = np.empty(starts[-1], np.uint32)
            self._trace(rows, starts.copy())
            columns = starts.astype(np.uint32), rows, np.zeros(len(rows)), np.zeros(self.size)
            self._factor = np.arange(self.size, dtype=np.uint32), columns
        csr = self._base.indptr, self._base.indices, -self._weights if top else self._weights
        stale = self._changed[self._order] | (top != self._shift)
        work = np.zeros(self.size), np.full((3, self.size), -1, np.int32)
        problem = csr, self._order, self._position, self._factor[1]
        elimination.eliminate(*problem, (top, self._surpluses), stale, work)
        self._changed[:], self._shift = False, top
        return self._factor


def approximate_cholesky(
    graph: Graph, rng: np.random.Generator, rows: Ints | None = None, surplus: Floats | None = None
) -> Factor:
    """An approximate factor of L + diag(surplus), for blocks that hold node i in rows[i].

    Low degrees go first, in a few random sweeps: that samples well, and suits the cache.
    """
    keys = np.minimum(graph.degrees, 2000) * _SWEEPS + rng.integers(_SWEEPS, size=graph.size)
    order = np.argsort(keys.astype(np.int16), kind="stable")
    ends, weights = graph.edges()
    first, second = inverse_order(order).astype(np.int32)[ends].T
    low, high = np.minimum(first, second), np.maximum(first, second)
    draw, room = rng.random(), 16 * len(weights)  # touched only as needed
    while True:  # ends: no column is longer than the graph
        starts = np.zeros(graph.size + 1, np.uint32)
        pivots = np.zeros(graph.size) if surplus is None else surplus[order]
        columns = starts, np.empty(room, np.uint32), np.empty(room), pivots
        links = low, high.copy(), weights.copy()
        if elimination.eliminate_approximately(*links, draw, columns):
            return renumbered(columns, order if rows is None else rows[order])
        room *= 2


def renumbered(columns: elimination.Columns, order: Ints) -> Factor:
    """The factor for blocks that hold the node of column c in the row order[c]."""
    (starts, rows, shares, pivots), order = columns, order.astype(np.uint32)
    return order, (starts, order[rows[: starts[-1]]], shares[: starts[-1]], pivots)


def solve_in_place(factor: Factor, block: Floats) -> Floats:
    """Turn each column r into L⁺r, up to a constant, and return each rᵀL⁺r."""
    elimination.solve(factor, block, block, sums := np.empty((2, block.shape[1])), lanes_of(block))
    return sums[0]


def inverse_order(order: Ints) -> Ints:
    position = np.empty_like(order)
    position[order] = np.arange(len(order))
    return position
