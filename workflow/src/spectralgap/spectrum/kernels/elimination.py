"""Gaussian elimination on a Laplacian, exact or sampled, and the solve that uses either.

Eliminating a node leaves a Laplacian on the rest, so each pivot is the sum of its column's link
weights. Nothing is ever subtracted (Grassmann, Taksar and Heyman), and a tiny λ₂ keeps its digits.
"""

import numpy as np

from spectralgap.support.arrays import Floats, Ints, Mask
from spectralgap.support.jit import bare_kernel, inlined, kernel
from spectralgap.support.simd import lane, load, spread, store

# Column starts, rows, each row's share of its column's pivot, pivots. The last node is grounded.
Factor = tuple[Ints, Ints, Floats, Floats]
# A factor in which absent and grounded nodes have the pivot 0; each node's column; scratch.
Placed = tuple[Factor, Ints, Floats]
Csr = tuple[Ints, Ints, Floats]

_FEW_NEIGHBOURS = 40


@kernel
def trace_fill(
    indptr: Ints, indices: Ints, order: Ints, position: Ints, rows: Ints, at: Ints
) -> None:
    """Walk the elimination tree, moving at[column] on by one for each entry of the factor.

    If `rows` is not empty, also write the entry's row there; rows come out sorted.
    """
    size = len(order)
    parent = np.full(size, -1, np.int64)
    visited_by = np.full(size, -1, np.int64)
    for row in range(size):
        for entry in range(indptr[order[row]], indptr[order[row] + 1]):
            column = position[indices[entry]]
            while column < row and visited_by[column] != row:
                visited_by[column] = row
                if len(rows):
                    rows[at[column]] = row
                at[column] += 1
                if parent[column] < 0:
                    parent[column] = row
                column = parent[column]


@kernel
def stale_columns(csr: Csr, order: Ints, position: Ints, factor: Factor, changed: Mask) -> Mask:
    """Those of the nodes that came or went, of their neighbours, and all that depend on them."""
    (indptr, indices, _), (starts, rows, _, _) = csr, factor
    stale = np.zeros(len(order), np.bool_)
    for column in range(len(order)):
        if changed[column]:
            stale[column] = True
            for entry in range(indptr[order[column]], indptr[order[column] + 1]):
                stale[position[indices[entry]]] = True
    for column in range(len(order)):
        if stale[column] and starts[column] < starts[column + 1]:
            stale[rows[starts[column]]] = True
    return stale


@inlined
def _wait(factor: Factor, waiting: Ints, column: int, slot: int) -> None:
    """A finished column waits, in a linked list, at the next row that it touches."""
    starts, rows, _, _ = factor
    if slot < starts[column + 1]:
        waiting[0, column], waiting[1, column] = slot, waiting[2, rows[slot]]
        waiting[2, rows[slot]] = column


@bare_kernel
def eliminate(
    csr: Csr,
    order: Ints,
    position: Ints,
    factor: Factor,
    marks: tuple[Mask, Mask],
    work: tuple[Floats, Ints],
) -> None:
    """Compute the stale columns, for the present nodes. An absent node has no links.

    The `work` space is a row of zeros; and three of −1, for each column's slot, the next column in
    its list, and each row's first column.
    """
    (indptr, indices, weights), (starts, rows, shares, pivots) = csr, factor
    (present, stale), (links, waiting) = marks, work
    for column in range(len(order)):
        first, end = starts[column], starts[column + 1]
        if not stale[column]:
            slot = np.int64(end)
            while slot > first and stale[rows[slot - 1]]:  # the stale rows are the last
                slot -= 1
            _wait(factor, waiting, column, slot)
            continue
        for entry in range(indptr[order[column]], indptr[order[column] + 1]):
            row = position[indices[entry]]
            if row > column and present[row] and present[column]:
                links[row] = weights[entry]
        earlier = waiting[2, column]
        while earlier >= 0:
            at, following = waiting[0, earlier], waiting[1, earlier]
            through = shares[at] * pivots[earlier]
            for later in range(np.uint64(at + 1), np.uint64(starts[earlier + 1])):
                links[rows[later]] += through * shares[later]
            _wait(factor, waiting, earlier, at + 1)
            earlier = following
        pivot = 0.0
        for own in range(first, end):
            pivot += links[rows[own]]
        pivots[column] = pivot
        for own in range(first, end):
            shares[own], links[rows[own]] = links[rows[own]] / pivot if pivot else 0.0, 0.0
        _wait(factor, waiting, column, first)


@kernel
def eliminate_approximately(
    low: Ints, high: Ints, weights: Floats, draws: Floats, factor: Factor
) -> bool:
    """Approximate elimination (Kyng and Sachdeva): a random tree stands in for each clique.

    Link e joins positions low[e] < high[e]; `high` and `weights` are used up. The link count never
    grows, and the graph stays connected. Returns False if `factor` has too little room.
    """
    starts, rows, shares, pivots = factor
    size = len(pivots)
    first_link = np.full(size, -1, np.int32)
    next_link = np.empty(len(low), np.int32)
    for link in range(len(low)):
        next_link[link], first_link[low[link]] = first_link[low[link]], link
    merged = np.zeros(size)
    by_weight, spare = np.empty(size, np.int32), np.empty(size, np.int32)
    running = np.zeros(size + 1)
    filled = 0
    for column in range(size - 1):
        count, link = 0, first_link[column]
        while link >= 0:
            if merged[high[link]] == 0:
                by_weight[count], spare[count] = high[link], link
                count += 1
            merged[high[link]] += weights[link]
            link = next_link[link]
        if filled + count > len(rows):
            return False
        if count > _FEW_NEIGHBOURS:
            by_weight[:count] = by_weight[:count][np.argsort(merged[by_weight[:count]])]
        for k in range(1, count):  # insertion sort, which needs no new array
            node, place = by_weight[k], k
            while place and merged[by_weight[place - 1]] > merged[node]:
                by_weight[place] = by_weight[place - 1]
                place -= 1
            by_weight[place] = node
        for k in range(count):
            running[k + 1] = running[k] + merged[by_weight[k]]
        pivot = pivots[column] = running[count]
        for k in range(count):
            node = by_weight[k]
            rows[filled], shares[filled] = node, merged[node] / pivot
            if k + 1 < count:
                heavier = pivot - running[k + 1]
                target = running[k + 1] + draws[filled % len(draws)] * heavier
                pick, beyond = k + 1, count - 1
                while pick < beyond:
                    middle = (pick + beyond) // 2
                    pick, beyond = (
                        (middle + 1, beyond) if running[middle + 1] < target else (pick, middle)
                    )
                link, lower = spare[k], min(node, by_weight[pick])
                high[link], weights[link] = max(node, by_weight[pick]), shares[filled] * heavier
                next_link[link], first_link[lower] = first_link[lower], link
            merged[node] = 0.0
            filled += 1
        starts[column + 1] = filled
    return True


@bare_kernel
def solve(placed: Placed, vectors: Floats, images: Floats) -> None:
    """images[k] = L⁺ @ vectors[k] for k = 0, 1; the vectors must sum to zero."""
    (starts, rows, shares, pivots), columns, pairs = placed
    two, zero = np.uint64(2), spread(0.0, 2)
    for node in range(len(columns)):
        pairs[columns[node], 0], pairs[columns[node], 1] = vectors[0, node], vectors[1, node]
    for column in range(len(pivots)):
        source = load(pairs, 2 * column, 2)
        for slot in range(starts[column], starts[column + 1]):
            at = two * rows[slot]
            store(pairs, at, load(pairs, at, 2) + spread(shares[slot], 2) * source)
    total = zero
    for column in range(len(pivots) - 1, -1, -1):
        value = load(pairs, 2 * column, 2) * spread(
            1 / pivots[column] if pivots[column] else 0.0, 2
        )
        entry, end, other = np.uint64(starts[column]), np.uint64(starts[column + 1]), zero
        while entry + np.uint64(1) < end:  # two sums, so that one need not wait for the other
            value += spread(shares[entry], 2) * load(pairs, two * rows[entry], 2)
            other += spread(shares[entry + np.uint64(1)], 2) * load(
                pairs, two * rows[entry + np.uint64(1)], 2
            )
            entry += two
        if entry < end:
            other += spread(shares[entry], 2) * load(pairs, two * rows[entry], 2)
        store(pairs, 2 * column, value + other)
        total += value + other
    for k in range(2):
        mean = lane(total, k) / len(columns)
        for node in range(len(columns)):
            images[k, node] = pairs[columns[node], k] - mean
