"""What removing each node alone would do."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from spectralgap.graph.connectivity import cut_vertices
from spectralgap.graph.sparse import Graph
from spectralgap.problem import Problem
from spectralgap.removal.estimate import estimated_change
from spectralgap.spectrum.localization import Localization
from spectralgap.support.arrays import Floats, Ints
from spectralgap.support.progress import Progress
from spectralgap.support.simd import BLOCK_WIDTH

if TYPE_CHECKING:
    from pandas import DataFrame

RATIO, WALK = "synchronizability_change", "walk_gap_change"
"""The columns that are added on request. Both are relative changes."""
ALL_NODES_SIZE = 5000
_TAPER = 5  # so that 200 nodes are left at about 10,000
_NO_CHANGE = 1e-11  # relative; below this a difference is rounding


def score_nodes(problem: Problem, eigenratio: bool, progress: Progress) -> DataFrame:
    """The table of `node_scores`."""
    import pandas as pd

    network, graph, solver = problem.network, problem.graph, problem.solver()
    pair, is_cut = solver.fiedler(graph, BLOCK_WIDTH), cut_vertices(graph.indptr, graph.indices)
    estimate, change = estimated_change(graph, pair), np.where(is_cut, -pair.value, np.nan)
    wanted = worth_solving(graph, estimate, np.flatnonzero(~is_cut))
    tops = np.where(is_cut, 1.0, np.nan)  # λ_N without each node, over λ_N with it
    if eigenratio:
        top = solver.largest(graph)
        by_ratio = estimate / pair.value - estimated_change(graph, top) / top.value
        more = worth_solving(graph, by_ratio, np.flatnonzero(~is_cut))
        wanted = np.concatenate([wanted, more[~np.isin(more, wanted)]])
    progress.planned = len(wanted)
    with progress.breakable():
        for node in wanted.tolist():
            if pair.modes is not None and pair.modes.shape[1] == BLOCK_WIDTH:
                solver.suggest(graph, pair.modes)
            change[node] = solver.gap(rest := graph.without(node)) - pair.value
            if eigenratio:
                tops[node] = solver.largest(rest).value / top.value
            if progress.step():
                break
    change[np.abs(change) < _NO_CHANGE * pair.value] = 0.0

    notes = []
    if pair.repeated:
        notes.append(
            "λ₂ is a repeated eigenvalue, so the Fiedler vector is one of many and the estimate "
            "means little; go by the true change"
        )
    if graph.size > ALL_NODES_SIZE and len(wanted) < np.count_nonzero(~is_cut):
        notes.append(
            f"above {ALL_NODES_SIZE:,} nodes the true change is solved only for the "
            f"{len(wanted):,} nodes with the highest and lowest estimates, "
            "and known for cut vertices"
        )
    degree = graph.strengths if graph.weighted else graph.degrees
    table = pd.DataFrame(
        {
            "degree": degree,
            "fiedler": pair.vector,
            "estimate": estimate,
            "change": change,
            "cut_vertex": is_cut,
        },
        pd.Index(list(network.names), name="node", tupleize_cols=False),
    )
    attrs = {"lambda2": pair.value, "repeated": pair.repeated, "notes": notes}
    attrs |= Localization.of(network, pair)._asdict()
    if eigenratio:
        relative = (1 + change / pair.value) / tops - 1
        table[RATIO] = np.where(np.abs(relative) < _NO_CHANGE, 0.0, relative)
        attrs["synchronizability"] = pair.value / top.value
    if problem.protected.any():
        table["protected"] = problem.protected
    table = table.iloc[np.lexsort((-estimate, np.isnan(change), -np.nan_to_num(change)))]
    table.attrs = attrs
    return table


def worth_solving(graph: Graph, estimate: Floats, nodes: Ints) -> Ints:
    """All of these nodes; or in a large network, those with the highest and lowest estimates."""
    nodes = nodes[np.argsort(-estimate[nodes], kind="stable")]
    if graph.size <= ALL_NODES_SIZE:
        return nodes if graph.size > 2 else nodes[:0]  # one node has no λ₂
    # The number falls off smoothly, and so does the time.
    tapered = int(ALL_NODES_SIZE * (ALL_NODES_SIZE / graph.size) ** _TAPER)
    each = max(tapered // 2, min(100, max(2, 1_000_000 // graph.size)))
    if 2 * each >= len(nodes):
        return nodes
    return np.concatenate([nodes[:each], nodes[-each:]])
