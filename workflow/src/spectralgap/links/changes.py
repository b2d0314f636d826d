"""A change of nodes and links: one that a user names, or a random one of the same size."""

from collections.abc import Iterable
from dataclasses import replace
from typing import Any

import numpy as np

from spectralgap.dynamics.chance import Chance, random_rest
from spectralgap.errors import InputError
from spectralgap.graph.sparse import Graph
from spectralgap.links.candidates.named import named_among_its_own
from spectralgap.links.candidates.offered import Candidates
from spectralgap.links.candidates.offers import LinkOptions, named_additions
from spectralgap.links.link_sets import LinkSet
from spectralgap.links.problem import LinkProblem
from spectralgap.problem import Problem
from spectralgap.support.arguments import removal_count
from spectralgap.support.arrays import Floats, Ints


def changed_graph(problem: Problem, removed: Any, added: Any = (), parallel: bool = False) -> Graph:
    """The problem's graph less these nodes or links, and with those links."""
    network, graph = problem.network, problem.graph
    if isinstance(removed, Iterable) and not (
        isinstance(removed, str) or hasattr(removed, "items")
    ):
        removed = list(removed)
    pairs = isinstance(removed, list) and all(
        isinstance(item, tuple | list) and len(item) == 2 and not network.has(item)
        for item in removed
    )
    dropped = named_among_its_own(network, removed if pairs else (), "link to remove")
    new = named_additions(network, added, LinkOptions(parallel=parallel))
    if dropped.any() or new.size:
        graph = LinkSet.of_graph(graph).at(~dropped).plus(new).graph(graph.size)
    gone = network.mask(() if pairs else removed, "node to remove")
    if both := network.named(gone & problem.protected):
        raise InputError(f"the node {both[0]!r} is both removed and protected")
    removal_count(graph.size, 0, int(gone.sum()))
    if not new.size:
        network.require_connected()
    return graph.subgraph(~gone)


def by_chance(problem: Problem, after: Graph, rng: np.random.Generator) -> Graph | None:
    """The problem's graph after a random change as large as the one that leads to `after`."""
    graph: Graph | None = problem.graph
    if gone := problem.graph.size - after.size:
        graph = random_rest(problem.graph, gone, problem.protected, rng)
    dropped, added = problem.graph.changed_links(after)
    if graph is None or not len(dropped) + len(added):
        return graph
    own, candidates = LinkSet.of_graph(graph), _candidates_of(problem)
    if len(dropped):
        free = np.ones(own.size) if candidates is None else ~own.among(candidates.fixed_links)
        ranks = free + rng.random(own.size)
        ranks[own.spanning(np.arange(graph.size), ranks)] = 0  # a tree stays, with the fixed links
        own = own.at(np.argsort(ranks)[: max(own.size - len(dropped), graph.size - 1)])
    if len(added):
        pool = _random_candidates(candidates or Candidates(graph.as_root(), None), len(added), rng)
        if candidates is None:
            weights = _added_weights(problem.graph, after, added)
            own = own.plus(LinkSet.of(pool.ends[: len(added)], weights[: pool.size]))
        elif isinstance(problem, LinkProblem) and problem.allowance.by_cost:
            own = own.plus(problem.allowance.first_of(pool))
        else:
            own = own.plus(pool.at(slice(len(added))))
    return replace(own.graph(graph.size), ids=graph.ids)


def drawn_from(problem: Problem, after: Graph) -> str:
    """What `by_chance` does, in words."""
    parts, candidates = [], _candidates_of(problem)
    dropped, added = problem.graph.changed_links(after)
    if after.size < problem.graph.size:
        which = "unprotected nodes" if problem.protected.any() else "nodes"
        parts.append(f"removes as many {which}, none of which cuts the network")
    if len(dropped):
        which = (
            "links that are not fixed" if candidates and candidates.fixed.edge_count else "links"
        )
        parts.append(f"drops as many {which}, at any cost, and keeps the network connected")
    if len(added) and candidates is None:
        parts.append("adds as many links of the same weights, between any nodes that have none")
    elif len(added) and isinstance(problem, LinkProblem):
        candidates = problem.candidates
        among = (
            f"the {candidates.count:,} candidates" if candidates.is_counted else "the allowed pairs"
        )
        parts.append(
            f"spends the budget on {among}"
            if problem.allowance.by_cost
            else f"adds as many of {among}"
        )
    return " and ".join(parts)


def _candidates_of(problem: Problem) -> Candidates | None:
    return problem.candidates if isinstance(problem, LinkProblem) else None


def _added_weights(before: Graph, after: Graph, added: Ints) -> Floats:
    """What each of these links has gained."""
    ends, weights = after.edges()
    return Graph.from_edges(before.size, after.ids[ends], weights).weights_of(
        added
    ) - before.weights_of(added)


def _random_candidates(candidates: Candidates, count: int, rng: np.random.Generator) -> LinkSet:
    """All that are listed, or else many more than `count`; in a random order."""
    if (pool := candidates.listed) is None:
        size = candidates.fixed.size
        pool = candidates.sampled(
            rng.integers(size, size=20 * count + 1000), rng.random((size, 4)), rng
        )
    return pool.at(rng.permutation(pool.size))


CHANCE = Chance(by_chance, drawn_from)
