"""Dense factors UᵀU of a small shifted Laplacian, in padded rows, and solves with them."""

import numpy as np

from spectralgap.support.arrays import Floats, Ints
from spectralgap.support.jit import bare_kernel, inlined
from spectralgap.support.simd import BLOCK_WIDTH, Four, load, spread, store

# U, with the reciprocals on its diagonal and Uᵀ below it; and two rows of scratch.
# Padding is a unit matrix.
Dense = tuple[Floats, Floats]


@bare_kernel
def factor_shifted(indptr: Ints, indices: Ints, weights: Floats, shift: float, U: Floats) -> bool:
    """Factor L − shift, with the constant vector lifted to +shift. False unless λ₂ > shift."""
    size, width = len(indptr) - 1, len(U)
    for i in range(width):
        lift, strength = 2 * shift / size if i < size else 0.0, 0.0
        for at in range(i - i % BLOCK_WIDTH, width, BLOCK_WIDTH):
            store(U, i * width + at, spread(lift, BLOCK_WIDTH))
        for j in range(size, width):
            U[i, j] = 0.0
        if i < size:
            for link in range(indptr[i], indptr[i + 1]):
                U[i, indices[link]] = lift - weights[link]
                strength += weights[link]
        U[i, i] = strength - shift + lift if i < size else 1.0
    for top in range(0, width, BLOCK_WIDTH):
        for at in range(top, width, BLOCK_WIDTH):
            _eliminate_above(U, top, top, at)
            _eliminate_above(U, top, top + 4, at)
        for i in range(top, top + BLOCK_WIDTH):
            if not U[i, i] > 0:
                return False
            reciprocal = 1 / np.sqrt(U[i, i])
            for at in range(i * width + top, i * width + width, BLOCK_WIDTH):
                store(U, at, load(U, at, BLOCK_WIDTH) * spread(reciprocal, BLOCK_WIDTH))
            for below in range(i + 1, top + BLOCK_WIDTH):
                share = spread(U[i, below], BLOCK_WIDTH)
                for at in range(top, width, BLOCK_WIDTH):
                    row = load(U, below * width + at, BLOCK_WIDTH)
                    store(U, below * width + at, row - share * load(U, i * width + at, BLOCK_WIDTH))
            U[i, i] = reciprocal
        for j in range(top + 1, width):
            for i in range(top, min(j, top + BLOCK_WIDTH)):
                U[np.uint64(j), np.uint64(i)] = U[np.uint64(i), np.uint64(j)]
    return True


@bare_kernel
def _eliminate_above(U: Floats, finished: int, top: int, at: int) -> None:
    """Take the finished rows' part out of the 4 × 8 block at (top, at), which fits in registers."""
    width, left = len(U), np.uint64(top)
    a = b = c = d = spread(0.0, BLOCK_WIDTH)
    for i in range(np.uint64(finished)):
        row = load(U, i * np.uint64(width) + np.uint64(at), BLOCK_WIDTH)
        a += spread(U[i, left], BLOCK_WIDTH) * row
        b += spread(U[i, left + np.uint64(1)], BLOCK_WIDTH) * row
        c += spread(U[i, left + np.uint64(2)], BLOCK_WIDTH) * row
        d += spread(U[i, left + np.uint64(3)], BLOCK_WIDTH) * row
    for offset, part in enumerate((a, b, c, d)):
        place = (top + offset) * width + at
        store(U, place, load(U, place, BLOCK_WIDTH) - part)


@bare_kernel
def solve_dense(factor: Dense, block: Floats, image: Floats) -> None:
    """image = (UᵀU)⁻¹ block, for a block of two vectors."""
    U, x = factor
    size, width = len(block), len(U)
    for k in range(2):
        for node in range(size):
            x[k, node] = block[node, k]
        for node in range(size, width):
            x[k, node] = 0.0
    for top in range(0, width, BLOCK_WIDTH):
        _substitute(U, x, top, 1, top + BLOCK_WIDTH, width)
    for top in range(width - BLOCK_WIDTH, -1, -BLOCK_WIDTH):
        _substitute(U, x, top, -1, 0, top)
    for k in range(2):
        for node in range(size):
            image[node, k] = x[k, node]


@inlined
def _substitute(U: Floats, x: Floats, top: int, way: int, begin: int, end: int) -> None:
    """Solve for the eight unknowns from `top`, and take them out of those from `begin` to `end`."""
    width, first = len(U), top if way > 0 else top + BLOCK_WIDTH - 1
    for count in range(BLOCK_WIDTH):
        i = np.uint64(first + way * count)
        a, b = x[0, i], x[1, i]
        for known in range(count):
            j = np.uint64(first + way * known)
            a, b = a - U[j, i] * x[0, j], b - U[j, i] * x[1, j]
        x[0, i], x[1, i] = a * U[i, i], b * U[i, i]
    for row in range(top, top + BLOCK_WIDTH, 4):
        a0, a1, a2, a3 = _four(x, row)
        b0, b1, b2, b3 = _four(x, width + row)
        for at in range(begin, end, BLOCK_WIDTH):
            place = row * width + at
            u0, u1 = load(U, place, BLOCK_WIDTH), load(U, place + width, BLOCK_WIDTH)
            u2, u3 = (
                load(U, place + 2 * width, BLOCK_WIDTH),
                load(U, place + 3 * width, BLOCK_WIDTH),
            )
            store(x, at, load(x, at, BLOCK_WIDTH) - a0 * u0 - a1 * u1 - a2 * u2 - a3 * u3)
            at += width
            store(x, at, load(x, at, BLOCK_WIDTH) - b0 * u0 - b1 * u1 - b2 * u2 - b3 * u3)


@inlined
def _four(x: Floats, at: int) -> Four:
    flat = x.flat
    return (
        spread(flat[at], BLOCK_WIDTH),
        spread(flat[at + 1], BLOCK_WIDTH),
        spread(flat[at + 2], BLOCK_WIDTH),
        spread(flat[at + 3], BLOCK_WIDTH),
    )
