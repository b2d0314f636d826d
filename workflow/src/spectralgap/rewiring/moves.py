"""The paper's rewiring: make the best move again and again, until none raises λ₂.

The sieve leaves a few moves that include the best. They are solved in the order of their bound
λ₂ + uᵀΔLu, which follows from Rayleigh's principle.
"""

from collections.abc import Sequence

import numpy as np

from spectralgap.errors import InputError, whole_number
from spectralgap.graph.sparse import Graph
from spectralgap.problem import Problem
from spectralgap.rewiring import LARGEST_SIZE, MOST_SWAPPED_LINKS
from spectralgap.rewiring.sieve import EndSwaps, LinkMoves, Sieve
from spectralgap.spectrum import gap_of
from spectralgap.support.arrays import Floats, Ints
from spectralgap.support.plain_data import Columns
from spectralgap.support.progress import Progress
from spectralgap.support.ties import TIE, Ranking, choose

Move = tuple[Ints, Ints]
"""The links that are deleted, and those that are added."""


def rewired(
    problem: Problem, steps: int | None, keep_degrees: bool, progress: Progress
) -> tuple[list[Move], list[float], Graph]:
    """The moves, λ₂ at the start and after each, and the final graph."""
    graph = problem.graph
    if graph.size > LARGEST_SIZE:
        raise InputError(
            f"rewiring takes at most {LARGEST_SIZE:,} nodes, and the network has {graph.size:,}"
        )
    if keep_degrees and graph.edge_count > MOST_SWAPPED_LINKS:
        raise InputError(
            f"rewiring that keeps degrees takes at most {MOST_SWAPPED_LINKS:,} links, "
            f"and the network has {graph.edge_count:,}"
        )
    progress.planned = None if steps is None else whole_number("steps", steps)
    ties, kind = problem.stream("ties"), EndSwaps if keep_degrees else LinkMoves
    moves: list[Move] = []
    gaps = [gap_of(graph)]
    with progress.breakable():
        while len(moves) != steps and (move := _best_move(kind(graph), ties)) is not None:
            if (gap := gap_of(after := applied(graph, *move))) <= gaps[-1] * (1 + TIE):
                break
            graph, moves, gaps = after, [*moves, move], [*gaps, gap]
            if progress.step():
                break
    return moves, gaps, graph


def move_columns(changes: list, gaps: Sequence[float] | Floats, keep_degrees: bool) -> Columns:
    """A row for each step, from each move's deleted and added links."""
    ends = {
        f"{prefix}{fate}_{side}": [None, *(move[i][link][j] for move in changes)]
        for link, prefix in enumerate(("", "second_") if keep_degrees else ("",))
        for i, fate in enumerate(("deleted", "added"))
        for j, side in enumerate(("source", "target"))
    }
    return {"step": list(range(len(gaps))), **ends, "lambda2": list(gaps)}


def applied(graph: Graph, deleted: Ints, added: Ints) -> Graph:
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
        lambda index, _: gap_of(applied(sieve.graph, *sieve.links_of(moves[index]))),
    )
    best = choose(ranking, np.ones(len(moves), np.bool_), _tie_breakers(moves, int(salt)))
    return sieve.links_of(moves[best])


def _tie_breakers(moves: Ints, salt: int) -> Floats:
    """Random numbers tied to the moves themselves, whichever others pass the sieve (SplitMix64)."""
    mixed = (moves @ LARGEST_SIZE ** np.arange(4)).astype(np.uint64) + np.uint64(salt)
    for shift, factor in ((30, 0xBF58476D1CE4E5B9), (27, 0x94D049BB133111EB), (31, 1)):
        mixed = (mixed ^ (mixed >> np.uint64(shift))) * np.uint64(factor)
    return mixed.astype(np.float64)
