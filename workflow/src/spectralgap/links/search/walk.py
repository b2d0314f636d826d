"""Annealing over single exchanges on a small network, which a dense inverse judges exactly.

For a level t just below λ₂, det(L − t) is a barrier that pushes all low eigenvalues up. With
R = (L − t)⁻¹, putting the link b in place of a multiplies it by

    (1 + bᵀRb)(1 − aᵀRa) + (aᵀRb)²,

and λ₂ stays above t if that is positive. Here a and b are scaled by the roots of their weights.

With costs, the number of links must be free to change. So the set has a few vacancies: links of no
weight and no cost, which are exchanged like any other.
"""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np
from scipy.linalg.lapack import dsyevr

from spectralgap.links.link_sets import NO_LINKS, LinkSet
from spectralgap.links.low_modes import LowModes
from spectralgap.links.search.pool import Pool
from spectralgap.links.state import Search
from spectralgap.spectrum.methods.dense import shifted_inverse
from spectralgap.support.arrays import Floats, Ints, Mask
from spectralgap.support.jit import bare_kernel
from spectralgap.support.ties import TIE


class _Annealing(NamedTuple):
    """Networks differ in the slack and the heat that suit them, so each walk draws its own."""

    first_slacks: tuple[float, float]
    """How far t lies below λ₂, as a share of it."""
    last_slack: float
    heats: tuple[float, float]


_BY_COUNT = _Annealing(first_slacks=(0.02, 0.3), last_slack=4e-4, heats=(0.1, 1.2))
# A tight budget allows few moves, so a cold walk freezes early. Tuned on germany50.
_BY_COST = _Annealing(first_slacks=(0.01, 0.05), last_slack=5e-3, heats=(0.7, 2.5))

_UNLIKELY = 7  # temperatures, below which an exchange is not drawn
_MOST_LINKS = 250_000  # to draw from; beyond it, a walk keeps to the promising ones
_WINDOW = 400  # nodes, among which a walk moves if all pairs are candidates
_VACANCIES = 4  # so many more links, or fewer, can one walk end with
_MOST_MOVES = 400  # in a round, with costs
_WORK_OF_A_LINK = 2.5  # in one move
_GOLDEN_RATIO = 0.6180339887498949


def work_of_a_round(size: int) -> float:
    return 100_000 + size**2 * (size / 14 + 20)


def walk(search: Search, links: LinkSet, rounds: int) -> Iterator[None]:
    """From these links, walk among sets whose λ₂ is at most a shrinking share lower."""
    size, rng, base = search.size, search.rng, search.candidates.fixed.dense_laplacian()
    filled, spare = _vacancies(search, links)
    listed = _within_reach(search, links).plus(filled).plus(spare)
    chosen = listed.among(links.plus(filled))
    members, prices = np.flatnonzero(chosen), search.allowance.prices(listed)
    offers = listed.ends.astype(np.uint32), listed.weights, prices
    moves = min(max(2 * len(members), 16), 2 * size)
    if search.allowance.by_cost:  # few moves are affordable, so try as many as a round costs
        moves = max(
            moves, min(int(work_of_a_round(size) / _WORK_OF_A_LINK / listed.size), _MOST_MOVES)
        )
    annealing = _BY_COST if search.allowance.by_cost else _BY_COUNT
    first_slack, warmth = np.exp(rng.uniform(*np.log([annealing.first_slacks, annealing.heats]).T))
    for done, slack in enumerate(np.geomspace(first_slack, annealing.last_slack, rounds)):
        search.progress.spend(work_of_a_round(size) + _WORK_OF_A_LINK * moves * listed.size)
        laplacian = listed.at(members).added_to(base)
        gap = dsyevr(laplacian, compute_v=0, range="I", il=2, iu=2)[0][0]
        if gap > search.best_gap * (1 + TIE):
            search.try_out(listed.at(members[listed.weights[members] > 0]))
        yield
        if not gap > 0 or (inverse := shifted_inverse(laplacian, gap * np.exp(-slack))) is None:
            return
        heat = max(warmth * min(1, 10 * (1 - (done + 2) / rounds)), 1e-3)
        state = inverse, chosen, members, np.empty((2, size))
        unspent = float(search.allowance.total - prices[members].sum())
        made = _exchange(offers, state, unspent, heat, rng.random((moves, 2)))
        search.progress.spend(0.4 * made * size**2)


def _vacancies(search: Search, links: LinkSet) -> tuple[LinkSet, LinkSet]:
    """Those that start in the set, and those that can take the place of a link."""
    if not search.allowance.by_cost:
        return NO_LINKS, NO_LINKS
    room = search.allowance.count - links.size
    vacancies = LinkSet.of(np.zeros((2 * _VACANCIES, 2)), 0, 0)
    vacancies = replace(vacancies, ids=-1 - np.arange(vacancies.size))
    return vacancies.at(slice(min(room, _VACANCIES))), vacancies.at(slice(_VACANCIES, None))


def _within_reach(search: Search, links: LinkSet) -> LinkSet:
    """The candidates of a walk, with these links among them."""
    candidates = search.candidates
    if candidates.listed is not None and candidates.listed.size <= _MOST_LINKS:
        return candidates.listed
    modes = LowModes(candidates.graph_with(links), None, search.rng, search.progress)
    near = Pool(search).beside(links, modes, 4, links)
    if candidates.terms.is_free and candidates.listed is None:  # all pairs of the nodes at hand
        ends = np.concatenate([links.ends.ravel(), search.rng.permutation(near.ends.ravel())])
        nodes = ends[np.sort(np.unique(ends, return_index=True)[1])][:_WINDOW]
        near = candidates.allowed(nodes[np.column_stack(np.triu_indices(len(nodes), 1))])
    return links.plus(near.without(links))


@bare_kernel
def _exchange(
    offers: tuple[Ints, Floats, Floats],
    state: tuple[Floats, Mask, Ints, Floats],
    unspent: float,
    heat: float,
    draws: Floats,
) -> int:
    """Each row of `draws` takes out a link, and draws its successor by det^(1/heat)."""
    ends, weights, prices = offers
    inverse, chosen, members, scratch = state
    pull, diagonal, least, made = scratch[0], scratch[1], np.exp(-_UNLIKELY * heat), 0
    for move in range(len(draws)):
        place = int(draws[move, 0] * len(members))
        old = new = members[place]
        for i in range(len(inverse)):
            pull[i] = inverse[ends[old, 0], i] - inverse[ends[old, 1], i]
            diagonal[i] = inverse[i, i]
        left = 1 - weights[old] * (pull[ends[old, 0]] - pull[ends[old, 1]])
        best, total, draw = 1.0, 1.0, draws[move, 1]  # chances are relative to the best so far
        for link in range(len(weights)):
            p, q = ends[link, 0], ends[link, 1]
            own, shared = diagonal[p] + diagonal[q] - 2 * inverse[p, q], pull[p] - pull[q]
            ratio = left + weights[link] * (left * own + weights[old] * shared**2)
            if ratio > least * best and not chosen[link] and prices[link] - prices[old] <= unspent:
                if ratio > best:
                    total, best = total * (best / ratio) ** (1 / heat), ratio
                chance = (ratio / best) ** (1 / heat)
                total += chance
                share = chance / total  # one draw serves all, as it is stretched after each use
                if draw < share:
                    new, draw = link, draw / share
                else:
                    draw = (draw - share) / (1 - share)
                draw = (draw + _GOLDEN_RATIO) % 1
        if new != old:
            _update(inverse, ends[new], weights[new], pull)
            _update(inverse, ends[old], -weights[old], pull)
            chosen[old], chosen[new], members[place] = False, True, new
            unspent += prices[old] - prices[new]
            made += 1
    return made


@bare_kernel
def _update(inverse: Floats, ends: Ints, weight: float, pull: Floats) -> None:
    """Sherman and Morrison's formula."""
    for i in range(len(inverse)):
        pull[i] = inverse[ends[0], i] - inverse[ends[1], i]
    scale = weight / (1 + weight * (pull[ends[0]] - pull[ends[1]]))
    for i in range(len(inverse)):
        share = scale * pull[i]
        for j in range(len(inverse)):
            inverse[i, j] -= share * pull[j]
