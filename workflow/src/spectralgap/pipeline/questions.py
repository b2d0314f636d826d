"""The questions that a config asks of a user's network.

Their keys are the arguments of public functions. They are declared here, as a plan is made without
NumPy, and a test keeps them in step. The functions themselves check the values.
"""

from contextlib import suppress
from os.path import expanduser, isfile
from typing import Any, NamedTuple

import yaml

from spectralgap.errors import InputError, check_among
from spectralgap.support.plain_data import Config


class Question(NamedTuple):
    key: str
    """In the config."""
    function: str
    numbers: tuple[str, ...]
    """The arguments that take a number or a truth value."""
    others: tuple[str, ...] = ()


_OF_A_SEARCH = "count", "target", "seed", "effort", "certify"
_PROTECTION = "protect", "protect_if", "protect_file"
_OF_COSTS = "cost", "lonlat", "xy"
QUESTIONS = {
    "best": Question(
        "best", "best_subnetwork", (*_OF_A_SEARCH, "fraction"), ("strategy", *_PROTECTION)
    ),
    "add": Question(
        "add",
        "add_links",
        (*_OF_A_SEARCH, "budget", "hops", "link_weight", "parallel", "max_distance"),
        ("candidates", "same", *_OF_COSTS),
    ),
    "keep": Question(
        "keep", "keep_links", (*_OF_A_SEARCH, "budget", "fraction"), ("fixed", *_OF_COSTS)
    ),
    "link_scores": Question("rank_links", "link_scores", ("seed",)),
    "effects": Question(
        "effects",
        "effects",
        ("seed", "parallel"),
        ("removed", "added", "frequencies", "balance", *_PROTECTION),
    ),
}
"""By the folder that has their tables."""

_ALWAYS_FILES = "candidates", "fixed", "added", "protect_file"  # if they are text
_OF_THE_NETWORK = "protect", "protect_if", "protect_file", "frequencies", "balance"


def is_asked(entry: Config, folder: str) -> bool:
    """To give `frequencies` is to ask for the effects."""
    by_default = folder == "effects" and "frequencies" in entry
    return entry.get(QUESTIONS[folder].key, by_default) is not False


def arguments(entry: Config, folder: str, seed: int) -> Config:
    """The question's own, and those that the function shares with the network's entry."""
    question = QUESTIONS[folder]
    key, known = question.key, (*question.numbers, *question.others)
    given = entry[key] if isinstance(entry.get(key), dict) else {}
    if "weight" in given:
        raise InputError(f"{key} takes no weight; give the network weighted or weight_column")
    check_among(given, known, f"key of {key}")
    shared = {name: entry[name] for name in _OF_THE_NETWORK if name in entry} | {"seed": seed}
    found: Config = {name: value for name, value in shared.items() if name in known}
    found |= {
        name: _as_number(value) if name in question.numbers else value
        for name, value in given.items()
    }
    for name in *_ALWAYS_FILES, "frequencies":
        if isinstance(found.get(name), str):
            found[name] = expanduser(found[name])
            if name in _ALWAYS_FILES and not isfile(found[name]):
                raise InputError(f"there is no file {found[name]}, which {name} names")
    return found


def files_in(asked: Config) -> list[str]:
    values = (asked.get(name) for name in (*_ALWAYS_FILES, "frequencies"))
    return [value for value in values if isinstance(value, str) and isfile(value)]


def _as_number(value: Any) -> Any:
    """`--config` passes nested values as text, and YAML reads 1e3 as text."""
    if isinstance(value, str):
        with suppress(ValueError):
            return int(value)
        with suppress(ValueError):
            return float(value)
        with suppress(yaml.YAMLError):
            return yaml.safe_load(value)
    return value
