"""Consensus, ẋ = −Lx, and Kuramoto oscillators, θ̇ᵢ = ωᵢ + K Σⱼ wᵢⱼ sin(θⱼ − θᵢ), integrated."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np
from scipy.integrate import solve_ivp
from scipy.optimize import OptimizeResult
from scipy.sparse import diags_array, eye_array, kron

from spectralgap.dynamics.spectral_sums import SETTLED
from spectralgap.errors import ConvergenceError
from spectralgap.graph.sparse import Graph
from spectralgap.spectrum.kernels.ordering import minimum_degree
from spectralgap.support.arrays import Floats

if TYPE_CHECKING:
    from scipy.sparse import csr_array

_DENSE_SIZE = 400  # up to here LSODA, which finds out stiffness by itself, is quickest
_FEW_STEPS = 300  # an implicit method needs about as much time on any problem


@dataclass(frozen=True)
class Simulator:
    """`gap` is the graph's λ₂. It sets only how long a run may last, and the integrator."""

    graph: Graph
    gap: float
    integrator: str | None = None
    """One of SciPy's: LSODA, RK45, BDF or RK23. By default, the one that should be quickest."""

    @cached_property
    def _links(self) -> csr_array:
        return self.graph.adjacency()

    @cached_property
    def _stable_step(self) -> float:
        """The longest safe explicit step. At the edge of stability a run would never rest."""
        strengths = self.graph.strengths
        if not (linked := strengths > 0).any():
            return math.inf
        around = (self._links @ strengths)[linked] / strengths[linked]
        return float(2.4 / (strengths[linked] + around).max())  # that maximum is at least λ_N

    def disagreement(self, starts: Floats, times: Floats) -> Floats:
        """The squared distance from the mean opinion at each time, as a share of the first."""
        run = self._consensus(starts, times[-1], t_eval=times)
        return (run.y**2).sum(axis=0)

    def consensus_time(self, starts: Floats) -> float:
        """When the squared disagreement, summed over the columns `starts`, is down to `SETTLED`."""
        longest = -math.log(SETTLED) / self.gap
        settled = _Ending(lambda x: float(x @ x) - SETTLED)
        return float(self._consensus(starts, longest, events=settled, t_eval=[]).t_events[0][0])

    def _consensus(self, starts: Floats, end: float, **options: Any) -> OptimizeResult:
        laplacian, x = self.graph.laplacian(), starts - starts.mean(axis=0)
        return self._integrate(
            lambda x: -(laplacian @ x.reshape(starts.shape)).ravel(),
            lambda _: kron(-laplacian, eye_array(starts.shape[1])),
            (x / np.linalg.norm(x)).ravel(),
            end,
            span=end / 2,
            rtol=1e-4,
            atol=1e-6 / math.sqrt(x.size),
            **options,
        )

    def speed_spread(self, frequencies: Floats, coupling: float, times: Floats) -> Floats:
        """The spread of the speeds θ̇ at each time, from equal phases, as a share of the first."""
        omega = frequencies - frequencies.mean()

        def speeds(phases: Floats) -> Floats:
            sines, cosines = np.sin(phases), np.cos(phases)
            pulls = cosines * (self._links @ sines) - sines * (self._links @ cosines)
            return omega + coupling * pulls

        def jacobian(phases: Floats) -> csr_array:
            slopes = coupling * self._links
            slopes.data *= np.cos(phases[self.graph.rows] - phases[self.graph.indices])
            return slopes - diags_array(slopes.sum(axis=1))

        start, end = np.zeros(len(omega)), times[-1]
        options = {"rtol": 1e-8, "atol": 1e-8, "t_eval": times}
        run = self._integrate(speeds, jacobian, start, end, coupling * end, coupling, **options)
        return np.array([speeds(phases).std() for phases in run.y.T]) / omega.std()

    def _quickest(self, unknowns: int, span: float) -> str:
        steps = span / self._stable_step
        if unknowns <= _DENSE_SIZE:
            return "LSODA"
        if steps <= _FEW_STEPS:
            return "RK45"
        work = steps * len(self.graph.indices) / 20
        if unknowns == self.graph.size and minimum_degree(self.graph, work, work) is not None:
            return "BDF"
        return "RK23"  # it is stiff, but the factors would be too large

    def _integrate(
        self,
        rate: Callable[[Floats], Floats],
        jacobian: Callable[[Floats], csr_array],
        start: Floats,
        end: float,
        span: float,
        coupling: float = 1.0,
        **options: object,
    ) -> OptimizeResult:
        """`span` is the likely length of the run, times the coupling."""
        method = options["method"] = self.integrator or self._quickest(len(start), span)
        if method == "LSODA":
            options["jac"] = lambda _, x: jacobian(x).toarray()
        elif method == "BDF":
            options["jac"] = lambda _, x: jacobian(x)
        else:
            options["max_step"] = self._stable_step / coupling
        run = solve_ivp(lambda _, x: rate(x), (0, end), start, **options)
        if not run.success:
            raise ConvergenceError(f"the simulation failed: {run.message}")
        return run


@dataclass(frozen=True)
class _Ending:
    """An event of `solve_ivp` that ends the run where `measure` changes its sign."""

    measure: Callable[[Floats], float]
    terminal = True

    def __call__(self, time: float, state: Floats) -> float:
        return self.measure(state)
