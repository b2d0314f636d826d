"""The checked problem that every question is asked of, from Python, a command or the workflow."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Any, Self

import numpy as np

from spectralgap.errors import whole_number
from spectralgap.graph.conversion import as_network
from spectralgap.graph.network import Network
from spectralgap.graph.sparse import Graph
from spectralgap.spectrum import Solver
from spectralgap.support.arguments import Weight, check_effort, check_target, removal_count
from spectralgap.support.arrays import Mask
from spectralgap.support.progress import Progress
from spectralgap.support.seeds import stream


@dataclass(frozen=True, eq=False)
class Problem:
    network: Network
    protected: Mask
    count: int
    """How many nodes; with a target, the most that may go."""
    target: float | None
    effort: float
    seed: int

    @classmethod
    def of(
        cls,
        G: Any,
        weight: Weight = None,
        *,
        protect: Any = None,
        fraction: float | None = 0,
        count: int | None = None,
        target: float | None = None,
        effort: float = 1.0,
        seed: int = 0,
        check_connected: bool = True,
    ) -> Problem:
        """Check a caller's arguments. With no fraction and no count, all that can go may."""
        check_target(target)
        check_effort(effort)
        seed, network = whole_number("seed", seed), as_network(G, weight)
        if check_connected:
            network.require_connected()
        protected = network.mask(protect)
        protected.flags.writeable = False
        count = removal_count(network.graph.size, fraction, count, int(protected.sum()))
        return cls(network, protected, count, target, effort, seed)

    @property
    def graph(self) -> Graph:
        return self.network.graph

    def on(self, network: Network) -> Problem:
        """The same question of this network, which may have further nodes at its end."""
        protected = np.pad(self.protected, (0, network.graph.size - self.graph.size))
        return replace(self, network=network, protected=protected)

    def up_to_half(self) -> Problem:
        """The usual budget of nodes: half of them, or all that may go if those are fewer."""
        return self.but(count=min(self.count, self.graph.size // 2))

    def but(self, **changes: Any) -> Self:
        """A variation that a search asks of itself, and which needs no new checks."""
        return replace(self, **changes)

    def solver(self, progress: Progress | None = None) -> Solver:
        return Solver(self.graph, self.seed, progress=progress)

    def stream(self, *purpose: object) -> np.random.Generator:
        return stream(self.seed, *purpose)
