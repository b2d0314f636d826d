"""A graph with its nodes' names and attributes, and the way back to networkx."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, Any
from unicodedata import normalize

import numpy as np

from spectralgap.errors import InputError, unknown
from spectralgap.graph.sparse import Graph
from spectralgap.support.arrays import Ints, Mask

if TYPE_CHECKING:
    import networkx as nx

Attributes = Mapping[Any, Any]


@dataclass(frozen=True, eq=False)
class Network:
    """The attributes are copies, so that a later change to the caller's graph does not show."""

    graph: Graph
    names: Sequence[Hashable]
    weight: str | None = None
    node_data: Sequence[Attributes] = ()
    links: Sequence[tuple[Hashable, Hashable, Attributes]] | None = None
    """With their attributes, unless some had to be merged."""
    graph_data: Attributes = field(default_factory=dict)
    component_call: str = ""
    """How the caller can get the largest component."""
    left_out: frozenset[Hashable] = frozenset()
    """The nodes of its file that it lacks."""
    matrix_size: int = 0
    """If its nodes are only the row numbers of a matrix, how many rows that has."""

    def to_networkx(self, without: Iterable[Hashable] = ()) -> nx.Graph:
        """A new `networkx.Graph`."""
        import networkx as nx

        result, links = nx.Graph(), self.links
        result.graph.update(self.graph_data)
        result.add_nodes_from(self.names)
        result.add_nodes_from(zip(self.names, self.node_data, strict=False))
        if links is None:
            ends, weights = self.graph.edges()
            links = [
                (self.names[i], self.names[j], {} if self.weight is None else {self.weight: w})
                for (i, j), w in zip(ends.tolist(), weights.tolist(), strict=True)
            ]
        result.add_edges_from(links)
        result.remove_nodes_from(without)
        return result

    @cached_property
    def _positions(self) -> dict[Hashable, int]:
        return {name: index for index, name in enumerate(self.names)}

    @property
    def size_line(self) -> str:
        links = "links" if self.weight is None else "weighted links"
        return f"{self.graph.size:,} nodes, {self.graph.edge_count:,} {links}"

    def has(self, node: object) -> bool:
        return isinstance(node, Hashable) and node in self._positions

    def named(self, marked: Mask) -> list[Hashable]:
        return [self.names[node] for node in np.flatnonzero(marked).tolist()]

    def named_links(self, ends: Ints) -> list[tuple[Hashable, Hashable]]:
        return [(self.names[i], self.names[j]) for i, j in ends.tolist()]

    def mask(self, nodes: Any, role: str = "node to protect") -> Mask:
        """Mark the nodes that are listed, or whose truth value, by node or in order, is True."""
        marked = np.zeros(self.graph.size, dtype=np.bool_)
        marked[self.places(self._listed(nodes, role), role)] = True
        return marked

    def _listed(self, nodes: Any, role: str) -> list[Any]:
        if nodes is None or isinstance(nodes, str):
            return [] if nodes is None else [nodes]
        if not hasattr(nodes, "__iter__") or hasattr(nodes, "columns"):
            given = "a table" if hasattr(nodes, "columns") else repr(nodes)
            raise InputError(f"name each {role} in a list, not as {given}")
        by_node = hasattr(nodes, "items")  # a mapping, or a pandas Series
        values = [value for _, value in nodes.items()] if by_node else list(nodes)
        truths = [isinstance(value, bool | np.bool_) for value in values]
        if any(truths) and not any(isinstance(name, bool | np.bool_) for name in self.names):
            if not all(truths):
                raise InputError(f"a mask of each {role} must hold only True and False")
            if not by_node and len(values) != self.graph.size:
                raise InputError(f"the mask has {len(values)} values for {self.graph.size} nodes")
            keys = nodes.keys() if by_node else self.names
            return [key for key, value in zip(keys, values, strict=True) if value]
        if len(values) == self.graph.size > 2 and all(_is_bit(value) for value in values):
            raise InputError(f"0 and 1 may be nodes or a mask; mark each {role} with True")
        return list(nodes) if by_node else values

    def places(self, nodes: Iterable[Hashable], role: str) -> list[int]:
        """Each node's index. `role` names them in the error for an unknown one."""
        found = []
        for node in nodes:
            if isinstance(node, str) and node not in self._positions:
                forms = (normalize("NFC", node), normalize("NFD", node))
                node = next((form for form in forms if form in self._positions), node)
            try:
                found.append(self._positions[node])
            except (KeyError, TypeError):
                raise unknown(role, node, self.names) from None
        return found

    def require_connected(self) -> None:
        if not self.graph.is_connected():
            kept = int(self.graph.largest_component().sum())
            raise InputError(
                f"the network is not connected: its largest component has {kept} of "
                f"{self.graph.size} nodes. Pass that component"
                + (f": {self.component_call}" if self.component_call else ".")
            )


def _is_bit(value: Any) -> bool:
    return isinstance(value, int | float | np.number) and value in (0, 1)
