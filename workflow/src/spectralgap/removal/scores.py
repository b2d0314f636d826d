"""What removing each node alone would do."""

import warnings
from collections.abc import Callable
from typing import Any

import numpy as np

from spectralgap.graph.connectivity import cut_vertices
from spectralgap.graph.conversion import as_network
from spectralgap.graph.sparse import Graph
from spectralgap.removal.estimate import estimated_change
from spectralgap.spectrum import Solver
from spectralgap.support.arrays import Floats, Ints
from spectralgap.support.simd import BLOCK_WIDTH

ALL_NODES_SIZE = 5000
_TAPER = 5  # so that 200 nodes are left at about 10,000
_NO_CHANGE = 1e-11  # relative; below this a difference is rounding


def node_scores(
    G: Any,
    weight: str | None = None,
    *,
    eigenratio: bool = False,
    seed: int = 0,
    on_step: Callable[[int, int], object] | None = None,
) -> Any:
    """A pandas table by node, with the best to remove first and the worst last.

    Its columns are `degree` (the strength, with weights), `fiedler` (the entry of the unit Fiedler
    vector), `estimate` (Eq. 3), `change` (the true change of λ₂ if this node alone goes) and
    `cut_vertex` (its change is then −λ₂). `attrs` has `lambda2`, `repeated` and `notes`.

    `eigenratio=True` adds `synchronizability_change`, the true relative change of λ₂/λ_N (−1 for a
    cut vertex), and `attrs["synchronizability"]`, its value now. The order of the rows stays.

    Above 5,000 nodes, `change` is solved only for the highest and the lowest estimates, and is NaN
    elsewhere. That, and a repeated λ₂, also give a warning. The arguments are as for
    `remove_nodes`.

    Examples
    --------
    >>> import networkx as nx
    >>> scores = node_scores(nx.lollipop_graph(5, 2))
    >>> int(scores.index[0]), round(float(scores.change.iloc[0]), 3)
    (6, 0.534)
    """
    import pandas as pd

    network = as_network(G, weight)
    network.require_connected()
    graph, solver = network.graph, Solver(network.graph, seed)
    pair, is_cut = solver.fiedler(graph, BLOCK_WIDTH), cut_vertices(graph.indptr, graph.indices)
    estimate, change = estimated_change(graph, pair), np.where(is_cut, -pair.value, np.nan)
    wanted = _candidates(graph, estimate, np.flatnonzero(~is_cut))
    tops = np.where(is_cut, 1.0, np.nan)  # λ_N without each node, over λ_N with it
    if eigenratio:
        top = solver.largest(graph)
        by_ratio = estimate / pair.value - estimated_change(graph, top) / top.value
        more = _candidates(graph, by_ratio, np.flatnonzero(~is_cut))
        wanted = np.concatenate([wanted, more[~np.isin(more, wanted)]])
    for done, node in enumerate(wanted.tolist(), 1):
        if pair.modes is not None and pair.modes.shape[1] == BLOCK_WIDTH:
            solver.suggest(graph, pair.modes)
        change[node] = solver.gap(rest := graph.without(node)) - pair.value
        if eigenratio:
            tops[node] = solver.largest(rest).value / top.value
        if on_step is not None and on_step(done, len(wanted)) is True:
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
    for note in notes:
        warnings.warn(note, stacklevel=2)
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
    if eigenratio:
        relative = (1 + change / pair.value) / tops - 1
        table["synchronizability_change"] = np.where(np.abs(relative) < _NO_CHANGE, 0.0, relative)
        attrs["synchronizability"] = pair.value / top.value
    table = table.iloc[np.lexsort((-estimate, np.isnan(change), -np.nan_to_num(change)))]
    table.attrs = attrs
    return table


def _candidates(graph: Graph, estimate: Floats, nodes: Ints) -> Ints:
    nodes = nodes[np.argsort(-estimate[nodes], kind="stable")]
    if graph.size <= ALL_NODES_SIZE:
        return nodes if graph.size > 2 else nodes[:0]  # one node has no λ₂
    # The number falls off smoothly, and so does the time.
    tapered = int(ALL_NODES_SIZE * (ALL_NODES_SIZE / graph.size) ** _TAPER)
    each = max(tapered // 2, min(100, max(2, 1_000_000 // graph.size)))
    if 2 * each >= len(nodes):
        return nodes
    return np.concatenate([nodes[:each], nodes[-each:]])
