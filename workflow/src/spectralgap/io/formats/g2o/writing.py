"""A pose graph's own file, less what a changed network has lost, so that g2o loads it."""

from typing import TYPE_CHECKING

from spectralgap.errors import InputError
from spectralgap.io.formats.g2o.information import (
    is_old_planar,
    lists_covariances,
    old_planar_information,
)
from spectralgap.io.formats.g2o.lines import SIGHTINGS, Kind, Line, parsed_lines
from spectralgap.io.formats.g2o.reading import helper_vertices

if TYPE_CHECKING:
    import networkx as nx

_OLD_PLANAR_VERTICES = "VERTEX2", "VERTEX"


def check_writable(text: str) -> None:
    for line in parsed_lines(text):
        if line.tag in SIGHTINGS:
            raise InputError(f"g2o has no edge like {line.tag}, on line {line.number} of the input")
        if line.kind is Kind.EDGE and len(line.ends) > 2:
            raise InputError(
                f"{line.tag}, on line {line.number} of the input, makes several links, and cannot "
                "be written with only some of them"
            )


def thinned(text: str, graph: "nx.Graph") -> str:
    """`graph` is what stays. Comments and parameters stay too."""
    lines = parsed_lines(text)
    graph = _named_by_text(graph)
    edges = [line for line in lines if line.kind is Kind.EDGE and _stays(line, graph)]
    measured = {frozenset(edge.ends) for edge in edges}
    for source, target in graph.edges:
        if frozenset((source, target)) not in measured:
            raise InputError(f"a g2o file has no measurement for the new link {source}–{target}")
    needed = {vertex for edge in edges for vertex in edge.vertices}
    present = set(graph) | (helper_vertices(lines) & needed)
    is_covariance = lists_covariances(lines)

    texts: list[str | None] = list(text.split("\n"))
    owner_stays = True
    for line in lines:
        if line.kind is Kind.EDGE:
            stays = owner_stays = _stays(line, graph)
        elif line.kind in (Kind.VERTEX, Kind.PRIOR):
            stays = owner_stays = present.issuperset(line.vertices)
        elif line.kind is Kind.FIX:
            stays = not present.isdisjoint(line.vertices)
        elif line.tag == "EQUIV":  # TORO's line for two vertices at one place
            stays = present.issuperset(line.values[:2])
        else:
            stays = owner_stays or line.kind is Kind.PARAMETER
        original = texts[line.number - 1] or ""
        if not stays:
            texts[line.number - 1] = None
        elif words := _rewritten(line, present, is_covariance):
            texts[line.number - 1] = " ".join(words) + original[len(original.rstrip("\r")) :]
    return "\n".join(text for text in texts if text is not None)


def _named_by_text(graph: "nx.Graph") -> "nx.Graph":
    from networkx import relabel_nodes

    return graph if all(isinstance(node, str) for node in graph) else relabel_nodes(graph, str)


def _stays(edge: Line, graph: "nx.Graph") -> bool:
    source, target = edge.ends
    return source in graph if source == target else graph.has_edge(source, target)


def _rewritten(line: Line, present: set[str], is_covariance: bool) -> list[str]:
    """The words of a line that cannot stay as it is. g2o does not know TORO's planar tags."""
    if line.kind is Kind.FIX and not present.issuperset(line.vertices):
        return ["FIX", *(vertex for vertex in line.vertices if vertex in present)]
    if line.tag in _OLD_PLANAR_VERTICES:
        return ["VERTEX_SE2", *line.vertices, *line.values]
    if is_old_planar(line):
        information = (f"{entry + 0.0!r}" for entry in old_planar_information(line, is_covariance))
        return ["EDGE_SE2", *line.vertices, *line.values[:3], *information]
    return []
