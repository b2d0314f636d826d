"""The tables that our own commands write, where one is given back as a list of nodes or links."""

import json
from itertools import product
from pathlib import Path
from typing import Any

from spectralgap.errors import InputError
from spectralgap.io.nodes.columns import Columns
from spectralgap.io.tables.delimited import split
from spectralgap.io.text import decode
from spectralgap.io.unpacking import unpack

Row = dict[str, Any]

_NAMES = "node", "source", "target"
_MARKS = {"step", "lambda2"}, {"node", "change"}  # of a table of steps, and of scores
_TITLE_LINES = 6
_RUNS = "network", "strategy"


def own_rows(path: Path, encoding: str | None, decimal: str | None = None) -> list[Row] | None:
    """Those that name a node or a link, so not that of step 0. None for any other file."""
    if path.suffix.lower() not in (".csv", ".tsv", ".json") or not path.is_file():
        return None
    try:
        text = decode(unpack(path, None).data, encoding, [])
    except InputError:
        return None  # the reader that is next says why
    rows = _of_json(text) if path.suffix.lower() == ".json" else _of_a_table(text, decimal)
    if rows is None:
        return None
    for title in _RUNS:
        if len({row.get(title) for row in rows}) > 1:
            raise InputError(f"it has the rows of more than one {title}; keep those of one")
    return [row for row in rows if any(row.get(title) not in (None, "") for title in _NAMES)]


def _of_json(text: str) -> list[Row] | None:
    if not text.startswith('{\n "nodes": ') or '"read_as"' not in text:
        return None
    try:
        document = json.loads(text)
    except ValueError as error:
        raise InputError(f"the JSON is broken or cut off ({error})") from None
    rows = document.get("steps") or document.get("scores")
    return rows and [{k: v for k, v in row.items() if v is not None} for row in rows]


def _of_a_table(text: str, decimal: str | None) -> list[Row] | None:
    """A spreadsheet may have saved it again, with another delimiter or a title."""
    top = text.split("\n", _TITLE_LINES)[:_TITLE_LINES]
    for line, delimiter in product(top, ",\t;"):
        titles = {title.strip('" ').casefold() for title in line.split(delimiter)}
        if any(marks <= titles for marks in _MARKS):
            table = split(text[text.index(line) :], delimiter, shorten=False)
            table.rows[0] = [title.casefold() for title in table.rows[0]]
            return _with_names_as_text(Columns.of(table, has_header=True), decimal)
    return None


def _with_names_as_text(columns: Columns, decimal: str | None) -> list[Row]:
    rows = columns.records(None, decimal)
    for title, cells in zip(columns.titles, columns.cells, strict=True):
        if title in _NAMES:
            for row, name in zip(rows, cells, strict=True):
                row[title] = name
    return rows


def own_nodes(path: Path, encoding: str | None) -> list[str] | None:
    if (rows := own_rows(path, encoding)) is None:
        return None
    if any("node" not in row for row in rows):
        raise InputError("it is a table of links, and here nodes are needed")
    return [row["node"] for row in rows]
