"""Run a strategy: the loop that every caller shares."""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from spectralgap.graph.connectivity import cut_vertices, is_connected
from spectralgap.graph.sparse import Graph
from spectralgap.problem import Problem
from spectralgap.removal.current_network import CurrentNetwork, Needs
from spectralgap.removal.step_record import DeadEnd, Step, evenly_spaced, reaches
from spectralgap.removal.strategies import BATCH, AnyStrategy, strategy_named
from spectralgap.removal.strategies.base import Strategy
from spectralgap.removal.strategies.own import own_strategy
from spectralgap.spectrum import Accuracy
from spectralgap.support.arrays import Floats, Mask
from spectralgap.support.progress import Progress, Stopped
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


def _ranker(strategy: AnyStrategy, problem: Problem) -> Strategy:
    if isinstance(strategy, str):
        return strategy_named(strategy)(problem.graph)
    return own_strategy(strategy, problem)


def stages(
    problem: Problem,
    strategy: AnyStrategy,
    progress: Progress | None = None,
    exact_vector: bool = False,
) -> Iterator[CurrentNetwork]:
    """Yield the intact connected graph, and then what is left after each removal.

    `exact_vector` says that the caller will ask each stage for its Fiedler vector.
    """
    progress, graph = progress or Progress(), problem.graph
    ranker = _ranker(strategy, problem)

    def needs() -> Needs:
        return ranker.needs._replace(exact_vector=True) if exact_vector else ranker.needs

    ties, removable = problem.stream("ties"), ~problem.protected
    current = CurrentNetwork(graph, problem.solver(progress), needs())
    yield current
    for step in range(problem.count):
        graph = current.graph
        progress.spend(ranker.cost(graph))
        allowed, tie_breakers = removable[graph.ids], ties.random(graph.size)
        node, skipped = allowed_choice(graph, ranker.rank(current), allowed, tie_breakers)
        if node is None:
            raise DeadEnd.after(step, problem.count)
        ranker.forget(graph, node)
        current = CurrentNetwork(
            graph.without(node), current.solver, needs(), int(graph.ids[node]), skipped
        )
        yield current


def steps(
    problem: Problem, strategy: AnyStrategy, progress: Progress, recorded_steps: int | None = None
) -> Iterator[Step]:
    """Yield a strategy's steps, up to the target. `recorded_steps` limits how many get a λ₂."""
    if strategy == BATCH:
        from spectralgap.removal.batch.rounds import batch_steps

        run = batch_steps(problem, progress)
    else:
        gaps = problem.count if recorded_steps is None else recorded_steps - 1
        recorded, numbered = (
            evenly_spaced(problem.count, gaps),
            enumerate(stages(problem, strategy, progress)),
        )
        run = (Step.of(current, solve=number in recorded) for number, current in numbered)
    for step in run:
        yield step
        if reaches(step.lambda2, problem.target):
            return


def run_strategy(problem: Problem, strategy: AnyStrategy, progress: Progress) -> list[Step]:
    """All steps, or those that were made before a wish to stop."""
    made, progress.planned = [], problem.count
    with progress.breakable():
        for step in steps(problem, strategy, progress):
            made.append(step)
            if progress.step(step.node is not None):
                break
    if not made:
        raise Stopped
    return completed(problem, made)


def kept_after(problem: Problem, made: Sequence[Step]) -> Mask:
    kept = np.ones(problem.graph.size, np.bool_)
    kept[[step.node or 0 for step in made[1:]]] = False
    return kept


def completed(problem: Problem, made: Sequence[Step]) -> list[Step]:
    """The same steps with λ₂ at the last, which may lie between two checkpoints."""
    if not math.isnan(made[-1].lambda2):
        return list(made)
    rest = problem.graph.subgraph(kept_after(problem, made))
    pair = problem.solver().fiedler(rest, accuracy=Accuracy.VALUE)
    return [*made[:-1], made[-1]._replace(lambda2=pair.value, repeated=pair.repeated)]


def without_solving(problem: Problem, made: Sequence[Step]) -> list[Step]:
    """Further steps that take all unprotected nodes, and keep the network connected."""
    if len(made) > problem.count:
        return []
    from spectralgap.removal.batch.picking import last_reached, listed

    graph = problem.graph.subgraph(kept_after(problem, made))
    protected = problem.protected[graph.ids]
    free, root = np.flatnonzero(~protected), int(protected.argmax())
    order = last_reached(graph.indptr, graph.indices, free, root, protected)
    return list(listed(graph, order, graph.ids[order], None))
