"""GML. networkx refuses repeated links, missing or repeated labels, and text that is not ASCII."""

import html
import re
from collections.abc import Iterator
from typing import Any

from spectralgap.errors import InputError
from spectralgap.io.declared import DeclaredNodes
from spectralgap.io.listing import Listing, fault
from spectralgap.io.options import ReadOptions
from spectralgap.io.text import as_number

_TOKEN = re.compile(r'"[^"]*"?|#[^\n]*|[\[\]]|[^\s\[\]"]+|\n')
_ENTITY = re.compile(r"&#?\w+;")
_LAYOUT_KEYS = "source", "target", "id", "key"
_STRUCTURE = (*_LAYOUT_KEYS, "graph", "node", "edge", "label", "name", "directed")


def read_gml(text: str, options: ReadOptions) -> Listing:
    nodes, graphs = DeclaredNodes(typed=True), 0
    place: dict[str, str] = {}
    for line, path, values in _blocks(text):
        if path == ["graph", "node"]:
            label = values.get("label") or values.get("name")
            attributes, place = _attributes(place | values, "id", "label"), {}
            nodes.add_node(line, values.get("id", label), label, attributes)
        elif path == ["graph", "edge"]:
            attributes = _attributes(values, *_LAYOUT_KEYS)
            nodes.add_link(line, values.get("source"), values.get("target"), attributes)
        elif path == ["graph"]:
            nodes.directed, graphs = values.get("directed") == "1", graphs + 1
        elif len(path) == 3:
            nodes.unread.add(f"{path[2]} blocks")
            if path[1:] == ["node", "graphics"]:
                place = {axis: values[axis] for axis in "xy" if axis in values}
    if graphs != 1:
        raise InputError(f"a GML file must hold one graph, but this has {graphs}")
    return nodes.links(options.weight_column)


class _Bare(str):
    """A value without quotes."""


def _attributes(values: dict[str, str], *structural: str) -> dict[str, Any]:
    return {
        key: as_number(value) if isinstance(value, _Bare) else value
        for key, value in values.items()
        if key not in structural
    }


def _blocks(text: str) -> Iterator[tuple[int, list[str], dict[str, str]]]:
    """Each `key [ … ]` as it closes: its line, the keys that lead to it, and its plain values."""
    path: list[str] = []
    open_blocks: list[tuple[int, dict[str, str]]] = [(1, {})]
    key, line = None, 1
    for match in _TOKEN.finditer(text):
        token = match[0]
        if token == "\n" or token[0] == "#":
            pass
        elif token == "]":
            if key is not None or not path:
                raise fault(line, "unexpected ']'" + (f": {key!r} has no value" if key else ""))
            start, values = open_blocks.pop()
            yield start, path, values
            path.pop()
        elif token == "[":
            if key is None:
                raise fault(line, "'[' has no key before it")
            path.append(key)
            open_blocks.append((line, {}))
            key = None
        elif key is None:
            key = token.lower() if token.lower() in _STRUCTURE else token
        else:
            value = _ENTITY.sub(lambda entity: html.unescape(entity[0]), token.strip('"'))
            open_blocks[-1][1][key], key = value if token[0] == '"' else _Bare(value), None
        line += token.count("\n")
    if path:
        raise fault(open_blocks[-1][0], f"this {path[-1]} is never closed; is the file cut off?")
