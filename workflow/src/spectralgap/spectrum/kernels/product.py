"""The Laplacian times a block of vectors.

Rows are sorted by degree and stored in slices of four, padded to equal length and interleaved
(sliced ELLPACK). The inner loop then has four independent sums and a length that the processor can
predict. A block has whole slices too, with zeros in the rows beyond the last node.

Conjugate gradients have a second product, on plain CSR. On 2,000 nodes this one is 1.5 to 2.7 times
as fast, and on a million 1.2 times as slow (tests/benchmarks/kernels.py).
"""

import numpy as np

from spectralgap.support.arrays import Floats, Ints
from spectralgap.support.jit import bare_kernel, inlined, kernel
from spectralgap.support.simd import Four, Lanes, load, spread, store

# Slice starts, twice each neighbour's row, and the weights (empty if all are 1).
Sliced = tuple[Ints, Ints, Floats]


def padded(size: int) -> int:
    """The number of rows in whole slices."""
    return -(-size // 4) * 4


@kernel
def slice_rows(
    indptr: Ints, indices: Ints, weights: Floats, weighted: bool
) -> tuple[Ints, Sliced, Floats]:
    """Return each node's row, and the Laplacian and the strengths in the order of the rows."""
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

    offsets = np.empty(starts[-1], np.uint32)
    for index in range(len(starts) - 1):
        for spare in range(np.uint64(starts[index]), np.uint64(starts[index + 1])):
            offsets[spare] = 8 * index + 2 * (np.int64(spare) & 3)  # a loop, which pulls nothing
    values = np.zeros(starts[-1] if weighted else 0)
    strengths = np.empty(size)
    for node in range(size):
        slot = np.uint64(starts[position[node] // 4] + position[node] % 4)
        strength = 0.0
        for entry in range(indptr[node], indptr[node + 1]):
            offsets[slot] = 2 * position[indices[entry]]
            if weighted:
                values[slot] = weights[entry]
                strength += weights[entry]
            slot += np.uint64(4)
        strengths[position[node]] = strength if weighted else indptr[node + 1] - indptr[node]
    return position, (starts, offsets, values), strengths


@inlined
def slice_product(matrix: Sliced, index: int, x: Floats, lanes: Lanes) -> Four:
    """Σⱼ wᵢⱼ (xᵢ − xⱼ) for the four rows of a slice. Differences keep a smooth vector's digits."""
    (starts, offsets, w), width = matrix, len(lanes)
    one, two, three, four = np.uint64(1), np.uint64(2), np.uint64(3), np.uint64(4)
    half, slot, end = np.uint64(width // 2), np.uint64(starts[index]), np.uint64(starts[index + 1])
    a = b = c = d = spread(x.dtype.type(0), lanes)
    p, q = load(x, 4 * width * index, lanes), load(x, 4 * width * index + width, lanes)
    r, s = load(x, (4 * index + 2) * width, lanes), load(x, (4 * index + 3) * width, lanes)
    if len(w) == 0:
        while slot < end:
            a += p - load(x, half * offsets[slot], lanes)
            b += q - load(x, half * offsets[slot + one], lanes)
            c += r - load(x, half * offsets[slot + two], lanes)
            d += s - load(x, half * offsets[slot + three], lanes)
            slot += four
    else:
        while slot < end:
            a += spread(w[slot], lanes) * (p - load(x, half * offsets[slot], lanes))
            b += spread(w[slot + one], lanes) * (q - load(x, half * offsets[slot + one], lanes))
            c += spread(w[slot + two], lanes) * (r - load(x, half * offsets[slot + two], lanes))
            d += spread(w[slot + three], lanes) * (s - load(x, half * offsets[slot + three], lanes))
            slot += four
    return a, b, c, d


@bare_kernel
def multiply(matrix: Sliced, block: Floats, image: Floats, lanes: Lanes) -> None:
    for index in range(len(matrix[0]) - 1):
        for k, row in enumerate(slice_product(matrix, index, block, lanes)):
            store(image, len(lanes) * (4 * index + k), row)
