"""An order of elimination that keeps a factor sparse: approximate minimum degree.

As Amestoy, Davis and Duff (1996) have it, an eliminated node becomes a clique of its neighbours.
Node i's list is pool[start[i] : start[i] + length[i]]. For a live node it holds nodes and cliques,
and never grows. For a clique it holds the members. Unlike a library's, this ordering can give up.
"""

import numpy as np

from spectralgap.graph.sparse import Graph
from spectralgap.support.arrays import Ints
from spectralgap.support.jit import bare_kernel, inlined

_LIVE, _CLIQUE, _DONE = range(3)

Lists = tuple[Ints, Ints, Ints, Ints]  # pool, start, length, state
Queue = tuple[Ints, Ints, Ints, Ints]  # the first node of each degree, next, previous, degree


@inlined
def _enqueue(queue: Queue, node: int, degree: int) -> None:
    first, following, previous, degrees = queue
    following[node], previous[node], degrees[node] = first[degree], -1, degree
    previous[first[degree]] = node  # the last place takes the writes to −1
    first[degree] = node


@inlined
def _dequeue(queue: Queue, node: int) -> None:
    first, following, previous, degrees = queue
    previous[following[node]] = previous[node]
    if previous[node] >= 0:
        following[previous[node]] = following[node]
    else:
        first[degrees[node]] = following[node]


@inlined
def _gather(lists: Lists, pivot: int, seen: Ints, end: int) -> int:
    """Write the pivot's live neighbours from pool[end] on, and absorb its cliques."""
    pool, start, length, state = lists
    seen[pivot] = pivot
    for slot in range(start[pivot], start[pivot] + length[pivot]):
        entry, first, last = pool[slot], np.int64(slot), np.int64(slot) + 1
        if state[entry] == _CLIQUE:
            first, last, state[entry] = (
                np.int64(start[entry]),
                np.int64(start[entry] + length[entry]),
                _DONE,
            )
        for member in range(first, last):
            node = pool[member]
            if state[node] == _LIVE and seen[node] != pivot:
                pool[end], seen[node] = node, pivot
                end += 1
    return end


@inlined
def _count_outside(lists: Lists, node: int, pivot: int, seen: Ints, outside: Ints) -> None:
    """Once this has run for all members, each clique knows how many it has beyond the new one."""
    pool, start, length, state = lists
    for slot in range(start[node], start[node] + length[node]):
        clique = pool[slot]
        if state[clique] == _CLIQUE:
            if seen[clique] != pivot:
                seen[clique], outside[clique] = pivot, length[clique]
            outside[clique] -= 1


@inlined
def _prune(lists: Lists, node: int, pivot: int, seen: Ints, outside: Ints) -> int:
    """Put the new clique in place of what it covers. Return a bound on the other neighbours."""
    pool, start, length, state = lists
    kept, beyond = np.int64(start[node]), 0
    for slot in range(start[node], start[node] + length[node]):
        entry = pool[slot]
        adds = outside[entry] if state[entry] == _CLIQUE else seen[entry] != pivot
        if state[entry] != _DONE and adds:
            pool[kept], kept, beyond = entry, kept + 1, beyond + adds
        elif state[entry] == _CLIQUE:
            state[entry] = _DONE
    pool[kept], length[node] = pivot, kept + 1 - start[node]
    return beyond


def minimum_degree(graph: Graph, most_work: float, most_operations: float) -> Ints | None:
    """An order of elimination; None if it, or its factor, takes more work than is allowed."""
    size, used = graph.size, len(graph.indices)
    pool = np.empty(used + int(min(most_work, 2**29)) + size, np.uint32)  # touched only as needed
    pool[:used] = graph.indices
    lists = (
        pool,
        graph.indptr[:-1].copy(),
        graph.degrees.astype(np.uint32),
        np.zeros(size, np.uint8),
    )
    first, following, previous, degrees, seen, outside, order = np.full((7, size + 1), -1, np.int32)
    queue, limits = (
        (first, following, previous, degrees),
        (float(most_work), float(most_operations)),
    )
    return (
        order[:size].astype(np.int64)
        if _order(lists, queue, seen, outside, order, limits)
        else None
    )


@bare_kernel
def _order(
    lists: Lists, queue: Queue, seen: Ints, outside: Ints, order: Ints, limits: tuple[float, float]
) -> bool:
    (pool, start, length, state), size = lists, len(lists[1])
    for node in range(size):
        _enqueue(queue, node, length[node])
    end, done, least, work, operations = np.int64(start[-1] + length[-1]), 0, 0, 0.0, 0.0
    while done < size:
        while queue[0][least] < 0:
            least += 1
        pivot = order[done] = queue[0][least]
        _dequeue(queue, pivot)
        first, last, done = end, _gather(lists, pivot, seen, end), done + 1
        for slot in range(first, last):
            _count_outside(lists, pool[slot], pivot, seen, outside)
            work += length[pool[slot]]
        for slot in range(first, last):
            node = pool[slot]
            _dequeue(queue, node)
            beyond = _prune(lists, node, pivot, seen, outside)
            if beyond:
                pool[end], end, queue[3][node] = node, end + 1, min(beyond, queue[3][node])
            else:  # it has no other neighbours, so it goes now at no cost
                order[done], done, state[node] = node, done + 1, _DONE
        start[pivot], length[pivot], state[pivot] = first, end - first, _CLIQUE
        for slot in range(first, end):
            degree = min(queue[3][pool[slot]] + end - first - 1, size - done - 1)
            _enqueue(queue, pool[slot], degree)
            least = min(least, degree)
        operations += ((last - first + 1) ** 3.0 - (end - first) ** 3.0) / 6
        if work > limits[0] or operations > limits[1] or end + size > len(pool):
            return False
    return True
