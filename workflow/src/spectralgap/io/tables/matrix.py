"""Recognize and read an adjacency matrix in a table, with or without labels."""

import re
from collections import Counter
from dataclasses import dataclass
from itertools import chain
from unicodedata import normalize

import numpy as np

from spectralgap.errors import InputError
from spectralgap.io.links import Links, fault, numbered
from spectralgap.io.tables.columns import commented_titles
from spectralgap.io.tables.headers import named_ends
from spectralgap.io.tables.table import Table
from spectralgap.io.text import is_number, is_zero

Rows = list[list[str]]

_WORDS = {"": "0", "true": "1", "false": "0", "-": "0"}
_MISSING = "na", "nan", "inf", "n/a", "#n/a"
_SMALLEST_SURE = 5  # a square table of this size is no edge list
_ADVICE = "Only if each row is one link, use --format edgelist"


@dataclass
class _Layout:
    cells: Rows
    lines: list[int]
    row_names: list[str]
    column_names: list[str]


def read_matrix(table: Table, forced: bool) -> Links | None:
    """None if the table is an edge list. An error if it could be either, or is a broken matrix."""
    if not forced and named_ends(commented_titles(table)):
        return None
    for top in range(min(len(table.rows), 10)):  # below any title
        layout = _layout(table.rows[top:], table.lines[top:], forced)
        if layout is not None:
            table.drop_top(top)
            return _links(layout, table.notes)
        if not _may_be_title(table.rows[top], table):
            break
    _refuse_broken(table.rows[top:], table.lines[top:], forced)
    return None


def _may_be_title(row: list[str], table: Table) -> bool:
    if named_ends(row) or any(map(is_number, row[:1])):
        return False
    if table.spaced:
        return len(table.rows[-1]) > 2 and not all(map(_is_entry, row[1:] or ["title"]))
    return sum(map(bool, row)) < min(3, len(table.rows[-1]) - 1)


def _is_entry(cell: str) -> bool:
    return is_number(cell) or cell.casefold() in _WORDS or cell.casefold() in _MISSING


def _layout(rows: Rows, lines: list[int], forced: bool) -> _Layout | None:
    top, body, size = rows[0], rows[1:], len(rows) - 1
    width = max(map(len, rows))
    if abs(width - len(rows)) > 1:
        return None
    ragged = len(set(map(len, body))) > 1 and all(map(str.isdigit, chain(*rows)))
    if ragged and not forced and not any(map(is_zero, chain(*rows))):
        return None  # lists of neighbours
    if size > 1 and len(top) in (size, size + 1) and width == size + 1:
        names = [row[0] for row in body]
        by_form = {normalize("NFC", name): name for name in names}
        columns = [by_form.get(normalize("NFC", title), title) for title in top[-size:]]
        corner_is_entry = len(top) > size and is_number(top[0])
        plain = corner_is_entry and _could_be_plain(rows)
        numeric = any(_is_entry(cell) for row in body[:3] for cell in row[1:])
        if numeric and not plain and _same_labels(columns, names):
            order = columns if set(columns) == set(names) else names
            return _Layout([row[1:] for row in body], lines[1:], names, order)
    if named_ends(top):
        return None
    if width == len(rows) and all(map(_is_entry, top)):
        if forced or _is_plain_matrix(rows):
            numbers = numbered(width)
            return _Layout(rows, lines, numbers, numbers)
    elif width == size == len(set(top)) and _is_one_sided(top, body, forced):
        return _Layout(body, lines[1:], top, top)
    elif width == len(rows) + 1:
        names, cells = [row[0] for row in rows], [row[1:] for row in rows]
        if len(set(names)) == len(rows) and _is_one_sided(names, cells, forced):
            return _Layout(cells, lines, names, names)
    return None


def _same_labels(columns: list[str], rows: list[str]) -> bool:
    if set(columns) == set(rows):
        return len(set(rows)) == len(rows) or not all(map(_is_entry, rows))

    def loose(label: str) -> str:  # R rewrites column names: `a b` as `a.b`, `1` as `X1` or `V1`
        return re.sub(r"^[xv](?=\d)|[\W_]", "", normalize("NFKC", label).casefold())

    return not any(map(is_number, columns)) and list(map(loose, columns)) == list(map(loose, rows))


def _could_be_plain(rows: Rows) -> bool:
    """A weighted matrix whose first row happens to repeat its first column, and is no count."""
    labels = rows[0][1:]
    counts = [[str(first + k) for k in range(len(labels))] for first in (0, 1)]
    return len(labels) < _SMALLEST_SURE or labels not in counts


def _is_one_sided(names: list[str], cells: Rows, forced: bool) -> bool:
    """Whether `cells` is a matrix, given that only its rows or only its columns have names."""
    if not all(_is_entry(cell) for row in cells[:50] for cell in row):
        return False
    if forced:
        return True
    counted_off = names in ([str(first + k) for k in range(len(names))] for first in (0, 1))
    if len(names) < 3 or not (counted_off or not any(map(is_number, names))):
        return False
    return len(names) >= _SMALLEST_SURE or _has_empty_diagonal(cells)


def _has_empty_diagonal(cells: Rows) -> bool:
    return all(k >= len(row) or is_zero(row[k]) for k, row in enumerate(cells))


def _is_plain_matrix(rows: Rows) -> bool:
    if len(rows) < 2 or not all(_is_entry(cell) for row in rows[:50] for cell in row):
        return False
    if len(rows) >= _SMALLEST_SURE:
        return True
    pairs = {frozenset(row[:2]) for row in rows}
    ids = all(cell.isdigit() for row in rows for cell in row[:2])
    if ids and len(pairs) == len(rows) and all(len(pair) == 2 for pair in pairs):
        if len(rows) > 2 and _has_empty_diagonal(rows):
            raise InputError(
                "it may be an edge list or an adjacency matrix; "
                "use --format edgelist or --format matrix"
            )
        return False
    symmetric = rows == [list(column) for column in zip(*rows, strict=False)]
    return _has_empty_diagonal(rows) or (len(rows) > 2 and (symmetric or _is_binary(rows)))


def _is_binary(rows: Rows) -> bool:
    return all(is_zero(cell) or cell.rstrip("0").rstrip(".,") == "1" for r in rows for cell in r)


def _starts_with_links(body: Rows) -> bool:
    """Two names, or two different ids, before any number of values; as in a table of branches."""
    if any(len(row) < 2 for row in body):
        return False
    if not any(_is_entry(cell) for row in body for cell in row[:2]):
        return True
    ids = all(row[0].isdigit() and row[1].isdigit() and row[0] != row[1] for row in body)
    seconds = {row[1] for row in body}
    return ids and len(seconds) > 3 and "0" not in seconds  # a matrix's diagonal would show


def _resembles_matrix(top: list[str], body: Rows) -> bool:
    width, cells = max(map(len, body)), [cell for row in body for cell in row[1:]]
    if width < 3 or named_ends(top) or _starts_with_links(body):
        return False
    zeros = sum(is_number(cell) and is_zero(cell) for cell in cells)
    if width >= _SMALLEST_SURE and 3 * zeros > len(body) * width:
        return True
    if not all(map(_is_entry, cells)):
        return False
    sides = [row[0] for row in body]
    labelled = len(set(sides)) == len(sides) and not any(map(is_number, sides))
    return (
        (labelled and (width > 3 or not top[0]))
        or (len(body) > 1 and set(sides) <= set(top[1:]) and not is_number(top[0]))
        or (len(body) > 1 and all(map(_is_entry, sides)) and _is_binary(body))
    )


def _refuse_broken(rows: Rows, lines: list[int], forced: bool) -> None:
    body = rows[1:50] or rows
    width = max(map(len, body))
    if not (forced or _resembles_matrix(rows[0], body)):
        return
    if len(rows[-1]) < width:
        raise fault(lines[-1], f"this row of the matrix is short; is the file cut off? {_ADVICE}")
    raise InputError(
        f"this looks like a matrix of {len(rows)} lines and {width} columns, but an adjacency "
        "matrix is square and numeric, with the same labels on both sides. "
        f"Is it cut off? {_ADVICE}"
    )


def _links(layout: _Layout, notes: list[str]) -> Links:
    names, size = layout.row_names, len(layout.row_names)
    if repeated := [name for name, uses in Counter(names).items() if uses > 1]:
        raise InputError(f"the matrix has more than one row called {repeated[0]!r}")
    position = {name: index for index, name in enumerate(names)}
    targets = [position[name] for name in layout.column_names]
    ends, weights, lines = [], [], []
    for source, (line, row) in enumerate(zip(layout.lines, layout.cells, strict=True)):
        if len(row) != size:
            raise fault(line, f"the matrix needs {size} entries in each row, not {len(row)}")
        for target, cell in zip(targets, row, strict=True):
            if cell == "0":
                continue
            cell = _WORDS.get(cell.casefold(), cell)
            if not is_number(cell):
                if source == target:
                    continue
                raise fault(line, f"the entry {cell!r} is not a finite number; 0 means no link")
            if not is_zero(cell):
                ends.append((source, target))
                weights.append(cell)
                lines.append(line)
    notes = [*notes, f"read it as a {size} × {size} adjacency matrix"]
    return Links(names, np.array(ends, np.int64).reshape(-1, 2), weights, lines, None, notes)
