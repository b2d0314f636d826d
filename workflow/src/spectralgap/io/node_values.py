"""A table of names and numbers, such as each node's frequency."""

import math
from pathlib import Path

from spectralgap.errors import InputError
from spectralgap.io.links import fault
from spectralgap.io.tables.delimited import split
from spectralgap.io.tables.spreadsheet import read_sheet
from spectralgap.io.text import decode, is_number, with_decimal_points
from spectralgap.io.unpacking import unpack


def read_node_values(
    path: Path, encoding: str | None = None, decimal: str | None = None
) -> dict[str, float]:
    """Read names and numbers from two columns of text or of a sheet, with or without a header."""
    try:
        content = unpack(path, None)
        if content.data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
            table = read_sheet(content.data, None)
        else:
            table = split(decode(content.data, encoding, []), None, shorten=False)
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
