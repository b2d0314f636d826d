"""What the loss of each link alone would do."""

from typing import Any

import numpy as np

from spectralgap.graph.candidates import LinkSet
from spectralgap.graph.sparse import Graph
from spectralgap.problem import Problem
from spectralgap.spectrum.methods.dense import rounding_error
from spectralgap.support.arrays import Floats
from spectralgap.support.progress import Progress

_DENSE_SIZE = 3000
_MOST_WORK = 3e11  # about five minutes
_ENTRIES = 200_000  # links times modes at a time, which fit the cache
_ROUNDING = 1e-10  # of a gap from the dense spectrum
_NO_CHANGE = 1e-11


def score_links(problem: Problem, progress: Progress) -> Any:
    """The table of `link_scores`."""
    import igraph
    import pandas as pd

    graph, solver = problem.graph, problem.solver(progress)
    links, pair = LinkSet.of(*graph.edges()), solver.fiedler(graph)
    is_bridge = np.zeros(links.size, np.bool_)
    is_bridge[igraph.Graph(graph.size, links.ends.tolist()).bridges()] = True
    estimate = -links.weights * links.stretches(pair.vector) ** 2
    gaps = np.where(is_bridge, 0.0, np.nan)
    if graph.size <= _DENSE_SIZE and rounding_error(graph) < 100 * _ROUNDING * pair.value:
        gaps[~is_bridge] = _by_secular_equation(graph, links.at(~is_bridge))
    waiting = np.flatnonzero(np.isnan(gaps))
    progress.planned = len(waiting)
    with progress.breakable(_MOST_WORK):
        for link in waiting[np.argsort(estimate[waiting], kind="stable")].tolist():
            gaps[link] = solver.gap(graph.without_link(*links.ends[link]))
            if progress.step():
                break
    gaps[gaps > pair.value * (1 - _NO_CHANGE)] = pair.value
    unsolved = int(np.isnan(gaps).sum())
    notes = [f"λ₂ is not solved for the {unsolved:,} links with the least estimates"] * bool(
        unsolved
    )
    index = pd.MultiIndex.from_arrays(
        [pd.Index(list(problem.network.names), tupleize_cols=False)[ends] for ends in links.ends.T],
        names=["source", "target"],
    )
    columns = {"weight": links.weights, "estimate": estimate, "lambda2": gaps}
    table = pd.DataFrame(columns | {"change": gaps - pair.value, "bridge": is_bridge}, index)
    table = table.iloc[np.lexsort((estimate, gaps))]
    table.attrs = {"lambda2": pair.value, "repeated": pair.repeated, "notes": notes}
    return table


def _by_secular_equation(graph: Graph, links: LinkSet) -> Floats:
    """Without a link, λ₂ is the least x with w Σₖ (uₖᵢ − uₖⱼ)²/(λₖ − x) = 1, or else stays.

    It is NaN where so little is left that rounding would show.
    """
    values, vectors = np.linalg.eigh(graph.dense_laplacian())
    lowest = vectors[:, 1] - vectors[:, 1].mean()
    own = LinkSet.of(*graph.edges())
    values[1] = min(
        own.weights @ own.stretches(lowest) ** 2 / (lowest @ lowest), values[2:].min(initial=np.inf)
    )
    (gap, *_), above, vectors = (
        values[1:],
        values[1:] - values[1],
        np.ascontiguousarray(vectors[:, 1:]),
    )
    falls = np.empty(links.size)
    for some in np.array_split(np.arange(links.size), 1 + links.size * graph.size // _ENTRIES):
        squares = links.at(some).stretches(vectors) ** 2 * links.weights[some, None]
        fall = np.maximum(squares[:, 0], 1e-16 * gap)
        for _ in range(100):  # Newton's method on the reciprocal, which is concave, from below
            terms = squares / (distances := above + fall[:, None])
            total = terms.sum(axis=1)
            step = np.maximum(total * (total - 1) / ((terms / distances).sum(axis=1) + 1e-300), 0)
            fall += step
            if (step < 1e-14 * gap).all():
                break
        falls[some] = np.where(step < 1e-14 * gap, fall, np.nan)
    gaps = gap - falls
    return np.where(rounding_error(graph) / graph.size**0.5 < _ROUNDING * gaps, gaps, np.nan)
