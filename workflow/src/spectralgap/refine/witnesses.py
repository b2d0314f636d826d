"""Find small witnesses: sets of nodes of which one must go, if λ₂ is to reach a level t.

Let L be the Laplacian of the nodes still alive, and n the size of the final network. A set C is a
witness if A = L − t + t·11ᵀ/n is indefinite on it (docs/methods.md has the proof). The search here
is a heuristic; `_holds` checks each result by itself.
"""

import numpy as np

from spectralgap.support.arrays import Floats, Ints
from spectralgap.support.jit import bare_kernel, kernel

GONE, FREE, KEPT, TAKEN = 0, 1, 2, 3
"""A node's state. A taken one is free, but belongs to another witness of the packing."""

LARGEST = 160
MOST_ROWS = 1500
_KEPT_COST = 0.02  # against a free node: a kept one never adds a branch
_MARGIN = 1e-11

# The graph's arrays, each node's state and its strength among the living, t and n.
Problem = tuple[Ints, Ints, Floats, Ints, Floats, float, int]
# For each node near the set, its row of the Cholesky factor, (pivot, coupling to the seed, link to
# the newest member) and number; and for each node of the graph, its row or −1.
Work = tuple[Floats, Floats, Ints, Ints]


def work_space(size: int) -> Work:
    rows = min(size, MOST_ROWS) + 1
    return (
        np.empty((rows, LARGEST)),
        np.empty((3, rows)),
        np.empty(rows, np.int64),
        np.full(size, -1),
    )


@bare_kernel
def _grow(
    problem: Problem, work: Work, seed: int, most_free: int, members: Ints
) -> tuple[int, int]:
    """Add the node that lowers the seed's Schur complement most, until that is negative.

    Return the number of `members`, or 0 on failure, and the work done. Row 0 stands for all nodes
    that have no link to the set yet, and row 1 is the seed's.
    """
    indptr, indices, weights, state, strengths, level, size = problem
    factor, numbers, node_of, row_of = work
    pivots, couplings, links = numbers[0], numbers[1], numbers[2]
    lift = level / size
    pivots[0], couplings[0], links[0] = lift - level, lift, 0.0
    pivots[1], links[1] = strengths[seed] + lift - level, 0.0
    node_of[1], row_of[seed], members[0] = seed, 1, seed
    rows, count, free, cost, newest = 2, 1, int(state[seed] == FREE), 0, 1
    while pivots[1] >= 0 or count > 1:
        node, column = node_of[newest], count - 2
        for link in range(indptr[node], indptr[node + 1]):
            other = indices[link]
            if row_of[other] < 0 and rows < len(node_of) and FREE <= state[other] <= KEPT:
                for k in range(column):
                    factor[rows, k] = factor[0, k]
                pivots[rows], couplings[rows] = pivots[0] + strengths[other], couplings[0]
                node_of[rows], row_of[other], links[rows] = other, rows, 0.0
                rows += 1
            if row_of[other] >= 0 and count == 1:
                couplings[row_of[other]] -= weights[link]
            elif row_of[other] >= 0:
                links[row_of[other]] = weights[link]
        cost += 4 * int(indptr[node + 1] - indptr[node]) + rows * (12 + count // 3)
        if count > 1:
            if pivots[newest] <= 0:
                break
            root = np.sqrt(pivots[newest])
            pull = couplings[newest] / root
            for row in range(rows):
                if row != newest and pivots[row] < np.inf:
                    entry = lift - links[row]
                    for k in range(np.uint64(column)):
                        entry -= factor[row, k] * factor[newest, k]
                    factor[row, column], links[row] = entry / root, 0.0
                    pivots[row] -= (entry / root) ** 2
                    couplings[row] -= entry / root * pull
            pivots[newest] = np.inf
            if pivots[1] < 0:
                break
        best = gain = 0.0
        for row in range(2, rows):
            if pivots[row] < np.inf and (free < most_free or state[node_of[row]] == KEPT):
                drop = couplings[row] ** 2 / pivots[row] if pivots[row] > 0 else np.inf
                merit = drop / _KEPT_COST if state[node_of[row]] == KEPT else drop
                if merit > best:
                    best, gain, newest = merit, drop, row
        hopeless = state[node_of[newest]] == FREE and 3 * gain * (most_free - free) < pivots[1]
        if best == 0 or count == LARGEST or (hopeless and most_free < LARGEST):
            count = 0
            break
        members[count] = node_of[newest]
        count, free = count + 1, free + int(state[node_of[newest]] == FREE)
    for row in range(1, rows):
        row_of[node_of[row]] = -1
    return count, cost


@kernel
def _shrink(problem: Problem, row_of: Ints, members: Ints) -> tuple[Ints, Floats]:
    """Drop free nodes while A stays indefinite. Return the rest, and a vector that shows it.

    The set has only just become indefinite, so A has one negative eigenvalue. It keeps that
    one without node v iff A⁻¹[v, v] > 0.
    """
    indptr, indices, weights, state, strengths, level, size = problem
    count = len(members)
    table = np.full((count, count), level / size)
    row_of[members] = np.arange(count)
    for i in range(count):
        table[i, i] += strengths[members[i]] - level
        for link in range(indptr[members[i]], indptr[members[i] + 1]):
            if row_of[indices[link]] >= 0:
                table[i, row_of[indices[link]]] -= weights[link]
    row_of[members] = -1
    for i in range(count):
        _sweep(table, i)  # leaves −A⁻¹
    inside = np.ones(count, np.bool_)
    while True:
        lowest = np.where(inside, np.diag(table), -np.inf).argmax()
        least, choice = np.inf, -1
        for i in range(count):
            if inside[i] and table[i, i] < 0 and state[members[i]] == FREE:
                loss = table[i, lowest] ** 2 / -table[i, i]
                least, choice = (loss, i) if loss < least else (least, choice)
        if choice < 0 or inside.sum() == 1:
            return members[inside], table[lowest][inside]
        _sweep(table, choice)
        inside[choice] = False


@bare_kernel
def _sweep(table: Floats, pivot: int) -> None:
    scale = 1 / table[pivot, pivot]
    for i in range(len(table)):
        if i != pivot:
            share = table[i, pivot] * scale
            for j in range(len(table)):
                table[i, j] -= share * table[pivot, j]
            table[i, pivot] = share
    for j in range(len(table)):
        table[pivot, j] *= scale
    table[pivot, pivot] = -scale


@kernel
def _holds(problem: Problem, row_of: Ints, members: Ints, x: Floats) -> bool:
    """Whether xᵀLx < t (‖x‖² − (1ᵀx)²/n), by more than rounding could account for."""
    indptr, indices, weights, state, _, level, size = problem
    energy = square = total = 0.0
    for i in range(len(members)):
        row_of[members[i]] = i
    for i in range(len(members)):
        square, total = square + x[i] ** 2, total + x[i]
        for link in range(indptr[members[i]], indptr[members[i] + 1]):
            j = row_of[indices[link]]
            if j >= 0:
                energy += weights[link] * (x[i] - x[j]) ** 2 / 2
            elif state[indices[link]] != GONE:
                energy += weights[link] * x[i] ** 2
    for node in members:
        row_of[node] = -1
    return energy < level * (square * (1 - _MARGIN) - total**2 / size) < np.inf


@kernel
def witness_from(problem: Problem, work: Work, seed: int, most_free: int) -> tuple[bool, Ints, int]:
    """Whether one was found; its free nodes, the most involved first; and the work done."""
    members = np.empty(LARGEST, np.int64)
    count, cost = _grow(problem, work, seed, most_free, members)
    if count == 0:
        return False, members[:0], cost
    rest, x = _shrink(problem, work[3], members[:count])
    found = _holds(problem, work[3], rest, x)
    rest = rest[np.argsort(-np.abs(x), kind="mergesort")]
    return found, rest[problem[3][rest] == FREE], cost + 2000 + count**3


@kernel
def pack(
    problem: Problem, work: Work, seeds: Ints, most_free: int, wanted: int, found: Ints
) -> tuple[int, int]:
    """Add up to `wanted` witnesses with no free node in common, the smallest first.

    Each is marked as taken, and goes to `found` as its length and then its free nodes. Return the
    entries used, and the work done.
    """
    state, sizes = problem[3], np.zeros(len(seeds), np.int64)  # as last seen; a witness only grows
    used = cost = limit = 0
    while limit < most_free:
        limit = min(limit + 1 + limit // 2, most_free)
        for k in range(len(seeds)):
            if sizes[k] <= limit and FREE <= state[seeds[k]] <= KEPT:
                holds, nodes, spent = witness_from(problem, work, seeds[k], most_free)
                cost, sizes[k] = cost + spent, len(nodes) if holds else most_free + 1
                if sizes[k] <= limit:
                    state[nodes], found[used] = TAKEN, len(nodes)
                    found[used + 1 : used + 1 + len(nodes)] = nodes
                    used, wanted = used + 1 + len(nodes), wanted - 1
                    if wanted == 0 or len(nodes) == 0:
                        return used, cost
    return used, cost
