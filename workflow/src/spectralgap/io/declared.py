"""Collect a file that declares its nodes by id, and then links those ids."""

from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from itertools import compress
from typing import Any
from unicodedata import normalize

import numpy as np

from spectralgap.errors import unknown
from spectralgap.io import options
from spectralgap.io.listing import WEIGHT_NAMES, Attributes, Listing, fault

_NOTHING: Attributes = {}


class DeclaredNodes:
    """Nodes that a file lists by id. With `open_ended`, a link may also name another."""

    def __init__(self, open_ended: bool = False, typed: bool = False) -> None:
        self.labels: dict[str, str] = {}
        self.data: dict[str, Any] = {}
        self.directed: bool | None = False
        self.unread: set[str] = set()
        self._open_ended, self._typed = open_ended, typed
        self._ends: list[str] = []
        self._attributes: list[Attributes] = []
        self._lines: list[int] = []

    def add_node(
        self,
        line: int,
        identifier: str | None,
        label: str | None = None,
        attributes: Attributes | None = None,
    ) -> None:
        """`line` is 0 in a format that has none."""
        if identifier is None:
            raise fault(line, "a node has no id")
        if identifier in self.labels:
            raise fault(line, f"the node id {identifier!r} is declared twice")
        self.labels[identifier] = label or ""
        if attributes is not None:
            self.data[identifier] = attributes

    def add_link(
        self, line: int, source: str | None, target: str | None, attributes: Attributes = _NOTHING
    ) -> None:
        if source is None or target is None:
            raise fault(line, "a link lacks its source or target")
        self._ends += source, target
        self._attributes.append(attributes)
        self._lines.append(line)

    def drop_links(self, is_dropped: Callable[[Attributes], bool]) -> int:
        """Take out the links with such attributes, and return how many."""
        kept = [not is_dropped(attributes) for attributes in self._attributes]
        self._ends = [end for index, end in enumerate(self._ends) if kept[index // 2]]
        self._attributes = list(compress(self._attributes, kept))
        self._lines = list(compress(self._lines, kept))
        return kept.count(False)

    def drop_unlinked(self, identifiers: set[str]) -> int:
        """Take out those of these nodes at which no link ends, and return how many."""
        unlinked = identifiers.intersection(self.labels).difference(self._ends)
        for identifier in unlinked:
            del self.labels[identifier]
        return len(unlinked)

    def make_room(self, count: int) -> None:
        """Before adding many links at once."""
        options.check_limit(len(self._lines) + count, options.MOST_LINKS, "links")

    def links(
        self,
        weight_column: str | None,
        defaults: Attributes = _NOTHING,
        weight_names: Sequence[str] = WEIGHT_NAMES,
    ) -> Listing:
        ends = np.array(self._positions(), np.int64).reshape(-1, 2)
        names, notes = unique_names(self.labels)
        lines = self._lines if any(self._lines[:1]) else None
        links = Listing(names, ends, None, lines, self.directed, notes)
        if any(self.data.values()):
            links.node_data = [self.data.get(identifier, _NOTHING) for identifier in self.labels]
        links.link_data = ({**defaults, **given} for given in self._attributes)
        links.typed, links.unread = self._typed, self.unread
        present = {key.casefold(): key for keys in (defaults, *self._attributes) for key in keys}
        links.link_titles = list(present.values())
        wanted = weight_names if weight_column is None else (weight_column.casefold(),)
        if key := next((present[name] for name in wanted if name in present), None):
            links.weights = [given.get(key, defaults.get(key)) for given in self._attributes]
            links.weighing.key, links.weighing.words = key, f"the attribute {key!r}"
        elif weight_column is not None:
            raise unknown("link attribute", weight_column, present.values())
        elif present:
            links.weighing.why_none = (
                f"no link attribute is called weight ({', '.join(present.values())}); "
                "name one with --weight-column"
            )
        return links

    def _positions(self) -> list[int]:
        position = {identifier: index for index, identifier in enumerate(self.labels)}
        if missing := [end for end in dict.fromkeys(self._ends) if end not in position]:
            by_form = {normalize("NFC", identifier): at for identifier, at in position.items()}
            for end in missing:
                if (form := normalize("NFC", end)) not in by_form:
                    if not self._open_ended:
                        line = self._lines[self._ends.index(end) // 2]
                        raise fault(line, f"a link ends at {end!r}, which is not a declared node")
                    by_form[form], self.labels[end] = len(self.labels), ""
                position[end] = by_form[form]
        return [position[end] for end in self._ends]


def unique_names(labels: Mapping[str, str]) -> tuple[list[str], list[str]]:
    """The labels where they tell the nodes apart, else the ids; and notes on that."""
    forms = [normalize("NFC", label or identifier) for identifier, label in labels.items()]
    uses = Counter(forms)
    names = [
        identifier if not label else label if uses[form] == 1 else f"{label} ({identifier})"
        for (identifier, label), form in zip(labels.items(), forms, strict=True)
    ]
    if 0 < 2 * len(uses) <= len(labels) or len(set(names)) < len(names):
        return list(labels), ["named the nodes by their ids, as their labels repeat"]
    shared = sum(count for count in uses.values() if count > 1)
    return names, [f"added ids to the names of {shared} nodes that share a label"] if shared else []


def numbered_nodes(line: int, size: int, first: int = 1) -> DeclaredNodes:
    if size > options.MOST_NODES:
        raise fault(line, f"{size:,} nodes are more than the limit of {options.MOST_NODES:,}")
    nodes = DeclaredNodes()
    nodes.labels = dict.fromkeys(map(str, range(first, first + size)), "")
    return nodes
