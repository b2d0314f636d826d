"""Bytes to text, and text to numbers, as people's programs write them."""

import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from typing import Any

from spectralgap.errors import InputError
from spectralgap.io.listing import fault

_LEGACY = {"windows-1252": "Windows-1252", "latin-1": "Latin-1"}  # the second fits any bytes
_HEAD_BYTES = 400
_CONTROL = [chr(code) for code in (*range(0x09), *range(0x0E, 0x1A))]
_NUMBER = re.compile(r"[-+−]?(\d[\d.,]*|[.,]\d+)([eE][-+]?\d+)?", re.ASCII)
_GROUPED = {
    mark: re.compile(rf"[-+]?[1-9]\d{{0,2}}([{group}]\d{{3}})+([{mark}]\d*)?")
    for mark, group in ((".", ","), (",", "."))
}
_FIELD = re.compile(r'"((?:[^"]|"")*)"(?=\s|$)|(\([^()]*\)(?=\s|$)|\S+)')


def decode(data: bytes, encoding: str | None, notes: list[str]) -> str:
    """The text, without byte-order marks and with plain line ends."""
    try:
        text = data.decode(encoding) if encoding else _in_its_own_encoding(data, notes)
    except LookupError:
        raise InputError(f"unknown encoding {encoding!r}; try cp1252, cp1251 or cp932") from None
    except UnicodeError as error:
        raise InputError(f"it is cut off, or not {encoding} text ({error})") from None
    if any(character in text for character in _CONTROL):  # far quicker than a pattern
        raise InputError(
            "it is cut off, or neither text nor one of the binary formats that are read"
        )
    return text.replace("\ufeff", "").replace("\r\n", "\n").replace("\r", "\n").rstrip("\x1a")


def _in_its_own_encoding(data: bytes, notes: list[str]) -> str:
    """By its byte-order mark; or else the first encoding that fits."""
    zero = data.find(0, 0, _HEAD_BYTES)  # of text, only UTF-16 and UTF-32 have such a byte
    if zero < 0 and data.isascii():  # which spares a command the tenth of a second of this import
        return data.decode()
    from bs4.dammit import EncodingDetector, UnicodeDammit

    unicode = "utf-8" if zero < 0 else "utf-16-le" if zero % 2 else "utf-16-be"
    declared = EncodingDetector.find_declared_encoding(data) or unicode
    found = UnicodeDammit(data, user_encodings=[unicode, declared, *_LEGACY])
    if (
        legacy := _LEGACY.get(str(found.original_encoding))
    ) and found.original_encoding != declared:
        notes.append(
            f"read it as {legacy}, as it is not UTF-8; if names look wrong, use --encoding"
        )
    return found.unicode_markup or ""


def is_comment(line: str) -> bool:
    return line.lstrip().startswith(("#", "%"))


def content_lines(text: str) -> Iterator[tuple[int, str]]:
    """The numbered lines that are neither blank nor comments."""
    for number, line in enumerate(_lines(text), 1):
        if (line := line.strip()) and line[0] not in "#%":
            yield number, line


def _lines(text: str) -> Iterator[str]:
    """A piece at a time, as the caller may want only the first few."""
    start = 0
    while (end := text.find("\n", start + 2**16)) >= 0:
        yield from text[start:end].split("\n")
        start = end + 1
    yield from text[start:].split("\n")


def fields(line: str) -> list[str]:
    """Split at white space, but not within "quotes" or (a, tuple)."""
    if '"' not in line and "(" not in line:
        return line.split()
    return [bare or quoted.replace('""', '"') for quoted, bare in _FIELD.findall(line)]


def is_number(cell: str) -> bool:
    return _NUMBER.fullmatch(cell) is not None


def as_number(cell: str) -> int | float | str:
    """The text itself if it is no plain number."""
    with suppress(ValueError):
        if is_number(cell):
            return int(cell) if cell.lstrip("+-").isdigit() else float(cell)
    return cell


def whole(line: int, cell: str, meaning: str) -> int:
    if not (cell.isascii() and cell.isdigit() and len(cell) < 30):
        raise fault(line, f"{meaning} must be a whole number, not {cell[:40]!r}")
    return int(cell)


def is_zero(cell: str) -> bool:
    """Whether a number is zero, which no decimal mark can change."""
    return not cell.lower().partition("e")[0].strip("0.,+-−")


def is_no_link(cell: str) -> bool:
    """Whether an entry of a matrix is 0, or an infinite length."""
    return (
        is_zero(cell) if is_number(cell) else cell.lstrip("+-−").casefold() in ("inf", "infinity")
    )


def with_decimal_points(cells: Sequence[Any], lines: Iterable[int], mark: str | None) -> list[Any]:
    """Rewrite numbers so that `float` reads them. Anything else is left for the caller to name."""
    written = [(c, line) for c, line in zip(cells, lines, strict=True) if isinstance(c, str)]
    if mark is None:
        mark = _decimal_mark([(cell, line) for cell, line in written if is_number(cell)])
    group = "," if mark == "." else "."
    plain = {}
    for cell, line in written:
        if group in cell and is_number(cell) and not _GROUPED[mark].fullmatch(cell):
            raise fault(line, f"{cell!r} does not fit the decimal mark {mark!r}; see --decimal")
        if is_number(cell):
            plain[cell] = cell.replace(group, "").replace(mark, ".").replace("−", "-")
    return [plain.get(cell, cell) if isinstance(cell, str) else cell for cell in cells]


def _decimal_mark(numbers: list[tuple[str, int]]) -> str:
    with_commas = [(cell, line) for cell, line in numbers if "," in cell]
    if any(not _GROUPED["."].fullmatch(cell) for cell, _ in with_commas):
        return ","
    if any("." in cell and not _GROUPED[","].fullmatch(cell) for cell, _ in numbers):
        return "."
    if with_commas and all(cell.count(",") == 1 for cell, _ in with_commas):
        cell, line = with_commas[0]
        raise fault(line, f"the comma in {cell!r} may mark decimals or thousands; use --decimal")
    return "."
