"""Passes over a block of 16 probes, in single or double precision. A row is a node.

A pass works on the chunks first, first + stride, … and leaves its sums in that chunk's row of
`sums`, so that the total is the same for any number of threads.
"""

from typing import Any

import numpy as np

from spectralgap.support.arrays import Floats, Ints
from spectralgap.support.jit import bare_kernel, inlined
from spectralgap.support.simd import lane_sum, load, prefetch, spread, store

WIDTH = 16
CHUNK = 2048
_AHEAD = 24  # links

Matrix = tuple[Ints, Ints, Floats]  # as CSR; no weights if all are 1


@inlined
def _rows(chunk: int, size: int) -> Any:
    return range(np.uint64(chunk * CHUNK), np.uint64(min(chunk * CHUNK + CHUNK, size)))


@inlined
def _row(block: Floats, node: Any) -> Any:
    return load(block, np.uint64(WIDTH) * node, WIDTH)


@bare_kernel
def multiply(
    first: int,
    stride: int,
    matrix: Matrix,
    shift: Floats,
    block: Floats,
    image: Floats,
    sums: Floats,
) -> None:
    """image = (L − shift) block, as a sum of differences, which keeps a smooth vector's digits.

    Sums block · image.
    """
    indptr, indices, weights = matrix
    zero, last = spread(block.dtype.type(0), WIDTH), np.uint64(len(indices) - 1)
    for chunk in range(first, len(sums), stride):
        total = zero
        for node in _rows(chunk, len(block)):
            own, pull = _row(block, node), zero
            for link in range(np.uint64(indptr[node]), np.uint64(indptr[node + np.uint64(1)])):
                prefetch(block, np.uint64(WIDTH) * indices[min(link + np.uint64(_AHEAD), last)])
                stretch = own - _row(block, indices[link])
                pull += spread(weights[link], WIDTH) * stretch if len(weights) else stretch
            pull = pull - load(shift, 0, WIDTH) * own
            store(image, np.uint64(WIDTH) * node, pull)
            total += own * pull
        store(sums, 2 * WIDTH * chunk, total)


@bare_kernel
def descend(
    first: int, stride: int, alpha: Floats, blocks: Floats, scales: Floats, sums: Floats
) -> None:
    """Step along the direction. Sums z and r · z, for the new residual r and z = scales · r."""
    solution, residual, direction, image = blocks[0], blocks[1], blocks[2], blocks[3]
    step, zero = load(alpha, 0, WIDTH), spread(blocks.dtype.type(0), WIDTH)
    for chunk in range(first, len(sums), stride):
        energy = total = zero
        for node in _rows(chunk, len(solution)):
            at = np.uint64(WIDTH) * node
            store(solution, at, _row(solution, node) + step * _row(direction, node))
            left = _row(residual, node) - step * _row(image, node)
            store(residual, at, left)
            scaled = spread(scales[node], WIDTH) * left
            energy += left * scaled
            total += scaled
        store(sums, 2 * WIDTH * chunk, energy)
        store(sums, 2 * WIDTH * chunk + WIDTH, total)


@bare_kernel
def turn(
    first: int,
    stride: int,
    beta_and_mean: Floats,
    source: Floats,
    scales: Floats,
    direction: Floats,
) -> None:
    """direction = scales · source − mean + β direction."""
    beta, mean = load(beta_and_mean, 0, WIDTH), load(beta_and_mean, WIDTH, WIDTH)
    for chunk in range(first, (len(source) + CHUNK - 1) // CHUNK, stride):
        for node in _rows(chunk, len(source)):
            onward = spread(scales[node], WIDTH) * _row(source, node) - mean
            store(direction, np.uint64(WIDTH) * node, onward + beta * _row(direction, node))


@bare_kernel
def solve_factored(
    order: Ints, factor: tuple, residual: Floats, result: Floats, sums: Floats
) -> None:
    """z = L⁺r roughly, up to a constant, with the sums of `descend`.

    Column c of the factor is node order[c], and its rows are nodes too.
    """
    starts, rows, shares, pivots = factor
    zero = spread(result.dtype.type(0), WIDTH)
    for node in range(len(order)):
        store(result, WIDTH * node, _row(residual, np.uint64(node)))
    for column in range(len(order) - 1):
        prefetch(result, np.uint64(WIDTH) * order[min(column + _AHEAD, len(order) - 1)])
        source = _row(result, order[column])
        for slot in range(starts[column], starts[column + 1]):
            prefetch(result, np.uint64(WIDTH) * rows[min(np.int64(slot) + _AHEAD, len(rows) - 1)])
            at = np.uint64(WIDTH) * rows[slot]
            store(result, at, load(result, at, WIDTH) + spread(shares[slot], WIDTH) * source)
    store(result, np.uint64(WIDTH) * order[-1], zero)
    for chunk in range(len(sums) - 1, -1, -1):
        energy = total = zero
        for column in range(min(chunk * CHUNK + CHUNK, len(order) - 1) - 1, chunk * CHUNK - 1, -1):
            prefetch(result, np.uint64(WIDTH) * order[max(column - _AHEAD, 0)])
            pushed = _row(result, order[column])
            value = pushed * spread(result.dtype.type(1) / pivots[column], WIDTH)
            energy += pushed * value
            for slot in range(starts[column], starts[column + 1]):
                prefetch(result, np.uint64(WIDTH) * rows[max(np.int64(slot) - _AHEAD, 0)])
                value += spread(shares[slot], WIDTH) * _row(result, rows[slot])
            store(result, np.uint64(WIDTH) * order[column], value)
            total += value
        store(sums, 2 * WIDTH * chunk, energy)
        store(sums, 2 * WIDTH * chunk + WIDTH, total)


@bare_kernel
def overlaps(first: int, stride: int, left: Floats, right: Floats, sums: Floats) -> None:
    """leftᵀ right."""
    for chunk in range(first, len(sums), stride):
        for k in range(0, WIDTH, 4):
            a = b = c = d = spread(left.dtype.type(0), WIDTH)
            for node in _rows(chunk, len(left)):
                row = _row(right, node)
                a += spread(left[node, k], WIDTH) * row
                b += spread(left[node, k + 1], WIDTH) * row
                c += spread(left[node, k + 2], WIDTH) * row
                d += spread(left[node, k + 3], WIDTH) * row
            for offset, part in enumerate((a, b, c, d)):
                store(sums, WIDTH * (WIDTH * chunk + k + offset), part)


@bare_kernel
def rotate(first: int, stride: int, block: Floats, shares: Floats) -> None:
    """block = block @ shares."""
    for chunk in range(first, (len(block) + CHUNK - 1) // CHUNK, stride):
        for node in _rows(chunk, len(block)):
            total = spread(block.dtype.type(0), WIDTH)
            for k in range(WIDTH):
                total += spread(block[node, k], WIDTH) * load(shares, WIDTH * k, WIDTH)
            store(block, np.uint64(WIDTH) * node, total)


@bare_kernel
def score(
    first: int, stride: int, matrix: Matrix, values: Floats, modes: Floats, scores: Floats
) -> None:
    """The numerator of Eq. 3, summed over the modes.

    For an eigenvector, Σⱼ wᵢⱼ uⱼ(uᵢ − uⱼ) = λuᵢ² − Σⱼ wᵢⱼ (uᵢ − uⱼ)², and this form forgives a
    rough one.
    """
    indptr, indices, weights = matrix
    for chunk in range(first, (len(modes) + CHUNK - 1) // CHUNK, stride):
        for node in _rows(chunk, len(modes)):
            own = _row(modes, node)
            gain = load(values, 0, WIDTH) * own * own
            for link in range(np.uint64(indptr[node]), np.uint64(indptr[node + np.uint64(1)])):
                stretch = own - _row(modes, indices[link])
                pull = spread(weights[link], WIDTH) * stretch if len(weights) else stretch
                gain = gain - pull * stretch
            scores[node] = lane_sum(gain)
