"""`remove`."""

from typing import Annotated, Any

from typer import Option

import spectralgap
from spectralgap.cli import flags
from spectralgap.cli.outputs import Curves, Outputs
from spectralgap.cli.summary import before_and_after, gain, name_lines, run_facts
from spectralgap.cli.task import Task
from spectralgap.cli.terminal import note, watching
from spectralgap.errors import InputError
from spectralgap.support.plain_text import counted

EXAMPLES = (
    "remove links.csv --count 10 --output steps.csv --plot gap.png",
    "remove grid.net --fraction 0.2 --protect Hub,Plant --write-network rest.graphml",
    "remove links.csv --count 10 --refine",
)


@flags.reads_a_network
def command(
    source: flags.Source,
    strategy: Annotated[
        str | None,
        Option(
            "--strategy",
            "-s",
            help="perturbative, optimal, degree, betweenness, max-degree, max-betweenness, "
            "eigenratio or random.",
            show_default="perturbative",
        ),
    ] = None,
    fraction: flags.Fraction = None,
    count: flags.Count = None,
    protect: flags.Protect = None,
    refine: Annotated[
        bool, Option("--refine", help="Search for a better set of exactly that many nodes.")
    ] = False,
    effort: Annotated[
        float | None, Option(help="Scales the time that --refine takes.", show_default="1")
    ] = None,
    weighted: flags.Weighted = False,
    seed: flags.Seed = 0,
    output: flags.Output = None,
    plot: flags.Plot = None,
    write_network: flags.WriteNetwork = None,
    json: flags.Json = False,
) -> None:
    """Remove nodes one by one, and say what that gains. Ctrl-C keeps the steps so far."""
    outputs = Outputs(source.file, json, output, plot, write_network)
    if effort is not None and not refine:
        raise InputError("--effort applies only with --refine")
    if strategy is not None and refine:
        raise InputError("--refine starts from the best strategy; drop --strategy")
    task = Task.of(outputs, source, weighted, fraction, count, protect, seed)
    if refine:
        _refine(task, 1.0 if effort is None else effort, outputs)
    else:
        _remove(task, strategy or "perturbative", outputs)


def _remove(task: Task, strategy: str, outputs: Outputs) -> None:
    run, interrupted = task.run(strategy)
    start, best = run.lambda2[0], run.best_step
    advice = (
        f"after {counted(best, 'removal')}, at λ₂ = {gain(run.lambda2[best], start)}"
        if best
        else "at the start: no step of this run raised λ₂"
    )
    how = f"{counted(len(run.removed), 'node')} removed by the {strategy} strategy"
    summary = [
        *before_and_after(task.facts, start, run.lambda2[-1], how),
        f"Best stop   {advice}",
        *name_lines("In order", run.removed),
    ]
    facts = {**task.facts, **run_facts(run), "interrupted": interrupted}
    curves = Curves({strategy: run.lambda2}, best_stop=(best, run.lambda2[best]))
    outputs.deliver(summary, facts, run.columns(), curves, lambda: run.graph)


def _refine(task: Task, effort: float, outputs: Outputs) -> None:
    with watching("refining") as watch:
        options: Any = {"seed": task.seed, "protect": task.protect, "effort": effort}
        found = spectralgap.best_subnetwork(task.network, task.count, **options, on_step=watch)
    nodes = counted(len(found.removed), "node")
    if watch.interrupted:
        note(f"interrupted: kept the best set so far, of {nodes}")
    run, greedy = found.as_removal(), found.greedy_lambda2
    summary = [
        *before_and_after(task.facts, run.lambda2[0], found.lambda2, f"{nodes} removed"),
        f"Greedy      {greedy:.6g} by the {found.greedy_strategy} strategy; "
        f"refining added {100 * (found.lambda2 / greedy - 1):.2f}%",
        *name_lines("Remove", found.removed),
    ]
    facts = {**task.facts, **run_facts(run), "interrupted": watch.interrupted}
    facts |= {"greedy_strategy": found.greedy_strategy, "greedy_lambda2": greedy}
    curves = Curves({run.strategy: run.lambda2})
    outputs.deliver(summary, facts, run.columns(), curves, lambda: found.graph)
