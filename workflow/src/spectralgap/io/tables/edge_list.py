"""Read a table with one link in each row, or with one node and its neighbours."""

import ast
import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import chain

import numpy as np

from spectralgap.errors import InputError
from spectralgap.io.declared import unique_names
from spectralgap.io.listing import Listing, number_nodes
from spectralgap.io.options import ReadOptions
from spectralgap.io.tables.columns import Columns, take_header, weight_column
from spectralgap.io.tables.entries import is_entry
from spectralgap.io.tables.shapes import check_shape
from spectralgap.io.tables.table import Table
from spectralgap.io.tables.totals import is_total
from spectralgap.io.text import is_number
from spectralgap.support.arrays import Ints
from spectralgap.support.plain_text import counted

_WHOLE_FLOAT = re.compile(r"\d{1,15}\.0+|\d\.\d+e\+\d\d")
_ROUND_IN_R = re.compile(r"\de\+\d\d")
_UNIT = re.compile(r"[\[(].{0,12}[\])]|[-–]|")
_SNAP_COUNT = re.compile(r"\s*Nodes: \d+\s+Edges: (\d{1,18})\s*")
_KONECT_KIND = re.compile(r"\s*(sym|asym|bip) \w+\s*")
_KONECT_COUNT = re.compile(r"\s*(\d{1,18}) \d+ \d+\s*")


def read_edge_list(table: Table, options: ReadOptions) -> Listing:
    columns = take_header(table, options)
    _check_declared_count(table)
    _drop_units_and_totals(table, columns)
    _drop_rows(table, columns, options)
    check_shape(
        table,
        columns.titles,
        columns.ends,
        lenient=options.format == "edgelist" or bool(options.columns),
    )
    names, ends = _as_written(*table.numbered(*columns.ends))
    konect = next((m[1] for line in table.comments if (m := _KONECT_KIND.fullmatch(line))), None)
    if konect == "bip":
        names, ends = _renamed(
            names, ends, [f"L{name}" for name in names], [f"R{name}" for name in names]
        )
        table.notes.append("it is bipartite, so the two columns' ids got the prefixes L and R")
    if columns.ids is not None:
        names, ends = _by_ids(table, columns.ids, *([names[k] for k in side] for side in ends.T))
    links = Listing(names, ends, None, table.lines, True if konect == "asym" else None, table.notes)
    links.kind, links.heeded = "an edge list", {"columns", "skip"}
    links.details.append("nodes from columns {} and {}".format(*map(columns.shown, columns.ends)))
    if table.rows[0][-1].startswith("{") and len(table.rows[0]) == 3:
        links.weighing.key = options.weight_column or "weight"
        links.weights = _attribute(table, links.weighing.key)
        links.weighing.words = f"the attribute {links.weighing.key!r}"
        links.link_data, links.typed = (_literal(row[-1]) for row in table.rows), True
    else:
        if isinstance(column := weight_column(table, columns, options.weight_column), str):
            links.weighing.why_none = column
        else:
            links.weights = table.values(column, options.decimal)
            links.weighing.key, links.weighing.words = (
                columns.title(column),
                f"column {columns.shown(column)}",
            )
        links.link_data, links.link_titles = _other_cells(table, columns, column), columns.titles
    links.unread = table.unread
    if not columns.titles and len(ends) > 2 and (ends[1:] > 1).all():
        links.notes.append(
            f"line {table.lines[0]} links {names[0]!r} and {names[1]!r}, which appear nowhere "
            "else; if it is a header, use --header"
        )
    return links


def read_adjacency_list(table: Table, options: ReadOptions) -> Listing:
    rows = [[cell for cell in row if cell and cell != ":"] or [":"] for row in table.rows]
    pairs = [(row[0].removesuffix(":"), other) for row in rows for other in row[1:]]
    names, ends = number_nodes((pair[0] for pair in pairs), (pair[1] for pair in pairs))
    names += sorted({row[0].removesuffix(":") for row in rows} - set(names))
    return Listing(names, ends, notes=table.notes, kind="lists of neighbours")


def _by_ids(
    table: Table, id_columns: tuple[int, int], *labels: list[str]
) -> tuple[list[str], Ints]:
    sides = [
        [
            row[column] if row[column:] and row[column] not in ("-", "") else label
            for row, label in zip(table.rows, side, strict=True)
        ]
        for column, side in zip(id_columns, labels, strict=True)
    ]
    label_of = dict(zip(chain(*sides), chain(*labels), strict=True))
    ids, ends = number_nodes(*sides)
    names, notes = unique_names({i: label_of[i] if label_of[i] != "-" else "" for i in ids})
    table.notes += notes
    return names, ends


def _other_cells(table: Table, columns: Columns, weights: int | str) -> Iterator[dict[str, str]]:
    titles: dict = dict(enumerate(columns.titles)) or {weights: "weight"}
    for row in table.rows:
        yield {
            titles.get(column) or f"column{column + 1}": cell
            for column, cell in enumerate(row)
            if cell and column not in columns.ends
        }


def _literal(text: str) -> dict:
    """The dictionary that networkx writes. Literals are only parsed, never run."""
    with suppress(ValueError, SyntaxError, TypeError, RecursionError, MemoryError):
        if isinstance(found := ast.literal_eval(re.sub(r"np\.\w+(?=\()", "", text)), dict):
            return {str(title): value for title, value in found.items()}
    return {"data": text}


def _check_declared_count(table: Table) -> None:
    konect = any(_KONECT_KIND.fullmatch(comment) for comment in table.comments)
    for comment in table.comments:
        found = (_KONECT_COUNT if konect else _SNAP_COUNT).fullmatch(comment)
        listed = len(table.rows)
        # Some headers count a link from both ends though it is listed once.
        if found and listed < int(found[1]) != 2 * listed:
            raise InputError(
                f"its header announces {int(found[1]):,} links, but it has {listed:,}: it is cut "
                "off. If that is meant, delete the comment with the count"
            )


def _drop_units_and_totals(table: Table, columns: Columns) -> None:
    """A row of units below the header, and a row of totals at the end."""
    if (count := len(table.rows)) < 3:
        return
    first, last, sample = table.rows[0], table.rows[-1], table.rows[1 : min(count - 1, 1000)]

    def ends(row: list[str]) -> list[str]:
        return ["".join(row[column : column + 1]) for column in columns.ends]

    def is_stranger(row: list[str]) -> bool:
        return not any(
            table.rows_with(column, {name}).sum() > (row[column : column + 1] == [name])
            for name in filter(None, ends(row))
            for column in columns.ends
        )

    numeric = [
        k for k, cells in enumerate(zip(*sample, strict=False)) if all(map(is_number, cells))
    ]
    measures = [cell for k in numeric for cell in first[k : k + 1]]
    worded = any(cell and not is_entry(cell) for cell in measures) or all(
        map(_UNIT.fullmatch, ends(first))
    )
    units = columns.titles and worded and not any(map(is_number, first)) and is_stranger(first)
    labels = [cell for cell in last if cell and not is_number(cell)]
    summed = all(map(is_total, labels)) and (
        (labels and is_total(next(filter(None, last))))
        or (not any(ends(last)) and len(last) > max(columns.ends))
    )
    totals = summed and not any(table.rows_with(k, labels)[:-1].any() for k in columns.ends)
    totals = totals and (
        not all(ends(last)) or is_stranger(last) or any(map(is_number, ends(last)))
    )
    if units or totals:
        kept = np.ones(count, np.bool_)
        for place, what, found in (0, "units", units), (-1, "totals", totals):
            if found:
                kept[place] = False
                table.notes.append(f"left out the row of {what} in line {table.lines[place]}")
        table.keep(kept)


def _drop_rows(table: Table, columns: Columns, options: ReadOptions) -> None:
    """Headers that repeat, as in joined files, and the rows that `skip` names."""
    width = len(table.rows[0])
    skipped = {columns.find(title, width): str(v).casefold() for title, v in options.skip.items()}
    dropped = np.zeros(len(table.rows), np.bool_)
    # Under pandas' default titles, the link from 0 to 1 looks like the header.
    if not (table.titled or all(map(is_number, columns.titles))):
        for index in np.flatnonzero(table.rows_with(0, columns.titles[:1])).tolist():
            dropped[index] = table.rows[index] == columns.titles
    for column, value in skipped.items():
        dropped |= table.rows_with(
            column, {c for c in table.distinct(column) if c.casefold() == value}
        )
    if dropped.all():
        raise InputError("--skip leaves no links")
    if count := int(dropped.sum()):
        table.notes.append(f"skipped {counted(count, 'row' if skipped else 'repeated header')}")
        table.keep(~dropped)


def _as_written(names: list[str], ends: Ints) -> tuple[list[str], Ints]:
    """Undo what NumPy, pandas and R do to a column of whole numbers: 7.0, 7.000e+00, 1e+05."""
    joined = "".join(names)
    if "." not in joined and "e+" not in joined:
        return names, ends
    sides = []
    for side in ends.T:
        used = [names[k] for k in np.flatnonzero(np.bincount(side)).tolist()]
        odd = [name for name in used if not name.isdigit()]
        floats = all(map(_WHOLE_FLOAT.fullmatch, used)) and all(float(n).is_integer() for n in used)
        in_r = 0 < len(odd) < len(used) and all(map(_ROUND_IN_R.fullmatch, odd))
        whole = {name: str(int(float(name))) for name in odd} if floats or in_r else {}
        sides.append([whole.get(name, name) for name in names] if whole else names)
    return (names, ends) if all(side is names for side in sides) else _renamed(names, ends, *sides)


def _renamed(names: list[str], ends: Ints, *sides: list[str]) -> tuple[list[str], Ints]:
    """Each column has a new name for each node. The order is again that of first mention."""
    mentions = ends + np.array([0, len(names)])
    used, first = np.unique(mentions, return_index=True)
    renamed, places = [*sides[0], *sides[1]], np.empty(2 * len(names), np.int64)
    position: dict[str, int] = {}
    for mention in used[first.argsort()].tolist():
        places[mention] = position.setdefault(renamed[mention], len(position))
    return list(position), places[mentions]


def _attribute(table: Table, name: str) -> list[str | None] | None:
    pattern = re.compile(rf"""['"]{re.escape(name)}['"]:\s*(?:np\.\w+\()?([^,)}}]*)""")
    found = [pattern.search(row[-1]) for row in table.rows]
    return [match and match[1] for match in found] if any(found) else None
