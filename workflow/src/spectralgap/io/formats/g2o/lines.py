"""What each line of a pose graph says, after g2o's `OptimizableGraph::load` and GTSAM's `load2D`.

A line starts with its tag. A vertex's id or an edge's ids follow, and then numbers. A line of data,
such as a laser scan, belongs to the vertex or edge above it.
"""

import re
from enum import Enum, auto
from functools import cache
from typing import NamedTuple

from spectralgap.io.listing import fault
from spectralgap.io.text import content_lines, whole


class Kind(Enum):
    VERTEX = auto()
    EDGE = auto()
    PRIOR = auto()
    """An edge with one vertex."""
    FIX = auto()
    PARAMETER = auto()
    DATA = auto()
    UNKNOWN = auto()


class Role(Enum):
    POSE = auto()
    LANDMARK = auto()
    HELPER = auto()
    """A switch or a calibration, which an edge needs but does not link."""


class Line(NamedTuple):
    number: int
    tag: str
    kind: Kind
    vertices: list[str]
    """The names of the vertices on it, with an edge's helpers last."""
    roles: tuple[Role, ...]
    values: list[str]

    @property
    def ends(self) -> list[str]:
        """The vertices that an edge links: the first to each of the others."""
        pairs = zip(self.vertices, self.roles, strict=True)
        return [vertex for vertex, role in pairs if role is not Role.HELPER]


SIGHTINGS = "BR", "LANDMARK"
"""GTSAM's edges from a pose to a landmark, which g2o does not know."""

_DATA = re.compile(r"VERTEX_(TAG|ELLIPSE)|\w*LASER\w*|\w*DATA\w*|ODOM|TRUEPOS|SYNC")
_POSE_VERTEX = re.compile(r"VERTEX([23]|_SE[23].*|_SIM3.*|_S?CAM.*)?")
_HELPER_VERTEX = re.compile(r"VERTEX_(SWITCH|ODOM_DIFFERENTIAL|INTRINSICS)")
_PRIOR = re.compile(r"PRIOR|GPS|ONLY_?POSE|POSE_?ONLY")
_OF_A_LANDMARK = re.compile(r"XY|LINE|PLANE|SEGMENT|PROJECT|DEPTH|DISPARITY")
_OF_TWO_LANDMARKS = re.compile(r"EDGE_(POINTXYZ?|LINE[23]D|PLANE)")
_LANDMARK_FIRST = re.compile(r"P2[MS]C|PROJECT_(XYZ|PSI)")
_WITH_A_HELPER = re.compile(r"SWITCHABLE|CALIB|INTRINSICS")
_END_OF_IDS = "||"  # of an edge with any number of vertices


def parsed_lines(text: str) -> list[Line]:
    lines = [_parsed(number, *content.split()) for number, content in content_lines(text)]
    if shared := _shared_ids(lines):
        return [_with_landmarks_apart(line, shared) for line in lines]
    return lines


def is_renamed(vertex: str) -> bool:
    """Whether it is a landmark that had a pose's id."""
    return vertex.startswith("L")


def _parsed(number: int, tag: str, *cells: str) -> Line:
    kind, roles = _meaning(tag)
    skipped = 0
    if kind is Kind.FIX:
        roles = (Role.POSE,) * len(cells)
    elif kind is Kind.EDGE and _END_OF_IDS in cells:
        roles = (Role.POSE, *[Role.LANDMARK] * (cells.index(_END_OF_IDS) - 1))
        skipped = 1
    if kind is Kind.EDGE and len(cells) <= len(roles):
        raise fault(number, "an edge needs its ids and a measurement; is the file cut off?")
    if len(cells) < len(roles):
        raise fault(number, f"{tag} lacks its id; is the file cut off?")
    vertices = [str(whole(number, cell, "a vertex id")) for cell in cells[: len(roles)]]
    return Line(number, tag, kind, vertices, roles, list(cells[len(roles) + skipped :]))


@cache
def _meaning(tag: str) -> tuple[Kind, tuple[Role, ...]]:
    """A tag's kind of line, and the role of each id on it."""
    if tag == "FIX":
        return Kind.FIX, ()
    if tag.startswith("PARAM"):
        return Kind.PARAMETER, ()
    if tag.startswith("EDGE") and _PRIOR.search(tag):
        return Kind.PRIOR, (Role.HELPER,)
    if tag.startswith("EDGE") or tag in ("ODOMETRY", *SIGHTINGS):
        helpers = (Role.HELPER,) if _WITH_A_HELPER.search(tag) else ()
        return Kind.EDGE, _roles_of_ends(tag) + helpers
    if _DATA.fullmatch(tag):
        return Kind.DATA, ()
    if _POSE_VERTEX.fullmatch(tag):
        return Kind.VERTEX, (Role.POSE,)
    if tag.startswith("VERTEX"):
        return Kind.VERTEX, (Role.HELPER if _HELPER_VERTEX.fullmatch(tag) else Role.LANDMARK,)
    return Kind.UNKNOWN, ()


def _roles_of_ends(tag: str) -> tuple[Role, ...]:
    if tag == "EDGE_SE2_TWOPOINTSXY":
        return Role.POSE, Role.LANDMARK, Role.LANDMARK
    if _OF_TWO_LANDMARKS.fullmatch(tag):
        return Role.LANDMARK, Role.LANDMARK
    if _LANDMARK_FIRST.search(tag):
        return Role.LANDMARK, Role.POSE
    if tag in SIGHTINGS or _OF_A_LANDMARK.search(tag):
        return Role.POSE, Role.LANDMARK
    return Role.POSE, Role.POSE


def _shared_ids(lines: list[Line]) -> set[str]:
    """GTSAM counts landmarks apart from poses, so that one id may stand for one of each.

    The role that an edge's tag suggests counts only where the vertex is not declared otherwise.
    """
    declared: dict[Role, set[str]] = {role: set() for role in Role}
    suggested: dict[Role, set[str]] = {role: set() for role in Role}
    for line in lines:
        is_certain = line.kind is Kind.VERTEX or line.tag in SIGHTINGS
        if is_certain or line.kind is Kind.EDGE:
            for vertex, role in zip(line.vertices, line.roles, strict=True):
                (declared if is_certain else suggested)[role].add(vertex)
    poses = declared[Role.POSE] or suggested[Role.POSE]
    landmarks = declared[Role.LANDMARK] or suggested[Role.LANDMARK] - declared[Role.POSE]
    return poses & landmarks


def _with_landmarks_apart(line: Line, shared: set[str]) -> Line:
    vertices = [
        f"L{vertex}" if role is Role.LANDMARK and vertex in shared else vertex
        for vertex, role in zip(line.vertices, line.roles, strict=True)
    ]
    return line._replace(vertices=vertices)
