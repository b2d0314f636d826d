"""Read a second file, about the nodes: a table of attributes, or of names and numbers."""

import math
import os
from pathlib import Path
from typing import Any

from spectralgap.errors import InputError
from spectralgap.io.links import fault
from spectralgap.io.tables.delimited import split
from spectralgap.io.tables.spreadsheet import WORKBOOK_MARKS, read_sheets
from spectralgap.io.tables.table import Table, as_text
from spectralgap.io.text import decode, is_number, with_decimal_points
from spectralgap.io.unpacking import unpack


def readings(source: Any, encoding: str | None) -> list[Table]:
    """The tables that a file or a DataFrame may be taken for, the likeliest first."""
    if not isinstance(source, str | os.PathLike):
        named = source.index.dtype.kind not in "iu" or source.index.name is not None
        frame = (source.reset_index() if named else source).astype(object)
        cells = frame.where(frame.notna(), None).to_numpy().tolist()
        rows = [list(map(as_text, row)) for row in (frame.columns, *cells)]
        return [Table(rows, list(range(1, len(rows) + 1)), titled=True)]
    content = unpack(Path(source), None)
    if content.data.startswith(WORKBOOK_MARKS):
        return list(read_sheets(content.data).values())
    if content.data.startswith(b"PAR1"):
        from spectralgap.io.tables.parquet import read_parquet

        return [read_parquet(content.data)]
    table = split(text := decode(content.data, encoding, []), None, shorten=False)
    if not table.spaced:
        return [table]
    # Spaces may also be part of the names in a list of one column.
    whole_lines = split(text, ",", shorten=False)
    columned = len(table.widths()) == 1 and any(map(is_number, table.rows[-1]))
    return [table, whole_lines] if columned else [whole_lines, table]


def read_node_values(
    path: Path, encoding: str | None = None, decimal: str | None = None
) -> dict[str, float]:
    """Read names and numbers from two columns of text or of a sheet, with or without a header."""
    try:
        tables = readings(path, encoding) or [Table([], [])]
        table = next((t for t in tables if set(t.widths()) == {2}), tables[-1])
        return _values(table.rows, list(table.lines), decimal)
    except InputError as error:
        raise InputError(f"{path}: {error}") from None


def _values(rows: list[list[str]], lines: list[int], decimal: str | None) -> dict[str, float]:
    if rows and (rows[0] == ["", "0"] or not is_number(rows[0][-1])):  # the first is pandas' header
        rows, lines = rows[1:], lines[1:]
    if not rows:
        raise InputError("it holds no line with a name and a number")
    for row, line in zip(rows, lines, strict=True):
        if len(row) != 2:
            raise fault(line, f"expected a name and a number, but found {len(row)} cells")
    values: dict[str, float] = {}
    numbers = with_decimal_points([row[1] for row in rows], lines, decimal)
    for (name, cell), number, line in zip(rows, numbers, lines, strict=True):
        if not is_number(cell) or not math.isfinite(float(number)):
            raise fault(line, f"the value of {name!r} must be a finite number, not {cell!r}")
        if name in values:
            raise fault(line, f"{name!r} is listed twice")
        values[name] = float(number)
    return values
