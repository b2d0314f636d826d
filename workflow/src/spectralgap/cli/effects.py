"""`effects`."""

from functools import partial
from pathlib import Path
from typing import Annotated, Any

from typer import Option

from spectralgap.cli import dynamics, flags
from spectralgap.cli.loading import named_nodes, say_what_was_read, size_line
from spectralgap.cli.outputs import Outputs
from spectralgap.cli.summary import name_lines
from spectralgap.errors import InputError, whole_number

EXAMPLES = (
    "effects links.csv --remove Ana,Ben",
    "effects grid.m --weighted --remove 117 --frequencies injections.csv --plot runs.png",
)

_LARGEST_SIMULATED = 50_000


@flags.reads_a_network
def command(
    source: flags.Source,
    remove: Annotated[
        list[str], Option(help="The nodes to remove. May be repeated.", metavar="A,B")
    ],
    frequencies: flags.Frequencies = None,
    protect: Annotated[
        list[str] | None, Option(help="Nodes that the random removals must spare.", metavar="A,B")
    ] = None,
    weighted: flags.Weighted = False,
    seed: flags.Seed = 0,
    output: flags.Output = None,
    plot: Annotated[
        Path | None, flags.output("Draw a simulated run, before and after (.png, .pdf, .svg).")
    ] = None,
    json: flags.Json = False,
) -> None:
    """Say what removing these nodes does for consensus and synchronization."""
    outputs = Outputs(source.file, json, output, plot, second_source=frequencies)
    whole_number("seed", seed)
    network, facts = outputs.load(source, weighted)
    from spectralgap.dynamics.effects import remainder
    from spectralgap.dynamics.locking import MOST_LINKS

    removed = named_nodes(network, facts, remove, "node to remove")
    spared = named_nodes(network, facts, protect, "node to protect")
    if not removed:
        raise InputError("--remove names no node")
    rest, own = (
        remainder(network, removed),
        dynamics.frequencies(frequencies, source, network, facts),
    )
    graph = network.graph
    if plot is not None and (graph.size > _LARGEST_SIMULATED or graph.edge_count > MOST_LINKS):
        raise InputError(
            f"--plot simulates at most {_LARGEST_SIMULATED:,} nodes and {MOST_LINKS:,} links, and "
            f"the network has {size_line(facts)}"
        )
    say_what_was_read(facts)
    found = dynamics.Effects.of(network, removed, own, spared, seed)
    summary = [f"Network     {size_line(facts)}", *name_lines("Removed", removed), *found.lines()]
    facts = found.added_to({**facts, "seed": seed, "removed": removed})
    draw = plot and not facts["interrupted"] and _simulated(source, network, rest, found, own, seed)
    outputs.deliver(summary, facts, found.columns(), draw or None, rows_key="effects")


def _simulated(
    source: flags.Source, network: Any, rest: Any, found: Any, own: Any, seed: int
) -> Any:
    from spectralgap.dynamics.examples import examples
    from spectralgap.dynamics.frequencies import given_frequencies
    from spectralgap.plots.runs import runs_before_and_after

    omega = None if own is None else given_frequencies(network, own)
    runs = examples(network.graph, rest, found.table, omega, seed)
    return partial(runs_before_and_after, source.file.name, *runs)
