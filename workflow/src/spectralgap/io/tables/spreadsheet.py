"""One sheet of an xls, xlsx or ods workbook, as rows of text."""

import io
import re
import zipfile
import zlib

from spectralgap.errors import InputError
from spectralgap.io import foreign, options
from spectralgap.io.links import pick_name
from spectralgap.io.tables.headers import named_ends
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


def read_sheet(data: bytes, part: str | None) -> Table:
    sheets = read_sheets(data)
    if part is None:
        foreign.refuse_parts(sheets)
    listing = [name for name, table in sheets.items() if any(map(named_ends, table.rows[:30]))]
    if part is None and len(sheets) > 1 and len(listing) == 1:
        part = listing[0]
        sheets[part].notes.append(f"passed over all sheets but {part!r}; --part names another")
    name = pick_name(sheets, part, "sheet with data")
    sheets[name].details.append(f"the sheet {name!r} of a workbook")
    return sheets[name]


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
