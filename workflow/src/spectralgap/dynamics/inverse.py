"""θ = L⁺ω for many ω at once: by a dense inverse, an exact sparse factor, or iteration."""

from collections.abc import Callable

import numpy as np

from spectralgap.errors import ConvergenceError
from spectralgap.graph.sparse import Graph
from spectralgap.spectrum.factor import ExactFactor, approximate_cholesky, sweeping_order
from spectralgap.spectrum.kernels.blocks import solve_factored
from spectralgap.spectrum.kernels.ordering import minimum_degree
from spectralgap.support.arrays import Floats, Ints
from spectralgap.support.jit import bare_kernel
from spectralgap.support.seeds import stream
from spectralgap.support.simd import BLOCK_WIDTH, load, prefetch, spread, store

Inverse = Callable[[Floats], Floats]
"""From columns ω to the columns L⁺ω."""

_ORDERING_WORK = 40  # for each end of a link: twice what a plane mesh takes
_FILL = 25  # for each end of a link: beyond it, iterating is quicker
_MOST_OPERATIONS = 2e10  # about ten seconds
TOLERANCE = 1e-6  # in the energy norm
_MOST_ITERATIONS = 500
_AHEAD = 16  # links, whose rows are fetched while these are summed


def pseudoinverse(graph: Graph) -> Floats:
    """L⁺, from the inverse with the last node held at zero."""
    links = graph.adjacency().toarray()
    inverse = np.zeros_like(links)
    _invert(links[:-1, :-1], links[:-1, -1], inverse[:-1, :-1])
    inverse -= inverse.mean(axis=0)
    inverse -= inverse.mean(axis=1, keepdims=True)
    return inverse


def _invert(links: Floats, grounding: Floats, inverse: Floats) -> None:
    """Fill in the inverse of diag(links·1 + grounding) − links, by halves.

    Nothing is subtracted, so weights of any spread keep their digits. The diagonal of `links`
    cancels, and is never read.
    """
    half = len(links) // 2
    if not half:
        inverse[0, 0] = 1 / grounding[0]
        return
    across, first, second = links[:half, half:], inverse[:half, :half], inverse[half:, half:]
    _invert(links[:half, :half], grounding[:half] + across.sum(axis=1), first)
    reach = first @ across
    left = links[half:, half:] + across.T @ reach
    _invert(left, grounding[half:] + grounding[:half] @ reach, second)
    inverse[:half, half:] = mixed = reach @ second
    inverse[half:, :half] = mixed.T
    first += mixed @ reach.T


class SparseInverse:
    """An `Inverse` that never forms the matrix."""

    def __init__(self, graph: Graph, seed: int) -> None:
        entries = len(graph.indices)
        order = minimum_degree(graph, _ORDERING_WORK * entries + 1e6, _MOST_OPERATIONS)
        exact = None if order is None else ExactFactor(graph, order, graph.ids[-1] + 1)
        self.is_exact = exact is not None and exact.fill <= _FILL * entries
        if order is not None and exact is not None and self.is_exact:
            self._factor = exact.of(graph)[0]
        else:
            rng = stream(seed, "inverse")
            order = sweeping_order(graph, rng)
            self._factor = approximate_cholesky(graph, order, rng)
        self._nodes = order[::-1]  # as `solve_factored` numbers them
        self._csr = () if self.is_exact else graph.reordered(self._nodes).csr

    def __call__(self, columns: Floats, tolerance: float = TOLERANCE) -> Floats:
        result = np.empty_like(columns)
        for start in range(0, columns.shape[1], BLOCK_WIDTH):
            part = columns[self._nodes, start : start + BLOCK_WIDTH]
            block = np.zeros((len(columns), BLOCK_WIDTH))
            block[:, : part.shape[1]] = part - part.mean(axis=0)
            solved = self._substitute(block) if self.is_exact else self._iterate(block, tolerance)
            result[self._nodes, start : start + BLOCK_WIDTH] = solved[:, : part.shape[1]]
        return result - result.mean(axis=0)

    def _substitute(self, block: Floats) -> Floats:
        solve_factored(self._factor, solved := block.copy())
        return solved

    def _iterate(self, residual: Floats, tolerance: float) -> Floats:
        """Conjugate gradients on each column, preconditioned by the sampled factor."""
        solution, image = np.zeros((2, *residual.shape))
        direction = self._substitute(residual)
        energy = first = column_dots(residual, direction)
        for _ in range(_MOST_ITERATIONS):
            if not (active := np.abs(energy) > tolerance**2 * first).any():
                return solution
            _multiply(*self._csr, direction, image)
            step = np.divide(
                energy, column_dots(direction, image), np.zeros(BLOCK_WIDTH), where=active
            )
            _add(solution, step, direction, solution)
            _add(residual, -step, image, residual)
            onward, before = self._substitute(residual), energy
            energy = column_dots(residual, onward)
            _add(
                onward,
                np.divide(energy, before, np.zeros(BLOCK_WIDTH), where=active),
                direction,
                direction,
            )
        raise ConvergenceError(f"Lθ = ω was not solved in {_MOST_ITERATIONS} iterations")


@bare_kernel
def _multiply(indptr: Ints, indices: Ints, weights: Floats, block: Floats, image: Floats) -> None:
    """image = L block, as a sum of differences, which keeps a smooth vector's digits."""
    for node in range(len(block)):
        own, pull = load(block, BLOCK_WIDTH * node, BLOCK_WIDTH), spread(0.0, BLOCK_WIDTH)
        for link in range(np.int64(indptr[node]), np.int64(indptr[node + 1])):
            prefetch(block, BLOCK_WIDTH * np.int64(indices[min(link + _AHEAD, len(indices) - 1)]))
            other = load(block, BLOCK_WIDTH * np.int64(indices[link]), BLOCK_WIDTH)
            pull += spread(weights[link], BLOCK_WIDTH) * (own - other)
        store(image, BLOCK_WIDTH * node, pull)


@bare_kernel
def _add(block: Floats, shares: Floats, other: Floats, total: Floats) -> None:
    """total = block + shares · other, with a share for each column."""
    each = load(shares, 0, BLOCK_WIDTH)
    for at in range(0, block.size, BLOCK_WIDTH):
        store(total, at, load(block, at, BLOCK_WIDTH) + each * load(other, at, BLOCK_WIDTH))


def column_dots(first: Floats, second: Floats) -> Floats:
    return np.einsum("ij,ij->j", first, second)
