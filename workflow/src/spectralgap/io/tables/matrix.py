"""Recognize a square matrix in a table, with or without labels."""

import re
from itertools import chain, product
from typing import Any
from unicodedata import normalize

from spectralgap.errors import InputError
from spectralgap.io.listing import Listing, numbered, whole_stack
from spectralgap.io.options import ALL_SLICES, ReadOptions
from spectralgap.io.tables.columns import commented_titles
from spectralgap.io.tables.entries import (
    SMALLEST_SURE,
    Layout,
    Rows,
    entry_links,
    is_binary,
    is_entry,
)
from spectralgap.io.tables.headers import named_ends
from spectralgap.io.tables.oblong import refuse_broken, resembles_matrix, two_mode_layout
from spectralgap.io.tables.table import Table
from spectralgap.io.tables.totals import is_total, without_totals
from spectralgap.io.text import is_number, is_zero

_TITLES = 10  # rows
_MARGIN = 4  # rows or columns


def read_matrix(table: Table, options: ReadOptions) -> Listing | None:
    """A matrix's links; None for an edge list. It refuses a broken or an unclear one."""
    forced = options.format in ("matrix", "two-mode")
    if not forced and named_ends(commented_titles(table)):
        return None
    if (links := _one_of_a_stack(table, options.slice)) is not None:
        return links
    may_be_square = (
        options.format != "two-mode" and len(table.rows) <= max(table.widths()) + _TITLES
    )
    if may_be_square and sorted(table.rows[0]) == sorted(row[-1] for row in table.rows):
        may_be_square = bool(table.rows[0][-1]) or _within_margins(table) is None  # labels last
    for top in range(min(len(table.rows), _TITLES)):  # below any title
        rows, lines = table.rows[top:], table.lines[top:]
        layout = _layout(rows, lines, forced) if may_be_square else None
        if layout is not None or not _may_be_title(table.rows[top], table):
            break
    if layout is None and options.format != "two-mode" and (layout := _within_margins(table)):
        table.notes.append("left out what stands in the matrix's margins")
        return entry_links(without_totals(layout, table.notes), table.notes)
    if layout is None and (forced or resembles_matrix(rows[0], rows[1:50] or rows)):
        layout = two_mode_layout(rows, lines, options.format) or refuse_broken(rows, lines)
    if layout is None:
        return None
    table.drop_top(top)
    return entry_links(without_totals(layout, table.notes), table.notes)


def _one_of_a_stack(table: Table, wanted: Any) -> Listing | None:
    """Square matrices without labels, one below the other."""
    size = len(table.rows[0])
    if wanted is None or len(table.rows) % size or not all(map(is_entry, table.rows[0])):
        return None
    count = len(table.rows) // size
    if wanted != ALL_SLICES and wanted > count:
        raise InputError(f"it holds {count} matrices of {size} × {size}, so --slice ends there")

    def matrix(number: int) -> Listing:
        part, names = slice((number - 1) * size, number * size), numbered(size)
        layout = Layout(table.rows[part], table.lines[part], names, names)
        links = entry_links(layout, list(table.notes))
        links.heeded, links.details = {"slice"}, [f"matrix {number} of a stack"]
        return links

    if count == 1:
        return None
    return whole_stack(count, matrix) if wanted == ALL_SLICES else matrix(wanted)


def _within_margins(table: Table) -> Layout | None:
    """A row and a column with the same labels, among others that only group or repeat them."""
    rows = table.rows
    if len(rows) > len(rows[0]) + 2 * _MARGIN:
        return None
    for top, side in product(range(min(_MARGIN, len(rows))), [*range(_MARGIN), len(rows[0]) - 1]):
        named = [k for k in range(top + 1, len(rows)) if "".join(rows[k][side : side + 1])]
        named = named[bool(named) and not any(map(is_entry, rows[named[0]])) :]  # units
        heads = [(cell, k) for k, cell in enumerate(rows[top]) if cell and k != side]
        if named and is_total(last := rows[named[-1]][side]) and last not in dict(heads):
            named.pop()
        names = [rows[k][side] for k in named]
        # A column of numbers that no row matches may belong to a matrix that is cut off.
        heads = [
            (title, k)
            for title, k in heads
            if title in names
            or (not is_total(title) and any(is_number("".join(rows[r][k : k + 1])) for r in named))
        ]
        plain = top == 0 and len(names) > 2 and not is_number("".join(rows[0][side : side + 1]))
        worded = len(names) >= SMALLEST_SURE and not any(map(is_entry, names))
        titles = dict(heads)
        if (plain or worded) and len(heads) == len(titles) and sorted(names) == sorted(titles):
            cells = [["".join(rows[k][titles[name] :][:1]) for name in names] for k in named]
            return Layout(cells, [table.lines[k] for k in named], names, names)
    return None


def _may_be_title(row: list[str], table: Table) -> bool:
    if named_ends(row) or any(map(is_number, row[:1])):
        return False
    if table.spaced:
        return len(table.rows[-1]) > 2 and not all(map(is_entry, row[1:] or ["title"]))
    return sum(map(bool, row)) < min(3, len(table.rows[-1]) - 1)


def _layout(rows: Rows, lines: list[int], forced: bool) -> Layout | None:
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
        numeric = any(is_entry(cell) for row in body[:3] for cell in row[1:])
        if numeric and not plain and (order := _rows_of_columns(columns, names)):
            return Layout([row[1:] for row in body], lines[1:], names, order)
    if named_ends(top):
        return None
    if width == len(rows) and all(map(is_entry, top)):
        if forced or _is_plain_matrix(rows):
            numbers = numbered(width)
            return Layout(rows, lines, numbers, numbers)
    elif width == size == len(set(top)) and _is_one_sided(top, body, forced):
        return Layout(body, lines[1:], top, top)
    elif width == len(rows) + 1:
        names, cells = [row[0] for row in rows], [row[1:] for row in rows]
        if len(set(names)) == len(rows) and _is_one_sided(names, cells, forced):
            return Layout(cells, lines, names, names)
    return None


def _rows_of_columns(columns: list[str], rows: list[str]) -> list[str] | None:
    """The row that has each column's label, if both sides have the same."""
    if rows.count("") > 1:
        return None
    if set(columns) == set(rows):
        return columns if len(set(rows)) == len(rows) or not all(map(is_entry, rows)) else None

    def loose(label: str) -> str:  # R rewrites column names: `a b` as `a.b`, `1` as `X1` or `V1`
        return re.sub(r"^[xv](?=\d)|[\W_]", "", normalize("NFKC", label).casefold())

    titles, names = list(map(loose, columns)), list(map(loose, rows))
    if any(map(is_number, columns)) or sorted(titles) != sorted(names):
        return None
    if titles == names:
        return rows
    return [rows[names.index(title)] for title in titles] if len(set(names)) == len(rows) else None


def _could_be_plain(rows: Rows) -> bool:
    """A weighted matrix whose first row happens to repeat its first column, and is no count."""
    labels = rows[0][1:]
    counts = [[str(first + k) for k in range(len(labels))] for first in (0, 1)]
    return len(labels) < SMALLEST_SURE or labels not in counts


def _is_one_sided(names: list[str], cells: Rows, forced: bool) -> bool:
    """Whether `cells` is a matrix, given that only its rows or only its columns have names."""
    if not all(is_entry(cell) for row in cells[:50] for cell in row):
        return False
    if forced:
        return True
    counted_off = names in ([str(first + k) for k in range(len(names))] for first in (0, 1))
    if len(names) < 3 or not (counted_off or not any(map(is_number, names))):
        return False
    return len(names) >= SMALLEST_SURE or _has_empty_diagonal(cells)


def _has_empty_diagonal(cells: Rows) -> bool:
    return all(k >= len(row) or is_zero(row[k]) for k, row in enumerate(cells))


def _is_plain_matrix(rows: Rows) -> bool:
    if len(rows) < 2 or not all(is_entry(cell) for row in rows[:50] for cell in row):
        return False
    if len(rows) >= SMALLEST_SURE:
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
    return _has_empty_diagonal(rows) or (len(rows) > 2 and (symmetric or is_binary(rows)))
