"""The sheets of an xls, xlsx or ods workbook, and which of them hold the links."""

import io
import re
import shlex
import zipfile
import zlib
from functools import reduce
from itertools import chain

import numpy as np

from spectralgap.errors import InputError
from spectralgap.io import foreign, options
from spectralgap.io.listing import Listing, pick_name
from spectralgap.io.tables.headers import key, named_ends
from spectralgap.io.tables.layouts import read_table
from spectralgap.io.tables.table import Table, as_text, tidy

WORKBOOK_MARKS = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_CELL = re.compile(rb"""<(?:\w+:)?c\s[^>]*?\br=["']([A-Z]+)(\d+)""")


def read_sheets(data: bytes) -> dict[str, Table]:
    """Those that are not empty, by name."""
    from python_calamine import CalamineError, CalamineWorkbook

    try:
        if data.startswith(b"PK"):
            _check_extent(zipfile.ZipFile(io.BytesIO(data)))
        book = CalamineWorkbook.from_filelike(io.BytesIO(data))
        cells = {n: book.get_sheet_by_name(n).to_python(False) for n in book.sheet_names}
    except (CalamineError, zipfile.BadZipFile, zlib.error, OSError) as error:
        raise InputError(f"the workbook is damaged or cut off ({error})") from None
    return {
        name: table
        for name, rows in cells.items()
        if (table := tidy(enumerate(([as_text(cell) for cell in row] for row in rows), 1))).rows
    }


def read_workbook(data: bytes, part: str | None, read_options: options.ReadOptions) -> Listing:
    """One sheet; or several, if `part` lists them with commas."""
    sheets = read_sheets(data)

    def read(name: str) -> Listing:
        sheets[name].details.append(f"the sheet {name!r} of a workbook")
        return read_table(sheets[name], read_options)

    if part is not None:
        wanted = [part] if part.casefold() in map(str.casefold, sheets) else part.split(",")
        names = dict.fromkeys(pick_name(sheets, name.strip(), "sheet with data") for name in wanted)
        return reduce(_together, map(read, names))
    foreign.refuse_parts(sheets)
    listing = [name for name, table in sheets.items() if any(map(named_ends, table.rows[:30]))]
    if len(sheets) < 2 or not listing:
        return read(pick_name(sheets, None, "sheet with data"))
    links = read(first := listing[0])
    others = [
        n for n in sheets if n in listing[1:] or (n != first and _links(sheets[n], links.names))
    ]
    if others:
        raise InputError(
            f"more than one sheet holds links; to read them together, use --part "
            f"{shlex.quote(','.join([first, *others]))}, or else name one"
        )
    links.notes.append(f"passed over all sheets but {first!r}; --part names another")
    return links


def _links(table: Table, names: list[str]) -> bool:
    """Whether a sheet seems to link these nodes, and not to describe them."""
    nodes, body = set(names), table.rows[1:] or table.rows
    titles = [*map(key, table.rows[0]), *[""] * len(body[0])]
    naming = [
        cells
        for title, cells in zip(titles, zip(*body, strict=False), strict=False)
        if (title and 2 * sum(cell in nodes for cell in cells) >= len(cells))
        or re.search("(bus|node)[12ab]?$", title)
    ]
    lists_all = any(len(set(cells)) == len(cells) >= 0.9 * len(nodes) for cells in naming[:1])
    return len(naming) > 1 and naming[0] != naming[1] and not lists_all


def _together(first: Listing, second: Listing) -> Listing:
    """Weights count only if both have them under one title."""
    place = {name: k for k, name in enumerate(dict.fromkeys(first.names + second.names))}
    ends = np.vstack([first.ends, np.array([place[name] for name in second.names])[second.ends]])
    links = Listing(list(place), ends, notes=first.notes + second.notes, kind=first.kind)
    links.details, links.heeded = first.details + second.details, first.heeded
    links.link_data = chain(first.link_data, second.link_data)
    links.weighing.why_none = "the sheets have no column of weights with one title"
    if first.weighing.key == second.weighing.key and not (
        first.weights is None or second.weights is None
    ):
        links.weights = [*first.weights, *second.weights]
        links.lines = [*(first.lines or ()), *(second.lines or ())]
        links.weighing.key, links.weighing.words = first.weighing.key, first.weighing.words
    return links


def _check_extent(archive: zipfile.ZipFile) -> None:
    """A sheet is loaded as a full rectangle, however few of its cells are filled."""
    for name in archive.namelist():
        if "worksheets/" in name.lower():
            rows = columns = 0
            for cell in _CELL.finditer(archive.read(name)):
                rows = max(rows, int(cell[2][:12]))
                column = 0
                for letter in cell[1][:6]:
                    column = 26 * column + letter - ord("A") + 1
                columns = max(columns, column)
            options.check_limit(rows * columns, options.MOST_CELLS, "cells")
