"""From a file's links to a simple undirected network, saying what was changed."""

import unicodedata
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from spectralgap.errors import InputError
from spectralgap.graph.conversion import simple_graph, weight_fault
from spectralgap.graph.network import Network
from spectralgap.graph.sparse import Graph
from spectralgap.io import options
from spectralgap.io.links import Links, fault
from spectralgap.io.text import with_decimal_points
from spectralgap.support.arrays import Floats
from spectralgap.support.plain_text import counted


def clean(links: Links, weighted: bool, decimal: str | None) -> tuple[Network, list[str]]:
    size, ends = len(links.names), links.ends
    options.check_limit(size, options.MOST_NODES, "nodes")
    options.check_limit(len(ends), options.MOST_LINKS, "links")
    proper = ends[ends[:, 0] != ends[:, 1]]
    if len(proper) == 0:
        raise InputError("it holds no link between two different nodes")
    notes = list(links.notes)
    weights = _weights(links, decimal, notes) if weighted else None
    graph = simple_graph(size, ends, weights, directed=links.directed is not False)

    distinct = graph.edge_count
    if links.directed is not False:
        distinct = len(np.unique(proper[:, 0] * size + proper[:, 1]))
    mutual = distinct - graph.edge_count
    if links.directed or 0 < mutual < graph.edge_count:
        notes.append("dropped the directions")
    if mutual:
        how = ", averaging their weights" if weighted else ""
        notes.append(f"merged {counted(mutual, 'link')} listed in both directions{how}")
    if repeats := len(proper) - distinct:
        how = ", adding their weights" if weighted else ""
        notes.append(f"merged {counted(repeats, 'repeated link')}{how}")
    if loops := len(ends) - len(proper):
        notes.append(f"dropped {counted(loops, 'loop')}")
    if not weighted and size > 3 and graph.edge_count >= 0.95 * size * (size - 1) / 2:
        notes += _full_matrix_note(links, graph.edge_count == size * (size - 1) // 2)
    if pair := _look_alikes(links.names):
        notes.append(f"kept names apart that look alike, such as {pair[0]!r}, {pair[1]!r}")
    return Network(graph, links.names, "weight" if weighted else None), notes


def _full_matrix_note(links: Links, complete: bool) -> list[str]:
    if links.weights is None or len(set(map(str, links.weights[:1000]))) < 3:
        return []
    nearly = "" if complete else "nearly "
    return [
        f"{nearly}every pair has a value, as in a matrix of correlations, so without weights this "
        f"is {nearly}a complete graph. Use --weighted if all values are positive, or first set "
        "the weak and negative ones to 0"
    ]


def merge_normal_forms(links: Links) -> Links:
    """Unicode writes é as one character or as two. Such spellings of a name are one node."""
    if all(map(str.isascii, links.names)):
        return links
    forms = [unicodedata.normalize("NFC", name) for name in links.names]
    uses = Counter(forms)
    if len(uses) == len(forms):
        return links
    position = {form: index for index, form in enumerate(uses)}
    first = {form: index for index, form in reversed(list(enumerate(forms)))}
    merged = counted(len(forms) - len(uses), "name")
    return replace(
        links,
        names=[form if uses[form] > 1 else links.names[first[form]] for form in uses],
        ends=np.array([position[form] for form in forms])[links.ends],
        node_data=(data for k, data in enumerate(links.node_data) if first[forms[k]] == k),
        notes=[*links.notes, f"merged {merged} written in two Unicode normal forms"],
    )


def keep_largest_component(network: Network, notes: list[str]) -> Network:
    graph = network.graph
    keep = graph.largest_component()
    if keep.all():
        return network
    outside = counted(graph.size - int(keep.sum()), "node")
    notes.append(f"left out {outside} outside the largest component")
    # Not Graph.subgraph, which would make a one-off command wait for the compiler.
    ends, weights = graph.edges()
    inside = keep[ends[:, 0]]
    component = Graph.from_edges(
        int(keep.sum()), (keep.cumsum() - 1)[ends[inside]], weights[inside]
    )
    return Network(
        component, [network.names[k] for k in np.flatnonzero(keep).tolist()], network.weight
    )


def _weights(links: Links, decimal: str | None, notes: list[str]) -> Floats:
    if links.weights is None:
        raise InputError(links.without_weights)
    values = list(links.weights)
    if links.lines is not None:
        values = with_decimal_points(values, links.lines, decimal)
    if absent := values.count(None):
        notes.append(f"gave the weight 1 to {counted(absent, 'link')} without one")
    for index, (source, target) in enumerate(links.ends.tolist()):
        if values[index] is None or source == target:
            values[index] = 1.0
        elif (
            cause := "the weight is missing" if values[index] == "" else weight_fault(values[index])
        ):
            if links.lines is not None:
                raise fault(links.lines[index], cause)
            raise InputError(f"link {links.names[source]!r}–{links.names[target]!r}: {cause}")
    return np.array([float(value) for value in values])


def _look_alikes(names: Sequence[str]) -> tuple[str, str] | None:
    first: dict[str, str] = {}
    for name in names:
        look = unicodedata.normalize("NFKC", name).casefold().rstrip(".")
        if (other := first.setdefault(look, name)) != name:
            return other, name
    return None
