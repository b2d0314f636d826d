"""`remove --refine` and `--certify`."""

from decimal import ROUND_CEILING, Context
from typing import TYPE_CHECKING, Any

import spectralgap
from spectralgap.cli.summary import Report, before_and_after, name_lines, run_facts
from spectralgap.cli.task import Task
from spectralgap.cli.terminal import note, watching
from spectralgap.removal.strategies import BATCH
from spectralgap.support.plain_text import counted

if TYPE_CHECKING:
    from spectralgap.refine.subnetwork import Subnetwork

_WEAK_PERCENT = 25
_TIMES_PERCENT = 900  # from here on, a factor is easier to read


def refine(task: Task, count: int | None, **options: Any) -> Report:
    advice = None if options["strategy"] == BATCH else "--strategy batch is far quicker"
    with watching("refining", advice) as watch:
        found = spectralgap.best_subnetwork(
            task.network, count, task.seed, protect=task.protect, **options, on_step=watch
        )
    nodes = counted(len(found.removed), "node")
    if watch.interrupted:
        note(f"interrupted: kept the best set so far, of {nodes}")
    run, protecting = found.as_removal(), bool(task.protect)
    describe = _for_a_count if found.target is None else _for_a_target
    summary = [
        *before_and_after(task.facts, run.lambda2[0], found.lambda2, f"{nodes} removed"),
        *describe(found, protecting),
        *name_lines("Remove", found.removed),
    ]
    keys = "greedy_strategy", "greedy_lambda2", "greedy_count", "upper_bound", "optimal", "fewest"
    facts = {**task.facts, **run_facts(run), "interrupted": watch.interrupted}
    return Report(run, summary, facts | {key: getattr(found, key) for key in keys}, found.removed)


def _nodes(count: int, protecting: bool) -> str:
    return f"{count:,} " * (count != 1) + "unprotected " * protecting + "node" + "s" * (count != 1)


def _for_a_count(found: "Subnetwork", protecting: bool) -> list[str]:
    count, greedy = len(found.removed), found.greedy_lambda2
    nodes = _nodes(count, protecting)
    lines = [
        f"Greedy      {greedy:.6g} by the {found.greedy_strategy} strategy; "
        f"refining added {100 * (found.lambda2 / greedy - 1):.2f}%"
    ]
    if found.optimal:
        lines.append(f"Proved      No other {nodes} {'does' if count == 1 else 'do'} better")
    elif found.upper_bound is not None:
        excess = 100 * (found.upper_bound / found.lambda2 - 1)
        bound, above = _rounded_up(found.upper_bound, 4), f"{_rounded_up(excess, 2)}% above"
        if excess >= _TIMES_PERCENT:
            above = f"{float(_rounded_up(found.upper_bound / found.lambda2, 2)):,.0f} times"
        lines.append(f"Proved      No {nodes} can give more than {bound} (at most {above} this)")
        if excess > _WEAK_PERCENT:
            weak = "That bound is weak: the best set may be far below it. --effort may lower it."
            lines.append(f"{'':12}{weak}")
    return lines


def _for_a_target(found: "Subnetwork", protecting: bool) -> list[str]:
    how = f"{counted(found.greedy_count or 0, 'removal')} by the {found.greedy_strategy} strategy"
    outcome = "not reached; this set comes nearest"
    if found.reached:
        outcome = f"reached after {counted(len(found.removed), 'removal')}"
    lines = [
        f"Target      {found.target:g} {outcome}",
        f"Greedy      {found.greedy_lambda2:.6g} after {how}",
    ]
    unprotected = "unprotected " * protecting
    if found.optimal and found.removed:
        lines.append(f"Proved      No fewer {unprotected}nodes reach it")
    elif found.fewest:
        fewer = counted(found.fewest, f"{unprotected}node")
        lines.append(f"Proved      No set of fewer than {fewer} reaches it")
    return lines


def _rounded_up(value: float, digits: int) -> str:
    """So that a printed bound is still true."""
    return f"{float(Context(digits, ROUND_CEILING).create_decimal_from_float(value)):g}"
