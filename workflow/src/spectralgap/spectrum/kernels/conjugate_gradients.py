"""Eight rough solves of a shifted Laplacian at once, in single precision.

They only suggest search directions, so their rounding cannot reach a result.
"""

from typing import Any

import numpy as np

from spectralgap.spectrum.kernels.product import Sliced, neighbour_sums
from spectralgap.support.arrays import Floats
from spectralgap.support.jit import inlined, kernel
from spectralgap.support.simd import OCTET, load, spread, store


@inlined
def _ratio(top: Any, bottom: Any, scratch: Floats) -> Any:
    """Lane by lane, with 0 where a solve has finished or broken down."""
    store(scratch, 0, top)
    store(scratch, OCTET, bottom)
    for k in range(OCTET):
        usable = abs(scratch[OCTET + k]) > 1e-8 * abs(scratch[k]) > 1e-25
        scratch[k] = scratch[k] / scratch[OCTET + k] if usable else 0.0
    return load(scratch, 0, OCTET)


@kernel
def solve_roughly(matrix: Sliced, shift: float, scales: Floats, block: Floats, steps: int) -> None:
    """Conjugate gradients on L − shift, scaled by `scales`, for eight unit columns, in place.

    The constant vector's eigenvalue is moved from −shift to +shift.
    """
    starts, offsets, weights, strengths, _ = matrix
    size = len(strengths)
    rows = 4 * (size // 4 + 1)  # whole slices, and the row of zeros that padding points at
    unit = scales[size // 2]
    values = np.empty(len(weights), np.float32)
    for slot in range(len(weights)):
        values[slot] = weights[slot] / unit
    if len(weights) == 0:
        unit = 1.0
    diagonal, inverse = np.zeros(rows, np.float32), np.zeros(rows, np.float32)
    length = OCTET * rows
    storage = np.zeros(4 * length + 4 * OCTET, np.float32)
    work = storage[(-np.int64(storage.ctypes.data) // 4) % OCTET :]  # no load spans two cache lines
    solution, residual = work[:length], work[length : 2 * length]
    direction, image = work[2 * length : 3 * length], work[3 * length : 4 * length]
    scratch = work[4 * length :]
    for row in range(size):
        diagonal[row], inverse[row] = (strengths[row] - shift) / unit, unit / scales[row]
        for k in range(OCTET):
            residual[OCTET * row + k] = block[row, k]

    zero = spread(np.float32(0), OCTET)
    lift = spread(np.float32(2 * shift / unit / size), OCTET)
    energy = beta = zero
    for row in range(size):
        left = load(residual, OCTET * row, OCTET)
        energy = energy + left * left * spread(inverse[row], OCTET)
    for _ in range(steps):
        total = curvature = new_energy = zero
        for row in range(size):
            at = OCTET * row
            onward = load(residual, at, OCTET) * spread(inverse[row], OCTET) + beta * load(
                direction, at, OCTET
            )
            store(direction, at, onward)
            total = total + onward
        for index in range(len(starts) - 1):
            sums = neighbour_sums(starts, offsets, values, index, direction, OCTET)
            part = zero
            for k in range(4):
                row = 4 * index + k
                onward = load(direction, OCTET * row, OCTET)
                moved = spread(diagonal[row], OCTET) * onward - sums[k] + lift * total
                store(image, OCTET * row, moved)
                part = part + onward * moved
            curvature = curvature + part
        alpha = _ratio(energy, curvature, scratch)
        for row in range(size):
            at = OCTET * row
            store(solution, at, load(solution, at, OCTET) + alpha * load(direction, at, OCTET))
            left = load(residual, at, OCTET) - alpha * load(image, at, OCTET)
            store(residual, at, left)
            new_energy = new_energy + left * left * spread(inverse[row], OCTET)
        beta, energy = _ratio(new_energy, energy, scratch), new_energy

    for row in range(size):
        for k in range(OCTET):
            block[row, k] = solution[OCTET * row + k]
