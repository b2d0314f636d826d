"""Eight rough solves of (L − σ)x = b at once, by successive over-relaxation (Young, 1954).

A sweep visits each row in turn, and moves xᵢ by ω times that row's residual over its diagonal.
The solves only suggest search directions, so their single precision cannot reach a result.

L − σ is negative on the constant vector. Adding 2σ11ᵀ/N lifts that eigenvalue to about σ, so that
the sweeps converge for any ω below 2 as long as σ is below λ₂.
"""

import numpy as np

from spectralgap.spectrum.kernels.product import Sliced
from spectralgap.support.arrays import Floats
from spectralgap.support.jit import bare_kernel, inlined
from spectralgap.support.simd import BLOCK_WIDTH, Register, lane_sum, load, spread, store

_LEAST_DIAGONAL = 0.05  # of a node's strength, for a node that is hardly stronger than σ


@bare_kernel
def invert_diagonal(strengths: Floats, shift: float, vectors: Floats, inverse: Floats) -> float:
    """Write D⁻¹, for the diagonal D of L − σ. Return uᵀDu, for the first of the vectors."""
    mean = 0.0
    for row in range(len(strengths)):
        diagonal = max(strengths[row] - shift, _LEAST_DIAGONAL * strengths[row])
        inverse[row] = 1 / diagonal
        mean += diagonal * vectors[row, 0] ** 2
    return mean


@bare_kernel
def relax(
    matrix: Sliced,
    inverse: Floats,
    shifts: Floats,
    b: Floats,
    x: Floats,
    omega: float,
    sweeps: int,
) -> float:
    """Solve from x = 0, with a shift for each column. Return the growth ‖x‖ / ‖D⁻¹b‖.

    The last sweep has ω = 1, which damps the rough part of the error that the others leave.
    """
    total = zero = spread(np.float32(0), BLOCK_WIDTH)
    for index in range(len(x)):
        store(x, BLOCK_WIDTH * index, zero)
    shift = load(shifts, 0, BLOCK_WIDTH)
    lift = spread(np.float32(2 * shifts[-1] / len(x)), BLOCK_WIDTH)
    half = len(x) // 2
    for sweep in range(sweeps):
        factor = np.float32(omega if sweep < sweeps - 1 else 1)
        for upper in range(half):
            # On a lattice a row waits for the one before it, so two halves take turns.
            for row in np.uint64(upper), np.uint64(upper + half):
                at = np.uint64(BLOCK_WIDTH) * row
                own = load(x, at, BLOCK_WIDTH)
                residual = load(b, at, BLOCK_WIDTH) + shift * own
                residual = residual - _row_product(matrix, row, own, x) - lift * total
                move = residual * spread(factor * inverse[row], BLOCK_WIDTH)
                store(x, at, own + move)
                total += move

    before = after = zero
    for index in range(len(x)):
        first = load(b, BLOCK_WIDTH * index, BLOCK_WIDTH) * spread(inverse[index], BLOCK_WIDTH)
        last = load(x, BLOCK_WIDTH * index, BLOCK_WIDTH)
        before, after = before + first * first, after + last * last
    return np.sqrt(lane_sum(after) / lane_sum(before))


@inlined
def _row_product(matrix: Sliced, row: int, own: Register, x: Floats) -> Register:
    """Σⱼ wᵢⱼ (xᵢ − xⱼ), in four sums so that none waits for another."""
    four, eight, twelve, sixteen = np.uint64(4), np.uint64(8), np.uint64(12), np.uint64(16)
    starts, index = matrix[0], row // four
    slot, end = starts[index] + row % four, starts[index + np.uint64(1)]
    a = b = c = d = spread(np.float32(0), BLOCK_WIDTH)
    while slot + twelve < end:
        a += _pull(matrix, slot, own, x)
        b += _pull(matrix, slot + four, own, x)
        c += _pull(matrix, slot + eight, own, x)
        d += _pull(matrix, slot + twelve, own, x)
        slot += sixteen
    while slot < end:
        a += _pull(matrix, slot, own, x)
        slot += four
    return (a + b) + (c + d)


@bare_kernel
def _pull(matrix: Sliced, slot: int, own: Register, x: Floats) -> Register:
    _, offsets, w = matrix
    difference = own - load(x, np.uint64(4) * offsets[slot], BLOCK_WIDTH)
    return spread(w[slot], BLOCK_WIDTH) * difference if len(w) else difference
