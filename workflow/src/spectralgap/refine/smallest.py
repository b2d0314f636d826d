"""Search for the smallest set whose removal lifts λ₂ to a target.

The shortest greedy run that reaches the target gives a count. The search for the best set is then
tried at lower counts, by doubling and bisection. λ₂ is not monotone in the count, so this is a
heuristic; `proof/fewest.py` has the proof.
"""

import numpy as np

from spectralgap.refine.greedy import Greedy, Start, best_start
from spectralgap.refine.schedule import improve
from spectralgap.refine.search import Search
from spectralgap.removal.step_record import Step, reaches
from spectralgap.removal.strategies import BATCH, AnyStrategy

Runs = list[tuple[AnyStrategy, list[Step]]]


def smallest_set(greedy: Greedy, work: float, least: int = 0) -> tuple[Start, Search]:
    """The best greedy result, and what the search made of it with this `work`.

    No set is smaller than `least`. If none is found to reach the target, it is the nearest one.
    """
    problem, progress, target = greedy.problem, greedy.progress, greedy.problem.target
    runs = _runs_to_target(greedy, least)
    start, end = _best_of(greedy, runs), progress.work + work

    def refined(count: int) -> Search:
        starts = [greedy.start_at(name, run[: count + 1]) for name, run in runs if run[count:]]
        begun = best_start(starts)
        search = Search(problem, progress, begun.kept, begun.gap)
        return improve(search, (end - progress.work) / 3)

    count = len(start.steps) - 1
    best = refined(count)
    # Try ever fewer nodes. The step doubles until a trial fails, and is halved from then on.
    step, growing = 1, True
    while reaches(best.best_gap, target) and count > 1 and step > 0:
        step = min(step, count - 1)
        trial = refined(count - step)
        if not reaches(trial.best_gap, target):
            step, growing = step // 2, False
            continue
        best, count = trial, count - step
        if growing:
            step *= 2
    return start, best


def _runs_to_target(greedy: Greedy, least: int) -> Runs:
    """Run each strategy, only as far as would beat those before it."""
    runs: Runs = []
    most, target = greedy.problem.count, greedy.problem.target
    limit, done = most, set()
    while not greedy.progress.stopped and limit >= least:
        # As the limit falls, costlier strategies become affordable.
        if (plan := next((p for p in greedy.planned(limit) if p not in done), None)) is None:
            break
        done.add(plan)
        # Batch sizes its rounds by the count, so it gets the one that `remove_nodes` would give it.
        count = (
            max(limit, min(most, greedy.problem.graph.size // 2))
            if plan.strategy == BATCH
            else limit
        )
        if run := greedy.run(plan, count, target):
            runs.append((plan.strategy, run))
            limit = min(limit, len(run) - 2) if reaches(run[-1].lambda2, target) else limit
    return runs


def _best_of(greedy: Greedy, runs: Runs) -> Start:
    """The shortest run that reaches the target; or else the highest peak."""
    target = greedy.problem.target
    if reaching := [(name, run) for name, run in runs if reaches(run[-1].lambda2, target)]:
        return greedy.start_at(*min(reaching, key=lambda named: len(named[1])))
    peaks = ((name, run[: np.nanargmax([s.lambda2 for s in run]) + 1]) for name, run in runs)
    return best_start([greedy.start_at(*peak) for peak in peaks])
