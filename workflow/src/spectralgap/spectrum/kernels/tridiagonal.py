"""The lowest eigenpair of a Lanczos matrix T, and how far it has converged.

T − s has as many negative pivots as T has eigenvalues below s, and Laguerre's iteration climbs to
the lowest from below without passing it. For the unit eigenvector y of T, the Ritz vector's
residual is |β y| at the last entry (Parlett, The Symmetric Eigenvalue Problem).
"""

import numpy as np

from spectralgap.support.arrays import Floats
from spectralgap.support.jit import kernel

_ROUNDING = 2.0**-52


@kernel
def count_below(alphas: Floats, betas: Floats, length: int, shift: float) -> int:
    """The number of eigenvalues below `shift`, from the signs of the pivots."""
    count, coupling = 0, 0.0
    for j in range(length):
        pivot = alphas[j] - shift - coupling
        count += pivot <= 0
        coupling = betas[j] ** 2 / (pivot if pivot != 0 else -1e-300)
    return count


@kernel
def _laguerre_step(alphas: Floats, betas: Floats, length: int, shift: float) -> float:
    """A step up from `shift` that never passes the lowest eigenvalue; -1 if already past it."""
    coupling = slope = curve = inverse_sum = inverse_square_sum = 0.0
    for j in range(length):
        pivot = alphas[j] - shift - coupling
        if pivot <= 0:
            return -1.0
        inverse = 1 / pivot
        curve = coupling * (curve - 2 * slope * slope) * inverse
        slope = (coupling * slope - 1) * inverse
        inverse_sum -= slope
        inverse_square_sum += slope * slope - curve
        coupling = betas[j] ** 2 * inverse
    spread = (length - 1) * (length * inverse_square_sum - inverse_sum**2)
    return length / (inverse_sum + np.sqrt(max(spread, 0.0)))


@kernel
def lowest_ritz(
    alphas: Floats, betas: Floats, length: int, guess: float, tolerance: float
) -> tuple[float, float, float, Floats]:
    """Return the lowest Ritz value, its residual, the level of rounding in both, and its vector.

    The vector is cut at the first step where the residual was small enough: later steps only
    breed copies of it. `guess` is used as a starting point if it is below the value.
    """
    norm, bottom = 0.0, np.inf
    for j in range(length):
        radius = betas[j] + (betas[j - 1] if j else 0.0)
        norm, bottom = max(norm, abs(alphas[j]) + radius), min(bottom, alphas[j] - radius)
        if betas[j] <= 16 * _ROUNDING * norm:  # the Krylov space is exhausted
            length = j + 1
            break
    noise = _ROUNDING * norm
    value = guess
    if not (guess > bottom and count_below(alphas, betas, length, guess) == 0):
        value = bottom - noise
    for _ in range(200):
        step = _laguerre_step(alphas, betas, length, value)
        value += max(step, 0.0)
        if step <= noise:
            break

    inverses = np.empty(length)
    coupling = 0.0
    for j in range(length):
        inverses[j] = 1 / max(alphas[j] - value + 8 * noise - coupling, noise)
        coupling = betas[j] ** 2 * inverses[j]
    vector = np.zeros(length + 1)
    vector[0] = 1.0
    for _ in range(2):  # inverse iteration, rescaled so that nothing overflows
        for j in range(1, length):
            vector[j] -= betas[j - 1] * inverses[j - 1] * vector[j - 1]
        for j in range(length - 1, -1, -1):
            vector[j] = (noise * vector[j] - betas[j] * vector[j + 1]) * inverses[j]

    enough = max(tolerance * abs(value), 16 * noise)
    square, residual, used = 0.0, np.inf, 0
    while used < length and not residual <= enough:
        square += vector[used] ** 2
        residual = betas[used] * np.sqrt((vector[used] ** 2 + vector[used + 1] ** 2) / square)
        used += 1
    for j in range(used):
        vector[j] /= np.sqrt(square)
    return value, residual, 16 * noise, vector[:used]
