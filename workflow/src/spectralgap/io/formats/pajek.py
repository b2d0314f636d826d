"""Pajek networks. networkx merges nodes that share a label, and misreads the list sections."""

import html
import re
from dataclasses import dataclass, field
from itertools import takewhile

from spectralgap.errors import InputError
from spectralgap.io import options
from spectralgap.io.declared import DeclaredNodes
from spectralgap.io.listing import Listing, fault, pick_name
from spectralgap.io.text import content_lines, fields, is_number, is_zero, whole

# The last two are Infomap's.
_LINK_SECTIONS = "arcs", "edges", "arcslist", "edgeslist", "matrix", "links", "bipartite"
_ESCAPE = re.compile(r"&#\d{1,7};")
_OTHER_OBJECTS = "partition", "vector", "permutation", "cluster", "hierarchy"


@dataclass
class _Section:
    kind: str
    line: int
    arguments: list[str]
    rows: list[tuple[int, list[str]]] = field(default_factory=list)


def read_pajek(text: str, read_options: options.ReadOptions) -> Listing:
    networks = _networks(text)
    vertices, *sections = networks[name := pick_name(networks, read_options.part, "network")]
    if vertices.kind != "vertices" or not vertices.arguments:
        raise fault(vertices.line, "a Pajek network starts with *Vertices and their number")
    if not sections:
        raise InputError("it has no *Edges or *Arcs section; is it cut off?")
    size = whole(vertices.line, vertices.arguments[0], "the number of vertices")
    options.check_limit(size, options.MOST_NODES, "nodes")
    nodes = _declare(vertices, size)
    for section in sections:
        if section.kind not in _LINK_SECTIONS:
            raise fault(section.line, f"unknown or misplaced section *{section.kind}")
        nodes.directed = nodes.directed or (section.kind.startswith("arcs") and bool(section.rows))
        if section.kind == "matrix":
            _add_matrix(nodes, section, vertices.arguments[1:2])
        else:
            _add_rows(nodes, section)
    links = nodes.links(None)
    if len(networks) > 1:
        links.details.append(f"the network {name!r}")
    if any(section.kind == "matrix" for section in sections):
        links.directed = links.directed or None
    return links


def _networks(text: str) -> dict[str, list[_Section]]:
    """A project file may hold several networks, and other objects between them."""
    networks: dict[str, list[_Section]] = {}
    current: list[_Section] | None = None
    for line, content in content_lines(text):
        if content.startswith("*"):
            kind, *arguments = content[1:].split() or [""]
            kind = kind.lower().replace("edgelist", "edgeslist").replace("arclist", "arcslist")
            if kind in _OTHER_OBJECTS:
                current = []
            elif kind == "network" or current is None:
                name = " ".join(arguments) if kind == "network" else ""
                name = name if name and name not in networks else str(len(networks) + 1)
                current = networks[name] = []
            if kind != "network":
                current.append(_Section(kind, line, arguments))
        elif current:
            current[-1].rows.append((line, fields(content)))
    return {name: sections for name, sections in networks.items() if sections}


def _declare(vertices: _Section, size: int) -> DeclaredNodes:
    listed = DeclaredNodes()
    for line, row in vertices.rows:
        label = _ESCAPE.sub(lambda code: html.unescape(code[0]), "".join(row[1:2]))
        place = dict(zip("xyz", takewhile(is_number, row[2:]), strict=False))
        listed.add_node(line, _identifier(line, row[0]), label, place)
        if len(row) > 2 + len(place):
            listed.unread.add("drawing styles")
    if len(listed.labels) < size:  # vertex lines are optional
        first = 0 if "0" in listed.labels else 1
        listed.labels = dict.fromkeys(map(str, range(first, first + size)), "") | listed.labels
    return listed


def _identifier(line: int, cell: str) -> str:
    return str(whole(line, cell.removeprefix("-"), "a vertex id"))  # a sign only marks a style


def _add_rows(nodes: DeclaredNodes, section: _Section) -> None:
    count = "" if section.kind == "bipartite" else "".join(section.arguments)
    if count.isascii() and count.isdigit() and 0 < len(section.rows) < int(count[:18]):
        raise fault(section.line, f"{count} links are announced, but the file is cut off")
    for line, row in section.rows:
        if section.kind.endswith("list"):
            first, _, rest = " ".join(row).partition(":")  # some write `1: 2 3`
            row = [*first.split(), *rest.split()] or [""]
            targets, attributes = row[1:], {}
        elif len(row) < 2:
            raise fault(line, "a link needs two vertices; is the file cut off?")
        else:
            numeric = row[2:] and (is_number(row[2]) or row[2].lower() in ("nan", "inf", "-inf"))
            targets, attributes = row[1:2], {"weight": row[2]} if numeric else {}
            if len(row) > 2 + len(attributes):
                nodes.unread.add("drawing styles")
        for target in targets:
            nodes.add_link(line, _identifier(line, row[0]), _identifier(line, target), attributes)


def _add_matrix(nodes: DeclaredNodes, section: _Section, first_mode: list[str]) -> None:
    sources = targets = list(nodes.labels)
    entries = [(line, cell) for line, row in section.rows for cell in row]
    if first_mode and len(entries) != len(sources) ** 2:
        split = whole(section.line, first_mode[0], "the size of the first mode")
        sources, targets = sources[:split], sources[split:]
    if len(entries) != len(sources) * len(targets):
        raise fault(
            section.line,
            f"the matrix needs {len(sources)} × {len(targets)} entries, but has {len(entries):,}; "
            "is the file cut off?",
        )
    for index, (line, cell) in enumerate(entries):
        if not is_number(cell):
            raise fault(line, f"the entry {cell!r} is not a number")
        if not is_zero(cell):
            row, column = divmod(index, len(targets))
            nodes.add_link(line, sources[row], targets[column], {"weight": cell})
