"""Passes over a block of 16 probes, in chunks like those of conjugate gradients."""

import numpy as np

from spectralgap.spectrum.kernels.conjugate_gradients import CHUNK, rows
from spectralgap.spectrum.kernels.elimination import Csr
from spectralgap.support.arrays import Floats
from spectralgap.support.jit import bare_kernel, inlined
from spectralgap.support.simd import Register, lane_sum, load, spread, store

WIDTH = 16


@inlined
def _row(block: Floats, node: np.uint64) -> Register:
    return load(block, np.uint64(WIDTH) * node, WIDTH)


@bare_kernel
def overlaps(first: int, stride: int, left: Floats, right: Floats, sums: Floats) -> None:
    """leftᵀ right."""
    for chunk in range(first, len(sums), stride):
        for k in range(0, WIDTH, 4):
            a = b = c = d = spread(left.dtype.type(0), WIDTH)
            for node in rows(chunk, len(left)):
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
        for node in rows(chunk, len(block)):
            total = spread(block.dtype.type(0), WIDTH)
            for k in range(WIDTH):
                total += spread(block[node, k], WIDTH) * load(shares, WIDTH * k, WIDTH)
            store(block, np.uint64(WIDTH) * node, total)


@bare_kernel
def score(
    first: int, stride: int, matrix: Csr, values: Floats, modes: Floats, scores: Floats
) -> None:
    """The numerator of Eq. 3, summed over the modes.

    For an eigenvector, Σⱼ wᵢⱼ uⱼ(uᵢ − uⱼ) = λuᵢ² − Σⱼ wᵢⱼ (uᵢ − uⱼ)², and this form forgives a
    rough one.
    """
    indptr, indices, weights = matrix
    for chunk in range(first, (len(modes) + CHUNK - 1) // CHUNK, stride):
        for node in rows(chunk, len(modes)):
            own = _row(modes, node)
            gain = load(values, 0, WIDTH) * own * own
            for link in range(np.uint64(indptr[node]), np.uint64(indptr[node + np.uint64(1)])):
                stretch = own - _row(modes, indices[link])
                pull = spread(weights[link], WIDTH) * stretch if len(weights) else stretch
                gain = gain - pull * stretch
            scores[node] = lane_sum(gain)
