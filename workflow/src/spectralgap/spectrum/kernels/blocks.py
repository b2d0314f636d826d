"""The tall-matrix work of LOBPCG, on blocks of eight columns.

A block has a row for each node and then rows of zeros, where the sliced matrix's padding points.
`basis` stacks three blocks: the vectors, their last moves and the new directions. The blocks in use
are orthonormal and sum to zero, and `images` holds L times each.
"""

import numpy as np

from spectralgap.spectrum.kernels.elimination import Factor
from spectralgap.spectrum.kernels.product import Sliced, neighbour_sums
from spectralgap.support.arrays import Floats
from spectralgap.support.jit import bare_kernel, inlined, kernel
from spectralgap.support.simd import OCTET, load, spread, store

_CHUNK = 128  # rows that stay in the fastest cache between two passes


@bare_kernel
def multiply(matrix: Sliced, block: Floats, image: Floats) -> None:
    starts, offsets, values, diagonal, _ = matrix
    for index in range(len(starts) - 1):
        sums = neighbour_sums(starts, offsets, values, index, block, OCTET)
        for row in range(4 * index, min(4 * index + 4, len(diagonal))):
            own = spread(diagonal[row], OCTET) * load(block, OCTET * row, OCTET)
            store(image, OCTET * row, own - sums[row % 4])


@kernel
def overlaps(blocks: Floats, other: Floats) -> Floats:
    """The blocks' columns times those of `other`."""
    result = np.zeros((OCTET * len(blocks), OCTET))
    for start in range(0, len(other), _CHUNK):
        for column in range(0, len(result), 4):
            block, k = column // OCTET, np.uint64(column % OCTET)
            a = b = c = d = spread(0.0, OCTET)
            for row in range(np.uint64(start), np.uint64(min(start + _CHUNK, len(other)))):
                right = load(other, np.uint64(OCTET) * row, OCTET)
                a += spread(blocks[block, row, k], OCTET) * right
                b += spread(blocks[block, row, k + np.uint64(1)], OCTET) * right
                c += spread(blocks[block, row, k + np.uint64(2)], OCTET) * right
                d += spread(blocks[block, row, k + np.uint64(3)], OCTET) * right
            for offset, part in enumerate((a, b, c, d)):
                at = OCTET * (column + offset)
                store(result, at, load(result, at, OCTET) + part)
    return result


@kernel
def recombine(blocks: Floats, shares: Floats, first: int) -> None:
    """blocks[first + t] = Σ blocks[b] @ shares[t, 8b : 8b + 8], for all t at once."""
    targets, columns, _ = shares.shape
    held = np.empty((targets, 4, OCTET))
    for top in range(0, blocks.shape[1], 4):
        row = np.uint64(top)
        for target in range(targets):
            a = b = c = d = spread(0.0, OCTET)
            for block in range(np.uint64(columns // OCTET)):
                for k in range(OCTET):
                    share = load(
                        shares, OCTET * (target * columns + OCTET * np.int64(block) + k), OCTET
                    )
                    a += spread(blocks[block, row, k], OCTET) * share
                    b += spread(blocks[block, row + np.uint64(1), k], OCTET) * share
                    c += spread(blocks[block, row + np.uint64(2), k], OCTET) * share
                    d += spread(blocks[block, row + np.uint64(3), k], OCTET) * share
            for offset, part in enumerate((a, b, c, d)):
                store(held, OCTET * (4 * target + offset), part)
        for target in range(targets):
            for offset in range(4):
                at = OCTET * ((first + target) * blocks.shape[1] + top + offset)
                store(blocks, at, load(held, OCTET * (4 * target + offset), OCTET))


@inlined
def _centre(block: Floats, size: int) -> None:
    total = spread(0.0, OCTET)
    for row in range(size):
        total += load(block, OCTET * row, OCTET)
    for row in range(size):
        store(block, OCTET * row, load(block, OCTET * row, OCTET) - total * spread(1 / size, OCTET))


@kernel
def orthonormalize(basis: Floats, last: int, size: int, least_kept: float) -> bool:
    """Make block `last` orthonormal to those before, by Cholesky.

    It goes again while a column keeps less than `least_kept` of its square, as the known blocks'
    own errors grow by the root of that share.
    """
    known = OCTET * last
    for _ in range(5):
        _centre(basis[last], size)
        gram = overlaps(basis[: last + 1], basis[last])
        shares = np.zeros((1, known + OCTET, OCTET))
        upper = np.zeros((known + OCTET, OCTET))  # the new columns of the triangular factor
        kept = 1.0
        for j in range(OCTET):
            for i in range(known + j + 1):
                entry = gram[i, j]
                for k in range(i if i >= known else 0):
                    entry -= upper[k, i - known] * upper[k, j]
                if i == known + j:
                    if not gram[i, j] > 0:
                        return False
                    kept = min(kept, entry / gram[i, j])
                    entry = np.sqrt(max(entry, 1e-13 * gram[i, j]))
                elif i >= known:
                    entry /= upper[i, i - known]
                upper[i, j] = entry
            for i in range(known + j + 1):
                entry = -upper[i, j] if i < known else 1.0 * (i == known + j)
                for k in range(j):
                    entry -= shares[0, i, k] * upper[known + k, j]
                shares[0, i, j] = entry / upper[known + j, j]
        recombine(basis, shares, last)
        if kept > least_kept:
            return True
    return False


@kernel
def unit_residuals(vectors: Floats, images: Floats, values: Floats, residuals: Floats) -> Floats:
    """Write the residuals, scaled to length 1, and return their lengths."""
    lengths, squares, scales = np.empty(OCTET), spread(0.0, OCTET), np.empty(OCTET)
    for at in range(0, vectors.size, OCTET):
        misfit = load(images, at, OCTET) - load(values, 0, OCTET) * load(vectors, at, OCTET)
        store(residuals, at, misfit)
        squares += misfit * misfit
    store(lengths, 0, squares)
    for k in range(OCTET):
        lengths[k] = np.sqrt(lengths[k])
        scales[k] = 1 / lengths[k] if lengths[k] > 0 else 0.0
    for at in range(0, vectors.size, OCTET):
        store(residuals, at, load(residuals, at, OCTET) * load(scales, 0, OCTET))
    return lengths


@bare_kernel
def solve_factored(factor: Factor, block: Floats) -> None:
    """In place, up to a constant. The factor numbers the rows from the last to the first."""
    starts, rows, shares, pivots = factor
    top = OCTET * (len(pivots) - 1)
    for column in range(len(pivots) - 1):
        source = load(block, top - OCTET * column, OCTET)
        for slot in range(starts[column], starts[column + 1]):
            at = top - OCTET * np.int64(rows[slot])
            store(block, at, load(block, at, OCTET) + spread(shares[slot], OCTET) * source)
    store(block, 0, spread(0.0, OCTET))
    for column in range(len(pivots) - 2, -1, -1):
        total = load(block, top - OCTET * column, OCTET) * spread(1 / pivots[column], OCTET)
        for slot in range(starts[column], starts[column + 1]):
            total += spread(shares[slot], OCTET) * load(
                block, top - OCTET * np.int64(rows[slot]), OCTET
            )
        store(block, top - OCTET * column, total)
