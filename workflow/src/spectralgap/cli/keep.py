"""`keep`."""

from pathlib import Path
from typing import Annotated

from typer import Option

from spectralgap.cli import flags, link_choice
from spectralgap.cli.job import Job
from spectralgap.cli.outputs import Outputs
from spectralgap.graph import ODOMETRY
from spectralgap.support.arguments import unused_fraction_note
from spectralgap.support.plain_text import counted

EXAMPLES = (
    "keep poses.g2o --weighted --fraction 0.2 --certify --write-network thinned.g2o",
    "keep cables.csv --weighted --count 40 --fixed backbone.csv",
    "keep cables.csv --budget 500 --cost length",
)


@flags.reads_a_network
def command(
    source: flags.Source,
    count: Annotated[
        int | None,
        Option(
            "--count",
            "-k",
            help="The number of links to keep beside the fixed ones.",
            show_default="a tree",
        ),
    ] = None,
    fraction: Annotated[
        float | None, Option("--fraction", "-f", help="The share of those links to keep.")
    ] = None,
    target: flags.LinkTarget = None,
    budget: link_choice.Budget = None,
    cost: link_choice.Cost = None,
    fixed: Annotated[
        Path | None,
        Option(
            help="Links that stay. In a pose graph, by default its odometry.",
            metavar="FILE",
        ),
    ] = None,
    certify: flags.Certify = False,
    effort: flags.Effort = 1.0,
    effects: flags.Effects = False,
    frequencies: flags.Frequencies = None,
    balance: flags.Balance = None,
    weighted: flags.Weighted = False,
    seed: flags.Seed = 0,
    output: flags.Output = None,
    plot: flags.Plot = None,
    draw: flags.Draw = None,
    write_network: flags.WriteNetwork = None,
    json: flags.Json = False,
) -> None:
    """Find the links to keep that leave the highest λ₂, down to a spanning tree."""
    outputs = Outputs([*source.files, frequencies, fixed], json, output, plot, write_network, draw)
    flags.check_frequencies(frequencies, balance, effects)
    from spectralgap.graph.link_offers import LinkOptions

    options = LinkOptions(cost=cost, budget=budget)
    job = Job.of(
        outputs,
        source,
        weighted,
        seed,
        frequencies=frequencies,
        balance=balance,
        attributes=options.needs_costs,
        target=target,
        effort=effort,
    )
    staying, notes = link_choice.listed_in(fixed, "fixed link", source, False)
    if unused := unused_fraction_note(fraction, count):
        notes.append(unused)
    problem = job.problem.keeping(count, fraction, staying, options)
    if fixed is None and ODOMETRY in problem.network.graph_data:
        assert problem.candidates is not None
        odometry = counted(problem.candidates.fixed.edge_count, "link")
        notes.append(f"fixed the odometry, {odometry} between successive poses; see --fixed")
    link_choice.choose(job.asking(problem, notes), outputs, certify, effects)
