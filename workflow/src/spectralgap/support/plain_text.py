"""Keep users' text as text: in CSV cells and on the terminal."""

import math
import re
from collections.abc import Mapping, Sequence
from typing import Any

DIGITS = 10

# A spreadsheet runs a cell that starts like this; an apostrophe before it makes it text.
_FORMULA = re.compile(r"'*(?![-+]?\d+(\.\d+)?\Z)\s*[=+\-@]|'*[\t\r]")
_NEEDS_QUOTES = re.compile(r'[",;\t\r\n]|\A[\s#%]|\s\Z')


def to_cell(value: Any, digits: int = DIGITS) -> str:
    """Floats get `digits` significant digits; None and NaN leave the cell empty."""
    if value is None or (isinstance(value, float) and math.isnan(value)):
        return ""
    if isinstance(value, float):
        return f"{value:.{digits}g}"
    if not isinstance(value, str):
        return str(value)
    text = f"'{value}" if _FORMULA.match(value) else value
    return '"' + text.replace('"', '""') + '"' if _NEEDS_QUOTES.search(text) else text


def from_cell(text: str) -> str:
    """Drop the apostrophe that `to_cell` put before a formula."""
    return text[1:] if text.startswith("'") and _FORMULA.match(text[1:]) else text


def csv_text(
    columns: Mapping[str, Sequence[Any]], delimiter: str = ",", digits: int = DIGITS
) -> str:
    rows = [list(columns), *zip(*columns.values(), strict=True)]
    return "".join(delimiter.join(to_cell(cell, digits) for cell in row) + "\n" for row in rows)


def printable(text: object) -> str:
    """The text with control characters spelt out, so that they cannot steer a terminal."""
    return "".join(c if c.isprintable() else ascii(c)[1:-1] for c in str(text))


def counted(count: int, thing: str) -> str:
    return f"{count:,} {thing}{'' if count == 1 else 's'}"


def first_few(items: Sequence[object], most: int = 5) -> str:
    more = f" and {len(items) - most:,} more" if len(items) > most else ""
    return ", ".join(map(str, items[:most])) + more


def without_nan(value: Any) -> Any:
    """JSON has no NaN or infinity, so those are null."""
    if isinstance(value, dict):
        return {key: without_nan(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return list(map(without_nan, value))
    return None if isinstance(value, float) and not math.isfinite(value) else value
