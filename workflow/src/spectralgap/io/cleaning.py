"""From a file's links to a simple undirected network, saying what was changed."""

import unicodedata
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from itertools import compress

import numpy as np

from spectralgap.errors import InputError
from spectralgap.graph.circuits import circuits_attribute
from spectralgap.graph.conversion import full_matrix_note, merge_links
from spectralgap.graph.network import Network
from spectralgap.graph.sparse import Graph
from spectralgap.io import options
from spectralgap.io.listing import Listing
from spectralgap.io.options import ReadOptions
from spectralgap.io.weights import chosen_links
from spectralgap.support.plain_text import counted

_FULL_MATRIX_ADVICE = (
    "Use --weighted, with --negative if some values are below 0; or keep the strongest "
    "links with --threshold or --density"
)


def clean(links: Listing, weighted: bool, read_options: ReadOptions) -> tuple[Network, list[str]]:
    size, notes = len(links.names), list(links.notes)
    options.check_limit(size, options.MOST_NODES, "nodes")
    options.check_limit(len(links.ends), options.MOST_LINKS, "links")
    if (links.ends[:, 0] == links.ends[:, 1]).all():
        raise InputError("it holds no link between two different nodes")
    ends, weights = chosen_links(links, weighted, read_options, notes)
    if loops := int((loop := ends[:, 0] == ends[:, 1]).sum()):
        ends, weights = ends[~loop], None if weights is None else weights[~loop]
    if len(ends) == 0:
        raise InputError(f"{read_options.selection or 'a weight of 0'} leaves no link")
    directed = links.directed is not False
    pairs, mutual, merged_weights, _ = merge_links(size, ends, weights, directed)
    graph = Graph.from_edges(size, pairs, merged_weights)

    if links.directed or 0 < mutual < graph.edge_count:
        notes.append("dropped the directions")
    if mutual:
        how = ", averaging their weights" if weighted else ""
        notes.append(f"merged {counted(mutual, 'link')} listed in both directions{how}")
    if repeats := len(ends) - len(pairs) - mutual:
        how = ", adding their weights" if weighted else ""
        notes.append(f"merged {counted(repeats, 'repeated link')}{how}")
    if loops:
        notes.append(f"dropped {counted(loops, 'loop')}")
    if not weighted and (full := unused_values_note(links, graph)):
        notes.append(full)
    if pair := _look_alikes(links.names):
        notes.append(f"kept names apart that look alike, such as {pair[0]!r}, {pair[1]!r}")
    network = Network(graph, links.names, "weight" if weighted else None, links.node_data)
    if repeats:
        circuits = circuits_attribute(links.names, ends, weights, directed)
        network = replace(network, graph_data=circuits)
    return network, notes


def unused_values_note(links: Listing, graph: Graph) -> str | None:
    values = () if links.weights is None else links.weights
    return full_matrix_note(graph, values, _FULL_MATRIX_ADVICE)


def merge_normal_forms(links: Listing) -> Listing:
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
        node_data=[data for k, data in enumerate(links.node_data) if first[forms[k]] == k],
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
    inside, renumbered = keep.repeat(graph.degrees), (keep.cumsum() - 1).astype(np.uint32)
    indptr = np.append(0, graph.degrees[keep].cumsum()).astype(np.uint32)
    weights, ids = graph.weights[inside], np.arange(len(indptr) - 1)
    component = Graph(
        indptr, renumbered[graph.indices[inside]], weights, ids, bool((weights != 1).any())
    )
    kept = keep.tolist()
    names, node_data = list(compress(network.names, kept)), list(compress(network.node_data, kept))
    return Network(component, names, network.weight, node_data)


def _look_alikes(names: Sequence[str]) -> tuple[str, str] | None:
    joined = "\n".join([*names, ""])
    if joined.isascii() and ".\n" not in joined and joined.count("\n") == len(names):
        looks = joined.lower()  # the quick way to see that there are none
        if looks == joined or len(set(looks.split("\n")[:-1])) == len(names):
            return None
    first: dict[str, str] = {}
    for name in names:
        look = unicodedata.normalize("NFKC", name).casefold().rstrip(".")
        if (other := first.setdefault(look, name)) != name:
            return other, name
    return None
