"""The relaxed problem, in which each listed link is there by a share from 0 to 1.

λ₂ is concave in the shares. The low modes at the best shares give the vectors for the bound.
"""

from collections.abc import Iterator

import numpy as np

from spectralgap.links.candidates.allowance import by_worth, positive
from spectralgap.links.link_sets import NO_LINKS, LinkSet
from spectralgap.links.low_modes import LowModes
from spectralgap.links.proof.bound import best_mixture, contenders
from spectralgap.links.state import Search
from spectralgap.support.arrays import Floats

_MOST_RELAXED = 60_000  # links, unless the allowance buys a tenth of them: more make L too dense

# Tuned on pose graphs and grids.
_ASCENT_POWERS = 8, 400  # of the soft minimum, from the first step to the last
_ASCENT_STEPS = 140
_QUICK_ASCENT_STEPS = 12  # at effort 0
_STEP = 0.09  # the power of a link's worth that multiplies its share
_MOMENTUM = 0.85
_LEAST_SHARE = 1e-7
_LEAST_WEIGHT = 1e-4  # of a mode in the mixture, so that none drops out of the span
_WIDTH = 6  # vectors in a bound
_WIDENINGS = 6  # of their span
_STRIDE = 0.5  # towards the shares that a span suggests
_DESCENT_STEPS = 200
_QUICK_DESCENT_STEPS = 20  # at effort 0
_WORK = 2e9  # in about nanoseconds, for the ascent and again for the widenings


def bounding_vectors(search: Search) -> Iterator[Floats]:
    """Sets of vectors for the bound, the quickest first. Each gives a true bound."""
    listed = search.candidates.listed
    steps = _DESCENT_STEPS if search.problem.effort > 0 else _QUICK_DESCENT_STEPS
    if listed is None or not search.most_links:
        return _of_the_low_modes(search, steps)
    return _Relaxation(search, _relaxed_links(search, listed)).vectors(steps)


def _of_the_low_modes(search: Search, steps: int) -> Iterator[Floats]:
    """Without a list there are no shares. Take the modes with no new link, and with the best."""
    for links in NO_LINKS, search.best:
        if (graph := search.candidates.graph_with(links)).is_connected():
            low = LowModes(graph, None, search.rng, search.progress).vectors
            yield low[:, :1]
            far = contenders(search.candidates, low, search.allowance).links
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


class _Relaxation:
    """The shares of some links, which are moved towards the highest λ₂."""

    def __init__(self, search: Search, links: LinkSet) -> None:
        self._search, self._links, allowance = search, links, search.allowance
        self._prices = positive(allowance.prices(links))
        self._total = min(allowance.total, np.sort(self._prices)[-allowance.count :].sum())
        self._shares = _capped(np.ones(links.size), self._prices, self._total)
        self._modes: Floats | None = None
        self._end_of_ascent = search.progress.work + _WORK

    def vectors(self, steps: int) -> Iterator[Floats]:
        yield (mixed := self._ascend())
        yield from self._widened(mixed, steps)

    def _present_modes(self) -> LowModes:
        links = self._links.scaled(np.maximum(self._shares, _LEAST_SHARE / 100))
        graph = self._search.candidates.graph_with(links)
        return LowModes(graph, self._modes, self._search.rng, self._search.progress)

    def _ascend(self) -> Floats:
        """Raise a soft minimum of the modes by multiplicative weights, and return their mixture."""
        progress, move = self._search.progress, np.ones(self._links.size)
        powers = np.geomspace(*_ASCENT_POWERS, _ASCENT_STEPS)
        for power in powers if self._search.problem.effort > 0 else powers[:_QUICK_ASCENT_STEPS]:
            modes = self._present_modes()
            self._modes, weights = modes.vectors, (modes.values[0] / modes.values) ** power
            worth = self._links.energies(modes.vectors * np.sqrt(weights)) / self._prices
            wishes = self._shares * (worth / (worth.max() or 1) + 1e-30) ** _STEP * move**_MOMENTUM
            following = _capped(wishes, self._prices, self._total)
            move, self._shares = following / self._shares, following
            if progress.step(0) or progress.work > self._end_of_ascent:
                break
        return (modes.vectors * np.sqrt(weights + _LEAST_WEIGHT))[:, :_WIDTH]

    def _widened(self, mixed: Floats, steps: int) -> Iterator[Floats]:
        """A bundle method: the best shares within a span have modes that widen it."""
        search, others = self._search, mixed[:, :0]
        for _ in range(_WIDENINGS if search.problem.effort > 0 else 1):
            if search.progress.work > self._end_of_ascent + _WORK:
                return
            mixed, taken = best_mixture(search, self._links, np.hstack([mixed, others]), steps)
            yield mixed
            self._shares += _STRIDE * (taken - self._shares)
            modes = self._present_modes()
            modes.improve()
            self._modes = modes.vectors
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
