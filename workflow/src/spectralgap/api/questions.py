"""Answer a config's question about a network's file, by calling the public function."""

import warnings
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import pandas as pd

from spectralgap.api.dynamics import effects
from spectralgap.api.links import add_links, keep_links
from spectralgap.api.scores import link_scores
from spectralgap.api.subnetwork import best_subnetwork
from spectralgap.graph.network import Network
from spectralgap.graph.node_data import link_labels, with_node_data
from spectralgap.io.link_lists import read_link_list
from spectralgap.io.nodes.files import read_frequencies
from spectralgap.io.options import ReadOptions
from spectralgap.io.protection import protected_by
from spectralgap.paper.extraction import networks_in, read_options
from spectralgap.paper.stored_answers import StoredAnswer
from spectralgap.paper.table_files import Frame, read_tables
from spectralgap.support.arguments import REFERENCE
from spectralgap.support.own_code import Described, restored
from spectralgap.support.plain_data import Config

_CHOICES: dict[str, Callable[..., Any]] = {
    "best": best_subnetwork,
    "add": add_links,
    "keep": keep_links,
}
_OF_A_CHOICE = "upper_bound", "optimal", "reached", "fewest", "least_cost"
_LINK_ROLES = {"candidates": "candidate", "fixed": "fixed link", "added": "link to add"}
_NAMED_CHANGE = "named"  # in place of a strategy


@dataclass(frozen=True)
class Asked:
    """A question's arguments, with the files that they name read for one network."""

    label: str
    network: Network
    arguments: Config
    notes: list[str]


def asked_of(
    path: str,
    question: str,
    name: str,
    entry: Config,
    arguments: Config,
    strategy: str | Described | None = None,
) -> Iterator[Asked]:
    """One for each network of the file. New links may join parts, so none is then left out."""
    if strategy is not None:
        arguments = arguments | {"strategy": restored("strategy", strategy)}
    whole = question == "add" or bool(arguments.get("added"))
    for label, network, notes in networks_in(path, name, entry, attributes=True, whole=whole):
        yield Asked(label, network, _read(arguments, network, read_options(entry), notes), notes)


def _read(arguments: Config, network: Network, options: ReadOptions, notes: list[str]) -> Config:
    """A second file is read with the options of the first."""
    read = dict(arguments)
    for key in arguments.keys() & {"protect", "removed", *_LINK_ROLES}:
        read[key] = _with_names_as_text(arguments[key], key in _LINK_ROLES)
    for key, role in _LINK_ROLES.items():
        if isinstance(read.get(key), str):
            listed = read_link_list(Path(read[key]), role, network.weight is not None, options)
            read[key] = listed.rows
            notes += [listed.read_as, *listed.notes]
    if isinstance(read.get("frequencies"), str):
        path = Path(read["frequencies"])
        read["frequencies"] = read_frequencies(path, network, notes, options)
    if "protect_file" in read or read.get("balance") == REFERENCE:
        file, balance = read.pop("protect_file", None), read.get("balance")
        marked, remarks = protected_by(network, None, file, options.encoding, balance)
        read["protect"] = network.named(marked | network.mask(read.get("protect")))
        notes += remarks
    return read


def _with_names_as_text(given: Any, are_links: bool) -> Any:
    """A file's nodes are named by text, and YAML reads 7 as a number."""
    if not isinstance(given, list):
        return given
    named: list[Any] = []
    for item in given:
        if isinstance(item, list):
            named.append((*map(str, item[:2]), *item[2:]))
        else:
            named.append(item if are_links else str(item))
    return named


@contextmanager
def _noting_warnings(notes: list[str]) -> Iterator[None]:
    with warnings.catch_warnings(record=True, action="always") as caught:
        yield
    notes += dict.fromkeys(str(warning.message) for warning in caught or ())


def answer(question: str, asked: Asked) -> tuple[StoredAnswer, Any]:
    """What is stored of it, and the public function's own result."""
    with _noting_warnings(asked.notes):
        if question in _CHOICES:
            result = _CHOICES[question](asked.network, **asked.arguments)
            columns, summary = result.columns(), result.summary()
            for key in filter(lambda key: hasattr(result, key), _OF_A_CHOICE):
                columns[key] = [getattr(result, key)] * len(columns["step"])
        else:
            result = link_scores(asked.network, **asked.arguments)
            columns, summary = result.reset_index().to_dict("list"), _on_losses(asked, result)
    described = with_node_data(asked.network, columns)
    return StoredAnswer(asked.label, described, summary, asked.notes), result


def _on_losses(asked: Asked, table: Frame) -> list[str]:
    bridges = table.index[table.bridge & (table.circuits == 1)]
    return [
        f"Network     {asked.network.size_line}",
        f"λ₂          {table.attrs['lambda2']:.6g}",
        f"Bridges     {', '.join(link_labels(asked.network, bridges)) or 'none'}",
    ]


def changes(asked: Asked, runs: Sequence[str]) -> dict[str, Config]:
    """The arguments of `effects`: for the change that is named, or else for each stored run."""
    if not runs:
        return {_NAMED_CHANGE: asked.arguments}
    steps = read_tables(runs)
    return {
        strategy: asked.arguments | {"removed": run.node.tolist()[1:]}
        for strategy, run in steps[steps.network == asked.label].groupby("strategy", sort=False)
    }


def effects_answer(asked: Asked, runs: Sequence[str]) -> StoredAnswer:
    tables = []
    with _noting_warnings(asked.notes):
        for strategy, arguments in changes(asked, runs).items():
            table = effects(asked.network, **arguments)
            table["ratio_error"] = table.attrs["ratio_errors"]
            table["random_as_good"] = table.pop("random_as_good")  # after the older columns
            table.attrs = {}
            table = table.reset_index()
            table.insert(0, "strategy", strategy)
            tables.append(table)
    summary = [f"Network     {asked.network.size_line}"]
    return StoredAnswer(asked.label, pd.concat(tables).to_dict("list"), summary, asked.notes)
