"""A link that was listed several times stands for several circuits, which can fail one by one."""

import json
from collections.abc import Hashable, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from spectralgap.graph import CIRCUITS
from spectralgap.graph.link_sets import LinkSet, pair_numbers
from spectralgap.graph.network import Network
from spectralgap.support.arrays import Floats, Ints

COUNT, STRONGEST = "merged_circuits", "strongest_share"
"""The link attributes in which a file that we write holds a link's circuits."""

_MOST_LISTINGS = 2_000_000  # a longer list records contacts, and its repeats are no circuits


class Circuits(NamedTuple):
    counts: Ints
    strongest: Floats
    """The share of a link's weight that its strongest circuit has."""

    @classmethod
    def of(cls, network: Network, links: LinkSet) -> "Circuits":
        """Those of some links of the network."""
        known = recorded_circuits(network.graph_data)
        named = network.named_links(links.ends) if known else ()
        found = [known.get(frozenset(map(str, link)), (1, 1.0)) for link in named]
        counts, shares = np.array(found).T if found else np.ones((2, links.size))
        return cls(counts.astype(np.int64), shares)


def recorded_circuits(graph_data: Mapping[str, Any]) -> dict[frozenset[str], tuple[int, float]]:
    """The count and the strongest share of each link that has several, by its ends' names."""
    recorded = json.loads(graph_data.get(CIRCUITS, "[]"))
    return {frozenset(ends): (count, share) for *ends, count, share in recorded}


def circuits_attribute(
    names: Sequence[Hashable], ends: Ints, weights: Floats | None, directed: bool
) -> dict[str, str]:
    """The graph attribute that records the links with several circuits, if there are any.

    If `directed`, a link may be listed from both ends, and the end that lists it more often counts.
    """
    if len(ends) > _MOST_LISTINGS:
        return {}
    weights = np.ones(len(ends)) if weights is None else weights
    arcs = pair_numbers((ends if directed else np.sort(ends, axis=1)).astype(np.int64))
    _, first, arc_of, counts = np.unique(arcs, True, True, True)
    strongest = np.zeros(len(first))
    np.maximum.at(strongest, arc_of, weights)
    shares = strongest / np.bincount(arc_of, weights)
    several = np.flatnonzero(counts > 1)
    by_count = several[np.argsort(counts[several], kind="stable")].tolist()
    rows = [
        [*(str(names[end]) for end in ends[first[arc]]), int(counts[arc]), float(shares[arc])]
        for arc in by_count
    ]
    return {CIRCUITS: json.dumps(rows)} if rows else {}


def with_more_circuits(network: Network, added: LinkSet) -> dict[str, str]:
    """The graph attribute of the network once these links are added."""
    own = LinkSet.of_graph(network.graph)
    circuits = Circuits.of(network, own)
    strongest = own.weights * circuits.strongest
    others = (own.weights - strongest) / np.maximum(circuits.counts - 1, 1)
    ends = [own.ends, own.ends.repeat(circuits.counts - 1, axis=0), added.ends]
    weights = [strongest, others.repeat(circuits.counts - 1), added.weights]
    return circuits_attribute(network.names, np.concatenate(ends), np.concatenate(weights), False)


def circuits_with(network: Network, links: LinkSet, added: LinkSet) -> Ints:
    """How many circuits these links have, once those are added to the network."""
    was_there = np.isin(links.pairs, LinkSet.of_graph(network.graph).pairs)
    new = np.sort(added.pairs)
    further = new.searchsorted(links.pairs, "right") - new.searchsorted(links.pairs, "left")
    return np.where(was_there, Circuits.of(network, links).counts, 0) + further
