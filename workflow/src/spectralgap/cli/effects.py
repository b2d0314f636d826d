"""`effects`."""

import os
from functools import cache, partial
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Option

from spectralgap.cli import cohort, flags, link_choice
from spectralgap.cli.dynamics import Effects
from spectralgap.cli.inquiry import Inquiry
from spectralgap.cli.loading import named_nodes
from spectralgap.cli.outputs import Answer, Outputs
from spectralgap.cli.terminal import interrupts
from spectralgap.errors import InputError
from spectralgap.support.plain_text import counted

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from spectralgap.dynamics.examples import Examples
    from spectralgap.links.candidates.rows import LinkRows

EXAMPLES = (
    "effects links.csv --remove Ana,Ben",
    "effects grid.m --weighted --remove 117 --frequencies injection --plot runs.png",
    "effects grid.m --weighted --add 7:8,16:19 --parallel",
    "effects scans/*.csv --weighted --subjects participants.tsv --output measures.csv",
)


@flags.reads_a_network
def command(
    sources: flags.Sources,
    remove: Annotated[
        list[str] | None,
        Option(help="The nodes to remove, or a file of them. May be repeated.", metavar="A,B"),
    ] = None,
    add: Annotated[
        list[str] | None,
        Option(help="The links to add, or a file of them. May be repeated.", metavar="A:B,C:D"),
    ] = None,
    parallel: link_choice.Parallel = False,
    frequencies: flags.Frequencies = None,
    balance: flags.Balance = None,
    protection: flags.Protection = flags.UNPROTECTED,
    weighted: flags.Weighted = False,
    seed: flags.Seed = 0,
    output: flags.Output = None,
    plot: Annotated[
        Path | None, flags.output("Draw a simulated run, before and after (.png, .pdf, .svg).")
    ] = None,
    json: flags.Json = False,
) -> None:
    """Measure consensus and synchronization, and say what a change does to them."""
    files = [Path(text) for text in (*(add or ()), *(remove or ())) if os.path.isfile(text)]
    outputs = Outputs(
        [*sources.files, protection.protect_file, frequencies, *files], json, output, plot
    )
    if parallel and add is None:
        raise InputError("--parallel applies only with --add")
    dynamics = flags.Dynamics(True, frequencies, balance)

    def answer(source: flags.Source) -> Answer:
        inquiry = Inquiry.of(outputs, source, weighted, seed, protection, dynamics, whole=bool(add))
        inquiry, added = link_choice.named(inquiry, add, source)
        removed = [] if remove is None else _nodes(inquiry, remove, source)
        return _answer(inquiry, removed, added, parallel, simulates=plot is not None)

    cohort.deliver(sources, outputs, answer, partial(_combined, changed=bool(remove or add)))


def _nodes(inquiry: Inquiry, given: list[str], source: flags.Source) -> list[str]:
    """Those of a flag that takes `A,B` or a file. A node's name is never taken for a file's."""
    from spectralgap.io.protection import named_in

    network, role, names = inquiry.problem.network, "node to remove", []
    for text in given:
        if network.has(text) or not os.path.isfile(text):
            names.append(text)
            continue
        try:
            places, outside = named_in(network, Path(text), source.encoding, role)
        except InputError as error:
            raise InputError(f"{text}: {error}") from None
        names += [*(str(network.names[place]) for place in places), *outside]
    if not (nodes := named_nodes(network, names, role)):
        raise InputError("--remove names no node")
    return nodes


def _answer(
    inquiry: Inquiry, removed: list[str], added: "LinkRows", parallel: bool, simulates: bool
) -> Answer:
    from spectralgap.api.result import name_lines, removed_lines
    from spectralgap.dynamics import examples
    from spectralgap.graph.node_data import link_labels, totals
    from spectralgap.links.changes import changed_graph

    network = inquiry.problem.network
    after = changed_graph(inquiry.problem, removed, added, parallel)
    if simulates:
        examples.check_size(inquiry.problem.graph)
    found = Effects.of(inquiry.begin(), after)

    @cache
    def simulated() -> "Examples":
        return examples.examples(
            inquiry.problem, after, found.table, inquiry.frequencies, inquiry.balance
        )

    def draw() -> "Figure":
        from spectralgap.plots.runs import runs_before_and_after

        return runs_before_and_after(inquiry.title, *simulated())

    lines = [f"Network     {network.size_line}", *removed_lines("Removed", network, removed)]
    lines += name_lines("Added", link_labels(network, added.pairs))
    lines += found.lines() if removed or added.pairs else found.intact_lines()
    lost = {
        "added": list(added.pairs),
        "removed": removed,
        "removed_totals": totals(network, removed),
    }
    facts = found.added_to(inquiry.facts | lost)
    drawing = None if interrupts.presses else draw
    return Answer(lines, facts, found.columns(), "effects", plot=drawing)


def _combined(answers: cohort.Answers, tidy: Answer, changed: bool) -> Answer:
    """Each measure's median and quartiles over the networks."""
    import pandas as pd

    from spectralgap.dynamics.measures import HIGHER_IS_BETTER

    if changed and (refusal := cohort.why_not_pooled(answers)):
        return cohort.with_notes(tidy, [refusal])._replace(lines=cohort.by_network(answers))
    rows = []
    for name, each in pd.DataFrame(tidy.columns).groupby("measure", sort=False):
        values, shown = (each.ratio, "×{:.3g}") if changed else (each.before, "{:.4g}")
        # A disconnected network has infinite ratios, between which nothing can be interpolated.
        lower, upper = (shown.format(values.quantile(q, "nearest")) for q in (0.25, 0.75))
        rows.append([name, shown.format(values.median()), f"{lower} to {upper}"])
        if changed:
            better = values > 1 if name in HIGHER_IS_BETTER else values < 1
            rows[-1] += [
                f"{better.sum():,} of {len(values):,}",
                f"{each.random_as_good.mean():.0%}",
            ]
    titles = ["Measure", "Median", "Middle half"]
    if changed:
        titles = ["Measure", "Median ratio", "Middle half", "Better in", "Random as good"]
    return tidy._replace(
        lines=[counted(len(answers), "network"), "", *cohort.table_lines(titles, rows)]
    )
