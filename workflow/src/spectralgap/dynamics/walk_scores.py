"""What removing each node alone would do to the walk gap."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING

import numpy as np

from spectralgap.dynamics.walk_gap import estimated_walk_changes, walk_gap
from spectralgap.graph.sparse import Graph
from spectralgap.problem import Problem
from spectralgap.removal.scores import ALL_NODES_SIZE, WALK, worth_solving
from spectralgap.support.progress import Progress

if TYPE_CHECKING:
    from pandas import DataFrame

_ROUNDING = 1e-10  # relative


def add_walk_scores(table: DataFrame, problem: Problem, progress: Progress) -> None:
    """Give the table of `score_nodes` the relative change of the walk gap."""
    graph, rng = problem.graph, problem.stream("walk gap")
    nodes = np.array(problem.network.places(table.index, "node"))
    is_cut = np.zeros(graph.size, np.bool_)
    is_cut[nodes] = table.cut_vertex
    estimate = np.zeros(graph.size)
    if graph.size > ALL_NODES_SIZE:
        estimate = estimated_walk_changes(graph, rng)
    wanted = worth_solving(graph, estimate, np.flatnonzero(~is_cut))

    intact, change = _exact(graph, rng), np.where(is_cut, -1.0, np.nan)
    progress.planned = progress.done + len(wanted)
    with progress.breakable():
        for node in () if progress.stopped else wanted.tolist():
            change[node] = _exact(graph.without(node), rng) / intact - 1
            if progress.step():
                break
    table[WALK] = np.where(np.abs(change) < _ROUNDING, 0.0, change)[nodes]
    table.attrs["walk_gap"] = intact
    if graph.size > 2 and (unsolved := int(np.isnan(change).sum())):
        table.attrs["notes"].append(
            f"the change of the walk gap is not solved for {unsolved:,} nodes"
        )


def _exact(graph: Graph, rng: np.random.Generator) -> float:
    """NaN, and never a rough value, if the iteration fails."""
    value, error = walk_gap(graph, rng)
    return math.nan if error else value
