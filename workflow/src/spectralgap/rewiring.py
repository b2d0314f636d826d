"""Best single-link rewiring: delete any one link, add any one absent link."""

from collections.abc import Callable, Hashable
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np

from spectralgap.choice import TIE, Ranking, choose
from spectralgap.errors import InputError, whole_number
from spectralgap.gap import spectral_gap
from spectralgap.graph import Floats, Graph, Ints
from spectralgap.network import Network, as_network
from spectralgap.seeds import stream

LARGEST_SIZE = 2000
_CLEARANCE = 1e-6  # relative; nearer to λ₂ or λ₃ the resolvent has too few digits
_SLACK = 1e-6  # by which a move may fail the test and still be solved
_FEW_MOVES = 8
_BATCH_ENTRIES = 2_000_000

Link = tuple[Hashable, Hashable]


@dataclass(frozen=True, eq=False)
class Rewiring:
    """The result of `rewire`."""

    moves: list[tuple[Link, Link]]
    """The (deleted, added) links, in order."""
    lambda2: Floats
    """λ₂ of the intact network, and after each move."""
    network: Network = field(repr=False)

    @cached_property
    def graph(self) -> Any:
        """The rewired network, as a `networkx.Graph`."""
        graph = self.network.to_networkx()
        for deleted, added in self.moves:
            graph.remove_edge(*deleted)
            graph.add_edge(*added)
        return graph

    def columns(self) -> dict[str, list[Any]]:
        """The columns of `to_frame`, as lists."""
        ends = [(None,) * 4, *((*deleted, *added) for deleted, added in self.moves)]
        titles = "deleted_source", "deleted_target", "added_source", "added_target"
        return {
            "step": list(range(len(ends))),
            **{title: [row[k] for row in ends] for k, title in enumerate(titles)},
            "lambda2": self.lambda2.tolist(),
        }

    def to_frame(self) -> Any:
        """A pandas table: the step, the ends of the deleted and the added link, and lambda2."""
        import pandas as pd

        return pd.DataFrame(self.columns(), dtype=object).astype({"step": int, "lambda2": float})


def rewire(
    G: Any,
    steps: int | None = None,
    seed: int = 0,
    *,
    on_step: Callable[[int, int | None], object] | None = None,
) -> Rewiring:
    """Make the move that raises λ₂ most, until none does or `steps` moves are made.

    `G` is as for `spectral_gap`, and must be connected; weights are ignored. `seed` decides ties.
    `on_step` is as for `remove_nodes`.

    Examples
    --------
    >>> import networkx as nx
    >>> run = rewire(nx.path_graph(4))
    >>> run.lambda2.round(3).tolist()
    [0.586, 1.0]
    >>> sorted(degree for _, degree in run.graph.degree)
    [1, 1, 1, 3]
    """
    network = as_network(G)
    network.require_connected()
    graph, names = network.graph, network.names
    if graph.size > LARGEST_SIZE:
        raise InputError(
            f"rewiring takes at most {LARGEST_SIZE:,} nodes, and the network has {graph.size:,}"
        )
    steps = None if steps is None else whole_number("steps", steps)
    ties = stream(seed, "ties")
    moves: list[tuple[Link, Link]] = []
    gaps = [_gap(graph)]
    while len(moves) != steps and (move := _best_move(graph, ties)) is not None:
        rewired = _apply(graph, move)
        if (gap := _gap(rewired)) <= gaps[-1] * (1 + TIE):
            break
        graph = rewired
        gaps.append(gap)
        moves.append(((names[move[0]], names[move[1]]), (names[move[2]], names[move[3]])))
        if on_step is not None and on_step(len(moves), steps) is True:
            break
    return Rewiring(moves, np.array(gaps), network)


def _gap(graph: Graph) -> float:
    return spectral_gap(Network(graph, range(graph.size)))


def _apply(graph: Graph, move: Ints) -> Graph:
    links = graph.edges()[0]
    links[(links == move[:2]).all(axis=1)] = move[2:]
    return Graph.from_edges(graph.size, links)


def _best_move(graph: Graph, ties: np.random.Generator) -> Ints | None:
    """The four ends of a best move, or None if no move can raise λ₂."""
    salt = ties.integers(2**63)
    sieve = _MoveSieve(graph)
    if len(sieve.absent) == 0 or sieve.values[1] <= sieve.values[0] * (1 + TIE):
        return None  # one added link cannot lift λ₂ past λ₃
    moves, ceiling = sieve.contenders()
    u, gap = sieve.vectors[:, 0], sieve.values[0]
    rayleigh = gap - (u[moves[:, 0]] - u[moves[:, 1]]) ** 2 + (u[moves[:, 2]] - u[moves[:, 3]]) ** 2
    gaining = rayleigh > gap * (1 + TIE / 2)
    if not gaining.any():
        return None
    moves, bounds = moves[gaining], np.minimum(rayleigh[gaining], ceiling)
    ranking = Ranking(bounds, TIE * gap, lambda index, _: _gap(_apply(graph, moves[index])))
    return moves[choose(ranking, np.ones(len(moves), np.bool_), _lots(moves, int(salt)))]


def _lots(moves: Ints, salt: int) -> Floats:
    """Random numbers tied to the moves themselves, whichever others pass the sieve (SplitMix64)."""
    mixed = (moves @ LARGEST_SIZE ** np.arange(4)).astype(np.uint64) + np.uint64(salt)
    for shift, factor in ((30, 0xBF58476D1CE4E5B9), (27, 0x94D049BB133111EB), (31, 1)):
        mixed = (mixed ^ (mixed >> np.uint64(shift))) * np.uint64(factor)
    return mixed.astype(np.float64)


class _MoveSieve:
    """Finds all moves that lift λ₂ above a level t < λ₃, without solving any.

    Let R = (L − t)⁻¹ away from the constant vector, and let a and b be the incidence vectors of
    the deleted and the added link. λ₂ > t after the move iff L − t + bbᵀ − aaᵀ is positive definite
    there: iff 1 + bᵀRb has the sign of λ₂ − t, and aᵀRa − (aᵀRb)² / (1 + bᵀRb) < 1.
    """

    def __init__(self, graph: Graph) -> None:
        laplacian = graph.dense_laplacian()
        values, vectors = np.linalg.eigh(laplacian)
        self.values, self.vectors = values[1:], vectors[:, 1:]
        self.links = graph.edges()[0]
        self.absent = np.argwhere(np.triu(laplacian == 0))

    def contenders(self) -> tuple[Ints, float]:
        """A few moves that include all the best, and a bound on their λ₂."""
        gap, ceiling = self.values[:2]
        margin = _CLEARANCE * gap
        low, high = gap + margin, ceiling - margin
        moves = np.empty((0, 4), np.int64)
        # Bisect while nothing passes, or too much; a level that passes narrows the additions.
        additions, reached = self.absent, None
        while high - low > margin:
            level = (low + high) / 2
            passing = self._passing(level, additions, most=50_000)
            if passing is not None and len(passing) == 0:
                high = ceiling = level
                continue
            low = reached = level
            if passing is not None:
                additions = np.unique(passing[:, 2:], axis=0)
                if len(passing) <= _FEW_MOVES:
                    break
        if reached is None:
            everything = self._passing(gap - margin, self.absent)
        else:  # a little lower, to take in moves tied with the best
            everything = self._passing(reached - margin / 2, self.absent)
        return moves if everything is None else everything, float(ceiling)

    def _passing(self, level: float, additions: Ints, most: float = np.inf) -> Ints | None:
        """The moves that may reach `level`, or None if there are more than `most`."""
        resolvent = (self.vectors / (self.values - level)) @ self.vectors.T
        diagonal = resolvent.diagonal()

        def quadratic(ends: Ints) -> Floats:
            return diagonal[ends].sum(axis=1) - 2 * resolvent[ends[:, 0], ends[:, 1]]

        added = 1 + quadratic(additions)
        if level > self.values[0]:
            additions, added = additions[added < 0], added[added < 0]
        deleted = quadratic(self.links)
        pulls = (resolvent[self.links[:, 0]] - resolvent[self.links[:, 1]]).T.copy()
        found, total = [np.empty((0, 4), np.int64)], 0
        batch = max(1, _BATCH_ENTRIES // len(self.links))
        for start in range(0, len(additions), batch):
            ends = additions[start : start + batch]
            cross = pulls[ends[:, 0]] - pulls[ends[:, 1]]
            strain = deleted - cross**2 / added[start : start + batch, None]
            addition, deletion = np.nonzero(strain < 1 + _SLACK)
            found.append(np.hstack([self.links[deletion], ends[addition]]))
            if (total := total + len(addition)) > most:
                return None
        return np.concatenate(found)
