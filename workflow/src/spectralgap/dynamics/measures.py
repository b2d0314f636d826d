"""The measures of one connected network. docs/dynamics.md defines them."""

import math
from typing import NamedTuple

import numpy as np
from scipy.linalg import eigvalsh

from spectralgap.dynamics import locking, walk_gap
from spectralgap.dynamics.inverse import Pseudoinverse, pseudoinverse
from spectralgap.dynamics.spectral_sums import Value, sampled_sums, settling_time
from spectralgap.graph.sparse import Graph
from spectralgap.spectrum import Accuracy, Solver
from spectralgap.spectrum.eigenpair import Request
from spectralgap.spectrum.krylov import Operator, TwinLanczos
from spectralgap.support.arrays import Floats
from spectralgap.support.seeds import stream
from spectralgap.support.simd import BLOCK_WIDTH

EXACT_SIZE = 2500
"""Up to here the whole spectrum takes about two seconds."""
ROUGH_EXACT_SIZE = 600

# Nodes and ends of links, times the probes or draws: each a second or two.
_PROBE_WORK = 1.2e7  # for the sampled sums over the spectrum
_ESTIMATE_WORK = 4e7  # for the linear estimates of locking
_THRESHOLD_WORK = 4e6  # for the true thresholds
_ROUGH_SHARE = 1 / 16  # of that work
_SAMPLED_TOLERANCE = 1e-4  # of the solve for the phases, where frequencies are drawn
_EXACT_TOLERANCE = 1e-11  # and where they are given
_TOP_STEPS = 300
_HEAVY_LINKS = 700_000  # beyond it, eight thresholds take seconds


class Measures(NamedTuple):
    gap: Value
    settling_time: Value
    noise: Value
    locking_coupling: Value
    eigenratio: Value
    walk_gap: Value
    locking_threshold: Value


class Draws(NamedTuple):
    """The two locking measures for each ω. Only the first few ω have a threshold."""

    estimates: Floats
    thresholds: Floats

    def means(self) -> tuple[Floats, Floats]:
        """The mean of each, and each draw's share in its relative error.

        The estimates serve as a control variate: a threshold follows its own estimate closely.
        """
        estimates, thresholds = self
        paired, shares = estimates[: len(thresholds)], np.zeros((2, len(estimates)))
        if len(estimates) == 1:
            return np.append(estimates, thresholds), shares
        shares[:] = (estimates / estimates.mean() - 1) / len(estimates)
        misfits = thresholds / thresholds.mean() - paired / paired.mean()
        shares[1, : len(paired)] += misfits / max(len(paired) - 1, 1)
        return estimates.mean() * np.array([1, thresholds.mean() / paired.mean()]), shares


LOCKING = [Measures._fields.index(name) for name in ("locking_coupling", "locking_threshold")]
HIGHER_IS_BETTER = "gap", "walk_gap"
DISCONNECTED = Measures(
    *(Value(0.0 if n in HIGHER_IS_BETTER else math.inf) for n in Measures._fields)
)


class Plan(NamedTuple):
    """How much is sampled. It follows from the intact network, so that the draws are paired."""

    exact_size: int
    probes: int
    estimates: int
    thresholds: int
    walk_error: float

    @classmethod
    def of(cls, graph: Graph, rough: bool = False) -> "Plan":
        """A `rough` one is for the random removals, of which only a median is shown."""

        heavy = graph.edge_count > _HEAVY_LINKS

        def affordable(work: float, most: int) -> int:
            share, fewest = (_ROUGH_SHARE, 1) if rough else (1, 1 if heavy else 2)
            wanted = share * min(work / (len(graph.indices) + 10 * graph.size), most)
            return BLOCK_WIDTH * max(int(wanted) // BLOCK_WIDTH, fewest)

        exact_size = ROUGH_EXACT_SIZE if rough else EXACT_SIZE
        dense = graph.size <= exact_size and not rough
        finds_thresholds = locking.is_within_reach(graph) and not (rough and heavy)
        return cls(
            exact_size,
            affordable(_PROBE_WORK, 256),
            affordable(math.inf if dense else _ESTIMATE_WORK, 20_000),
            affordable(_THRESHOLD_WORK, 256) if finds_thresholds else 0,
            1e-3 if rough else 0.0 if graph.size <= exact_size else 1e-5,
        )


def measure(graph: Graph, frequencies: Floats, plan: Plan, seed: int) -> tuple[Measures, Draws]:
    """`frequencies` has a column for each draw of ω, or just the one that is given."""
    rng, graph = stream(seed, "measures"), graph.as_root()
    solver, given = Solver(graph, seed), frequencies.shape[1] == 1
    walk = Value(*walk_gap.walk_gap(graph, rng, plan.walk_error))
    inverse = Pseudoinverse(graph, rng, scaling_serves=walk.value > 2 * walk_gap.WIDE)
    omega, phases = frequencies[:, : plan.estimates], None
    if graph.size <= plan.exact_size:
        matrix = pseudoinverse(graph)
        times = eigvalsh(matrix, check_finite=False)[1:]  # 1/λₖ
        gap, top = float(1 / times[-1]), Value(solver.largest(graph).value)
        settling = Value(settling_time(times, np.ones_like(times), graph.size))
        noise = Value(float(matrix.trace()) / (2 * graph.size))
        phases = None if given else matrix @ omega
    else:
        pair = solver.fiedler(graph, BLOCK_WIDTH, Accuracy.VALUE)
        assert pair.modes is not None
        gap, top = pair.value, _estimated_top(graph, solver)
        settling, noise = sampled_sums(inverse, pair.modes, plan.probes, rng)
    if phases is None:
        phases = inverse(omega, _EXACT_TOLERANCE if given else _SAMPLED_TOLERANCE)
    estimates = locking.widest_stretch(graph, phases) * (np.ptp(omega, axis=0) > 0)
    thresholds = np.full(1, math.nan)
    if plan.thresholds:
        thresholds = locking.locking_thresholds(inverse, frequencies[:, : plan.thresholds])
    means, shares = (draws := Draws(estimates, thresholds)).means()
    errors = np.hypot(np.linalg.norm(shares, axis=1), [0, locking.PRECISION / 2]).tolist()
    measures = Measures(
        gap=Value(gap),
        settling_time=settling,
        noise=noise,
        locking_coupling=Value(float(means[0]), errors[0]),
        eigenratio=Value(top.value / gap, top.error),
        walk_gap=walk,
        locking_threshold=Value(float(means[1]), errors[1]),
    )
    return measures, draws


def _estimated_top(graph: Graph, solver: Solver) -> Value:
    lanczos, operator = TwinLanczos(solver.context.probes), Operator.laplacian(graph, sign=-1.0)
    converged = lanczos.solve(operator, graph.ids, Request(), _TOP_STEPS) is not None
    value, residual = lanczos.reached
    return Value(-value, 0.0 if converged else residual / -value)
