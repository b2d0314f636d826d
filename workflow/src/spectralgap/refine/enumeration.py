"""Try every set, where there are so few that this is quicker than compiling a search.

There are C(free nodes, count) of them. LAPACK solves thousands of their Laplacians in one call.
"""

import math
from itertools import combinations, islice
from typing import NamedTuple

import numpy as np

from spectralgap.problem import Problem
from spectralgap.removal.step_record import reaches
from spectralgap.spectrum.methods.dense import rounding_error
from spectralgap.support.arrays import Mask
from spectralgap.support.ties import TIE

MOST_WORK = 2e9  # at effort 1 or more, in about nanoseconds
_LARGEST_SIZE = 40
_SETS_AT_ONCE = 4000


class Optimum(NamedTuple):
    kept: Mask
    gap: float


def enumerated(problem: Problem) -> Optimum | None:
    """The best set; with a target, the best of the smallest sets.

    None if that takes too long, if LAPACK has too few digits, or if no set serves.
    """
    graph, left = problem.graph, MOST_WORK * min(problem.effort, 1)
    free = np.flatnonzero(~problem.protected).tolist()
    for count in [problem.count] if problem.target is None else range(problem.count + 1):
        left -= math.comb(len(free), min(count, _LARGEST_SIZE)) * 80 * (graph.size - count) ** 2
        if left < 0 or graph.size > _LARGEST_SIZE:
            return None
        best = _best(problem, free, count)
        if rounding_error(graph) > TIE / 10 * (problem.target or best.gap):
            return None
        if problem.target is None or reaches(best.gap, problem.target):
            return best
    return None


def _best(problem: Problem, free: list[int], count: int) -> Optimum:
    """The best set of this size. Of tied sets it is the first."""
    size, links = problem.graph.size, problem.graph.dense_laplacian()
    np.fill_diagonal(links, 0)
    sets, diagonal = combinations(free, count), np.arange(size - count)
    best, best_gap = np.ones(size, np.bool_), 0.0
    while some := list(islice(sets, _SETS_AT_ONCE)):
        kept = np.ones((len(some), size), np.bool_)
        np.put_along_axis(kept, np.array(some, int), False, axis=1)
        nodes = kept.nonzero()[1].reshape(len(some), -1)
        laplacians = links[nodes[:, :, None], nodes[:, None, :]]
        laplacians[:, diagonal, diagonal] = -laplacians.sum(axis=2)
        gaps = np.linalg.eigvalsh(laplacians)[:, 1]
        if gaps.max() > best_gap * (1 + TIE / 2):
            first = int(np.argmax(gaps >= gaps.max() * (1 - TIE / 2)))
            best, best_gap = kept[first], float(gaps[first])
    return Optimum(best, best_gap)
