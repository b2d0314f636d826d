"""How well Eq. 3 estimates, and how well it chooses. Undefined ratios are NaN."""

from itertools import pairwise

import numpy as np
from scipy.linalg.lapack import dpotrf

from spectralgap.graph.sparse import Graph
from spectralgap.problem import Problem
from spectralgap.removal.current_network import CurrentNetwork
from spectralgap.removal.estimate import estimated_change
from spectralgap.removal.run_strategy import stages
from spectralgap.removal.strategies.optimal import Optimal
from spectralgap.spectrum import Eigenpair
from spectralgap.spectrum.methods.dense import LARGEST_SIZE
from spectralgap.support.arrays import Floats
from spectralgap.support.ties import TIE

# An entry of a unit vector below this is the solver's noise, and no denominator.
ZERO_ENTRY = 1e-10
INTERLACING_STRIDE = 25  # in Fig. 5 this tests 1,000 steps of each curve

Measurements = dict[str, Floats]
"""One value for each removal, by the name of the measure."""


def vector_error(before: Floats, after: Floats, node: int) -> tuple[float, int]:
    """The mean of |δuⱼ / (u − uᵢeᵢ)ⱼ| over the remaining nodes, and how many have uⱼ = 0."""
    rest = np.concatenate([before[:node], before[node + 1 :]])
    delta = (after if after @ rest >= 0 else -after) - rest
    defined = np.abs(rest) > ZERO_ENTRY
    ratios = np.abs(delta[defined] / rest[defined])
    return float(ratios.sum() / len(ratios)), len(rest) - len(ratios)


def change_error(estimate: float, before: Eigenpair, after: Eigenpair) -> float:
    """|estimated − actual change| / |actual change|; NaN where the eigenvalue did not change."""
    actual = after.value - before.value
    return abs((estimate - actual) / actual) if abs(actual) > TIE * before.value else np.nan


def overshoots(graph: Graph, pair: Eigenpair, estimate: float) -> bool:
    """Whether the estimate is at least 2(λ₃ − λ₂), so that its relative error is at least 1.

    By interlacing, a removal raises λ₂ by at most λ₃ − λ₂. With the two lowest eigenvectors lifted
    out of the way, L − bound has a Cholesky factor exactly if λ₃ is above the bound.
    """
    bound = pair.value + estimate / 2
    shifted = graph.dense_laplacian() + np.outer(bound * pair.vector, pair.vector)
    shifted += 2 * bound / graph.size
    shifted.flat[:: graph.size + 1] -= bound
    return bool(estimate > 0 and dpotrf(shifted.T, overwrite_a=True, clean=False)[1])


def perturbative_errors(problem: Problem) -> Measurements:
    """The two errors of Fig. 5 along a perturbative run, and `overshoots` at a sample of steps."""
    rows, offset = [], problem.stream("interlacing").integers(INTERLACING_STRIDE)
    run = pairwise(stages(problem, "perturbative", exact_vector=True))
    for step, (before, after) in enumerate(run):
        node, old, new = _position(before, after), before.fiedler, after.fiedler
        estimate = estimated_change(before.graph, old)[node]
        sampled = step % INTERLACING_STRIDE == offset and before.graph.size <= LARGEST_SIZE
        errors = *vector_error(old.vector, new.vector, node), change_error(estimate, old, new)
        rows.append((*errors, overshoots(before.graph, old, estimate) if sampled else np.nan))
    return _by_name(rows, "vector_error", "zero_entries", "gap_error", "overshoots")


def eigenratio_errors(problem: Problem) -> Measurements:
    """The error in Δλ_N along an eigenratio run, and R after each step relative to the start.

    R comes a second time, along a run that chooses by its exact value.
    """
    rows, start = [], None
    for before, after in pairwise(stages(problem, "eigenratio")):
        start = start or before.largest.value / before.fiedler.value
        estimate = estimated_change(before.graph, before.largest)[_position(before, after)]
        ratio = after.largest.value / after.fiedler.value
        rows.append((change_error(estimate, before.largest, after.largest), ratio / start))
    exact = stages(problem, "optimal-eigenratio")
    best = np.array([current.largest.value / current.gap_pair.value for current in exact])
    return _by_name(rows, "largest_error", "eigenratio") | {
        "optimal_eigenratio": best[1:] / best[0]
    }


def choice_quality(problem: Problem) -> Measurements:
    """Along a perturbative run: the true rank of the choice (1 is best), the share of λ₂ that it
    loses against the best choice, and the estimate's error as a share of λ₂ (positive if too high).
    """
    rows = []
    for before, after in pairwise(stages(problem, "perturbative", exact_vector=True)):
        gap, reached = before.fiedler.value, after.fiedler.value
        ranking = Optimal(before.graph).rank(
            CurrentNetwork(before.graph, before.solver, Optimal.needs)
        )
        assert ranking.exact is not None
        floor = reached + ranking.tolerance
        others = (ranking.exact(int(i), floor) for i in np.flatnonzero(ranking.merits > floor))
        better = [value for value in others if value > floor]
        estimate = estimated_change(before.graph, before.fiedler)[_position(before, after)]
        loss = 1 - reached / max(better, default=reached)
        rows.append((1 + len(better), loss, (gap + estimate - reached) / gap))
    return _by_name(rows, "rank", "loss", "error_of_gap")


def _position(before: CurrentNetwork, after: CurrentNetwork) -> int:
    assert after.removed is not None
    return int(before.graph.ids.searchsorted(after.removed))


def _by_name(rows: list, *names: str) -> Measurements:
    return dict(zip(names, np.array(rows, float).reshape(-1, len(names)).T, strict=True))
