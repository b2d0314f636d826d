"""The Laplacian times two vectors at once.

Rows are sorted by degree and stored in slices of four, padded to equal length and interleaved
(sliced ELLPACK). The inner loop then has four independent sums and a length that the processor can
predict, and one load fetches an entry of both vectors.
"""

from typing import Any

import numpy as np

from spectralgap.support.arrays import Floats, Ints
from spectralgap.support.jit import bare_kernel, inlined, kernel
from spectralgap.support.simd import lane, load, spread

# Slice starts, offsets into the scratch array, weights (empty if all are 1), diagonal, scratch.
Sliced = tuple[Ints, Ints, Floats, Floats, Floats]


@kernel
def slice_rows(indptr: Ints, indices: Ints, weights: Floats, weighted: bool) -> tuple[Ints, Sliced]:
    """Return each node's position in the sorted order, and the Laplacian in that order."""
    size = len(indptr) - 1
    next_place = np.zeros(size + 1, np.int64)
    for node in range(size):
        next_place[size - (indptr[node + 1] - np.int64(indptr[node]))] += 1
    total = 0
    for rank in range(size + 1):
        next_place[rank], total = total, total + next_place[rank]
    position = np.empty(size, np.int64)
    starts = np.zeros((size + 3) // 4 + 1, np.uint32)
    for node in range(size):
        degree = indptr[node + 1] - np.int64(indptr[node])
        position[node] = next_place[size - degree]
        next_place[size - degree] += 1
        if position[node] % 4 == 0:
            starts[position[node] // 4 + 1] = 4 * degree
    for index in range(1, len(starts)):
        starts[index] += starts[index - 1]

    offsets = np.full(starts[-1], 2 * size, np.uint32)  # padding points at a pair of zeros
    values = np.zeros(starts[-1] if weighted else 0)
    diagonal = np.empty(size)
    for node in range(size):
        slot = np.uint64(starts[position[node] // 4] + position[node] % 4)
        strength = 0.0
        for entry in range(indptr[node], indptr[node + 1]):
            offsets[slot] = 2 * position[indices[entry]]
            if weighted:
                values[slot] = weights[entry]
                strength += weights[entry]
            slot += np.uint64(4)
        diagonal[position[node]] = strength if weighted else indptr[node + 1] - indptr[node]
    return position, (starts, offsets, values, diagonal, np.zeros(2 * size + 2))


@inlined
def neighbour_sums(
    starts: Ints, offsets: Ints, values: Floats, index: int, lanes: Floats, width: int
) -> tuple[Any, Any, Any, Any]:
    """Σⱼ wᵢⱼ xⱼ for the four rows of a slice. Node j's lanes start at lanes[width * j]."""
    one, two, three, four = np.uint64(1), np.uint64(2), np.uint64(3), np.uint64(4)
    scale, slot, end = np.uint64(width // 2), np.uint64(starts[index]), np.uint64(starts[index + 1])
    a = b = c = d = spread(lanes.dtype.type(0), width)
    if len(values) == 0:
        while slot < end:
            a += load(lanes, scale * offsets[slot], width)
            b += load(lanes, scale * offsets[slot + one], width)
            c += load(lanes, scale * offsets[slot + two], width)
            d += load(lanes, scale * offsets[slot + three], width)
            slot += four
    else:
        while slot < end:
            a += spread(values[slot], width) * load(lanes, scale * offsets[slot], width)
            b += spread(values[slot + one], width) * load(lanes, scale * offsets[slot + one], width)
            c += spread(values[slot + two], width) * load(lanes, scale * offsets[slot + two], width)
            d += spread(values[slot + three], width) * load(
                lanes, scale * offsets[slot + three], width
            )
            slot += four
    return a, b, c, d


@bare_kernel
def multiply(matrix: Sliced, vectors: Floats, images: Floats) -> None:
    """images[k] = L @ vectors[k] for k = 0, 1."""
    starts, offsets, values, diagonal, pairs = matrix
    size = len(diagonal)
    for row in range(size):
        pairs[2 * row] = vectors[0, row]
        pairs[2 * row + 1] = vectors[1, row]
    for index in range(len(starts) - 1):
        a, b, c, d = neighbour_sums(starts, offsets, values, index, pairs, 2)
        row = 4 * index
        images[0, row], images[1, row] = lane(a, 0), lane(a, 1)
        if row + 1 < size:
            images[0, row + 1], images[1, row + 1] = lane(b, 0), lane(b, 1)
        if row + 2 < size:
            images[0, row + 2], images[1, row + 2] = lane(c, 0), lane(c, 1)
        if row + 3 < size:
            images[0, row + 3], images[1, row + 3] = lane(d, 0), lane(d, 1)
    for k in range(2):
        image, vector = images[k], vectors[k]
        for row in range(size):
            image[row] = diagonal[row] * vector[row] - image[row]
