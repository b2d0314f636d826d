"""What a picture of a changed network shows."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import igraph
import numpy as np

from spectralgap.errors import InputError
from spectralgap.graph.sparse import Graph
from spectralgap.problem import Problem
from spectralgap.support.arrays import Floats, Ints

LARGEST_SIZE = 5000
_PIVOTS = 50


def check_size(graph: Graph) -> None:
    if graph.size > LARGEST_SIZE:
        raise InputError(
            f"a drawing takes at most {LARGEST_SIZE:,} nodes, and the network has {graph.size:,}; "
            "write the network, and use a program such as Gephi"
        )


@dataclass(frozen=True, eq=False)
class Scene:
    problem: Problem
    after: Graph
    removed: Sequence[int]
    """The removed nodes, in order."""

    @cached_property
    def links(self) -> tuple[Ints, Ints]:
        """The links that were dropped between nodes that stay, and the links that were added."""
        return self.problem.graph.changed_links(self.after)

    @cached_property
    def fiedler(self) -> list[tuple[float, Floats]]:
        """λ₂ and its vector, before and after. The two vectors point the same way."""
        after = self.problem.solver().fiedler(self.after)
        if not self.problem.graph.is_connected():
            return [(0.0, np.zeros(self.problem.graph.size)), (after.value, after.vector)]
        before = self.problem.solver().fiedler(self.problem.graph)
        sign = 1 if before.vector[self.after.ids] @ after.vector >= 0 else -1
        return [(before.value, before.vector), (after.value, sign * after.vector)]

    @cached_property
    def places(self) -> Floats:
        """Kamada and Kawai's layout, from a seeded start that has the network's coarse shape."""
        check_size(graph := self.problem.graph if self.problem.graph.is_connected() else self.after)
        rng, drawn = (
            self.problem.stream("layout"),
            igraph.Graph(graph.size, graph.edges()[0].tolist()),
        )
        pivots = rng.choice(graph.size, min(_PIVOTS, graph.size), replace=False)
        squares = np.array(drawn.distances(pivots.tolist()), float).T ** 2
        squares -= squares.mean(axis=0)
        axes, lengths, _ = np.linalg.svd(
            squares - squares.mean(axis=1)[:, None], full_matrices=False
        )
        start = axes[:, :2] * np.sqrt(lengths[:2])
        start = start / np.abs(start).max() + 0.02 * rng.standard_normal(start.shape)
        options = {"seed": (start * graph.size**0.5 / 2).tolist(), "maxiter": 30 * graph.size}
        places = np.array(drawn.layout_kamada_kawai(**options).coords)
        spans = np.ptp(places, axis=0)
        return (places - places.min(axis=0)) / np.maximum(spans, 0.3 * spans.max())
