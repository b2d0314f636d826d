"""A pose graph as a network of its poses and landmarks."""

import re
from collections import Counter
from itertools import pairwise

from spectralgap.graph import ODOMETRY, POSE_GRAPH
from spectralgap.io.declared import DeclaredNodes
from spectralgap.io.formats.g2o.information import lists_covariances, rotation_information
from spectralgap.io.formats.g2o.lines import Kind, Line, Role, is_renamed, parsed_lines
from spectralgap.io.listing import Listing
from spectralgap.io.options import ReadOptions
from spectralgap.support.plain_text import counted, first_few

_INDEX_BITS = 48  # of a GTSAM key; the letters above them name the robot
_OF_TWO_POSES = re.compile(r"EDGE([23]|_SE2|_SE3(:QUAT|:EXPMAP)?)?")


def read_g2o(text: str, _: ReadOptions) -> Listing:
    lines = parsed_lines(text)
    edges = [line for line in lines if line.kind is Kind.EDGE]
    helpers = helper_vertices(lines)
    nodes = DeclaredNodes(open_ended=True)
    for line in lines:
        if line.kind is Kind.VERTEX and (vertex := line.vertices[0]) not in helpers:
            nodes.labels.setdefault(vertex, "")
            nodes.data[vertex] = dict(zip("xy", line.values, strict=False))
    declared = set(nodes.labels)
    edge_of_link = []
    for edge in edges:
        first, *others = edge.ends
        for other in others:
            nodes.add_link(edge.number, first, other)
            edge_of_link.append(edge)
    nodes.unread.add("poses and measurements")
    links = nodes.links(None)
    _add_weights(links, edge_of_link)
    odometry = ",".join(f"{pose} {following}" for pose, following in _odometry(lines))
    links.graph_data = {POSE_GRAPH: text, ODOMETRY: odometry}
    links.notes += _notes(lines, helpers, declared)
    return links


def helper_vertices(lines: list[Line]) -> set[str]:
    """The switches and calibrations, which are no nodes."""
    helpers, linked = set(), set()
    for line in lines:
        if line.kind in (Kind.VERTEX, Kind.EDGE):
            helpers.update(line.vertices[len(line.ends) :])
        if line.kind is Kind.EDGE:
            linked.update(line.ends)
    return helpers - linked


def _add_weights(links: Listing, edges: list[Line]) -> None:
    is_covariance = lists_covariances(edges)
    weights = [rotation_information(edge, is_covariance) for edge in edges]
    if None in weights:
        links.weighing.why_none = f"{edges[weights.index(None)].tag} has no known rotation"
        return
    links.weights, links.weighing.words = weights, "the information of each rotation"
    if is_covariance:
        links.weighing.words += " (from a covariance in g2o's order, as GTSAM reads such lines)"


def _odometry(lines: list[Line]) -> list[tuple[str, str]]:
    """The linked pairs of poses that follow each other among one robot's poses.

    Poses follow each other by their ids, or as they are declared if that links more of them.
    """
    declared = [line for line in lines if line.kind is Kind.VERTEX]
    others = {line.vertices[0] for line in declared if line.roles != (Role.POSE,)}
    motions = {
        frozenset(line.ends)
        for line in lines
        if line.kind is Kind.EDGE
        and Role.LANDMARK not in line.roles
        and others.isdisjoint(line.ends)
    }
    poses = set().union(*motions)

    def linked_in(order: list[str]) -> list[tuple[str, str]]:
        by_robot = sorted(order, key=_robot)
        return [
            (pose, following)
            for pose, following in pairwise(by_robot)
            if _robot(pose) == _robot(following) and frozenset((pose, following)) in motions
        ]

    as_declared = [line.vertices[0] for line in declared if line.vertices[0] in poses]
    return max(linked_in(sorted(poses, key=int)), linked_in(as_declared), key=len)


def _robot(pose: str) -> int:
    """The letter of a GTSAM key, with any label. Plain numbers and time stamps have none."""
    letter, label = divmod(int(pose) >> _INDEX_BITS, 256)
    is_key = letter < 128 and chr(letter).isalpha()
    return 256 * letter + label if is_key else 0


def _notes(lines: list[Line], helpers: set[str], declared: set[str]) -> list[str]:
    notes = []
    if priors := sum(line.kind is Kind.PRIOR for line in lines):
        notes.append(f"left out {counted(priors, 'prior')} on single vertices")
    if helpers:
        notes.append(
            f"left out the switches and calibrations {first_few(sorted(helpers, key=int))}"
        )
    for tag, count in Counter(line.tag for line in lines if line.kind is Kind.UNKNOWN).items():
        notes.append(f"left out {counted(count, f'{tag} line')}, and any link that they make")
    edges = [line for line in lines if line.kind is Kind.EDGE]
    if renamed := sorted({end for edge in edges for end in edge.ends if is_renamed(end)}):
        notes.append(
            f"took an id of both a pose and a landmark for two nodes, as GTSAM does, and called "
            f"the landmarks {first_few(renamed)}"
        )
    undeclared = (
        (end, edge.tag)
        for edge in edges
        for end in edge.ends
        if end not in declared and edge.tag.startswith("EDGE")
    )
    if declared and (found := next(undeclared, None)):
        end, tag = found
        note = f"took {end} for a node, though no VERTEX line declares it"
        if not _OF_TWO_POSES.fullmatch(tag):
            note += f"; if {tag} has only one vertex, delete those lines"
        notes.append(note)
    return notes
