"""`generate`."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Option

import spectralgap
from spectralgap.cli import flags
from spectralgap.cli.outputs import Answer, Outputs
from spectralgap.support.own_code import is_own

EXAMPLES = ("generate ba --nodes 250 --mean-degree 10 --output ba.csv",)


def command(
    model: Annotated[
        str,
        Argument(
            metavar="MODEL", help="er, ws, ws-plotted, ba, hk or goh; or your own, as FILE.py:NAME."
        ),
    ],
    output: Annotated[
        Path,
        Option("--output", "-o", help=".csv, .txt, .graphml, .gexf, .gml or .net.", metavar="FILE"),
    ],
    nodes: Annotated[int, Option(help="The number of nodes.")] = 250,
    mean_degree: Annotated[float, Option(help="The mean number of links of a node.")] = 10,
    seed: flags.Seed = 0,
) -> None:
    """Draw a connected network from one of the paper's models, or from your own."""
    outputs = Outputs([], network=output)
    graph = spectralgap.generate(
        model if is_own(model) else model.lower(), nodes, mean_degree, seed
    )
    summary = f"{len(graph):,} nodes, {graph.number_of_edges():,} links"
    outputs.deliver(Answer([summary], {}, {}, graph=lambda: graph))
