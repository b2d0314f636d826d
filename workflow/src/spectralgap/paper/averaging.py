"""Means over realizations, with their intervals."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from scipy.special import stdtrit

from spectralgap.paper.table_files import Frame

SETTING = ["network", "nodes", "k"]


def half_width(deviation: Any, count: Any) -> Any:
    """Half the width of Student's 95% interval of a mean; NaN for a single value."""
    return stdtrit(count - 1, 0.975) * deviation / np.sqrt(count)


def averaged(table: Frame, by: Sequence[str], value: str) -> Frame:
    """The mean of `value` with its 95% interval, and how many values are defined."""
    found = table.groupby(list(by), sort=False)[value].agg(["mean", "std", "count"]).reset_index()
    half = half_width(found.pop("std"), found["count"])
    found = found.assign(low=found["mean"] - half, high=found["mean"] + half)
    return found[[*by, "mean", "low", "high", "count"]].rename(columns={"count": "realizations"})
