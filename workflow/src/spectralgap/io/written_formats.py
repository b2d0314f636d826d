"""The formats that a network is written in: what each can hold, and how it is spelt."""

import io
import re
from collections.abc import Callable
from decimal import Decimal
from typing import TYPE_CHECKING, Any, NamedTuple

from spectralgap.graph import POSE_GRAPH
from spectralgap.support.plain_text import csv_text

if TYPE_CHECKING:
    import networkx as nx

NOT_XML = "[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]"


class Format(NamedTuple):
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


def write_pose_graph(graph: "nx.Graph") -> bytes:
    from spectralgap.io.formats.g2o.writing import thinned

    return thinned(graph.graph[POSE_GRAPH], graph).encode()


def holds_only_weights(owner: str, key: str) -> bool:
    return (owner, key) == ("link", "weight")


def _delimited(delimiter: str) -> Format:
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
    return Format(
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
_SPACED = Format(
    _spaced,
    "a list split at spaces",
    r'[\s#\x00-\x1f\x7f,;|]|\A["%(]|\A\Z',
    holds_only_weights,
    only_links=True,
)
FORMATS = {
    ".csv": _delimited(","),
    ".tsv": _delimited("\t"),
    ".g2o": Format(write_pose_graph, "g2o"),
    ".txt": _SPACED,
    ".edges": _SPACED,
    ".edgelist": _SPACED,
    ".net": Format(
        _pajek,
        "Pajek",
        r"[\x00-\x1f]|\A\Z",
        holds_only_weights,
        escaped=(
            _PAJEK_ESCAPED,
            "it gets a character code such as &#34;, which networkx shows as it stands",
        ),
    ),
    ".gml": Format(
        _gml,
        "GML",
        r"\A(\(\)|\[\]|)\Z",
        reserved=("node id", "node label", "link source", "link target"),
        escaped=(
            "[^ -~]",
            "it gets a character code such as &#235;, which igraph shows as it stands",
        ),
    ),
    ".graphml": Format(
        _by_networkx("write_graphml_xml"),
        "GraphML",
        NOT_XML,
        reserved=("node id",),
        escaped=("&", "igraph shows its & as &#38;"),
    ),
    ".gexf": Format(
        _by_networkx("write_gexf"),
        "GEXF",
        NOT_XML,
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
