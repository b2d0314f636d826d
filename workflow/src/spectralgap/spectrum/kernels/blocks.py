"""The tall-matrix work of LOBPCG.

`basis` stacks three blocks: the vectors, their last moves and the new directions. The blocks in use
are orthonormal, and orthogonal to the operator's null vector. Their rows come in fours.
"""

import numpy as np

from spectralgap.support.arrays import Floats
from spectralgap.support.jit import inlined, kernel
from spectralgap.support.simd import Lanes, load, spread, store

_CHUNK = 128  # rows that stay in the fastest cache between two passes


@kernel
def overlaps(blocks: Floats, other: Floats, lanes: Lanes) -> Floats:
    """The blocks' columns times those of `other`."""
    width, one, two = len(lanes), np.uint64(1), np.uint64(2)
    result = np.zeros((width * len(blocks), width))
    for start in range(0, len(other), _CHUNK):
        for column in range(0, len(result), 2):
            left, k = blocks[column // width], np.uint64(column % width)
            a = b = c = d = spread(0.0, lanes)
            row, end = np.uint64(start), np.uint64(min(start + _CHUNK, len(other)))
            while row < end:
                upper = load(other, np.uint64(width) * row, lanes)
                lower = load(other, np.uint64(width) * (row + one), lanes)
                a += spread(left[row, k], lanes) * upper
                b += spread(left[row, k + one], lanes) * upper
                c += spread(left[row + one, k], lanes) * lower
                d += spread(left[row + one, k + one], lanes) * lower
                row += two
            for offset, part in enumerate((a + c, b + d)):
                at = width * (column + offset)
                store(result, at, load(result, at, lanes) + part)
    return result


@kernel
def recombine(blocks: Floats, shares: Floats, first: int, lanes: Lanes) -> None:
    """blocks[first + t] = [blocks[0] blocks[1] …] @ shares[t], for all t at once."""
    (targets, columns, _), width = shares.shape, len(lanes)
    held = np.empty((targets, 4, width))
    for top in range(0, blocks.shape[1], 4):
        for target in range(targets):
            a = b = c = d = spread(0.0, lanes)
            for block in range(columns // width):
                at = width * (block * blocks.shape[1] + top)
                for k in range(width):
                    share = load(shares, width * (target * columns + width * block + k), lanes)
                    a += spread(blocks.flat[at + k], lanes) * share
                    b += spread(blocks.flat[at + k + width], lanes) * share
                    c += spread(blocks.flat[at + k + 2 * width], lanes) * share
                    d += spread(blocks.flat[at + k + 3 * width], lanes) * share
            for offset, part in enumerate((a, b, c, d)):
                store(held, width * (4 * target + offset), part)
        for target in range(targets):
            for offset in range(4):
                at = width * ((first + target) * blocks.shape[1] + top + offset)
                store(blocks, at, load(held, width * (4 * target + offset), lanes))


@inlined
def _deflate(block: Floats, null: Floats, lanes: Lanes) -> None:
    even = odd = spread(0.0, lanes)
    for row in range(len(null)):
        even, odd = odd, even + spread(null[row], lanes) * load(block, len(lanes) * row, lanes)
    for row in range(len(null)):
        at = len(lanes) * row
        store(block, at, load(block, at, lanes) - (even + odd) * spread(null[row], lanes))


@kernel
def orthonormalize(basis: Floats, last: int, null: Floats, least_kept: float, lanes: Lanes) -> bool:
    """Make block `last` orthonormal to those before and to the unit vector `null`, by Cholesky.

    It goes again while a column keeps less than `least_kept` of its square, as the known blocks'
    own errors grow by the root of that share.
    """
    width = len(lanes)
    known = width * last
    for _ in range(7):
        _deflate(basis[last], null, lanes)
        gram = overlaps(basis[: last + 1], basis[last], lanes)
        shares = np.zeros((1, known + width, width))
        upper = np.zeros((known + width, width))  # the new columns of the triangular factor
        kept = 1.0
        for j in range(width):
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
        recombine(basis, shares, last, lanes)
        if kept > least_kept:
            return True
    return False


@kernel
def relative_residuals(
    vectors: Floats, images: Floats, values: Floats, residuals: Floats, lanes: Lanes
) -> Floats:
    """Write each (Ax − λx) / λ, and return their lengths."""
    squares, scales, total = np.empty(len(lanes)), np.empty(len(lanes)), spread(0.0, lanes)
    for k in range(len(lanes)):
        scales[k] = 1 / values[k]
    scale = load(scales, 0, lanes)
    for at in range(0, vectors.size, len(lanes)):
        misfit = scale * load(images, at, lanes) - load(vectors, at, lanes)
        store(residuals, at, misfit)
        total += misfit * misfit
    store(squares, 0, total)
    for k in range(len(lanes)):
        squares[k] = np.sqrt(squares[k])
    return squares
