"""Annealing over single swaps, which a dense inverse judges in microseconds.

For a level t just below the present λ₂, det(L − t) is a barrier that pushes all low eigenvalues up.
A swap of a kept and a removed node changes it by a determinant of the size of their degrees, and
is taken by the rule of Metropolis and others (1953). t then follows λ₂ ever more closely.
"""

from collections.abc import Iterator

import numpy as np

from spectralgap.graph.connectivity import is_connected
from spectralgap.refine.search import Search
from spectralgap.refine.swaps import try_swaps
from spectralgap.spectrum.methods.dense import shifted_inverse

LARGEST_SIZE = 1200
_LAST_SLACK = 0.06
_BUSY = 800_000  # swaps in a round, times the entries of the inverse that each rewrites
_PROPOSALS_PER_NODE = 12


def walk(search: Search, rounds: int, first_slack: float) -> Iterator[None]:
    """From the best set, walk among sets whose λ₂ is at most a shrinking share lower.

    That share is about the slack divided by the number of kept nodes. Yields after each round.
    """
    graph, kept, gap = search.graph, search.best, search.best_gap
    size, current = int(kept.sum()), graph.subgraph(kept)
    pairs = int((kept & ~search.problem.protected).sum()) * (graph.size - size)
    proposals = min(_PROPOSALS_PER_NODE * size, pairs // 4 + 1)
    busy, most_slack = max(8, _BUSY / size**2), first_slack
    for planned in np.geomspace(first_slack, _LAST_SLACK, rounds):
        slack = min(planned, most_slack)
        level = gap * np.exp(-slack / size)
        if (inverse := shifted_inverse(current.dense_laplacian(), level)) is None:
            return
        slot = np.where(kept, kept.cumsum() - 1, -1)
        state = slot, inverse, current.strengths.copy()
        movable, removed = np.flatnonzero(kept & ~search.problem.protected), np.flatnonzero(~kept)
        draws = search.rng.random((proposals, 3))
        made = try_swaps(graph.csr, state, movable, removed, level, draws)
        search.progress.spend(
            100_000
            + size**2 * (size / 25 + 10 + 2 * made)
            + (500 + 50 * current.edge_count / size) * proposals
        )
        if made > busy:  # too hot for this network: it wanders, and each swap is dear
            most_slack = 0.9 * slack
        if made:
            trial = graph.subgraph(slot >= 0)
            if is_connected(trial.indptr, trial.indices, -1):  # unless rounding misled the walk
                kept, current, gap = slot >= 0, trial, search.solver.gap(trial)
                search.offer(kept, gap)
        yield
