"""What the picture of an answer shows, as plain data. It is drawn by a job of its own."""

import json
from collections.abc import Sequence
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from spectralgap.graph.sparse import Graph
from spectralgap.support.atomic import write_file
from spectralgap.support.plain_data import Columns


class Links(NamedTuple):
    """A graph, as lists."""

    ids: list[int]
    ends: list[list[int]]
    weights: list[float]

    @classmethod
    def of(cls, graph: Graph) -> "Links":
        return cls(graph.ids.tolist(), *(part.tolist() for part in graph.edges()))

    def graph(self) -> Graph:
        root = Graph.from_edges(len(self.ids), np.array(self.ends), np.array(self.weights))
        return Graph(*root.csr, np.array(self.ids), root.weighted)


class Change(NamedTuple):
    """A network before and after a choice of nodes or links."""

    before: Links
    after: Links
    removed: Sequence[int]
    protected: Sequence[int]
    names: list[str]
    attributes: Columns
    seed: int
    placed_by: dict[str, str]
    """The graph attributes that say which attributes place a node."""


class Curve(NamedTuple):
    """λ₂ along the steps, for a network that is too large to draw."""

    title: str
    counted: str
    gaps: list[float]


class Losses(NamedTuple):
    """The links whose loss hurts most."""

    title: str
    links: list[str]
    gaps: list[float]
    intact: float


class Simulation(NamedTuple):
    """Each of the two dynamics has its "times", and its values "before" and "after"."""

    title: str
    consensus: Columns
    oscillators: Columns
    coupling: float
    thresholds: dict[str, float]


Picture = Change | Curve | Losses | Simulation
_KINDS: dict[str, Any] = {kind.__name__: kind for kind in (Change, Curve, Losses, Simulation)}


def save_picture(path: str, picture: Picture) -> None:
    write_file(path, json.dumps({"kind": type(picture).__name__, **picture._asdict()}))


def load_picture(path: str) -> Picture:
    fields = json.loads(Path(path).read_bytes())
    kind = _KINDS[fields.pop("kind")]
    if kind is Change:
        fields |= {side: Links(*fields[side]) for side in ("before", "after")}
    return kind(**fields)
