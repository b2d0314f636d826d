"""The relaxed problem, in which each listed link is there by a share from 0 to 1.

λ₂ is concave in the shares. Rounding good shares gives a first set of links, and the low modes at
the best shares give the vectors for the bound.
"""

from collections.abc import Iterator

import numpy as np

from spectralgap.graph.allowance import Allowance, by_worth, positive
from spectralgap.graph.link_sets import NO_LINKS, LinkSet
from spectralgap.links.bound import best_mixture, contenders
from spectralgap.links.low_modes import LowModes
from spectralgap.links.search import Search
from spectralgap.spectrum import Accuracy, Solver
from spectralgap.support.arrays import Floats

_FRANK_WOLFE_STEPS = 20  # as Doherty and others take
_SAMPLINGS = 6  # roundings by Madow's method; they differ by some percent on a large pose graph
_MOST_RELAXED = 60_000  # links, unless the allowance buys a tenth of them: more make L too dense

# Tuned on pose graphs and grids.
_ASCENT_POWERS = 8, 400  # of the soft minimum, from the first step to the last
_ASCENT_STEPS = 140
_QUICK_ASCENT_STEPS = 12  # at effort 0
_STEP = 0.09  # the power of a link's worth that multiplies its share
_MOMENTUM = 0.85
_LEAST_SHARE = 1e-7
_WIDTH = 6  # vectors in a bound
_WIDENINGS = 6  # of their span
_STRIDE = 0.5  # towards the shares that a span suggests
_DESCENT_STEPS = 200
_QUICK_DESCENT_STEPS = 20  # at effort 0
_WORK = 2e9  # in about nanoseconds, for the ascent and again for the widenings


def try_roundings(search: Search) -> Iterator[None]:
    """Frank and Wolfe's method on a connected start, rounded in two ways (Doherty and others)."""
    candidates, allowance, listed = search.candidates, search.allowance, search.candidates.listed
    if listed is None:
        return
    prices = allowance.prices(listed)
    shares = _bought(listed.weights, prices, allowance)
    solver = None
    for step in range(_FRANK_WOLFE_STEPS):
        graph = candidates.graph_with(listed.scaled(shares))
        solver = solver or Solver(graph, search.problem.seed, progress=search.progress)
        vector = solver.fiedler(graph, accuracy=Accuracy.ESTIMATE).vector
        gains = listed.weights * listed.stretches(vector) ** 2
        shares += 2 / (step + 2) * (_bought(gains, prices, allowance) - shares)
        yield
    falling = np.lexsort((-listed.weights, -shares.round(10)))
    search.try_out(allowance.first_of(listed.at(falling)))
    for offset in (np.arange(_SAMPLINGS) + 0.5) / _SAMPLINGS:  # Madow's systematic sampling
        is_sampled = np.diff(np.floor(shares.cumsum() + offset), prepend=0) > 0
        order = falling[np.argsort(~is_sampled[falling], kind="stable")]
        search.try_out(allowance.first_of(listed.at(order)))
        yield


def _bought(gains: Floats, prices: Floats, allowance: Allowance) -> Floats:
    """The shares with the most gain."""
    order, shares = by_worth(gains, prices)[: allowance.count], np.zeros(len(gains))
    left_before = allowance.total - (prices[order].cumsum() - prices[order])
    shares[order] = np.clip(left_before / positive(prices)[order], 0, 1)
    return shares


def bounding_vectors(search: Search) -> Iterator[Floats]:
    """Ever better vectors for the bound."""
    candidates, listed = search.candidates, search.candidates.listed
    steps = _DESCENT_STEPS if search.problem.effort > 0 else _QUICK_DESCENT_STEPS
    if listed is not None and search.most_links:
        yield from _at_the_best_shares(search, _relaxed_links(search, listed), steps)
        return
    for links in NO_LINKS, search.best:
        if (graph := candidates.graph_with(links)).is_connected():
            low = LowModes(graph, None, search.rng, search.progress).vectors
            yield low[:, :1]
            far = contenders(candidates, low, search.allowance).links
            yield best_mixture(search, far, low, steps).vectors


def _relaxed_links(search: Search, listed: LinkSet) -> LinkSet:
    """Of a long list, those that are likely to matter. The bound itself is over all."""
    if listed.size <= _MOST_RELAXED or search.best_gap <= 0 or 10 * search.best.size > listed.size:
        return listed
    modes = LowModes(search.candidates.graph_with(search.best), None, search.rng, search.progress)
    scores = listed.energies(modes.weighted_vectors(2))
    scores *= np.exp(0.5 * search.rng.gumbel(size=listed.size))
    likely = listed.at(by_worth(scores, search.allowance.prices(listed))[:_MOST_RELAXED])
    return likely.plus(search.best).distinct()


def _at_the_best_shares(search: Search, links: LinkSet, steps: int) -> Iterator[Floats]:
    progress, is_thorough = search.progress, search.problem.effort > 0
    prices, end = positive(search.allowance.prices(links)), progress.work + _WORK
    total = min(search.allowance.total, np.sort(prices)[-search.allowance.count :].sum())

    def modes_at(shares: Floats, start: Floats | None) -> LowModes:
        graph = search.candidates.graph_with(links.scaled(np.maximum(shares, _LEAST_SHARE / 100)))
        return LowModes(graph, start, search.rng, progress)

    # An ascent by multiplicative weights.
    shares, move, vectors = _capped(np.ones(links.size), prices, total), np.ones(links.size), None
    powers = np.geomspace(*_ASCENT_POWERS, _ASCENT_STEPS)
    for power in powers if is_thorough else powers[:_QUICK_ASCENT_STEPS]:
        modes = modes_at(shares, vectors)
        vectors, weights = modes.vectors, (modes.values[0] / modes.values) ** power
        worth = links.energies(vectors * np.sqrt(weights)) / prices
        wishes = shares * (worth / (worth.max() or 1) + 1e-30) ** _STEP * move**_MOMENTUM
        following = _capped(wishes, prices, total)
        move, shares = following / shares, following
        if progress.step(0) or progress.work > end:
            break
    mixed = (modes.vectors * np.sqrt(weights + 1e-4))[:, :_WIDTH]
    yield mixed

    # A bundle method: the best shares within a span have modes that widen it.
    others = mixed[:, :0]
    for _ in range(_WIDENINGS if is_thorough else 1):
        if progress.work > end + _WORK:
            return
        mixed, taken = best_mixture(search, links, np.hstack([mixed, others]), steps)
        yield mixed
        shares += _STRIDE * (taken - shares)
        modes = modes_at(shares, modes.vectors)
        modes.improve()
        others = np.hstack([modes.vectors[:, :_WIDTH], others[:, : 2 * _WIDTH]])


def _capped(wishes: Floats, prices: Floats, total: float) -> Floats:
    """Shares that cost the total, in proportion to the wishes but for those that would pass 1."""
    order = np.argsort(-wishes)
    wishes_left = (prices * wishes)[order[::-1]].cumsum()[::-1]
    # For each k, the scale of the other wishes if the k largest get a share of 1.
    scales = (total - (prices[order].cumsum() - prices[order])) / wishes_left
    fitting = np.flatnonzero(scales * wishes[order] <= 1 + 1e-12)
    if not len(fitting):
        return np.ones(len(wishes))
    return np.clip(scales[fitting[0]] * wishes, _LEAST_SHARE, 1)
