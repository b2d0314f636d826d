"""Annealing over exchanges of a few nodes, guided by Eq. 3. It needs only sparse solves.

A proposal that lowers λ₂ by the share δ is taken with the chance exp(−δ/T), and T falls to 0
(Kirkpatrick, Gelatt and Vecchi, 1983). That level is drawn first, so that a solve can end early.
"""

from collections.abc import Iterator

import numpy as np

from spectralgap.graph.sparse import Graph
from spectralgap.refine.search import Search
from spectralgap.removal.current_network import CurrentNetwork
from spectralgap.removal.run_strategy import allowed_choice
from spectralgap.removal.strategies.perturbative import Perturbative
from spectralgap.support.arrays import Mask

_MOST_AT_ONCE = 4
_TEMPERATURE = 0.4  # at first, times λ₂ / (number of kept nodes)
_PREFERENCE = 3  # a node comes back with a chance like this power of its links to the kept


def exchange(search: Search, rounds: int) -> Iterator[None]:
    """Put back a few well-linked nodes and remove as many. Yields after each round."""
    kept, gap = search.best, search.best_gap
    for done in range(rounds):
        trial = _proposal(search, kept)
        allowance = _TEMPERATURE * (1 - done / rounds) * search.rng.exponential() / kept.sum()
        floor = gap * np.exp(-allowance)
        if trial is not None and not kept[trial.ids].all():
            value = search.solver.gap(trial, floor)
            if value >= floor:
                kept, gap = search.graph.marks(trial), value
                search.offer(kept, gap)
        yield


def _proposal(search: Search, kept: Mask) -> Graph | None:
    graph, rng, enlarged = search.graph, search.rng, kept.copy()
    count = min(int(rng.integers(1, _MOST_AT_ONCE + 1)), int((~kept).sum()))
    search.progress.spend(count * (150_000 + 80 * graph.size + 25 * len(graph.indices)))
    for _ in range(count):
        links = np.bincount(graph.rows, graph.weights * enlarged[graph.indices]) * ~enlarged
        chances = (links / links.max()) ** _PREFERENCE
        enlarged[rng.choice(graph.size, p=chances / chances.sum())] = True
    trial = graph.subgraph(enlarged)
    for _ in range(count):
        ranking = Perturbative(trial).rank(CurrentNetwork(trial, search.solver))
        removable = ~search.problem.protected[trial.ids]
        node, _ = allowed_choice(trial, ranking, removable, rng.random(trial.size))
        if node is None:
            return None
        trial = trial.without(node)
    return trial
