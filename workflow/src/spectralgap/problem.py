"""The checked problem that every question is asked of, from Python, a command or the workflow."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from spectralgap.errors import InputError, whole_number
from spectralgap.graph import link_offers
from spectralgap.graph.allowance import Allowance
from spectralgap.graph.candidates import Candidates
from spectralgap.graph.conversion import as_network
from spectralgap.graph.link_offers import LinkOptions, Offer
from spectralgap.graph.link_sets import LinkSet
from spectralgap.graph.network import Network
from spectralgap.graph.sparse import Graph
from spectralgap.spectrum import Solver
from spectralgap.support.arguments import check_effort, check_target, removal_count, share_of
from spectralgap.support.arrays import Mask
from spectralgap.support.plain_text import counted
from spectralgap.support.progress import Progress
from spectralgap.support.seeds import stream

_PLAIN_LINKS = LinkOptions()
_USUAL_LINKS = 10
_LINKS_FOR_A_NODE = 10  # the most that a target may take, where any pair may be linked


@dataclass(frozen=True, eq=False)
class Problem:
    network: Network
    protected: Mask
    count: int
    """How many nodes or links; with a target or a budget, the most that may be used."""
    target: float | None
    effort: float
    seed: int
    offer: Offer | None = None
    """For a question about links: those to choose from."""
    budget: float | None = None
    """The most that they may cost."""
    minds_cost: bool = False
    """Whether a target is to be met by the cheapest links, and not by the fewest."""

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
        self, count: int | None, links: Any = None, options: LinkOptions = _PLAIN_LINKS
    ) -> Problem:
        """The question of which links to add."""
        offer = link_offers.to_add(self.network, links, options)
        if count is None and self.target is None and options.budget is None:
            count = min(offer.candidates.count, _USUAL_LINKS)
        elif count is None and offer.candidates.listed is None:
            count = min(offer.candidates.count, max(_LINKS_FOR_A_NODE * self.graph.size, 1000))
        return self._choosing(offer, count, options)

    def keeping(
        self,
        count: int | None,
        fraction: float | None,
        fixed: Any,
        options: LinkOptions = _PLAIN_LINKS,
    ) -> Problem:
        """The question of which links to keep."""
        offer = link_offers.to_keep(self.network, fixed, options)
        candidates = offer.candidates
        if count is None and fraction is not None:
            count = candidates.count if fraction == 1 else share_of(candidates.count, fraction)
        elif count is None and self.target is None and options.budget is None:
            count = candidates.fixed.components()[0] - 1
        return self._choosing(offer, count, options)

    def _choosing(self, offer: Offer, count: int | None, options: LinkOptions) -> Problem:
        """With no count, all candidates may be chosen."""
        candidates, listed = offer.candidates, offer.candidates.listed
        count = candidates.count if count is None else whole_number("count", count)
        if count > candidates.count and options.budget is None:
            too_few = f"{counted(count, 'link')} from {counted(candidates.count, 'candidate')}"
            raise InputError("; ".join([f"cannot choose {too_few}", *offer.left_out]))
        if options.budget is not None and listed is not None:
            _check_buys_something(options.budget, listed, offer.left_out)
        return replace(
            self.on(offer.network),
            count=min(count, candidates.count),
            offer=offer,
            budget=options.budget,
            minds_cost=options.needs_costs,
        )

    def on(self, network: Network) -> Problem:
        """The same question of this network, which may have further nodes at its end."""
        protected = np.pad(self.protected, (0, network.graph.size - self.graph.size))
        return replace(self, network=network, protected=protected)

    @property
    def candidates(self) -> Candidates | None:
        return None if self.offer is None else self.offer.candidates

    @cached_property
    def allowance(self) -> Allowance:
        listed = None if self.candidates is None else self.candidates.listed
        return Allowance.of(self.count, self.budget, listed)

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


def _check_buys_something(budget: float, listed: LinkSet, left_out: list[str]) -> None:
    if not Allowance.of(1, budget, listed).affordable(listed).any():
        why = "there is no candidate that cheap"
        if listed.size:
            why = f"the cheapest candidate costs {listed.costs.min():g}"
        raise InputError("; ".join([f"a budget of {budget:g} buys nothing: {why}", *left_out]))
