"""Improve a choice in rounds, each of which sees the network's low modes anew.

A round makes a short list, changes the choice within it as `Reduced` advises, and keeps the change
if the true modes agree. The aim is a soft minimum of the low eigenvalues, which slowly hardens.
"""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from spectralgap.links.candidates.allowance import positive
from spectralgap.links.link_sets import LinkSet
from spectralgap.links.low_modes import LowModes
from spectralgap.links.search.pool import Pool, drawn
from spectralgap.links.search.reduced import Reduced, soft_gap
from spectralgap.links.state import Search
from spectralgap.support.progress import Progress
from spectralgap.support.ties import TIE

SOFT = 4, 20
HARD = 40, 80
"""The first and last power of the soft minimum. At the hard ones, little but λ₂ itself counts."""

# Tuned on pose graphs, grids and roads.
_OLD_LISTED = 96
_NEW_LISTED = 96
_FIRST_EXCHANGES = 8.0  # in a round
_BOLDER = 1.5  # times as many after a success
_PATIENCE = 40  # fruitless rounds, after which a tenth of the schedule is skipped
_TRADES = 24  # in a round, with costs
# Tuned on germany50 with costs.
_HEAT = 0.15  # the share of the soft minimum that a trade may lose at first, times the links


class _Pace:
    """How the rounds share the work, and how bold each is."""

    def __init__(self, progress: Progress, work: float, powers: tuple[float, float]) -> None:
        self._progress, self._start, self._work = progress, progress.work, work
        self._powers, self._fruitless = powers, 0
        self._exchanges, self._share = _FIRST_EXCHANGES, 0.0

    def begins_a_round(self) -> bool:
        self._share = (self._progress.work - self._start) / self._work
        return self._share < 1

    @property
    def power(self) -> float:
        first, last = self._powers
        return first * (last / first) ** self._share

    @property
    def most_exchanges(self) -> int:
        return math.ceil(self._exchanges)

    def heat(self, links: LinkSet) -> float:
        return _HEAT * (1 - self._share) / max(links.size, 1) if self._powers == SOFT else 0.0

    def adapt(self, made: int, is_better: bool) -> None:
        """More exchanges follow a success, and half as many a failure."""
        bolder = min(_BOLDER * self._exchanges, _OLD_LISTED / 2)
        self._exchanges = bolder if is_better else max(made / 2, 1)

    def end_round(self, is_better: bool) -> None:
        self._fruitless = 0 if is_better else self._fruitless + 1
        if self._fruitless == _PATIENCE:
            self._start, self._fruitless = self._start - self._work / 10, 0


class _Advice(NamedTuple):
    links: LinkSet
    exchanges: int
    heat: float
    """How much worse they may be, and still be taken."""


def exchanged(
    search: Search, links: LinkSet, work: float, powers: tuple[float, float]
) -> Iterator[None]:
    """Go on from these links for this much work, and offer each better set. Yields each round."""
    progress, rng, pool = search.progress, search.rng, Pool(search)
    modes = LowModes(search.candidates.graph_with(links), None, rng, progress)
    modes.improve()
    pace = _Pace(progress, work, powers)
    while pace.begins_a_round():
        trial, is_better = _advised(search, pool, modes, links, pace), False
        is_new = not trial.links.among(links).all()
        if is_new and (graph := search.candidates.graph_with(trial.links)).is_connected():
            after = LowModes(graph, modes.vectors, rng, progress)
            after.improve()
            if after.values[0] > search.best_gap:
                search.offer(trial.links, search.gap(graph))
            ratio = soft_gap(after.values, pace.power) / soft_gap(modes.values, pace.power)
            is_better = ratio > 1 + TIE
            if is_better or (trial.heat and math.log(ratio) > -trial.heat * rng.exponential()):
                links, modes = trial.links, after
            pace.adapt(trial.exchanges, is_better)
        pace.end_round(is_better)
        yield


def _advised(search: Search, pool: Pool, modes: LowModes, links: LinkSet, pace: _Pace) -> _Advice:
    """The links after trades and exchanges within a short list, as the present modes judge them."""
    listed = _short_list(search, pool, modes, links, pace.power)
    unlisted, heat = links.without(listed), 0.0
    left = search.allowance.after(unlisted)
    model = Reduced(modes, listed, listed.among(links), pace.power, left)
    if model.has_unequal_prices:
        heat = pace.heat(links)
        search.progress.spend(_TRADES * _work_of_a_trade(listed))
        model = model.after_trades(_TRADES, heat, search.rng)
    made = model.exchange(pace.most_exchanges)
    search.progress.spend((made + 1) * _work_of_an_exchange(listed))
    return _Advice(unlisted.plus(listed.at(model.chosen)), made, heat)


def _work_of_a_trade(listed: LinkSet) -> int:
    """In about nanoseconds, as measured."""
    return 600_000 + 16 * listed.size**2


def _work_of_an_exchange(listed: LinkSet) -> int:
    return 300_000 + 15 * listed.size**2


def _short_list(
    search: Search, pool: Pool, modes: LowModes, links: LinkSet, power: float
) -> LinkSet:
    """Chosen links that do little, good new ones, and new ones that resemble the former."""
    rng, allowance = search.rng, search.allowance
    idleness = positive(allowance.prices(links)) / (modes.scores(links, power) + 1e-300)
    old = links.at(drawn(idleness, _OLD_LISTED, rng, 1.5))
    near = pool.beside(links, modes, power, old)
    if not near.size:
        return old
    worth = modes.scores(near, power)
    if allowance.by_cost:
        worth /= positive(near.costs) ** rng.uniform(0.3, 1)
    points = modes.resistance_embedding
    new_directions, old_directions = near.stretches(points), old.stretches(points)
    lengths = np.sqrt(np.einsum("ij,ij->i", new_directions, new_directions) + 1e-300)
    likeness = np.abs(old_directions @ new_directions.T) / lengths
    alike = (likeness * rng.uniform(0.8, 1, near.size)).argmax(axis=1)
    return old.plus(near.at(np.union1d(drawn(worth, _NEW_LISTED, rng), alike)))
