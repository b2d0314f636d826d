"""`effects`."""

from functools import cache
from pathlib import Path
from typing import Annotated, Any

from typer import Option

from spectralgap.cli import flags
from spectralgap.cli.dynamics import Effects
from spectralgap.cli.job import Job
from spectralgap.cli.loading import named_nodes
from spectralgap.cli.outputs import Answer, Outputs
from spectralgap.cli.terminal import interrupts
from spectralgap.errors import InputError

EXAMPLES = (
    "effects links.csv --remove Ana,Ben",
    "effects grid.m --weighted --remove 117 --frequencies injection --plot runs.png",
)


@flags.reads_a_network
def command(
    source: flags.Source,
    remove: Annotated[
        list[str], Option(help="The nodes to remove. May be repeated.", metavar="A,B")
    ],
    frequencies: flags.Frequencies = None,
    balance: flags.Balance = "even",
    protection: flags.Protection = flags.UNPROTECTED,
    weighted: flags.Weighted = False,
    seed: flags.Seed = 0,
    output: flags.Output = None,
    plot: Annotated[
        Path | None, flags.output("Draw a simulated run, before and after (.png, .pdf, .svg).")
    ] = None,
    json: flags.Json = False,
) -> None:
    """Say what removing these nodes does for consensus and synchronization."""
    outputs = Outputs([*source.files, protection.protect_file, frequencies], json, output, plot)
    flags.check_frequencies(frequencies, balance, effects=True)
    job = Job.of(outputs, source, weighted, seed, protection, frequencies, balance)
    from spectralgap.api.result import removed_lines
    from spectralgap.dynamics import examples
    from spectralgap.dynamics.effects import changed_graph
    from spectralgap.graph.node_data import totals

    network = job.problem.network
    if not (removed := named_nodes(network, remove, "node to remove")):
        raise InputError("--remove names no node")
    after = changed_graph(job.problem, removed)
    if plot is not None:
        examples.check_size(job.problem.graph)
    job.begin()
    found = Effects.of(job, after)

    @cache
    def simulated() -> Any:
        return examples.examples(job.problem, after, found.table, job.frequencies)

    def draw() -> Any:
        from spectralgap.plots.runs import runs_before_and_after

        return runs_before_and_after(source.file.name, *simulated())

    lines = [f"Network     {network.size_line}", *removed_lines("Removed", network, removed)]
    lines += found.lines()
    lost = {"removed": removed, "removed_totals": totals(network, removed)}
    facts = found.added_to(job.facts | lost)
    drawing = None if interrupts.presses else draw
    outputs.deliver(Answer(lines, facts, found.columns(), "effects", plot=drawing))
