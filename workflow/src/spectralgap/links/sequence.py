"""A choice of links as a sequence of single changes."""

import math

import numpy as np

from spectralgap.links.candidates.allowance import positive
from spectralgap.links.link_sets import LinkSet
from spectralgap.links.low_modes import LowModes
from spectralgap.links.problem import LinkProblem
from spectralgap.removal.step_record import evenly_spaced
from spectralgap.spectrum import gap_of
from spectralgap.support.progress import Progress

FIRST_STEPS = 10
"""A summary shows the gains of so many new links, so these are solved first."""
_SOLVED_ENTRIES = 1_500_000  # nodes and links, times the steps that get a λ₂: a few seconds


def in_order(problem: LinkProblem, chosen: LinkSet) -> LinkSet:
    """The links that are added, from the most useful on; or dropped, from the least useful on."""
    candidates = problem.candidates
    changed = chosen
    if not problem.adds_links and candidates.listed is not None:
        changed = candidates.listed.without(chosen)
    if changed.size < 2:
        return changed
    graph = problem.graph if problem.graph.is_connected() else candidates.graph_with(chosen)
    modes = LowModes(graph, None, problem.stream("order"), Progress())
    uses = changed.energies(modes.weighted_vectors(2))
    if problem.minds_cost:
        uses /= positive(changed.costs)
    return changed.at(np.argsort(-uses if problem.adds_links else uses, kind="stable"))


def gaps_along(problem: LinkProblem, changed: LinkSet, progress: Progress) -> list[float]:
    """λ₂ after each change but the last. It is NaN at steps that would take too long."""
    graph, own = problem.graph, LinkSet.of_graph(problem.graph)
    solved = max(_SOLVED_ENTRIES // (graph.size + graph.edge_count + 3000), 4)
    first = range(min(changed.size, solved, FIRST_STEPS + 1) if problem.adds_links else 0)
    marks = sorted({*first, *evenly_spaced(changed.size, solved)} - {0, changed.size})
    gaps, progress.planned = [math.nan] * (changed.size - 1), len(marks)
    with progress.breakable():
        for step in marks:
            if progress.stopped:
                break
            some = changed.at(slice(step))
            links = own.plus(some) if problem.adds_links else own.without(some)
            gaps[step - 1] = gap_of(links.graph(graph.size))
            progress.step()
    return gaps
