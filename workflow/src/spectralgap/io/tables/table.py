"""Rows of text, from a delimited file or a sheet."""

from collections import Counter
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass, field
from itertools import compress, islice
from typing import Any

import numpy as np

from spectralgap.io.listing import number_nodes
from spectralgap.support.arrays import Floats, Ints, Mask


@dataclass
class Table:
    rows: list[list[str]]
    lines: Any
    """The number of each row's line."""
    comments: list[str] = field(default_factory=list)
    """The comments above the first row, without their marks."""
    spaced: bool = False
    """Whether white space separates the cells, so that none can be empty."""
    unfinished: bool = False
    """Whether the last line lacks its line end."""
    titled: bool = False
    """Whether the format itself says that the first row is a header."""
    sized: bool = False
    """Whether a preamble is gone from the top, so that no header is left for --header to name."""
    reshaped: bool = False
    """Whether cells were split or dropped, because of what all rows have in common."""
    unread: set[str] = field(default_factory=set)
    notes: list[str] = field(default_factory=list)
    details: list[str] = field(default_factory=list)
    """Where in the file it is."""

    def drop_top(self, count: int) -> None:
        if count:
            self.notes.append(f"skipped the title above line {self.lines[count]}")
            self.comments.extend(" ".join(row) for row in self.rows[:count])
            self.remove_top(count)

    def pop_top(self) -> list[str]:
        row = self.rows[0]
        self.remove_top(1)
        return row

    # All that follows looks at every row, and has a quicker twin in `LongTable`.

    def remove_top(self, count: int) -> None:
        self.rows, self.lines = self.rows[count:], self.lines[count:]

    def keep(self, kept: Mask) -> None:
        self.rows, self.lines = list(compress(self.rows, kept)), list(compress(self.lines, kept))

    def irregular(self) -> tuple[list[list[str]], Sequence[int]]:
        """The rows that may be narrow, wide, or have an empty cell; and their lines."""
        return self.rows, self.lines

    def widths(self) -> Counter[int]:
        return Counter(map(len, self.rows))

    def nodes_among(self, names: Collection[str], start: int) -> bool:
        """Whether one is in the first two columns, from row `start` on."""
        return any(cell in names for row in islice(self.rows, start, None) for cell in row[:2])

    def _column(self, column: int) -> list[str]:
        return [row[column] if column < len(row) else "" for row in self.rows]

    def distinct(self, column: int, start: int = 0) -> list[str]:
        return list(dict.fromkeys(self._column(column)[start:]))

    def rows_with(self, column: int, cells: Collection[str]) -> Mask:
        return np.array([cell in cells for cell in self._column(column)], np.bool_)

    def numbered(self, source: int, target: int) -> tuple[list[str], Ints]:
        return number_nodes(self._column(source), self._column(target))

    def values(self, column: int, decimal: str | None) -> Sequence[str] | Floats:
        """Its cells, or their numbers if there is no doubt about those."""
        return self._column(column)


def as_text(cell: object) -> str:
    if isinstance(cell, float) and cell.is_integer() and abs(cell) < 1e16:
        return str(int(cell))
    if isinstance(cell, bytes):
        return cell.decode(errors="backslashreplace")
    return "" if cell is None else str(cell)


def tidy(numbered_rows: Iterable[tuple[int, list[str]]]) -> Table:
    """Trim cells, and drop blank rows, comment rows and the blank margins of a sheet."""
    table = Table([], [])
    for line, raw in numbered_rows:
        row = [cell.strip() for cell in raw]
        if not any(row):
            continue
        if row[0].startswith(("# ", "% ")) and not any(row[1:]):
            table.comments += [] if table.rows else [row[0][1:]]
            continue
        table.rows.append(row)
        table.lines.append(line)
    for edge in 0, -1:
        while table.rows and not any(row[edge] for row in table.rows):
            for row in table.rows:
                del row[edge]
            table.reshaped = True
    return table
