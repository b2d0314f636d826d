"""The substations of PSS/E 34 and 35, in which open switches may split a bus.

Each has three blocks of records: the station and its nodes, the switches between those, and the
terminals, which say at which node each piece of equipment ends.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from typing import Any

_KIND = re.compile(r"""['"][A-Z23] *['"]""")
_OTHER_ENDS = {"B": 1, "2": 1, "3": 2}  # of a branch, and of a transformer by its windings


class Substations:
    def __init__(self, blocks: Sequence[Sequence[Any]]) -> None:
        """`blocks` are the sections that follow the transformers."""
        self._parts: dict[tuple, str] = {}
        self.split_off: dict[str, tuple[str, bool]] = {}
        """For each new bus, the bus that it was part of, and whether it is in service."""
        for nodes, switches, terminals in zip(blocks, blocks[1:], blocks[2:], strict=False):
            named = len(nodes) > 1 and all(record.is_quoted(1) for record in nodes)
            typed = terminals and all(_KIND.fullmatch(record.cell(2)) for record in terminals)
            if named and typed and all(record.is_quoted(2) for record in switches):
                self._add(nodes[1:], switches, terminals)

    def _add(self, nodes: Iterable[Any], switches: Iterable[Any], terminals: Iterable[Any]) -> None:
        import networkx as nx

        yard = nx.empty_graph(record.bus(0) for record in nodes if record.number(3, 1))
        closed = ((record.bus(0), record.bus(1)) for record in switches if record.number(5, 1))
        yard.add_edges_from([ends for ends in closed if all(map(yard.has_node, ends))])
        leader = {
            node: min(part, key=int) for part in nx.connected_components(yard) for node in part
        }
        by_bus = defaultdict(list)
        for record in terminals:
            by_bus[record.bus(0)].append((leader.get(record.bus(1), record.bus(1)), record))
        for bus, ending in by_bus.items():
            # The part with the most equipment keeps the bus's number.
            sizes = Counter(node for node, _ in ending if node in yard)
            for node, record in ending:
                if node != max(sizes, key=sizes.__getitem__, default=None):
                    kind = record.text(2)
                    others = [record.bus(3 + k) for k in range(_OTHER_ENDS.get(kind, 0))]
                    key = bus, kind, frozenset(others), record.text(3 + len(others)) or "1"
                    self._parts[key] = name = f"{bus}/{node}"
                    self.split_off[name] = bus, node in yard

    def ends(self, kind: str, buses: Sequence[str], label: str) -> list[str]:
        """Where a piece of equipment between these buses ends, once they are split."""
        return [
            self._parts.get((bus, kind, frozenset(buses) - {bus}, label or "1"), bus)
            for bus in buses
        ]
