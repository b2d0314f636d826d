"""The best set for a budget, or the smallest for a target.

Greedy strategies give a start, exchanges of removed and kept nodes improve it, and branch and bound
proves how far any other set could do better. Masuda, Fujie and Murota (2013) pose this problem.
"""

import math
from typing import NamedTuple

from spectralgap.problem import Problem
from spectralgap.refine import enumeration
from spectralgap.refine.enumeration import Optimum
from spectralgap.refine.greedy import Greedy, Start, best_start
from spectralgap.refine.proof import attempt, certificate, fewest
from spectralgap.refine.schedule import improve, phases
from spectralgap.refine.search import Search
from spectralgap.refine.smallest import smallest_set
from spectralgap.removal.run_strategy import steps, without_solving
from spectralgap.removal.step_record import Step, reaches
from spectralgap.removal.strategies import BATCH, AnyStrategy
from spectralgap.support.arrays import Mask
from spectralgap.support.progress import Progress

# With `certify`, in about nanoseconds for each unit of effort.
_WHOLE_WORK = 3.9e10  # the proof gets all that the start and the search leave of it
START_WORK = 1.6e10
_SEARCH_WORK = 1e10
LEAST_START_EFFORT = 0.25  # even effort 0 wants a good greedy set
_LEAST_PROOF_WORK = 2e7  # at any effort
_HASTY_REPLAY_WORK = 3e8  # for the order of the nodes, after a wish to stop


class BestSet(NamedTuple):
    kept: Mask
    gap: float
    start: Start
    order_by: str
    """The strategy that is quick enough to put the nodes in an order."""
    upper_bound: float | None = None
    optimal: bool = False
    fewest: int | None = None


def best_set(
    problem: Problem, strategy: AnyStrategy | None, certify: bool, progress: Progress
) -> BestSet:
    count, effort = problem.count, problem.effort
    start_work = search_work = math.inf
    if certify:
        start_work = START_WORK * max(effort, LEAST_START_EFFORT)
        search_work = _SEARCH_WORK * effort
    greedy = Greedy(problem, progress, strategy, start_work)
    greedy_steps = count * len(greedy.planned(count))
    search_steps = sum(rounds for _, rounds in phases(problem.graph.size - count, effort))
    progress.planned = greedy_steps + search_steps + (attempt.PARTS if certify else 0)

    # Where all sets can be tried, the greedy runs are made only to be reported beside the best.
    optimum = enumeration.enumerated(problem)
    start, search = _searched(greedy, optimum, search_work)
    if optimum is not None and not _is_as_good(search, optimum):
        search.best, search.best_gap = optimum.kept, optimum.gap

    is_quick = strategy != BATCH and _is_quick(greedy, strategy)
    found = BestSet(search.best, search.best_gap, start, "perturbative" if is_quick else BATCH)
    if not certify:
        return found
    if optimum is not None:
        return _proved_by_enumeration(found, optimum, problem)
    return _proved_by_branching(found, search)


def _searched(greedy: Greedy, optimum: Optimum | None, work: float) -> tuple[Start, Search]:
    """The best greedy result, and the search that went on from it."""
    problem = greedy.problem
    if problem.target is not None:
        if optimum is None:
            return smallest_set(greedy, work)
        return smallest_set(greedy, work=0, least=int((~optimum.kept).sum()))
    enough = None if optimum is None else optimum.gap
    start = best_start(greedy.starts(greedy.planned(problem.count), enough))
    search = Search(problem, greedy.progress, start.kept, start.gap)
    if optimum is None:
        improve(search, work)
    return start, search


def _is_as_good(search: Search, optimum: Optimum) -> bool:
    needed = search.problem.target or optimum.gap
    return search.best.sum() == optimum.kept.sum() and reaches(search.best_gap, needed)


def _proved_by_enumeration(found: BestSet, optimum: Optimum, problem: Problem) -> BestSet:
    if problem.target is not None:
        return found._replace(optimal=True, fewest=int((~found.kept).sum()))
    bound = max(found.gap, optimum.gap) * certificate.ABOVE
    return found._replace(optimal=True, upper_bound=bound)


def _proved_by_branching(found: BestSet, search: Search) -> BestSet:
    """A proof may come upon a better set, which then takes the place of the one `found`."""
    problem, progress = search.problem, search.progress
    work = 0 if progress.stopped else _WHOLE_WORK * problem.effort - progress.work
    work = max(work, _LEAST_PROOF_WORK)
    if problem.target is None:
        bounded = certificate.certify(search, work)
        found = found._replace(upper_bound=bounded.upper_bound, optimal=bounded.optimal)
    else:
        counted = fewest.certify(search, work)
        found = found._replace(fewest=counted.fewest, optimal=counted.optimal)
    return found._replace(kept=search.best, gap=search.best_gap)


def _is_quick(greedy: Greedy, strategy: AnyStrategy | None) -> bool:
    return strategy is not None or "perturbative" in greedy.finished or BATCH not in greedy.finished


def replay(problem: Problem, found: BestSet, progress: Progress) -> list[Step]:
    """The set in an order that keeps the network connected. Once stopped, λ₂ is left unsolved."""
    if found.order_by == found.start.strategy == BATCH and (found.start.kept == found.kept).all():
        return list(found.start.steps)
    count = progress.planned = int((~found.kept).sum())
    ordering = problem.but(protected=found.kept, count=count, target=None, seed=0)
    made, hasty = [found.start.steps[0]], progress.stopped
    with progress.breakable(_HASTY_REPLAY_WORK if hasty else math.inf):
        for step in steps(ordering, found.order_by, progress):
            if step.node is not None:
                made.append(step)
                if progress.step() and not hasty:
                    break
    made += without_solving(ordering, made)
    return [*made[:-1], made[-1]._replace(lambda2=found.gap)]
