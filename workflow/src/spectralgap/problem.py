"""The checked problem that every question is asked of, from Python, a command or the workflow."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from spectralgap.errors import InputError, whole_number
from spectralgap.graph import named_links
from spectralgap.graph.candidates import Candidates
from spectralgap.graph.conversion import as_network
from spectralgap.graph.network import Network
from spectralgap.graph.sparse import Graph
from spectralgap.spectrum import Solver
from spectralgap.support.arguments import check_effort, check_target, removal_count, share_of
from spectralgap.support.arrays import Mask
from spectralgap.support.plain_text import counted
from spectralgap.support.progress import Progress
from spectralgap.support.seeds import stream

_USUAL_LINKS = 10
_LINKS_FOR_A_NODE = 10  # the most that a target may take, where any pair may be linked


@dataclass(frozen=True, eq=False)
class Problem:
    network: Network
    protected: Mask
    count: int
    """The budget of nodes or links; with a target, the most that may be used."""
    target: float | None
    effort: float
    seed: int
    candidates: Candidates | None = None
    """For a question about links. The budget is then how many of these to choose."""

    @classmethod
    def of(
        cls,
        G: Any,
        weight: Any = None,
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

    def adding(
        self, count: int | None, links: Any, hops: int | None, weight: float | None
    ) -> tuple[Problem, list[str]]:
        """The question of which links to add, and notes on the candidates that are left out."""
        usual = named_links.usual_weight(self.network, weight)
        notes: list[str] = []
        if links is None:
            hops = None if hops is None else whole_number("hops", hops, least=2)
            candidates = Candidates.absent(self.graph, usual, hops)
        elif hops is None:
            listed, notes = named_links.new_links(self.network, links, usual, "candidate")
            candidates = Candidates(self.graph, listed)
        else:
            raise InputError("give candidates or hops, not both")
        most = (
            max(_LINKS_FOR_A_NODE * self.graph.size, 1000)
            if candidates.listed is None
            else math.inf
        )
        usual_count = min(candidates.count, _USUAL_LINKS if self.target is None else most)
        return self._choosing(candidates, usual_count if count is None else count), notes

    def keeping(self, count: int | None, fraction: float | None, fixed: Any) -> Problem:
        """The question of which links to keep."""
        candidates = named_links.to_keep(self.network, fixed)
        if fraction is not None and count is None:
            count = candidates.count if fraction == 1 else share_of(candidates.count, fraction)
        elif count is None:
            count = candidates.count if self.target else candidates.fixed.components()[0] - 1
        return self._choosing(candidates, count)

    def _choosing(self, candidates: Candidates, count: Any) -> Problem:
        if whole_number("count", count) > candidates.count:
            raise InputError(
                f"cannot choose {count:,} links from {counted(candidates.count, 'candidate')}"
            )
        return replace(self, count=int(count), candidates=candidates)

    @property
    def adds_links(self) -> bool:
        return self.candidates is not None and self.candidates.fixed is self.graph

    def up_to_half(self) -> Problem:
        """The usual budget of nodes: half of them, or all that may go if those are fewer."""
        return self.but(count=min(self.count, self.graph.size // 2))

    def but(self, **changes: Any) -> Problem:
        """A variation that a search asks of itself, and which needs no new checks."""
        return replace(self, **changes)

    def solver(self, progress: Progress | None = None) -> Solver:
        return Solver(self.graph, self.seed, progress=progress)

    def stream(self, *purpose: object) -> np.random.Generator:
        return stream(self.seed, *purpose)
