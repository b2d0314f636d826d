"""Carry a file's node and link attributes over to the cleaned network."""

import re
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import replace
from typing import Any

from spectralgap.errors import InputError
from spectralgap.graph.network import Network
from spectralgap.io.cleaning import clean
from spectralgap.io.links import Attributes, Links
from spectralgap.io.text import as_number, is_number

DROPPED = "dropped"
"""The graph attribute that lists what the file had, and the graph has not."""


def with_attributes(network: Network, links: Links, decimal: str | None) -> Network:
    """A merged link gets its combined weight, and otherwise the attributes of its first listing."""
    graph, dropped = network.to_networkx(), set(links.unread)
    for name, data in zip(links.names, _typed(links.node_data, links.typed), strict=False):
        if name in graph:
            graph.nodes[name].update(data)
    link_data = _typed(links.link_data, links.typed)
    first: dict[tuple[int, int], dict[str, Any]] = {}
    for (i, j), data in zip(links.ends.tolist(), link_data, strict=False):
        if graph.has_edge(links.names[i], links.names[j]):
            known = first.setdefault((min(i, j), max(i, j)), data)
            if any(known.get(key) != value for key, value in data.items() if key != "weight"):
                dropped.add("the differing attributes of merged links")
    for (i, j), data in first.items():
        graph.edges[links.names[i], links.names[j]].update(
            data | graph.edges[links.names[i], links.names[j]]
        )
    titles = {key.casefold() for data in first.values() for key in data}
    if network.weight is None and links.weights is not None and ("weight" in titles or not titles):
        _add_weights(graph, links, decimal)
    graph.graph[DROPPED] = ", ".join(sorted(dropped))
    return replace(network, source=graph)


def _add_weights(graph: Any, links: Links, decimal: str | None) -> None:
    """Those that played no part in the run. Invalid ones stay as the file lists them."""
    assert links.weights is not None
    names, listed = links.names, zip(links.ends.tolist(), links.weights, strict=True)
    with suppress(InputError):
        ends, weights = clean(links, True, decimal)[0].graph.edges()
        listed = zip(ends.tolist(), weights.tolist(), strict=True)
    for (i, j), weight in listed:
        if weight not in (None, "") and graph.has_edge(names[i], names[j]):
            data = graph.edges[names[i], names[j]]
            data.pop("Weight", None)
            data["weight"] = as_number(weight) if isinstance(weight, str) else weight


def _typed(items: Iterable[Attributes], declared: bool) -> list[dict[str, Any]]:
    """Without declared types, an attribute is a number if all its values are, unlike `007`."""
    records = [dict(item) for item in items]
    if not declared:
        texts = {
            key
            for record in records
            for key, value in record.items()
            if isinstance(value, str) and (not is_number(value) or re.match(r"[+0]\d|.*,", value))
        }
        for record in records:
            record |= {
                k: as_number(v) for k, v in record.items() if isinstance(v, str) and k not in texts
            }
    return records
