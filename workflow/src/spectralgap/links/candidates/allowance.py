"""How many links may be chosen, and what they may cost together.

A count alone is the case of equal costs: each link has the price 1, and the count is the total.
"""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

import numpy as np

from spectralgap.links.link_sets import LinkSet
from spectralgap.support.arrays import Floats, Ints, Mask

_ROUNDING = 1e-12  # relative, so that costs of 0.1 and 0.2 fit a budget of 0.3
_LAST_DIGITS = 1e-14  # relative: what adding the same costs in another order may change
_MOST_DECIMALS = 12
_CHEAPER = 1e-9  # relative; by less than this, two costs are the same


@dataclass(frozen=True)
class Allowance:
    count: int
    budget: float = math.inf

    @classmethod
    def of(cls, count: int, budget: float | None, links: LinkSet | None = None) -> Allowance:
        """It allows for rounding, but for less than any set of the links could overspend."""
        if budget is None:
            return cls(count)
        unit = 0.0 if links is None else _last_decimal(np.append(links.costs, budget))
        if not unit:
            return cls(count, budget * (1 + _LAST_DIGITS))
        return cls(count, min(budget * (1 + _ROUNDING), budget + unit / 2))

    @property
    def by_cost(self) -> bool:
        return self.budget < math.inf

    @property
    def total(self) -> float:
        return self.budget if self.by_cost else self.count

    def prices(self, links: LinkSet) -> Floats:
        return links.costs if self.by_cost else np.ones(links.size)

    def spent_on(self, links: LinkSet) -> float:
        return float(self.prices(links).sum())

    def with_room_for_rounding(self) -> Allowance:
        """For a total that no user has set."""
        return replace(self, budget=self.budget * (1 + _ROUNDING))

    def with_total(self, total: float) -> Allowance:
        """For a trial, which stays within this one."""
        if self.by_cost:
            return replace(self, budget=min(total * (1 + _ROUNDING), self.budget))
        return Allowance(math.floor(total))

    def just_below(self, total: float) -> Allowance:
        """The largest allowance that is less than this total."""
        if self.by_cost:
            return replace(self, budget=min(total * (1 - _CHEAPER), self.budget))
        return Allowance(math.ceil(total) - 1)

    def just_above(self) -> float:
        """The least total for which `just_below` gives all of this."""
        return self.budget * (1 + 2 * _CHEAPER) + 1e-300 if self.by_cost else self.count + 1

    def after(self, links: LinkSet) -> Allowance:
        """What is left once these are bought."""
        budget = self.budget - links.cost if self.by_cost else math.inf
        return Allowance(self.count - links.size, budget)

    def buys(self, links: LinkSet) -> bool:
        """Whether it buys all of them."""
        return links.size <= self.count and (not self.by_cost or links.cost <= self.budget)

    def affordable(self, links: LinkSet) -> Mask:
        """The links of which it buys each alone."""
        if self.count < 1 or not self.by_cost:
            return np.full(links.size, self.count >= 1)
        return links.costs <= self.budget

    def most_of(self, links: LinkSet) -> int:
        """How many of these it buys at most."""
        if not self.by_cost:
            return max(min(self.count, links.size), 0)
        cheapest_first = np.sort(links.costs).cumsum()
        return max(min(self.count, int(cheapest_first.searchsorted(self.budget, "right"))), 0)

    def first_of(self, links: LinkSet) -> LinkSet:
        """Buy the links in their order, and pass over those that have become too dear."""
        bought, left = links.at(slice(0)), self
        while (links := links.at(left.affordable(links))).size:
            fitting = int(left.prices(links).cumsum().searchsorted(left.total, "right"))
            taken = min(fitting, left.count)
            bought = bought.plus(links.at(slice(taken)))
            links, left = links.at(slice(taken, None)), self.after(bought)
        return bought

    def most_gain(self, gains: Floats, costs: Floats) -> float:
        """An upper bound on the sum of the gains of the links that it buys.

        By the count, those are the largest. By the budget, it is Dantzig's bound on a knapsack:
        take the links by their gain for their cost, and of the first that does not fit, a part.
        """
        count = min(self.count, len(gains))
        by_count = float(np.partition(gains, -count)[-count:].sum()) if count > 0 else 0.0
        if not self.by_cost:
            return by_count
        order = by_worth(gains, costs)
        spent, gained = np.append(0, costs[order].cumsum()), np.append(0, gains[order].cumsum())
        return min(by_count, float(gain_for(np.array([self.budget]), spent, gained)[0]))

    def may_gain_most(self, gains: Floats, costs: Floats) -> Ints:
        """The links on which `most_gain` depends."""
        largest = np.argsort(-gains, kind="stable")[: self.count]
        if not self.by_cost:
            return largest
        order = by_worth(gains, costs)
        return np.union1d(
            largest, order[: costs[order].cumsum().searchsorted(self.budget, "right") + 1]
        )


def _last_decimal(amounts: Floats) -> float:
    """The power of ten of which all are multiples, up to 1; or 0 if they have too many digits."""
    decimals = (d for d in range(_MOST_DECIMALS + 1) if (amounts.round(d) == amounts).all())
    return next((10.0**-d for d in decimals), 0.0)


def positive(prices: Floats) -> Floats:
    """To divide by. What is free counts as a thousandth of the lowest price."""
    lowest = prices.min(initial=math.inf, where=prices > 0)
    return np.maximum(prices, lowest / 1000 if lowest < math.inf else 1)


def by_worth(gains: Floats, prices: Floats) -> Ints:
    """The order of falling gain for the price. What is free comes first."""
    worth = np.divide(gains, prices, out=np.full(len(gains), np.inf), where=prices > 0)
    return np.argsort(-worth, kind="stable")


def gain_for(totals: Floats, spent: Floats, gained: Floats) -> Floats:
    """What each total gains, along running sums of prices and gains that start from 0."""
    whole = spent.searchsorted(totals, "right") - 1
    partly = np.minimum(whole + 1, len(spent) - 1)
    price = spent[partly] - spent[whole]
    share = np.divide(totals - spent[whole], price, out=np.zeros(len(totals)), where=price > 0)
    return gained[whole] + share * (gained[partly] - gained[whole])
