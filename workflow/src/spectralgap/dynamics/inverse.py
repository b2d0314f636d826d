"""θ = L⁺ω for many ω at once: by a dense inverse, an exact sparse factor, or iteration."""

import numpy as np

from spectralgap.errors import ConvergenceError
from spectralgap.graph.sparse import Graph
from spectralgap.spectrum.factor import (
    ExactFactor,
    approximate_cholesky,
    inverse_order,
    renumbered,
    solve_in_place,
)
from spectralgap.spectrum.kernels.elimination import Factor
from spectralgap.spectrum.kernels.ordering import minimum_degree
from spectralgap.spectrum.linear_systems import ConjugateGradients
from spectralgap.support.arrays import Floats
from spectralgap.support.simd import BLOCK_WIDTH

_ORDERING_WORK = 40  # for each end of a link: twice what a plane mesh takes
MOST_FILL = 12  # for each end of a link: beyond it, iterating is quicker
_MOST_OPERATIONS = 2e10  # about ten seconds
_MOST_ITERATIONS = 500


def grounded_inverse(graph: Graph) -> Floats:
    """The inverse of L with its strongest node held at zero: a weak one would cost digits."""
    order = np.argsort(graph.strengths, kind="stable")
    links = graph.reordered(order).adjacency().toarray()
    inverse, back = np.zeros_like(links), inverse_order(order)
    _invert(links[:-1, :-1], links[:-1, -1], inverse[:-1, :-1])
    return inverse.take(back, axis=0).take(back, axis=1)


def pseudoinverse(graph: Graph) -> Floats:
    inverse = grounded_inverse(graph)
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


class Pseudoinverse:
    """L⁺ without the matrix. With `scaling_serves`, the strengths precondition well enough."""

    def __init__(
        self, graph: Graph, rng: np.random.Generator, scaling_serves: bool = False
    ) -> None:
        self.graph, self._exact = graph, None if scaling_serves else _exact_factor(graph)
        self.factor = self._exact or (None if scaling_serves else approximate_cholesky(graph, rng))
        self._iteration = ConjugateGradients(graph, self.factor)

    @property
    def steps(self) -> int:
        """How often it has applied its factor to a block."""
        return self._iteration.steps

    def __call__(self, columns: Floats, tolerance: float) -> Floats:
        """Solve for each column, up to a constant, to this `tolerance` in the energy norm."""
        result, iteration = np.empty_like(columns), self._iteration
        for start in range(0, columns.shape[1], BLOCK_WIDTH):
            part, block = columns[:, start : start + BLOCK_WIDTH], iteration.residual
            block[:, part.shape[1] :] = 0
            np.subtract(part, part.mean(axis=0), out=block[:, : part.shape[1]])
            if self._exact is not None:
                solve_in_place(self._exact, block)
                iteration.steps += 1
            elif iteration.solve(tolerance, _MOST_ITERATIONS):
                block = iteration.solution / iteration.unit
            else:
                raise ConvergenceError(f"Lθ = ω was not solved in {_MOST_ITERATIONS} iterations")
            result[:, start : start + BLOCK_WIDTH] = block[:, : part.shape[1]]
        return result


class DensePseudoinverse:
    """The same for a small network, which it spares the compiler."""

    def __init__(self, graph: Graph) -> None:
        self._matrix, self.steps = grounded_inverse(graph), 0

    def __call__(self, columns: Floats, tolerance: float) -> Floats:
        self.steps += -(-columns.shape[1] // BLOCK_WIDTH)
        return self._matrix @ (columns - columns.mean(axis=0))


def _exact_factor(graph: Graph) -> Factor | None:
    """An exact factor with the strongest node grounded, or None unless it is sparse."""
    entries, ground = len(graph.indices), graph.strengths.argmax()
    order = minimum_degree(graph, _ORDERING_WORK * entries + 1e6, _MOST_OPERATIONS)
    if order is None:
        return None
    exact = ExactFactor(graph, order := np.append(order[order != ground], ground))
    if exact.fill > MOST_FILL * entries:
        return None
    exact.load(graph)
    return renumbered(exact.factor()[1], order)
