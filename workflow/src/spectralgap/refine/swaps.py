"""A random walk over the sets of kept nodes whose λ₂ exceeds a level t, without eigensolves.

Invariant: kept node v has the row slot[v] of `inverse`, which is (L − t)⁻¹ away from the constant
vector, and of `strengths`; a removed node has the slot −1. A swap hands one slot s to another
node, which adds Σ δⱼ (eₛ − eⱼ)(eₛ − eⱼ)ᵀ to L, with a term for each link gained or lost.
"""

import numpy as np

from spectralgap.support.arrays import Floats, Ints
from spectralgap.support.jit import inlined, kernel

_LEAST_RATIO = 1e-6  # nearer to singular, the update would lose too many digits
_ENTRIES_PER_PROPOSAL = 800  # on dense networks, where a test is dear, a round ends early


@inlined
def _list_changes(
    csr: tuple[Ints, Ints, Floats], slot: Ints, leaving: int, entering: int, work: tuple
) -> int:
    """Write each j to `ends` and δⱼ to `deltas`, the gains first. Return their number."""
    indptr, indices, weights = csr
    ends, deltas, by_slot = work
    for node, sign in ((entering, 1.0), (leaving, -1.0)):
        for link in range(indptr[node], indptr[node + 1]):
            if indices[link] != leaving:
                by_slot[slot[indices[link]] + 1] += sign * weights[link]
    count = 0
    for node, sign in ((entering, 1.0), (leaving, -1.0)):
        by_slot[0] = 0.0  # where the links to removed nodes went
        for link in range(indptr[node], indptr[node + 1]):
            end = slot[indices[link]]
            ends[count], deltas[count] = end, by_slot[end + 1]
            if sign * deltas[count] > 0:
                by_slot[end + 1] = 0.0
                count += 1
    return count


@inlined
def _determinant_ratio(
    inverse: Floats, s: int, ends: Ints, deltas: Floats, count: int, factor: Floats, least: float
) -> float:
    """By how much the swap multiplies det(L − t); 0 if that is under `least`, or λ₂ falls to t.

    Applying the terms one by one is an LDLᵀ factorization, left in `factor` with D on its diagonal.
    """
    ratio, scaled = 1.0, factor[-1]
    for p in range(count):
        base = inverse[s, s] - inverse[ends[p], s]
        pivot = base - inverse[s, ends[p]] + inverse[ends[p], ends[p]] + 1 / deltas[p]
        for q in range(p):
            entry = base - inverse[s, ends[q]] + inverse[ends[p], ends[q]]
            for k in range(q):
                entry -= scaled[k] * factor[q, k]
            scaled[q], factor[p, q] = entry, entry / factor[q, q]
            pivot -= entry * factor[p, q]
        factor[p, p] = pivot
        ratio *= pivot * deltas[p]
        if pivot * deltas[p] < _LEAST_RATIO or (deltas[p] < 0 and ratio < least):
            return 0.0
    return ratio


@kernel
def _update(inverse: Floats, s: int, ends: Ints, factor: Floats) -> None:
    """Woodbury's formula."""
    size = len(inverse)
    pulls, scaled = np.empty((len(ends), size)), np.empty((len(ends), size))
    for p in range(len(ends)):
        for i in range(size):
            pulls[p, i] = inverse[s, i] - inverse[ends[p], i]
        for q in range(p):
            share = factor[p, q]
            for i in range(size):
                pulls[p, i] -= share * pulls[q, i]
        for i in range(size):
            scaled[p, i] = pulls[p, i] / factor[p, p]
    change = pulls.T @ scaled
    for i in range(size):
        for j in range(size):
            inverse[i, j] -= change[i, j]


@kernel
def try_swaps(
    csr: tuple[Ints, Ints, Floats],
    state: tuple[Ints, Floats, Floats],
    movable: Ints,
    removed: Ints,
    level: float,
    draws: Floats,
) -> int:
    """Each row of uniform `draws` proposes a swap. Return how many were made.

    Metropolis's rule on √det(L − t) steers the walk away from sets with eigenvalues near t.
    """
    slot, inverse, strengths = state
    size = len(inverse)
    ends, deltas = np.empty(size + 1, np.int64), np.empty(size + 1)
    work, factor = (ends, deltas, np.zeros(size + 1)), np.empty((size + 1, size))
    weakest = level * (size - 1) / size  # Fiedler's bound: a weaker node holds λ₂ below t
    made = entries = 0
    for row in range(len(draws)):
        out, back = int(draws[row, 0] * len(movable)), int(draws[row, 1] * len(removed))
        leaving, entering = movable[out], removed[back]
        s, count = slot[leaving], _list_changes(csr, slot, leaving, entering, work)
        own, strong = strengths[s], True
        for p in range(count):
            own += deltas[p]
            strong &= strengths[ends[p]] + deltas[p] > weakest
        least = draws[row, 2] ** 2
        if not (strong and own > weakest):
            continue
        entries += count * count
        if entries > _ENTRIES_PER_PROPOSAL * len(draws) + size * size:
            break
        if _determinant_ratio(inverse, s, ends, deltas, count, factor, least) <= least:
            continue
        if count:
            _update(inverse, s, ends[:count], factor)
        for p in range(count):
            strengths[ends[p]] += deltas[p]
        strengths[s] = own
        slot[entering], slot[leaving], movable[out], removed[back] = s, -1, entering, leaving
        made += 1
    return made
