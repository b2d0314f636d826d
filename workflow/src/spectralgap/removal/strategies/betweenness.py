"""Strategies that rank by betweenness, which counts hops whatever the weights."""

import math

import numpy as np

from spectralgap.graph.sparse import Graph
from spectralgap.removal.current_network import CurrentNetwork
from spectralgap.removal.strategies import TABLE_SIZE, paths
from spectralgap.removal.strategies.base import Strategy
from spectralgap.support.arrays import Floats, Ints
from spectralgap.support.simd import BYTES_AT_ONCE
from spectralgap.support.ties import TIE, Ranking

_DRIFT = 1e-10  # of a running score, relative to the largest score of the intact graph


def betweenness(graph: Graph) -> Floats:
    import igraph

    return np.array(igraph.Graph(graph.size, graph.edges()[0].tolist()).betweenness())


def _all_pairs_cost(graph: Graph) -> float:
    return 150_000 + (graph.size + 50) * (30 * graph.size + 3 * len(graph.indices))


def _on_log_scale(scores: Floats) -> Floats:
    """Makes the tie relative, or absolute below 1."""
    return np.log1p(np.maximum(scores, 0.0))


class MostBetweenness(Strategy):
    largest_size = 50_000

    def rank(self, current: CurrentNetwork) -> Ranking:
        return Ranking(_on_log_scale(betweenness(current.graph)), TIE)

    def cost(self, graph: Graph) -> float:
        return _all_pairs_cost(graph)


class LeastBetweenness(Strategy):
    """Keeps a lower bound for each node, and counts exactly only those that may be the least.

    Where the tables cannot hold the graph, every step counts all pairs.
    """

    largest_size = 50_000

    def __init__(self, graph: Graph) -> None:
        super().__init__(graph)
        self._tables = _filled_tables(graph) if graph.size <= TABLE_SIZE else None
        self._drift = 0.0 if self._tables is None else _DRIFT * (1 + self._tables[2].max())
        self._buffer, self._size = np.empty((0, 2), np.uint32), graph.size
        self._least: tuple[float, int, Ints] | None = None  # this step's score, node and pairs

    def rank(self, current: CurrentNetwork) -> Ranking:
        graph, self._least = current.graph, None
        if self._tables is None:
            return Ranking(-_on_log_scale(betweenness(graph)), TIE)

        def counted(node: int, floor: float) -> float:
            score, pairs = self._count(graph.ids, node)
            if self._least is None or score < self._least[0]:
                self._least = score, node, pairs.copy()
            return -math.log1p(score)

        return Ranking(-_on_log_scale(self._tables[2][graph.ids] - self._drift), TIE, counted)

    def cost(self, graph: Graph) -> float:
        share = 1 if self._tables is None else 0.01 + 0.5 / (1 + self._size - graph.size) ** 2
        return super().cost(graph) + share * _all_pairs_cost(graph)

    def _count(self, ids: Ints, node: int) -> tuple[float, Ints]:
        assert self._tables is not None
        while (found := paths.pairs_across(self._tables, ids, ids[node], self._buffer))[0] < 0:
            self._buffer = np.empty((2 * len(self._buffer) + 8 * len(ids), 2), np.uint32)
        count, self._tables[2][ids[node]] = found
        return found[1], self._buffer[:count]

    def forget(self, graph: Graph, node: int) -> None:
        if self._tables is None:
            return
        listed = self._least is not None and self._least[1] == node
        pairs = self._least[2] if self._least and listed else self._count(graph.ids, node)[1]
        arrays = graph.indptr, graph.indices, graph.ids
        if not paths.drop_node(*arrays, self._tables, graph.ids[node], pairs):
            self._tables = None


def _filled_tables(graph: Graph) -> paths.Tables | None:
    width = -(-graph.size // BYTES_AT_ONCE) * BYTES_AT_ONCE
    distance = np.full((graph.size, width), paths.FAR, np.uint8)
    counts = np.zeros((graph.size, graph.size), np.float32)
    tables = distance, counts, np.zeros(graph.size), np.zeros(graph.size, np.int64)
    return tables if paths.fill_tables(graph.indptr, graph.indices, tables) else None
