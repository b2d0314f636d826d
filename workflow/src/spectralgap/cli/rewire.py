"""`rewire`."""

from typing import Annotated

from typer import Option

from spectralgap.cli import flags
from spectralgap.cli.inquiry import Inquiry, Limits
from spectralgap.cli.outputs import Answer, Outputs
from spectralgap.cli.terminal import note, watching
from spectralgap.errors import whole_number
from spectralgap.io.writing import check_takes_new_links
from spectralgap.support.plain_text import counted

EXAMPLES = (
    "rewire links.csv --steps 10 --write-network rewired.csv",
    "rewire ports.gml --keep-degrees",
)


@flags.reads_a_network
def command(
    source: flags.Source,
    steps: Annotated[int | None, Option(help="The most moves to make.")] = None,
    keep_degrees: Annotated[
        bool, Option("--keep-degrees", help="Swap the ends of two links, which keeps all degrees.")
    ] = False,
    effort: Annotated[float, Option(help="Above 0, search on past the first local optimum.")] = 0,
    seed: flags.Seed = 0,
    output: flags.Output = None,
    plot: flags.Plot = None,
    draw: flags.Draw = None,
    write_network: flags.WriteNetwork = None,
    json: flags.Json = False,
) -> None:
    """Move one link at a time, always the best, until none raises λ₂. Ignores weights."""
    outputs = Outputs(source.files, json, output, plot, write_network, draw)
    check_takes_new_links(write_network)
    whole_number("steps", steps or 0)
    inquiry = Inquiry.of(outputs, source, False, seed, limits=Limits(effort=effort)).begin()
    from spectralgap.api.rewiring import Rewiring

    with watching("rewiring") as progress:
        run = Rewiring.of(inquiry.problem, steps, keep_degrees, progress)
    if progress.stopped:
        note(f"interrupted: kept {counted(len(run.moves), 'move')}")
    facts = inquiry.facts | {"keep_degrees": keep_degrees, "moves": run.moves}
    facts |= {
        "lambda2": (gaps := run.lambda2.tolist()),
        "lambda2_before": gaps[0],
        "lambda2_after": gaps[-1],
    }
    outputs.deliver(
        Answer(
            run.summary(),
            facts,
            run.columns(),
            graph=lambda: run.graph,
            plot=inquiry.curves(run),
            scene=run.scene,
        )
    )
