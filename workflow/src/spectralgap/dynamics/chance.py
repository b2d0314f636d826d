"""A random removal that keeps the network connected: the `random` strategy, without its solves."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from spectralgap.graph.connectivity import cut_vertices
from spectralgap.graph.sparse import Graph
from spectralgap.problem import Problem
from spectralgap.support.arrays import Floats, Ints, Mask
from spectralgap.support.jit import kernel

_PASSES = 20  # of searching near nodes, after which finding all cut vertices anew is cheaper


class Chance(NamedTuple):
    """A way to make a random change as large as the one from a problem's graph to another."""

    draw: Callable[[Problem, Graph, np.random.Generator], Graph | None]
    words: Callable[[Problem, Graph], str]


def random_rest(
    graph: Graph, count: int, protected: Mask, rng: np.random.Generator
) -> Graph | None:
    """What is left after `count` removals, each uniform among the nodes that may go.

    None if the protected nodes lead to a dead end.
    """
    wanted = graph.size - count
    while (left := graph.size - wanted) > 0:
        is_cut, stays = cut_vertices(graph.indptr, graph.indices), protected[graph.ids]
        if (is_cut | stays).all():
            return None
        draws = rng.random(2 * left)
        graph = graph.subgraph(_thin(graph.indptr, graph.indices, is_cut, stays, draws, left))
    return graph


@kernel
def _thin(
    indptr: Ints, indices: Ints, is_cut: Mask, stays: Mask, draws: Floats, count: int
) -> Mask:
    """Remove up to `count` nodes, and mark those that stay.

    `pool` holds the free nodes but for known cut vertices. Those are freed only when a leaf goes.
    """
    size = len(is_cut)
    kept, pool, free = np.ones(size, np.bool_), np.empty(size, np.int64), 0
    for node in range(size):
        pool[free] = node
        free += not (is_cut[node] or stays[node])
    scratch = np.full(size, -1), np.empty(size, np.int64)
    work = 0
    for draw in draws:
        place = int(draw * free)
        node, free = pool[place], free - 1
        pool[place], kept[node] = pool[free], False
        around = indices[indptr[node] : indptr[node + 1]]
        around = around[kept[around]]
        joined, looked = _still_joined(indptr, indices, kept, around, scratch)
        kept[node] = is_cut[node] = not joined
        if len(around) == 1 and is_cut[around[0]] and not stays[around[0]]:
            is_cut[around[0]], pool[free] = False, around[0]
            free += 1
        count, work = count - joined, work + looked
        if count == 0 or free == 0 or work > _PASSES * len(indices):
            break
    return kept


@kernel
def _still_joined(
    indptr: Ints, indices: Ints, kept: Mask, sources: Ints, scratch: tuple[Ints, Ints]
) -> tuple[bool, int]:
    """Search from all sources at once, until all have met or one runs dry. Also the links read."""
    group, queue = scratch
    merged, waiting = np.arange(len(sources)), np.ones(len(sources), np.int64)
    for source in range(len(sources)):
        group[sources[source]], queue[source] = source, sources[source]
    apart, head, found, looked = len(sources), 0, len(sources), 0
    while apart > 1:
        node, head = queue[head], head + 1
        own = _leader(merged, group[node])
        for other in indices[indptr[node] : indptr[node + 1]]:
            looked += 1
            if kept[other] and group[other] < 0:
                group[other], queue[found] = own, other
                found += 1
                waiting[own] += 1
            elif kept[other]:
                theirs = _leader(merged, group[other])
                if theirs != own:
                    merged[theirs], apart = own, apart - 1
                    waiting[own] += waiting[theirs]
        waiting[own] -= 1
        if waiting[own] == 0:
            break
    for node in queue[:found]:
        group[node] = -1
    return apart == 1, looked


@kernel
def _leader(merged: Ints, group: int) -> int:
    while merged[group] != group:
        merged[group] = merged[merged[group]]
        group = merged[group]
    return group
