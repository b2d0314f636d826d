"""Models that grow from the complete graph on m = ⟨k⟩/2 nodes, by m links for each new node."""

import random
from collections.abc import Callable
from itertools import combinations

import numpy as np

from spectralgap.support.arrays import Ints

TRIAD_PROBABILITY = 0.5


def barabasi_albert(nodes: int, mean_degree: float, rng: np.random.Generator) -> Ints:
    return _grow(nodes, int(mean_degree) // 2, 0.0, rng)


def holme_kim(nodes: int, mean_degree: float, rng: np.random.Generator) -> Ints:
    return _grow(nodes, int(mean_degree) // 2, TRIAD_PROBABILITY, rng)


def _grow(nodes: int, m: int, triad_probability: float, rng: np.random.Generator) -> Ints:
    uniform = random.Random(int(rng.integers(2**63))).random  # far quicker for single numbers
    # The first new node has no choice, so growth starts from the complete graph on m + 1 nodes.
    ends = [end for link in combinations(range(m + 1), 2) for end in link]
    neighbours = [[other for other in range(m + 1) if other != node] for node in range(m + 1)]
    for node in range(m + 1, nodes):
        targets: dict[int, None] = {}
        anchor = None  # the latest preferential target; a triad step links to its neighbour
        while len(targets) < m:
            target = None
            if anchor is not None and uniform() < triad_probability:
                target = _pick(neighbours[anchor], targets, uniform)
            if target is None:
                target = anchor = _pick(ends, targets, uniform)  # a node is in `ends` k times
            assert target is not None
            targets[target] = None
        neighbours.append(list(targets))
        for target in targets:
            neighbours[target].append(node)
            ends += target, node
    return np.array(ends).reshape(-1, 2)


def _pick(pool: list[int], taken: dict[int, None], uniform: Callable[[], float]) -> int | None:
    """A uniform entry of `pool` that is not taken, if there is one."""
    for _ in range(20):
        if (pick := pool[int(uniform() * len(pool))]) not in taken:
            return pick
    free = [entry for entry in pool if entry not in taken]
    return free[int(uniform() * len(free))] if free else None
