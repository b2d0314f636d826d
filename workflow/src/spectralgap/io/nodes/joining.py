"""Join a table of attributes to a file's nodes: by name, or for a bare matrix in order."""

import os
import re
from collections import Counter
from collections.abc import Collection, Sequence
from typing import Any, NamedTuple
from unicodedata import normalize

from spectralgap.errors import InputError
from spectralgap.io.attributes import typed_records
from spectralgap.io.links import Links, fault
from spectralgap.io.node_tables import readings
from spectralgap.io.options import ReadOptions
from spectralgap.io.tables.headers import key
from spectralgap.io.tables.table import Table
from spectralgap.io.text import is_number, with_decimal_points
from spectralgap.support.plain_text import counted, first_few

_NAME_TITLE = re.compile(r"(node|bus|region|roi|station)(id|name|label|number)?|names?|labels?")
_COUNTER_TITLE = re.compile(r"|(roi|region|node)?(id|index|no|nr|number)|roilabel")
_TRUTHS = {"true": True, "yes": True, "false": False, "no": False}
_MISSING = "", "NA", "N/A", "NaN", "n/a", "nan", "#N/A", "null", "NULL", "-"
_TITLE_ROWS = 6


class _Columns(NamedTuple):
    titles: list[str]
    cells: list[Sequence[str]]
    lines: list[int]

    def shown(self, column: int) -> str:
        return f"column {self.titles[column]!r}" if self.titles[column] else f"column {column + 1}"


def join_node_table(links: Links, options: ReadOptions) -> None:
    source: Any = options.nodes
    name = str(source) if isinstance(source, str | os.PathLike) else "the table of nodes"
    try:
        tables = [table for table in readings(source, options.encoding) if table.rows]
        if not tables:
            raise InputError("it is empty")
        join = _in_order if links.matrix_size else _by_name
        columns, naming, rows, note = join(links, tables)
        records = _records(columns, naming, options.decimal)
    except InputError as error:
        raise InputError(f"{name}: {error}") from None
    known = links.node_data or [{}] * len(rows)
    links.node_data = [
        own if row is None else {**own, **records[row]}
        for own, row in zip(known, rows, strict=True)
    ]
    matched = f"{len(rows) - rows.count(None):,} of {counted(len(rows), 'node')}"
    links.notes.append(f"{name} matched {matched}{note}")
    if replaced := sorted({title for data in known for title in data} & set(columns.titles)):
        links.notes.append(f"{name} replaces the network's own {first_few(replaced)}")


Joined = tuple[_Columns, int | None, list[int | None], str]
"""The table, the column that names the nodes, each node's row, and the end of a note."""


def _by_name(links: Links, tables: list[Table]) -> Joined:
    names = [normalize("NFC", name) for name in links.names]
    nodes = set(names)

    def merit(choice: tuple[_Columns, int]) -> tuple:
        """A column that only counts the rows can match numbered nodes by accident."""
        columns, column = choice
        cells = set(map(_as_name, columns.cells[column]))
        hits, titled = len(cells & nodes), _NAME_TITLE.fullmatch(key(columns.titles[column]))
        enough = 2 * hits >= min(len(nodes), len(columns.lines)) and hits > 0
        return enough, bool(titled), hits, len(cells) == len(columns.lines)

    choices = [(c, k) for c in (_columns(t, nodes) for t in tables) for k in range(len(c.cells))]
    if not choices or not merit(best := max(choices, key=merit))[0]:
        raise InputError(f"no column names the network's nodes, which are {first_few(names)}")
    columns, column = best
    row_of: dict[str, int] = {}
    for row, name in enumerate(map(_as_name, columns.cells[column])):
        if row_of.setdefault(name, row) != row and name in nodes:
            raise fault(columns.lines[row], f"the node {name!r} is listed twice")
    missing, strangers = (
        [n for n in names if n not in row_of],
        [n for n in row_of if n not in nodes and n not in links.left_out],
    )
    ends = {(("0",), (str(len(names)),)), ((str(len(names)),), ("0",))}
    if (tuple(missing), tuple(strangers)) in ends and all(map(str.isdigit, names)):
        raise InputError("one of it and the network counts the nodes from 0, and the other from 1")
    note = f" by {columns.shown(column)}"
    if missing:
        note += f"; it has no row for {first_few(missing)}"
    if strangers:
        note += f"; the network has no {first_few(strangers)}"
    return columns, column, [row_of.get(name) for name in names], note


def _in_order(links: Links, tables: list[Table]) -> Joined:
    size = links.matrix_size
    for table in tables:
        if len(table.rows) == 1:  # all names in one row
            table.rows, table.lines = [[name] for name in table.rows[0]], table.lines * size
    found = [_columns(table, (), size) for table in tables]
    if (columns := next((c for c in found if len(c.lines) == size), None)) is None:
        rows, header = (
            counted(len(found[0].lines), "row"),
            " below its header" * any(found[0].titles),
        )
        raise InputError(
            f"it has {rows}{header}, but the matrix has {size:,} nodes. A matrix without labels "
            "needs one row for each node, in order"
        )
    order, how = list(range(size)), ", in order"
    if _COUNTER_TITLE.fullmatch(key(columns.titles[0])) and all(map(str.isdigit, columns.cells[0])):
        numbers = list(map(int, columns.cells[0]))
        counts = sorted(numbers) in (order, [number + 1 for number in order])
        if counts and numbers != sorted(numbers):
            order, how = sorted(order, key=numbers.__getitem__), f", by {columns.shown(0)}"
    first = int("0" not in (*links.names, *links.left_out))
    rows_of_nodes = [order[int(name) - first] for name in links.names]
    distinct = [k for k, cells in enumerate(columns.cells) if len(set(cells) - {""}) == size]
    worded = [k for k in distinct if not all(map(is_number, columns.cells[k]))]
    titled = [k for k in worded if _NAME_TITLE.fullmatch(key(columns.titles[k]))]
    if (naming := next(iter(titled + worded), None)) is None:
        how += "; no column has a distinct name for each, so they keep their numbers"
    else:
        links.names = [columns.cells[naming][row] for row in rows_of_nodes]
        links.left_out = sorted(set(columns.cells[naming]) - set(links.names))
        how += f", and {columns.shown(naming)} names them"
    return columns, naming, list(rows_of_nodes), how


def _as_name(cell: str) -> str:
    """A sheet or pandas may write the id 7 as 7.0."""
    return normalize("NFC", re.sub(r"^(\d+)\.0+$", r"\1", cell))


def _columns(table: Table, nodes: Collection[str], size: int = 0) -> _Columns:
    """Without any title and header. `size` is the number of rows that are expected, if known."""
    rows, lines = table.rows, list(table.lines)
    filled = [sum(map(bool, ["corner", *row[1:]])) for row in rows[:_TITLE_ROWS]]
    while not (table.titled or filled[0] == max(filled) or any(cell in nodes for cell in rows[0])):
        if len(rows[0]) == len(rows[1]) - 1 and all(rows[0]) and filled[0] > 1:
            break  # R gives the column of its row names no title
        rows, lines, filled = rows[1:], lines[1:], filled[1:]
    width = Counter(map(len, rows[::-1])).most_common(1)[0][0]
    titles = next((re.split(r"\s*[,;\t]\s*| +", text.strip()) for text in table.comments[::-1]), [])
    if table.titled or _is_header(rows, nodes, size):
        titles, rows, lines = [""] * (len(rows[0]) == width - 1) + rows[0], rows[1:], lines[1:]
        if rows[1:] and _are_units(rows[0], rows[1], nodes):
            rows, lines = rows[1:], lines[1:]
    elif len(titles) != width:
        titles = [""] * width
    for row, line in zip(rows, lines, strict=True):
        if any(row[len(titles) :]):
            raise fault(line, "this row has more cells than the others; a name may need quotes")
    cells = [["".join(row[k : k + 1]) for row in rows] for k in range(len(titles))]
    return _Columns(titles, list(cells), lines)


def _are_units(row: list[str], below: list[str], nodes: Collection[str]) -> bool:
    worded = not any(is_number(cell) or cell in nodes for cell in row)
    return (
        worded
        and any(map(is_number, below))
        and not (row[0][:1].isalpha() and not is_number(below[0]))
    )


def _is_header(rows: list[list[str]], nodes: Collection[str], size: int) -> bool:
    first, below = rows[0], list(zip(*rows[1:], strict=False))
    numeric = [k for k, cells in enumerate(below[: len(first)]) if all(map(is_number, cells))]
    if not first[0] or any(first[k] not in _MISSING and not is_number(first[k]) for k in numeric):
        return True
    if any(_as_name(cell) in nodes for cell in first) or numeric:
        return False
    return bool(nodes) or len(rows) == size + 1 or any(map(_NAME_TITLE.fullmatch, map(key, first)))


def _records(columns: _Columns, naming: int | None, decimal: str | None) -> list[dict[str, Any]]:
    records: list[dict[str, Any]] = [{} for _ in columns.lines]
    for column, (title, cells) in enumerate(zip(columns.titles, columns.cells, strict=True)):
        given = [cell for cell in cells if cell not in _MISSING]
        if column == naming or title == ";" or (not title and column == 0 and any(columns.titles)):
            continue
        values: list[Any] = list(cells)
        if all(cell.casefold() in _TRUTHS for cell in given):
            values = [_TRUTHS.get(cell.casefold(), "") for cell in cells]
        elif all(map(is_number, given)):
            values = ["" if cell in _MISSING else cell for cell in cells]
            values = with_decimal_points(values, columns.lines, decimal)
        for record, value in zip(records, values, strict=True):
            if value != "":
                record[title or f"column{column + 1}"] = value
    return typed_records(records, declared=False)
