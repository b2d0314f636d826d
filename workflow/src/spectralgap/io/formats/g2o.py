"""g2o and TORO pose graphs: an EDGE line links its first two ids."""

import math
from typing import Any

from spectralgap.errors import InputError
from spectralgap.io.declared import DeclaredNodes
from spectralgap.io.links import Links, fault
from spectralgap.io.options import ReadOptions
from spectralgap.io.text import content_lines, whole
from spectralgap.support.plain_text import counted

_ONE_ENDED = "PRIOR", "GPS", "ONLYPOSE", "ONLY_POSE", "POSEONLY", "POSE_ONLY"


def _vertex_count(tag: str) -> int:
    """How many vertices a line names after its tag."""
    if tag.startswith("EDGE"):
        return 1 if any(word in tag for word in _ONE_ENDED) else 2
    return int(tag.startswith("VERTEX"))


def read_g2o(text: str, _: ReadOptions) -> Links:
    nodes, priors, measurements = DeclaredNodes(open_ended=True), 0, []
    for line, content in content_lines(text):
        tag, *cells = content.split(maxsplit=3)
        if tag.startswith("VERTEX") and cells:
            nodes.labels.setdefault(vertex := str(whole(line, cells[0], "a vertex id")), "")
            nodes.data[vertex] = dict(zip("xy", content.split(maxsplit=4)[2:], strict=False))
        elif _vertex_count(tag) == 2:
            if len(cells) < 3:
                raise fault(line, "an edge needs two ids and a measurement; is the file cut off?")
            source, target = (str(whole(line, cell, "a vertex id")) for cell in cells[:2])
            nodes.add_link(line, source, target)
            measurements.append((tag, cells[2]))
        else:
            priors += tag.startswith("EDGE")
    nodes.unread.add("poses and measurements")
    declared, links = len(nodes.labels), nodes.links(None)
    links.poses = True
    weights = [_rotation_information(tag, numbers.split()) for tag, numbers in measurements]
    if None in weights:
        links.without_weights = f"{measurements[weights.index(None)][0]} has no known rotation"
    else:
        links.weights, links.weight_source = weights, "the information of each rotation"
    links.notes += [f"left out {counted(priors, 'prior')} on single vertices"] * bool(priors)
    if 0 < declared < len(links.names):
        links.notes.append(
            f"took {links.names[declared]} for a node, though no VERTEX line declares it; if an "
            "edge of that kind has only one vertex, delete those lines"
        )
    return links


def thinned(text: str, graph: Any) -> str:
    """The file less the lines of the vertices and edges that `graph` has lost."""
    lines, seen = [], set()
    for line in text.splitlines(keepends=True):
        tag, *cells = line.split(maxsplit=3) or [""]
        ids = [str(int(cell)) if cell.isdigit() else cell for cell in cells[: _vertex_count(tag)]]
        if all(node in graph for node in ids) and (len(set(ids)) < 2 or graph.has_edge(*ids)):
            lines.append(line)
            seen.add(frozenset(ids))
    if new := [link for link in graph.edges if frozenset(link) not in seen]:
        raise InputError(f"a g2o file has no measurement for the new link {'–'.join(new[0])}")
    return "".join(lines)


def _rotation_information(tag: str, cells: list[str]) -> float | None:
    """In the plane the angle's entry, and in space 3 / (2 tr(I⁻¹)) of the rotation's block I.

    The measurement comes first, and then the upper triangle of the information, row by row.
    """
    try:
        numbers = [float(cell) for cell in cells]
        if (tag, len(numbers)) == ("EDGE_SE2", 9):
            return numbers[-1]
        if (tag, len(numbers)) == ("EDGE2", 9):  # TORO has xx, xy, yy, θθ, xθ, yθ
            return numbers[-3]
        if (tag, len(numbers)) in (("EDGE_SE3:QUAT", 28), ("EDGE3", 27)):
            a, b, c, d, e, f = numbers[-6:]
            determinant = a * (d * f - e * e) - b * (b * f - c * e) + c * (b * e - c * d)
            return 1.5 * determinant / (d * f - e * e + a * f - c * c + a * d - b * b)
    except (ValueError, ZeroDivisionError):
        return math.nan
    return None
