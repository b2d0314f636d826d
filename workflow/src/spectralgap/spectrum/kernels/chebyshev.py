"""Eight rough solves of a shifted Laplacian at once, by Chebyshev's iteration in single precision.

A step is one pass over the matrix. The solves only suggest search directions, so their rounding
cannot reach a result. Sums go to each chunk's own row, and so are the same for any threads.
"""

from typing import Any

import numpy as np

from spectralgap.spectrum.kernels.product import Sliced, slice_product
from spectralgap.support.arrays import Floats
from spectralgap.support.jit import bare_kernel, kernel
from spectralgap.support.simd import BLOCK_WIDTH, lane_sum, load, spread, store

SLICES_IN_CHUNK = 512

_LANES = (0,) * BLOCK_WIDTH

# The Laplacian, and the reciprocals of the diagonal of L − shift.
Scaled = tuple[Sliced, Floats]


@bare_kernel
def step(
    first: int,
    stride: int,
    matrix: Scaled,
    blocks: Floats,
    number: int,
    shares: Floats,
    sums: Floats,
) -> None:
    """x′ = x + shares[0] (x − x″) + shares[1] z, for the scaled residual z; x′ overwrites x″.

    blocks[2] is the right side, shares[2] lifts the constant vector to about 0, and shares[3:] is
    each column's shift. The sums are those of x′, of the residual times z, and of the
    residual times the last move.
    """
    laplacian, inverse = matrix
    current, other, right = blocks[number % 2], blocks[1 - number % 2], blocks[2]
    zero = lifted = spread(np.float32(0), BLOCK_WIDTH)
    for chunk in range(sums.shape[1]):
        lifted += spread(shares[2], BLOCK_WIDTH) * load(sums[number % 2, chunk], 0, BLOCK_WIDTH)
    momentum, gain = spread(shares[0], BLOCK_WIDTH), spread(shares[1], BLOCK_WIDTH)
    shifts = load(shares, 3, BLOCK_WIDTH)
    for chunk in range(first, sums.shape[1], stride):
        total = energy = trend = zero
        begin = chunk * SLICES_IN_CHUNK
        for index in range(begin, min(begin + SLICES_IN_CHUNK, len(inverse) // 4)):
            pulls = slice_product(laplacian, index, current, _LANES)
            part = part_energy = part_trend = zero
            for k in range(4):
                row = np.uint64(4 * index + k)
                at = np.uint64(BLOCK_WIDTH) * row
                x = load(current, at, BLOCK_WIDTH)
                left = load(right, at, BLOCK_WIDTH) - lifted - pulls[k] + shifts * x
                scaled, move = (
                    left * spread(inverse[row], BLOCK_WIDTH),
                    x - load(other, at, BLOCK_WIDTH),
                )
                x = x + momentum * move + gain * scaled
                store(other, at, x)
                part, part_energy = part + x, part_energy + left * scaled
                part_trend = part_trend + left * move
            total, energy, trend = total + part, energy + part_energy, trend + part_trend
        for offset, result in enumerate((total, energy, trend)):
            store(sums[1 - number % 2, chunk], BLOCK_WIDTH * offset, result)


@bare_kernel
def all_steps(matrix: Scaled, blocks: Floats, shares: Floats, sums: Floats) -> None:
    for number in range(len(shares)):
        step(0, 1, matrix, blocks, number, shares[number], sums)


@kernel
def coefficients(low: float, high: float, lift: float, shifts: Floats, steps: int) -> Floats:
    """The shares of each step, for a scaled spectrum from `low` to `high`."""
    shares: Any = np.empty((steps, 3 + BLOCK_WIDTH), np.float32)
    centre, radius = (high + low) / 2, (high - low) / 2
    weight = 2.0
    for number in range(steps):
        weight = 1 / (1 - weight * (radius / centre) ** 2 / 4) if number else weight
        shares[number, 0] = weight - 1 if number else 0.0
        shares[number, 1] = (weight if number else 1.0) / centre
        shares[number, 2] = lift
        for k in range(BLOCK_WIDTH):
            shares[number, 3 + k] = shifts[k]
    return shares


@bare_kernel
def begin(
    strengths: Floats,
    shift: float,
    unit: float,
    block: Floats,
    scales: Floats,
    matrix: Scaled,
    blocks: Floats,
) -> float:
    """Fill in the scales, and start from 0. Return the first residual times z."""
    inverse = matrix[1]
    for row in range(len(strengths)):
        inverse[row] = unit / max(strengths[row] - shift, 0.05 * strengths[row])
    right = blocks[2]
    for row in range(len(strengths)):
        for k in range(BLOCK_WIDTH):
            right[BLOCK_WIDTH * row + k] = block[row, k] * scales[k]
    energy = zero = spread(np.float32(0), BLOCK_WIDTH)
    for row in range(len(strengths)):
        store(blocks[0], BLOCK_WIDTH * row, zero)
        store(blocks[1], BLOCK_WIDTH * row, zero)
        entries = load(right, BLOCK_WIDTH * row, BLOCK_WIDTH)
        energy += entries * entries * spread(inverse[row], BLOCK_WIDTH)
    return lane_sum(energy)


@kernel
def mean_scale(strengths: Floats, shift: float, vectors: Floats) -> float:
    """The mean scale of the nodes that carry the lowest vector."""
    total = 0.0
    for row in range(len(strengths)):
        total += max(strengths[row] - shift, 0.05 * strengths[row]) * vectors[row, 0] ** 2
    return total
