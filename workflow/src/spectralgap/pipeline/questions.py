"""The questions that a config asks of a user's network.

Their keys are the arguments of public functions. Those are read from the source, as a plan is made
without NumPy. The functions themselves check the values.
"""

import ast
from contextlib import suppress
from functools import cache
from os.path import expanduser, isfile
from typing import Any, NamedTuple

import yaml

from spectralgap.errors import InputError, check_among
from spectralgap.support.home import PACKAGE
from spectralgap.support.plain_data import Config


class Question(NamedTuple):
    key: str
    """In the config."""
    module: str
    function: str


QUESTIONS = {
    "best": Question("best", "subnetwork", "best_subnetwork"),
    "add": Question("add", "links", "add_links"),
    "keep": Question("keep", "links", "keep_links"),
    "link_scores": Question("rank_links", "scores", "link_scores"),
    "effects": Question("effects", "dynamics", "effects"),
}
"""By the folder that has their tables."""

_SET_BY_THE_WORKFLOW = "G", "weight", "on_step"
_ALWAYS_FILES = "candidates", "fixed", "added", "protect_file"  # if they are text
_OF_THE_NETWORK = "protect", "protect_if", "protect_file", "frequencies", "balance"


def is_asked(entry: Config, folder: str) -> bool:
    """To give `frequencies` is to ask for the effects."""
    by_default = folder == "effects" and "frequencies" in entry
    return entry.get(QUESTIONS[folder].key, by_default) is not False


def arguments(entry: Config, folder: str, seed: int) -> Config:
    """The question's own, and those that the function shares with the network's entry."""
    key, annotations = QUESTIONS[folder].key, _parameters(QUESTIONS[folder])
    given = entry[key] if isinstance(entry.get(key), dict) else {}
    if "weight" in given:
        raise InputError(f"{key} takes no weight; give the network weighted or weight_column")
    check_among(given, annotations, f"key of {key}")
    shared = {name: entry[name] for name in _OF_THE_NETWORK if name in entry} | {"seed": seed}
    found: Config = {name: value for name, value in shared.items() if name in annotations}
    found |= {name: _typed(value, annotations[name]) for name, value in given.items()}
    for name in *_ALWAYS_FILES, "frequencies":
        if isinstance(found.get(name), str):
            found[name] = expanduser(found[name])
            if name in _ALWAYS_FILES and not isfile(found[name]):
                raise InputError(f"there is no file {found[name]}, which {name} names")
    return found


def files_in(asked: Config) -> list[str]:
    values = (asked.get(name) for name in (*_ALWAYS_FILES, "frequencies"))
    return [value for value in values if isinstance(value, str) and isfile(value)]


@cache
def _parameters(question: Question) -> dict[str, str]:
    """Each one's annotation, by its name."""
    tree = ast.parse((PACKAGE / "api" / f"{question.module}.py").read_bytes())
    functions = {node.name: node for node in tree.body if isinstance(node, ast.FunctionDef)}
    signature = functions[question.function].args
    return {
        parameter.arg: ast.unparse(parameter.annotation)
        for parameter in (*signature.args, *signature.kwonlyargs)
        if parameter.annotation and parameter.arg not in _SET_BY_THE_WORKFLOW
    }


def _typed(value: Any, annotation: str) -> Any:
    """`--config` passes nested values as text, and YAML reads 1e3 as text."""
    kinds = annotation.split(" | ")
    if isinstance(value, str) and {"int", "float", "bool"}.intersection(kinds):
        with suppress(ValueError):
            return int(value)
        with suppress(ValueError):
            return float(value)
        with suppress(yaml.YAMLError):
            return yaml.safe_load(value)
    return value
