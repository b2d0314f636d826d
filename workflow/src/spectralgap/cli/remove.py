"""`remove`."""

from contextlib import suppress
from typing import Annotated, Any

from typer import Option

import spectralgap
from spectralgap.cli import best_set, dynamics, flags
from spectralgap.cli.outputs import Curves, Outputs, as_rows
from spectralgap.cli.summary import Report, before_and_after, gain, name_lines, run_facts
from spectralgap.cli.task import Task
from spectralgap.cli.terminal import note, watching
from spectralgap.errors import InputError
from spectralgap.removal.count import check_target
from spectralgap.removal.strategies import BATCH, check_strategy
from spectralgap.support.plain_text import counted

EXAMPLES = (
    "remove links.csv --count 10 --output steps.csv --plot gap.png",
    "remove grid.net --fraction 0.2 --protect Hub,Plant --write-network rest.graphml",
    "remove links.csv --count 5 --certify --effects --draw network.png",
    "remove grid.m --target 0.05 --certify",
    "remove roads.gr --strategy batch --target 0.01",
)

_FAR_BELOW_PEAK = 0.1
_CLEARLY_BETTER = 1.01


@flags.reads_a_network
def command(
    source: flags.Source,
    strategy: Annotated[
        str | None,
        Option(
            "--strategy",
            "-s",
            help="perturbative, optimal, degree, betweenness, max-degree, max-betweenness, "
            "random; eigenratio or optimal-eigenratio, for λ₂/λ_N; or batch, for very large "
            "networks. With --refine, the only start.",
            show_default="perturbative",
        ),
    ] = None,
    fraction: flags.Fraction = None,
    count: flags.Count = None,
    target: flags.Target = None,
    protect: flags.Protect = None,
    refine: Annotated[
        bool,
        Option(
            "--refine",
            help="Search for a better set of that many nodes, or a smaller one for --target.",
        ),
    ] = False,
    certify: Annotated[
        bool, Option("--certify", help="Refine, and prove how far any other set could do better.")
    ] = False,
    effort: Annotated[
        float | None,
        Option(help="Scales the time that --refine and --certify take.", show_default="1"),
    ] = None,
    effects: Annotated[
        bool, Option("--effects", help="Say what it does for consensus and synchronization.")
    ] = False,
    frequencies: flags.Frequencies = None,
    weighted: flags.Weighted = False,
    seed: flags.Seed = 0,
    output: flags.Output = None,
    plot: flags.Plot = None,
    draw: flags.Draw = None,
    write_network: flags.WriteNetwork = None,
    json: flags.Json = False,
) -> None:
    """Remove nodes in turn, and say what that gains. Ctrl-C keeps the steps so far."""
    outputs = Outputs(source.file, json, output, plot, write_network, draw, frequencies)
    refine = refine or certify
    check_target(target)
    check_strategy(strategy or "perturbative")
    if effort is not None and not refine:
        raise InputError("--effort applies only with --refine")
    if frequencies is not None and not effects:
        raise InputError("--frequencies applies only with --effects")
    unlimited = refine and target is not None and fraction is None and count is None
    task = Task.of(outputs, source, weighted, 0 if unlimited else fraction, count, protect, seed)
    if refine:
        options = {"strategy": strategy, "target": target, "certify": certify}
        effort = 1.0 if effort is None else effort
        report = best_set.refine(task, None if unlimited else task.count, effort=effort, **options)
    else:
        report = _remove(task, strategy or "perturbative", target)
    if effects and not report.facts["interrupted"]:
        report = _with_effects(task, report)
    run = report.run
    best_stop = None if refine else (run.best_step, run.lambda2[run.best_step])
    curves, scene = (
        Curves({run.strategy: run.lambda2}, best_stop=best_stop),
        task.scene(report.removed),
    )
    outputs.deliver(report.summary, report.facts, run.columns(), curves, lambda: run.graph, scene)


def _remove(task: Task, strategy: str, target: float | None) -> Report:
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
    if not interrupted and (warning := _decline(task, run)):
        note(warning)
        facts["notes"] = [*facts["notes"], warning]
    return Report(run, summary, facts, run.removed)


def _with_effects(task: Task, report: Report) -> Report:
    found = dynamics.Effects.of(
        task.network, report.removed, task.frequencies, task.protect, task.seed
    )
    facts = {**found.added_to(report.facts), "effects": as_rows(found.columns())}
    return report._replace(summary=report.summary + found.lines(), facts=facts)


def _target_lines(run: Any) -> list[str]:
    if run.target is None:
        return []
    best = run.lambda2[run.best_step]
    if run.reached:
        return [f"Target      {run.target:g} reached after {counted(len(run.removed), 'removal')}"]
    return [f"Target      {run.target:g} not reached; the best seen was {best:.6g}"]


def _decline(task: Task, run: Any) -> str | None:
    """Say if the run ends low. Batch is quick, so it is run before it is recommended."""
    from spectralgap.removal.step_record import reaches

    start, end, peak = run.lambda2[[0, -1, run.best_step]]
    if reaches(end, start) and end >= (1 - _FAR_BELOW_PEAK) * peak:
        return None
    above, name = (peak, "its peak") if reaches(end, start) else (start, "where it started")
    ways = []
    if run.strategy != BATCH:
        with suppress(InputError), watching(BATCH) as watch:  # `protect` may lead it astray
            options: Any = {"count": task.count, "seed": task.seed, "protect": task.protect}
            other = spectralgap.remove_nodes(task.network, BATCH, **options, on_step=watch)
            if other.lambda2[-1] > _CLEARLY_BETTER * end and not watch.interrupted:
                ways.append(f"with --strategy batch it ends at {gain(other.lambda2[-1], start)}")
    if run.best_step:
        near = "near" if run.strategy == BATCH else "at"  # its rounds depend on the count
        ways.append(f"with --count {run.best_step} it ends {near} {gain(peak, start)}")
    ways.append("with --refine it searches for the best set of this size")
    fall = f"λ₂ ends {100 * (1 - end / above):.3g}% below {name}"
    return f"{fall}. Run `remove` again: {'; '.join(ways)}"
