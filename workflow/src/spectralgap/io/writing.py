"""Write a network so that this package, networkx and igraph read the same nodes and links."""

import math
import os
import re
from collections.abc import Callable, Iterable, Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any

from spectralgap.errors import InputError, warn
from spectralgap.graph import (
    INVERTED,
    NAMED_BY_IDS,
    OF_THE_PLACES,
    OF_THE_READING,
    POSE_GRAPH,
    SUSCEPTANCE,
    WEIGHTS_FROM,
)
from spectralgap.io.written_formats import (
    FORMATS,
    NOT_XML,
    Format,
    holds_only_weights,
    write_pose_graph,
)
from spectralgap.support.arguments import FilePath
from spectralgap.support.atomic import write_file
from spectralgap.support.plain_text import counted

if TYPE_CHECKING:
    import networkx as nx


def write_network(G: Any, path: FilePath) -> None:
    """Write a network to a file, in the format that its name ends in.

    Parameters
    ----------
    G : graph, matrix or table of links
        As for `spectral_gap`. A matrix's entries are written as weights, negative ones too.
    path : str or path
        It ends in .csv, .tsv, .txt, .edges, .edgelist, .graphml, .gexf, .gml or .net. A pose graph
        from `read_network` may also go to .g2o, as its own file less the lines that are gone.

    Raises
    ------
    InputError
        For another ending, or a name that the format cannot hold.

    Notes
    -----
    The file is written whole or not at all. What the format has no place for gives a warning.

    Examples
    --------
    >>> path = getfixture("tmp_path") / "links.csv"
    >>> write_network([("a", "b", 1.5)], path)
    >>> path.read_text().split()
    ['source,target,weight', 'a,b,1.5']
    """
    import networkx as nx

    if not isinstance(path, str | os.PathLike):
        raise InputError(f"give the path of a file, not a {type(path).__name__}")
    if not isinstance(G, nx.Graph) or G.is_directed() or G.is_multigraph():
        G = _as_simple_graph(G)
    write_file(Path(path), network_bytes(G, Path(path), warn))


def _as_simple_graph(source: Any) -> "nx.Graph":
    from spectralgap.graph.conversion import as_network

    try:
        return as_network(source, "weight", signed=True).to_networkx()
    except InputError as error:
        graph = as_network(source, False).to_networkx()
        has_no_weights = str(error).startswith("unknown link attribute")
        if not has_no_weights:
            warn(f"left out all weights: {error}")
        return graph


def check_network_path(path: Path, names: Iterable[object] = ()) -> None:
    if path.suffix.lower() not in FORMATS:
        raise InputError(f"{path}: a network's file name must end in one of {', '.join(FORMATS)}")
    kind = FORMATS[path.suffix.lower()]
    for name in filter(re.compile(kind.impossible).search, map(str, names)):
        other = ".gml" if re.search(NOT_XML, name) else ".graphml"
        raise InputError(f"{path}: {kind.title} cannot hold the name {name!r}; write {other}")


def check_pose_graph(path: Path, graph_data: Mapping[str, Any]) -> None:
    if path.suffix.lower() != ".g2o":
        return
    from spectralgap.io.formats.g2o.writing import check_writable

    if POSE_GRAPH not in graph_data:
        raise InputError(f"{path}: only a network from a g2o file can be written as one")
    try:
        check_writable(graph_data[POSE_GRAPH])
    except InputError as error:
        raise InputError(f"{path}: {error}; write another format") from None


def check_takes_new_links(path: Path | None) -> None:
    if path is not None and path.suffix.lower() == ".g2o":
        raise InputError(f"{path}: a new link has no measurement for g2o; write another format")


def network_bytes(
    graph: "nx.Graph", path: Path, note: Callable[[str], None] = lambda _: None
) -> bytes:
    """`graph`, a `networkx.Graph`, in the format that the extension of `path` names."""
    check_network_path(path, graph)
    check_pose_graph(path, graph.graph)
    if (kind := FORMATS[path.suffix.lower()]).write is write_pose_graph:
        return write_pose_graph(graph)
    graph = graph.copy()
    lacking = _keep_what_was_read(graph, kind)
    if len(set(map(str, graph))) < len(graph):
        raise InputError(f"{path}: two nodes have the same name as text, such as 1 and '1'")
    if kind.only_links and (lone := sum(degree == 0 for _, degree in graph.degree)):
        note(f"{path.name} lacks {counted(lone, 'node')} without links")
    dropped = [*filter(None, [graph.graph.pop("dropped", "")]), *lacking]
    for owner, items in ("node", graph.nodes(data=True)), ("link", graph.edges(data=True)):
        records = [item[-1] for item in items]
        for key in dict.fromkeys(key for record in records for key in record):
            new = _fit(records, owner, key, kind)
            if new is None:
                dropped.append(f"the {owner} attribute {key!r}")
            elif new != key:
                note(f"{path.name} has the {owner} attribute {key!r} as {new!r}")
    if dropped:
        note(f"{path.name} lacks {', '.join(dropped)}")
    pattern, words = kind.escaped
    if name := next(filter(re.compile(pattern).search, map(str, graph)), None):
        note(f"{kind.title} cannot hold a name like {name!r} as it is; {words}")
    return kind.write(graph)


def _keep_what_was_read(graph: "nx.Graph", kind: Format) -> list[str]:
    """Put it where the format's reader finds it again, and return what has no such place."""
    from spectralgap.graph.circuits import COUNT, STRONGEST, recorded_circuits

    lacking, about, circuits = [], dict(graph.graph), recorded_circuits(graph.graph)
    for attribute in OF_THE_READING:
        graph.graph.pop(attribute, None)
    links = graph.edges(data=True) if circuits else ()
    named = ((frozenset(map(str, ends)), data) for *ends, data in links)
    several = [(data, circuits[ends]) for ends, data in named if ends in circuits]
    if several and not kind.holds("link", COUNT):
        lacking.append(f"the circuits of {counted(len(several), 'link')} (each counts as one)")
    else:
        for data, (count, share) in several:
            data.update({COUNT: count, STRONGEST: share})
    is_grid = about.get(WEIGHTS_FROM) == SUSCEPTANCE and not about.get(INVERTED)
    if kind.title == "GraphML":
        if is_grid:
            graph.graph[WEIGHTS_FROM] = SUSCEPTANCE
        titles = {str(title).lower() for _, data in graph.nodes(data=True) for title in data}
        if titles & {"name", "label"}:
            graph.graph[NAMED_BY_IDS] = True
        return lacking
    if is_grid:
        lacking.append("the mark of a grid, which a margin and a candidate's x need (see .graphml)")
    if about.keys() & set(OF_THE_PLACES) and kind.holds("node", "x"):
        lacking.append("the unit of the coordinates (give --lonlat or --xy again)")
    return lacking


def _fit(records: list[dict], owner: str, key: str, kind: Format) -> str | None:
    """Give one attribute a name and one type that the format takes, or take it out."""
    given = [(record, record.pop(key)) for record in records if key in record]
    given = [(record, v.tolist() if hasattr(v, "tolist") else v) for record, v in given]  # NumPy's
    given = [(record, v) for record, v in given if v is not None and v == v]  # not NaN
    types = {type(value) for _, value in given}
    numeric = types <= {int, float} and all(abs(value) < math.inf for _, value in given)
    only_weights = kind.holds is holds_only_weights
    if not types <= {bool, int, float, str} or not kind.holds(owner, key):
        return None
    if only_weights and not (numeric and len(given) == len(records)):
        return None
    new = re.sub(NOT_XML, "_", str(key))
    if kind.title == "GML":
        new = re.sub("^(?![A-Za-z])", "x", re.sub(r"(?a)\W", "_", new))
    while f"{owner} {new}" in kind.reserved or (new != key and any(new in r for r in records)):
        new += "_"
    if key == "weight" and kind.title == "GEXF" and not numeric:
        new = "weight_"
    convert: Callable[[Any], Any] = lambda value: re.sub(NOT_XML, "\ufffd", str(value))  # noqa: E731
    if numeric and types == {int}:
        convert = int if all(abs(value) < 2**53 for _, value in given) else str
    elif numeric or types == {bool}:
        convert = float if numeric else bool
    for record, value in given:
        record[new] = convert(value)
    return new
