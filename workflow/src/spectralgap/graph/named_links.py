"""From the links that a caller names to those of a network."""

from collections.abc import Iterable
from typing import Any

import numpy as np

from spectralgap.errors import InputError
from spectralgap.graph import ODOMETRY
from spectralgap.graph.candidates import Candidates, LinkSet
from spectralgap.graph.conversion import weight_fault
from spectralgap.graph.link_tables import frame_links
from spectralgap.graph.network import Network
from spectralgap.graph.sparse import Graph
from spectralgap.support.arrays import Mask
from spectralgap.support.plain_text import counted


def named_links(network: Network, links: Any, role: str, weight: float = 1.0) -> LinkSet:
    """From pairs, triples, a table or a graph. A link that gives no weight gets `weight`."""
    if hasattr(links, "adj"):
        links = links.edges(data=True)
    elif hasattr(links, "iloc") and hasattr(links, "columns"):
        links = frame_links(links) or links.itertuples(index=False)
    if not isinstance(links, Iterable) or isinstance(links, str):
        raise InputError(f"give each {role} as a pair of nodes in a list, not as {links!r}")
    ends, weights = [], []
    for link in links:
        if (
            isinstance(link, str)
            or not isinstance(link, Iterable)
            or len(row := [*link]) not in (2, 3)
        ):
            raise InputError(f"a {role} is a pair of nodes, and perhaps a weight, not {link!r}")
        value = row[2] if len(row) == 3 else weight
        value = value.get(network.weight, weight) if isinstance(value, dict) else value
        if fault := weight_fault(value):
            raise InputError(f"the {role} {row[0]!r}–{row[1]!r}: {fault}")
        ends += row[:2]
        weights.append(float(value))
    return LinkSet.of(network.places(ends, f"node of a {role}"), weights)


def usual_weight(network: Network, weight: Any) -> float:
    """The weight of a new link: the one that is given, or else the network's median."""
    if weight is None:
        return float(np.median(network.graph.weights)) if network.graph.edge_count else 1.0
    if fault := weight_fault(weight):
        raise InputError(f"a new link's weight: {fault}")
    return float(weight)


def new_links(network: Network, links: Any, weight: float, role: str) -> tuple[LinkSet, list[str]]:
    """The named links that the network lacks, each once, and notes on those that are left out."""
    given, notes = named_links(network, links, role, weight), []
    given = given.at(np.lexsort((-given.weights, given.keys)))
    unusable = {
        "from a node to itself": given.ends[:, 0] == given.ends[:, 1],
        "that the network has already": given.among(LinkSet.of(*network.graph.edges())),
        "listed again, with no more weight": np.diff(given.keys, prepend=-1) == 0,
    }
    usable = np.ones(given.size, np.bool_)
    for why, marked in unusable.items():
        if found := network.named_links(given.ends[marked & usable]):
            first = "–".join(map(str, found[0]))
            notes.append(f"left out {counted(len(found), role)} {why}, such as {first}")
        usable &= ~marked
    return given.at(usable), notes


def existing_links(network: Network, links: Any, role: str) -> tuple[LinkSet, Mask]:
    """All links of the network, and which of them are named."""
    own, given = LinkSet.of(*network.graph.edges()), named_links(network, links, role)
    if absent := network.named_links(given.ends[~given.among(own)]):
        raise InputError(f"the {role} {absent[0][0]!r}–{absent[0][1]!r} is not in the network")
    return own, own.among(given)


def odometry(network: Network) -> LinkSet | None:
    """A pose graph's pairs of successive poses. None for another network."""
    if ODOMETRY not in network.graph_data:
        return None
    place = {str(name): index for index, name in enumerate(network.names)}
    pairs = (pair.split() for pair in network.graph_data[ODOMETRY].split(",") if pair)
    ends = [(place[pose], place[then]) for pose, then in pairs if pose in place and then in place]
    return LinkSet.of(ends, 1)


def to_keep(network: Network, fixed: Any) -> Candidates:
    """The network's links less the `fixed`, which in a pose graph are by default its odometry."""
    if fixed is None and (successive := odometry(network)) is not None:
        own = LinkSet.of(*network.graph.edges())
        stays = own.among(successive)
    else:
        own, stays = existing_links(network, () if fixed is None else fixed, "fixed link")
    return Candidates(Graph.from_edges(network.graph.size, *own.at(stays)), own.at(~stays))
