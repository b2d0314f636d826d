"""The checked question of which links to add or to keep."""

from __future__ import annotations

from dataclasses import dataclass, fields
from functools import cached_property
from typing import Any

from spectralgap.errors import InputError, whole_number
from spectralgap.links.candidates.allowance import Allowance
from spectralgap.links.candidates.offered import Candidates
from spectralgap.links.candidates.offers import LinkOptions, Offer, to_add, to_keep
from spectralgap.links.link_sets import LinkSet
from spectralgap.problem import Problem
from spectralgap.support.arguments import share_of
from spectralgap.support.plain_text import counted

_PLAIN_LINKS = LinkOptions()
_USUAL_LINKS = 10
_LINKS_FOR_A_NODE = 10  # the most that a target may take, where any pair may be linked


@dataclass(frozen=True, eq=False)
class LinkProblem(Problem):
    """Its `count` is of links; with a target or a budget, the most that may be used."""

    offer: Offer
    budget: float | None = None
    """The most that they may cost."""
    minds_cost: bool = False
    """Whether a target is to be met by the cheapest links, and not by the fewest."""

    @classmethod
    def adding(
        cls,
        problem: Problem,
        count: int | None,
        links: Any = None,
        options: LinkOptions = _PLAIN_LINKS,
    ) -> LinkProblem:
        offer = to_add(problem.network, links, options)
        if count is None and problem.target is None and options.budget is None:
            count = min(offer.candidates.count, _USUAL_LINKS)
        elif count is None and offer.candidates.listed is None:
            count = min(offer.candidates.count, max(_LINKS_FOR_A_NODE * problem.graph.size, 1000))
        return cls.choosing(problem, offer, count, options)

    @classmethod
    def keeping(
        cls,
        problem: Problem,
        count: int | None,
        fraction: float | None,
        fixed: Any,
        options: LinkOptions = _PLAIN_LINKS,
    ) -> LinkProblem:
        offer = to_keep(problem.network, fixed, options)
        candidates = offer.candidates
        if count is None and fraction is not None:
            count = candidates.count if fraction == 1 else share_of(candidates.count, fraction)
        elif count is None and problem.target is None and options.budget is None:
            count = candidates.fixed.components()[0] - 1
        return cls.choosing(problem, offer, count, options)

    @classmethod
    def choosing(
        cls, problem: Problem, offer: Offer, count: int | None, options: LinkOptions = _PLAIN_LINKS
    ) -> LinkProblem:
        """With no count, all candidates may be chosen."""
        candidates, listed = offer.candidates, offer.candidates.listed
        count = candidates.count if count is None else whole_number("count", count)
        if count > candidates.count and options.budget is None:
            too_few = f"{counted(count, 'link')} from {counted(candidates.count, 'candidate')}"
            raise InputError("; ".join([f"cannot choose {too_few}", *offer.left_out]))
        if options.budget is not None and listed is not None:
            _check_buys_something(options.budget, listed, offer.left_out)
        problem = problem.on(offer.network).but(count=min(count, candidates.count))
        shared = {field.name: getattr(problem, field.name) for field in fields(Problem)}
        return cls(**shared, offer=offer, budget=options.budget, minds_cost=options.needs_costs)

    @property
    def candidates(self) -> Candidates:
        return self.offer.candidates

    @cached_property
    def allowance(self) -> Allowance:
        return Allowance.of(self.count, self.budget, self.candidates.listed)

    @property
    def adds_links(self) -> bool:
        return self.candidates.fixed is self.graph


def _check_buys_something(budget: float, listed: LinkSet, left_out: list[str]) -> None:
    if not Allowance.of(1, budget, listed).affordable(listed).any():
        why = "there is no candidate that cheap"
        if listed.size:
            why = f"the cheapest candidate costs {listed.costs.min():g}"
        raise InputError("; ".join([f"a budget of {budget:g} buys nothing: {why}", *left_out]))
