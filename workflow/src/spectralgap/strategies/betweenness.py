"""Strategies that rank by betweenness, which counts hops whatever the weights."""

import numpy as np

from spectralgap.choice import TIE, Ranking
from spectralgap.graph import Floats, Graph, Ints
from spectralgap.kernels import paths
from spectralgap.kernels.simd import BYTES_AT_ONCE
from spectralgap.strategies.base import Stage, Strategy

TABLE_SIZE = 8000  # nine bytes for each ordered pair of nodes: 580 MB
_MOST_PAIRS = 8_000_000
_DRIFT = 1e-10  # of a running score, relative to the largest score of the intact graph


def betweenness(graph: Graph) -> Floats:
    import igraph

    return np.array(igraph.Graph(graph.size, graph.edges()[0].tolist()).betweenness())


def _on_log_scale(scores: Floats) -> Floats:
    """Makes the tie relative, or absolute below 1."""
    return np.log1p(np.maximum(scores, 0.0))


class MostBetweenness(Strategy):
    largest_size = 50_000

    def rank(self, stage: Stage) -> Ranking:
        return Ranking(_on_log_scale(betweenness(stage.graph)), TIE)


class LeastBetweenness(Strategy):
    """Few shortest paths cross the node that leaves, so only their pairs are counted again.

    Where the tables cannot hold the graph, every step counts all pairs.
    """

    largest_size = 50_000

    def __init__(self, graph: Graph) -> None:
        super().__init__(graph)
        self._tables = _filled_tables(graph) if graph.size <= TABLE_SIZE else None
        self._drift = 0.0 if self._tables is None else _DRIFT * (1 + self._tables[2].max())
        self._pairs = np.empty((min(graph.size**2 // 2, _MOST_PAIRS), 2), np.int32)
        self._listed = -1, 0  # whose pairs are in the buffer, and how many

    def rank(self, stage: Stage) -> Ranking:
        graph = stage.graph
        if self._tables is None:
            return Ranking(-_on_log_scale(betweenness(graph)), TIE)

        def recounted(node: int, floor: float) -> float:
            return -float(np.log1p(self._list_pairs(graph.ids, node)))

        return Ranking(-_on_log_scale(self._tables[2][graph.ids] - self._drift), TIE, recounted)

    def _list_pairs(self, ids: Ints, node: int) -> float:
        count, score = paths.pairs_across(self._tables, ids, ids[node], self._pairs)
        self._listed = int(ids[node]), count
        return score

    def forget(self, graph: Graph, node: int) -> None:
        if self._tables is None:
            return
        if self._listed[0] != graph.ids[node]:
            self._list_pairs(graph.ids, node)
        leaving, count = self._listed
        if count > len(self._pairs) or not paths.drop_node(
            graph.indptr, graph.indices, graph.ids, self._tables, leaving, self._pairs[:count]
        ):
            self._tables = None


def _filled_tables(graph: Graph) -> paths.Tables | None:
    width = -(-graph.size // BYTES_AT_ONCE) * BYTES_AT_ONCE
    distance = np.full((graph.size, width), paths.FAR, np.uint8)
    tables = distance, np.zeros((graph.size, graph.size)), np.zeros(graph.size)
    return tables if paths.fill_tables(graph.indptr, graph.indices, graph.ids, tables) else None
