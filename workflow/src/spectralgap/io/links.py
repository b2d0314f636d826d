"""What every reader returns: the links as the file lists them."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, TypeVar

import numpy as np

from spectralgap.errors import InputError, unknown
from spectralgap.support.arrays import Ints

T = TypeVar("T")

WEIGHT_NAMES = "weight", "weights", "value", "strength", "w"


@dataclass
class Links:
    names: list[str]
    ends: Ints
    weights: Sequence[Any] | None = None
    """Numbers or their text; None stands for a link that gives none and weighs 1."""
    lines: Sequence[int] | None = None
    directed: bool | None = None
    """None if the file does not say."""
    notes: list[str] = field(default_factory=list)
    without_weights: str = "the file gives no weights; leave out --weighted"
    """Why `weights` is None."""


def fault(line: int, cause: str) -> InputError:
    return InputError(f"line {line}: {cause}")


def number_nodes(sources: Iterable[str], targets: Iterable[str]) -> tuple[list[str], Ints]:
    """The names in order of appearance, and the links as positions among them."""
    position: dict[str, int] = {}
    pairs = zip(sources, targets, strict=True)
    flat = (position.setdefault(name, len(position)) for pair in pairs for name in pair)
    ends = np.fromiter(flat, np.int64).reshape(-1, 2)
    return list(position), ends


def pick_part(parts: Mapping[str, T], wanted: str | None, kind: str) -> T:
    """The one matrix, sheet or file that a container holds, or the one named."""
    by_spelling = {name.casefold(): name for name in parts}
    if wanted is not None and (wanted in parts or wanted.casefold() in by_spelling):
        return parts[wanted if wanted in parts else by_spelling[wanted.casefold()]]
    if not parts:
        raise InputError(f"it holds no {kind}")
    if wanted is not None:
        raise unknown(kind, wanted, parts)
    if len(parts) > 1:
        listed = ", ".join(list(parts)[:20])
        raise InputError(f"it holds more than one {kind} ({listed}); name one with --part")
    return next(iter(parts.values()))


class DeclaredNodes:
    """Collects a file that declares its nodes by id, and then links those ids."""

    def __init__(self) -> None:
        self.labels: dict[str, str] = {}
        self.directed = False
        self._ends: list[tuple[str, str]] = []
        self._attributes: list[Mapping[str, Any]] = []
        self._lines: list[int] = []

    def add_node(self, line: int, identifier: str | None, label: str | None = None) -> None:
        if identifier is None:
            raise fault(line, "a node has no id")
        if identifier in self.labels:
            raise fault(line, f"the node id {identifier!r} is declared twice")
        self.labels[identifier] = label or ""

    def add_link(
        self, line: int, source: str | None, target: str | None, attributes: Mapping[str, Any]
    ) -> None:
        if source is None or target is None:
            raise fault(line, "a link lacks its source or target")
        self._ends.append((source, target))
        self._attributes.append(attributes)
        self._lines.append(line)

    def links(self, weight_column: str | None, defaults: Mapping[str, Any] | None = None) -> Links:
        position = {identifier: index for index, identifier in enumerate(self.labels)}
        for line, pair in zip(self._lines, self._ends, strict=True):
            for end in pair:
                if end not in position:
                    raise fault(line, f"a link ends at {end!r}, which is not a declared node")
        ends = np.array([(position[s], position[t]) for s, t in self._ends], np.int64)
        names, notes = _names(self.labels)
        links = Links(names, ends.reshape(-1, 2), None, self._lines, self.directed, notes)
        self._attach_weights(links, weight_column, defaults or {})
        return links

    def _attach_weights(
        self, links: Links, column: str | None, defaults: Mapping[str, Any]
    ) -> None:
        present = {key.casefold(): key for keys in (defaults, *self._attributes) for key in keys}
        wanted = WEIGHT_NAMES if column is None else (column.casefold(),)
        if key := next((present[name] for name in wanted if name in present), None):
            links.weights = [given.get(key, defaults.get(key)) for given in self._attributes]
        elif column is not None:
            raise unknown("link attribute", column, present.values())
        elif present:
            links.without_weights = (
                f"no link attribute is called weight ({', '.join(present.values())}); "
                "name one with --weight-column"
            )


def _names(labels: Mapping[str, str]) -> tuple[list[str], list[str]]:
    """The labels where they tell the nodes apart, else the ids."""
    uses = Counter(label or identifier for identifier, label in labels.items())
    names = [
        identifier if not label else label if uses[label] == 1 else f"{label} ({identifier})"
        for identifier, label in labels.items()
    ]
    if 2 * len(uses) <= len(labels) or len(set(names)) < len(names):
        return list(labels), ["named the nodes by their ids, as their labels repeat"]
    shared = sum(count for count in uses.values() if count > 1)
    return names, [f"added ids to the names of {shared} nodes that share a label"] if shared else []
