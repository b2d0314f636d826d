"""A table about the nodes as titled columns, and its rows as attributes."""

import re
from collections import Counter
from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any
from unicodedata import normalize

from spectralgap.graph.node_data import is_name_title
from spectralgap.io.attributes import typed_records
from spectralgap.io.listing import fault
from spectralgap.io.tables.table import Table
from spectralgap.io.text import is_number, with_decimal_points

_TRUTHS = {"true": True, "yes": True, "false": False, "no": False}
_MISSING = "", "NA", "N/A", "NaN", "n/a", "nan", "#N/A", "null", "NULL", "-"
_TITLE_ROWS = 6
_BACKGROUND = re.compile(r"(?i)background.*|unknown|\?\?\?|clear label|unlabell?ed|unclassified")
_NO_REGION = re.compile(rf"{_BACKGROUND.pattern}|.*medial.?wall.*")
_SPACED_THOUSANDS = re.compile(r"[-+−]?\d{1,3}([ '’\u00a0\u2009\u202f]\d{3})+([.,]\d+)?")


@dataclass(frozen=True, eq=False)
class Columns:
    titles: list[str]
    cells: list[Sequence[str]]
    lines: list[int]
    remarks: Sequence[str] = ()
    """What was assumed about the file."""

    @classmethod
    def of(
        cls, table: Table, nodes: Collection[str] = (), size: int = 0, has_header: bool = False
    ) -> "Columns":
        """Without any title and header. `size` is the number of rows that fits, if known."""
        rows, lines = _below_any_title(_without_closing_marks(table), nodes)
        remarks = list(table.details)
        if len(rows) < len(table.rows):
            remarks.append(f"took what is above line {lines[0]} for a title")
        width = Counter(map(len, rows[::-1])).most_common(1)[0][0]
        titles = re.split(r"\s*[,;\t]\s*| +", table.comments[-1].strip()) if table.comments else []
        if table.titled or has_header or _is_header(rows, nodes, size):
            titles, rows, lines = rows[0], rows[1:], lines[1:]
            if len(titles) == width - 1:  # R gives the column of its row names no title
                titles = ["", *titles]
            if len(rows) > 1 and _are_units(rows[0], rows[1], nodes):
                rows, lines = rows[1:], lines[1:]
        elif len(titles) != width:
            titles = [""] * width
        for row, line in zip(rows, lines, strict=True):
            if any(row[len(titles) :]):
                raise fault(line, "this row has more cells than the others; a name may need quotes")
        cells = [["".join(row[k : k + 1]) for row in rows] for k in range(len(titles))]
        return cls(titles, list(cells), lines, remarks)

    def shown(self, column: int) -> str:
        return f"column {self.titles[column]!r}" if self.titles[column] else f"column {column + 1}"

    @cached_property
    def naming(self) -> int | None:
        """The column that has a distinct name in each row, if any."""
        worded = [
            column
            for column, cells in enumerate(self.cells)
            if len(set(cells) - {""}) == len(self.lines) and not all(map(is_number, cells))
        ]
        titled = [column for column in worded if is_name_title(self.titles[column])]
        return next(iter(titled + worded), None)

    @cached_property
    def background(self) -> str | None:
        """The name in the first row, if it is one that atlases give to what is no region."""
        if self.naming is None or not _BACKGROUND.fullmatch(name := self.cells[self.naming][0]):
            return None
        return name

    @cached_property
    def has_measurements(self) -> bool:
        """Whether it has more numbers than the end of a name such as "Area 17" could be."""
        numeric = [cells for cells in self.cells if all(map(is_number, cells))]
        return len(numeric) > 1 or any(not cell.isdecimal() for cells in numeric for cell in cells)

    @cached_property
    def rows_of_no_region(self) -> list[int]:
        """The lines that name a background or a medial wall."""
        rows = zip(self.lines, zip(*self.cells, strict=True), strict=True)
        return [line for line, row in rows if any(map(_NO_REGION.fullmatch, row))]

    def records(self, without: int | None, decimal: str | None) -> list[dict[str, Any]]:
        """Each row's attributes, but for one column."""
        records: list[dict[str, Any]] = [{} for _ in self.lines]
        for column, title in enumerate(self.titles):
            is_row_counter = column == 0 and not title and any(self.titles)
            if column == without or is_row_counter:
                continue
            title = title or ("name" if column == self.naming else f"column{column + 1}")
            for record, value in zip(records, self._values(column, decimal), strict=True):
                if value != "":
                    record[title] = value
        return typed_records(records, declared=False)

    def _values(self, column: int, decimal: str | None) -> Sequence[Any]:
        cells = self.cells[column]
        if all(cell in _MISSING or cell.casefold() in _TRUTHS for cell in cells):
            return [_TRUTHS.get(cell.casefold(), "") for cell in cells]
        numbers = ["" if cell in _MISSING else _ungrouped(cell) for cell in cells]
        if all(is_number(cell) for cell in numbers if cell):
            return with_decimal_points(numbers, self.lines, decimal)
        return cells


def as_name(cell: str) -> str:
    """A sheet or pandas may write the id 7 as 7.0."""
    return normalize("NFC", re.sub(r"^(\d+)\.0+$", r"\1", cell))


def _ungrouped(cell: str) -> str:
    """`1 250,5` as `1250,5`."""
    return re.sub(r"[\s'’]", "", cell) if _SPACED_THOUSANDS.fullmatch(cell) else cell


def _without_closing_marks(table: Table) -> Table:
    """TNTP ends each row with a semicolon, and its header only at times."""
    rows = [row[:-1] if row[1:] and row[-1] == ";" else row for row in table.rows]
    if rows[1:] and rows[0][-1] == "" and len(rows[0]) > len(rows[1]):
        rows[0] = rows[0][:-1]
    return replace(table, rows=rows)


def _below_any_title(table: Table, nodes: Collection[str]) -> tuple[list[list[str]], list[int]]:
    """A title fills fewer cells than the rows below it, and names no node."""
    rows, lines = table.rows, list(table.lines)
    filled = [sum(map(bool, ["corner", *row[1:]])) for row in rows[:_TITLE_ROWS]]
    while not (table.titled or filled[0] == max(filled) or any(cell in nodes for cell in rows[0])):
        if len(rows[0]) == len(rows[1]) - 1 and all(rows[0]) and filled[0] > 1:
            break  # R's header
        rows, lines, filled = rows[1:], lines[1:], filled[1:]
    return rows, lines


def _are_units(row: list[str], below: list[str], nodes: Collection[str]) -> bool:
    worded = not any(is_number(cell) or cell in nodes for cell in row)
    starts_with_a_name = row[0][:1].isalpha() and not is_number(below[0])
    return worded and any(map(is_number, below)) and not starts_with_a_name


def _is_header(rows: list[list[str]], nodes: Collection[str], size: int) -> bool:
    first, below = rows[0], list(zip(*rows[1:], strict=False))
    numeric = [k for k, cells in enumerate(below[: len(first)]) if all(map(is_number, cells))]
    if not first[0] or any(first[k] not in _MISSING and not is_number(first[k]) for k in numeric):
        return True
    if numeric or any(as_name(cell) in nodes or _BACKGROUND.fullmatch(cell) for cell in first):
        return False
    if any(map(is_name_title, first)):
        return True
    return len(rows) != size if nodes else len(rows) == size + 1
