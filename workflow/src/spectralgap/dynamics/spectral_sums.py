"""The settling time and the noise, each a sum over the spectrum of L⁺: exact, or sampled."""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from scipy.optimize import brentq

from spectralgap.dynamics.inverse import Pseudoinverse
from spectralgap.spectrum.kernels.lanczos import recur
from spectralgap.spectrum.subspaces import centred_basis
from spectralgap.support.arrays import Floats
from spectralgap.support.simd import BLOCK_WIDTH

SETTLED = 1e-4
"""The share of the squared disagreement at which consensus counts as settled."""

_PROBE_TOLERANCE = 1e-4  # of their solves, far below the error of sampling
_SETTLING_CHANGE = 2e-3  # between two steps of the quadrature, at which it ends
_MOST_STEPS = 40  # what is left then shows as error


class Value(NamedTuple):
    value: float
    error: float = 0.0
    """Relative. It is 0 where the value is good to 1e-8."""


def standard_error(draws: Floats, whole: float) -> float:
    """The standard error of the draws' mean, as a share of `whole`."""
    return float(draws.std(ddof=1) / math.sqrt(len(draws)) / whole) if len(draws) > 1 else 0.0


def settling_time(times: Floats, weights: Floats, size: int) -> float:
    """The t at which Σₖ exp(−2λₖt) / (N − 1) = `SETTLED`, from the times 1/λₖ and their weights."""
    slowest = times.max()

    def excess(t: float) -> float:
        return float((weights * _decays(times, t * slowest)).sum()) / (size - 1) - SETTLED

    return float(slowest * brentq(excess, 0, -math.log(SETTLED), xtol=1e-300, rtol=1e-13))


def _decays(times: Floats, t: float) -> Floats:
    return np.exp(-2 * t / np.maximum(times, 1e-30 * times.max()))  # rounding may leave a 0


def sampled_sums(
    inverse: Pseudoinverse, modes: Floats, probe_count: int, rng: np.random.Generator
) -> tuple[Value, Value]:
    """The low modes, which weigh most, are summed one by one, and random probes sample the rest."""
    size, known = len(modes), centred_basis(modes)
    probes = rng.choice([-1.0, 1.0], (size, probe_count))
    probes -= probes.mean(axis=0) + known @ (known.T @ probes)
    starts = [*np.hsplit(probes, probe_count // BLOCK_WIDTH), known]
    share = np.append(np.full(probe_count, 1 / probe_count), np.ones(known.shape[1]))[:, None]
    found = [math.inf, math.inf]
    for rules in zip(*(_quadratures(inverse, start) for start in starts), strict=True):
        times, weights = map(np.concatenate, zip(*rules, strict=True))
        found.append(t := settling_time(times, share * weights, size))
        if (change := max(abs(earlier / t - 1) for earlier in found[-3:])) < _SETTLING_CHANGE:
            break
    left = weights * _decays(times, t)
    slope = (share * left * 2 * t / np.maximum(times, 1e-30 * times.max())).sum()  # by log t
    traces = (weights * times).sum(axis=1)
    trace = float(traces @ share[:, 0])
    return (
        Value(t, standard_error(left[:probe_count].sum(axis=1), slope) + change),
        Value(trace / (2 * size), standard_error(traces[:probe_count], trace)),
    )


def _quadratures(inverse: Pseudoinverse, probes: Floats) -> Iterator[tuple[Floats, Floats]]:
    """Ever finer nodes x and weights w, a row for each probe z, such that zᵀf(L⁺)z ≈ Σ w f(x)."""
    (size, width), squares = probes.shape, (probes**2).sum(axis=0)
    vectors, (alphas, betas) = (
        np.zeros((4, size, BLOCK_WIDTH)),
        np.zeros((2, BLOCK_WIDTH, _MOST_STEPS)),
    )
    vectors[0, :, :width], vectors[3] = probes / np.sqrt(squares), size**-0.5
    state = vectors, alphas, betas, np.empty((1, 0)), np.empty(BLOCK_WIDTH)
    for step in range(_MOST_STEPS):
        vectors[2] = inverse(vectors[step % 2], _PROBE_TOLERANCE)
        recur(state, step, 1.0)
        upper, diagonal = np.zeros((width, step + 1, step + 1)), np.arange(step + 1)
        upper[:, diagonal, diagonal] = alphas[:width, : step + 1]
        upper[:, diagonal[:-1], diagonal[1:]] = betas[:width, :step]
        nodes, axes = np.linalg.eigh(upper, "U")
        yield nodes, squares[:, None] * axes[:, 0] ** 2
