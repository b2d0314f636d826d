"""Recognize the header of an edge list."""

import re
from collections.abc import Iterator, Sequence
from itertools import product

from spectralgap.io.tables.table import Table
from spectralgap.io.text import is_number

Row = Sequence[str]

# In order of preference: a table may have both `source` and `node1`.
_END_NAMES = (
    ("source", "target"),
    ("from", "to"),
    ("src", "dst"),
    ("src", "tgt"),
    ("src", "trg"),
    ("src", "dest"),
    ("source", "destination"),
    ("source", "dest"),
    ("origin", "destination"),
    ("sender", "receiver"),
    ("sender", "recipient"),
    ("pre", "post"),
    ("ego", "alter"),
    ("tail", "head"),
    ("parent", "child"),
    ("start", "end"),
    ("node1", "node2"),
    ("nodea", "nodeb"),
    ("fbus", "tbus"),
    ("init", "term"),
    ("officialsymbolinteractora", "officialsymbolinteractorb"),
    ("interactora", "interactorb"),
    ("participanta", "participantb"),
)
_DIRECTIONS = ("from", "to"), ("source", "target"), ("src", "dst"), ("start", "end"), ("hv", "lv")
_STEMS = "bus", "busnumber", "node", "station", "airport", "user"
_STEMMED_NAMES = tuple(
    pair
    for stem, (source, target) in product(_STEMS, _DIRECTIONS)
    for pair in ((source + stem, target + stem), (stem + source, stem + target))
)
_FILLER = re.compile(r"(node|vertex)?(id|name|label|s)?$")
_LETTER_PAIRS = ("u", "v"), ("i", "j"), ("x", "y"), ("0", "1")
_PAIR_SUFFIXES = ("1", "2"), ("0", "1"), ("a", "b"), ("i", "j"), ("u", "v"), ("x", "y")


def key(title: str) -> str:
    return re.sub(r"[\W_]", "", title.casefold())


def named_ends(row: Row) -> tuple[int, int] | None:
    """The source and target columns, if `row` names them in a usual way."""
    if len(row) > 200:
        return None
    exact = [key(cell) for cell in row]
    bare = [_FILLER.sub("", title, count=1).removeprefix("node") for title in exact]
    for pairs, keys in product((_END_NAMES, _STEMMED_NAMES), (exact, bare)):
        for source, target in pairs:
            if source in keys and target in keys:
                return keys.index(source), keys.index(target)
    return None


def all_twins(row: Row) -> Iterator[tuple[int, int]]:
    """Titles that differ only in an affix, as `Neuron 1` and `Neuron 2` do."""
    keys = [key(cell) for cell in row[:200]]
    for first, second in (*_DIRECTIONS, *_PAIR_SUFFIXES):
        for column, title in enumerate(keys):
            stem = title.removesuffix(first)
            if stem != title and stem and not stem.isdigit() and stem + second in keys:
                yield column, keys.index(stem + second)
            elif first[1:] and title.startswith(first) and second + title[len(first) :] in keys:
                yield column, keys.index(second + title[len(first) :])


def twin_titles(row: Row) -> tuple[int, int] | None:
    return next(all_twins(row), None)


def looks_like_header(table: Table, index: int) -> bool:
    """Whether a row of unusual titles is unlike the links below it."""
    row, body = table.rows[index], table.rows[index + 1 : index + 1001]
    if not body:
        return False
    if not row[0] and len(row) > 2:
        return True
    if table.nodes_among(row[:2], index + 1):
        return False
    columns = zip(
        *[row for row in body if all(row[:2])] or body, strict=False
    )  # not units or totals
    if any(
        title and not is_number(title) and title.casefold() not in ("na", "nan", "inf")
        for title, column in zip(row, columns, strict=False)
        if all(map(is_number, column))
    ):
        return True
    nodes = (node for column in (0, 1) for node in table.distinct(column, index + 1) if node)
    if ends := twin_titles(row):
        stem = key(row[ends[0]])[:-1]
        return not any(key(node).startswith(stem) for node in nodes)
    return tuple(map(key, row[:2])) in _LETTER_PAIRS and any(
        len(node) > 1 and not is_number(node) for node in nodes
    )
