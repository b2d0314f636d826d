"""`add`."""

from dataclasses import dataclass
from pathlib import Path
from typing import Annotated

from typer import Option

from spectralgap.cli import flags, link_choice
from spectralgap.cli.inquiry import Inquiry
from spectralgap.cli.outputs import Outputs
from spectralgap.errors import InputError
from spectralgap.io.writing import check_takes_new_links

EXAMPLES = (
    "add links.csv --count 10 --draw network.png",
    "add grid.m --weighted --candidates corridors.csv --parallel --budget 200 --certify",
    "add grid.m --nodes buses.csv --budget 500 --cost distance --max-distance 120 --same voltage",
    "add roads.gr --count 20 --hops 6",
)


@dataclass(frozen=True)
class NewLinks:
    """Which links may be added, and what they weigh."""

    candidates: Annotated[
        Path | None, Option(help="The links to choose from; by default all.", metavar="FILE")
    ] = None
    hops: Annotated[int | None, Option(help="Join only nodes at most so many links apart.")] = None
    parallel: link_choice.Parallel = False
    max_distance: Annotated[
        float | None, Option(help="The longest link: in km, or in the unit of x and y.")
    ] = None
    same: Annotated[
        str | None,
        Option(help="Join only nodes that agree in this, such as voltage.", metavar="NAME"),
    ] = None
    link_weight: Annotated[
        str | None,
        Option(
            help="The weight of a new link, or 'distance' for c/length.",
            show_default="the median",
            metavar="WEIGHT",
        ),
    ] = None


@flags.reads_a_network
def command(
    source: flags.Source,
    *,
    count: Annotated[
        int | None, Option("--count", "-k", help="The number of links to add.", show_default="10")
    ] = None,
    goal: link_choice.Goal,
    new: NewLinks,
    dynamics: flags.Dynamics,
    weighted: flags.Weighted = False,
    seed: flags.Seed = 0,
    written: flags.Written,
) -> None:
    """Find the new links that raise λ₂ most. It keeps all components, and joins them."""
    outputs = Outputs.of([*source.files, dynamics.frequencies, new.candidates], written)
    check_takes_new_links(written.write_network)
    if new.link_weight is not None and not weighted:
        raise InputError("--link-weight applies only with --weighted")
    from spectralgap.links.candidates.offers import LinkOptions
    from spectralgap.links.problem import LinkProblem

    options = LinkOptions(
        link_weight=_weight(new.link_weight),
        cost=goal.cost,
        budget=goal.budget,
        parallel=new.parallel,
        hops=new.hops,
        max_distance=new.max_distance,
        same=new.same,
    )
    inquiry = Inquiry.of(
        outputs, source, weighted, seed, dynamics=dynamics, limits=goal.limits, whole=True
    )
    listed, notes = link_choice.listed_in(new.candidates, "candidate", source, weighted)
    problem = LinkProblem.adding(inquiry.problem, count, listed, options)
    link_choice.choose(
        inquiry.asking(problem, notes), problem, outputs, goal.certify, dynamics.effects
    )


def _weight(text: str | None) -> float | str | None:
    if text in (None, "distance"):
        return text
    try:
        return float(str(text))
    except ValueError:
        raise InputError(f"--link-weight takes a number or 'distance', not {text!r}") from None
