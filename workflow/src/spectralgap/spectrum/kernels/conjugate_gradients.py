"""Preconditioned conjugate gradients on L − shift, for each column of a block.

A step has three passes. A pass works on the chunks first, first + stride, … and leaves its sums in
that chunk's row of `sums`, so that the total is the same for any number of threads. The product
reads plain CSR, which needs no set-up and can fetch ahead in a block far larger than the cache:
on a million nodes it is 1.2 times as fast as the sliced one (tests/benchmarks/kernels.py).
"""

from typing import Any

import numpy as np

from spectralgap.spectrum.kernels.elimination import Csr, Factor, solve
from spectralgap.support.arrays import Floats
from spectralgap.support.jit import bare_kernel, inlined
from spectralgap.support.simd import Lanes, load, prefetch, spread, store

CHUNK = 2048
PASSES = 3
_AHEAD = 24  # links

# The rows of the coefficients, and of the record.
ALPHA, BETA, MEAN, SHIFT = range(4)
ENERGY, FIRST_ENERGY, LEFT, INDEFINITE, _SORTED = range(5)

# The Laplacian, the scales of the residual, and a factor that follows them unless it is empty. The
# Laplacian has no weights if all are 1, or one for each entry, or one for each entry and column.
System = tuple[Csr, Floats, Factor]
# The solution, residual, direction and image; the coefficients; the sums; the record.
State = tuple[Floats, Floats, Floats, Floats]


@inlined
def rows(chunk: int, size: int) -> Any:
    return range(np.uint64(chunk * CHUNK), np.uint64(min(chunk * CHUNK + CHUNK, size)))


@bare_kernel
def multiply(
    first: int,
    stride: int,
    matrix: Csr,
    shift: Floats,
    pair: tuple[Floats, Floats],
    sums: Floats,
    lanes: Lanes,
) -> None:
    """image = (L − shift) block for this pair, as a sum of differences. Sums block · image."""
    (indptr, indices, weights), (block, image), width = matrix, pair, np.uint64(len(lanes))
    zero, last = spread(block.dtype.type(0), lanes), np.uint64(len(indices) - 1)
    for chunk in range(first, len(sums), stride):
        total = zero
        for node in rows(chunk, len(block)):
            own, pull = load(block, width * node, lanes), zero
            for link in range(np.uint64(indptr[node]), np.uint64(indptr[node + np.uint64(1)])):
                prefetch(block, width * indices[min(link + np.uint64(_AHEAD), last)])
                stretch = own - load(block, width * indices[link], lanes)
                if len(weights) > len(indices):
                    pull += load(weights, width * link, lanes) * stretch
                else:
                    pull += spread(weights[link], lanes) * stretch if len(weights) else stretch
            pull = pull - load(shift, 0, lanes) * own
            store(image, width * node, pull)
            total += own * pull
        store(sums, 2 * len(lanes) * chunk, total)


@bare_kernel
def run_pass(
    first: int, stride: int, number: int, system: System, state: State, lanes: Lanes
) -> None:
    """0 steps along the direction, 1 finds the next direction, and 2 its image."""
    (matrix, scales, factor), (blocks, coefficients, sums, _) = system, state
    solution, residual, direction, image = blocks[0], blocks[1], blocks[2], blocks[3]
    if number == 2:
        multiply(first, stride, matrix, coefficients[SHIFT], (direction, image), sums, lanes)
        return
    width, zero = np.uint64(len(lanes)), spread(blocks.dtype.type(0), lanes)
    alpha, beta = load(coefficients[ALPHA], 0, lanes), load(coefficients[BETA], 0, lanes)
    mean, source = load(coefficients[MEAN], 0, lanes), image if len(factor[0]) else residual
    for chunk in range(first, len(sums), stride):
        energy = total = zero
        for node in rows(chunk, len(solution)):
            at, scale = width * node, spread(scales[node], lanes)
            if number == 0:
                store(solution, at, load(solution, at, lanes) + alpha * load(direction, at, lanes))
                left = load(residual, at, lanes) - alpha * load(image, at, lanes)
                store(residual, at, left)
                energy, total = energy + left * (scale * left), total + scale * left
            else:
                onward = scale * load(source, at, lanes) - mean
                store(direction, at, onward + beta * load(direction, at, lanes))
        store(sums, 2 * len(lanes) * chunk, energy)
        store(sums, (2 * chunk + 1) * len(lanes), total)


@inlined
def _ratio(top: float, bottom: float) -> float:
    """0 for a column whose solve has not begun, has finished or has broken down."""
    return top / bottom if abs(bottom) > 1e-12 * abs(top) else 0.0


@bare_kernel
def settle(
    number: int, system: System, state: State, goal: tuple[float, bool], lanes: Lanes
) -> bool:
    """Turn the sums of a pass into coefficients. Returns whether the goal is met.

    That is a share of the first energy rᵀz, for all columns or else for their median.
    """
    (blocks, coefficients, sums, record), (enough, median), width = state, goal, len(lanes)
    factored = number == 0 and len(system[2][0]) > 0
    if factored:
        solve(system[2], blocks[1], blocks[3], sums[0], lanes)
    for k in range(width):
        dot = total = 0.0
        for chunk in range(1 if factored else len(sums)):
            dot, total = dot + sums[chunk, 0, k], total + sums[chunk, 1, k]
        if number == 2:
            coefficients[ALPHA, k] = _ratio(record[ENERGY, k], dot)
            record[INDEFINITE, k] += record[LEFT, k] > enough and not dot > 0
        elif number == 0:
            record[FIRST_ENERGY, k] = record[FIRST_ENERGY, k] or dot
            record[LEFT, k] = _ratio(dot, record[FIRST_ENERGY, k])
            coefficients[BETA, k] = _ratio(dot, record[ENERGY, k])
            coefficients[MEAN, k], record[ENERGY, k] = total / blocks.shape[1], dot
            left, place = record[LEFT, k] if median or not record[INDEFINITE, k] else 0.0, k
            while place and record[_SORTED, place - 1] > left:
                record[_SORTED, place], place = record[_SORTED, place - 1], place - 1
            record[_SORTED, place] = left
    middle = (record[_SORTED, width // 2 - 1] + record[_SORTED, width // 2]) / 2
    return number == 0 and (middle if median else record[_SORTED, width - 1]) <= enough


@bare_kernel
def run(most: int, system: System, state: State, goal: tuple[float, bool], lanes: Lanes) -> int:
    """Iterate on one thread. Returns the number of steps, which is `most` on failure."""
    for number in range(PASSES * most):
        run_pass(np.int64(0), np.int64(1), number % PASSES, system, state, lanes)
        if settle(number % PASSES, system, state, goal, lanes):
            return number // PASSES
    return most
