"""The one door from users' graphs and matrices to the numerics."""

import math
import sys
from collections.abc import Hashable, Iterable, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import islice
from typing import Any, NamedTuple
from unicodedata import normalize

import numpy as np

from spectralgap.errors import InputError, unknown, warn
from spectralgap.graph import OF_THE_PLACES
from spectralgap.graph.circuits import circuits_attribute
from spectralgap.graph.laplacians import LAPLACIAN_NOTE, is_laplacian
from spectralgap.graph.link_tables import listed_links
from spectralgap.graph.missing import left_out, regions_without_data
from spectralgap.graph.network import Network
from spectralgap.graph.sparse import Graph, sort_with_order
from spectralgap.support.arguments import Weight
from spectralgap.support.arrays import Floats, Ints

WEIGHT_RANGE = (1e-100, 1e100)  # squares and sums of these stay finite
WEIGHT_FAULT = "why_unweighted"  # the graph attribute in which `read_network` explains
ASKED_FOR_WEIGHTS = "read_weighted"  # and the one in which it notes `weighted=True`
_USE_WEIGHTS = 'Pass weight="weight", or first take out the weak and negative links'
_COMPONENT = "G.subgraph(max(networkx.{}connected_components(G), key=len))"


def as_network(
    source: Any, weight: Weight = None, attributes: bool = True, signed: bool = False
) -> Network:
    """Take a graph, a matrix or a table of links, which is never changed.

    `weight` is an attribute's name, or True for "weight"; None and False mean no weights.
    With `signed`, any finite weight passes. Such a network can be written, but not solved.
    """
    name = _weight_name(weight)
    if isinstance(source, Network):
        network = source
    elif _is(source, "networkx", "Graph"):
        if weight is None and source.graph.get(ASKED_FOR_WEIGHTS):
            warn('the file was read with weights, which count only with weight="weight"')
        network = _from_networkx(source, name, attributes, signed)
    elif _is(source, "igraph", "Graph"):
        network = _from_networkx(_igraph_as_networkx(source), name, attributes, signed)
        network = replace(network, component_call='G.connected_components("weak").giant()')
    elif (links := listed_links(source)) is not None:
        network = _from_networkx(_linked(links), name, attributes, signed)
        network = replace(network, component_call="")
    elif _is(source, "pandas", "DataFrame"):
        network = _from_frame(source, name, signed)
    else:
        network = _from_matrix(source, name, signed)
    if network.graph.size < 2:
        raise InputError(f"λ₂ needs at least 2 nodes; the network has {network.graph.size}")
    return network


def _weight_name(weight: Weight) -> Any:
    if isinstance(weight, bool | np.bool_):
        return "weight" if weight else None
    if not isinstance(weight, Hashable) or callable(weight):
        raise InputError(
            f"weight must be the name of a link attribute, or None, not a {type(weight).__name__}"
        )
    return weight


def _is(source: Any, library: str, kind: str) -> bool:
    """Without importing the library: if nobody has, `source` is not of it."""
    return library in sys.modules and isinstance(source, getattr(sys.modules[library], kind))


class Merged(NamedTuple):
    pairs: Ints
    """Each linked pair once, as (lower end, higher end)."""
    mutual: int
    """How many are linked in both directions."""
    weights: Floats | None
    pair_of: Ints | None
    """With weights, the pair of each link."""


def merge_links(size: int, ends: Ints, weights: Floats | None, directed: bool) -> Merged:
    """Merge the links that join the same pair. None may be a loop.

    Repeated links add their weights. If `directed`, a pair linked both ways then gets the mean of
    its two directions, so that listing an undirected link from both ends changes nothing.
    """
    source, target = ends.T
    arcs = 2 * (np.minimum(source, target).astype(np.int64) * size + np.maximum(source, target))
    arcs += directed & (source > target)
    if weights is None:
        arcs.sort()
    order = None if weights is None else sort_with_order(arcs)
    new_arc, new_pair = np.diff(arcs, prepend=-1) != 0, np.diff(arcs >> 1, prepend=-1) != 0
    pairs = np.column_stack(np.divmod(arcs[new_pair] >> 1, max(size, 1)))
    mutual = np.count_nonzero(new_arc) - len(pairs)
    if order is None:
        return Merged(pairs, int(mutual), None, None)
    pair_of = np.empty(len(order), np.int64)
    pair_of[order] = rising = np.cumsum(new_pair) - 1
    total = np.bincount(pair_of, weights, len(pairs)) / np.bincount(rising[new_arc])
    return Merged(pairs, int(mutual), total, pair_of)


def simple_graph(size: int, ends: Ints, weights: Floats | None, directed: bool) -> Graph:
    """Drop loops and merge links."""
    ends = np.asarray(ends, dtype=np.int64).reshape(-1, 2)
    proper = ends[:, 0] != ends[:, 1]
    merged = merge_links(size, ends[proper], None if weights is None else weights[proper], directed)
    return Graph.from_edges(size, merged.pairs, merged.weights)


def full_matrix_note(graph: Graph, values: Iterable[Any], advice: str) -> str | None:
    """A warning if the graph is nearly complete only because its `values` are ignored."""
    pairs = graph.size * (graph.size - 1) // 2
    if graph.size <= 3 or graph.edge_count < 0.95 * pairs:
        return None
    if len(set(map(str, islice(values, 1000)))) < 3:
        return None
    nearly = "" if graph.edge_count == pairs else "nearly "
    return (
        f"{nearly}every pair has a value, as in a matrix of correlations, so without weights this "
        f"is {nearly}a complete graph. {advice}"
    )


def weight_fault(value: Any) -> str | None:
    """Why `value` is no usable weight, or None."""
    try:
        number = float(value)
    except (TypeError, ValueError, OverflowError):
        return f"the weight {value!r} is not a number"
    if not (math.isfinite(number) and number > 0):
        return f"the weight is {number:g}, but weights must be positive and finite"
    if not WEIGHT_RANGE[0] <= number <= WEIGHT_RANGE[1]:
        return f"the weight {number:g} is outside {WEIGHT_RANGE[0]:g} to {WEIGHT_RANGE[1]:g}"
    return None


def _checked(
    values: Sequence[Any] | Floats, ends: Ints, names: Sequence[Hashable], signed: bool
) -> Floats:
    with suppress(TypeError, ValueError, OverflowError):
        numbers = np.array(values, float).reshape(len(values))
        if signed and np.isfinite(numbers).all():
            return numbers
        if ((WEIGHT_RANGE[0] <= numbers) & (numbers <= WEIGHT_RANGE[1])).all():
            return numbers
    for value, (i, j) in zip(values, ends.tolist(), strict=True):
        if i != j and (fault := weight_fault(value)):
            raise InputError(f"link {names[i]!r}–{names[j]!r}: {fault}")
    return np.array([v if i != j else 1 for v, (i, j) in zip(values, ends, strict=True)], float)


def _from_networkx(source: Any, weight: str | None, keep_attributes: bool, signed: bool) -> Network:
    names = list(source)
    position = {name: index for index, name in enumerate(names)}
    links = list(source.edges(data=True))
    ends = np.array([(position[u], position[v]) for u, v, _ in links], np.int64).reshape(-1, 2)
    weights = None
    if weight is not None:
        attributes = {key: None for *_, data in links for key in data}
        if links and weight not in attributes:
            if WEIGHT_FAULT in source.graph:
                raise InputError(source.graph[WEIGHT_FAULT])
            raise unknown("link attribute", weight, attributes)
        weights = _checked([data.get(weight, 1) for *_, data in links], ends, names, signed)
    graph = simple_graph(len(names), ends, weights, source.is_directed())
    if weight is None:
        warn(full_matrix_note(graph, (data.get("weight") for *_, data in links), _USE_WEIGHTS))
    call = _COMPONENT.format("weakly_" if source.is_directed() else "")
    network = Network(graph, names, weight, component_call=call)
    if keep_attributes:
        network = with_attributes_of(source, network)
    if source.is_multigraph():
        circuits = circuits_attribute(names, ends, weights, source.is_directed())
        network = replace(network, graph_data={**network.graph_data, **circuits})
    return network


def with_attributes_of(source: Any, network: Network) -> Network:
    """`source` is the networkx graph of the same nodes and links."""
    network = replace(network, node_data=[data.copy() for _, data in source.nodes(data=True)])
    if source.is_directed() or source.is_multigraph():
        of_places = {key: source.graph[key] for key in OF_THE_PLACES if key in source.graph}
        return replace(network, graph_data=of_places)
    links = [(u, v, data.copy()) for u, v, data in source.edges(data=True) if u != v]
    return replace(network, links=links, graph_data=dict(source.graph))


def _linked(links: list[tuple]) -> Any:
    """Repeated links combine as those of a file do."""
    import networkx as nx

    try:
        simple = nx.Graph(links)
    except (TypeError, ValueError, nx.NetworkXError):
        raise InputError("each link must join two hashable nodes") from None
    return simple if simple.number_of_edges() == len(links) else nx.MultiDiGraph(links)


def _igraph_as_networkx(source: Any) -> Any:
    """Vertices keep their attribute `name` if it tells them apart, and else their index."""
    import networkx as nx

    names = source.vs["name"] if "name" in source.vs.attributes() else []
    if len(set(names) - {None}) != source.vcount():
        names = range(source.vcount())
    kinds = (nx.Graph, nx.MultiGraph), (nx.DiGraph, nx.MultiDiGraph)
    result = kinds[source.is_directed()][source.has_multiple()]()
    result.add_nodes_from((names[vertex.index], vertex.attributes()) for vertex in source.vs)
    result.add_edges_from(
        (
            names[e.source],
            names[e.target],
            {k: v for k, v in e.attributes().items() if v is not None},
        )
        for e in source.es
    )
    return result


def _from_frame(frame: Any, weight: str | None, signed: bool) -> Network:
    """Columns are matched with rows by label, also where a CSV has made one side text."""
    rows, columns = frame.index.tolist(), frame.columns.tolist()
    if len(rows) != len(columns):
        raise InputError(
            f"an adjacency DataFrame must be square, not of shape {frame.shape}; a table of links "
            "needs the columns source and target"
        )
    for spelt in (lambda label: label), (lambda label: normalize("NFC", str(label))):
        place = {spelt(label): index for index, label in enumerate(columns)}
        if len(place) == len(rows) and set(place) == set(map(spelt, rows)):
            frame = frame.iloc[:, [place[spelt(label)] for label in rows]]
            break
    else:
        unlabelled = list(range(len(rows)))
        rows = columns if rows == unlabelled else rows if columns == unlabelled else []
        if len(set(rows)) != len(columns):
            raise InputError("an adjacency DataFrame needs the same distinct labels on both sides")
    try:
        values = frame.to_numpy(dtype=float, na_value=np.nan)
    except (TypeError, ValueError):
        raise InputError("an adjacency DataFrame must hold only numbers") from None
    return _from_matrix(values, weight, signed, rows)


def _from_matrix(
    source: Any, weight: str | None, signed: bool, names: Sequence[Hashable] = ()
) -> Network:
    from scipy.sparse import csr_array, issparse

    if isinstance(source, np.ma.MaskedArray):
        source = source.filled(0)
    try:
        matrix = source if issparse(source) else np.asarray(source)
    except ValueError:
        raise InputError("the rows of an adjacency matrix must have the same length") from None
    if matrix.dtype.kind not in "biuf":
        raise InputError(
            "expected a networkx or igraph graph, a real adjacency matrix or a list of links, not "
            f"{type(source).__name__}; for a file, call read_network first"
        )
    if matrix.ndim != 2 or matrix.shape[0] != matrix.shape[1]:
        raise InputError(
            f"an adjacency matrix must be square, not of shape {matrix.shape}; give links as tuples"
        )
    rows = csr_array(matrix.astype(np.float64))  # a copy, whose rows sort faster than all entries
    rows.sum_duplicates()
    rows.eliminate_zeros()
    if (plain := _as_it_is(rows, weight is not None)) is not None:
        if weight is None:
            warn(full_matrix_note(plain, rows.data, _USE_WEIGHTS))
        return Network(plain, names or range(plain.size), weight)
    entries = rows.tocoo()
    names, ends = names or range(matrix.shape[0]), np.column_stack([entries.row, entries.col])
    absent, stray = regions_without_data(len(names), ends[np.isnan(entries.data)])
    if stray is not None:
        raise InputError("the adjacency matrix holds NaN; write 0 where there is no link")
    linked = np.isfinite(entries.data)  # an infinite length is no link
    ends, values = ends[linked], entries.data[linked]
    if is_laplacian(len(names), ends, values):
        values = -values
        warn(LAPLACIAN_NOTE)
    if absent.any():
        warn(left_out([names[node] for node in np.flatnonzero(absent).tolist()]))
        names = [names[node] for node in np.flatnonzero(~absent).tolist()]
        present = ~absent[ends].any(axis=1)
        ends, values = (np.cumsum(~absent) - 1)[ends[present]], values[present]
    graph = simple_graph(
        len(names), ends, None if weight is None else _checked(values, ends, names, signed), True
    )
    if weight is None:
        warn(full_matrix_note(graph, values, _USE_WEIGHTS))
    return Network(graph, names, weight)


def _as_it_is(rows: Any, weighted: bool) -> Graph | None:
    """The graph of a sparse matrix that needs no cleaning, as most do."""
    valid = ((WEIGHT_RANGE[0] <= rows.data) & (rows.data <= WEIGHT_RANGE[1])).all()
    if not valid or rows.diagonal().any():
        return None
    mirror = rows.tocsc()
    if not all(
        np.array_equal(getattr(rows, a), getattr(mirror, a)) for a in ("indptr", "indices", "data")
    ):
        return None
    weights = rows.data if weighted else np.ones(rows.nnz)
    arrays = rows.indptr.astype(np.uint32), rows.indices.astype(np.uint32), weights
    return Graph(*arrays, np.arange(rows.shape[0]), bool((weights != 1).any()))
