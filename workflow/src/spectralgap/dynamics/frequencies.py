"""The oscillators' own frequencies: the user's, checked, or standard normal draws."""

import math
from collections.abc import Hashable, Iterable, Mapping
from typing import Any, NamedTuple

import numpy as np

from spectralgap.errors import InputError
from spectralgap.graph import MADE_UP
from spectralgap.graph.network import Network
from spectralgap.graph.node_data import attribute_named, attribute_names, numbers
from spectralgap.graph.sparse import Graph
from spectralgap.problem import Problem
from spectralgap.support.arguments import EVEN, REFERENCE, check_balance
from spectralgap.support.arrays import Floats, Mask
from spectralgap.support.plain_text import counted

_ENTRIES = 2_000_000  # nodes times draws, which keeps the mean's cost below the spectrum's


class Frequencies(NamedTuple):
    columns: Floats
    """The one that is given, or else a column for each draw."""
    balance: str
    shares: Floats
    """In proportion to these, the nodes make up what the frequencies' sum lacks of 0."""

    @classmethod
    def of(cls, problem: Problem, frequencies: Any, balance: str | None = None) -> "Frequencies":
        check_balance(balance, frequencies)
        network, is_asked, balance = problem.network, balance is not None, balance or EVEN
        shares = _shares(network, balance)
        if frequencies is not None:
            columns = given_frequencies(network, frequencies)
            if is_asked and balance != REFERENCE and are_injections(frequencies):
                columns -= _made_up(network)[:, None]  # the file's own imbalance is theirs too
            return cls(columns, balance, shares)
        size = problem.graph.size
        draws = min(max(_ENTRIES // size, 16), 20_000)
        return cls(problem.stream("frequencies").standard_normal((size, draws)), balance, shares)

    @property
    def must_stay(self) -> Mask:
        """The nodes without which nobody would make up the rest."""
        return (self.shares > 0) & (self.balance == REFERENCE)

    def can_balance(self, part: Graph) -> bool:
        return bool(self.shares[part.ids].any())

    def on(self, part: Graph) -> Floats:
        """Those of the part's nodes. The measures themselves spread any sum evenly."""
        columns, shares = self.columns[part.ids], self.shares[part.ids]
        if self.balance == EVEN:
            return columns
        if not self.can_balance(part):
            who = "the reference bus" if self.balance == REFERENCE else "every generator"
            raise InputError(f"{who} is removed, so the balance cannot be {self.balance!r}")
        return columns - np.outer(shares / shares.sum(), columns.sum(axis=0))


def _shares(network: Network, balance: str) -> Floats:
    if balance == EVEN:
        return np.ones(network.graph.size)
    attribute = "reference" if balance == REFERENCE else "generation"
    shares = np.zeros(network.graph.size)
    if attribute in attribute_names(network):
        shares = np.nan_to_num(numbers(network, attribute))
        if balance != REFERENCE:  # by the generation that the file lists
            made_up = _made_up(network) * (numbers(network, "generator") == 1)
            shares = np.where(np.isclose(shares, made_up, atol=0), 0, shares - made_up)
        shares = shares.clip(min=0)
    if not shares.any():
        raise InputError(
            f"the balance {balance!r} needs a node with the attribute {attribute!r} above 0"
        )
    return shares


def _made_up(network: Network) -> Floats:
    """What the reading of a grid has put on its reference buses."""
    return (
        np.nan_to_num(numbers(network, MADE_UP))
        if network.node_data
        else np.zeros(network.graph.size)
    )


def are_injections(frequencies: object) -> bool:
    return isinstance(frequencies, str) and frequencies.casefold() == "injection"


def given_frequencies(network: Network, frequencies: Any) -> Floats:
    """One column, from a mapping by node, a node attribute's name, or numbers in node order."""
    pairs = _by_node(network, frequencies)
    places = network.places((node for node, _ in pairs), "node with a frequency")
    values = np.full(network.graph.size, math.nan)
    for place, (node, value) in zip(places, pairs, strict=True):
        if not math.isnan(values[place]):
            raise InputError(f"node {node!r} has two frequencies")
        values[place] = _number(node, value)
    if len(missing := np.flatnonzero(np.isnan(values))):
        raise InputError(
            f"there is no frequency for {counted(len(missing), 'node')}, first "
            f"{network.names[missing[0]]!r}. Every node needs one, even if it is 0."
        )
    return values[:, None]


def _by_node(network: Network, frequencies: Any) -> list[tuple[Hashable, Any]]:
    if isinstance(frequencies, str):
        name = attribute_named(network, frequencies)
        nodes = zip(network.names, network.node_data, strict=True)
        return [(node, data[name]) for node, data in nodes if data.get(name) is not None]
    if isinstance(frequencies, Mapping) or hasattr(frequencies, "items"):  # or a pandas Series
        return list(frequencies.items())
    if not isinstance(frequencies, Iterable):
        raise InputError(f"frequencies must give a number for each node, not {frequencies!r}")
    if len(values := list(frequencies)) != network.graph.size:
        raise InputError(f"there are {len(values)} frequencies for {network.graph.size} nodes")
    return list(zip(network.names, values, strict=True))


def _number(node: Hashable, value: Any) -> float:
    try:
        if np.ndim(value) == 0 and abs(number := float(value)) < 1e100:
            return number
    except (TypeError, ValueError, OverflowError):
        pass
    raise InputError(f"the frequency of node {node!r} must be a finite number, not {value!r}")
