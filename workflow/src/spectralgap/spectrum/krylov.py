"""Twin Lanczos: the lowest eigenpair of L, −L or −(L − σ)⁺, from two independent random probes.

A small residual alone does not show that a value is the lowest. But Lanczos never damps the part
of its start that lies below its Ritz value, so to miss a lower eigenvalue both probes would have
to be orthogonal to its eigenvector, almost to rounding. There is no warm start to spoil that.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import scipy

from spectralgap.graph.sparse import Graph
from spectralgap.spectrum.eigenpair import ACCEPTED_RESIDUAL, REPEATED, Eigenpair, Request
from spectralgap.spectrum.kernels import lanczos, product
from spectralgap.spectrum.kernels.cholesky import Dense
from spectralgap.spectrum.kernels.elimination import Factor
from spectralgap.spectrum.kernels.product import Sliced
from spectralgap.spectrum.kernels.tridiagonal import count_below, lowest_ritz
from spectralgap.support.arrays import Floats, Ints
from spectralgap.support.simd import BLOCK_WIDTH

_TARGET_RESIDUAL = 1e-12  # relative; far below what λ₂ needs, because Eq. 3 needs the vector
_VALUE_RESIDUAL = 1e-9
_MOST_STEPS = 3000
_BASIS_ENTRIES = 25_000_000  # 200 MB; a longer run is made twice

# The second probe's squared length within the eigenspace but outside our vector, times N, is
# about 1 if the eigenvalue is repeated, and rounding error if not.
_OUTSIDE_IF_REPEATED = 1e-7


@dataclass(frozen=True)
class Operator:
    """sign · L or sign · (L − shift)⁺, acting on blocks that hold node i in row `position[i]`."""

    arrays: Sliced | Factor | Dense
    position: Ints
    rows: int
    sign: float
    advance: Callable[..., None]
    """The kernel for steps of Lanczos."""
    shift: float | None = None
    """None if it is no inverse."""
    negated: bool = False
    """Whether the arrays hold shift − L."""

    @classmethod
    def laplacian(cls, graph: Graph, sign: float = 1.0) -> "Operator":
        position, matrix, _ = product.slice_rows(*graph.csr, graph.weighted)
        return cls(matrix, position, graph.size, sign, lanczos.advance_product)

    def eigenvalue(self, own: float) -> float:
        """The Laplacian's eigenvalue that belongs to the operator's own."""
        return self.sign * own if self.shift is None else self.shift + self.sign / own

    def scale(self, own: float) -> float:
        """A change of `own` by a small share of this changes L's eigenvalue by that share."""
        return abs(own * (own * self.eigenvalue(own) if self.shift else 1))


class _Converged(NamedTuple):
    """The lowest Ritz pair of one probe."""

    value: float
    weights: Floats
    """Of the Lanczos vectors, in the Ritz vector."""


class _Recurrence:
    """That of both probes at once. The `basis` has room for some of the first one's vectors."""

    def __init__(
        self, operator: Operator, vectors: Floats, coefficients: Floats, basis: Floats
    ) -> None:
        self.operator, self.vectors, self.basis = operator, vectors, basis
        self.alphas, self.betas = coefficients
        self.start, self.done = vectors[0].copy(), 0
        self._state = vectors, self.alphas, self.betas, basis, np.empty(BLOCK_WIDTH)
        self._sign = -operator.sign if operator.negated else operator.sign

    def advance(self, first: int, stop: int) -> None:
        self.operator.advance(self.operator.arrays, self._sign, self._state, first, stop)
        self.done = stop

    def mixed(self, mixtures: Floats) -> Floats:
        """A row for each column of weights. If the basis had no room, the recurrence runs again."""
        room = len(self.basis)
        if self.done <= room:
            return mixtures.T @ self.basis[: len(mixtures)]
        self.vectors[0], rows = self.start, np.zeros((mixtures.shape[1], self.basis.shape[1]))
        for first in range(0, len(mixtures), room):
            part = mixtures[first : first + room]
            self.advance(first, first + len(part))
            rows += part.T @ self.basis[: len(part)]
        return rows

    def measured(self, vector: Floats) -> tuple[float, float]:
        """A first step from a unit vector gives its Rayleigh quotient and its residual afresh."""
        self.vectors[0, :, 0] = self.vectors[0, :, 1] = vector
        self.advance(0, 1)
        return self.alphas[0, 0], self.betas[0, 0]


class TwinLanczos:
    """Keeps its work space, and the length of its last run, from one solve to the next."""

    def __init__(self, probes: Floats, basis_entries: int = _BASIS_ENTRIES) -> None:
        self._probes, self._basis_entries = probes, basis_entries
        self._coefficients, self._storage = np.empty((2, 2, _MOST_STEPS)), np.empty(0)
        self.steps = self.spent = 0
        """The steps that a whole solve needs, and those that the last one took."""
        self.reached = math.nan, math.nan
        """The last Ritz value and its residual, of the operator, also after a failure."""

    def solve(
        self, operator: Operator, ids: Ints, request: Request, most: float = math.inf
    ) -> Eigenpair | float | None:
        """Return what `Method.solve` does, and give up after `most` steps."""
        rows, limit = product.padded(operator.rows), int(min(most, _MOST_STEPS, 10 * len(ids) + 20))
        room = min(limit, max(self._basis_entries // rows, 100))
        if len(self._storage) < room * rows:
            self._storage = np.empty(room * rows)  # untouched pages cost no memory
        vectors = lanczos.begin(self._probes, ids, operator.position, rows)
        basis = self._storage[: room * rows].reshape(room, rows)
        recurrence = _Recurrence(operator, vectors, self._coefficients, basis)

        found = self._converge(recurrence, request, limit)
        if not isinstance(found, list):
            return found
        first, second = found
        self.steps = max(len(first.weights), len(second.weights))
        return _checked_pair(recurrence, first, second, request.modes, len(ids))

    def _converge(
        self, recurrence: _Recurrence, request: Request, limit: int
    ) -> list[_Converged] | float | None:
        """Both probes' pairs; or a value below the request's floor; or None on failure."""
        operator, floor = recurrence.operator, request.floor
        found: list[_Converged] = []
        guesses = [-math.inf, -math.inf]
        stop = max(8, self.steps // 4 if floor else self.steps)
        while len(found) < 2:
            if recurrence.done == limit:
                self.steps = limit
                return None
            done = self.spent = min(stop, limit)
            recurrence.advance(recurrence.done, done)
            tolerance = _VALUE_RESIDUAL if request.value_only else _TARGET_RESIDUAL
            if operator.negated:  # a solve so near an eigenvalue is only this accurate
                lowest = recurrence.alphas[:, :done].min()
                tolerance += 1e-14 * operator.scale(lowest) / -lowest
            for probe in range(len(found), 2):
                alphas, betas = recurrence.alphas[probe], recurrence.betas[probe]
                value, residual, rounding, weights = lowest_ritz(
                    alphas, betas, done, guesses[probe], tolerance
                )
                self.reached = value, residual
                if floor and operator.eigenvalue(value + done * rounding) < floor:
                    return operator.eigenvalue(value + done * rounding)
                if not rounding < ACCEPTED_RESIDUAL * abs(value):
                    return None
                guesses[probe] = value - 2 * residual
                if not residual <= max(tolerance * abs(value), rounding):
                    break
                width = REPEATED * operator.scale(value)
                top = value + width / (1 + width / abs(value))
                found.append(_Converged(value, _whole_cluster(alphas, betas, top, weights)))
            stop = done + max(4, done // (3 if floor and done < self.steps else 12))
        return found


def _checked_pair(
    recurrence: _Recurrence, first: _Converged, second: _Converged, modes: int, size: int
) -> Eigenpair | None:
    """The first probe's vector, if its residual is small and the second probe has its value."""
    operator, mixtures = recurrence.operator, first.weights[:, None]
    if modes:
        low = _lowest_vectors(recurrence.alphas[0], recurrence.betas[0], len(mixtures), modes)
        mixtures = np.column_stack([first.weights, low])
    ritz = recurrence.mixed(mixtures)
    vector = ritz[0] / math.sqrt(ritz[0] @ ritz[0])
    value, residual = recurrence.measured(vector)
    allowed = ACCEPTED_RESIDUAL * operator.scale(value)
    if not (residual <= allowed and abs(second.value - value) <= allowed):
        return None
    outside = second.weights[0] ** 2 - float(vector @ recurrence.start[:, 1]) ** 2
    return Eigenpair(
        float(operator.eigenvalue(value)),
        vector[operator.position],
        repeated=bool(outside * size > _OUTSIDE_IF_REPEATED),
        modes=ritz[1:].T[operator.position] if modes else None,
    )


def _whole_cluster(alphas: Floats, betas: Floats, top: float, weights: Floats) -> Floats:
    """Project on all Ritz values up to `top`: they count as equal, if Lanczos tells them apart."""
    length = len(weights)
    count = count_below(alphas, betas, length, top)
    if count < 2:
        return weights
    cluster = _lowest_vectors(alphas, betas, length, count)
    return cluster @ cluster[0] / np.linalg.norm(cluster[0])


def _lowest_vectors(alphas: Floats, betas: Floats, length: int, count: int) -> Floats:
    wanted = 0, min(count, length) - 1
    _, vectors = scipy.linalg.eigh_tridiagonal(
        alphas[:length], betas[: length - 1], False, "i", wanted
    )
    return vectors
