"""`add`."""

from pathlib import Path
from typing import Annotated

from typer import Option

from spectralgap.cli import flags, link_choice
from spectralgap.cli.job import Job
from spectralgap.cli.outputs import Outputs
from spectralgap.errors import InputError
from spectralgap.io.writing import check_takes_new_links

EXAMPLES = (
    "add links.csv --count 10 --draw network.png",
    "add grid.m --weighted --candidates corridors.csv --parallel --budget 200 --certify",
    "add grid.m --nodes buses.csv --budget 500 --cost distance --max-distance 120 --same voltage",
    "add roads.gr --count 20 --hops 6",
)


@flags.reads_a_network
def command(
    source: flags.Source,
    count: Annotated[
        int | None, Option("--count", "-k", help="The number of links to add.", show_default="10")
    ] = None,
    target: flags.LinkTarget = None,
    budget: link_choice.Budget = None,
    cost: link_choice.Cost = None,
    candidates: Annotated[
        Path | None, Option(help="The links to choose from; by default all.", metavar="FILE")
    ] = None,
    hops: Annotated[int | None, Option(help="Join only nodes at most so many links apart.")] = None,
    parallel: link_choice.Parallel = False,
    max_distance: Annotated[
        float | None, Option(help="The longest link: in km, or in the unit of x and y.")
    ] = None,
    same: Annotated[
        str | None,
        Option(help="Join only nodes that agree in this, such as voltage.", metavar="NAME"),
    ] = None,
    link_weight: Annotated[
        str | None,
        Option(
            help="The weight of a new link, or 'distance' for c/length.",
            show_default="the median",
            metavar="WEIGHT",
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
    """Find the new links that raise λ₂ most. It keeps all components, and joins them."""
    outputs = Outputs(
        [*source.files, frequencies, candidates], json, output, plot, write_network, draw
    )
    check_takes_new_links(write_network)
    flags.check_frequencies(frequencies, balance, effects)
    if link_weight is not None and not weighted:
        raise InputError("--link-weight applies only with --weighted")
    from spectralgap.graph.link_offers import LinkOptions

    options = LinkOptions(_weight(link_weight), cost, budget, parallel, hops, max_distance, same)
    job = Job.of(
        outputs,
        source,
        weighted,
        seed,
        frequencies=frequencies,
        balance=balance,
        whole=True,
        target=target,
        effort=effort,
    )
    listed, notes = link_choice.listed_in(candidates, "candidate", source, weighted)
    link_choice.choose(
        job.asking(job.problem.adding(count, listed, options), notes), outputs, certify, effects
    )


def _weight(text: str | None) -> float | str | None:
    if text in (None, "distance"):
        return text
    try:
        return float(str(text))
    except ValueError:
        raise InputError(f"--link-weight takes a number or 'distance', not {text!r}") from None
