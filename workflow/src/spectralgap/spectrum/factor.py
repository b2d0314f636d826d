"""Sparse factors of the Laplacian: exact for shift-invert, sampled for preconditioning."""

import numpy as np

from spectralgap.graph.sparse import Graph
from spectralgap.spectrum.kernels import elimination
from spectralgap.support.arrays import Ints, Mask

_SWEEPS = 8


class ExactFactor:
    """The factor of any subgraph of `base`, in the pattern of that graph's own.

    From one subgraph to the next, only the columns that the change reaches are computed again.
    """

    def __init__(self, base: Graph, order: Ints, root_size: int) -> None:
        self._base, self._order, self._position = base, order, _inverse(order)
        self._counts = np.zeros(base.size, np.int64)
        self._trace(np.empty(0, np.uint32), self._counts)
        self.size, self.fill = base.size, float(self._counts.sum())
        self.operations = float(self._counts @ self._counts.astype(float)) / 2
        self._columns = np.full(root_size, -1)
        self._columns[base.ids] = self._position
        self._factor: elimination.Factor | None = None
        self._present: Mask = np.zeros(base.size, np.bool_)

    def _trace(self, rows: Ints, at: Ints) -> None:
        base = self._base
        elimination.trace_fill(base.indptr, base.indices, self._order, self._position, rows, at)

    def covers(self, graph: Graph) -> bool:
        return bool(self._columns[graph.ids].min() >= 0)

    def of(self, graph: Graph) -> tuple[elimination.Factor, Ints]:
        """The factor, which lasts until the next call, and each node's column in it."""
        if self._factor is None:
            starts = np.concatenate([[0], np.cumsum(self._counts)])
            rows = np.empty(starts[-1], np.uint32)
            self._trace(rows, starts.copy())
            self._factor = starts.astype(np.uint32), rows, np.zeros(len(rows)), np.zeros(self.size)
        columns, present = self._columns[graph.ids], np.zeros(self.size, np.bool_)
        present[columns] = True
        problem = self._base.csr, self._order, self._position
        stale = elimination.stale_columns(*problem, self._factor, present != self._present)
        work = np.zeros(self.size), np.full((3, self.size), -1, np.int32)
        elimination.eliminate(*problem, self._factor, (present, stale), work)
        self._present = present
        return self._factor, columns.astype(np.uint32)


def sweeping_order(graph: Graph, rng: np.random.Generator) -> Ints:
    """Low degrees first, in a few random sweeps: that samples well, and suits the cache."""
    keys = np.minimum(graph.degrees, 2000) * _SWEEPS + rng.integers(_SWEEPS, size=graph.size)
    return np.argsort(keys.astype(np.int16), kind="stable")


def approximate_cholesky(graph: Graph, order: Ints, rng: np.random.Generator) -> elimination.Factor:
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
        if elimination.eliminate_approximately(low, high.copy(), weights.copy(), draws, factor):
            return factor
        room *= 2


def _inverse(order: Ints) -> Ints:
    position = np.empty_like(order)
    position[order] = np.arange(len(order))
    return position
