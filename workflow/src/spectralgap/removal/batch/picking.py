"""Which nodes go in a round, and in what order, so that the network stays connected."""

from collections.abc import Iterator

import numpy as np

from spectralgap.graph.connectivity import cut_vertices
from spectralgap.graph.sparse import Graph
from spectralgap.removal.step_record import Step
from spectralgap.spectrum import Eigenpair
from spectralgap.support.arrays import Floats, Ints, Mask
from spectralgap.support.jit import kernel

_CANDIDATES = 4  # for each removal


def pick(graph: Graph, scores: Floats, protected: Mask, count: int, apart: bool) -> Ints:
    """Up to `count` nodes, the best first where that can be; none only at a dead end.

    With `apart`, a node waits if a better neighbour goes, which may already cure its weakness.
    """
    scores = np.where(protected, -np.inf, scores)
    most = min(_CANDIDATES * count + 8, graph.size - max(1, int(protected.sum())))
    leaders = np.argpartition(-scores, most - 1)[:most]
    leaders = leaders[np.lexsort((leaders, -scores[leaders]))]
    leaders = leaders[~protected[leaders]]
    if apart:
        waiting = _beside_a_better(graph.indptr, graph.indices, leaders)
        leaders = np.concatenate([leaders[~waiting], leaders[waiting]])
    chosen = last_reached(graph.indptr, graph.indices, leaders, int(scores.argmin()), protected)
    if len(chosen):
        return chosen[:count]
    free = np.flatnonzero(~protected & ~cut_vertices(graph.indptr, graph.indices))
    return free[np.argsort(-scores[free], kind="stable")[:1]]


@kernel
def _beside_a_better(indptr: Ints, indices: Ints, leaders: Ints) -> Mask:
    touched, waiting = np.zeros(len(indptr), np.bool_), np.zeros(len(leaders), np.bool_)
    for rank in range(len(leaders)):
        waiting[rank] = touched[leaders[rank]]
        if not waiting[rank]:
            for link in range(indptr[leaders[rank]], indptr[leaders[rank] + 1]):
                touched[indices[link]] = True
    return waiting


@kernel
def last_reached(indptr: Ints, indices: Ints, leaders: Ints, root: int, protected: Mask) -> Ints:
    """Search outward from `root`, and enter leaders, worst first, only when nothing else is left.

    Return the nodes in reverse. Each was reached from an earlier one, so any number of them can go
    in that order. A piece that hangs on a leader goes before it. The paths to protected nodes stay.
    """
    size = len(protected)
    is_leader, parent = np.zeros(size, np.bool_), np.full(size, -1, np.int32)
    for node in leaders:
        is_leader[node] = True
    order = np.empty(size, np.int64)
    order[0] = parent[root] = root
    head, found, rank = 0, 1, len(leaders)
    while head < size:
        if head == found:  # lift the ban on the next leader
            rank -= 1
            is_leader[leaders[rank]] = False
            if parent[leaders[rank]] >= 0 and leaders[rank] != root:
                order[found] = leaders[rank]
                found += 1
            continue
        node = order[head]
        head += 1
        for link in range(indptr[node], indptr[node + 1]):
            other = indices[link]
            if parent[other] < 0:
                parent[other] = node
                if not is_leader[other]:
                    order[found] = other
                    found += 1
    needed, result = protected.copy(), np.empty(size, np.int64)
    count = 0
    for place in range(size - 1, 0, -1):
        if needed[order[place]]:
            needed[parent[order[place]]] = True
        else:
            result[count] = order[place]
            count += 1
    return result[:count]


def listed(graph: Graph, order: Ints, nodes: Ints, last: Eigenpair | None) -> Iterator[Step]:
    """A step for each node of `order`, which is recorded as that of `nodes`."""
    totals, squares = _degree_sums(graph.indptr, graph.indices, graph.degrees, order)
    rows = zip(nodes.tolist(), totals.tolist(), squares.tolist(), strict=True)
    for number, (node, total, square) in enumerate(rows, 1):
        pair = last if number == len(order) else None
        yield Step.from_sums(node, graph.size - number, total, square, pair)


@kernel
def _degree_sums(indptr: Ints, indices: Ints, degrees: Ints, order: Ints) -> tuple[Ints, Ints]:
    """The sum of the degrees and of their squares, after each node of `order` has gone."""
    left, totals, squares = degrees.copy(), np.empty_like(order), np.empty_like(order)
    total = square = 0
    for degree in degrees:
        total += degree
        square += degree * degree
    for step in range(len(order)):
        node = order[step]
        total -= 2 * left[node]
        square -= left[node] * left[node]
        left[node] = -1
        for link in range(indptr[node], indptr[node + 1]):
            if left[indices[link]] >= 0:
                square -= 2 * left[indices[link]] - 1
                left[indices[link]] -= 1
        totals[step], squares[step] = total, square
    return totals, squares
