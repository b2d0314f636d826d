"""The first links, which join the parts of a disconnected start.

λ₂ is 0 until they do, and so cannot guide. The cheapest such links are a minimum spanning tree on
the parts. Trees of shortest paths from a central root are better starts, as they are shallow.
"""

from collections.abc import Iterator

import numpy as np
from scipy.sparse.csgraph import dijkstra

from spectralgap.errors import InputError
from spectralgap.links.candidates.allowance import Allowance, positive
from spectralgap.links.candidates.offered import Candidates
from spectralgap.links.link_sets import NO_LINKS, LinkSet
from spectralgap.support.arrays import Ints
from spectralgap.support.plain_text import counted

_FEWEST_ROOTS = 8
_ROOTS_TIMES_NODES = 50_000  # a small network tries every node as the root
_THRIFTS = 0, 1, 4, 16  # how much a link's cost counts beside its distance from the root


def cheapest_tree(candidates: Candidates, allowance: Allowance) -> LinkSet:
    """The cheapest links that connect the network. The allowance must buy them."""
    parts, labels = candidates.fixed.components()
    if parts == 1:
        return NO_LINKS
    links = candidates.listed if candidates.listed is not None else _between(candidates, labels)
    tree = links.at(links.spanning(labels, links.costs))
    if tree.size < parts - 1:
        raise InputError(
            "no choice connects the network: with all candidates it has "
            f"{parts - tree.size:,} parts"
        )
    without = f"without the chosen links it has {parts:,} parts"
    if allowance.count < tree.size:
        raise InputError(
            f"{counted(allowance.count, 'link')} cannot connect the network: {without}, "
            f"which takes {counted(tree.size, 'link')}"
        )
    if not allowance.buys(tree):
        raise InputError(
            f"a budget of {allowance.budget:g} cannot connect the network: {without}, and joining "
            f"them costs {tree.cost:g}"
        )
    return tree


def _between(candidates: Candidates, labels: Ints) -> LinkSet:
    """Unlisted candidates that hold a cheapest tree on the parts."""
    terms, fixed = candidates.terms, candidates.fixed
    if terms.hops is not None:
        return NO_LINKS
    if terms.places is not None:
        return _shortest_between(candidates, labels)
    # For each kind of node, a star from its hub in the largest part to its hubs in the others.
    kinds = np.zeros(fixed.size, np.int64) if terms.kinds is None else terms.kinds
    order = np.lexsort((-fixed.strengths, labels, -np.bincount(labels)[labels], kinds))
    is_first = (np.diff(kinds[order], prepend=-2) != 0) | (np.diff(labels[order], prepend=-1) != 0)
    hubs = order[is_first]
    centres = hubs[kinds[hubs].searchsorted(kinds[hubs])]
    return candidates.allowed(np.column_stack([hubs, centres]))


def _shortest_between(candidates: Candidates, labels: Ints) -> LinkSet:
    """Borůvka's method: each part takes its shortest link to another, until none has one."""
    tree = NO_LINKS
    while labels.max() > 0:
        links = candidates.allowed(candidates.neighbourhoods.nearest_foreign(labels))
        if not links.size:
            break
        links = links.at(np.argsort(candidates.terms.lengths(links.ends), kind="stable"))
        shortest = links.at(np.unique(labels[links.ends].ravel(), return_index=True)[1] // 2)
        tree = tree.plus(shortest.distinct())
        labels = candidates.graph_with(tree).components()[1]
    return tree


def joining_links(
    candidates: Candidates, allowance: Allowance, rng: np.random.Generator
) -> Iterator[LinkSet]:
    """Affordable trees on the parts, each of shortest paths from a root, central ones first."""
    cheapest, listed = cheapest_tree(candidates, allowance), candidates.listed
    if listed is None or not cheapest.size:
        yield cheapest
        return
    size, labels = candidates.fixed.size, candidates.fixed.components()[1]
    lengths = candidates.graph_with(listed).adjacency()
    lengths.data = 1 / lengths.data
    roots = rng.permutation(size)[: max(_FEWEST_ROOTS, _ROOTS_TIMES_NODES // size)]
    costs = listed.costs / positive(listed.costs).mean()
    for distances in sorted(dijkstra(lengths, indices=roots), key=np.sum):
        ranks = distances[listed.ends].min(axis=1) + 1 / listed.weights
        trees = (
            listed.at(
                listed.spanning(labels, ranks + thrift * costs * np.median(1 / listed.weights))
            )
            for thrift in _THRIFTS
        )
        yield next(filter(allowance.buys, trees), cheapest)
