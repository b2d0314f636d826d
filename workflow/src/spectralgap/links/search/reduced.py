"""A short list of links, and what each does to the low modes.

Let G = L⁺, and let a link have the weight w and the incidence vector b. Adding it changes G by
exactly −(Gb)(Gb)ᵀ/(1/w + bᵀGb), and dropping it by the same with −1/w. The model follows M = UᵀGU
in the low modes U, and lowers tr(Mᵖ), a soft maximum of their 1/λ.
"""

from __future__ import annotations

import math
from copy import copy

import numpy as np
from scipy.linalg.lapack import dsyev

from spectralgap.links.candidates.allowance import Allowance, positive
from spectralgap.links.link_sets import LinkSet
from spectralgap.links.low_modes import LowModes
from spectralgap.support.arrays import Floats, Ints, Mask

_BRIDGE = 1e-6  # a change that shrinks det L by this factor all but cuts the network
_CHECKED = 6  # exchanges, whose true effect in the model is worked out
_STALE = 2  # times the worst listed score: below it, a better link may be off the list
_MOST_DROPPED = 4  # at the start of a trade
_MOST_REFILLED = 24  # at its end
_NOISE = 0.25  # of the logarithm of a score, in a trade


def soft_gap(values: Floats, power: float) -> float:
    """A smooth minimum of the values, which tends to the least as the power grows."""
    return float(values.min() * ((values.min() / values) ** power).sum() ** (-1 / power))


class Reduced:
    """The `allowance` is for the listed links, of which some are `chosen` already."""

    def __init__(
        self, modes: LowModes, links: LinkSet, chosen: Mask, power: float, allowance: Allowance
    ) -> None:
        self.chosen, self._power, self._allowance = chosen.copy(), power, allowance
        self._prices = allowance.prices(links)
        unit = modes.values[0]
        coupling, pulls = modes.responses(links)
        self._coupling = unit * coupling  # BᵀGB
        self._pulls = unit * pulls  # UᵀGB
        self._modal = np.diag(unit / modes.values)  # M
        self._lengths = unit / links.weights

    @property
    def has_unequal_prices(self) -> bool:
        """If so, an exchange of one link for one does not reach every set."""
        return bool(len(self._prices) and np.ptp(self._prices) > 0)

    @property
    def _left(self) -> float:
        return self._allowance.total - self._prices[self.chosen].sum()

    def _affordable(self) -> Mask:
        has_room = np.count_nonzero(self.chosen) < self._allowance.count
        return ~self.chosen & (self._prices <= self._left) & has_room

    def _weighted_pulls(self, power: float) -> Floats:
        """M^((p − 1)/2) UᵀGB, whose squared columns are first-order falls of tr(Mᵖ)."""
        times, axes, _ = dsyev(self._modal)
        times = np.maximum(times, 0) / max(times[-1], 1e-300)
        return (times[:, None] ** ((power - 1) / 2)) * (axes.T @ self._pulls)

    def _pivots(self) -> Floats:
        """Positive; for a chosen link it is 0 if that is a bridge."""
        return self._lengths + np.where(self.chosen, -1, 1) * self._coupling.diagonal()

    def _scores(self, power: float) -> Floats:
        """About what tr(Mᵖ) gains by adding a link, or loses by dropping a chosen one."""
        pulls = self._weighted_pulls(power)
        return np.einsum("ij,ij->j", pulls, pulls) / np.maximum(self._pivots(), 1e-100)

    def _merit(self) -> float:
        """The logarithm of the soft minimum of the eigenvalues."""
        times = np.maximum(dsyev(self._modal, compute_v=0)[0], 1e-100)
        return math.log(soft_gap(1 / times, self._power))

    def _toggle(self, link: int) -> None:
        column, pull = self._coupling[link], self._pulls[:, link]
        pivot = column[link] + (-1 if self.chosen[link] else 1) * self._lengths[link]
        # New arrays, so that a shallow copy of the model stays as it is.
        self._modal = self._modal - pull[:, None] * (pull / pivot)
        self._pulls = self._pulls - pull[:, None] * (column / pivot)
        self._coupling = self._coupling - column[:, None] * (column / pivot)
        self.chosen = self.chosen.copy()
        self.chosen[link] ^= True

    def fill(self, most: int) -> None:
        """Add the best link for its price, up to so often, while the list is likely to hold it."""
        least = 0.0
        for _ in range(most):
            if not (affordable := self._affordable()).any():
                return
            worth = self._scores(self._power) / positive(self._prices)
            best = _best(worth, affordable)
            if worth[best] < least:
                return
            self._toggle(best)
            least = least or _STALE * worth.min()

    def after_trades(self, count: int, heat: float, rng: np.random.Generator) -> Reduced:
        """Anneal over so many trades. Returns the best other choice that was passed, if any."""
        here, merit = self, self._merit()
        best, best_merit = self, -math.inf if heat else merit
        for _ in range(count):
            trial = copy(here)
            if not trial._trade(rng):
                continue
            trial_merit = trial._merit()
            if trial_merit > best_merit and (trial.chosen != self.chosen).any():
                best, best_merit = trial, trial_merit
            if trial_merit > merit - heat * rng.exponential():
                here, merit = trial, trial_merit
        return best

    def _trade(self, rng: np.random.Generator) -> bool:
        """Drop a few links, or make room for a new one; then refill. False if there is no room."""
        power = rng.uniform(4, max(16, self._power))
        scale = positive(self._prices) ** -rng.uniform(0.3, 1)
        scale *= np.exp(_NOISE * rng.gumbel(size=len(scale)))
        before = self.chosen
        if rng.random() < 0.5 and not before.all():
            luck = np.exp(rng.gumbel(size=len(scale)))
            self._toggle(_best(self._scores(power) * scale * luck, ~before))
            while self._left < 0 or np.count_nonzero(self.chosen) > self._allowance.count:
                if not (droppable := self._droppable() & before).any():
                    return False
                self._toggle(_best(-self._scores(power) * scale * luck, droppable))
        else:
            for _ in range(rng.integers(_MOST_DROPPED) + 1):
                if (droppable := self._droppable()).any():
                    self._toggle(_best(rng.random(len(scale)), droppable))
        scale[before & ~self.chosen] *= rng.uniform(0.3, 1)  # or the same would come back
        for _ in range(_MOST_REFILLED):
            if not (affordable := self._affordable()).any():
                break
            self._toggle(_best(self._scores(power) * scale, affordable))
        return True

    def _droppable(self) -> Mask:
        return self.chosen & (self._pivots() > 1e3 * _BRIDGE * self._lengths)

    def exchange(self, most: int) -> int:
        """Put one link in place of another while that lowers tr(Mᵖ). Returns how often it did."""
        for made in range(most):
            if (pair := self._best_exchange()) is None:
                return made
            for link in pair:
                self._toggle(link)
        return most

    def _best_exchange(self) -> tuple[int, int] | None:
        """The new link, and the old one."""
        new, old = np.flatnonzero(~self.chosen), np.flatnonzero(self.chosen)
        if not (len(new) and len(old)):
            return None
        pulls, resistances = self._weighted_pulls(self._power), self._coupling.diagonal()
        falls = np.einsum("ij,ij->j", pulls, pulls)
        # Each pair's change of G has the inverse of [[a, c], [c, d]] at its centre.
        a = (resistances + self._lengths)[new, None]
        d = (resistances - self._lengths)[old]
        c = self._coupling[np.ix_(new, old)]
        determinants = np.minimum(a * d - c**2, -1e-300)
        gains = d * falls[new, None] - 2 * c * (pulls[:, new].T @ pulls[:, old]) + a * falls[old]
        allowed = determinants < -_BRIDGE * self._lengths[new, None] * self._lengths[old]
        allowed &= self._prices[new, None] - self._prices[old] <= self._left
        gains = np.divide(gains, determinants, np.full_like(gains, -np.inf), where=allowed).ravel()
        top = np.argpartition(-gains, min(_CHECKED, gains.size) - 1)[:_CHECKED]
        if not len(top := top[gains[top] > 0]):
            return None
        i, j = np.divmod(top, len(old))
        centres = np.array([[d[j], -c[i, j]], [-c[i, j], a[i, 0]]]) / determinants[i, j]
        best = self._best_by_trace(new[i], old[j], np.moveaxis(centres, 2, 0))
        return None if best is None else (int(new[i[best]]), int(old[j[best]]))

    def _best_by_trace(self, new: Ints, old: Ints, centres: Floats) -> int | None:
        """Which of these exchanges leaves the lowest tr(Mᵖ). None if none lowers it."""
        both = np.stack([self._pulls[:, new].T, self._pulls[:, old].T], axis=2)
        changed = self._modal - both @ centres @ both.transpose(0, 2, 1)
        times = np.maximum(np.linalg.eigvalsh([self._modal, *changed]), 0)
        best = int(((times / times.max()) ** self._power).sum(axis=1).argmin())
        return best - 1 if best else None


def _best(scores: Floats, allowed: Mask) -> int:
    among = np.flatnonzero(allowed)
    return int(among[scores[among].argmax()])
