"""Go on from rewiring's local optimum, by exchanging links among all pairs."""

from itertools import islice

from spectralgap.graph.candidates import NO_LINKS, Candidates, LinkSet
from spectralgap.graph.sparse import Graph
from spectralgap.links.best_links import improved
from spectralgap.links.joining import joining_links
from spectralgap.links.search import Search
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
    candidates = Candidates.absent(Graph.from_edges(graph.size, *NO_LINKS), 1.0, None)
    search, links = Search(problem.but(candidates=candidates), progress), LinkSet.of(*graph.edges())
    search.try_out(links)
    best = improved(search, islice(joining_links(candidates, search.rng), 1), problem.effort).best
    new, moves, gaps = best.at(~best.among(links)), [], []
    for link in map(new.at, ([k] for k in range(new.size if new.size <= most else 0))):
        # A spanning tree that prefers the final links leaves out one that may go.
        links = links.plus(link)
        spare = ~links.among(best)
        spare[links.spanning(graph.ids, spare.astype(float))] = False
        old = links.at([int(spare.argmax())])
        links = links.at(~links.among(old))
        moves.append((old.ends, link.ends))
        gaps.append(gap_of(graph := Graph.from_edges(graph.size, *links)))
    return moves, gaps, graph
