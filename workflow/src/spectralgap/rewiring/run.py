"""Make the best move again and again, and record λ₂."""

from collections.abc import Callable, Hashable
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np

from spectralgap.errors import InputError, whole_number
from spectralgap.graph.conversion import as_network
from spectralgap.graph.network import Network
from spectralgap.graph.sparse import Graph
from spectralgap.rewiring import LARGEST_SIZE, MOST_SWAPPED_LINKS
from spectralgap.rewiring.sieve import EndSwaps, LinkMoves, Sieve
from spectralgap.spectrum.gap import gap_of
from spectralgap.support.arrays import Floats, Ints
from spectralgap.support.seeds import stream
from spectralgap.support.ties import TIE, Ranking, choose

Links = tuple[tuple[Hashable, Hashable], ...]


@dataclass(frozen=True, eq=False)
class Rewiring:
    """The result of `rewire`."""

    moves: list[tuple[Any, Any]]
    """The (deleted, added) links, in order. With `keep_degrees`, each of the two is two links."""
    lambda2: Floats
    """λ₂ of the intact network, and after each move."""
    network: Network = field(repr=False)
    keep_degrees: bool = False

    @property
    def changes(self) -> list[tuple[Links, Links]]:
        """For each move of either kind, all the links that it deletes and all that it adds."""
        return self.moves if self.keep_degrees else [((old,), (new,)) for old, new in self.moves]

    @cached_property
    def graph(self) -> Any:
        """The rewired network, as a `networkx.Graph`."""
        graph = self.network.to_networkx()
        for deleted, added in self.changes:
            graph.remove_edges_from(deleted)
            graph.add_edges_from(added)
        return graph

    def columns(self) -> dict[str, list[Any]]:
        """The columns of `to_frame`, as lists."""
        ends = {
            f"{prefix}{fate}_{side}": [None, *(move[i][link][j] for move in self.changes)]
            for link, prefix in enumerate(("", "second_") if self.keep_degrees else ("",))
            for i, fate in enumerate(("deleted", "added"))
            for j, side in enumerate(("source", "target"))
        }
        return {"step": list(range(len(self.lambda2))), **ends, "lambda2": self.lambda2.tolist()}

    def to_frame(self) -> Any:
        """A pandas table: the step, the ends of the deleted and the added links, and lambda2."""
        import pandas as pd

        return pd.DataFrame(self.columns(), dtype=object).astype({"step": int, "lambda2": float})


def rewire(
    G: Any,
    steps: int | None = None,
    seed: int = 0,
    *,
    keep_degrees: bool = False,
    on_step: Callable[[int, int | None], object] | None = None,
) -> Rewiring:
    """Make the move that raises λ₂ most, until none does or `steps` moves are made.

    A move deletes any link and adds any absent one. With `keep_degrees` it swaps the ends of two
    links instead, so that every node keeps its degree.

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
    if keep_degrees and graph.edge_count > MOST_SWAPPED_LINKS:
        raise InputError(
            f"rewiring that keeps degrees takes at most {MOST_SWAPPED_LINKS:,} links, "
            f"and the network has {graph.edge_count:,}"
        )
    steps = None if steps is None else whole_number("steps", steps)
    ties, kind = stream(seed, "ties"), EndSwaps if keep_degrees else LinkMoves
    moves: list[tuple[Any, Any]] = []
    gaps = [gap_of(graph)]
    while len(moves) != steps and (move := _best_move(kind(graph), ties)) is not None:
        rewired = _apply(graph, *move)
        if (gap := gap_of(rewired)) <= gaps[-1] * (1 + TIE):
            break
        graph = rewired
        gaps.append(gap)
        deleted, added = (tuple((names[i], names[j]) for i, j in links) for links in move)
        moves.append((deleted, added) if keep_degrees else (deleted[0], added[0]))
        if on_step is not None and on_step(len(moves), steps) is True:
            break
    return Rewiring(moves, np.array(gaps), network, keep_degrees)


def _apply(graph: Graph, deleted: Ints, added: Ints) -> Graph:
    links = graph.edges()[0]
    for old, new in zip(deleted, added, strict=True):
        links[(links == np.sort(old)).all(axis=1)] = new
    return Graph.from_edges(graph.size, links)


def _best_move(sieve: Sieve, ties: np.random.Generator) -> tuple[Ints, Ints] | None:
    """The links that a best move deletes and adds, or None if no move can raise λ₂."""
    salt = ties.integers(2**63)
    if sieve.complete or sieve.values[1] <= sieve.values[0] * (1 + TIE):
        return None  # a move adds one positive term to L, which cannot lift λ₂ past λ₃
    moves, ceiling = sieve.contenders()
    gap = sieve.values[0]
    rayleigh = gap + sieve.first_order_gain(moves)
    gaining = rayleigh > gap * (1 + TIE / 2)
    if not gaining.any():
        return None
    moves, bounds = moves[gaining], np.minimum(rayleigh[gaining], ceiling)
    ranking = Ranking(
        bounds,
        TIE * gap,
        lambda index, _: gap_of(_apply(sieve.graph, *sieve.links_of(moves[index]))),
    )
    best = choose(ranking, np.ones(len(moves), np.bool_), _tie_breakers(moves, int(salt)))
    return sieve.links_of(moves[best])


def _tie_breakers(moves: Ints, salt: int) -> Floats:
    """Random numbers tied to the moves themselves, whichever others pass the sieve (SplitMix64)."""
    mixed = (moves @ LARGEST_SIZE ** np.arange(4)).astype(np.uint64) + np.uint64(salt)
    for shift, factor in ((30, 0xBF58476D1CE4E5B9), (27, 0x94D049BB133111EB), (31, 1)):
        mixed = (mixed ^ (mixed >> np.uint64(shift))) * np.uint64(factor)
    return mixed.astype(np.float64)
