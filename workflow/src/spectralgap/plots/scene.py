"""What a picture of a changed network shows."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from spectralgap.errors import InputError
from spectralgap.graph.node_data import labels
from spectralgap.graph.sparse import Graph
from spectralgap.links.candidates.places import Places
from spectralgap.plots.layout import placed
from spectralgap.problem import Problem
from spectralgap.support.arrays import Floats, Ints, Mask

LARGEST_SIZE = 50_000


def check_size(graph: Graph) -> None:
    if graph.size > LARGEST_SIZE:
        raise InputError(
            f"a still drawing takes at most {LARGEST_SIZE:,} nodes, and the network has "
            f"{graph.size:,}; a web page (.html) shows a part of it"
        )


class Change(NamedTuple):
    """One step: a node that goes, or links that go and come."""

    node: int | None = None
    dropped: Sequence[Sequence[int]] = ()
    added: Sequence[Sequence[int]] = ()


Timeline = tuple[list[float], list[Change]]
"""λ₂ from the intact network on, and the steps."""


class Ranking(NamedTuple):
    """What the loss of each node alone would do, or that of each link."""

    name: str
    meaning: str
    """A sentence or two on the score."""
    scores: Floats
    """NaN where none was solved."""
    cutting: Mask
    """The cut vertices, or the bridges."""
    links: Ints | None = None
    """The two ends of each link, if links are ranked."""


class Spending(NamedTuple):
    totals: list[float]
    """What the chosen links cost at each step."""
    label: str
    budget: float | None


@dataclass(frozen=True, eq=False)
class Scene:
    problem: Problem
    after: Graph
    removed: Sequence[int]
    """The removed nodes, in order."""
    steps: Callable[[], Timeline] | None = None
    """By default, there is at most one."""
    ranking: Ranking | None = None
    """A web page shows this on the intact network. `after` is then only a still's example."""
    spending: Spending | None = None

    def timeline(self) -> Timeline:
        if self.ranking is not None:
            return [], []
        if self.steps is not None:
            return self.steps()
        change = Change(next(iter(self.removed), None), *(links.tolist() for links in self.links))
        changes = [] if change == (None, [], []) else [change]
        return [gap for gap, _ in self.fiedler][: 1 + len(changes)], changes

    @cached_property
    def labels(self) -> list[str]:
        return labels(self.problem.network, self.problem.network.names)

    @cached_property
    def drawn(self) -> Graph:
        """The intact network; or if that is in parts, the one that new links have joined."""
        return self.problem.graph if self.problem.graph.is_connected() else self.after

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
        check_size(self.drawn)
        return self.places_of(self.drawn)

    def places_of(self, part: Graph) -> Floats:
        places = Places.of(self.problem.network)
        given = None if places is None else places.on_a_map()
        usable = given is not None and not np.isnan(given[part.ids]).all()
        own = given[part.ids] if given is not None and usable else None
        return placed(part.as_root(), own, self.problem.stream("layout"))
