"""Which method gets how much work: a start, then an exact method if one is cheap, else a search.

Work is counted in about nanoseconds.
"""

import math
from collections.abc import Iterator
from itertools import chain, cycle, islice

import numpy as np

from spectralgap.links.link_sets import LinkSet
from spectralgap.links.proof.certificate import try_branching
from spectralgap.links.search import exact, walk
from spectralgap.links.search.exchanges import HARD, SOFT, exchanged
from spectralgap.links.search.growth import grown
from spectralgap.links.search.joining import joining_links
from spectralgap.links.search.rounding import try_roundings
from spectralgap.links.state import Search
from spectralgap.removal.step_record import reaches

SEARCH_PARTS = 100
"""Of the progress."""

_START_PARTS = 20
_WORK = 6e9  # for each unit of effort
_WORK_WITH_COSTS = 7e9  # a budget allows far more kinds of sets than a count
_LEAST_WORK = 3e7  # at effort 0
_LARGE_ENTRIES = 25_000  # a network with more nodes and links gets more work in proportion
_MOST_WORK = 7e10  # keeps 100 links among 200,000 nodes to a few minutes
_LEAST_GROWTH_WORK = 1e9
# Shares of the work for exchanges, tuned on the pose graph sphere2500.
_START_SHARE = 0.12  # for each start
_FINAL_SHARE = 0.55  # below which no further start is made
_SOFT_SHARE = 0.85  # of what is left then
_REGROWN_SHARE = 0.3  # of the links
_PROVABLE_SETS = 1e8  # among no more sets than this, work that is left over goes into a proof
# The walk's share of the work falls between these numbers of nodes, as its rounds cost N³.
_WALK_ALONE = 300
_NO_WALK = 1_700
_WALK_WITH_COSTS = 0.75  # of that share; tuned on germany50 and the London Underground
_MOST_WALK_ROUNDS = 60
_MOST_WALK_ROUNDS_WITH_COSTS = 240  # tuned on germany50, where short walks end up to 2% lower
_FEWEST_WALK_ROUNDS = 8


def searched(search: Search, effort: float) -> Search:
    """Stopped at its very start, the best set may leave some of the allowance unspent."""
    trees = joining_links(search.candidates, search.allowance, search.rng)
    first = next(trees)
    _start(search, first, effort)
    return improved(search, chain([first], trees), effort)


def _entries(search: Search) -> int:
    return search.size + search.problem.graph.edge_count


def _work(search: Search, effort: float) -> float:
    scale = max(1, _entries(search) / _LARGE_ENTRIES)
    usual = _WORK_WITH_COSTS if search.allowance.by_cost else _WORK
    return _LEAST_WORK * scale + effort * min(usual * scale, _MOST_WORK)


def _start(search: Search, tree: LinkSet, effort: float) -> None:
    """Round the relaxed problem, and grow a set from the tree."""
    listed, allowance, progress = search.candidates.listed, search.allowance, search.progress
    if not search.most_links or (listed is not None and allowance.buys(listed)):
        search.try_out(listed if listed is not None and search.most_links else tree)
        search.bound_by(search.best_gap)
        return
    links, shown = tree, 0
    with progress.breakable():
        if not tree.size:
            search.run(try_roundings(search), math.inf, 0)
        if not progress.stopped and (effort > 0 or search.best_gap < 0 or allowance.by_cost):
            for links in grown(search, tree, _LEAST_GROWTH_WORK + _work(search, effort) / 2):
                spent = max(allowance.spent_on(links) / (allowance.total or 1), 0)
                done = min(int(_START_PARTS * spent), _START_PARTS)
                if progress.step(done - shown):
                    break
                shown = done
    if links.size >= search.best.size or allowance.by_cost:
        search.try_out(links)
    progress.step(_START_PARTS - shown)


def improved(search: Search, trees: Iterator[LinkSet], effort: float) -> Search:
    """Go on from the search's best set. The `trees` are further starts."""
    work, parts = _work(search, effort), SEARCH_PARTS - _START_PARTS
    sets = exact.number_of_sets(search)
    if sets * exact.work_of_a_set(search) <= work / 2:
        search.run(exact.every_set(search), math.inf, parts)
    elif exact.work_of_one_link(search) <= 5 * _LEAST_WORK + 2 * work:
        search.run(exact.best_single_link(search), math.inf, parts)
    else:
        search.run(_heuristics(search, trees, effort), 1.2 * work + _LEAST_WORK, parts)
        if effort > 0 and sets <= _PROVABLE_SETS and not search.is_over:
            try_branching(search, work)
    return search


def _heuristics(search: Search, trees: Iterator[LinkSet], effort: float) -> Iterator[None]:
    work, listed = _work(search, effort), search.candidates.listed
    start = search.best
    yield from exchanged(search, start, _work(search, 0), HARD)
    if effort == 0:
        return
    walk_share = float(np.interp(search.size, [_WALK_ALONE, _NO_WALK], [0.95, 0]))
    if search.allowance.by_cost:
        walk_share *= _WALK_WITH_COSTS
    elif listed is not None:  # a small problem needs less
        choices = search.size * search.best.size * math.log2(listed.size + 1) ** 2
        work = min(work, _LEAST_WORK + effort * 2e5 * choices)
    yield from _exchanges(search, start, (1 - walk_share) * work)
    try_branching(search, work / 30)
    yield
    yield from _walks(search, trees, walk_share * work)


def _exchanges(search: Search, start: LinkSet, work: float) -> Iterator[None]:
    """Exchanges soon settle, so a part of the best set is grown anew a few times.

    On a large network the work ends before they settle.
    """
    end = search.progress.work + work
    # With costs, each round drops and refills by itself.
    while not search.allowance.by_cost and _entries(search) <= _LARGE_ENTRIES:
        yield from exchanged(search, start, _START_SHARE * work, SOFT)
        kept = search.best.at(search.rng.random(search.best.size) > _REGROWN_SHARE)
        is_late = end - search.progress.work < _FINAL_SHARE * work
        if is_late or not search.candidates.graph_with(kept).is_connected():
            break
        start = _filled(search, kept, _LEAST_GROWTH_WORK + work)
    left = max(end - search.progress.work, _LEAST_WORK)
    yield from exchanged(search, search.best, _SOFT_SHARE * left, SOFT)
    yield from exchanged(search, search.best, max((1 - _SOFT_SHARE) * left, _LEAST_WORK), HARD)


def _walks(search: Search, trees: Iterator[LinkSet], work: float) -> Iterator[None]:
    """Walk from the best set and from fresh starts in turn."""
    most = _MOST_WALK_ROUNDS_WITH_COSTS if search.allowance.by_cost else _MOST_WALK_ROUNDS
    rounds = min(int(work / walk.work_of_a_round(search.size) / 2), most)
    if rounds < _FEWEST_WALK_ROUNDS or not search.best.size:
        return
    end, starts = search.progress.work + work, cycle(trees)
    while search.progress.work < end:
        yield from walk.walk(search, search.best, rounds)
        for tree in islice(starts, 3):
            if tree.size:
                yield from walk.walk(search, _filled(search, tree), rounds // 2)
            elif search.allowance.by_cost:
                offers = search.candidates.listed or search.best
                two = search.allowance.first_of(offers.at(search.rng.permutation(offers.size)[:2]))
                yield from walk.walk(search, _filled(search, two, _LEAST_WORK), rounds // 2)


def _filled(search: Search, links: LinkSet, work: float = math.inf) -> LinkSet:
    """These links, and as many more as are affordable."""
    return [links, *grown(search, links, work)][-1]


def without_idle_links(search: Search, level: float) -> tuple[LinkSet, float]:
    """Leave out of the best set, dearest first, what λ₂ does not need to stay at this level.

    Returns what is left, and its λ₂.
    """
    links, gap = search.best, search.best_gap
    with search.progress.breakable(_work(search, search.problem.effort) / 10 + 3 * _LEAST_WORK):
        for dear in np.argsort(-links.costs, kind="stable")[: np.count_nonzero(links.costs)]:
            if search.progress.step(0):
                break
            search.progress.spend(exact.work_of_a_set(search))
            fewer = links.without(search.best.at([dear]))
            if reaches(fewer_gap := search.gap_with(fewer), level):
                links, gap = fewer, fewer_gap
    return links, gap
