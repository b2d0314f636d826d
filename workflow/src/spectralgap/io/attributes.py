"""Give a file's attributes their types, and carry those of links over to the cleaned network."""

import json
import re
from collections.abc import Iterable
from contextlib import suppress
from typing import TYPE_CHECKING, Any

import numpy as np

from spectralgap.errors import InputError
from spectralgap.graph import CIRCUITS
from spectralgap.graph.circuits import COUNT, STRONGEST
from spectralgap.graph.conversion import with_attributes_of
from spectralgap.graph.network import Network
from spectralgap.io.cleaning import clean
from spectralgap.io.listing import WEIGHT_NAMES, Attributes, Listing
from spectralgap.io.options import ReadOptions
from spectralgap.io.text import as_number, is_number

if TYPE_CHECKING:
    import networkx as nx

DROPPED = "dropped"
"""The graph attribute that lists what the file had, and the graph has not."""


def with_attributes(network: Network, links: Listing, options: ReadOptions) -> Network:
    """A merged link gets its combined weight, and otherwise the attributes of its first listing."""
    graph, dropped = network.to_networkx(), set(links.unread)
    link_data = typed_records(links.link_data, links.typed)
    used = network.weight is not None or links.weighing.key.casefold() in WEIGHT_NAMES
    weight_keys = {"weight", links.weighing.key} if used else {"weight"}
    first: dict[tuple[int, int], dict[str, Any]] = {}
    for (i, j), data in zip(links.ends.tolist(), link_data, strict=False):
        if graph.has_edge(links.names[i], links.names[j]):
            known = first.setdefault((min(i, j), max(i, j)), data)
            if any(
                known.get(key) != value for key, value in data.items() if key not in weight_keys
            ):
                dropped.add("the differing attributes of merged links")
    for (i, j), data in first.items():
        graph.edges[links.names[i], links.names[j]].update(
            data | graph.edges[links.names[i], links.names[j]]
        )
    titles = {key.casefold() for data in first.values() for key in data}
    if network.weight is None and links.weights is not None and ("weight" in titles or not titles):
        _add_weights(graph, links, options)
    if used and links.weighing.key.casefold() not in ("", "weight") and not options.lengths:
        for source, target, value in _combined(links, options):
            if (
                graph.has_edge(source, target)
                and graph[source][target].get(links.weighing.key) != value
            ):
                graph[source][target][links.weighing.key] = value
    graph.graph[DROPPED] = ", ".join(sorted(dropped))
    return with_attributes_of(graph, network)


def _combined(links: Listing, options: ReadOptions) -> list[tuple[str, str, Any]]:
    """Each link with the weight that a weighted run gives it; none if the weights are invalid."""
    with suppress(InputError):
        ends, weights = clean(links, True, options)[0].graph.edges()
        named = zip(ends.tolist(), weights.tolist(), strict=True)
        return [(links.names[i], links.names[j], weight) for (i, j), weight in named]
    return []


def _add_weights(graph: "nx.Graph", links: Listing, options: ReadOptions) -> None:
    """Add the weights that played no part in the run. Invalid ones stay as the file lists them."""
    assert links.weights is not None
    values = links.weights.tolist() if isinstance(links.weights, np.ndarray) else links.weights
    named = zip(links.ends.tolist(), values, strict=True)
    as_listed = ((links.names[i], links.names[j], value) for (i, j), value in named)
    for source, target, weight in _combined(links, options) or as_listed:
        if weight not in (None, "") and graph.has_edge(source, target):
            data = graph.edges[source, target]
            data.pop("Weight", None)
            data["weight"] = as_number(weight) if isinstance(weight, str) else weight


def typed_records(items: Iterable[Attributes], declared: bool) -> list[dict[str, Any]]:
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


def take_written_circuits(links: Listing) -> None:
    """From the two link attributes that our writers give a link with several circuits."""
    titles = {str(title).casefold().replace(" ", "_"): title for title in links.link_titles}
    if not {COUNT, STRONGEST} <= titles.keys():
        return
    links.link_data = records = [dict(data) for data in links.link_data]
    rows = []
    for ends, data in zip(links.ends.tolist(), records, strict=True):
        count, share = (
            str(data.pop(titles[key], 1)).replace(",", ".") for key in (COUNT, STRONGEST)
        )
        names = [links.names[end] for end in ends]
        if not (is_number(count) and is_number(share) and float(count) >= 1 >= float(share) > 0):
            raise InputError(f"link {names[0]!r}–{names[1]!r}: its {COUNT} or {STRONGEST} is wrong")
        if float(count) > 1:
            rows.append([*names, int(float(count)), float(share)])
    links.graph_data[CIRCUITS] = json.dumps(rows)
