"""Gaussian elimination on a Laplacian, exact or approximate, and the solve that uses either.

Eliminating a node leaves a Laplacian on the rest, so each pivot is the sum of its column's link
weights. Nothing is ever subtracted (Grassmann, Taksar and Heyman), and a tiny λ₂ keeps its digits.
A shift of the diagonal is carried beside the links, as each node's surplus.
"""

import numpy as np

from spectralgap.support.arrays import Floats, Ints, Mask
from spectralgap.support.jit import bare_kernel, inlined, kernel
from spectralgap.support.simd import Lanes, load, prefetch, spread, store

# Column starts, rows, each row's share of its column's pivot, and the pivots. A node with the
# pivot 0 is grounded, or absent.
Columns = tuple[Ints, Ints, Floats, Floats]
# The row of a block that each column stands for, and columns whose rows are those of the block.
Factor = tuple[Ints, Columns]
Csr = tuple[Ints, Ints, Floats]

_AHEAD = 24  # entries, whose rows are fetched while these are summed
_CACHED = 400_000  # entries of a block, below which fetching ahead only costs time
_CHUNK = 2048  # terms in a partial sum, so that single precision serves a million nodes
_FEW_NEIGHBOURS = 40
_GOLDEN = 0.6180339887498949  # evenly spread draws save a sixth of the iterations on meshes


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


@bare_kernel
def take_weights(base: Csr, graph: Csr, places: Ints, changed: Mask) -> bool:
    """Give each link of `base` its weight in `graph`, or 0, and mark the ends of those that change.

    Node i of `graph` is node places[i] of `base`. Returns False if `base` lacks one of its links.
    """
    (indptr, indices, weights), (own_indptr, own_indices, own_weights) = base, graph
    own, link = 0, np.int64(0)
    for node in range(len(changed)):
        own += own < len(places) and places[own] == node
        end = np.int64(own_indptr[own])
        for entry in range(indptr[node], indptr[node + 1]):
            found = link < end and places[own_indices[link]] == indices[entry]
            weight = own_weights[link] if found else 0.0
            changed[node] |= weight != weights[entry]
            weights[entry], link = weight, link + found
        if link < end:
            return False
    return own == len(places)


@inlined
def _wait(factor: Columns, waiting: Ints, column: int, slot: int) -> None:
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
    factor: Columns,
    shift: tuple[float, Floats],
    stale: Mask,
    work: tuple[Floats, Ints],
) -> None:
    """Compute the stale columns, and all that depend on them, of L + `shift`.

    `shift` also has each column's surplus. The `work` space is a row of zeros; and three of −1, for
    each column's slot, the next column in its list, and each row's first column.
    """
    (indptr, indices, weights), (starts, rows, shares, pivots) = csr, factor
    (own_surplus, surpluses), (links, waiting) = shift, work
    for column in range(len(order)):
        if stale[column] and starts[column] < starts[column + 1]:
            stale[rows[starts[column]]] = True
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
            if row > column:
                links[row] = weights[entry]
        earlier, surplus = waiting[2, column], own_surplus
        while earlier >= 0:
            at, following = waiting[0, earlier], waiting[1, earlier]
            through = shares[at] * pivots[earlier]
            surplus += shares[at] * surpluses[earlier]
            for later in range(np.uint64(at + 1), np.uint64(starts[earlier + 1])):
                links[rows[later]] += through * shares[later]
            _wait(factor, waiting, earlier, at + 1)
            earlier = following
        pivot = surpluses[column] = surplus
        for own in range(first, end):
            pivot += links[rows[own]]
        pivots[column] = pivot
        for own in range(first, end):
            shares[own], links[rows[own]] = links[rows[own]] / pivot if pivot else 0.0, 0.0
        _wait(factor, waiting, column, first)


@kernel
def eliminate_approximately(
    low: Ints, high: Ints, weights: Floats, draw: float, factor: Columns
) -> bool:
    """Approximate elimination (Kyng and Sachdeva): a random tree stands in for each clique.

    Link e joins positions low[e] < high[e]; `high` and `weights` are used up. The link count never
    grows, and no component falls apart. The pivots come in as each node's surplus. Returns False if
    `factor` has too little room.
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
    for column in range(size):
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
        surplus, total = pivots[column], running[count]
        pivot = pivots[column] = total + surplus
        for k in range(count):
            node = by_weight[k]
            rows[filled], shares[filled] = node, merged[node] / pivot
            pivots[node] += shares[filled] * surplus
            if k + 1 < count:
                heavier = total - running[k + 1]
                draw += _GOLDEN - (draw + _GOLDEN >= 1)
                target = running[k + 1] + draw * heavier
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
def solve(factor: Factor, block: Floats, image: Floats, sums: Floats, lanes: Lanes) -> None:
    """image = L⁺ block up to a constant, for columns that sum to zero. The two may be one array.

    `sums` gets two rows: block · image, and the sum of `image`.
    """
    order, (starts, rows, shares, pivots) = factor
    width, one, zero = np.uint64(len(lanes)), np.uint64(1), spread(image.dtype.type(0), lanes)
    far, last = image.size > _CACHED, len(rows) - 1
    for at in range(0, image.size, len(lanes)):
        store(image, at, load(block, at, lanes))
    for column in range(len(order)):
        if far:
            prefetch(image, width * order[min(column + _AHEAD, len(order) - 1)])
        source = load(image, width * order[column], lanes)
        for slot in range(starts[column], starts[column + 1]):
            if far:
                prefetch(image, width * rows[min(int(slot) + _AHEAD, last)])
            at = width * rows[slot]
            store(image, at, load(image, at, lanes) + spread(shares[slot], lanes) * source)
    energies = totals = energy = total = zero
    for column in range(len(order) - 1, -1, -1):
        if far:
            prefetch(image, width * order[max(column - _AHEAD, 0)])
        pushed = load(image, width * order[column], lanes)
        value = other = zero  # two sums, so that one need not wait for the other
        if pivots[column]:
            value = pushed * spread(image.dtype.type(1) / pivots[column], lanes)
        energy += pushed * value
        entry, end = np.uint64(starts[column]), np.uint64(starts[column + 1])
        while entry < end:
            if far:
                prefetch(image, width * rows[max(int(np.int64(entry)) - _AHEAD, 0)])
            onward = spread(shares[entry], lanes) * load(image, width * rows[entry], lanes)
            value, other, entry = other, value + onward, entry + one
        store(image, width * order[column], value + other)
        total += value + other
        if column % _CHUNK == 0:
            energies, totals, energy, total = energies + energy, totals + total, zero, zero
    store(sums, 0, energies)
    store(sums, width, totals)
