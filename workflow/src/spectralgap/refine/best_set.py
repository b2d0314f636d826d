"""The best set for a budget, or the smallest for a target: start, search, and prove."""

import math
from typing import NamedTuple

from spectralgap.problem import Problem
from spectralgap.refine import enumeration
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

# With `certify`, in about nanoseconds for each unit of effort. The proof gets all that is left.
_WORK, _START_WORK, _SEARCH_WORK = 3.9e10, 1.6e10, 1e10
_LEAST_START_EFFORT = 0.25  # even effort 0 wants a good greedy set
_HASTY_REPLAY_WORK = 3e8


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
    count, effort, target = problem.count, problem.effort, problem.target
    start_work = _START_WORK * max(effort, _LEAST_START_EFFORT) if certify else math.inf
    search_work = _SEARCH_WORK * effort if certify else math.inf
    greedy = Greedy(problem, progress, strategy, start_work)
    progress.planned = attempt.PARTS * bool(certify) + count * len(greedy.planned(count))
    progress.planned += sum(rounds for _, rounds in phases(problem.graph.size - count, effort))

    known = enumeration.enumerated(problem)
    if target is None:
        start = best_start(greedy.starts(greedy.planned(count), known and known[1]))
        search = Search(problem, progress, start.kept, start.gap)
        if known is None:
            improve(search, search_work)
    else:
        least = 0 if known is None else int((~known[0]).sum())
        start, search = smallest_set(greedy, 0 if known else search_work, least)

    order_by = BATCH if strategy == BATCH or not _is_quick(greedy, strategy) else "perturbative"
    proof: tuple = ()
    if known is not None:
        if known[0].sum() != search.best.sum() or not reaches(search.best_gap, target or known[1]):
            search.best, search.best_gap = known
        bound = max(search.best_gap, known[1]) * certificate.ABOVE
        proof = (bound, True) if target is None else (None, True, int((~search.best).sum()))
    elif certify:
        work = 0 if progress.stopped else _WORK * effort - progress.work
        if target is None:
            proof = certificate.certify(search, work)
        else:
            least, smallest = fewest.certify(search, work)
            proof = None, smallest, least
    return BestSet(search.best, search.best_gap, start, order_by, *(proof if certify else ()))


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
