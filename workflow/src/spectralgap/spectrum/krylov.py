"""Twin Lanczos: the lowest eigenpair of L, −L or −(L − σ)⁺, from two independent random probes.

A small residual alone does not show that a value is the lowest. But Lanczos never damps the part
of its start that lies below its Ritz value, so to miss a lower eigenvalue both probes would have
to be orthogonal to its eigenvector, almost to rounding. There is no warm start to spoil that.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy.linalg import eigh_tridiagonal

from spectralgap.graph.sparse import Graph
from spectralgap.spectrum.eigenpair import ACCEPTED_RESIDUAL, REPEATED, Eigenpair, Request
from spectralgap.spectrum.kernels import lanczos, product
from spectralgap.spectrum.kernels.tridiagonal import count_below, lowest_ritz
from spectralgap.support.arrays import Floats, Ints
from spectralgap.support.simd import BLOCK_WIDTH

_TARGET_RESIDUAL = 1e-12  # relative; far below what λ₂ needs, because Eq. 3 needs the vector
_VALUE_RESIDUAL = 1e-9
_MOST_STEPS = 3000
_BASIS_ENTRIES = 25_000_000

# The second probe's squared length within the eigenspace but outside our vector, times N, is
# about 1 if the eigenvalue is repeated, and rounding error if not.
_OUTSIDE_IF_REPEATED = 1e-7


@dataclass(frozen=True)
class Operator:
    """sign · L or sign · (L − shift)⁺, acting on blocks that hold node i in row `position[i]`."""

    arrays: Any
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


class TwinLanczos:
    """Keeps its work space, and the length of its last run, from one solve to the next."""

    def __init__(self, probes: Floats) -> None:
        self._probes = probes
        self._coefficients, self._scratch = np.empty((2, 2, _MOST_STEPS)), np.empty(BLOCK_WIDTH)
        self._storage = np.empty(0)
        self.steps = self.spent = 0
        """The steps that a whole solve needs, and those that the last one took."""
        self.reached = math.nan, math.nan
        """The last Ritz value and its residual, of the operator, also after a failure."""

    def solve(
        self, operator: Operator, ids: Ints, request: Request, most: float = math.inf
    ) -> Eigenpair | float | None:
        """Return what `Method.solve` does, and give up after `most` steps."""
        size, rows, floor = len(ids), product.padded(operator.rows), request.floor
        limit = int(min(most, _MOST_STEPS, 10 * size + 20))
        kept = min(limit, max(_BASIS_ENTRIES // rows, 100))
        if len(self._storage) < kept * rows:
            self._storage = np.empty(kept * rows)  # untouched pages cost no memory
        basis, (alphas, betas) = (
            self._storage[: kept * rows].reshape(kept, rows),
            self._coefficients,
        )
        vectors = lanczos.begin(self._probes, ids, operator.position, rows)
        start, state = vectors[0].copy(), (vectors, alphas, betas, basis, self._scratch)
        sign = -operator.sign if operator.negated else operator.sign

        found: list[Any] = [None, None]
        guesses = [-math.inf, -math.inf]
        done, stop = 0, max(8, self.steps // 4 if floor else self.steps)
        while found[0] is None or found[1] is None:
            if done == limit:
                self.steps = limit
                return None
            stop = self.spent = min(stop, limit)
            operator.advance(operator.arrays, sign, state, done, stop)
            done, tolerance = stop, _VALUE_RESIDUAL if request.value_only else _TARGET_RESIDUAL
            if operator.negated:  # a solve so near an eigenvalue is only this accurate
                tolerance += 1e-14 * operator.scale(own := alphas[:, :done].min()) / -own
            for k in (0, 1):
                if found[k] is None:
                    value, residual, rounding, weights = lowest_ritz(
                        alphas[k], betas[k], done, guesses[k], tolerance
                    )
                    self.reached = value, residual
                    if floor and operator.eigenvalue(value + done * rounding) < floor:
                        return operator.eigenvalue(value + done * rounding)
                    if not rounding < ACCEPTED_RESIDUAL * abs(value):
                        return None
                    guesses[k] = value - 2 * residual
                    if not residual <= max(tolerance * abs(value), rounding):
                        break
                    width = REPEATED * operator.scale(value)
                    top = value + width / (1 + width / abs(value))
                    found[k] = value, _whole_cluster(alphas[k], betas[k], top, weights)
            stop += max(4, done // (3 if floor and done < self.steps else 12))

        (value, weights), (second_value, second_weights) = found
        self.steps = max(len(weights), len(second_weights))
        low_modes = _lowest_vectors(alphas[0], betas[0], len(weights), request.modes)
        mixtures = np.column_stack([weights, low_modes]) if request.modes else weights[:, None]
        if done <= kept:
            ritz = mixtures.T @ basis[: len(weights)]
        else:  # the basis had no room, so the recurrence runs again
            vectors[0], ritz = start, np.zeros((mixtures.shape[1], rows))
            for first in range(0, len(weights), kept):
                part = mixtures[first : first + kept]
                operator.advance(operator.arrays, sign, state, first, first + len(part))
                ritz += part.T @ basis[: len(part)]

        # A first step from the vector gives its Rayleigh quotient and its residual afresh.
        vector = ritz[0] / math.sqrt(ritz[0] @ ritz[0])
        vectors[0, :, 0] = vectors[0, :, 1] = vector
        operator.advance(operator.arrays, sign, state, 0, 1)
        value, allowed = alphas[0, 0], ACCEPTED_RESIDUAL * operator.scale(alphas[0, 0])
        if not (betas[0, 0] <= allowed and abs(second_value - value) <= allowed):
            return None
        outside = second_weights[0] ** 2 - float(vector @ start[:, 1]) ** 2
        return Eigenpair(
            float(operator.eigenvalue(value)),
            vector[operator.position],
            repeated=bool(outside * size > _OUTSIDE_IF_REPEATED),
            modes=ritz[1:].T[operator.position] if request.modes else None,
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
    if count == 0:
        return np.empty((length, 0))
    wanted = 0, min(count, length) - 1
    return eigh_tridiagonal(alphas[:length], betas[: length - 1], select="i", select_range=wanted)[
        1
    ]
