"""The best links for a budget, or the fewest for a target: start, search, and prove."""

import math
from collections.abc import Iterator
from itertools import chain, cycle, islice
from typing import NamedTuple

from spectralgap.graph.candidates import LinkSet
from spectralgap.links import bound, branching, modal_search, relaxation, walk
from spectralgap.links.joining import joining_links, links_needed
from spectralgap.links.search import Search
from spectralgap.problem import Problem
from spectralgap.removal.step_record import reaches
from spectralgap.support.progress import Progress

# In about nanoseconds for each unit of effort.
_SEARCH_WORK, _PROOF_WORK, _LEAST_WORK = 4.5e9, 2e10, 3e7
_LARGE_ENTRIES = 25_000  # a network with more nodes and links gets more work in proportion
_MOST_WORK = 7e10  # keeps 100 links among 200,000 nodes to a few minutes
_WALK_ROUNDS = 60
_POLISH = 40, 80  # powers at which little but λ₂ itself counts
_PARTS = 100  # of the progress, for the search and for the proof


class BestLinks(NamedTuple):
    links: LinkSet
    gap: float
    upper_bound: float | None = None
    optimal: bool = False
    fewest: int | None = None


def best_links(problem: Problem, certify: bool, progress: Progress) -> BestLinks:
    assert problem.candidates is not None
    needed, progress.planned = (
        links_needed(problem.candidates, problem.count),
        _PARTS * (1 + certify),
    )
    if problem.target is not None:
        return _for_target(problem, needed, certify, progress)
    search = _searched(problem, progress, problem.count, problem.effort)
    if not certify or search.best.size < problem.count:
        return BestLinks(search.best, search.best_gap)
    level = _certified(search, problem.count)
    lowest = search.best_gap * branching.ABOVE
    return BestLinks(search.best, search.best_gap, max(level, lowest), level <= lowest)


def _searched(problem: Problem, progress: Progress, count: int, effort: float) -> Search:
    """Stopped at its very start, it may have fewer links."""
    search = Search(problem, progress)
    listed, trees = search.candidates.listed, joining_links(search.candidates, search.rng)
    links = first = next(trees)
    if listed is not None and count >= listed.size:
        links = listed
    with progress.breakable():
        if listed is not None and not links.size and 0 < count < listed.size:
            for rounded in relaxation.rounded(search, listed, count):
                search.try_out(rounded)
        if effort > 0 or search.best.size < count:
            for larger in modal_search.grown(search, links, count):
                links = larger
                if progress.step(0):
                    break
    if links.size >= search.best.size:
        search.try_out(links)
    return improved(search, chain([first], trees), effort)


def improved(search: Search, trees: Iterator[LinkSet], effort: float) -> Search:
    """Exchange links of the search's best set. The `trees` are further starts."""
    graph, listed, count = search.problem.graph, search.candidates.listed, search.best.size
    if search.progress.stopped or not 0 < count < search.candidates.count:
        return search
    scale = max(1, (graph.size + graph.edge_count) / _LARGE_ENTRIES)
    work = _LEAST_WORK + effort * min(_SEARCH_WORK * scale, _MOST_WORK)
    if listed is not None and graph.size <= walk.LARGEST_SIZE and effort > 0:
        work = min(work, effort * 2e5 * graph.size * count * math.log2(listed.size + 1) ** 2)
        rounds = _walks(search, trees, work)
    else:
        rounds = _exchanges(search, work)
    _report(rounds, search, work)
    return search


def _exchanges(search: Search, work: float) -> Iterator[None]:
    """Anneal from the best set, and then polish what is best after that."""
    if work > _LEAST_WORK:
        yield from modal_search.exchanged(search, search.best, 0.85 * work)
    yield from modal_search.exchanged(search, search.best, max(0.15 * work, _LEAST_WORK), _POLISH)


def _walks(search: Search, trees: Iterator[LinkSet], work: float) -> Iterator[None]:
    """Walk from the best set and from fresh starts in turn."""
    count, end = search.best.size, search.progress.work + work
    yield from modal_search.exchanged(search, search.best, work / 20)
    starts = cycle(trees)
    while search.progress.work < end:
        yield from walk.walk(search, search.best, _WALK_ROUNDS)
        for tree in filter(lambda links: links.size, islice(starts, 3)):
            *_, start = tree, *modal_search.grown(search, tree, count)
            yield from walk.walk(search, start, _WALK_ROUNDS // 2)


def _report(rounds: Iterator[None], search: Search, work: float) -> None:
    progress, shown = search.progress, 0
    start = progress.work
    with progress.breakable(1.1 * work + _LEAST_WORK):
        for _ in rounds:
            done = min(int(_PARTS * (progress.work - start) / work), _PARTS)
            if progress.step(done - shown) or reaches(search.best_gap, search.problem.target):
                break
            shown = done


def _root_bound(search: Search, count: int) -> float:
    """The best bound that needs no branching."""
    candidates, progress = search.candidates, search.progress
    level, thorough = bound.by_weak_nodes(candidates, count), search.problem.effort > 0
    with progress.breakable():
        for vectors in relaxation.bounding_vectors(
            search, count, thorough and not progress.stopped
        ):
            level = min(level, bound.by_vectors(candidates, vectors, count))
    return level


def _can_branch(search: Search, count: int, level: float) -> bool:
    small = search.candidates.listed is not None and search.size <= branching.LARGEST_SIZE
    return small and branching.rounding_error(search, count) < 0.4 * (branching.ABOVE - 1) * level


def _excluded(search: Search, count: int, level: float | None, work: float) -> bool:
    with search.progress.breakable(work):
        return branching.excludes(search, count, level)
    return False


def _certified(search: Search, count: int) -> float:
    """The lowest level that is proved out of reach; 0 if that is the best set's own."""
    if count in (0, search.candidates.count):
        return 0.0
    progress, work = search.progress, _LEAST_WORK + _PROOF_WORK * search.problem.effort
    branches = _can_branch(search, count, search.best_gap)
    if branches and _excluded(search, count, None, work / 100):
        return 0.0
    level = _root_bound(search, count)
    if not branches or level <= search.best_gap * branching.ABOVE:
        return level
    if _excluded(search, count, None, work / 2):
        return 0.0
    low = search.best_gap
    for _ in range(6):
        middle = math.sqrt(low * level)
        low, level = (
            (low, middle) if _excluded(search, count, middle, work / 12) else (middle, level)
        )
        progress.step(_PARTS // 6)
    return level


def _for_target(problem: Problem, needed: int, certify: bool, progress: Progress) -> BestLinks:
    """More links never lower λ₂, so the count is found by doubling and bisection."""
    target, most = problem.target, problem.count
    assert target is not None
    short, count, best = needed - 1, needed, None
    while best is None or (count := (short + best.best.size + 1) // 2) < best.best.size:
        search = _searched(problem, progress, count, problem.effort / 4)
        if reaches(search.best_gap, target):
            best = search
        elif progress.stopped or count == most:
            best = best or search
            break
        else:
            short, count = count, min(most, needed + 2 * (count - needed) + 1)
    if not certify:
        return BestLinks(best.best, best.best_gap)

    level, work = target / branching.ABOVE, _LEAST_WORK + _PROOF_WORK * problem.effort
    low, high = needed, best.best.size if reaches(best.best_gap, target) else most + 1
    enough, count = high, high - 1
    while low < high and not progress.stopped:
        best.found = None
        branches = _can_branch(best, count, level)
        if _root_bound(best, count) < level or (
            branches and _excluded(best, count, level, work / 4)
        ):
            low = count + 1
        else:
            high = count
            gap = best.gap(best.candidates.graph_with(best.found)) if best.found else 0.0
            if best.found and reaches(gap, target):
                best.best, best.best_gap, enough = best.found, gap, count
        count = (low + high) // 2
    return BestLinks(best.best, best.best_gap, None, low == enough <= most, low)
