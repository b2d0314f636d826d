"""Prove, on a small network, that no choice of links lifts λ₂ to a level t.

Some links are chosen already, and at most r more are affordable. Three facts exclude sets.

- A link lifts at most one eigenvalue past t, so at most r may lie below it.
- If exactly r do, each link must lift one, which it does only if 1 + w bᵀ(L − t)⁻¹b < 0.
- For vectors x in their eigenspace, the w ‖xᵢ − xⱼ‖² of affordable links must make up what λ lacks.
"""

from typing import NamedTuple

import numpy as np
from scipy.linalg.lapack import dsyevd

from spectralgap.links.candidates.allowance import Allowance, by_worth, gain_for
from spectralgap.links.link_sets import LinkSet
from spectralgap.links.state import ABOVE, Search
from spectralgap.support.arrays import Floats, Ints, Mask

_LARGEST_SIZE = 450  # beyond it, a few thousand spectra use up the work
_LINKS_AT_ONCE = 2_000  # whose components in all modes are held in memory
_MIXINGS = 4  # sets of vectors that are tried at a node of the tree
_MARGIN = 1e-9  # relative, for rounding in sums of gains
_RUNNING_SUM = 1e-13  # relative to the whole sum, for rounding in differences of its terms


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
    """Whether it is proved that no affordable set reaches the level.

    By default that is just above the best set's. A set that reaches it is offered to the search.
    It must run in a breakable block.
    """
    listed, progress = search.candidates.listed, search.progress
    assert listed is not None
    base, error = search.candidates.fixed.dense_laplacian(), rounding_error(search)
    waiting = [_Node([], np.arange(listed.size))]
    while waiting and not progress.step(0):
        whole = waiting.pop()
        progress.spend(_work_of(whole, search.size))
        chosen = listed.at(whole.chosen)
        left = search.allowance.after(chosen)
        node = whole._replace(free=whole.free[left.affordable(listed.at(whole.free))])
        values, vectors, _ = dsyevd(chosen.added_to(base))
        t = (level or search.best_gap * ABOVE) - error
        if values[1] < t:
            waiting += _children(node, listed, left, vectors, values - t)
            continue
        # The chosen links reach the level, so any further ones will do.
        is_best = search.try_out(chosen.plus(left.first_of(listed.at(node.free))))
        if level is not None or not is_best:
            return False
        waiting.append(whole)  # again, at the level above the new best set
    return not waiting


def _work_of(node: _Node, size: int) -> float:
    """In about nanoseconds: Python's own share, a dense spectrum, and each free link's gain."""
    return 250_000 + size**2 * (60 + size / 6) + len(node.free) * (60 + 2 * size)


def _children(
    node: _Node, listed: LinkSet, left: Allowance, vectors: Floats, distances: Floats
) -> list[_Node]:
    """The branches that the three facts leave, with the most hopeful last.

    `distances` are the eigenvalues less the level.
    """
    free, links = node.free, listed.at(node.free)
    below, most = int(distances.searchsorted(0)) - 1, left.most_of(links)
    if below > most:
        return []
    if below == most:
        useful = _lifting(links, vectors, distances)
        links, free = links.at(useful), free[useful]
    low = vectors[:, : below + 1]
    shares, lacks = _lacking(low, -distances[: below + 1])
    stretches = links.stretches(low @ shares) * np.sqrt(links.weights)[:, None]
    branches = _by_gains(links, stretches, lacks, left)
    free = free[branches.order]
    return [
        _Node([*node.chosen, int(free[first])], free[first + 1 :])
        for first in reversed(range(branches.hopeful))
    ]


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
            hopeful = _hopeful(gains[order], spent, limit.total, need)
            count = min(hopeful, _undominated(links, order, left))
            if count <= best.hopeful:
                best = _Branches(order, int(count))
        # The next vectors are those that the best links so far serve worst.
        taken = order[: max(int(spent.searchsorted(left.total, "right")) - 1, 1)]
        served += stretches[taken].T @ stretches[taken]
        slack, axes, _ = dsyevd(served / turn - np.diag(lacks))
        mixing = axes * np.exp((slack[0] - slack) / lacks[-1] * turn)
    return best


def _hopeful(gains: Floats, spent: Floats, total: float, need: float) -> int:
    """How many links may come first, as the best fractional set from there on meets the need."""
    gained = np.append(0, gains.cumsum())
    sums = gain_for((spent[:-1] + total) * (1 + _RUNNING_SUM), spent, gained) - gained[:-1]
    hopeful = np.flatnonzero(~(sums * (1 + _MARGIN) + _RUNNING_SUM * gained[-1] < need))
    return int(hopeful[-1]) + 1 if len(hopeful) else 0


def _undominated(links: LinkSet, order: Ints, left: Allowance) -> int:
    """How many links may come first. Once all that follow are affordable, none need be skipped."""
    last = int(left.prices(links)[order[::-1]].cumsum().searchsorted(left.total, "right"))
    return links.size - max(min(last, left.count), 1) + 1
