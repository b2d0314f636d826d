"""The greedy runs that the search starts from.

Each is one of the strategies of Watanabe and Masuda (2010), or one of ours, run up to the count.
None wins on every network, so all run that the work allows, and the highest final λ₂ is the start.
"""

import math
from collections.abc import Sequence
from contextlib import suppress
from typing import NamedTuple

from spectralgap.problem import Problem
from spectralgap.refine.limits import affordable_strategies, further_runs
from spectralgap.removal.run_strategy import completed, kept_after, steps
from spectralgap.removal.step_record import DeadEnd, Step, reaches
from spectralgap.removal.strategies import BATCH, AnyStrategy
from spectralgap.support.arrays import Mask
from spectralgap.support.progress import Progress, Stopped
from spectralgap.support.ties import TIE

_RANDOM_TRIES = 30
_RUN_SHARE = 0.5  # of the work that is left for all starts


class Plan(NamedTuple):
    strategy: AnyStrategy
    seed: int


class Start(NamedTuple):
    strategy: str
    kept: Mask
    gap: float
    steps: Sequence[Step] = ()
    """The run that led here."""


def best_start(starts: Sequence[Start]) -> Start:
    highest = max(start.gap for start in starts)
    return next(start for start in starts if start.gap >= highest * (1 - TIE / 1000))


class Greedy:
    """Runs that share an allowance of `work`. One that overruns its part is cut short.

    A strategy that is the `only` one runs whole, and so does batch if no other has finished.
    """

    def __init__(
        self,
        problem: Problem,
        progress: Progress,
        only: AnyStrategy | None = None,
        work: float = math.inf,
    ) -> None:
        self.problem, self.progress, self._only = problem, progress, only
        self._left = work if only is None else math.inf
        self.finished: set[str] = set()

    def planned(self, count: int) -> list[Plan]:
        graph, seed = self.problem.graph, self.problem.seed
        if self._only is not None:
            return [Plan(self._only, seed)]
        papers = [Plan(name, seed) for name in affordable_strategies(graph.size, count)]
        return papers + [
            Plan(*run) for run in further_runs(graph.size, graph.edge_count, count, seed)
        ]

    def starts(self, plans: Sequence[Plan], optimum: float | None = None) -> list[Start]:
        """Run the plans, until one reaches a known `optimum`. A stopped first run counts too."""
        starts: list[Start] = []
        furthest, count = 0, self.problem.count
        # These are only needed if `protect` leads all others astray.
        spare = [
            Plan("random", self.problem.seed + k) for k in range(_RANDOM_TRIES) if not self._only
        ]
        for number, plan in enumerate([*plans, *spare]):
            if starts and (number >= len(plans) or reaches(starts[-1].gap, optimum)):
                break
            run = self.run(plan, count, None, needed=not starts and number >= len(plans))
            furthest = max(furthest, len(run) - 1)
            if len(run) > count or (self.progress.stopped and not starts):
                starts.append(self.start_at(plan.strategy, run))
            if self.progress.stopped:
                break
        if not starts:
            raise DeadEnd.after(furthest, count)
        return starts

    def run(self, plan: Plan, count: int, target: float | None, needed: bool = False) -> list[Step]:
        """Run one strategy, until the target, a dead end, the end of its work, or a stop."""
        (strategy, seed), progress, before = plan, self.progress, self.progress.work
        needed |= strategy == BATCH and not self.finished & {BATCH, "perturbative"}
        problem = self.problem.but(count=count, target=target, seed=seed)
        made: list[Step] = []
        if not needed and self._left <= 0 and self.finished:
            return made
        with suppress(DeadEnd), progress.breakable(math.inf if needed else _RUN_SHARE * self._left):
            for step in steps(problem, strategy, progress, 2 if target is None else None):
                made.append(step)
                if step.node is not None and progress.step():
                    break
            else:
                self.finished.add(str(strategy))
        self._left -= progress.work - before
        if progress.stopped and not (made or self.finished):
            raise Stopped
        return made

    def start_at(self, strategy: AnyStrategy, run: Sequence[Step]) -> Start:
        run = completed(self.problem, run)
        return Start(str(strategy), kept_after(self.problem, run), run[-1].lambda2, run)
