"""Prove, on a small network, that no choice of links lifts λ₂ to a level t.

Some links are chosen already, and at most r more are affordable. Three facts exclude sets.

- A link lifts at most one eigenvalue past t, so at most r may lie below it.
- If exactly r do, each link must lift one, which it does only if 1 + w bᵀ(L − t)⁻¹b < 0.
- For vectors x in their eigenspace, the w ‖xᵢ − xⱼ‖² of affordable links must make up what λ lacks.
"""

from typing import NamedTuple

import numpy as np
from scipy.linalg.lapack import dsyevd

from spectralgap.graph.allowance import Allowance, by_worth, gain_for
from spectralgap.graph.link_sets import LinkSet
from spectralgap.links.search import ABOVE, Search
from spectralgap.support.arrays import Floats, Ints, Mask

_LARGEST_SIZE = 450  # beyond it, a few thousand spectra use up the work
_LINKS_AT_ONCE = 2_000  # whose components in all modes are held in memory
_MIXINGS = 4  # sets of vectors that are tried at a node of the tree
_MARGIN = 1e-9  # relative, for rounding in sums of gains


class _Node(NamedTuple):
    """Of the tree. Both are positions in the list of candidates."""

    chosen: list[int]
    free: Ints


class _Branches(NamedTuple):
    order: Ints
    hopeful: int
    """Only so many links, in that order, can be the first of a set that reaches the level."""


def rounding_error(search: Search) -> float:
    """A bound on the error of LAPACK's eigenvalues, for any choice."""
    candidates = search.candidates
    added = min(search.most_links, search.size) * candidates.heaviest
    if candidates.listed is not None:
        added = np.sort(candidates.listed.weights)[::-1][: search.most_links].sum()
        at_each_node = np.bincount(
            candidates.listed.ends.ravel(), candidates.listed.weights.repeat(2)
        )
        added = min(added, at_each_node.max(initial=0))
    return 4 * search.size * 2.0**-52 * float(candidates.fixed.strengths.max() + added)


def applies(search: Search, level: float) -> bool:
    small = search.candidates.listed is not None and search.size <= _LARGEST_SIZE
    return small and rounding_error(search) < 0.4 * (ABOVE - 1) * level


def excludes(search: Search, level: float | None) -> bool:
    """Whether no affordable set reaches the level, which by default is just above the best set's.

    A set that does is offered to the search. It must run in a breakable block.
    """
    listed, size, progress = search.candidates.listed, search.size, search.progress
    assert listed is not None
    base, error = search.candidates.fixed.dense_laplacian(), rounding_error(search)
    waiting = [_Node([], np.arange(listed.size))]
    while waiting and not progress.step(0):
        node = waiting.pop()
        progress.spend(250_000 + size**2 * (60 + size / 6) + len(node.free) * (60 + 2 * size))
        chosen = listed.at(node.chosen)
        left = search.allowance.after(chosen)
        free = node.free[left.affordable(listed.at(node.free))]
        links = listed.at(free)
        values, vectors, _ = dsyevd(chosen.added_to(base))
        t = (level or search.best_gap * ABOVE) - error
        below, most = int(values.searchsorted(t)) - 1, left.most_of(links)
        if below <= 0:  # any further links will do
            if not search.try_out(chosen.plus(left.first_of(links))) or level is not None:
                return False
            waiting.append(node)
        elif below <= most:
            if below == most:
                useful = _lifting(links, vectors, values - t)
                links, free = links.at(useful), free[useful]
            low = vectors[:, : below + 1]
            shares, lacks = _lacking(low, t - values[: below + 1])
            stretches = links.stretches(low @ shares) * np.sqrt(links.weights)[:, None]
            branches = _by_gains(links, stretches, lacks, left)
            free = free[branches.order]
            for first in reversed(range(branches.hopeful)):
                waiting.append(_Node([*node.chosen, int(free[first])], free[first + 1 :]))
    return not waiting


def _lifting(links: LinkSet, vectors: Floats, distances: Floats) -> Mask:
    """The links that may lift an eigenvalue past the level, from which they have the distances."""
    cannot = []
    for some in links.blocks(_LINKS_AT_ONCE):
        with np.errstate(all="ignore"):
            terms = some.weights[:, None] * some.stretches(vectors) ** 2 / distances
            cannot.append(1 + terms.sum(axis=1) > _MARGIN * (1 + np.abs(terms).sum(axis=1)))
    return ~np.concatenate(cannot)


def _lacking(vectors: Floats, shortfalls: Floats) -> tuple[Floats, Floats]:
    """A centred basis of the eigenvectors' span, as shares in them, and what each lacks."""
    constant = vectors.sum(axis=0) / np.sqrt(len(vectors))
    shares = np.linalg.svd(constant[None])[2][1:].T
    lacks, axes = np.linalg.eigh((shares.T * shortfalls) @ shares)
    return shares @ axes, lacks


def _by_gains(links: LinkSet, stretches: Floats, lacks: Floats, left: Allowance) -> _Branches:
    """The order of the links that leaves the fewest branches, of those that are tried."""
    best, most = _Branches(np.arange(links.size), links.size), left.most_of(links)
    limits = [left]
    if left.by_cost and most == left.count:
        limits.append(Allowance(most))
    mixing = np.diag(np.maximum(lacks, 0) / lacks[-1]) ** 2
    served = np.zeros((len(lacks), len(lacks)))
    for turn in range(1, _MIXINGS + 1):
        if not best.hopeful:
            break
        gains, need = ((stretches @ mixing) ** 2).sum(axis=1), lacks @ (mixing**2).sum(axis=1)
        for limit in reversed(limits):
            prices = limit.prices(links)
            order = by_worth(gains, prices)
            spent = np.append(0, prices[order].cumsum())
            gained = np.append(0, gains[order].cumsum())
            # What the best fractional set gains that starts at each link.
            sums = gain_for((spent[:-1] + limit.total) * (1 + 1e-13), spent, gained) - gained[:-1]
            hopeful = np.flatnonzero(~(sums * (1 + _MARGIN) + 1e-13 * gained[-1] < need))
            count = min(hopeful[-1] + 1 if len(hopeful) else 0, _undominated(links, order, left))
            if count <= best.hopeful:
                best = _Branches(order, int(count))
        # The next vectors are those that the best links so far serve worst.
        taken = order[: max(int(spent.searchsorted(left.total, "right")) - 1, 1)]
        served += stretches[taken].T @ stretches[taken]
        slack, axes, _ = dsyevd(served / turn - np.diag(lacks))
        mixing = axes * np.exp((slack[0] - slack) / lacks[-1] * turn)
    return best


def _undominated(links: LinkSet, order: Ints, left: Allowance) -> int:
    """How many links may come first. Once all that follow are affordable, none need be skipped."""
    last = int(left.prices(links)[order[::-1]].cumsum().searchsorted(left.total, "right"))
    return links.size - max(min(last, left.count), 1) + 1
