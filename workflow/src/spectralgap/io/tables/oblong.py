"""A table that looks like a matrix, but is no adjacency matrix: it has two modes, or is broken."""

from itertools import chain
from typing import NoReturn

import numpy as np

from spectralgap.errors import InputError
from spectralgap.io.listing import fault, numbered
from spectralgap.io.tables.entries import SMALLEST_SURE, Layout, Rows, is_binary, is_entry
from spectralgap.io.tables.headers import named_ends
from spectralgap.io.tables.totals import is_total
from spectralgap.io.text import is_no_link, is_number, is_zero


def resembles_matrix(top: list[str], body: Rows) -> bool:
    width, cells = max(map(len, body)), [cell for row in body for cell in row[1:]]
    if width < 3 or named_ends(top) or _starts_with_links(body):
        return False
    zeros = sum(is_number(cell) and is_zero(cell) for cell in cells)
    if width >= SMALLEST_SURE and 3 * zeros > len(body) * width:
        return True
    if not all(map(is_entry, cells)):
        return False
    sides = [row[0] for row in body]
    labelled = len(set(sides)) == len(sides) and not any(map(is_number, sides))
    return (
        (labelled and (width > 3 or not top[0]))
        or (len(body) > 1 and set(sides) <= set(top[1:]) and not is_number(top[0]))
        or (len(body) > 1 and all(map(is_entry, sides)) and is_binary(body))
    )


def _starts_with_links(body: Rows) -> bool:
    """Two names, or two different ids, before any number of values; as in a table of branches."""
    if any(len(row) < 2 for row in body):
        return False
    if not any(is_entry(cell) for row in body for cell in row[:2]):
        return True
    ids = all(row[0].isdigit() and row[1].isdigit() and row[0] != row[1] for row in body)
    seconds = {row[1] for row in body}
    return ids and len(seconds) > 3 and "0" not in seconds  # a matrix's diagonal would show


def two_mode_layout(rows: Rows, lines: list[int], declared: str | None) -> Layout | None:
    """Unless that is declared, it must be unlike a table of measurements or a damaged matrix."""
    width = len(rows[-1])
    has_names = not all(is_entry(row[0]) for row in rows[1:]) or (not rows[0][0] and len(rows) > 1)
    has_titles = (
        len(rows[0]) < width or not rows[0][0] or not all(map(is_entry, rows[0][has_names:]))
    )
    body = rows[has_titles:]
    cells = [row[has_names:] for row in body]
    if (
        {len(row) for row in body} != {width}
        or not all(map(is_entry, chain(*cells)))
        or not cells[0]
    ):
        return None
    names = [row[0] for row in body] if has_names else numbered(len(body))
    titles = rows[0][has_names - width :] if has_titles else numbered(width - has_names)
    if declared == "matrix" and len(names) == len(titles):
        return Layout(cells, lines[has_titles:], names, names)
    absent = [[not cell or is_no_link(cell) for cell in row] for row in cells]
    if has_names and has_titles:
        plain = all(map(is_total, set(names) & set(titles))) and any(chain(*absent))
        plain = plain and not any(
            cell.startswith(("-", "−")) and cell[1:] for cell in chain(*cells)
        )
    else:
        plain = len(names) != len(titles) and min(len(names), len(titles)) > 3 and is_binary(cells)
    if declared == "two-mode" or (not declared and plain and not _is_one_mode(absent)):
        return Layout(cells, lines[has_titles:], names, titles, two_modes=True)
    return None


def _is_one_mode(absent: list[list[bool]]) -> bool:
    """Whether the leading square is symmetric, or has an empty diagonal, as if one were cut off."""
    size = min(len(absent), len(absent[0]))
    square = np.array([row[:size] for row in absent[:size]])
    symmetric = (square == square.T).all() and (size > 2 or len(absent) == len(absent[0]))
    return bool(symmetric or (len(absent) == len(absent[0]) and square.diagonal().all()))


def refuse_broken(rows: Rows, lines: list[int]) -> NoReturn:
    """An option is named only where it is likely to give the right network."""
    body = rows[1:50] or rows
    width = max(map(len, body))
    if len(rows[-1]) < width:
        raise fault(lines[-1], "this row of the matrix is short; is the file cut off?")
    sides, advice = {row[0] for row in body}, "Is it cut off?"
    numeric = all(is_entry(cell) for row in body for cell in row[1:])
    if (
        numeric
        and not all(map(is_entry, sides))
        and sides.isdisjoint(rows[0])
        and width == len(rows)
    ):
        advice = "If both sides list the same nodes in one order, use --format matrix; "
        advice += "if they are two kinds of node, --format two-mode"
    elif numeric and all(map(is_entry, sides)) and len(rows) > width and len(rows) % width == 0:
        advice = "If it is a stack of matrices, choose one with --slice"
    elif numeric and len(rows) > width + 1 and len({tuple(row[:2]) for row in body}) == len(body):
        advice = "Only if each row is one link, use --format edgelist"
    elif numeric and all(map(is_entry, sides & set(rows[0]))):
        advice += " If rows and columns are two kinds of node, use --format two-mode"
    raise InputError(
        f"this looks like a matrix of {len(rows)} lines and {width} columns, but an adjacency "
        f"matrix is square and numeric, with the same labels on both sides. {advice}"
    )
