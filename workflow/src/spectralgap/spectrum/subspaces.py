"""Orthonormal bases for vectors that may be nearly dependent.

LOBPCG has its own, by Cholesky's method, which is seven times as fast but fails on two copies of a
vector (tests/benchmarks/kernels.py).
"""

import numpy as np
import scipy

from spectralgap.support.arrays import Floats


def whitening(gram: Floats, least: float) -> Floats:
    """The columns' shares in an orthonormal basis of their span (Stathopoulos and Wu's SVQB).

    It leaves out the directions whose square is below `least` times the greatest.
    """
    squares, axes, _ = scipy.linalg.lapack.dsyev(gram)
    kept = squares > least * squares[-1]
    return axes[:, kept] / np.sqrt(squares[kept])


def centred_basis(modes: Floats) -> Floats:
    """Orthonormal columns that sum to zero, without the near copies that Lanczos may return."""
    modes = modes - modes.mean(axis=0)
    for _ in range(2):
        modes = modes @ whitening(modes.T @ modes, 1e-6)
    return modes
