"""How a proof's work is shared among ever lower levels. Nothing here affects what is true.

Each level takes longer than the last. The step to the next is chosen from how fast the work has
grown so far.
"""

import math

from spectralgap.refine.proof.attempt import Prover
from spectralgap.support.ties import TIE

FIRST_SHARE = 0.4  # of the whole work, for a try at the best set itself

_FIRST_STEPS = 4  # the first step is so much shorter than the whole way down
_GROWTH = 3  # a level should take this many times the work of the last
_OVERRUN = 3  # and gets so many times that, before a higher level is tried
_LEAST_FOR_A_LEVEL = 1 / 30  # of the whole work
_NEGLIGIBLE = 1 / 1000  # of the whole work: less says nothing about the growth
_LEAST_LEFT = 1.2  # times the work of the last level, for another to be worth starting
_MOST_FOR_A_TRY = 0.7  # of what is left
_MOST_AIMED_AT = 0.6  # of what is left
_SLOWEST_GROWTH = 1.01
_LONGEST_STEP = 2  # times the last


class Pace:
    def __init__(self, prover: Prover, bound: float, lowest: float) -> None:
        self._prover = prover
        self._step = math.log(bound / lowest) / _FIRST_STEPS
        """The logarithm of the ratio between two levels."""
        self._last_work, self._left_before = 0.0, prover.left

    def allows_a_level(self) -> bool:
        return self._prover.left > _LEAST_LEFT * self._last_work and self._step > TIE

    def level_below(self, bound: float) -> float:
        self._left_before = self._prover.left
        return bound * math.exp(-self._step)

    def work_for_a_try(self) -> float:
        expected = _GROWTH * self._last_work
        wanted = max(_OVERRUN * expected, _LEAST_FOR_A_LEVEL * self._prover.whole)
        return min(wanted, _MOST_FOR_A_TRY * self._prover.left + 1)

    def learn(self, bound: float, level: float) -> None:
        """From the work that it took to come down from that bound to this level."""
        work, left = self._left_before - self._prover.left, self._prover.left
        before = max(self._last_work, _NEGLIGIBLE * self._prover.whole)
        growth = max(work / before, _SLOWEST_GROWTH)
        aim = max(min(_GROWTH, _MOST_AIMED_AT * left / work), _SLOWEST_GROWTH)
        self._step = math.log(bound / level) * min(math.log(aim) / math.log(growth), _LONGEST_STEP)
        self._last_work = work
