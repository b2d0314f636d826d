"""The errors that the package raises on purpose."""

import sys
import warnings
from collections.abc import Collection, Iterable, Iterator
from contextlib import contextmanager
from difflib import get_close_matches
from numbers import Integral


class SpectralGapError(Exception):
    """Base class; the message is written for the user."""


class InputError(SpectralGapError, ValueError):
    """A network, file or argument that cannot be used."""


class ConvergenceError(SpectralGapError, ArithmeticError):
    """No solver reached the promised accuracy."""


def warn(text: str | None) -> None:
    """Warn the nearest caller outside the package, if there is anything to say."""
    frame, level = sys._getframe(), 1
    while frame.f_back and frame.f_globals.get("__name__", "").startswith(f"{__package__}."):
        frame, level = frame.f_back, level + 1
    if text:
        warnings.warn(text, stacklevel=level)


def unknown(kind: str, name: object, known: Iterable[object], most_listed: int = 30) -> InputError:
    """An error for a name that is not among `known`, with the nearest one as a suggestion."""
    by_spelling = {str(option).casefold(): option for option in known}
    nearest = get_close_matches(str(name).casefold(), by_spelling, n=1)
    message = f"unknown {kind} {name!r}."
    if nearest:
        message += f" Did you mean {by_spelling[nearest[0]]!r}?"
    if 0 < len(by_spelling) <= most_listed:
        message += f" Choose from: {', '.join(map(str, by_spelling.values()))}."
    return InputError(message)


def whole_number(name: str, value: object, least: int = 0) -> int:
    """`value` as an int, or an error that names the argument."""
    if isinstance(value, bool) or not isinstance(value, Integral) or int(value) < least:
        raise InputError(f"{name} must be a whole number of at least {least}, not {value!r}")
    return int(value)


def check_among(names: Iterable[str], known: Collection[str], kind: str) -> None:
    for name in names:
        if name not in known:
            raise unknown(kind, name, known)


@contextmanager
def about_key(*path: object) -> Iterator[None]:
    """Name the config key at fault in an error."""
    try:
        yield
    except InputError as error:
        where = f"config key {'.'.join(map(str, path))}" if path else "config"
        raise InputError(f"{where}: {error}") from None
