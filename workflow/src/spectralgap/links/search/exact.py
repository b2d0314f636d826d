"""Two cases in which the best links are found outright: few sets to try, and a single link.

A link never lowers λ₂, so only the sets that no further link fits into need be tried. One link is a
change of rank one, whose λ₂ is the root of a secular equation (Golub, 1973).
"""

import math
from collections.abc import Iterator
from itertools import combinations

import numpy as np

from spectralgap.links.link_sets import NO_LINKS, LinkSet
from spectralgap.links.proof.branching import rounding_error
from spectralgap.links.state import Search
from spectralgap.support.arrays import Floats
from spectralgap.support.ties import TIE

_LARGEST_FOR_ONE_LINK = 3_000  # nodes: a dense spectrum then takes seconds, and 400 MB
_SOLVED = 256  # links in a pass, whose secular equation is solved
_BISECTIONS = 50
_HUGE = 1e30  # sets, which stands for any more


def number_of_sets(search: Search) -> float:
    """How many sets `every_set` looks at."""
    if (listed := search.candidates.listed) is None:
        return _HUGE
    sets = 0.0
    for count in _set_sizes(search):
        if min(count, listed.size - count) > 100 or sets > _HUGE:
            return _HUGE
        sets += min(math.comb(listed.size, count), _HUGE)
    return sets


def _set_sizes(search: Search) -> range:
    """Of the sets that no further link fits into. The smallest holds the dearest links."""
    listed, allowance = search.candidates.listed, search.allowance
    assert listed is not None
    dearest_first = np.sort(allowance.prices(listed))[::-1].cumsum()
    fewest = int(dearest_first.searchsorted(allowance.total, "right"))
    return range(min(fewest, search.most_links), search.most_links + 1)


def work_of_a_set(search: Search) -> float:
    graph = search.problem.graph
    return 500_000 + 2_000 * (graph.size + graph.edge_count)


def every_set(search: Search) -> Iterator[None]:
    """Solve each set that no further link fits into."""
    listed, allowance = search.candidates.listed, search.allowance
    assert listed is not None
    for count in _set_sizes(search):
        for members in combinations(range(listed.size), count):
            search.progress.spend(work_of_a_set(search) / 2)
            links = listed.at(list(members))
            is_full = not allowance.after(links).affordable(listed.without(links)).any()
            if allowance.buys(links) and is_full:
                search.try_out(links)
            yield
    search.bound_by(search.best_gap)


def work_of_one_link(search: Search) -> float:
    """Infinite unless `best_single_link` applies."""
    if search.most_links != 1 or not 2 < search.size <= _LARGEST_FOR_ONE_LINK:
        return math.inf
    return search.size**3 / 5


def best_single_link(search: Search) -> Iterator[None]:
    """Raise a level t until no link lifts λ₂ past it.

    A link has the components zₖ = √w (uₖᵢ − uₖⱼ) in the eigenvectors. It lifts λ₂ past a t below λ₃
    exactly if z₂²/(t − λ₂) > 1 + Σₖ₌₃ zₖ²/(λₖ − t). One matrix gives that sum for all pairs.
    """
    size, laplacian = search.size, search.candidates.fixed.dense_laplacian()
    ceiling = 3 * max(laplacian.diagonal().max(), search.best_gap)
    error = rounding_error(search) + 4 * size * 2.0**-52 * ceiling
    search.progress.spend(work_of_one_link(search))
    values, vectors = np.linalg.eigh(laplacian + ceiling / size)  # the constant mode goes last
    yield
    while (level := search.best_gap * (1 + 1.1 * TIE)) < values[1]:
        search.progress.spend(size**3 / 30 + 100 * search.candidates.count)
        if level <= values[0]:  # rounding hides λ₂
            return
        rest = (vectors[:, 1:] / (values[1:] - level)) @ vectors[:, 1:].T
        lifting = NO_LINKS
        for links in search.candidates.in_blocks():
            lifting = lifting.plus(links)
            rises = _rises(lifting, vectors[:, 0], rest)
            passing = np.flatnonzero(rises >= level - values[0])
            lifting = lifting.at(passing[np.argsort(-rises[passing], kind="stable")[:_SOLVED]])
            yield
        if not lifting.size:
            break
        if not search.try_out(lifting.at([_highest(lifting, values, vectors)])):
            return
    search.bound_by(level + error)


def _rises(links: LinkSet, fiedler: Floats, rest: Floats) -> Floats:
    """z₂²/(1 + the sum), rounded up."""
    i, j = links.ends.T
    diagonal = rest[i, i] + rest[j, j]
    lowest = np.maximum(diagonal * (1 - 4 * len(rest) * 2.0**-52) - 2 * rest[i, j], 0)
    return links.stretches(fiedler) ** 2 / (1 / links.weights + lowest) * (1 + 1e-12)


def _highest(links: LinkSet, values: Floats, vectors: Floats) -> int:
    """The link whose secular equation has the highest root between λ₂ and λ₃."""
    squares = links.weights[:, None] * links.stretches(vectors) ** 2
    low, high = np.full(links.size, values[0]), np.full(links.size, values[1])
    for _ in range(_BISECTIONS):
        middle = (low + high) / 2
        with np.errstate(all="ignore"):
            lifts = 1 + (squares / (values - middle[:, None])).sum(axis=1) < 0
        low, high = np.where(lifts, middle, low), np.where(lifts, high, middle)
    return int(low.argmax())
