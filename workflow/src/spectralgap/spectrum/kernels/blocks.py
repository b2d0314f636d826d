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
from spectralgap.support.simd import BLOCK_WIDTH, load, spread, store

_CHUNK = 128  # rows that stay in the fastest cache between two passes


@bare_kernel
def multiply(matrix: Sliced, block: Floats, image: Floats) -> None:
    starts, offsets, values, diagonal, _ = matrix
    for index in range(len(starts) - 1):
        sums = neighbour_sums(starts, offsets, values, index, block, BLOCK_WIDTH)
        for row in range(4 * index, min(4 * index + 4, len(diagonal))):
            own = spread(diagonal[row], BLOCK_WIDTH) * load(block, BLOCK_WIDTH * row, BLOCK_WIDTH)
            store(image, BLOCK_WIDTH * row, own - sums[row % 4])


@kernel
def overlaps(blocks: Floats, other: Floats) -> Floats:
    """The blocks' columns times those of `other`."""
    result = np.zeros((BLOCK_WIDTH * len(blocks), BLOCK_WIDTH))
    for start in range(0, len(other), _CHUNK):
        for column in range(0, len(result), 4):
            block, k = column // BLOCK_WIDTH, np.uint64(column % BLOCK_WIDTH)
            a = b = c = d = spread(0.0, BLOCK_WIDTH)
            for row in range(np.uint64(start), np.uint64(min(start + _CHUNK, len(other)))):
                right = load(other, np.uint64(BLOCK_WIDTH) * row, BLOCK_WIDTH)
                a += spread(blocks[block, row, k], BLOCK_WIDTH) * right
                b += spread(blocks[block, row, k + np.uint64(1)], BLOCK_WIDTH) * right
                c += spread(blocks[block, row, k + np.uint64(2)], BLOCK_WIDTH) * right
                d += spread(blocks[block, row, k + np.uint64(3)], BLOCK_WIDTH) * right
            for offset, part in enumerate((a, b, c, d)):
                at = BLOCK_WIDTH * (column + offset)
                store(result, at, load(result, at, BLOCK_WIDTH) + part)
    return result


@kernel
def recombine(blocks: Floats, shares: Floats, first: int) -> None:
    """blocks[first + t] = Σ blocks[b] @ shares[t, 8b : 8b + 8], for all t at once."""
    targets, columns, _ = shares.shape
    held = np.empty((targets, 4, BLOCK_WIDTH))
    for top in range(0, blocks.shape[1], 4):
        row = np.uint64(top)
        for target in range(targets):
            a = b = c = d = spread(0.0, BLOCK_WIDTH)
            for block in range(np.uint64(columns // BLOCK_WIDTH)):
                for k in range(BLOCK_WIDTH):
                    share = load(
                        shares,
                        BLOCK_WIDTH * (target * columns + BLOCK_WIDTH * np.int64(block) + k),
                        BLOCK_WIDTH,
                    )
                    a += spread(blocks[block, row, k], BLOCK_WIDTH) * share
                    b += spread(blocks[block, row + np.uint64(1), k], BLOCK_WIDTH) * share
                    c += spread(blocks[block, row + np.uint64(2), k], BLOCK_WIDTH) * share
                    d += spread(blocks[block, row + np.uint64(3), k], BLOCK_WIDTH) * share
            for offset, part in enumerate((a, b, c, d)):
                store(held, BLOCK_WIDTH * (4 * target + offset), part)
        for target in range(targets):
            for offset in range(4):
                at = BLOCK_WIDTH * ((first + target) * blocks.shape[1] + top + offset)
                store(blocks, at, load(held, BLOCK_WIDTH * (4 * target + offset), BLOCK_WIDTH))


@inlined
def _centre(block: Floats, size: int) -> None:
    total = spread(0.0, BLOCK_WIDTH)
    for row in range(size):
        total += load(block, BLOCK_WIDTH * row, BLOCK_WIDTH)
    for row in range(size):
        store(
            block,
            BLOCK_WIDTH * row,
            load(block, BLOCK_WIDTH * row, BLOCK_WIDTH) - total * spread(1 / size, BLOCK_WIDTH),
        )


@kernel
def orthonormalize(basis: Floats, last: int, size: int, least_kept: float) -> bool:
    """Make block `last` orthonormal to those before, by Cholesky.

    It goes again while a column keeps less than `least_kept` of its square, as the known blocks'
    own errors grow by the root of that share.
    """
    known = BLOCK_WIDTH * last
    for _ in range(5):
        _centre(basis[last], size)
        gram = overlaps(basis[: last + 1], basis[last])
        shares = np.zeros((1, known + BLOCK_WIDTH, BLOCK_WIDTH))
        upper = np.zeros(
            (known + BLOCK_WIDTH, BLOCK_WIDTH)
        )  # the new columns of the triangular factor
        kept = 1.0
        for j in range(BLOCK_WIDTH):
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
    lengths, squares, scales = (
        np.empty(BLOCK_WIDTH),
        spread(0.0, BLOCK_WIDTH),
        np.empty(BLOCK_WIDTH),
    )
    for at in range(0, vectors.size, BLOCK_WIDTH):
        misfit = load(images, at, BLOCK_WIDTH) - load(values, 0, BLOCK_WIDTH) * load(
            vectors, at, BLOCK_WIDTH
        )
        store(residuals, at, misfit)
        squares += misfit * misfit
    store(lengths, 0, squares)
    for k in range(BLOCK_WIDTH):
        lengths[k] = np.sqrt(lengths[k])
        scales[k] = 1 / lengths[k] if lengths[k] > 0 else 0.0
    for at in range(0, vectors.size, BLOCK_WIDTH):
        store(residuals, at, load(residuals, at, BLOCK_WIDTH) * load(scales, 0, BLOCK_WIDTH))
    return lengths


@bare_kernel
def solve_factored(factor: Factor, block: Floats) -> None:
    """In place, up to a constant. The factor numbers the rows from the last to the first."""
    starts, rows, shares, pivots = factor
    top = BLOCK_WIDTH * (len(pivots) - 1)
    for column in range(len(pivots) - 1):
        source = load(block, top - BLOCK_WIDTH * column, BLOCK_WIDTH)
        for slot in range(starts[column], starts[column + 1]):
            at = top - BLOCK_WIDTH * np.int64(rows[slot])
            store(
                block, at, load(block, at, BLOCK_WIDTH) + spread(shares[slot], BLOCK_WIDTH) * source
            )
    store(block, 0, spread(0.0, BLOCK_WIDTH))
    for column in range(len(pivots) - 2, -1, -1):
        total = load(block, top - BLOCK_WIDTH * column, BLOCK_WIDTH) * spread(
            1 / pivots[column], BLOCK_WIDTH
        )
        for slot in range(starts[column], starts[column + 1]):
            total += spread(shares[slot], BLOCK_WIDTH) * load(
                block, top - BLOCK_WIDTH * np.int64(rows[slot]), BLOCK_WIDTH
            )
        store(block, top - BLOCK_WIDTH * column, total)
