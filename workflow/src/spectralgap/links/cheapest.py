"""The fewest or cheapest links for a target.

A link never lowers λ₂, so the least total that reaches the target is found by doubling and
bisection. A total is a count, or a cost if costs matter.
"""

import math
from collections.abc import Iterator
from typing import NamedTuple

from spectralgap.links.candidates.allowance import Allowance
from spectralgap.links.link_sets import LinkSet
from spectralgap.links.problem import LinkProblem
from spectralgap.links.proof.certificate import is_out_of_reach
from spectralgap.links.search.schedule import searched, without_idle_links
from spectralgap.links.state import ABOVE, Search
from spectralgap.removal.step_record import reaches
from spectralgap.support.progress import Progress

_EFFORT_OF_A_TRIAL = 0.25  # of the whole, for each total that is tried
_CLOSE_COSTS = 1.01  # a bisection of costs ends at this ratio
_MOST_TRIALS = 60  # of a bisection; enough for any count
_MOST_PROOFS_OF_COSTS = 9  # each may take the whole effort
_MOST_UNDERCUTS = 4  # searches just below the cost of the cheapest set so far


class BestLinks(NamedTuple):
    links: LinkSet
    gap: float
    upper_bound: float | None = None
    optimal: bool = False
    least: float | None = None
    """With a target: a count, or a cost, below which no set reaches it."""


class Cheapest:
    def __init__(self, problem: LinkProblem, tree: LinkSet, progress: Progress) -> None:
        """`tree` is the cheapest set that connects the network."""
        assert problem.target is not None
        self._problem, self._target, self._tree = problem, problem.target, tree
        self._progress, self._widest = progress, _widest(problem)

    def search(self) -> BestLinks:
        """If nothing reaches the target, the best set that the whole allowance buys."""
        short = self._widest.spent_on(self._tree)
        for total in self._doubling(short):
            search = self._searched(self._widest.with_total(total))
            if (found := self._reaching(search)) is not None:
                return self._undercut(self._bisected(short, found))
            short = total
        return BestLinks(search.best, search.best_gap)

    def _doubling(self, least: float) -> Iterator[float]:
        """Totals that lie ever twice as far above the least, up to the widest."""
        step = self._problem.candidates.usual_cost() if self._widest.by_cost else 1
        yield (total := least)
        while total < self._widest.total and not self._progress.stopped:
            yield (total := min(self._widest.total, least + 2 * (total - least) + step))

    def _bisected(self, short: float, found: BestLinks) -> BestLinks:
        """Between a total that fell `short`, and that of a set which reaches the target."""
        for _ in range(_MOST_TRIALS):
            spent = self._widest.spent_on(found.links)
            next_total = short * _CLOSE_COSTS if self._widest.by_cost else short + 1
            if self._progress.stopped or spent <= next_total:
                break
            middle = self._widest.with_total((short + spent) / 2)
            if (cheaper := self._reaching(self._searched(middle))) is None:
                short = middle.total
            else:
                found = cheaper
        return found

    def _undercut(self, found: BestLinks) -> BestLinks:
        """A bisection of costs ends a little early, so search just below the cost that it found."""
        for _ in range(_MOST_UNDERCUTS if self._widest.by_cost else 0):
            below = self._widest.just_below(found.links.cost)
            if self._progress.stopped or not found.links.cost or not below.buys(self._tree):
                break
            if (cheaper := self._reaching(self._searched(below))) is None:
                break
            found = cheaper
        return found

    def proved(self, found: BestLinks) -> BestLinks:
        """Prove that less does not reach the target. A proof may come upon a cheaper set instead.

        It is proved that nothing below `least` reaches it, and may still be proved up to `hope`.
        The first trial is at `hope`, and the others bisect.
        """
        widest, reached = self._widest, reaches(found.gap, self._target)
        least = widest.spent_on(self._tree)
        trial = hope = widest.spent_on(found.links) if reached else widest.just_above()
        trials_left = _MOST_PROOFS_OF_COSTS if widest.by_cost else _MOST_TRIALS
        while least < hope and trials_left and not self._progress.stopped:
            is_excluded, search = self._try_to_exclude(widest.just_below(trial), found.links)
            if is_excluded:
                least = trial
            elif (cheaper := self._reaching(search)) is not None:
                found, reached = cheaper, True
                trial = hope = widest.spent_on(found.links)
                continue
            else:
                hope = trial if widest.by_cost else trial - 1
            if widest.by_cost and hope <= least * _CLOSE_COSTS:
                break
            trials_left -= 1
            trial = (least + hope) / 2 if widest.by_cost else math.ceil((least + hope) / 2)
        is_optimal = reached and least >= widest.spent_on(found.links)
        return found._replace(optimal=is_optimal, least=least)

    def _try_to_exclude(self, allowance: Allowance, good: LinkSet) -> tuple[bool, Search]:
        """Whether the target is proved out of its reach, and what the proof has met on its way."""
        tree, connects = self._tree, allowance.buys(self._tree)
        search = Search(self._problem, self._progress, allowance if connects else self._widest)
        search.try_out(allowance.first_of(tree.plus(good.without(tree))))
        return not connects or is_out_of_reach(search, self._target / ABOVE), search

    def _searched(self, allowance: Allowance) -> Search:
        search = Search(self._problem, self._progress, allowance)
        return searched(search, self._problem.effort * _EFFORT_OF_A_TRIAL)

    def _reaching(self, search: Search) -> BestLinks | None:
        """The search's best set, if it reaches the target."""
        if not reaches(search.best_gap, self._target):
            return None
        if not search.allowance.by_cost:
            return BestLinks(search.best, search.best_gap)
        return BestLinks(*without_idle_links(search, self._target))


def _widest(problem: LinkProblem) -> Allowance:
    """The most that a target may take. It is by cost if the cheapest set is sought."""
    if problem.allowance.by_cost or not problem.minds_cost:
        return problem.allowance
    dearest = problem.candidates.cost_of_dearest(problem.count)
    return Allowance(problem.count, dearest).with_room_for_rounding()
