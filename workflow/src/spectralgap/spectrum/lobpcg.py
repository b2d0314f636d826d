"""LOBPCG (Knyazev, 2001) for a block of any width, and the error bounds that end it.

An error is a relative residual: ‖r‖/λ, or the smaller √(rᵀL⁺r/λ) where a factor can estimate it.
Some eigenvalue lies that near. Rounding spoils the first once λ is 1e-7 of the strengths, and the
second only at 1e-14.
"""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import scipy

from spectralgap.graph.sparse import Graph
from spectralgap.spectrum.eigenpair import ACCEPTED_RESIDUAL, REPEATED, Accuracy, Request
from spectralgap.spectrum.factor import approximate_cholesky, solve_in_place
from spectralgap.spectrum.kernels import blocks, product
from spectralgap.spectrum.kernels.elimination import Factor
from spectralgap.support.arrays import Floats
from spectralgap.support.simd import lanes_of

_VECTOR_RESIDUAL = 1e-11
_NEARLY_CONVERGED = 1e-4  # above this error, no goal but an estimate can be met
_SECOND_ORDER_ERROR = 1e-11  # far below the promise, as it rests on an estimate of λ₃
_ROUNDING = 2e-14
_FACTOR_SAFETY = 2  # an approximate factor may understate rᵀL⁺r by about the square of this
_APART = 30  # the others' residuals are at most this fraction of their distances from λ₂
_ESTIMATE_APART = 5
_GRADED = 1e4  # beyond this spread of the diagonal, LAPACK's usual error would reach the vector
# Beyond this ratio of a strength to λ₂, only fresh images and a factor keep the digits.
_STIFF = 2e6
_LEAST_KEPT = 0.5  # of a new direction's square; with less, it is orthogonalized again
_HASTY_LEAST_KEPT = 1e-3  # an estimate can spare the digits that this loses
_HASTY_ITERATIONS = 4  # after these, it too is careful
# Most estimates end within these, where the third block costs more time than it saves.
_ITERATIONS_WITHOUT_MOVES = 3


class System:
    """The Laplacian in the order of falling degree, preconditioned by an approximate factor."""

    def __init__(self, graph: Graph, rng: np.random.Generator) -> None:
        self.graph, self.size, self._rng = graph, graph.size, rng
        self.position, self.matrix, self.strengths = product.slice_rows(*graph.csr, graph.weighted)
        self.rows, self.strongest = product.padded(self.size), self.strengths.max()
        self.null = np.full(self.size, self.size**-0.5)
        self.factor: Factor | None = None
        self.iterations = 0

    def multiply(self, block: Floats, image: Floats) -> None:
        product.multiply(self.matrix, block, image, lanes_of(block))

    def precondition(self, residuals: Floats, ritz: "Ritz") -> Floats | None:
        """Precondition the residuals in place. Returns each rᵀL⁺r, if that is known."""
        if self.factor is None:
            self.factor = approximate_cholesky(self.graph, self._rng, self.position)
        return solve_in_place(self.factor, residuals)

    def is_stiff(self, gap: float) -> bool:
        return not gap * _STIFF > self.strongest

    def gives_up(self, ritz: "Ritz") -> bool:
        return False

    def rounding(self, ritz: "Ritz") -> float:
        """The error that is left in the lowest vector because its entries are rounded."""
        lowest = ritz.vectors[: self.size, 0]
        pulls = self.strengths * lowest / ritz.values[0]
        return _ROUNDING * math.sqrt(pulls @ (pulls if self.factor is None else lowest))


class Ritz(NamedTuple):
    """Approximate eigenpairs, from the lowest on."""

    values: Floats
    vectors: Floats
    errors: Floats

    @property
    def multiplicity(self) -> int:
        values = self.values.tolist()
        return sum(value <= values[0] * (1 + REPEATED) for value in values)

    def second_order_error(self) -> float:
        """Kato and Temple's bound on the lowest value's relative error, from the best gap."""
        gaps = 1 - self.values[:-1] / self.values[1:]
        known = _APART * self.errors[1:] < gaps
        return float((np.cumsum(self.errors[:-1] ** 2)[known] / gaps[known]).min(initial=math.inf))

    def vector_error(self) -> float:
        lowest, second = self.values[:2]
        if self.multiplicity > 1:
            return math.inf
        return max(2 * self.errors[0] * math.sqrt(lowest * second) / (second - lowest), 1e-300)


@dataclass(frozen=True)
class Goal:
    request: Request
    random_start: bool = False
    """Only then is the second Ritz value sure enough to be λ₃ for a bound of second order."""
    estimate_error: float = 0.0
    """For `Accuracy.ESTIMATE`, the residual as a share of the distance to the next value."""

    def is_met(self, system: System, ritz: Ritz, margin: float = 1.0) -> bool:
        """The other vectors need only be told apart from the lowest.

        A `margin` above 1 asks for a little more, so that the final check will pass too.
        """
        request, is_final = self.request, margin == 1
        values = ritz.values.tolist()  # for eight numbers, a list is quicker than an array
        if values[0] * (1 if is_final else 1 + 1e-10) < request.floor:
            return True
        errors = [margin * error for error in ritz.errors.tolist()]
        gaps = [1 - values[0] / value if value else -math.inf for value in values]
        others = list(zip(errors[1:], gaps[1:], strict=True))
        if (
            request.accuracy is Accuracy.ESTIMATE
            and errors[0] < self.estimate_error * gaps[1]
            and all(_ESTIMATE_APART * error < gap for error, gap in others)
        ):
            return True
        if not errors[0] <= _NEARLY_CONVERGED:
            return False
        if request.exact_modes > 1 and not _modes_are_exact(values, errors, request.exact_modes):
            return False
        wants_only_value = self.random_start and request.value_only
        if wants_only_value and margin * ritz.second_order_error() <= _SECOND_ORDER_ERROR:
            return True
        target = _VECTOR_RESIDUAL if request.accuracy is Accuracy.VECTOR else ACCEPTED_RESIDUAL
        if errors[0] > target:
            target = system.rounding(ritz) * (2 if is_final else 1)
        if not (errors[0] <= target and all(e <= max(target, g / _APART) for e, g in others)):
            return False
        return errors[0] <= ACCEPTED_RESIDUAL or margin * ritz.second_order_error() <= 1e-10


def _modes_are_exact(values: list[float], errors: list[float], count: int) -> bool:
    """The other vectors need only be told apart from the last of these."""
    gaps = [max(1 - values[count - 1] / value, 0) for value in values]
    return all(e <= max(ACCEPTED_RESIDUAL, g / _APART) for e, g in zip(errors, gaps, strict=True))


def iterate(system: System, basis: Floats, images: Floats, goal: Goal, most: int) -> Ritz | None:
    """Iterate from the start in basis[0] to the lowest vectors there, at most so many times.

    Whatever is returned has been measured afresh, free of all that the iteration assumed.
    """
    width, lanes, last, stiff = basis.shape[-1], lanes_of(basis), 0, False
    projected = np.zeros((3 * width, 3 * width), order="F")
    with np.errstate(all="ignore"):  # a breakdown shows as a NaN, which meets no goal
        for iteration in range(most):
            hasty = goal.estimate_error and iteration < _HASTY_ITERATIONS
            least_kept = _HASTY_LEAST_KEPT if hasty and not stiff else _LEAST_KEPT
            if not blocks.orthonormalize(basis, last, system.null, least_kept, lanes):
                return None
            for block in range(0 if stiff or iteration % 16 == 15 else last, last + 1):
                system.multiply(basis[block], images[block])
                column = blocks.overlaps(basis[: block + 1], images[block], lanes)
                projected[: len(column), width * block : width * (block + 1)] = column
            with_moves = not hasty or iteration >= _ITERATIONS_WITHOUT_MOVES
            values, shares = _rayleigh_ritz(projected, width * (last + 1), with_moves)
            blocks.recombine(basis, shares, 0, lanes)
            last, system.iterations = len(shares), system.iterations + 1
            if stiff := system.is_stiff(values[0]):
                values = _quotients(system, basis, images)
            else:
                blocks.recombine(images, shares, 0, lanes)
            ritz, met = _measure(system, values, basis[0], images[0], basis[last], goal, 1.1)
            if met or iteration + 1 == most or system.gives_up(ritz):
                break
        if not (met and blocks.orthonormalize(basis, 0, system.null, _LEAST_KEPT, lanes)):
            return None
        values = _quotients(system, basis, images)
        ritz, met = _measure(system, values, basis[0], images[0], basis[1], goal, 1.0)
    return ritz if met else None


def _quotients(system: System, basis: Floats, images: Floats) -> Floats:
    system.multiply(basis[0], images[0])
    return blocks.overlaps(basis[:1], images[0], lanes_of(basis)).diagonal().copy()


def _measure(
    system: System,
    values: Floats,
    vectors: Floats,
    images: Floats,
    directions: Floats,
    goal: Goal,
    margin: float,
) -> tuple[Ritz, bool]:
    """Whether the goal is met. If it is not, the next `directions` are ready."""
    errors = blocks.relative_residuals(vectors, images, values, directions, lanes_of(vectors))
    ritz = Ritz(values, vectors, errors)
    if (values[0] < goal.request.floor or system.factor is None) and (
        values[0] > 0 and goal.is_met(system, ritz, margin)
    ):
        return ritz, True
    if (energies := system.precondition(directions, ritz)) is None:
        return ritz, False
    ritz = ritz._replace(errors=np.fmin(errors, _FACTOR_SAFETY * np.sqrt(energies * values)))
    return ritz, values[0] > 0 and goal.is_met(system, ritz, margin)


def _rayleigh_ritz(projected: Floats, used: int, with_moves: bool) -> tuple[Floats, Floats]:
    """The lowest values, and the shares that give their vectors and then their moves, orthonormal.

    Reads the upper triangle of `projected`, which has room for three blocks, and leaves that of the
    new blocks there.
    """
    width = len(projected) // 3
    values, axes = _eigenpairs(projected[:used, :used])
    with_moves = with_moves and used > width
    shares = np.empty((2 if with_moves else 1, used, width))
    shares[0] = axes[:, :width]
    projected[:] = 0
    projected.ravel("F")[: width * (3 * width + 1) : 3 * width + 1] = values[:width]  # the diagonal
    if with_moves:
        moves = scipy.linalg.lapack.dorgqr(*scipy.linalg.lapack.dgeqrf(axes[:width, width:].T)[:2])[
            0
        ]
        shares[1] = axes[:, width:] @ moves
        projected[width : 2 * width, width : 2 * width] = (moves.T * values[width:]) @ moves
    return values[:width], shares


def _eigenpairs(upper: Floats) -> tuple[Floats, Floats]:
    """Jacobi's method on the Cholesky factor keeps the digits of a graded matrix's small values."""
    diagonal = upper.diagonal().tolist()
    if max(diagonal) > _GRADED * diagonal[0]:
        factor, failed = scipy.linalg.lapack.dpotrf(upper)
        if not failed:
            roots, _, axes, scale, _, failed = scipy.linalg.lapack.dgejsv(
                factor, joba=0, jobu=3, jobv=0, jobr=0
            )
            if not failed:
                return (roots[::-1] * scale[0] / scale[1]) ** 2, axes[:, ::-1]
    return scipy.linalg.lapack.dsyev(upper)[:2]
