"""From the links that a caller names to those of a network."""

from dataclasses import replace
from typing import Any

import numpy as np

from spectralgap.errors import InputError
from spectralgap.graph import ODOMETRY
from spectralgap.graph.network import Network
from spectralgap.links.candidates.rows import LinkRows
from spectralgap.links.link_sets import LinkSet
from spectralgap.support.arrays import Mask


def placed(network: Network, rows: LinkRows) -> LinkSet:
    """Each with the number of its row as its id, and with the weight and the cost 1."""
    nodes = (node for pair in rows.pairs for node in pair)
    links = LinkSet.of(network.places(nodes, f"node of a {rows.role}"), 1)
    return replace(links, ids=np.arange(links.size))


def named_among_its_own(network: Network, links: Any, role: str) -> Mask:
    """Which of the network's links are named."""
    own, given = LinkSet.of_graph(network.graph), placed(network, LinkRows.of(links, role))
    for source, target in network.named_links(given.ends[~np.isin(given.pairs, own.pairs)])[:1]:
        raise InputError(f"the {role} {source!r}–{target!r} is not in the network")
    return np.isin(own.pairs, given.pairs)


def odometry(network: Network) -> Mask | None:
    """Which links of a pose graph join successive poses. None for another network."""
    if ODOMETRY not in network.graph_data:
        return None
    place = {str(name): index for index, name in enumerate(network.names)}
    pairs = (pair.split() for pair in network.graph_data[ODOMETRY].split(",") if pair)
    ends = [(place[pose], place[then]) for pose, then in pairs if pose in place and then in place]
    return LinkSet.of_graph(network.graph).among(LinkSet.of(ends, 1))
