"""The removal loop that every caller shares."""

import math
from collections.abc import Iterator
from fractions import Fraction
from numbers import Real

import numpy as np

from spectralgap.choice import Ranking, choose
from spectralgap.errors import InputError, whole_number
from spectralgap.graph import Floats, Graph, Mask
from spectralgap.kernels.topology import cut_vertices, is_connected
from spectralgap.seeds import stream
from spectralgap.spectrum import Solver
from spectralgap.strategies import Stage, strategy_named


class DeadEnd(InputError):
    """Every node that may still be removed is a cut vertex."""


def removal_count(size: int, fraction: float, count: int | None = None, protected: int = 0) -> int:
    """`count` if given, else floor(fraction · size); an error if that many cannot go."""
    if count is None:
        if isinstance(fraction, bool) or not isinstance(fraction, Real) or not 0 <= fraction < 1:
            raise InputError(f"fraction must be at least 0 and below 1, not {fraction!r}")
        # As a ratio, because 0.29 * 100 is 28.999… in floating point.
        count = math.floor(Fraction(float(fraction)).limit_denominator(10**9) * size)
    count = whole_number("count", count)
    if count > size - max(2, protected):
        reason = f"{protected} are protected" if protected > 2 else "λ₂ needs 2 to remain"
        raise InputError(
            f"cannot remove {count} of {size} nodes: {reason}, "
            f"so at most {size - max(2, protected)} can go"
        )
    return count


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
    graph: Graph, strategy: str, count: int, seed: int, protected: Mask | None = None
) -> Iterator[Stage]:
    """Yield the intact connected graph, and then what is left after each of `count` removals."""
    ranker = strategy_named(strategy)(graph)
    ties = stream(seed, "ties")
    removable = np.ones(graph.size, dtype=np.bool_) if protected is None else ~protected
    stage = Stage(graph, Solver(graph, seed), ranker.modes)
    yield stage
    for step in range(count):
        graph = stage.graph
        allowed, lots = removable[graph.ids], ties.random(graph.size)
        node, skipped = allowed_choice(graph, ranker.rank(stage), allowed, lots)
        if node is None:
            raise DeadEnd(
                f"after {step} of {count} removals, every unprotected node holds the network "
                f"together. Remove at most {step}, or protect fewer nodes."
            )
        ranker.forget(graph, node)
        stage = Stage(
            graph.without(node), stage.solver, ranker.modes, int(graph.ids[node]), skipped
        )
        yield stage
