"""`rank`."""

from collections.abc import Hashable
from operator import itemgetter
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, NamedTuple

from typer import Option

from spectralgap.cli import cohort, flags
from spectralgap.cli.inquiry import Inquiry
from spectralgap.cli.loading import labels_by_node
from spectralgap.cli.outputs import Answer, Outputs
from spectralgap.cli.terminal import note, watching
from spectralgap.errors import InputError, whole_number
from spectralgap.support.plain_text import counted

if TYPE_CHECKING:
    from pandas import DataFrame

    from spectralgap.plots.scene import Scene

EXAMPLES = (
    "rank links.csv --top 5",
    "rank grid.m --output nodes.csv --draw network.png",
    "rank grid.m --links",
    "rank subjects/*.csv --nodes regions.csv --output scores.csv --summary regions_ranked.csv",
)


class _Measure(NamedTuple):
    """What the nodes are ranked by."""

    column: str
    words: str
    intact: str
    """The key of its value in the intact network."""


_GAP = _Measure("change", "λ₂", "lambda2")
_RATIO = _Measure("synchronizability_change", "λ₂/λ_N", "synchronizability")
_WALK = _Measure("walk_gap_change", "the walk gap", "walk_gap")


@flags.reads_a_network
def command(
    sources: flags.Sources,
    top: Annotated[int, Option(help="How many nodes to print from each end.")] = 10,
    eigenratio: Annotated[
        bool, Option("--eigenratio", help="Rank by the relative change of λ₂/λ_N.")
    ] = False,
    walk_gap: Annotated[
        bool,
        Option(
            "--walk-gap",
            help="Rank by the normalized Laplacian's gap, which one weak node cannot decide.",
        ),
    ] = False,
    links: Annotated[
        bool, Option("--links", help="Say what losing each link would do, in place of each node.")
    ] = False,
    protection: flags.Protection = flags.UNPROTECTED,
    weighted: flags.Weighted = False,
    seed: flags.Seed = 0,
    output: flags.Output = None,
    summary: Annotated[Path | None, flags.output("Write a cohort's summary by node.")] = None,
    draw: flags.Draw = None,
    json: flags.Json = False,
) -> None:
    """Say what removing each node alone would do to λ₂. --output and --json list every node."""
    inputs = [*sources.files, protection.protect_file]
    outputs = Outputs(inputs, json, output, picture=draw, summary=summary)
    if summary is not None and (links or not sources.is_cohort):
        raise InputError("--summary is by node over several files, or over --slice all")
    whole_number("--top", top, least=1)
    if eigenratio and walk_gap:
        raise InputError("rank by --eigenratio or by --walk-gap, not by both")
    if links and (eigenratio or walk_gap):
        flag = "--eigenratio" if eigenratio else "--walk-gap"
        raise InputError(f"{flag} applies only to nodes, not with --links")
    measure = _RATIO if eigenratio else _WALK if walk_gap else _GAP
    if links and protection != flags.UNPROTECTED:
        raise InputError("only nodes can be protected, so that does not go with --links")

    def answer(source: flags.Source) -> Answer:
        inquiry = Inquiry.of(outputs, source, weighted, seed, protection).begin()
        found = (
            _by_link(inquiry, top) if links else _by_node(inquiry, top, measure, sources.is_cohort)
        )
        return _as_member(found) if sources.is_cohort else found

    def combined(answers: cohort.Answers, tidy: Answer) -> Answer:
        if not links:
            tidy = cohort.with_notes(tidy, cohort.weak_node_notes(answers, advises=not walk_gap))
            if (refusal := cohort.why_not_pooled(answers)) is None:
                return _pooled(answers, tidy, top, measure)
            tidy = cohort.with_notes(tidy, [refusal])
        return tidy._replace(lines=cohort.by_network(answers, **{"λ₂": itemgetter("lambda2")}))

    delivered = cohort.deliver(sources, outputs, answer, combined)
    if summary is not None and delivered is not None and delivered.summary is None:
        raise InputError(f"{summary} is not written, as the matrices differ in size")


def _as_member(found: Answer) -> Answer:
    """In a cohort's table, each row also has the figures of its whole network."""
    rows = len(found.columns["change"])
    columns = {"lambda2_before": [found.facts["lambda2"]] * rows, **found.columns}
    for key in "participation", "weak_node":
        if key in found.facts:
            columns.setdefault(key, [found.facts[key]] * rows)
    return found._replace(columns=columns)


def _pooled(answers: cohort.Answers, tidy: Answer, top: int, measure: _Measure) -> Answer:
    import pandas as pd

    from spectralgap.removal.cohort_summary import by_node

    table, labels = by_node(pd.DataFrame(tidy.columns)), cohort.node_labels(answers)
    raised, raises_in = (_WALK, "raises_walk_gap_in") if measure == _WALK else (_GAP, "raises_in")
    gaps = sorted(each.facts[raised.intact] for each in answers.values())
    lines = [
        f"{counted(len(gaps), 'network')}, {raised.words} from {gaps[0]:.6g} to {gaps[-1]:.6g}"
    ]
    change = "relative_change" if measure == _GAP else measure.column
    raises_title = "Raises it in" if measure == _WALK else "Raises λ₂ in"
    titles = "Node", f"Median change of {measure.words}", "Middle half", "Present in", raises_title

    def cells(node: Hashable) -> list[str]:
        row = table.loc[node]
        median, lower, upper = (
            f"{100 * row[f'{figure}_{change}']:+.3g}%"
            for figure in ("median", "lower_quartile", "upper_quartile")
        )
        present = f"{row.present_in:.0f} of {len(gaps)}"
        raises = f"{row[raises_in]:.0f} of {row.networks:.0f}"
        return [labels[node], median, f"{lower} to {upper}", present, raises]

    medians = table[f"median_{change}"]
    free = ~table.protected.eq(True) if "protected" in table else True
    for heading, nodes in (
        ("Best to remove", table.index[free & (medians >= 0)]),
        ("Whose loss hurts most", table.index[medians < 0][::-1]),
    ):
        if len(nodes):
            lines += ["", heading, *cohort.table_lines(titles, list(map(cells, nodes[:top])))]
    return tidy._replace(lines=lines, summary=table.reset_index().to_dict("list"))


def _by_link(inquiry: Inquiry, top: int) -> Answer:
    from spectralgap.graph.node_data import link_labels
    from spectralgap.links.scores import score_links

    with watching("solving") as progress:
        table = score_links(inquiry.problem, progress)
    for text in table.attrs["notes"]:
        note(text)
    cuts = table.bridge & (table.circuits == 1)
    bridges, solved = table[cuts], table[~cuts & table.lambda2_one_circuit.notna()]
    others = solved.sort_values("lambda2_one_circuit", kind="stable")[:top]
    gap, has_circuits = table.attrs["lambda2"], bool((table.circuits > 1).any())
    lines = [
        f"{inquiry.problem.network.size_line}, λ₂ = {gap:.6g}",
        "",
        counted(len(bridges), "bridge"),
    ]
    if names := link_labels(inquiry.problem.network, bridges.index):
        lines[-1] += f", whose loss cuts the network: {', '.join(names[:top])}"
        lines[-1] += ", …" if names[top:] else ""
    if names := link_labels(inquiry.problem.network, others.index):
        line = f"{{:<{max(map(len, [*names, 'Link']))}}}{{:>10}}{{:>12}}{{:>12}}".format
        line_end = "{:>10}".format if has_circuits else lambda _: ""
        how = ", losing the strongest circuit of a link that has several" if has_circuits else ""
        lines += ["", f"Whose loss hurts most, of the rest{how}"]
        lines.append(line("Link", "Weight", "λ₂ after", "Change") + line_end("Circuits"))
        for name, row in zip(names, others.itertuples(), strict=True):
            after = row.lambda2_one_circuit
            cells = f"{row.weight:.4g}", f"{after:.6g}", f"{after - gap:+.3g}"
            lines.append(line(name, *cells) + line_end(row.circuits))

    def scene() -> "Scene":
        from spectralgap.plots.rankings import link_ranking

        return link_ranking(inquiry.problem, table, example=others.index[~others.bridge][:1])

    facts = inquiry.facts | table.attrs | {"notes": inquiry.facts["notes"] + table.attrs["notes"]}
    columns = inquiry.described(table.reset_index().to_dict("list"))
    return Answer(lines, facts, columns, "scores", scene=scene)


def _by_node(inquiry: Inquiry, top: int, measure: _Measure, in_cohort: bool) -> Answer:
    from spectralgap.dynamics.walk_scores import add_walk_scores
    from spectralgap.graph.node_data import labels
    from spectralgap.removal.scores import score_nodes
    from spectralgap.spectrum.localization import Localization

    with watching("solving") as progress:
        table, facts = score_nodes(inquiry.problem, measure == _RATIO, progress), inquiry.facts
        if measure == _WALK:
            add_walk_scores(table, inquiry.problem, progress)
    notes = list(table.attrs["notes"])
    if progress.stopped:
        notes.append("interrupted: some changes are not solved")
    localization = Localization(*(table.attrs[key] for key in Localization._fields))
    weak = localization.notes(inquiry.problem.network, advises=measure != _WALK)
    for text in notes if in_cohort else notes + weak:  # a cohort names all weak nodes in one note
        note(text)
    gap, column = table.attrs["lambda2"], measure.column
    solved = table[table[column].notna()].sort_values(column, ascending=False, kind="stable")
    free = solved[~solved.protected] if "protected" in solved else solved
    best, worst = free[free[column] >= 0][:top], solved[solved[column] < 0][::-1][:top]
    width = max(map(len, ["Node", *labels(inquiry.problem.network, [*best.index, *worst.index])]))
    ratio = "" if measure == _GAP else f", {measure.words} = {table.attrs[measure.intact]:.6g}"
    which = "removal" if free is solved else "removal of an unprotected node"
    none = f"No single {which} raises {measure.words}."
    summary = [f"{inquiry.problem.network.size_line}, λ₂ = {gap:.6g}{ratio}", ""]
    summary += _lines("Best to remove", inquiry, best, width, measure) if len(best) else [none]
    summary += (
        ["", *_lines("Whose loss hurts most", inquiry, worst, width, measure)] if len(worst) else []
    )
    facts |= {**table.attrs, "notes": facts["notes"] + notes + weak}
    columns = {"node": table.index.tolist(), **{name: table[name].tolist() for name in table}}

    def scene() -> "Scene":
        from spectralgap.plots.rankings import node_ranking

        return node_ranking(
            inquiry.problem, table, column, example=free.index[~free.cut_vertex][:1]
        )

    shown = labels_by_node(inquiry.problem.network, table.index if in_cohort else ())
    return Answer(summary, facts, inquiry.described(columns), "scores", scene=scene, labels=shown)


def _lines(
    heading: str, inquiry: Inquiry, rows: "DataFrame", width: int, measure: _Measure
) -> list[str]:
    from spectralgap.api.attributes import attribute_cells
    from spectralgap.graph.node_data import labels

    line, with_ratio = (
        f"{{:<{width}}}{{:>8}}{{:>11}}{{:>12}}{{:>12}}{{}}".format,
        measure != _GAP,
    )
    titles, *cells = attribute_cells(inquiry.problem.network, rows.index.tolist())
    ratio_title = f"{measure.words.removeprefix('the '):>12}" if with_ratio else ""
    head = line("Node", "Degree", "Fiedler", "Estimate", "Change", ratio_title)
    lines = [heading, (head + titles).rstrip()]
    names = labels(inquiry.problem.network, rows.index)
    for name, row, attributes in zip(names, rows.itertuples(), cells, strict=True):
        changes = (f"{value:+.3g}" for value in (row.fiedler, row.estimate, row.change))
        ratio = f"{100 * getattr(row, measure.column):>+11.3g}%" if with_ratio else ""
        numbers = line(name, f"{row.degree:.6g}", *changes, ratio)
        mark = "  cut vertex" if row.cut_vertex else ""
        lines.append((numbers + attributes + mark).rstrip())
    return lines
