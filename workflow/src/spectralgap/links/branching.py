"""Prove, on a small network, that no choice of links lifts λ₂ to a level t.

Some links are chosen already, and r more will be. Three facts exclude sets.

- A link lifts at most one eigenvalue past t, so at most r may lie below it.
- If exactly r do, each link must lift one, which it does only if 1 + w bᵀ(L − t)⁻¹b < 0.
- For vectors x in their eigenspace, the r largest w ‖xᵢ − xⱼ‖² must make up what λ lacks.
"""

import numpy as np
from scipy.linalg.lapack import dsyevd

from spectralgap.links.search import Search
from spectralgap.support.arrays import Floats, Ints
from spectralgap.support.ties import TIE

LARGEST_SIZE = 450
ABOVE = 1 + 2 * TIE
_MIXINGS = 4


def rounding_error(search: Search, count: int) -> float:
    """A bound on the error of LAPACK's eigenvalues, for any choice."""
    candidates = search.candidates
    assert candidates.listed is not None
    added = np.sort(candidates.listed.weights)[::-1][: min(count, search.size)].sum()
    return 4 * search.size * 2.0**-52 * float(candidates.fixed.strengths.max() + added)


def excludes(search: Search, count: int, level: float | None) -> bool:
    """Whether no `count` links reach the level, which by default is just above the best set's.

    A set that does is offered to the search. It must run in a breakable block.
    """
    listed, size, progress = search.candidates.listed, search.size, search.progress
    assert listed is not None
    base, error = search.candidates.fixed.dense_laplacian(), rounding_error(search, count)
    waiting: list[tuple[tuple[int, ...], Ints]] = [((), np.arange(listed.size))]
    while waiting and not progress.stopped:
        chosen, free = waiting.pop()
        progress.spend(250_000 + size**2 * (60 + size / 6) + len(free) * (60 + 2 * size))
        values, vectors, _ = dsyevd(listed.at(list(chosen)).added_to(base))
        t, left = (level or search.best_gap * ABOVE) - error, count - len(chosen)
        below = int(values.searchsorted(t)) - 1
        if below <= 0:  # any further links will do
            links = listed.at([*chosen, *free[:left]])
            if not (graph := search.candidates.graph_with(links)).is_connected():
                return False
            if level is not None or (gap := search.gap(graph)) <= search.best_gap * (1 + TIE):
                search.found = links
                return False
            search.offer(links, gap)
            waiting.append((chosen, free))
        elif below <= left:
            links = listed.at(free)
            stretches = links.stretches(vectors) * np.sqrt(links.weights)[:, None]
            useful = _lifting(stretches, values - t) if below == left else slice(None)
            lows = stretches[useful, : below + 1]
            order, branches = _by_gains(
                lows, _lacking(vectors[:, : below + 1], t - values[: below + 1]), left
            )
            free = free[useful][order]
            waiting += [((*chosen, int(free[k])), free[k + 1 :]) for k in range(branches)][::-1]
    return not waiting


def _lifting(stretches: Floats, distances: Floats) -> Ints:
    """The links that may lift an eigenvalue past the level."""
    with np.errstate(all="ignore"):
        terms = stretches**2 / distances
        return np.flatnonzero(~(1 + terms.sum(axis=1) > 1e-9 * (1 + np.abs(terms).sum(axis=1))))


def _lacking(vectors: Floats, shortfalls: Floats) -> tuple[Floats, Floats]:
    """A centred basis of the eigenvectors' span, as shares in them, and what each lacks."""
    constant = vectors.sum(axis=0) / np.sqrt(len(vectors))
    shares = np.linalg.svd(constant[None])[2][1:].T
    lacks, axes = np.linalg.eigh((shares.T * shortfalls) @ shares)
    return shares @ axes, lacks


def _by_gains(stretches: Floats, modes: tuple[Floats, Floats], left: int) -> tuple[Ints, int]:
    """An order of the links, and how many may be the first of a set that reaches the level."""
    shares, lacks = modes
    best = np.arange(len(stretches)), max(len(stretches) - left + 1, 0)
    stretches, mixing = stretches @ shares, np.diag(np.maximum(lacks, 0) / lacks[-1]) ** 2
    taken = np.zeros((len(lacks), len(lacks)))
    for turn in range(1, _MIXINGS + 1):
        if not best[1]:
            break
        gains = ((stretches @ mixing) ** 2).sum(axis=1)
        order, need = np.argsort(-gains, kind="stable"), lacks @ (mixing**2).sum(axis=1)
        sums = np.convolve(gains[order], np.ones(left), "valid")
        if (branches := int(np.count_nonzero(~(sums * (1 + 1e-9) < need)))) <= best[1]:
            best = order, branches
        # The next vectors are those that the best links so far serve worst.
        taken += stretches[order[:left]].T @ stretches[order[:left]]
        slack, axes, _ = dsyevd(taken / turn - np.diag(lacks))
        mixing = axes * np.exp((slack[0] - slack) / lacks[-1] * turn)
    return best
