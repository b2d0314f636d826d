"""What every reader returns: the links as the file lists them."""

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np

from spectralgap.errors import InputError, unknown
from spectralgap.support.arrays import Floats, Ints

Attributes = Mapping[str, Any]

WEIGHT_NAMES = "weight", "weights", "value", "strength", "w"


@dataclass
class Weighing:
    """Where a file's weights come from."""

    words: str = "the links' values"
    key: str = ""
    """The column's title or the attribute's name, if the weights have one."""
    why_none: str = "the file gives no weights"
    is_susceptance: bool = False
    """If so, 0 is no link."""
    explain: Callable[[int], str] | None = None
    """Says what is wrong with a link's weight, where that was worked out and is not in the file."""


class Unbuilt(NamedTuple):
    """The links that a grid's file lists as not built yet."""

    pairs: list[tuple[str, str]]
    records: list[dict[str, float | str]]
    left_out: list[str]
    """Notes on those that it marks as unavailable."""


@dataclass
class Listing:
    """A reader gives the names and the ends, and then fills in whatever else its file says."""

    names: list[str]
    ends: Ints
    weights: Sequence[Any] | Floats | None = None
    """Numbers or their text; None stands for a link that gives none and weighs 1."""
    lines: Sequence[int] | Ints | None = None
    directed: bool | None = None
    """None if the file does not say."""
    notes: list[str] = field(default_factory=list)
    node_data: Sequence[Attributes] = ()
    link_data: Iterable[Attributes] = ()
    """The attributes of each node and link, if any. The latter may be made only when asked for."""
    link_titles: Collection[str] = ()
    """The names of the links' attributes, if the reader knows them at once."""
    typed: bool = False
    """Whether the file says which attributes are numbers."""
    unread: set[str] = field(default_factory=set)
    """What else the file says about nodes and links."""
    kind: str = ""
    """The format, or the layout of a table or an array, as in "an edge list"."""
    details: list[str] = field(default_factory=list)
    """Which part of the file was read, and where the nodes are."""
    weighing: Weighing = field(default_factory=Weighing)
    matrix_size: int = 0
    """For a matrix whose nodes are only counted, the number of its rows."""
    stack: "tuple[int, Callable[[int], Listing]] | None" = None
    """In place of all else, if a whole stack is wanted: its height, and a way to each matrix."""
    left_out: list[str] = field(default_factory=list)
    """The names of nodes that the file has, but `names` lacks."""
    graph_data: dict[str, Any] = field(default_factory=dict)
    """The attributes of the whole network."""
    candidates: Unbuilt | None = None
    heeded: set[str] = field(default_factory=set)
    """Of the options that only some readers take, those that this one did."""


def whole_stack(count: int, matrix: Callable[[int], Listing]) -> Listing:
    return Listing([], np.empty((0, 2), np.int64), stack=(count, matrix))


def fault(line: int, cause: str) -> InputError:
    return InputError(f"line {line}: {cause}" if line else cause)


def number_nodes(sources: Iterable[str], targets: Iterable[str]) -> tuple[list[str], Ints]:
    """The names in order of appearance, and the links as positions among them."""
    position: dict[str, int] = {}
    pairs = zip(sources, targets, strict=True)
    flat = (position.setdefault(name, len(position)) for pair in pairs for name in pair)
    ends = np.fromiter(flat, np.int64).reshape(-1, 2)
    return list(position), ends


def pick_name(names: Collection[str], wanted: str | None, kind: str) -> str:
    """The name of the one matrix, sheet or file that a container holds, or of the one wanted."""
    by_spelling = {name.casefold(): name for name in names}
    if wanted is not None and (wanted in names or wanted.casefold() in by_spelling):
        return wanted if wanted in names else by_spelling[wanted.casefold()]
    if not names:
        raise InputError(f"it holds no {kind}")
    if wanted is not None:
        raise unknown(kind, wanted, names)
    if len(names) > 1:
        listed = ", ".join(list(names)[:20])
        raise InputError(f"it holds more than one {kind} ({listed}); name one with --part")
    return next(iter(names))


def two_mode_names(rows: list[str], columns: list[str]) -> list[str]:
    if set(rows).isdisjoint(columns):
        return rows + columns
    return [f"R{name}" for name in rows] + [f"C{name}" for name in columns]


def neighbour_links(rows: Sequence[Sequence[Any]]) -> Listing | None:
    """The links, if row i lists node i's neighbours and each of them lists it back."""
    for first in (0, 1) if len(rows) > 3 else ():
        arcs = [(node, other) for node, row in enumerate(rows, first) for other in row]
        if not all(type(other) in (int, float) for _, other in arcs):
            return None
        if len(known := set(arcs)) == len(arcs) and all(
            a != b and (b, a) in known for a, b in arcs
        ):
            ends = np.array([arc for arc in arcs if arc[0] < arc[1]], np.int64).reshape(-1, 2)
            names = [str(node) for node in range(first, first + len(rows))]
            return Listing(names, ends - first, directed=False, kind="lists of neighbours")
    return None


def numbered(size: int) -> list[str]:
    return [str(number) for number in range(1, size + 1)]


def check_count(announced: int, found: int, things: str) -> None:
    if announced != found:
        cause = "it is cut off" if found < announced else "that number is wrong"
        raise InputError(f"it announces {announced:,} {things}, but has {found:,}: {cause}")
