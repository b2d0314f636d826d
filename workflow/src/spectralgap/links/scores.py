"""What the loss of each link alone would do, and that of its strongest circuit.

A loss changes L by −w bbᵀ, for the link's incidence vector b. One dense spectrum then gives every
λ₂, as the root of a secular equation (Golub, 1973). On a large network each loss is solved apart.
"""

from __future__ import annotations

import math
from dataclasses import replace
from typing import TYPE_CHECKING

import numpy as np

from spectralgap.graph.sparse import Graph
from spectralgap.links.circuits import Circuits
from spectralgap.links.link_sets import LinkSet
from spectralgap.problem import Problem
from spectralgap.spectrum.methods.dense import rounding_error
from spectralgap.support.arrays import Floats, Ints, Mask
from spectralgap.support.progress import Progress

if TYPE_CHECKING:
    from pandas import DataFrame

_LARGEST_DENSE = 6_000  # nodes: a dense spectrum then takes about a gigabyte
_MOST_WORK = 3e11  # about five minutes
_ENTRIES = 200_000  # links times modes at a time, which fit the cache
_ROUNDING = 1e-10  # of a gap from the dense spectrum
_NO_CHANGE = 1e-11
_NEWTON_STEPS = 100


def score_links(problem: Problem, progress: Progress, dense: bool | None = None) -> DataFrame:
    """The table of `link_scores`. By default, a `dense` spectrum is used where that is quicker."""
    import pandas as pd

    graph, solver = problem.graph, problem.solver(progress)
    links, pair = LinkSet.of_graph(graph), solver.fiedler(graph)
    is_bridge = bridges(graph)
    circuits = Circuits.of(problem.network, links)
    several = circuits.counts > 1
    # Without weights a link counts once, however many circuits it has, so the loss of one is free.
    shares = circuits.strongest if problem.network.weight is not None else np.zeros(links.size)
    strongest = replace(links, weights=links.weights * shares)
    losses = links.at(~is_bridge).plus(strongest.at(several))
    estimates = -losses.weights * losses.stretches(pair.vector) ** 2

    solved = np.full(losses.size, np.nan)
    progress.planned = losses.size
    with progress.breakable(_MOST_WORK):
        urgent_first = np.argsort(estimates, kind="stable")
        if dense is None:
            dense = _dense_is_quicker(graph, losses.size)
        if dense and rounding_error(graph) < 100 * _ROUNDING * pair.value:
            _by_secular_equation(graph, losses, urgent_first, solved, progress)
        for loss in urgent_first[np.isnan(solved[urgent_first])].tolist():
            if progress.stopped:
                break
            solved[loss] = solver.gap(_less(graph, links, losses.at([loss])))
            progress.step()
    solved[solved > pair.value * (1 - _NO_CHANGE)] = pair.value

    gaps = np.zeros(links.size)
    gaps[~is_bridge] = solved[: np.count_nonzero(~is_bridge)]
    one_circuit = gaps.copy()
    one_circuit[several] = solved[np.count_nonzero(~is_bridge) :]
    names = pd.Index(list(problem.network.names), tupleize_cols=False)
    estimate = -links.weights * links.stretches(pair.vector) ** 2
    table = pd.DataFrame(
        {
            "weight": links.weights,
            "estimate": estimate,
            "lambda2": gaps,
            "change": gaps - pair.value,
            "bridge": is_bridge,
            "circuits": circuits.counts,
            "lambda2_one_circuit": one_circuit,
        },
        pd.MultiIndex.from_arrays(
            [names[ends] for ends in links.ends.T], names=["source", "target"]
        ),
    ).iloc[np.lexsort((estimate, gaps))]
    table.attrs = {"lambda2": pair.value, "repeated": pair.repeated, "notes": []}
    if unsolved := int(np.isnan(gaps + one_circuit).sum()):
        table.attrs["notes"].append(
            f"λ₂ is not solved for the {unsolved:,} links with the least estimates"
        )
    return table


def bridges(graph: Graph) -> Mask:
    """Which links, in the graph's order, cut it if they are lost."""
    import igraph

    is_bridge = np.zeros(graph.edge_count, np.bool_)
    is_bridge[igraph.Graph(graph.size, graph.edges()[0]).bridges()] = True
    return is_bridge


def _less(graph: Graph, links: LinkSet, loss: LinkSet) -> Graph:
    place = int(links.ids.searchsorted(loss.ids[0]))
    if loss.weights[0] == links.weights[place]:
        return graph.without_link(*loss.ends[0])
    weights = links.weights.copy()
    weights[place] -= loss.weights[0]
    return Graph.from_edges(graph.size, links.ends, weights)


def _dense_is_quicker(graph: Graph, count: int) -> bool:
    """Both costs are in nanoseconds, as measured on grids and random networks of 3,000 nodes."""
    dense = graph.size**3 / 4 + 60 * graph.size * count
    sparse = count * (1e6 + 700 * (graph.size + graph.edge_count))
    return graph.size <= _LARGEST_DENSE and dense < sparse


def _by_secular_equation(
    graph: Graph, losses: LinkSet, order: Ints, gaps: Floats, progress: Progress
) -> None:
    """Fill in the `gaps`, in this order, but for those so small that rounding would show.

    After the loss of the weight w, λ₂ is the least x with w Σₖ (uₖᵢ − uₖⱼ)²/(λₖ − x) = 1, or stays.
    """
    values, vectors = np.linalg.eigh(graph.dense_laplacian())
    lowest = vectors[:, 1] - vectors[:, 1].mean()
    quotient = LinkSet.of_graph(graph).energies(lowest[:, None]).sum() / (lowest @ lowest)
    gap = min(quotient, values[2:].min(initial=math.inf))
    above, vectors = np.append(0, values[2:] - gap), np.ascontiguousarray(vectors[:, 1:])
    least = rounding_error(graph) / graph.size**0.5 / _ROUNDING
    for some in np.array_split(order, 1 + len(order) * graph.size // _ENTRIES):
        squares = losses.at(some).stretches(vectors) ** 2 * losses.weights[some, None]
        found = gap - _falls(squares, above, gap)
        gaps[some] = np.where(found > least, found, np.nan)
        if progress.step(int((found > least).sum())):
            return


def _falls(squares: Floats, above: Floats, gap: float) -> Floats:
    """Newton's method on the reciprocal of the sum, which is concave. NaN where it fails."""
    falls = np.maximum(squares[:, 0], 1e-16 * gap)
    for _ in range(_NEWTON_STEPS):
        distances = above + falls[:, None]
        terms = squares / distances
        total = terms.sum(axis=1)
        steps = np.maximum(total * (total - 1) / ((terms / distances).sum(axis=1) + 1e-300), 0)
        falls += steps
        if (steps < 1e-14 * gap).all():
            break
    return np.where(steps < 1e-14 * gap, falls, np.nan)
