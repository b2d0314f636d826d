"""Lanczos's recurrence on each column of a block, orthogonal to the operator's null vector.

vectors[j % 2] is the block of the j-th vectors, vectors[2] takes their images, and each column of
vectors[3] is the unit null vector. Column k has the diagonal alphas[k] and the off-diagonal
betas[k]. Only column 0 keeps its basis, in a ring.
"""

import numpy as np

from spectralgap.spectrum.kernels.cholesky import Dense, solve_dense
from spectralgap.spectrum.kernels.elimination import Factor, solve
from spectralgap.spectrum.kernels.product import Sliced, multiply
from spectralgap.support.arrays import Floats, Ints
from spectralgap.support.jit import bare_kernel, inlined, kernel
from spectralgap.support.simd import BLOCK_WIDTH, Register, load, spread, store

PAIR = 0, 0

# Vectors, alphas, betas, the basis, and one register of scratch.
State = tuple[Floats, Floats, Floats, Floats, Floats]


@kernel
def begin(probes: Floats, ids: Ints, position: Ints, rows: int) -> Floats:
    """The vectors of two recurrences that start from the centred probes."""
    size = len(ids)
    vectors = np.zeros((4, rows, 2))
    for k in range(2):
        mean = square = 0.0
        for node in range(size):
            mean += probes[k, ids[node]] / size
        for node in range(size):
            square += (probes[k, ids[node]] - mean) ** 2
        for node in range(size):
            vectors[0, position[node], k] = (probes[k, ids[node]] - mean) / np.sqrt(square)
            vectors[3, position[node], k] = 1 / np.sqrt(size)
    return vectors


@inlined
def _by_column(sums: Register, width: int, scratch: Floats) -> Register:
    """A register spans several rows of a narrow block. Give each lane its column's whole sum."""
    store(scratch, 0, sums)
    for k in range(width, BLOCK_WIDTH):
        scratch[k % width] += scratch[k]
    for k in range(width, BLOCK_WIDTH):
        scratch[k] = scratch[k - width]
    return load(scratch, 0, BLOCK_WIDTH)


@bare_kernel
def recur(state: State, step: int, sign: float) -> None:
    """One step for sign · A, from the images under A."""
    vectors, alphas, betas, basis, scratch = state
    current, following, image, null = (
        vectors[step % 2],
        vectors[1 - step % 2],
        vectors[2],
        vectors[3],
    )
    width, entries = current.shape[1], range(0, current.size, BLOCK_WIDTH)
    for k in range(BLOCK_WIDTH):
        scratch[k] = betas[k % width, step - 1] if step else 0.0
    beta, signs = load(scratch, 0, BLOCK_WIDTH), spread(sign, BLOCK_WIDTH)
    alpha = offset = drift = square = spread(0.0, BLOCK_WIDTH)
    for at in entries:
        onward = signs * load(image, at, BLOCK_WIDTH) - beta * load(following, at, BLOCK_WIDTH)
        store(following, at, onward)
        alpha += onward * load(current, at, BLOCK_WIDTH)
        offset += onward * load(null, at, BLOCK_WIDTH)
    offset, alpha = _by_column(offset, width, scratch), _by_column(alpha, width, scratch)
    for k in range(width):
        alphas[k, step] = scratch[k]
    for at in entries:
        along = load(null, at, BLOCK_WIDTH)
        onward = load(following, at, BLOCK_WIDTH) - alpha * load(current, at, BLOCK_WIDTH)
        onward = onward - offset * along
        store(following, at, onward)
        drift += onward * along
        square += onward * onward
    # The null vector also goes last, or rounding lets it grow back.
    drift = _by_column(drift, width, scratch)
    store(scratch, 0, _by_column(square, width, scratch) - drift * drift)
    for k in range(BLOCK_WIDTH):
        length = betas[k % width, step] = np.sqrt(max(scratch[k], 0.0))
        scratch[k] = 1 / length if length > 0 else 0.0
    scale = load(scratch, 0, BLOCK_WIDTH)
    for at in entries:
        onward = load(following, at, BLOCK_WIDTH) - drift * load(null, at, BLOCK_WIDTH)
        store(following, at, onward * scale)
    stored = basis[step % len(basis)]
    for i in range(len(stored)):
        stored[i] = current[i, 0]


# One loop for each operator, as a kernel that is passed as a value cannot be cached.


@bare_kernel
def advance_product(matrix: Sliced, sign: float, state: State, start: int, stop: int) -> None:
    vectors, _, _, _, _ = state
    for step in range(start, stop):
        multiply(matrix, vectors[step % 2], vectors[2], PAIR)
        recur(state, step, sign)


@bare_kernel
def advance_inverse(factor: Factor, sign: float, state: State, start: int, stop: int) -> None:
    vectors, _, _, _, scratch = state
    for step in range(start, stop):
        solve(factor, vectors[step % 2], vectors[2], scratch, PAIR)
        recur(state, step, sign)


@bare_kernel
def advance_dense(factor: Dense, sign: float, state: State, start: int, stop: int) -> None:
    vectors, _, _, _, _ = state
    for step in range(start, stop):
        solve_dense(factor, vectors[step % 2], vectors[2])
        recur(state, step, sign)
