"""The circuits of a network's links, which can fail one by one."""

from typing import NamedTuple

import numpy as np

from spectralgap.graph.circuits import circuits_attribute, recorded_circuits
from spectralgap.graph.network import Network
from spectralgap.links.link_sets import LinkSet
from spectralgap.support.arrays import Floats, Ints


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
