"""Annealing over single exchanges on a small network, which a dense inverse judges exactly.

For a level t just below λ₂, det(L − t) is a barrier that pushes all low eigenvalues up. With
R = (L − t)⁻¹, putting the link b in place of a multiplies it by

    (1 + bᵀRb)(1 − aᵀRa) + (aᵀRb)²,

and λ₂ stays above t if that is positive. Here a and b are scaled by the roots of their weights.
"""

from collections.abc import Iterator

import numpy as np
from scipy.linalg.lapack import dsyevr

from spectralgap.graph.candidates import LinkSet
from spectralgap.links.search import Search
from spectralgap.spectrum.methods.dense import shifted_inverse
from spectralgap.support.arrays import Floats, Ints, Mask
from spectralgap.support.jit import bare_kernel

LARGEST_SIZE = 450
# Networks differ in the slack and the heat that suit them, so each walk draws its own.
_FIRST_SLACKS, _HEATS, _LAST_SLACK = (0.02, 0.3), (0.1, 1.2), 4e-4
_UNLIKELY = 7  # temperatures, below which an exchange is not drawn


def walk(search: Search, links: LinkSet, rounds: int) -> Iterator[None]:
    """From these links, walk among sets whose λ₂ is at most a shrinking share lower."""
    listed, size, rng = search.candidates.listed, search.size, search.rng
    assert listed is not None
    chosen, base = listed.among(links), search.candidates.fixed.dense_laplacian()
    members, ends = np.flatnonzero(chosen), listed.ends.astype(np.uint32)
    moves = min(max(2 * len(members), 16), 2 * size)
    first_slack, warmth = np.exp(rng.uniform(*np.log([_FIRST_SLACKS, _HEATS]).T))
    for done, slack in enumerate(np.geomspace(first_slack, _LAST_SLACK, rounds)):
        laplacian = listed.at(members).added_to(base)
        gap = dsyevr(laplacian, compute_v=0, range="I", il=2, iu=2)[0][0]
        if (
            gap > search.best_gap * (1 + 1e-9)
            and (graph := search.candidates.graph_with(listed.at(members))).is_connected()
        ):
            search.offer(listed.at(members), search.gap(graph))
        if not gap > 0 or (inverse := shifted_inverse(laplacian, gap * np.exp(-slack))) is None:
            return
        heat = warmth * min(1, 10 * (1 - (done + 2) / rounds))
        state = inverse, chosen, members, np.empty((2, size))
        made = _exchange((ends, listed.weights), state, max(heat, 1e-3), rng.random((moves, 2)))
        search.progress.spend(
            100_000 + size**2 * (size / 14 + 20 + 0.4 * made) + 2.5 * moves * listed.size
        )
        yield


@bare_kernel
def _exchange(
    links: tuple[Ints, Floats], state: tuple[Floats, Mask, Ints, Floats], heat: float, draws: Floats
) -> int:
    """Each row of `draws` takes out a link, and draws its successor by det^(1/heat)."""
    (ends, weights), (inverse, chosen, members, scratch) = links, state
    pull, diagonal, least, made = scratch[0], scratch[1], np.exp(-_UNLIKELY * heat), 0
    for move in range(len(draws)):
        place = int(draws[move, 0] * len(members))
        old = new = members[place]
        for i in range(len(inverse)):
            pull[i], diagonal[i] = (
                inverse[ends[old, 0], i] - inverse[ends[old, 1], i],
                inverse[i, i],
            )
        left = 1 - weights[old] * (pull[ends[old, 0]] - pull[ends[old, 1]])
        best, total, draw = 1.0, 1.0, draws[move, 1]  # chances are relative to the best so far
        for link in range(len(weights)):
            p, q = ends[link, 0], ends[link, 1]
            own, shared = diagonal[p] + diagonal[q] - 2 * inverse[p, q], pull[p] - pull[q]
            ratio = left + weights[link] * (left * own + weights[old] * shared**2)
            if ratio > least * best and not chosen[link]:
                if ratio > best:
                    total, best = total * (best / ratio) ** (1 / heat), ratio
                chance = (ratio / best) ** (1 / heat)
                total += chance
                share = chance / total  # one draw serves all, as it is stretched after each use
                new, draw = (
                    (link, draw / share) if draw < share else (new, (draw - share) / (1 - share))
                )
                draw = (draw + 0.6180339887498949) % 1
        if new != old:
            _update(inverse, ends[new], weights[new], pull)
            _update(inverse, ends[old], -weights[old], pull)
            chosen[old], chosen[new], members[place], made = False, True, new, made + 1
    return made


@bare_kernel
def _update(inverse: Floats, ends: Ints, weight: float, pull: Floats) -> None:
    """Sherman and Morrison's formula."""
    for i in range(len(inverse)):
        pull[i] = inverse[ends[0], i] - inverse[ends[1], i]
    scale = 1 / (1 / weight + pull[ends[0]] - pull[ends[1]])
    for i in range(len(inverse)):
        share = scale * pull[i]
        for j in range(len(inverse)):
            inverse[i, j] -= share * pull[j]
