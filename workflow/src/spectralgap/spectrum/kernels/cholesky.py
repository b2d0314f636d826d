"""Dense factors UᵀU of a small shifted Laplacian, in rows of whole octets, and solves with them."""

import numpy as np

from spectralgap.support.arrays import Floats, Ints
from spectralgap.support.jit import bare_kernel
from spectralgap.support.simd import OCTET, lane_sum, load, spread, store

# U, with the reciprocals on its diagonal; and two rows of scratch. Padding is a unit matrix.
Dense = tuple[Floats, Floats]


@bare_kernel
def factor_shifted(indptr: Ints, indices: Ints, weights: Floats, shift: float, U: Floats) -> bool:
    """Factor L − shift, with the constant vector lifted to +shift. False unless λ₂ > shift."""
    size, width = len(indptr) - 1, len(U)
    for i in range(width):
        lift, strength = 2 * shift / size if i < size else 0.0, 0.0
        for at in range(i - i % OCTET, width, OCTET):
            store(U, i * width + at, spread(lift, OCTET))
        for j in range(size, width):
            U[i, j] = 0.0
        if i < size:
            for link in range(indptr[i], indptr[i + 1]):
                U[i, indices[link]] = lift - weights[link]
                strength += weights[link]
        U[i, i] = strength - shift + lift if i < size else 1.0
    for top in range(0, width, OCTET):
        for at in range(top, width, OCTET):
            _eliminate_above(U, top, at)
        for i in range(top, top + OCTET):
            if not U[i, i] > 0:
                return False
            reciprocal = 1 / np.sqrt(U[i, i])
            for at in range(i * width + top, i * width + width, OCTET):
                store(U, at, load(U, at, OCTET) * spread(reciprocal, OCTET))
            for below in range(i + 1, top + OCTET):
                share = spread(U[i, below], OCTET)
                for at in range(top, width, OCTET):
                    row = load(U, below * width + at, OCTET)
                    store(U, below * width + at, row - share * load(U, i * width + at, OCTET))
            for j in range(top, i):
                U[i, j] = 0.0
            U[i, i] = reciprocal
    return True


@bare_kernel
def _eliminate_above(U: Floats, top: int, at: int) -> None:
    """Take the finished rows' part out of the 8 × 8 block at (top, at), held in registers."""
    width = len(U)
    a = b = c = d = e = f = g = h = spread(0.0, OCTET)
    left = np.uint64(top)
    for i in range(left):
        row = load(U, i * np.uint64(width) + np.uint64(at), OCTET)
        a += spread(U[i, left], OCTET) * row
        b += spread(U[i, left + np.uint64(1)], OCTET) * row
        c += spread(U[i, left + np.uint64(2)], OCTET) * row
        d += spread(U[i, left + np.uint64(3)], OCTET) * row
        e += spread(U[i, left + np.uint64(4)], OCTET) * row
        f += spread(U[i, left + np.uint64(5)], OCTET) * row
        g += spread(U[i, left + np.uint64(6)], OCTET) * row
        h += spread(U[i, left + np.uint64(7)], OCTET) * row
    for offset, part in enumerate((a, b, c, d, e, f, g, h)):
        place = (top + offset) * width + at
        store(U, place, load(U, place, OCTET) - part)


@bare_kernel
def solve_dense(factor: Dense, vectors: Floats, images: Floats) -> None:
    """images[k] = (UᵀU)⁻¹ vectors[k] for k = 0, 1."""
    U, x = factor
    size, width = vectors.shape[1], len(U)
    for k in range(2):
        for node in range(width):
            x[k, node] = vectors[k, node] if node < size else 0.0
    for top in range(0, width, OCTET):
        for i in range(np.uint64(top), np.uint64(top + OCTET)):
            first, second = x[0, i], x[1, i]
            for j in range(np.uint64(top), i):
                first, second = first - U[j, i] * x[0, j], second - U[j, i] * x[1, j]
            x[0, i], x[1, i] = first * U[i, i], second * U[i, i]
        for at in range(top + OCTET, width, OCTET):
            a, b = load(x, at, OCTET), load(x, width + at, OCTET)
            for k in range(OCTET):
                entries = load(U, (top + k) * width + at, OCTET)
                a = a - spread(x[0, np.uint64(top + k)], OCTET) * entries
                b = b - spread(x[1, np.uint64(top + k)], OCTET) * entries
            store(x, at, a)
            store(x, width + at, b)
    for top in range(width - OCTET, -1, -OCTET):
        for row in range(top + OCTET - 1, top - 1, -1):
            a = b = spread(0.0, OCTET)
            for at in range(top + OCTET, width, OCTET):
                entries = load(U, row * width + at, OCTET)
                a += entries * load(x, at, OCTET)
                b += entries * load(x, width + at, OCTET)
            r = np.uint64(row)
            first, second = x[0, r] - lane_sum(a), x[1, r] - lane_sum(b)
            for j in range(r + np.uint64(1), np.uint64(top + OCTET)):
                first, second = first - U[r, j] * x[0, j], second - U[r, j] * x[1, j]
            x[0, r], x[1, r] = first * U[r, r], second * U[r, r]
    for k in range(2):
        for node in range(size):
            images[k, node] = x[k, node]
