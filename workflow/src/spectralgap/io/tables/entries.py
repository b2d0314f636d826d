"""The links that a matrix of text holds, once its labels are known."""

from collections import Counter
from typing import NamedTuple

import numpy as np

from spectralgap.errors import InputError
from spectralgap.io.arrays import drop_gaps
from spectralgap.io.listing import Listing, fault, numbered, two_mode_names
from spectralgap.io.text import is_no_link, is_number, is_zero

Rows = list[list[str]]

SMALLEST_SURE = 5  # a square table of this size is no edge list
_WORDS = {"": "0", "true": "1", "false": "0", "-": "0"}
_MISSING = "na", "nan", "-nan", "n/a", "#n/a"


class Layout(NamedTuple):
    cells: Rows
    lines: list[int]
    row_names: list[str]
    column_names: list[str]
    two_modes: bool = False


def is_entry(cell: str) -> bool:
    word = cell.casefold()
    return is_number(cell) or word in _WORDS or word in _MISSING or is_no_link(cell)


def is_binary(rows: Rows) -> bool:
    return all(is_zero(cell) or cell.rstrip("0").rstrip(".,") == "1" for r in rows for cell in r)


def entry_links(layout: Layout, notes: list[str]) -> Listing:
    names, targets = _nodes(layout)
    blank_is_missing = _blanks_are_whole_regions(layout, targets)
    ends, weights, lines = [], [], []
    for source, (line, row) in enumerate(zip(layout.lines, layout.cells, strict=True)):
        if len(row) != len(targets):
            raise fault(
                line, f"the matrix needs {len(targets)} entries in each row, not {len(row)}"
            )
        for target, cell in zip(targets, row, strict=True):
            if cell == "0":
                continue
            cell = "NaN" if blank_is_missing and not cell else _WORDS.get(cell.casefold(), cell)
            if not is_entry(cell) and source != target:
                raise fault(line, f"the entry {cell!r} is not a finite number; 0 means no link")
            if not is_no_link(cell):
                ends.append((source, target))
                weights.append(cell)
                lines.append(line)
    kind = "two-mode" if layout.two_modes else "adjacency"
    links = Listing(names, np.array(ends, np.int64).reshape(-1, 2), weights, lines, None, notes)
    links.kind = f"a {len(layout.cells)} × {len(targets)} {kind} matrix"
    if names in (numbered(len(names)), ["0", *numbered(len(names) - 1)]):
        links.matrix_size = len(names)
    missing = ~np.fromiter(map(is_number, weights), np.bool_, len(weights))
    if (stray := drop_gaps(links, links.ends[missing], missing)) is not None:
        at = np.flatnonzero(missing)[stray]
        raise fault(lines[at], f"the entry {weights[at]!r} is not a finite number; 0 means no link")
    return links


def _nodes(layout: Layout) -> tuple[list[str], list[int]]:
    """Their names, and the node of each column."""
    for side, names in ("row", layout.row_names), ("column", layout.column_names):
        if repeated := [name for name, uses in Counter(names).items() if uses > 1]:
            raise InputError(f"the matrix has more than one {side} called {repeated[0]!r}")
    if layout.two_modes:
        names = two_mode_names(layout.row_names, layout.column_names)
        return names, list(range(len(layout.row_names), len(names)))
    position = {name: index for index, name in enumerate(layout.row_names)}
    return layout.row_names, [position[name] for name in layout.column_names]


def _blanks_are_whole_regions(layout: Layout, targets: list[int]) -> bool:
    """pandas writes NaN as a blank, and people leave a blank for no link."""
    blank = [
        {target for target, cell in zip(targets, row, strict=False) if not cell} | {source}
        for source, row in enumerate(layout.cells)
    ]
    empty = {source for source, nodes in enumerate(blank) if len(nodes) == len(targets)}
    others = (
        nodes == empty | {source} for source, nodes in enumerate(blank) if source not in empty
    )
    return bool(empty) and not layout.two_modes and all(others)
