"""Run a strategy: the loop that every caller shares."""

from collections.abc import Iterator

import numpy as np

from spectralgap.graph.connectivity import cut_vertices, is_connected
from spectralgap.graph.sparse import Graph
from spectralgap.removal.current_network import Stage
from spectralgap.removal.step_record import DeadEnd, Step, evenly_spaced, reaches
from spectralgap.removal.strategies import BATCH, strategy_named
from spectralgap.spectrum import Solver
from spectralgap.support.arrays import Floats, Mask
from spectralgap.support.seeds import stream
from spectralgap.support.ties import Ranking, choose


def allowed_choice(
    graph: Graph, ranking: Ranking, allowed: Mask, tie_breakers: Floats
) -> tuple[int | None, bool]:
    """The best allowed node that is no cut vertex, if any, and whether one ranked above it."""
    node = choose(ranking, allowed, tie_breakers)
    if is_connected(graph.indptr, graph.indices, node):
        return node, False
    allowed = allowed & ~cut_vertices(graph.indptr, graph.indices)
    return choose(ranking, allowed, tie_breakers) if allowed.any() else None, True


def stages(
    graph: Graph,
    strategy: str,
    count: int,
    seed: int,
    protected: Mask | None = None,
    exact_vector: bool = False,
) -> Iterator[Stage]:
    """Yield the intact connected graph, and then what is left after each of `count` removals.

    `exact_vector` says that the caller will ask each stage for its Fiedler vector.
    """
    ranker = strategy_named(strategy)(graph)
    needs = ranker.needs._replace(exact_vector=exact_vector or ranker.needs.exact_vector)
    ties = stream(seed, "ties")
    removable = np.ones(graph.size, dtype=np.bool_) if protected is None else ~protected
    stage = Stage(graph, Solver(graph, seed), needs)
    yield stage
    for step in range(count):
        graph = stage.graph
        allowed, tie_breakers = removable[graph.ids], ties.random(graph.size)
        node, skipped = allowed_choice(graph, ranker.rank(stage), allowed, tie_breakers)
        if node is None:
            raise DeadEnd.after(step, count)
        ranker.forget(graph, node)
        stage = Stage(graph.without(node), stage.solver, needs, int(graph.ids[node]), skipped)
        yield stage


def steps(
    graph: Graph,
    strategy: str,
    count: int,
    seed: int,
    protected: Mask,
    target: float | None = None,
    recorded_steps: int | None = None,
) -> Iterator[Step]:
    """They end early at `target`. With `recorded_steps`, λ₂ is solved at only so many of them."""
    if strategy == BATCH:
        from spectralgap.removal.batch.rounds import batch_steps

        run = batch_steps(graph, count, seed, protected, target)
    else:
        recorded = evenly_spaced(count, count if recorded_steps is None else recorded_steps - 1)
        numbered = enumerate(stages(graph, strategy, count, seed, protected))
        run = (Step.of(stage, solve=number in recorded) for number, stage in numbered)
    for step in run:
        yield step
        if reaches(step.lambda2, target):
            return
