"""Go on from rewiring's local optimum, by exchanging links among all pairs."""

from itertools import islice

from spectralgap.graph.sparse import Graph
from spectralgap.links.candidates.offered import Candidates
from spectralgap.links.candidates.offers import Offer
from spectralgap.links.candidates.terms import LinkTerms
from spectralgap.links.link_sets import NO_LINKS, LinkSet
from spectralgap.links.problem import LinkProblem
from spectralgap.links.search.joining import joining_links
from spectralgap.links.search.schedule import improved
from spectralgap.links.state import Search
from spectralgap.problem import Problem
from spectralgap.rewiring.moves import Move
from spectralgap.spectrum import gap_of
from spectralgap.support.progress import Progress


def further_moves(
    problem: Problem, graph: Graph, most: float, progress: Progress
) -> tuple[list[Move], list[float], Graph]:
    """Moves to a better graph with as many links, λ₂ after each, and that graph.

    There are none if it would take more than `most`.
    """
    links, candidates = (
        LinkSet.of_graph(graph),
        Candidates.on_terms(NO_LINKS.graph(graph.size), LinkTerms()),
    )
    question = LinkProblem.choosing(problem, Offer(problem.network, candidates), links.size)
    search = Search(question, progress)
    search.try_out(links)
    trees = islice(joining_links(candidates, search.allowance, search.rng), 1)
    best = improved(search, trees, problem.effort).best
    new = best.without(links)
    if new.size > most:
        return [], [], graph
    moves, gaps = [], []
    for link in new.blocks(1):
        # A spanning tree that prefers the final links leaves out one that may go.
        links = links.plus(link)
        spare = ~links.among(best)
        spare[links.spanning(graph.ids, spare.astype(float))] = False
        old = links.at([int(spare.argmax())])
        links = links.without(old)
        moves.append((old.ends, link.ends))
        graph = links.graph(graph.size)
        gaps.append(gap_of(graph))
    return moves, gaps, graph
