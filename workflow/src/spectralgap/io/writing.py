"""Write a network so that this package, networkx and igraph read the same nodes and links."""

import io
import math
import os
import re
from collections.abc import Callable, Iterable, Mapping
from decimal import Decimal
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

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
from spectralgap.support.arguments import FilePath
from spectralgap.support.atomic import write_file
from spectralgap.support.plain_text import counted, csv_text

if TYPE_CHECKING:
    import networkx as nx

_NOT_XML = "[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]"


class _Format(NamedTuple):
    write: Callable[["nx.Graph"], bytes]
    title: str
    impossible: str = "(?!)"
    """Matches a name that it cannot hold."""
    holds: Callable[[str, str], bool] = lambda owner, key: True
    """Whether it has a place for this attribute of a "node" or a "link"."""
    reserved: tuple[str, ...] = ()
    """Attribute names that mean something else in it."""
    escaped: tuple[str, str] = "(?!)", ""
    """Matches a name that not all readers turn back, and says which."""
    only_links: bool = False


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
    if path.suffix.lower() not in _FORMATS:
        raise InputError(f"{path}: a network's file name must end in one of {', '.join(_FORMATS)}")
    kind = _FORMATS[path.suffix.lower()]
    for name in filter(re.compile(kind.impossible).search, map(str, names)):
        other = ".gml" if re.search(_NOT_XML, name) else ".graphml"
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


def _pose_graph(graph: "nx.Graph") -> bytes:
    from spectralgap.io.formats.g2o.writing import thinned

    return thinned(graph.graph[POSE_GRAPH], graph).encode()


def network_bytes(
    graph: "nx.Graph", path: Path, note: Callable[[str], None] = lambda _: None
) -> bytes:
    """`graph`, a `networkx.Graph`, in the format that the extension of `path` names."""
    check_network_path(path, graph)
    check_pose_graph(path, graph.graph)
    if (kind := _FORMATS[path.suffix.lower()]).write is _pose_graph:
        return _pose_graph(graph)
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


def _keep_what_was_read(graph: "nx.Graph", kind: _Format) -> list[str]:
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


def _fit(records: list[dict], owner: str, key: str, kind: _Format) -> str | None:
    """Give one attribute a name and one type that the format takes, or take it out."""
    given = [(record, record.pop(key)) for record in records if key in record]
    given = [(record, v.tolist() if hasattr(v, "tolist") else v) for record, v in given]  # NumPy's
    given = [(record, v) for record, v in given if v is not None and v == v]  # not NaN
    types = {type(value) for _, value in given}
    numeric = types <= {int, float} and all(abs(value) < math.inf for _, value in given)
    only_weights = kind.holds is _only_weights
    if not types <= {bool, int, float, str} or not kind.holds(owner, key):
        return None
    if only_weights and not (numeric and len(given) == len(records)):
        return None
    new = re.sub(_NOT_XML, "_", str(key))
    if kind.title == "GML":
        new = re.sub("^(?![A-Za-z])", "x", re.sub(r"(?a)\W", "_", new))
    while f"{owner} {new}" in kind.reserved or (new != key and any(new in r for r in records)):
        new += "_"
    if key == "weight" and kind.title == "GEXF" and not numeric:
        new = "weight_"
    convert: Callable[[Any], Any] = lambda value: re.sub(_NOT_XML, "\ufffd", str(value))  # noqa: E731
    if numeric and types == {int}:
        convert = int if all(abs(value) < 2**53 for _, value in given) else str
    elif numeric or types == {bool}:
        convert = float if numeric else bool
    for record, value in given:
        record[new] = convert(value)
    return new


def _only_weights(owner: str, key: str) -> bool:
    return (owner, key) == ("link", "weight")


def _delimited(delimiter: str) -> _Format:
    def write(graph: "nx.Graph") -> bytes:
        links = list(graph.edges(data=True))
        columns = {"source": [str(s) for s, _, _ in links], "target": [str(t) for _, t, _ in links]}
        keys = dict.fromkeys(key for *_, data in links for key in data)
        for key in sorted(keys, key=lambda key: key != "weight"):
            columns[key] = [_exact(data.get(key)) for *_, data in links]
        return csv_text(columns, delimiter).encode()

    formula = (
        r"\A\s*[=+@]|\A\s*-(?!\d+(\.\d+)?\Z)",
        "it gets an apostrophe, lest a spreadsheet run it",
    )
    reserved = "link source", "link target"
    return _Format(
        write,
        "a table",
        r"\n|\r|\A\s|\s\Z|\A\Z",
        lambda owner, _: owner == "link",
        reserved,
        formula,
        only_links=True,
    )


def _exact(value: Any) -> Any:
    return Decimal(repr(value)) if isinstance(value, float) else value


def _link_lines(graph: "nx.Graph", name: Callable[[Any], object]) -> list[str]:
    return [
        f"{name(source)} {name(target)}" + ("" if weight is None else f" {weight!r}")
        for source, target, weight in graph.edges(data="weight")
    ]


def _spaced(graph: "nx.Graph") -> bytes:
    return "\n".join([*_link_lines(graph, str), ""]).encode()


def _pajek(graph: "nx.Graph") -> bytes:
    number = {node: index for index, node in enumerate(graph, 1)}
    labels = (
        re.sub(_PAJEK_ESCAPED, lambda found: f"&#{ord(found[0])};", str(node)) for node in graph
    )
    vertices = (f'{index} "{label}"' for index, label in enumerate(labels, 1))
    links = _link_lines(graph, number.get)
    return "\n".join([f"*Vertices {len(number)}", *vertices, "*Edges", *links, ""]).encode()


def _gml(graph: "nx.Graph") -> bytes:
    """igraph wants a digit after a decimal point, and knows entities only by name."""
    from networkx import generate_gml

    text = "\n".join([*generate_gml(graph), ""])
    text = re.sub(r"(?m)^(\s*\w+ -?\d+\.)(?=E)", r"\g<1>0", text)
    return text.replace("&#34;", "&quot;").replace("&#38;", "&amp;").encode()


def _by_networkx(function: str) -> Callable[["nx.Graph"], bytes]:
    def write(graph: "nx.Graph") -> bytes:
        import networkx as nx

        buffer = io.BytesIO()
        getattr(nx, function)(graph, buffer)
        return buffer.getvalue()

    return write


_PAJEK_ESCAPED = r'["\\]|&(?=#\d+;)'
_SPACED = _Format(
    _spaced,
    "a list split at spaces",
    r'[\s#\x00-\x1f\x7f,;|]|\A["%(]|\A\Z',
    _only_weights,
    only_links=True,
)
_FORMATS = {
    ".csv": _delimited(","),
    ".tsv": _delimited("\t"),
    ".g2o": _Format(_pose_graph, "g2o"),
    ".txt": _SPACED,
    ".edges": _SPACED,
    ".edgelist": _SPACED,
    ".net": _Format(
        _pajek,
        "Pajek",
        r"[\x00-\x1f]|\A\Z",
        _only_weights,
        escaped=(
            _PAJEK_ESCAPED,
            "it gets a character code such as &#34;, which networkx shows as it stands",
        ),
    ),
    ".gml": _Format(
        _gml,
        "GML",
        r"\A(\(\)|\[\]|)\Z",
        reserved=("node id", "node label", "link source", "link target"),
        escaped=(
            "[^ -~]",
            "it gets a character code such as &#235;, which igraph shows as it stands",
        ),
    ),
    ".graphml": _Format(
        _by_networkx("write_graphml_xml"),
        "GraphML",
        _NOT_XML,
        reserved=("node id",),
        escaped=("&", "igraph shows its & as &#38;"),
    ),
    ".gexf": _Format(
        _by_networkx("write_gexf"),
        "GEXF",
        _NOT_XML,
        reserved=tuple(
            f"{owner} {key}"
            for owner in ("node", "link")
            for key in (
                "id",
                "label",
                "type",
                "pid",
                "start",
                "end",
                "viz",
                "parents",
                "spells",
                "slices",
                "key",
            )
        ),
    ),
}
