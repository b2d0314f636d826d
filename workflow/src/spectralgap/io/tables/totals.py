"""The row and the column of totals that spreadsheets add to a matrix, which are no nodes."""

import math
import re
from collections.abc import Sequence

from spectralgap.io.tables.entries import Layout
from spectralgap.io.text import is_number

_TOTAL = re.compile(r"(?i)((grand|row|col\w*)[ ._]?)?(tota+l\w?|sums?|all|gesamt|summe)\W*")
_MARKS = [  # with a decimal point, and with a decimal comma
    str.maketrans({"−": "-", ",": ""}),
    str.maketrans({"−": "-", ".": "", ",": "."}),
]
_ROUNDED = 0.02  # printed entries need not add up exactly


def is_total(label: str) -> bool:
    return _TOTAL.fullmatch(label) is not None


def without_totals(layout: Layout, notes: list[str]) -> Layout:
    """Leave out a last row and column that are called totals, and that add up."""
    cells, lines, rows, columns, two_modes = layout
    if len({len(columns), *map(len, cells)}) > 1:
        return layout
    row = is_total(rows[-1]) and _adds_up(list(zip(*cells, strict=True)))
    column = is_total(columns[-1]) and _adds_up(cells)
    if not ((row or column) if two_modes else (row and column)):
        return layout
    sides = [side for side, has_totals in (("the row", row), ("the column", column)) if has_totals]
    notes.append(f"left out {' and '.join(sides)} of totals")
    height, width = len(rows) - row, len(columns) - column
    cells = [entries[:width] for entries in cells[:height]]
    return Layout(cells, lines[:height], rows[:height], columns[:width], two_modes)


def _adds_up(series: Sequence[Sequence[str]]) -> bool:
    """Whether the totals fit, but for the last, which may be a grand total or empty."""
    return len(series[0]) > 2 and any(
        all(_ends_in_its_sum([_value(cell, marks) for cell in cells]) for cells in series[:-1])
        for marks in _MARKS
    )


def _ends_in_its_sum(values: list[float]) -> bool:
    return math.isclose(sum(values[:-1]), values[-1], rel_tol=_ROUNDED)


def _value(cell: str, marks: dict[int, str]) -> float:
    try:
        return float(cell.translate(marks)) if is_number(cell) else 0.0
    except ValueError:
        return math.nan
