"""The oscillators' own frequencies: the user's, checked, or standard normal draws."""

import math
from collections.abc import Hashable, Iterable, Mapping
from typing import Any

import numpy as np

from spectralgap.errors import InputError
from spectralgap.graph.network import Network
from spectralgap.graph.node_data import attribute_named
from spectralgap.problem import Problem
from spectralgap.support.arrays import Floats
from spectralgap.support.plain_text import counted

_ENTRIES = 2_000_000  # nodes times draws, which keeps the mean's cost below the spectrum's


def frequency_columns(problem: Problem, frequencies: Any) -> Floats:
    """The one that is given, or else a column for each draw."""
    if frequencies is not None:
        return given_frequencies(problem.network, frequencies)
    size = problem.graph.size
    return problem.stream("frequencies").standard_normal(
        (size, min(max(_ENTRIES // size, 16), 20_000))
    )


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
