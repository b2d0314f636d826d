"""Two kernels exist twice. Time each in the other's place."""

import corners  # isort: skip (it sets the number of threads)

import timeit

import numpy as np

from measuring import print_head, print_row
from spectralgap.graph.conversion import as_network
from spectralgap.spectrum.kernels import blocks, conjugate_gradients, product
from spectralgap.spectrum.linear_systems import ConjugateGradients
from spectralgap.spectrum.subspaces import centred_basis
from spectralgap.support.simd import aligned_zeros, lanes_of


def microseconds(work):
    work()
    return 1e6 * min(timeit.repeat(work, number=5, repeat=7)) / 5


def random_block(rows, width, dtype=np.float64):
    block = aligned_zeros((rows, width), dtype)
    block[:] = np.random.default_rng(0).standard_normal(block.shape)
    return block


def products(shape, size, width, dtype, uses):
    """The time of one product in each layout, where `uses` of them share a set-up."""
    graph = as_network(corners.network(shape, size, "plain")).graph
    pair = tuple(random_block(product.padded(graph.size), width, dtype) for _ in range(2))
    lanes, (starts, offsets, _) = lanes_of(pair[0]), product.slice_rows(*graph.csr, False)[1]
    matrix = starts, offsets, np.empty(0, dtype)
    sliced = microseconds(lambda: product.multiply(matrix, *pair, lanes))
    sliced += microseconds(lambda: product.slice_rows(*graph.csr, False)) / uses
    system = ConjugateGradients(graph, None, dtype=dtype, blocks=np.stack(pair))
    rows, shift = tuple(block[: graph.size] for block in pair), np.zeros(width, dtype)
    arguments = 0, 1, system.matrix, shift, rows, system.sums, lanes
    return sliced, microseconds(lambda: conjugate_gradients.multiply(*arguments))


def orthonormalizations(size):
    basis, null = random_block(size, 8)[None], np.full(size, size**-0.5)
    compiled = microseconds(lambda: blocks.orthonormalize(basis, 0, null, 0.5, lanes_of(basis)))
    return compiled, microseconds(lambda: centred_basis(basis[0]))


def misfits_with_copies(size):
    """How far each result lies outside the span of eight vectors, of which two are copies."""
    vectors = random_block(size, 8)
    vectors -= vectors.mean(axis=0)
    vectors[:, 6:] = vectors[:, :2]
    span, basis = np.linalg.qr(vectors[:, :6])[0], aligned_zeros((1, size, 8))
    basis[0] = vectors
    blocks.orthonormalize(basis, 0, np.full(size, size**-0.5), 0.5, lanes_of(basis))
    return [np.linalg.norm(x - span @ (span.T @ x)) for x in (basis[0], centred_basis(vectors))]


if __name__ == "__main__":
    print_head("One Laplacian product, in µs", "Use", "Sliced", "CSR")
    for use, case in {
        "Lanczos, BA of 2,000": ("BA", 2000, 2, np.float64, 100),
        "LOBPCG, BA of 2,000": ("BA", 2000, 8, np.float64, 100),
        "A round of batch, BA of 1,000,000": ("BA", 1_000_000, 16, np.float32, 10),
    }.items():
        print_row(use, *(f"{time:,.0f}" for time in products(*case)))
    print_head("Eight vectors of 2,000", "", "Cholesky", "By eigenvectors")
    print_row("µs", *(f"{time:,.0f}" for time in orthonormalizations(2000)))
    print_row("Error if two are copies", *(f"{error:.0e}" for error in misfits_with_copies(2000)))
