"""`rewire` and its result."""

from __future__ import annotations

import math
from collections.abc import Hashable
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np

from spectralgap.api.result import Result
from spectralgap.errors import InputError
from spectralgap.graph.node_data import link_labels
from spectralgap.graph.sparse import Graph
from spectralgap.problem import Problem
from spectralgap.rewiring.moves import move_columns, rewired
from spectralgap.support.arrays import Floats
from spectralgap.support.plain_data import Columns
from spectralgap.support.plain_text import counted
from spectralgap.support.progress import OnStep, Progress

if TYPE_CHECKING:
    import networkx as nx
    from matplotlib.axes import Axes

    from spectralgap.plots.scene import Timeline

Links = tuple[tuple[Hashable, Hashable], ...]

_MOVES_SHOWN = 5


@dataclass(frozen=True, eq=False, repr=False)
class Rewiring(Result):
    """The result of `rewire`.

    It has the methods `to_frame`, `plot`, `draw`, `to_html` and `effects`.

    Attributes
    ----------
    moves : list
        The (deleted, added) links, in order. With `keep_degrees`, each of the two is two links.
    changes : list
        For each move of either kind, all the links that it deletes and all that it adds.
    lambda2 : numpy.ndarray
        λ₂ of the intact network, and after each move.
    graph : networkx.Graph
        The rewired network.
    keep_degrees : bool

    Examples
    --------
    >>> import networkx as nx
    >>> rewire(nx.path_graph(4)).to_frame().lambda2.round(3).tolist()
    [0.586, 1.0]
    """

    changes: list[tuple[Links, Links]]
    lambda2: Floats
    keep_degrees: bool
    _after: Graph

    @classmethod
    def of(
        cls, problem: Problem, steps: int | None, keep_degrees: bool, progress: Progress
    ) -> Rewiring:
        if problem.effort and keep_degrees:
            raise InputError("an effort applies only to moves that need not keep the degrees")
        moves, gaps, after = rewired(problem, steps, keep_degrees, progress)
        if problem.effort and len(moves) != steps and not progress.stopped:
            from spectralgap.links.search.further_moves import further_moves

            left = math.inf if steps is None else steps - len(moves)
            more, later, after = further_moves(problem, after, left, progress)
            moves, gaps = moves + more, gaps + later
        named = problem.network.named_links
        changes = [(tuple(named(deleted)), tuple(named(added))) for deleted, added in moves]
        return cls(problem, changes, np.array(gaps), keep_degrees, after)

    @property
    def moves(self) -> list[tuple[Any, Any]]:
        return (
            self.changes if self.keep_degrees else [(old, new) for (old,), (new,) in self.changes]
        )

    @property
    def after(self) -> Graph:
        return self._after

    @cached_property
    def graph(self) -> nx.Graph:
        graph = self.network.to_networkx()
        for deleted, added in self.changes:
            graph.remove_edges_from(deleted)
            graph.add_edges_from(added)
        return graph

    def columns(self) -> Columns:
        return move_columns(self.changes, self.lambda2.tolist(), self.keep_degrees)

    def summary(self) -> list[str]:
        how = f"after {counted(len(self.changes), 'move')}"
        return self._opening(self.lambda2[0], self.lambda2[-1], how) + [
            f"Move {number:<7}delete {self._listed(deleted)}, add {self._listed(added)}"
            for number, (deleted, added) in enumerate(self.changes[:_MOVES_SHOWN], 1)
        ]

    def _listed(self, links: Links) -> str:
        return " and ".join(link_labels(self.network, links))

    def _timeline(self) -> Timeline:
        from spectralgap.plots.scene import Change

        def ends(links: Links) -> list[list[int]]:
            return [self.network.places(link, "node") for link in links]

        return self.lambda2.tolist(), [Change(None, *map(ends, move)) for move in self.changes]

    def _plot(self, ax: Axes) -> None:
        from spectralgap.plots.single import gap_by_step

        gap_by_step(
            ax, "rewiring", self.lambda2.tolist(), "Moves" if self.keep_degrees else "Links rewired"
        )


def rewire(
    G: Any,
    steps: int | None = None,
    seed: int = 0,
    *,
    keep_degrees: bool = False,
    effort: float = 0,
    on_step: OnStep | None = None,
) -> Rewiring:
    """Move one link at a time, always the best, until no move raises λ₂.

    Parameters
    ----------
    G : graph, matrix or table of links
        As for `spectral_gap`. It must be connected, and its weights are ignored.
    steps : int, optional
        The most moves to make.
    seed : int
        Decides ties.
    keep_degrees : bool
        A move then swaps the ends of two links, so that every node keeps its degree.
    effort : float
        Above 0, go on past the local optimum with the search of `add_links`; 1 takes seconds. λ₂
        may then fall on the way. It does not go with `keep_degrees`.
    on_step : callable, optional
        As for `remove_nodes`.

    Returns
    -------
    Rewiring

    Raises
    ------
    InputError
        For a disconnected network; above 2,000 nodes; or with `keep_degrees` above 10,000 links.

    Notes
    -----
    A move deletes any one link and adds any absent one. With no effort, the run ends at a
    local optimum.

    References
    ----------
    T. Watanabe and N. Masuda, Phys. Rev. E 82, 046102 (2010), Section III C.

    Examples
    --------
    >>> import networkx as nx
    >>> sorted(degree for _, degree in rewire(nx.path_graph(4)).graph.degree)
    [1, 1, 1, 3]
    """
    return Rewiring.of(
        Problem.of(G, False, effort=effort, seed=seed), steps, keep_degrees, Progress(on_step)
    )
