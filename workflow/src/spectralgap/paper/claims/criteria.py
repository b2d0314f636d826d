"""The kinds of test that a claim is made of. Each gives a case: whether it holds, with numbers."""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import betaincinv

from spectralgap.paper.averaging import half_width

AS_GOOD = 0.05
SMALL = 1.0


class Case(NamedTuple):
    name: str
    holds: bool
    numbers: str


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

    def text(self, sign: str = "", unit: str = "") -> str:
        mean, low, high = (f"{number:{sign}.3g}{unit}" for number in self)
        return mean if self.low == self.high else f"{mean} [{low}, {high}]"


def better(name: str, first: ArrayLike, second: ArrayLike) -> Case:
    """The interval of the paired difference is above zero."""
    difference = Estimate.of(np.subtract(first, second))
    numbers = f"{_mean(first):.4g} against {_mean(second):.4g}, difference {difference.text('+')}"
    return Case(name, bool(difference.low > 0), numbers)


def as_good_as(name: str, first: ArrayLike, second: ArrayLike) -> Case:
    """The mean is no more than 5% lower."""
    percent = Estimate.of(100 * np.subtract(first, second) / _mean(second))
    numbers = f"{_mean(first):.4g} against {_mean(second):.4g}, {percent.text('+', '%')}"
    return Case(name, _mean(first) >= (1 - AS_GOOD) * _mean(second), numbers)


def moves(name: str, before: ArrayLike, after: ArrayLike, way: str) -> Case:
    """The mean curve goes "up", "down" or "not down" between two points."""
    change = Estimate.of(np.subtract(after, before))
    holds = {"up": change.mean > 0, "down": change.mean < 0, "not down": change.mean >= 0}[way]
    numbers = f"{_mean(before):.4g} to {_mean(after):.4g}, change {change.text('+')}"
    return Case(name, bool(holds), numbers)


def small(name: str, means: ArrayLike, medians: ArrayLike, undefined: int) -> Case:
    """The mean relative error is below 1. The arguments have a value for each run."""
    error = Estimate.of(means)
    numbers = f"mean {error.text()}, median {np.median(np.asarray(medians)):.3g}"
    return Case(name, bool(error.mean < SMALL), f"{numbers}, {undefined:,} ratios undefined")


def near(name: str, value: float, target: float, tolerance: float) -> Case:
    numbers = f"{value:.3g} against {target:g}, {100 * (value / target - 1):+.3g}%"
    return Case(name, math.fabs(value - target) <= tolerance * target, numbers)


def share_below(name: str, hits: int, draws: int, limit: float) -> Case:
    """Test that a share is below a limit, by the Clopper–Pearson interval."""
    low = betaincinv(hits, draws - hits + 1, 0.025) if hits else 0.0
    high = betaincinv(hits + 1, draws - hits, 0.975) if hits < draws else 1.0
    share = Estimate(100 * hits / draws, 100 * low, 100 * high)
    return Case(name, hits / draws < limit, f"{hits} of {draws}, {share.text(unit='%')}")


def negated(case: Case) -> Case:
    return case._replace(holds=not case.holds)


def both(name: str, first: Case, second: Case) -> Case:
    numbers = f"{first.name} {first.numbers}; {second.name} {second.numbers}"
    return Case(name, first.holds and second.holds, numbers)


def _mean(values: ArrayLike) -> float:
    return float(np.mean(np.asarray(values)))
