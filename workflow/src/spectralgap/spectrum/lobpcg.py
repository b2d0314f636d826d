"""The small dense part of LOBPCG, and its rule for stopping, for a block of any width."""

import math

import numpy as np
from scipy.linalg.lapack import dgeqrf, dorgqr, dsyev

from spectralgap.spectrum.eigenpair import ACCEPTED_RESIDUAL, Accuracy
from spectralgap.support.arrays import Floats

_SHARP_RESIDUAL = 1e-11
_ROUNDING_RESIDUAL = 2e-14  # times the strength of the nodes that carry the vector
_APART = 30  # the others' residuals are at most this fraction of their distances from λ₂


def rayleigh_ritz(projected: Floats, used: int) -> tuple[Floats, Floats]:
    """The lowest values, and the shares that give their vectors and then their moves, orthonormal.

    Reads the upper triangle of `projected`, which has room for three blocks, and leaves that of the
    new blocks there.
    """
    width = len(projected) // 3
    values, axes, _ = dsyev(projected[:used, :used])
    shares = np.empty((min(2, used // width), used, width))
    shares[0] = axes[:, :width]
    projected[:] = 0
    np.fill_diagonal(projected[:width], values[:width])
    if used > width:
        moves = dorgqr(*dgeqrf(axes[:width, width:].T)[:2])[0]
        shares[1] = axes[:, width:] @ moves
        projected[width : 2 * width, width : 2 * width] = (moves.T * values[width:]) @ moves
    return values[:width], shares


def has_converged(
    values: Floats, norms: Floats, strengths: Floats, lowest: Floats, accuracy: Accuracy
) -> bool:
    """`norms` are those of the residuals. The others need only be told apart from λ₂."""
    if norms[0] > ACCEPTED_RESIDUAL * values[0]:
        return False
    target = _SHARP_RESIDUAL if accuracy is Accuracy.VECTOR else 0.9 * ACCEPTED_RESIDUAL
    enough = max(target * values[0], _ROUNDING_RESIDUAL * np.linalg.norm(strengths * lowest))
    return bool((norms <= np.maximum(enough, (values - values[0]) / _APART)).all())


def error_bound(values: Floats, norms: Floats, accuracy: Accuracy) -> float:
    """A bound on the lowest vector's error; 0 if it is as sharp as can be."""
    if accuracy is Accuracy.VECTOR:
        return 0.0
    return (
        max(2 * norms[0] / (values[1] - values[0]), 1e-300) if values[1] > values[0] else math.inf
    )
