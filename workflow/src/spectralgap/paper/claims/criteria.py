"""The kinds of test that a claim is made of. Each gives a case: its outcome, with numbers."""

import math
from enum import StrEnum
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import betaincinv

from spectralgap.paper.averaging import half_width

AS_GOOD = 0.05
SMALL = 1.0


class Outcome(StrEnum):
    """From the worst for a claim to the best."""

    FAILS = "fails"
    INCONCLUSIVE = "inconclusive"
    """The 95% interval spans the margin that decides the case, whichever side its mean is on."""
    HOLDS = "holds"

    @classmethod
    def of(cls, holds: bool) -> "Outcome":
        return cls.HOLDS if holds else cls.FAILS

    @property
    def rank(self) -> int:
        return list(Outcome).index(self)


class Case(NamedTuple):
    name: str
    outcome: Outcome
    numbers: str

    @property
    def holds(self) -> bool:
        return self.outcome is Outcome.HOLDS


class Estimate(NamedTuple):
    """A mean with its 95% interval. One value, as on a real network, is its own interval."""

    mean: float
    low: float
    high: float

    @classmethod
    def of(cls, values: ArrayLike) -> "Estimate":
        values = np.asarray(values, float)
        half = half_width(values.std(ddof=1), len(values)) if len(values) > 1 else 0.0
        return cls(values.mean(), values.mean() - half, values.mean() + half)

    def outcome(self, mean_passes: bool, *margins: float) -> Outcome:
        if self.low < self.high and any(self.low <= margin <= self.high for margin in margins):
            return Outcome.INCONCLUSIVE
        return Outcome.of(mean_passes)

    def text(self, sign: str = "", unit: str = "") -> str:
        mean, low, high = (f"{number:{sign}.3g}{unit}" for number in self)
        return mean if self.low == self.high else f"{mean} [{low}, {high}]"


def better(name: str, first: ArrayLike, second: ArrayLike) -> Case:
    """The paired difference is above zero."""
    difference = Estimate.of(np.subtract(first, second))
    numbers = f"{_mean(first):.4g} against {_mean(second):.4g}, difference {difference.text('+')}"
    return Case(name, difference.outcome(difference.mean > 0, 0), numbers)


def as_good_as(name: str, first: ArrayLike, second: ArrayLike) -> Case:
    """The mean is no more than 5% lower."""
    percent = Estimate.of(100 * np.subtract(first, second) / _mean(second))
    numbers = f"{_mean(first):.4g} against {_mean(second):.4g}, {percent.text('+', '%')}"
    margin = -100 * AS_GOOD
    return Case(name, percent.outcome(percent.mean >= margin, margin), numbers)


def moves(name: str, before: ArrayLike, after: ArrayLike, way: str) -> Case:
    """The mean curve goes "up", "down" or "not down" between two points."""
    change = Estimate.of(np.subtract(after, before))
    passes = {"up": change.mean > 0, "down": change.mean < 0, "not down": change.mean >= 0}[way]
    numbers = f"{_mean(before):.4g} to {_mean(after):.4g}, change {change.text('+')}"
    return Case(name, change.outcome(passes, 0), numbers)


def small(name: str, means: ArrayLike, medians: ArrayLike, undefined: int) -> Case:
    """The mean relative error is below 1. The arguments have a value for each run."""
    error = Estimate.of(means)
    numbers = f"mean {error.text()}, median {np.median(np.asarray(medians)):.3g}"
    outcome = error.outcome(error.mean < SMALL, SMALL)
    return Case(name, outcome, f"{numbers}, {undefined:,} ratios undefined")


def near(name: str, values: ArrayLike, target: float, tolerance: float) -> Case:
    """The mean is within a share `tolerance` of the target."""
    value, reach = Estimate.of(np.atleast_1d(values)), tolerance * target
    numbers = f"{value.text()} against {target:g}, {100 * (value.mean / target - 1):+.3g}%"
    passes = math.fabs(value.mean - target) <= reach
    return Case(name, value.outcome(passes, target - reach, target + reach), numbers)


def share_below(name: str, hits: int, draws: int, limit: float) -> Case:
    """Test that a share is below a limit, by the Clopper–Pearson interval."""
    low = betaincinv(hits, draws - hits + 1, 0.025) if hits else 0.0
    high = betaincinv(hits + 1, draws - hits, 0.975) if hits < draws else 1.0
    percent = Estimate(100 * hits / draws, 100 * low, 100 * high)
    outcome = percent.outcome(hits / draws < limit, 100 * limit)
    return Case(name, outcome, f"{hits} of {draws}, {percent.text(unit='%')}")


def negated(case: Case) -> Case:
    if case.outcome is Outcome.INCONCLUSIVE:
        return case
    return case._replace(outcome=Outcome.of(not case.holds))


def both(name: str, first: Case, second: Case) -> Case:
    numbers = f"{first.name} {first.numbers}; {second.name} {second.numbers}"
    worse = min(first.outcome, second.outcome, key=lambda outcome: outcome.rank)
    return Case(name, worse, numbers)


def _mean(values: ArrayLike) -> float:
    return float(np.mean(np.asarray(values)))
