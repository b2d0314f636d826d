"""One networkx graph that follows a run, as building one at each step would take longest.

A user's function may change it. Its dicts notice that, and the graph is then built anew.
"""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from copy import deepcopy
from dataclasses import dataclass
from functools import partial
from typing import TYPE_CHECKING, Any

import numpy as np

from spectralgap.graph.network import Attributes, Network
from spectralgap.support.arrays import Ints

if TYPE_CHECKING:
    import networkx as nx

_FACTORIES = "node_attr_dict_factory", "adjlist_inner_dict_factory", "edge_attr_dict_factory"


@dataclass
class _Watch:
    changed: bool = False


def _noticed(change: Callable[..., Any]) -> Callable[..., Any]:
    def method(self: _WatchedDict, *arguments: Any, **keywords: Any) -> Any:
        self.watch.changed = True
        return change(self, *arguments, **keywords)

    return method


class _WatchedDict(dict):
    __slots__ = ("watch",)

    def __init__(self, watch: _Watch) -> None:
        self.watch, watch.changed = watch, True

    def __reduce__(self) -> tuple[type, tuple[dict]]:
        """A copy is a plain dict."""
        return dict, (dict(self),)

    __setitem__ = _noticed(dict.__setitem__)
    __delitem__ = _noticed(dict.__delitem__)
    __ior__ = _noticed(dict.__ior__)
    clear = _noticed(dict.clear)
    pop = _noticed(dict.pop)
    popitem = _noticed(dict.popitem)
    setdefault = _noticed(dict.setdefault)
    update = _noticed(dict.update)


def _unshared(attributes: Attributes) -> dict[Any, Any]:
    """A list among them would otherwise be the one that the caller's own graph holds."""
    copied = dict(attributes)
    for name, value in attributes.items():
        if not isinstance(value, str | int | float):
            with suppress(TypeError):  # such as an open file, which cannot be copied
                copied[name] = deepcopy(value)
    return copied


class ShrinkingGraph:
    def __init__(self, network: Network) -> None:
        self._network, self._watch = network, _Watch()
        self._graph: Any = None
        self._has = np.ones(network.graph.size, np.bool_)

    def on(self, ids: Ints) -> nx.Graph:
        """The graph on these of the network's nodes."""
        wanted = np.zeros(self._network.graph.size, np.bool_)
        wanted[ids] = True
        if not self._is_as_it_was_left() or (wanted & ~self._has).any():
            self._graph, self._has = self._built(), np.ones_like(wanted)
        self._graph.remove_nodes_from(self._network.named(self._has & ~wanted))
        self._graph.graph = _unshared(self._network.graph_data)
        self._has, self._watch.changed = wanted, False
        return self._graph

    def _is_as_it_was_left(self) -> bool:
        if self._graph is None or self._watch.changed or hasattr(self._graph, "frozen"):
            return False
        return bool(len(self._graph) == self._has.sum())

    def _built(self) -> nx.Graph:
        """networkx's functions use "weight" unasked, so that holds the run's weights or nothing."""
        import networkx as nx

        network, graph = self._network, nx.Graph()
        for factory in _FACTORIES:
            setattr(graph, factory, partial(_WatchedDict, self._watch))
        plain = network.to_networkx()
        graph.add_nodes_from((node, _unshared(data)) for node, data in plain.nodes(data=True))
        graph.add_edges_from((a, b, _unshared(data)) for a, b, data in plain.edges(data=True))
        ends, weights = network.graph.edges()
        for link, weight in zip(network.named_links(ends), weights.tolist(), strict=True):
            if network.weight is None:
                graph.edges[link].pop("weight", None)
            else:
                graph.edges[link]["weight"] = weight
        return graph
