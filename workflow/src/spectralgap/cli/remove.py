"""`remove`."""

from decimal import ROUND_CEILING, Context
from typing import Annotated, Any

from typer import Option

import spectralgap
from spectralgap.cli import flags
from spectralgap.cli.outputs import Curves, Outputs
from spectralgap.cli.summary import before_and_after, gain, name_lines, run_facts
from spectralgap.cli.task import Task
from spectralgap.cli.terminal import note, watching
from spectralgap.errors import InputError
from spectralgap.removal.count import check_target
from spectralgap.removal.strategies import check_strategy
from spectralgap.support.plain_text import counted

EXAMPLES = (
    "remove links.csv --count 10 --output steps.csv --plot gap.png",
    "remove grid.net --fraction 0.2 --protect Hub,Plant --write-network rest.graphml",
    "remove links.csv --count 5 --certify --draw network.png",
    "remove roads.gr --strategy batch --target 0.01",
)

_WEAK_PERCENT = 25


@flags.reads_a_network
def command(
    source: flags.Source,
    strategy: Annotated[
        str | None,
        Option(
            "--strategy",
            "-s",
            help="perturbative, optimal, degree, betweenness, max-degree, max-betweenness, "
            "eigenratio, random; or batch, for very large networks.",
            show_default="perturbative",
        ),
    ] = None,
    fraction: flags.Fraction = None,
    count: flags.Count = None,
    target: flags.Target = None,
    protect: flags.Protect = None,
    refine: Annotated[
        bool, Option("--refine", help="Search for a better set of exactly that many nodes.")
    ] = False,
    certify: Annotated[
        bool, Option("--certify", help="Refine, and prove how far any other set could do better.")
    ] = False,
    effort: Annotated[
        float | None,
        Option(help="Scales the time that --refine and --certify take.", show_default="1"),
    ] = None,
    weighted: flags.Weighted = False,
    seed: flags.Seed = 0,
    output: flags.Output = None,
    plot: flags.Plot = None,
    draw: flags.Draw = None,
    write_network: flags.WriteNetwork = None,
    json: flags.Json = False,
) -> None:
    """Remove nodes in turn, and say what that gains. Ctrl-C keeps the steps so far."""
    outputs = Outputs(source.file, json, output, plot, write_network, draw)
    refine = refine or certify
    check_target(target)
    check_strategy(strategy or "perturbative")
    if target is not None and refine:
        raise InputError("--refine and --certify are for a fixed number of nodes; drop --target")
    if effort is not None and not refine:
        raise InputError("--effort applies only with --refine")
    if strategy is not None and refine:
        raise InputError("--refine starts from the best strategy; drop --strategy")
    task = Task.of(outputs, source, weighted, fraction, count, protect, seed)
    if refine:
        _refine(task, 1.0 if effort is None else effort, certify, outputs)
    else:
        _remove(task, strategy or "perturbative", target, outputs)


def _remove(task: Task, strategy: str, target: float | None, outputs: Outputs) -> None:
    run, interrupted = task.run(strategy, target)
    start, best = run.lambda2[0], run.best_step
    advice = (
        f"after {counted(best, 'removal')}, at λ₂ = {gain(run.lambda2[best], start)}"
        if best
        else "at the start: no step of this run raised λ₂"
    )
    how = f"{counted(len(run.removed), 'node')} removed by the {strategy} strategy"
    summary = [
        *before_and_after(task.facts, start, run.lambda2[-1], how),
        *_target_lines(run),
        f"Best stop   {advice}",
        *name_lines("In order", run.removed),
    ]
    facts = {**task.facts, **run_facts(run), "interrupted": interrupted}
    curves = Curves({strategy: run.lambda2}, best_stop=(best, run.lambda2[best]))
    outputs.deliver(
        summary, facts, run.columns(), curves, lambda: run.graph, task.scene(run.removed)
    )


def _target_lines(run: Any) -> list[str]:
    if run.target is None:
        return []
    best = run.lambda2[run.best_step]
    if run.reached:
        return [f"Target      {run.target:g} reached after {counted(len(run.removed), 'removal')}"]
    return [f"Target      {run.target:g} not reached; the best seen was {best:.6g}"]


def _refine(task: Task, effort: float, certify: bool, outputs: Outputs) -> None:
    with watching("refining") as watch:
        options: Any = {"seed": task.seed, "protect": task.protect, "effort": effort}
        options["certify"] = certify
        found = spectralgap.best_subnetwork(task.network, task.count, **options, on_step=watch)
    nodes = counted(len(found.removed), "node")
    if watch.interrupted:
        note(f"interrupted: kept the best set so far, of {nodes}")
    run, greedy = found.as_removal(), found.greedy_lambda2
    summary = [
        *before_and_after(task.facts, run.lambda2[0], found.lambda2, f"{nodes} removed"),
        f"Greedy      {greedy:.6g} by the {found.greedy_strategy} strategy; "
        f"refining added {100 * (found.lambda2 / greedy - 1):.2f}%",
        *_proof_lines(found, bool(task.protect)),
        *name_lines("Remove", found.removed),
    ]
    facts = {**task.facts, **run_facts(run), "interrupted": watch.interrupted}
    facts |= {"greedy_strategy": found.greedy_strategy, "greedy_lambda2": greedy}
    facts |= {"upper_bound": found.upper_bound, "optimal": found.optimal}
    curves = Curves({run.strategy: run.lambda2})
    outputs.deliver(
        summary, facts, run.columns(), curves, lambda: found.graph, task.scene(found.removed)
    )


def _proof_lines(found: Any, protecting: bool) -> list[str]:
    if found.upper_bound is None:
        return []
    count = len(found.removed)
    nodes = f"{count:,} " * (count != 1) + "unprotected " * protecting + "node" + "s" * (count != 1)
    if found.optimal:
        return [f"Proved      No other {nodes} {'does' if count == 1 else 'do'} better"]
    excess = 100 * (found.upper_bound / found.lambda2 - 1)
    bound, percent = _rounded_up(found.upper_bound, 4), _rounded_up(excess, 2)
    lines = [f"Proved      No {nodes} can give more than {bound} (at most {percent}% above this)"]
    weak = (
        "            That bound is weak: the best set may be far below it. --effort may lower it."
    )
    return lines + [weak] * (excess > _WEAK_PERCENT)


def _rounded_up(value: float, digits: int) -> str:
    """So that a printed bound is still true."""
    return f"{float(Context(digits, ROUND_CEILING).create_decimal_from_float(value)):g}"
