"""The coupling K at which Kuramoto oscillators, θ̇ᵢ = ωᵢ + K Σⱼ wᵢⱼ sin(θⱼ − θᵢ), cease to lock.

A locked state solves t·ωᵢ = Σⱼ wᵢⱼ sin(θᵢ − θⱼ) for the load t = 1/K. It is stable while its
Jacobian, a Laplacian with the weights wᵢⱼ cos(θᵢ − θⱼ), is positive definite. Newton's method
follows it upward from t = 0, for eight ω at once.
"""

import math
from dataclasses import dataclass, field

import numpy as np

from spectralgap.dynamics.inverse import Pseudoinverse
from spectralgap.graph.sparse import Graph
from spectralgap.spectrum.kernels.elimination import Csr
from spectralgap.spectrum.linear_systems import ConjugateGradients
from spectralgap.support.arrays import Floats, Ints, Mask
from spectralgap.support.jit import bare_kernel
from spectralgap.support.simd import BLOCK_WIDTH, larger, load, spread, store

PRECISION = 1e-3
"""The relative error of a threshold."""
MOST_NODES = 250_000
MOST_LINKS = 2_500_000

# Tuned for the fewest Newton steps on brains, grids and the paper's models.
_FIRST_LOAD = 0.93  # of the load that the linear estimate allows
_GROWTH = 1.3  # the most that the load grows by from one trial to the next
_CAUTION = 0.9  # the share of the way to the predicted fold that a trial goes
_CONVERGED = 2e-3  # radians across a link; a shorter Newton step ends a trial
_LONGEST_STEP = 1.0  # radians across a link; a longer step may change the branch
_NEWTON_STEPS = 12  # at one load
_ALL_NEWTON_STEPS = 1000  # at all loads together
_NEWTON_TOLERANCE = 0.02  # of the linear solve in a Newton step
_STABILITY_TOLERANCE = 1e-6  # of the linear solve that looks for a negative eigenvalue
_MOST_ITERATIONS = 300  # of either solve


def is_within_reach(graph: Graph) -> bool:
    return graph.size <= MOST_NODES and graph.edge_count <= MOST_LINKS


def widest_stretch(graph: Graph, phases: Floats) -> Floats:
    """For each column θ, the largest |θᵢ − θⱼ| over the links."""
    count = phases.shape[1]
    block, widest = np.zeros((graph.size, BLOCK_WIDTH)), np.empty(count + BLOCK_WIDTH)
    for start in range(0, count, BLOCK_WIDTH):
        block[:, : count - start] = phases[:, start : start + BLOCK_WIDTH]
        _widest_stretch(graph.indptr, graph.indices, block, widest[start:])
    return widest[:count]


@bare_kernel
def _widest_stretch(indptr: Ints, indices: Ints, phases: Floats, result: Floats) -> None:
    width, widest = np.uint64(BLOCK_WIDTH), spread(0.0, BLOCK_WIDTH)
    for i in range(np.uint64(len(phases))):
        own = load(phases, width * i, BLOCK_WIDTH)
        for link in range(indptr[i], indptr[i + np.uint64(1)]):  # each comes from both ends
            widest = larger(widest, own - load(phases, width * indices[link], BLOCK_WIDTH))
    store(result, 0, widest)


@bare_kernel
def _linearize(csr: Csr, sines: Floats, cosines: Floats, residual: Floats, slopes: Floats) -> None:
    """Take Σⱼ wᵢⱼ sin(θᵢ − θⱼ) from the residual, and write each wᵢⱼ cos(θᵢ − θⱼ).

    The sine is written so that its rounding is the same from both ends of a strong link.
    """
    (indptr, indices, weights), width = csr, np.uint64(BLOCK_WIDTH)
    for i in range(np.uint64(len(sines))):
        s, c = load(sines, width * i, BLOCK_WIDTH), load(cosines, width * i, BLOCK_WIDTH)
        flow = spread(0.0, BLOCK_WIDTH)
        for link in range(np.uint64(indptr[i]), np.uint64(indptr[i + np.uint64(1)])):
            at, w = width * indices[link], spread(weights[link], BLOCK_WIDTH)
            other_s, other_c = load(sines, at, BLOCK_WIDTH), load(cosines, at, BLOCK_WIDTH)
            flow += w * ((s - other_s) * (c + other_c) - (c - other_c) * (s + other_s))
            store(slopes, width * link, w * (c * other_c + s * other_s))
        left = load(residual, width * i, BLOCK_WIDTH) - spread(0.5, BLOCK_WIDTH) * flow
        store(residual, width * i, left)


def locking_thresholds(inverse: Pseudoinverse, frequencies: Floats) -> Floats:
    """The threshold for each column ω, or NaN if the state could not be followed."""
    count, continuation = frequencies.shape[1], _Continuation(inverse, frequencies.shape[1] == 1)
    blocks = np.arange(0, count, BLOCK_WIDTH)[:, None] + np.arange(BLOCK_WIDTH)
    found = [continuation.thresholds(frequencies.take(k, axis=1, mode="clip")) for k in blocks]
    return np.concatenate(found)[:count]


@dataclass
class _LoadSearch:
    """Closes in on the last stable load, between the highest that is solved and one that failed.

    Newton's method may also fail because its start was too far, so only a failure from near counts.
    """

    low: float = 0.0
    high: float = math.inf
    trial: float = _FIRST_LOAD
    has_ended: bool = False
    lengths: list[float] = field(default_factory=list)

    def follow(self, length: float, stable: bool) -> bool | None:
        """Take note of a Newton step. Returns whether the trial is solved, once that is known."""
        self.lengths.append(length if stable else math.nan)
        reached = bool(stable and length < _CONVERGED)
        if not reached and stable and length < _LONGEST_STEP and len(self.lengths) < _NEWTON_STEPS:
            return None
        first, second, *_ = *self.lengths, math.nan
        # Where the state is a parabola in the load, the first two steps show where it turns back.
        fold = self.low + (self.trial - self.low) * (0.5 + first / (4 * second + 1e-300))
        if reached:
            self.low, self.high = self.trial, self.high if self.high > self.trial else math.inf
        else:
            self.high, self.has_ended = self.trial, self.trial <= self.low * (1 + PRECISION)
        self.trial, self.lengths = self._next_trial(fold), []
        return reached

    def _next_trial(self, fold: float) -> float:
        near = self.low * (1 + 0.99 * PRECISION)
        if not fold < self.high:
            fold = (self.low + self.high) / 2
        return min(max(self.low + _CAUTION * (fold - self.low), near), (self.low or 1) * _GROWTH)


class _Continuation:
    """Follows eight locked states. A `symmetric` ω may turn unstable before its state ends."""

    def __init__(self, inverse: Pseudoinverse, symmetric: bool) -> None:
        self._inverse, self._graph, self._symmetric = inverse, inverse.graph, symmetric
        self._newton = ConjugateGradients(self._graph, inverse.factor)
        indptr, indices, weights = self._graph.csr
        self._links = indptr, indices, weights / self._newton.unit
        self._newton.matrix = indptr, indices, np.empty(BLOCK_WIDTH * len(indices))

    def thresholds(self, frequencies: Floats) -> Floats:
        omega = frequencies - frequencies.mean(axis=0)
        omega[:, np.ptp(frequencies, axis=0) == 0] = 0
        estimates = widest_stretch(self._graph, self._inverse(omega, 1e-2))
        omega /= np.where(estimates > 0, estimates, 1) * self._newton.unit
        solved, phases = np.zeros((2, *omega.shape))
        searches, running = [_LoadSearch() for _ in estimates], estimates > 0
        for _ in range(_ALL_NEWTON_STEPS):
            if not running.any():
                break
            loads = omega * [search.trial for search in searches]
            step, stable = self._newton_step(phases, loads, running)
            lengths = widest_stretch(self._graph, step)
            phases += step
            if self._symmetric and lengths[0] < _CONVERGED:
                stable &= self._is_stable(phases)
            for k in np.flatnonzero(running):
                if (reached := searches[k].follow(lengths[k], stable[k])) is not None:
                    solved[:, k] = phases[:, k] = (phases if reached else solved)[:, k]
                    running[k] = not searches[k].has_ended
        ends = np.array([(search.low + search.high) / 2 for search in searches])
        return np.where(running, math.nan, estimates / ends)

    def _newton_step(self, phases: Floats, loads: Floats, running: Mask) -> tuple[Floats, Mask]:
        """The step, and whether the Jacobian looked positive definite."""
        newton = self._newton
        newton.residual[:] = loads
        _linearize(self._links, np.sin(phases), np.cos(phases), newton.residual, newton.matrix[2])
        np.multiply(newton.residual, running, out=newton.residual)
        newton.solve(_NEWTON_TOLERANCE, _MOST_ITERATIONS)
        return newton.solution.copy(), ~newton.indefinite

    def _is_stable(self, phases: Floats) -> Mask:
        """From a random start, conjugate gradients meet an unstable mode before they converge."""
        if widest_stretch(self._graph, phases).max() < math.pi / 2 - _CONVERGED:
            return np.ones(BLOCK_WIDTH, np.bool_)
        start = np.random.default_rng(0).standard_normal(phases.shape)
        start *= np.sqrt(self._graph.strengths / self._newton.unit)[:, None]
        self._newton.residual[:] = start - start.mean(axis=0)
        self._newton.solve(_STABILITY_TOLERANCE, _MOST_ITERATIONS)
        return np.full(BLOCK_WIDTH, not self._newton.indefinite.any())
