"""The removal loop that every caller shares."""

from collections.abc import Iterator

import numpy as np

from spectralgap.graph.connectivity import cut_vertices, is_connected
from spectralgap.graph.sparse import Graph
from spectralgap.removal.stage import Stage
from spectralgap.removal.step import DeadEnd
from spectralgap.removal.strategies import strategy_named
from spectralgap.spectrum import Solver
from spectralgap.support.arrays import Floats, Mask
from spectralgap.support.seeds import stream
from spectralgap.support.ties import Ranking, choose


def allowed_choice(
    graph: Graph, ranking: Ranking, allowed: Mask, lots: Floats
) -> tuple[int | None, bool]:
    """The best allowed node that is no cut vertex, if any, and whether one ranked above it."""
    node = choose(ranking, allowed, lots)
    if is_connected(graph.indptr, graph.indices, node):
        return node, False
    allowed = allowed & ~cut_vertices(graph.indptr, graph.indices)
    return choose(ranking, allowed, lots) if allowed.any() else None, True


def stages(
    graph: Graph,
    strategy: str,
    count: int,
    seed: int,
    protected: Mask | None = None,
    sharp: bool = False,
) -> Iterator[Stage]:
    """Yield the intact connected graph, and then what is left after each of `count` removals.

    `sharp` says that the caller will ask each stage for its Fiedler vector.
    """
    ranker = strategy_named(strategy)(graph)
    needs = ranker.needs._replace(sharp=sharp or ranker.needs.sharp)
    ties = stream(seed, "ties")
    removable = np.ones(graph.size, dtype=np.bool_) if protected is None else ~protected
    stage = Stage(graph, Solver(graph, seed), needs)
    yield stage
    for step in range(count):
        graph = stage.graph
        allowed, lots = removable[graph.ids], ties.random(graph.size)
        node, skipped = allowed_choice(graph, ranker.rank(stage), allowed, lots)
        if node is None:
            raise DeadEnd.after(step, count)
        ranker.forget(graph, node)
        stage = Stage(graph.without(node), stage.solver, needs, int(graph.ids[node]), skipped)
        yield stage
