"""Checks of the arguments that pose a problem. A config needs them without NumPy."""

import math
import os
from collections.abc import Hashable, Iterable, Sequence
from fractions import Fraction
from numbers import Real
from typing import Any

from spectralgap.errors import InputError, unknown, whole_number

EVEN = "even"
REFERENCE = "reference"
BALANCES = EVEN, REFERENCE, "generators"
"""Who makes up the power that a removal leaves over or short."""

Weight = Hashable
"""The name of the link attribute that holds the weights, or None for no weights."""
FilePath = str | os.PathLike[str]
Conditions = str | Iterable[str]
"""On the nodes' attributes, such as "load>50"."""
AxisTitles = str | Sequence[str]
"""The two attributes that place a node, as a pair or as "A,B"."""


def removal_count(
    size: int, fraction: float | None, count: int | None = None, protected: int = 0
) -> int:
    """`count` if given, else floor(fraction · size); an error if that many cannot go.

    With neither, it is as many as can.
    """
    if protected == size and (count or fraction or (count is None and fraction is None)):
        raise InputError(f"all {size:,} nodes are protected, so nothing is left to remove")
    if count is None and fraction is None:
        return size - max(2, protected)
    if count is None:
        count = share_of(size, fraction)
    count = whole_number("count", count)
    if count > size - max(2, protected):
        reason = f"{protected} are protected" if protected > 2 else "λ₂ needs 2 to remain"
        raise InputError(
            f"cannot remove {count} of {size} nodes: {reason}, "
            f"so at most {size - max(2, protected)} can go"
        )
    return count


def unused_fraction_note(fraction: float | None, count: int | None) -> str | None:
    """Wherever both can be given, the count decides."""
    if fraction is None or count is None:
        return None
    return f"took the count of {count}, and not the fraction of {fraction}"


def share_of(total: int, fraction: object) -> int:
    """floor(fraction · total)."""
    if isinstance(fraction, bool) or not isinstance(fraction, Real) or not 0 <= float(fraction) < 1:
        raise InputError(f"fraction must be at least 0 and below 1, not {fraction!r}")
    # As a ratio, because 0.29 * 100 is 28.999… in floating point.
    return math.floor(Fraction(float(fraction)).limit_denominator(10**9) * total)


def check_target(target: object) -> None:
    usable = (
        isinstance(target, Real) and not isinstance(target, bool) and 0 < float(target) < math.inf
    )
    if target is not None and not usable:
        raise InputError(f"target must be a positive, finite λ₂, not {target!r}")


def check_effort(effort: object) -> None:
    if not isinstance(effort, Real) or not 0 <= float(effort) < math.inf:
        raise InputError(f"effort must be a number of at least 0, not {effort!r}")


def check_balance(balance: object, frequencies: object) -> None:
    if balance is not None and balance not in BALANCES:
        raise unknown("balance", balance, BALANCES)
    if balance not in (None, EVEN) and frequencies is None:
        raise InputError("a balance applies only to given frequencies, such as injection")


def check_axes(lonlat: AxisTitles | None, xy: AxisTitles | None) -> None:
    """Each is None, or the two attributes that place a node."""
    if lonlat is not None and xy is not None:
        raise InputError("give --lonlat or --xy, not both")
    for flag, titles in ("lonlat", lonlat), ("xy", xy):
        is_pair = (
            isinstance(titles, list | tuple) and len(set(map(str, titles))) == len(titles) == 2
        )
        if titles is not None and not is_pair:
            raise InputError(f"--{flag} takes a pair of attributes, not {titles!r}")


def as_pair(titles: Any) -> Any:
    """From "A,B", as on the command line."""
    return [title.strip() for title in titles.split(",")] if isinstance(titles, str) else titles
