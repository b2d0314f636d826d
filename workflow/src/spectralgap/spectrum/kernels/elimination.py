"""Gaussian elimination on a Laplacian, exact or sampled, and the solve that uses either.

Eliminating a node leaves a Laplacian on the rest, so each pivot is the sum of its column's link
weights. Nothing is ever subtracted (Grassmann, Taksar and Heyman), and a tiny λ₂ keeps its digits.
"""

import numpy as np

from spectralgap.support.arrays import Floats, Ints
from spectralgap.support.jit import kernel

# Column starts, rows, each row's share of its column's pivot, pivots. The last node is grounded.
Factor = tuple[Ints, Ints, Floats, Floats]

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
def eliminate(
    indptr: Ints, indices: Ints, weights: Floats, order: Ints, position: Ints, factor: Factor
) -> None:
    """Fill in the shares and pivots of `factor`, column by column."""
    starts, rows, shares, pivots = factor
    size = len(order)
    links = np.zeros(size)
    # Each finished column waits, in a linked list, at the next row that it touches.
    first_waiting = np.full(size, -1, np.int64)
    next_waiting = np.empty(size, np.int64)
    cursor = np.empty(size, np.int64)
    for column in range(size - 1):
        for entry in range(indptr[order[column]], indptr[order[column] + 1]):
            if position[indices[entry]] > column:
                links[position[indices[entry]]] = weights[entry]
        cursor[column] = np.int64(starts[column]) - 1
        next_waiting[column] = first_waiting[column]
        earlier = column
        while earlier >= 0:
            following = next_waiting[earlier]
            if earlier != column:
                through = shares[cursor[earlier]] * pivots[earlier]
                for slot in range(np.uint64(cursor[earlier] + 1), np.uint64(starts[earlier + 1])):
                    links[rows[slot]] += through * shares[slot]
            cursor[earlier] += 1
            if cursor[earlier] < starts[earlier + 1]:
                row = rows[cursor[earlier]]
                next_waiting[earlier], first_waiting[row] = first_waiting[row], earlier
            earlier = following
        pivot = 0.0
        for slot in range(starts[column], starts[column + 1]):
            pivot += links[rows[slot]]
        pivots[column] = pivot
        for slot in range(starts[column], starts[column + 1]):
            shares[slot] = links[rows[slot]] / pivot
            links[rows[slot]] = 0.0


@kernel
def eliminate_sampled(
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


@kernel
def solve(factor: Factor, vectors: Floats, images: Floats) -> None:
    """images[k] = L⁺ @ vectors[k] for k = 0, 1; the vectors must sum to zero."""
    starts, rows, shares, pivots = factor
    size = len(pivots)
    pairs = np.empty((size, 2))
    for row in range(size):
        pairs[row, 0], pairs[row, 1] = vectors[0, row], vectors[1, row]
    for column in range(size - 1):
        a, b = pairs[column, 0], pairs[column, 1]
        for slot in range(starts[column], starts[column + 1]):
            pairs[rows[slot], 0] += shares[slot] * a
            pairs[rows[slot], 1] += shares[slot] * b
    pairs[size - 1, 0] = pairs[size - 1, 1] = sum_a = sum_b = 0.0
    for column in range(size - 2, -1, -1):
        a, b = pairs[column, 0] / pivots[column], pairs[column, 1] / pivots[column]
        for slot in range(starts[column], starts[column + 1]):
            a += shares[slot] * pairs[rows[slot], 0]
            b += shares[slot] * pairs[rows[slot], 1]
        pairs[column, 0], pairs[column, 1] = a, b
        sum_a += a
        sum_b += b
    for row in range(size):
        images[0, row], images[1, row] = pairs[row, 0] - sum_a / size, pairs[row, 1] - sum_b / size
