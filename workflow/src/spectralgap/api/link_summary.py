"""The lines that sum up a choice of links."""

from decimal import ROUND_FLOOR, Context

from spectralgap.api.attributes import attribute_lines
from spectralgap.api.result import bound_lines, fewest_lines, name_lines
from spectralgap.graph.link_sets import LinkSet
from spectralgap.graph.node_data import link_labels
from spectralgap.links.best_links import BestLinks
from spectralgap.problem import Problem
from spectralgap.removal.step_record import reaches
from spectralgap.support.plain_text import counted

_LINKS_DESCRIBED = 5


def what_was_chosen(problem: Problem, chosen: LinkSet) -> str:
    candidates, links = problem.candidates, counted(chosen.size, "link")
    assert candidates is not None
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


def cost_lines(problem: Problem, chosen: LinkSet) -> list[str]:
    if problem.offer is None or problem.offer.cost_name is None:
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


def proof_lines(problem: Problem, found: BestLinks) -> list[str]:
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


def _least_cost_lines(problem: Problem, found: BestLinks) -> list[str]:
    if found.optimal and found.links.cost:
        return ["Proved      No cheaper set reaches it"]
    if not found.least:
        return []
    if problem.budget is not None and found.least > problem.budget:
        return ["Proved      No affordable set reaches it"]
    rounded_down = float(Context(4, ROUND_FLOOR).create_decimal_from_float(found.least))
    return [f"Proved      No set that costs less than {rounded_down:,.10g} reaches it"]


def _among(problem: Problem) -> str:
    candidates = problem.candidates
    assert candidates is not None
    among = ", among all pairs that may be linked"
    if candidates.is_counted:
        among = f", among {counted(candidates.count, 'candidate')}"
    if problem.minds_cost and candidates.listed is not None and problem.count < candidates.count:
        among += f", with at most {counted(problem.count, 'link')}"
    return among


def link_lines(problem: Problem, changed: LinkSet) -> list[str]:
    links = problem.network.named_links(changed.ends)
    if not problem.adds_links:
        return name_lines("Drop", link_labels(problem.network, links))
    ends = dict.fromkeys(end for link in links[:_LINKS_DESCRIBED] for end in link)
    named = name_lines("Add", link_labels(problem.network, links))
    return named + attribute_lines(problem.network, list(ends))
