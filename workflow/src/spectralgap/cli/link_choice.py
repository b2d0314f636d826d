"""What `add` and `keep` share."""

import os
from collections.abc import Hashable, Mapping
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

from typer import Option

from spectralgap.cli import flags
from spectralgap.cli.dynamics import Effects
from spectralgap.cli.flags import Source
from spectralgap.cli.inquiry import Inquiry, Limits
from spectralgap.cli.loading import listed, read_options
from spectralgap.cli.outputs import Answer, Outputs
from spectralgap.cli.terminal import note, watching
from spectralgap.errors import InputError
from spectralgap.support.plain_data import Facts
from spectralgap.support.plain_text import counted

if TYPE_CHECKING:
    from spectralgap.graph.network import Network
    from spectralgap.links.candidates.rows import LinkRows
    from spectralgap.links.problem import LinkProblem

Budget = Annotated[float | None, Option(help="The most that the links may cost together.")]
Cost = Annotated[
    str | None,
    Option(
        help="The column of costs, or 'distance'. A target is then met cheaply.", metavar="NAME"
    ),
]


@dataclass(frozen=True)
class Goal:
    """What the links are to reach, what they may cost, and how hard that is tried."""

    target: flags.LinkTarget = None
    budget: Budget = None
    cost: Cost = None
    certify: flags.Certify = False
    effort: flags.Effort = 1.0

    @property
    def limits(self) -> Limits:
        return Limits(target=self.target, effort=self.effort)


Parallel = Annotated[
    bool, Option("--parallel", help="A new link may be a further circuit of one that is there.")
]

_FACTS = "added removed chosen target reached upper_bound optimal fewest cost least_cost"
_FACTS += " length_unit coordinates"


def listed_in(
    path: Path | None, role: str, source: Source, weighted: bool
) -> tuple["LinkRows | None", list[str]]:
    """The links of a second file, if there is one, and notes on its reading."""
    from spectralgap.io.link_lists import read_link_list

    if path is None:
        return None, []
    file = read_link_list(path, role, weighted, read_options(source))
    return file.rows, [file.read_as, *file.notes]


def named(inquiry: Inquiry, given: list[str] | None, source: Source) -> tuple[Inquiry, "LinkRows"]:
    """The links of a flag that takes `A:B,C:D` or a file.

    The inquiry gains any bus that they join.
    """
    from spectralgap.io.link_lists import read_link_list
    from spectralgap.links.candidates.offers import LinkOptions, to_add
    from spectralgap.links.candidates.rows import LinkRows

    network, role = inquiry.problem.network, "link to add"
    pairs: list[tuple[Hashable, Hashable]] = []
    records: list[Mapping[str, Any]] = []
    notes = []
    for text in given or ():
        if os.path.isfile(text):
            file = read_link_list(
                Path(text), role, network.weight is not None, read_options(source)
            )
            rows = file.rows
            notes += [file.read_as, *file.notes]
        else:
            rows = LinkRows.of([_pair(item, network) for item in listed(text)], role)
        pairs += rows.pairs
        records += rows.records
    rows = LinkRows(pairs, records, role)
    if given is None:
        return inquiry, rows
    if not pairs:
        raise InputError("--add names no link")
    offer = to_add(network, rows, LinkOptions())
    inquiry = inquiry.asking(inquiry.problem.on(offer.network), notes + offer.notes)
    return inquiry, rows


def _pair(text: str, network: "Network") -> tuple[str, str]:
    """A name may hold a colon itself, so the link is split where both sides are nodes."""
    splits = [
        (text[:at].strip(), text[at + 1 :].strip()) for at, sign in enumerate(text) if sign == ":"
    ]
    known = [pair for pair in splits if all(map(network.has, pair))]
    if len(known) == 1 or len(splits) == 1:
        return (known or splits)[0]
    raise InputError(f"--add takes links as A:B,C:D, or a file; {text!r} is neither")


def choose(
    inquiry: Inquiry, problem: "LinkProblem", outputs: Outputs, certify: bool, effects: bool
) -> None:
    from spectralgap.api.chosen_links import Links
    from spectralgap.links.search.joining import cheapest_tree

    offer = problem.offer
    cheapest_tree(offer.candidates, problem.allowance)  # a refusal stands alone
    inquiry = inquiry.asking(
        problem, [*filter(None, [offer.columns_read]), *offer.notes, *offer.left_out]
    )
    inquiry.facts.update(nodes=problem.graph.size)
    inquiry.begin()
    with watching("choosing") as progress:
        found = Links.of(problem, certify, progress)
    if progress.stopped:
        note(f"interrupted: kept the best choice so far, of {counted(len(found.chosen), 'link')}")
    for text in found.notes:
        note(text)
    columns: Facts = {}
    if outputs.table or outputs.as_json or outputs.plot or problem.adds_links:
        with watching("ordering") as progress:
            columns = inquiry.described(found.columns(progress))
    facts = inquiry.facts | {key: getattr(found, key) for key in _FACTS.split()}
    facts |= {
        "notes": inquiry.facts["notes"] + found.notes,
        "budget": problem.budget,
        "candidates": offer.candidates.count if offer.candidates.is_counted else None,
        "lambda2": found.lambda2,
        "lambda2_before": found.lambda2_before,
        "lambda2_after": found.lambda2,
    }
    if problem.adds_links:
        facts["bridges"] = found.bridges
    measure = partial(Effects.of, inquiry, found.after) if effects else None
    outputs.deliver(
        Answer(
            found.summary(),
            facts,
            columns,
            graph=lambda: found.graph,
            plot=inquiry.curves(found),
            scene=found.scene,
            effects=measure,
        )
    )
