"""The relaxed problem, in which each listed link is there by a share from 0 to 1."""

from collections.abc import Iterator

import numpy as np

from spectralgap.graph.candidates import NO_LINKS, LinkSet
from spectralgap.links.bound import best_mixture
from spectralgap.links.low_modes import LowModes
from spectralgap.links.search import Search
from spectralgap.spectrum import Accuracy, Solver
from spectralgap.support.arrays import Floats

_FRANK_WOLFE_STEPS = 20
_LEAST_SHARE = 1e-7
_STEPS, _POWERS, _STEP, _MOMENTUM = 140, (8, 400), 0.09, 0.85
_WIDTH, _WIDENINGS, _STRIDE, _DESCENT_STEPS = 6, 6, 0.5, 200
_MOST_WORK = 2e9


def rounded(search: Search, listed: LinkSet, count: int) -> Iterator[LinkSet]:
    """Frank and Wolfe's method on a connected start, rounded in two ways (Doherty and others)."""
    candidates, shares = search.candidates, np.zeros(listed.size)
    solver = Solver(candidates.graph_with(listed), search.problem.seed, progress=search.progress)
    shares[np.argsort(-listed.weights, kind="stable")[:count]] = 1
    for step in range(_FRANK_WOLFE_STEPS):
        graph = candidates.graph_with(LinkSet(listed.ends, listed.weights * shares).at(shares > 0))
        vector = solver.fiedler(graph, accuracy=Accuracy.ESTIMATE).vector
        gains = listed.weights * listed.stretches(vector) ** 2
        shares *= step / (step + 2)
        shares[np.argpartition(-gains, count)[:count]] += 2 / (step + 2)
    yield listed.at(np.lexsort((-listed.weights, -shares.round(10)))[:count])
    for offset in 0.25, 0.75:  # Madow's systematic sampling
        yield listed.at(shares.cumsum().searchsorted(np.arange(count) + offset))


def bounding_vectors(search: Search, count: int, thorough: bool) -> Iterator[Floats]:
    """Ever better vectors for the bound."""
    candidates, progress, pool = search.candidates, search.progress, search.candidates.listed
    if pool is None or not count:
        for links in NO_LINKS, search.best:
            if (graph := candidates.graph_with(links)).is_connected():
                low = LowModes(graph, None, search.rng, progress).vectors
                yield (
                    best_mixture(candidates, low, count, _DESCENT_STEPS)[0] if count else low[:, :1]
                )
        return

    def modes_at(shares: Floats, start: Floats | None) -> LowModes:
        graph = candidates.graph_with(LinkSet(pool.ends, pool.weights * shares))
        return LowModes(graph, start, search.rng, progress)

    shares, vectors, end = np.full(pool.size, count / pool.size), None, progress.work + _MOST_WORK
    move = np.ones(pool.size)
    for power in np.geomspace(*_POWERS, _STEPS)[: None if thorough else 12]:
        modes = modes_at(shares, vectors)
        vectors, weights = modes.vectors, (modes.values[0] / modes.values) ** power
        gains = pool.weights * (pool.stretches(vectors) ** 2 @ weights)
        wishes = shares * (gains / gains.max() + 1e-30) ** _STEP * move**_MOMENTUM
        move = (following := _capped(wishes, count)) / shares
        shares = following
        if progress.step(0) or progress.work > end:
            break
    # A bundle method: the best shares within a span have modes that widen it.
    yield (mixed := (vectors * np.sqrt(weights + 1e-4))[:, :_WIDTH])
    others = mixed[:, :0]
    for _ in range(_WIDENINGS if thorough else 1):
        if progress.step(0) or progress.work > end + _MOST_WORK:
            return
        mixed, taken = best_mixture(candidates, np.hstack([mixed, others]), count, _DESCENT_STEPS)
        progress.spend(_DESCENT_STEPS * (300_000 + 300 * pool.size))
        yield mixed
        shares += _STRIDE * (taken - shares)
        modes = modes_at(shares, vectors)
        modes.improve()
        others = np.hstack([(vectors := modes.vectors)[:, :_WIDTH], others[:, : 2 * _WIDTH]])


def _capped(wishes: Floats, count: int) -> Floats:
    """Shares in proportion to the wishes, but for those that would pass 1, which sum to `count`."""
    rising = np.sort(wishes)
    scales = (count - np.arange(count)) / rising.cumsum()[::-1][:count]
    scale = scales[np.argmax(scales * rising[::-1][:count] <= 1 + 1e-12)]
    return np.clip(scale * wishes, _LEAST_SHARE, 1)
