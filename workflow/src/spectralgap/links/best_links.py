"""The best links that an allowance buys, or the cheapest for a target, and what is proved.

The problem is to maximize λ₂(L + Σ w bbᵀ) over the affordable sets of candidates, where b is a
link's incidence vector (Ghosh and Boyd, 2006). A link never lowers λ₂, so the least total that
reaches a target is found by doubling and bisection over that problem.
"""

import math
from typing import NamedTuple

from spectralgap.graph.allowance import Allowance
from spectralgap.graph.link_sets import LinkSet
from spectralgap.links import proof
from spectralgap.links.joining import cheapest_tree
from spectralgap.links.schedule import SEARCH_PARTS, searched, without_idle_links
from spectralgap.links.search import ABOVE, Search
from spectralgap.problem import Problem
from spectralgap.removal.step_record import reaches
from spectralgap.support.progress import Progress

_EFFORT_OF_A_TRIAL = 0.25  # of the whole, for each total that is tried for a target
_CLOSE_COSTS = 1.01  # a bisection of costs ends at this ratio
_MOST_TRIALS = 60  # of a bisection; enough for any count
_MOST_UNDERCUTS = 4  # searches just below the cost of the cheapest set so far


class BestLinks(NamedTuple):
    links: LinkSet
    gap: float
    upper_bound: float | None = None
    optimal: bool = False
    least: float | None = None
    """With a target: a count, or a cost, below which no set reaches it."""


def best_links(problem: Problem, certify: bool, progress: Progress) -> BestLinks:
    assert problem.candidates is not None
    tree = cheapest_tree(problem.candidates, problem.allowance)
    if problem.target is not None:
        progress.planned = None
        found = _cheapest(problem, tree, progress)
        return _proved_cheapest(problem, tree, found, progress) if certify else found
    progress.planned = SEARCH_PARTS + (proof.PARTS if certify else 0)
    search = searched(Search(problem, progress), problem.effort)
    if certify and not progress.stopped:
        proof.certify(search)
    found = BestLinks(search.best, search.best_gap)
    if problem.allowance.by_cost:
        found = BestLinks(*without_idle_links(search, search.best_gap))
    if not certify or search.upper_bound == math.inf:
        return found
    bound = max(search.upper_bound, search.best_gap * ABOVE)
    return found._replace(upper_bound=bound, optimal=search.is_proved)


def _widest(problem: Problem) -> Allowance:
    """The most that a target may take. It is by cost if the cheapest set is sought."""
    assert problem.candidates is not None
    if problem.allowance.by_cost or not problem.minds_cost:
        return problem.allowance
    dearest = problem.candidates.cost_of_dearest(problem.count)
    return Allowance(problem.count, dearest).with_room_for_rounding()


def _reaching(search: Search) -> BestLinks | None:
    """The search's best set, if it reaches the target."""
    if (target := search.problem.target) is None or not reaches(search.best_gap, target):
        return None
    if not search.allowance.by_cost:
        return BestLinks(search.best, search.best_gap)
    return BestLinks(*without_idle_links(search, target))


def _cheapest(problem: Problem, tree: LinkSet, progress: Progress) -> BestLinks:
    """More links never lower λ₂, so the least total is found by doubling and bisection."""
    assert problem.candidates is not None
    widest, effort = _widest(problem), problem.effort * _EFFORT_OF_A_TRIAL
    least, short = widest.spent_on(tree), widest.spent_on(tree)
    step = problem.candidates.usual_cost() if widest.by_cost else 1

    def search_with(allowance: Allowance) -> Search:
        return searched(Search(problem, progress, allowance), effort)

    total = least
    while (found := _reaching(search := search_with(widest.with_total(total)))) is None:
        if progress.stopped or total >= widest.total:
            return BestLinks(search.best, search.best_gap)
        short, total = total, min(widest.total, least + 2 * (total - least) + step)

    for _ in range(_MOST_TRIALS):
        spent = widest.spent_on(found.links)
        if progress.stopped or spent <= (short * _CLOSE_COSTS if widest.by_cost else short + 1):
            break
        middle = widest.with_total((short + spent) / 2)
        if (cheaper := _reaching(search_with(middle))) is None:
            short = middle.total
        else:
            found = cheaper
    for _ in range(_MOST_UNDERCUTS if widest.by_cost else 0):
        below = widest.just_below(found.links.cost)
        if progress.stopped or not found.links.cost or not below.buys(tree):
            break
        if (cheaper := _reaching(search_with(below))) is None:
            break
        found = cheaper
    return found


def _proved_cheapest(
    problem: Problem, tree: LinkSet, found: BestLinks, progress: Progress
) -> BestLinks:
    """Prove that less does not reach the target. A proof may come upon a cheaper set instead."""
    assert problem.target is not None
    widest, reached = _widest(problem), reaches(found.gap, problem.target)
    least = widest.spent_on(tree)  # nothing below this total reaches the target
    hope = widest.spent_on(found.links) if reached else widest.just_above()
    trial, undecided = hope, 0
    while least < hope and undecided < _MOST_TRIALS and not progress.stopped:
        allowance = widest.just_below(trial)
        search = Search(problem, progress, allowance if allowance.buys(tree) else widest)
        search.try_out(allowance.first_of(tree.plus(found.links.without(tree))))
        if not allowance.buys(tree) or proof.is_out_of_reach(search, problem.target / ABOVE):
            least = trial
        elif (cheaper := _reaching(search)) is not None:
            found, reached = cheaper, True
            trial = hope = widest.spent_on(found.links)
            continue
        else:
            hope = trial if widest.by_cost else trial - 1
        if widest.by_cost and hope <= least * _CLOSE_COSTS:
            break
        undecided += _MOST_TRIALS // 8 if widest.by_cost else 1
        trial = (least + hope) / 2 if widest.by_cost else math.ceil((least + hope) / 2)
    return found._replace(optimal=reached and least >= widest.spent_on(found.links), least=least)
