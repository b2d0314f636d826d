"""The candidates that are worth a look now. A long list is sifted, and all pairs are sampled."""

import numpy as np

from spectralgap.links.candidates.allowance import by_worth
from spectralgap.links.link_sets import NO_LINKS, LinkSet
from spectralgap.links.low_modes import LowModes
from spectralgap.links.state import Search
from spectralgap.support.arrays import Floats, Ints

WORK_FOR_A_SCORE = 300

_MOST_PROMISING = 20_000  # scoring them costs about as much as a round's other work
_MOST_REMEMBERED = 4_000  # of sampled pairs, from one round to the next
_SAMPLES = 6_000  # in a round
_SIFTING_SHARE = 0.2  # of the work, for scoring a long list anew
_DIRECTIONS = 24  # random mixtures of the modes, whose extreme nodes are paired
_SHIFTS = 10  # tries to move each end of a link by a step or two


class Pool:
    def __init__(self, search: Search) -> None:
        self._search, self._promising, self._sifted_until = search, NO_LINKS, -1.0

    def beside(
        self, chosen: LinkSet, modes: LowModes, power: float, moving: LinkSet = NO_LINKS
    ) -> LinkSet:
        """Unchosen candidates. If they are sampled, some resemble the `moving` links."""
        search, listed = self._search, self._search.candidates.listed
        if listed is None:
            pool = self._sampled(modes, power, moving).without(chosen)
            self._promising = self._best_of(pool, modes, power, _MOST_REMEMBERED)
        elif listed.size - chosen.size <= _MOST_PROMISING:
            pool = listed.without(chosen)
        else:
            pool = self._promising.without(chosen)
            if search.progress.work > self._sifted_until or 2 * pool.size < _MOST_PROMISING:
                pool = self._sifted(listed.without(chosen), modes, power)
            pool = pool.plus(self._listed_near(listed, modes, moving).without(chosen)).distinct()
        search.progress.spend(WORK_FOR_A_SCORE * pool.size)
        return pool

    def _sifted(self, links: LinkSet, modes: LowModes, power: float) -> LinkSet:
        progress, work = self._search.progress, WORK_FOR_A_SCORE * links.size
        progress.spend(work)
        self._sifted_until = progress.work + work / _SIFTING_SHARE
        self._promising = self._best_of(links, modes, power, _MOST_PROMISING)
        return self._promising

    def _best_of(self, links: LinkSet, modes: LowModes, power: float, most: int) -> LinkSet:
        """The root of the price keeps dear links in view. Noise keeps it from one place."""
        if links.size <= most:
            return links
        scores = modes.scores(links, power) * np.exp(self._search.rng.gumbel(size=links.size))
        return links.at(by_worth(scores, np.sqrt(self._search.allowance.prices(links)))[:most])

    def _listed_near(self, listed: LinkSet, modes: LowModes, moving: LinkSet) -> LinkSet:
        """A list is sorted by its pairs."""
        wanted = LinkSet.of(self._shifted(modes, moving), 1).pairs
        return listed.at(listed.pairs.searchsorted(wanted).clip(max=listed.size - 1))

    def _sampled(self, modes: LowModes, power: float, moving: LinkSet) -> LinkSet:
        candidates, rng = self._search.candidates, self._search.rng
        mixtures = rng.standard_normal((len(modes.values), _DIRECTIONS))
        views = np.hstack([modes.vectors, modes.weighted_vectors(power) @ mixtures])
        others = modes.graph.strengths.argmax(), *rng.integers(len(views), size=_DIRECTIONS)
        nodes = np.unique(np.concatenate([views.argmax(axis=0), views.argmin(axis=0), others]))
        pool = NO_LINKS
        if candidates.terms.hops is None:
            pairs = nodes[np.column_stack(np.triu_indices(len(nodes), 1))]
            pool = candidates.allowed(np.concatenate([pairs, self._shifted(modes, moving)]))
        if not candidates.terms.is_free:
            promising = self._promising.ends[: _MOST_REMEMBERED // 4].ravel()
            anywhere = rng.integers(len(views), size=_SAMPLES)
            starts = np.concatenate(
                [nodes, moving.ends.ravel().repeat(_SHIFTS), promising, anywhere]
            )
            self._search.progress.spend(2_000 * len(starts))
            near = candidates.sampled(starts, views[:, -_DIRECTIONS:], rng)
            pool = pool.plus(near).plus(self._promising).distinct()
        if not pool.size:
            pool = candidates.sampled(rng.integers(len(views), size=_SAMPLES), views, rng)
        return pool

    def _shifted(self, modes: LowModes, moving: LinkSet) -> Ints:
        """The links with one end moved by one step, and by two."""
        graph, rng = modes.graph, self._search.rng
        walked = np.tile(np.concatenate([moving.ends, moving.ends[:, ::-1]]), (_SHIFTS, 1))
        pairs = []
        for _ in range(2):
            steps = graph.indptr[walked[:, 0]] + rng.integers(graph.degrees[walked[:, 0]])
            walked = np.column_stack([graph.indices[steps], walked[:, 1]])
            pairs.append(walked)
        return np.concatenate(pairs)


def drawn(scores: Floats, count: int, rng: np.random.Generator, spread: float = 0.3) -> Ints:
    """The highest scores, after noise that keeps a short list from crowding in one place."""
    if len(scores) <= count:
        return np.arange(len(scores))
    return np.argpartition(-scores * np.exp(spread * rng.gumbel(size=len(scores))), count)[:count]
