"""`keep`."""

from pathlib import Path
from typing import Annotated

from typer import Option

from spectralgap.cli import flags, link_choice
from spectralgap.cli.inquiry import Inquiry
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
    *,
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
    goal: link_choice.Goal,
    fixed: Annotated[
        Path | None,
        Option(
            help="Links that stay. In a pose graph, by default its odometry.",
            metavar="FILE",
        ),
    ] = None,
    dynamics: flags.Dynamics,
    weighted: flags.Weighted = False,
    seed: flags.Seed = 0,
    written: flags.Written,
) -> None:
    """Find the links to keep that leave the highest λ₂, down to a spanning tree."""
    outputs = Outputs.of([*source.files, dynamics.frequencies, fixed], written)
    from spectralgap.links.candidates.offers import LinkOptions
    from spectralgap.links.problem import LinkProblem

    options = LinkOptions(cost=goal.cost, budget=goal.budget)
    inquiry = Inquiry.of(
        outputs,
        source,
        weighted,
        seed,
        dynamics=dynamics,
        limits=goal.limits,
        attributes=options.needs_costs,
    )
    staying, notes = link_choice.listed_in(fixed, "fixed link", source, False)
    if unused := unused_fraction_note(fraction, count):
        notes.append(unused)
    problem = LinkProblem.keeping(inquiry.problem, count, fraction, staying, options)
    if fixed is None and ODOMETRY in problem.network.graph_data:
        odometry = counted(problem.candidates.fixed.edge_count, "link")
        notes.append(f"fixed the odometry, {odometry} between successive poses; see --fixed")
    link_choice.choose(
        inquiry.asking(problem, notes), problem, outputs, goal.certify, dynamics.effects
    )
