"""A user's function with arguments. A list of values for one is a sweep."""

import inspect
from collections.abc import Callable, Collection, Mapping
from itertools import product
from typing import Any, NamedTuple

from spectralgap.errors import InputError, unknown

Arguments = dict[str, Any]

POSITIONAL = {"strategy": 1, "model": 3}
"""How many arguments a function of each role gets by position."""


class Variant(NamedTuple):
    function: Callable[..., Any] | str
    arguments: Arguments


class Sweep(tuple[Variant, ...]):
    """The variants of one function."""


class Keywords(NamedTuple):
    """Those that a function takes."""

    known: Collection[str]
    required: Collection[str]
    takes_any: bool


def sweep(function: Callable[..., Any] | str, /, **arguments: Any) -> Sweep:
    """Give a strategy or a model of your own its arguments, each with one value or several.

    Parameters
    ----------
    function : callable or str
        Or its name, as "mine.py:influence".
    **arguments
        They reach the function as keywords. A list, a tuple, a range or an array holds the values
        to try, and several such give every combination.

    Returns
    -------
    tuple
        A variant for each combination, for `experiment` or `compare`.

    Raises
    ------
    InputError
        If a list is empty, or the function is a built-in strategy or model.

    Notes
    -----
    A variant goes by a name such as "influence(radius=2)", with the arguments in alphabetical
    order. To pass a list as one value, put it in another list.

    Examples
    --------
    >>> import spectralgap as sg
    >>> def peripheral(stage, power):
    ...     return abs(stage.fiedler) / stage.degree**power
    >>> trial = sg.experiment("ba", sweep(peripheral, power=[0, 1]), 20, 4, 2, workers=1)
    >>> trial.scores[["strategy", "power"]].values.tolist()
    [['peripheral(power=0)', 0], ['peripheral(power=1)', 1]]
    """
    if isinstance(function, str) and ":" not in function:
        raise InputError(f"only a function of your own takes arguments, and {function!r} is none")
    return Sweep(Variant(function, each) for each in combinations(arguments))


def combinations(arguments: Mapping[str, Any]) -> list[Arguments]:
    """Each once. The order of the arguments changes no name, and so no seed."""
    names = sorted(arguments)
    values = [_values(name, arguments[name]) for name in names]
    every = (dict(zip(names, chosen, strict=True)) for chosen in product(*values))
    return list({variant_name("", each): each for each in every}.values())


def _values(name: str, given: Any) -> list[Any]:
    given = given.tolist() if hasattr(given, "tolist") else given
    values = list(given) if isinstance(given, list | tuple | range) else [given]
    if not values:
        raise InputError(f"the argument {name} has no value")
    return [value.tolist() if hasattr(value, "tolist") else value for value in values]


def variant_name(family: str, arguments: Arguments) -> str:
    values = {name: getattr(value, "__name__", value) for name, value in arguments.items()}
    listed = ", ".join(f"{name}={value}" for name, value in values.items())
    return f"{family}({listed})" if arguments else family


def keywords_of(function: Callable[..., Any], role: str) -> Keywords:
    try:
        parameters = list(inspect.signature(function).parameters.values())
    except (TypeError, ValueError):  # as of a function written in C
        return Keywords((), (), takes_any=True)
    named = [p for p in parameters if p.kind not in (p.VAR_POSITIONAL, p.VAR_KEYWORD)]
    keywords = [
        p for place, p in enumerate(named) if place >= POSITIONAL[role] or p.kind is p.KEYWORD_ONLY
    ]
    return Keywords(
        known=[p.name for p in keywords],
        required=[p.name for p in keywords if p.default is p.empty],
        takes_any=any(p.kind is p.VAR_KEYWORD for p in parameters),
    )


def check_arguments(given: Collection[str], keywords: Keywords, function: str) -> None:
    for name in given:
        if name not in keywords.known and not keywords.takes_any:
            raise unknown(f"argument of {function}:", name, keywords.known)
    for name in keywords.required:
        if name not in given:
            raise InputError(f"{function} needs a value for its argument {name}")
