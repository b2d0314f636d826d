"""A short list of links, and what each does to the low modes.

Let G = L⁺, and let a link have the weight w and the incidence vector b. Adding it changes G by
exactly −(Gb)(Gb)ᵀ/(1/w + bᵀGb), and dropping it by the same with −1/w. The model follows M = UᵀGU
in the low modes U, and lowers tr(Mᵖ), a soft maximum of their 1/λ.
"""

import numpy as np
from scipy.linalg.lapack import dsyev

from spectralgap.graph.candidates import LinkSet
from spectralgap.links.low_modes import LowModes
from spectralgap.support.arrays import Floats, Mask

_BRIDGE = 1e-6  # an exchange that shrinks det L by this factor all but cuts the network
_CHECKED = 6  # exchanges, whose true effect in the model is worked out
_STALE = 2  # of the best score that was left off the list


def soft_gap(values: Floats, power: float) -> float:
    """A smooth minimum of the values, which tends to the least as the power grows."""
    return float(values.min() * ((values.min() / values) ** power).sum() ** (-1 / power))


class Reduced:
    def __init__(self, modes: LowModes, links: LinkSet, chosen: Mask, power: float) -> None:
        self.chosen, self._power, unit = chosen.copy(), power, modes.values[0]
        coupling, pulls = modes.responses(links)
        self._coupling, self._pulls = unit * coupling, unit * pulls
        self._modal, self._lengths = np.diag(unit / modes.values), unit / links.weights

    def _weighted_pulls(self) -> Floats:
        """M^((p − 1)/2) UᵀGB, whose squared columns are first-order falls of tr(Mᵖ)."""
        times, axes, _ = dsyev(self._modal)
        return (np.maximum(times, 0)[:, None] ** ((self._power - 1) / 2)) * (axes.T @ self._pulls)

    def _toggle(self, link: int) -> None:
        column, pull = self._coupling[link].copy(), self._pulls[:, link].copy()
        pivot = column[link] + (-1 if self.chosen[link] else 1) * self._lengths[link]
        self._modal -= pull[:, None] * (pull / pivot)
        self._pulls -= pull[:, None] * (column / pivot)
        self._coupling -= column[:, None] * (column / pivot)
        self.chosen[link] ^= True

    def add(self, most: int) -> None:
        """Add the best link, up to so many times, while the list is likely to hold it."""
        least = 0.0
        for _ in range(min(most, int((~self.chosen).sum()))):
            pulls = self._weighted_pulls()
            scores = np.einsum("ij,ij->j", pulls, pulls) / (
                self._lengths + self._coupling.diagonal()
            )
            lowest = scores.min()
            scores[self.chosen] = -np.inf
            if scores[best := int(scores.argmax())] < least:
                return
            self._toggle(best)
            least = least or _STALE * lowest

    def exchange(self) -> bool:
        """Put one link in place of another, if that lowers tr(Mᵖ). Returns whether it did."""
        new, old = np.flatnonzero(~self.chosen), np.flatnonzero(self.chosen)
        pulls, resistances = self._weighted_pulls(), self._coupling.diagonal()
        falls = np.einsum("ij,ij->j", pulls, pulls)
        # Each pair's change of G has the inverse of [[a, c], [c, d]] at its centre.
        a, d = (resistances + self._lengths)[new, None], (resistances - self._lengths)[old]
        c = self._coupling[np.ix_(new, old)]
        determinants = np.minimum(a * d - c**2, -1e-300)
        gains = d * falls[new, None] - 2 * c * (pulls[:, new].T @ pulls[:, old]) + a * falls[old]
        safe = determinants < -_BRIDGE * self._lengths[new, None] * self._lengths[old]
        gains = np.divide(gains, determinants, np.full_like(gains, -np.inf), where=safe).ravel()
        top = np.argpartition(-gains, min(_CHECKED, gains.size) - 1)[:_CHECKED]
        if not len(top := top[gains[top] > 0]):
            return False
        i, j = np.divmod(top, len(old))
        both = np.stack([self._pulls[:, new[i]].T, self._pulls[:, old[j]].T], axis=2)
        centres = np.moveaxis(
            np.array([[d[j], -c[i, j]], [-c[i, j], a[i, 0]]]) / determinants[i, j], 2, 0
        )
        changed = [self._modal, *(self._modal - both @ centres @ both.transpose(0, 2, 1))]
        times = np.maximum(np.linalg.eigvalsh(changed), 0)
        best = int(((times / times.max()) ** self._power).sum(axis=1).argmin())
        if best:
            self._toggle(int(new[i[best - 1]]))
            self._toggle(int(old[j[best - 1]]))
        return best > 0
