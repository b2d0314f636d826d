"""Write a network in a format that this package, networkx and Gephi read back."""

import io
import re
from collections.abc import Callable
from pathlib import Path
from typing import Any

from spectralgap.errors import InputError
from spectralgap.support.plain_text import csv_text

_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")


def network_bytes(graph: Any, path: Path) -> bytes:
    """`graph`, a `networkx.Graph`, in the format that the extension of `path` names."""
    check_network_path(path)
    return _WRITERS[path.suffix.lower()](graph)


def check_network_path(path: Path) -> None:
    if path.suffix.lower() not in _WRITERS:
        raise InputError(f"{path}: a network's file name must end in one of {', '.join(_WRITERS)}")


def _columns(graph: Any) -> dict[str, list[Any]]:
    links = list(graph.edges(data="weight"))
    columns = {"source": [str(s) for s, _, _ in links], "target": [str(t) for _, t, _ in links]}
    weights = [weight for *_, weight in links]
    return columns if None in weights else {**columns, "weight": list(map(repr, weights))}


def _quoted(name: str) -> str:
    if "\n" in name:
        raise InputError(f"the name {name!r} has a line break; write GraphML instead")
    return '"' + name.replace('"', '""') + '"'


def _spaced(graph: Any) -> bytes:
    columns = _columns(graph)
    rows = (
        " ".join(cell if re.fullmatch(r"[\w.+-]+", cell) else _quoted(cell) for cell in row)
        for row in zip(*columns.values(), strict=True)
    )
    return "\n".join([f"# {' '.join(columns)}", *rows, ""]).encode()


def _pajek(graph: Any) -> bytes:
    number = {node: index for index, node in enumerate(graph, 1)}
    vertices = (f"{index} {_quoted(str(node))}" for node, index in number.items())
    links = (
        f"{number[source]} {number[target]}" + ("" if weight is None else f" {weight!r}")
        for source, target, weight in graph.edges(data="weight")
    )
    return "\n".join([f"*Vertices {len(number)}", *vertices, "*Edges", *links, ""]).encode()


def _by_networkx(function: str) -> Callable[[Any], bytes]:
    def write(graph: Any) -> bytes:
        import networkx as nx

        if function != "write_gml" and any(_NOT_XML.search(str(node)) for node in graph):
            raise InputError("XML cannot hold a name with a control character; write GML instead")
        buffer = io.BytesIO()
        getattr(nx, function)(graph, buffer)
        return buffer.getvalue()

    return write


_WRITERS: dict[str, Callable[[Any], bytes]] = {
    ".csv": lambda graph: csv_text(_columns(graph)).encode(),
    ".tsv": lambda graph: csv_text(_columns(graph), "\t").encode(),
    ".txt": _spaced,
    ".edges": _spaced,
    ".edgelist": _spaced,
    ".net": _pajek,
    ".gml": _by_networkx("write_gml"),
    ".graphml": _by_networkx("write_graphml_xml"),
    ".gexf": _by_networkx("write_gexf"),
}
