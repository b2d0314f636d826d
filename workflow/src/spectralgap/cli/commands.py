"""The commands and their help."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Exit, Option, Typer

import spectralgap
from spectralgap.cli import flags
from spectralgap.cli.flags import Source, reads_a_network

app = Typer(
    add_completion=False,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["--help", "-h"]},
)


def _examples(*lines: str) -> str:
    return "Examples:\n\n" + "\n\n".join(f"spectralgap {line}" for line in lines)


def _show_version(asked: bool) -> None:
    if asked:
        print(spectralgap.__version__)
        raise Exit


@app.callback(epilog=_examples("gap links.csv", "remove links.csv --count 10", "paper --cores 2"))
def overview(
    version: Annotated[
        bool, Option("--version", help="Show the version.", callback=_show_version, is_eager=True)
    ] = False,
) -> None:
    """Find the nodes whose removal raises a network's spectral gap λ₂.

    Commands work on the largest connected component, with directions ignored.
    """


@app.command(epilog=_examples("gap links.csv", "gap brain.mat --part CIJ --weighted --json"))
@reads_a_network
def gap(source: Source, weighted: flags.Weighted = False, json: flags.Json = False) -> None:
    """Print a network's size and λ₂."""
    from spectralgap.cli.measuring import report_gap

    report_gap(source, weighted, json)


@app.command(
    epilog=_examples(
        "remove links.csv --count 10 --output steps.csv --plot gap.png",
        "remove grid.net --fraction 0.2 --protect Hub,Plant --write-network rest.graphml",
        "remove links.csv --count 10 --refine",
    )
)
@reads_a_network
def remove(
    source: Source,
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
    from spectralgap.cli import removing
    from spectralgap.cli.outputs import Outputs

    outputs = Outputs(source.file, json, output, plot, write_network)
    if effort is not None and not refine:
        raise spectralgap.InputError("--effort applies only with --refine")
    if strategy is not None and refine:
        raise spectralgap.InputError("--refine starts from the best strategy; drop --strategy")
    task = removing.Task.of(source, weighted, fraction, count, protect, seed)
    if refine:
        removing.refine(task, 1.0 if effort is None else effort, outputs)
    else:
        removing.remove(task, strategy or "perturbative", outputs)


@app.command(
    epilog=_examples("compare links.csv --plot gap.png", "compare links.csv -s degree,random")
)
@reads_a_network
def compare(
    source: Source,
    strategies: Annotated[
        list[str] | None,
        Option(
            "--strategies",
            "--strategy",
            "-s",
            help="By default the paper's four, less any that would take long.",
            metavar="A,B",
        ),
    ] = None,
    fraction: flags.Fraction = None,
    count: flags.Count = None,
    protect: flags.Protect = None,
    weighted: flags.Weighted = False,
    seed: flags.Seed = 0,
    output: flags.Output = None,
    plot: flags.Plot = None,
    json: flags.Json = False,
) -> None:
    """Run several strategies: one table, one plot."""
    from spectralgap.cli import removing
    from spectralgap.cli.outputs import Outputs

    outputs = Outputs(source.file, json, output, plot)
    task = removing.Task.of(source, weighted, fraction, count, protect, seed)
    removing.compare(task, strategies, outputs)


@app.command(epilog=_examples("rewire links.csv --steps 10 --write-network rewired.csv"))
@reads_a_network
def rewire(
    source: Source,
    steps: Annotated[int | None, Option(help="The most moves to make.")] = None,
    keep_degrees: Annotated[
        bool, Option("--keep-degrees", help="Swap the ends of two links, which keeps all degrees.")
    ] = False,
    seed: flags.Seed = 0,
    output: flags.Output = None,
    plot: flags.Plot = None,
    write_network: flags.WriteNetwork = None,
    json: flags.Json = False,
) -> None:
    """Move one link at a time, always the best, until none raises λ₂. Ignores weights."""
    from spectralgap.cli.outputs import Outputs
    from spectralgap.cli.rewiring import report_rewiring

    outputs = Outputs(source.file, json, output, plot, write_network)
    report_rewiring(source, steps, seed, keep_degrees, outputs)


@app.command(epilog=_examples("generate ba --nodes 250 --mean-degree 10 --output ba.csv"))
def generate(
    model: Annotated[str, Argument(metavar="MODEL", help="er, ws, ws-plotted, ba, hk or goh.")],
    output: Annotated[
        Path,
        Option("--output", "-o", help=".csv, .txt, .graphml, .gexf, .gml or .net.", metavar="FILE"),
    ],
    nodes: Annotated[int, Option(help="The number of nodes.")] = 250,
    mean_degree: Annotated[float, Option(help="The mean number of links of a node.")] = 10,
    seed: flags.Seed = 0,
) -> None:
    """Draw a connected network from one of the paper's models."""
    from spectralgap.cli.outputs import Outputs

    outputs = Outputs(None, network=output)
    graph = spectralgap.generate(model.lower(), nodes, mean_degree, seed)
    summary = f"{len(graph):,} nodes, {graph.number_of_edges():,} links"
    outputs.deliver([summary], {}, graph=lambda: graph)


@app.command(
    epilog=_examples("paper figure4 --cores 2", "paper --cores 2 --configfile config/quick.yaml"),
    options_metavar="[SNAKEMAKE ARGUMENTS]",
)
def paper() -> None:
    """Build the paper's figures in this folder, with Snakemake.

    Targets: figure1 … figure5, claims, agreement, networks, supplement.
    With none, all but the supplement.
    """
    from spectralgap.cli.paper import run_workflow

    run_workflow([])
