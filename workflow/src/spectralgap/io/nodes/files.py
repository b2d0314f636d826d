"""Read a second file, about the nodes: a table of attributes, or of names and numbers."""

import math
import os
import re
from pathlib import Path
from typing import Any

from spectralgap.errors import InputError
from spectralgap.graph.network import Network
from spectralgap.io.listing import fault
from spectralgap.io.nodes.label_files import label_table
from spectralgap.io.options import ReadOptions
from spectralgap.io.tables.delimited import split_like
from spectralgap.io.tables.spreadsheet import WORKBOOK_MARKS, read_sheets
from spectralgap.io.tables.table import Table, as_text
from spectralgap.io.text import content_lines, decode, is_number, with_decimal_points
from spectralgap.io.unpacking import unpack
from spectralgap.support.plain_text import counted, from_cell

_NO_TABLES = {
    "GeoJSON": r'(?s)\s*\{.{0,2000}"Feature(Collection)?"',
    "JSON": r'\s*(\{\s*"|\[\s*\{)',
    "XML": r"\s*<\?xml",
}


def readings(source: Any, options: ReadOptions) -> list[Table]:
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
    text = decode(content.data, options.encoding, [])
    for kind, signature in _NO_TABLES.items():
        if re.match(signature, text):
            raise InputError(f"it is {kind}, and a table is needed; export one as CSV")
    labels = label_table(text)
    return [labels] if labels is not None else _splittings(text, options.delimiter)


def _splittings(text: str, delimiter: str | None) -> list[Table]:
    """Spaces, and commas that a space follows, may also be part of the names in a plain list."""
    table = split_like(text, delimiter)
    lines = list(content_lines(text))
    if not table.rows:
        return []
    is_ragged = len(table.widths()) > 1
    commas_of_prose = 1 in table.widths() and not re.search(r",\S|[;\t]", text)
    if not (table.spaced or (is_ragged and commas_of_prose)):
        return [table]
    names = Table([[_unquoted(line)] for _, line in lines], [number for number, _ in lines])
    if max(table.widths()) > 1:
        names.details.append("took each whole line for one name")
    has_columns = len(set(map(len, table.rows[1:]))) <= 1 and any(map(is_number, table.rows[-1]))
    return [table, names] if has_columns else [names, table]


def _unquoted(line: str) -> str:
    is_quoted = len(line) > 1 and line[0] == line[-1] == '"'
    return line[1:-1].replace('""', '"') if is_quoted else from_cell(line)


def read_frequencies(
    path: Path, network: Network, notes: list[str], options: ReadOptions
) -> dict[str, float] | str:
    """A file's names and numbers, or else the attribute of that name, checked against the network.

    The file has two columns of text or of a sheet, with or without a header.
    """
    from spectralgap.dynamics.frequencies import given_frequencies

    is_file, values = path.exists() and not path.is_dir(), {}
    try:
        if is_file:
            tables = readings(path, options) or [Table([], [])]
            table = next((t for t in tables if set(t.widths()) == {2}), tables[-1])
            values = _values(table.rows, list(table.lines), options.decimal)
        if outside := [name for name in values if name in network.left_out]:
            notes.append(
                f"passed over {counted(len(outside), 'name')} in {path} that were left out"
            )
        kept = {name: value for name, value in values.items() if name not in network.left_out}
        given_frequencies(network, found := kept if is_file else str(path))
    except InputError as error:
        raise InputError(f"{path}{'' if is_file else ' is no file'}: {error}") from None
    return found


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
