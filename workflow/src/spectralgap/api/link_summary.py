"""The lines that sum up a choice of links."""

import math
from collections.abc import Hashable, Sequence
from decimal import ROUND_FLOOR, Context
from itertools import pairwise

from spectralgap.api.result import bound_lines, fewest_lines, name_lines
from spectralgap.graph.network import Network
from spectralgap.graph.node_data import link_labels
from spectralgap.links.best_links import BestLinks
from spectralgap.links.link_sets import LinkSet
from spectralgap.links.problem import LinkProblem
from spectralgap.links.sequence import FIRST_STEPS
from spectralgap.removal.step_record import reaches
from spectralgap.support.plain_data import Columns
from spectralgap.support.plain_text import counted

_BRIDGES_SHOWN = 5
_TITLES = {"weight": "Weight", "cost": "Cost", "length": "Length", "direct_length": "Length"}
_NO_GAIN = 1e-8  # relative: the accuracy of λ₂


def what_was_chosen(problem: LinkProblem, chosen: LinkSet) -> str:
    candidates, links = problem.candidates, counted(chosen.size, "link")
    if not problem.adds_links:
        kept = f"{chosen.size:,} of {counted(candidates.count, 'link')} kept"
        fixed = candidates.fixed.edge_count
        return f"{kept}, beside {fixed:,} fixed" if fixed else kept
    weights = set(chosen.weights.tolist())
    if len(weights) == 1 and weights != {1}:
        links += f" of weight {min(weights):.6g}"
    further = candidates.fixed.edge_count + chosen.size - candidates.graph_with(chosen).edge_count
    return (
        f"{links} added, with {counted(further, 'further circuit')}"
        if further
        else f"{links} added"
    )


def cost_lines(problem: LinkProblem, chosen: LinkSet) -> list[str]:
    if problem.offer.cost_name is None:
        return []
    line = (
        f"Cost        {chosen.cost:,.10g}"
        if chosen.cost % 1 == 0
        else f"Cost        {chosen.cost:,.6g}"
    )
    if problem.budget is not None:
        line += f" of a budget of {problem.budget:,.10g}"
    if problem.offer.cost_name != "cost":
        line += f", by {problem.offer.cost_label}"
    if not problem.minds_cost:
        line += "; costs played no part in the choice"
    return [line]


def proof_lines(problem: LinkProblem, found: BestLinks) -> list[str]:
    """Whether a target is reached, and what is proved among which candidates."""
    count, lines = found.links.size, []
    if problem.target is not None:
        verb = "reached" if reaches(found.gap, problem.target) else "not reached"
        lines.append(f"Target      {problem.target:g} {verb} with {counted(count, 'link')}")
    if problem.target is not None and problem.minds_cost:
        proved = _least_cost_lines(problem, found)
    elif problem.target is not None:
        proved = fewest_lines(count, "link", int(found.least or 0), found.optimal)
    elif problem.budget is not None:
        proved = bound_lines(1, "affordable set", found.gap, found.upper_bound, found.optimal)
    else:
        proved = bound_lines(count, "link", found.gap, found.upper_bound, found.optimal)
    if proved:
        proved[0] += _among(problem)
    return lines + proved


def _least_cost_lines(problem: LinkProblem, found: BestLinks) -> list[str]:
    if found.optimal and found.links.cost:
        return ["Proved      No cheaper set reaches it"]
    if not found.least:
        return []
    if problem.budget is not None and found.least > problem.budget:
        return ["Proved      No affordable set reaches it"]
    rounded_down = float(Context(4, ROUND_FLOOR).create_decimal_from_float(found.least))
    return [f"Proved      No set that costs less than {rounded_down:,.10g} reaches it"]


def _among(problem: LinkProblem) -> str:
    candidates = problem.candidates
    among = ", among all pairs that may be linked"
    if candidates.is_counted:
        among = f", among {counted(candidates.count, 'candidate')}"
    if problem.minds_cost and candidates.listed is not None and problem.count < candidates.count:
        among += f", with at most {counted(problem.count, 'link')}"
    return among


def link_lines(problem: LinkProblem, changed: LinkSet) -> list[str]:
    links = link_labels(problem.network, problem.network.named_links(changed.ends))
    lines = name_lines("Add" if problem.adds_links else "Drop", links)
    places = problem.offer.places
    return lines if places is None else [*lines, f"Lengths     {places.terms}"]


def bridge_lines(network: Network, bridges: Sequence[tuple[Hashable, Hashable]]) -> list[str]:
    if not bridges:
        return ["Bridges     none: no single loss of a circuit cuts the network"]
    names = ", ".join(link_labels(network, bridges[:_BRIDGES_SHOWN]))
    if len(bridges) > _BRIDGES_SHOWN:
        names += ", …"
    return [f"Bridges     {len(bridges):,} left, whose loss cuts the network: {names}"]


def link_table(problem: LinkProblem, added: LinkSet, columns: Columns) -> list[str]:
    """A row for each of the first links. Its gain is that after the links above it."""
    if not added.size:
        return []
    gaps = columns["lambda2"]
    shown = {title: columns[key][1:] for key, title in _TITLES.items() if key in columns}
    if (added.weights == 1).all():
        del shown["Weight"]
    shown |= {"λ₂ then": gaps[1:], "Gain": [after - before for before, after in pairwise(gaps)]}
    names = link_labels(problem.network, problem.network.named_links(added.ends[:FIRST_STEPS]))
    lines, width = ["Link", *names], max(map(len, ["Link", *names]))
    lines = [line.ljust(width) for line in lines]
    for title, values in shown.items():
        cells = [title, *(_cell(title, value, gaps[-1]) for value in values[:FIRST_STEPS])]
        width = max(map(len, cells)) + 2
        lines = [line + cell.rjust(width) for line, cell in zip(lines, cells, strict=True)]
    more = [f"and {added.size - FIRST_STEPS:,} more"] if added.size > FIRST_STEPS else []
    return ["", *lines, *more]


def _cell(title: str, value: object, gap: float) -> str:
    if not isinstance(value, int | float) or math.isnan(value):
        return "-"
    if title == "Gain":
        return f"{value:+.3g}" if abs(value) > _NO_GAIN * gap else "0"
    return f"{value:,.0f}" if abs(value) >= 1e4 else f"{value:.4g}"


def no_gain_notes(problem: LinkProblem, before: float, after: float) -> list[str]:
    if not (problem.adds_links and before > 0) or after > before * (1 + _NO_GAIN):
        return []
    if problem.count == 0 or (problem.target is not None and reaches(before, problem.target)):
        return []
    note = "this answer does not raise λ₂"
    if problem.solver().fiedler(problem.graph).repeated:
        note += ". It is repeated, and to raise it takes at least as many links as it has copies"
    return [note]
