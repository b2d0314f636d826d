"""Choose the test vectors for the bound that they give, and not for their eigenvalues.

It is a game. One side picks the set with the most gain, and the other mixes the modes that suffer
most under the average of those picks. Each mixture gives a true bound, and they get tighter.
"""

import math
from typing import NamedTuple

import numpy as np
from scipy.linalg.lapack import dsyev

from spectralgap.graph.sparse import Graph
from spectralgap.refine.proof.inequalities import link_energies, node_gains
from spectralgap.support.arrays import Floats, Ints, Mask
from spectralgap.support.jit import kernel

# Tuned for the fewest branches on grids, backbones, brains and models of 50 to 300 nodes.
_INHERITED_PICKS = 3  # the parent branch's average counts as so many
_SOFTNESS = 0.2  # modes within this share of the shortfall of λ₂ are mixed in
_LEAST_SHORTFALL = 1e-3


class Question(NamedTuple):
    """Can up to `budget` more removals, which leave at least `size` nodes, reach `level`?"""

    graph: Graph
    level: float
    budget: int
    size: int


class Game:
    def __init__(self, question: Question, modes: Floats, average: Floats) -> None:
        self._question, self._modes, self.average = question, modes, average
        self._ends, self._weights = question.graph.edges()
        self._split = np.full(len(self._weights), 0.5)
        self._stretches = modes.take(self._ends[:, 0], 0) - modes.take(self._ends[:, 1], 0)
        self._stretches *= np.sqrt(self._weights / question.level)[:, None]
        self._intact = self._stretches.T @ self._stretches - np.eye(modes.shape[1])
        values, self._axes, _ = dsyev(self._intact)
        self._shortfalls = np.maximum(-values, 0)
        self._shortfalls[0] = max(self._shortfalls[0], _LEAST_SHORTFALL)
        self._picks = _INHERITED_PICKS

    def gains(self, free: Mask) -> tuple[Floats, float]:
        """The gains and the need, for the mixture of modes that answers the picks so far."""
        _, level, budget, size = self._question
        change = _change(self._ends, self._stretches, self._modes, self.average, 1 + budget / size)
        values, axes, _ = dsyev(self._intact + change)
        softness = _SOFTNESS * self._shortfalls[0] / math.sqrt(self._picks + 1)
        x = self._modes @ (axes * np.exp((values[0] - values) / (2 * softness)))
        energies = link_energies(self._ends, self._weights, x)
        inequality = self._ends, energies, self._split, x, level, budget, size
        _balance(self._ends, energies, self._split, node_gains(*inequality)[0], free)
        return node_gains(*inequality)

    def note(self, chosen: Mask) -> None:
        self._picks += 1
        self.average = self.average + (chosen - self.average) / self._picks

    def blame(self) -> Floats:
        """How much each node carries of the modes below the level, and how often it is picked."""
        return (self._modes @ self._axes) ** 2 @ self._shortfalls * (self.average + 0.5)


@kernel
def _change(ends: Ints, stretches: Floats, modes: Floats, gone: Floats, mass: float) -> Floats:
    """What removing each node by the share `gone` does to (L − t)/t, within the modes."""
    width = modes.shape[1]
    change = np.zeros((width, width))
    for i in range(len(modes)):
        if gone[i] > 0:
            for a in range(width):
                for b in range(a, width):
                    change[a, b] += mass * gone[i] * modes[i, a] * modes[i, b]
    for link in range(len(ends)):
        lost = max(gone[ends[link, 0]], gone[ends[link, 1]])
        if lost > 0:
            for a in range(width):
                for b in range(a, width):
                    change[a, b] -= lost * stretches[link, a] * stretches[link, b]
    return change


@kernel
def _balance(ends: Ints, energies: Floats, split: Floats, gains: Floats, free: Mask) -> None:
    """Charge each link to the end with more gain, or to the only one that may go."""
    for only_free in False, True:
        for link in range(len(ends)):
            i, j, energy = ends[link, 0], ends[link, 1], energies[link]
            if (free[i] and free[j]) == only_free and energy > 0:
                even = split[link] + (gains[i] - gains[j]) / (2 * energy)
                share = min(max(even, 0.0), 1.0) if only_free else 1.0 * free[i]
                gains[i] -= (share - split[link]) * energy
                gains[j] += (share - split[link]) * energy
                split[link] = share
