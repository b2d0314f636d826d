"""UCINET's DL: full and half matrices, edge lists and node lists, of one mode or two."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from spectralgap.errors import InputError
from spectralgap.io import options
from spectralgap.io.declared import DeclaredNodes
from spectralgap.io.listing import Listing, check_count, fault, numbered, pick_name
from spectralgap.io.options import ReadOptions
from spectralgap.io.text import is_number, is_zero, whole

Rows = list[tuple[int, list[str]]]

# The colon is optional, but a label may be called data too.
_DATA = re.compile(r"(?i)(?:^|\s)data[ \t]*:"), re.compile(r"(?im)(?:^|\s)data[ \t]*$")
_TOKEN = re.compile(r"""\"([^"\n]*)"|'([^'\n]*)'(?![^\s,])|([^\s,]+)""")
_LABELS = re.compile(r"(?i)\b(?:(row|col|column|matrix|level)[ \t]+)?labels[ \t]*(embedded:?|:|\n)")
_SETTING = re.compile(r"(?i)\b(n|nr|nc|nm)(?:\s*=\s*|[ \t]+)(\d+)|\b(format|diagonal)[\s=:]+(\w+)")
_SHORT = {
    "fm": "fullmatrix",
    "uh": "upperhalf",
    "lh": "lowerhalf",
    "el": "edgelist",
    "nl": "nodelist",
}


@dataclass
class _Side:
    """The rows or the columns. In one mode they are the same."""

    nodes: DeclaredNodes
    size: int
    labels: list[str]
    embedded: bool
    prefix: str

    def __post_init__(self) -> None:
        options.check_limit(self.size, options.MOST_NODES, "nodes")
        if len(self.labels) > self.size:
            check_count(self.size, len(self.labels), "labels")
        self._by_label: dict[str, str] = {}
        for number in range(1, self.size + 1):
            label = self.labels[number - 1] if number <= len(self.labels) else ""
            self.nodes.labels[f"{self.prefix}{number}"] = label
            self._by_label.setdefault(label.casefold(), f"{self.prefix}{number}")
        self._by_label.pop("", None)
        self._named = len(self.labels)

    def find(self, line: int, cell: str) -> str:
        """UCINET ignores the case of labels."""
        if not self.embedded and cell.isdigit():
            return f"{self.prefix}{whole(line, cell, 'a node')}"
        if cell.casefold() not in self._by_label:
            self._named += 1
            if self._named > self.size:
                raise fault(line, f"{cell[:40]!r} is one node more than the {self.size} declared")
            self._by_label[cell.casefold()] = identifier = f"{self.prefix}{self._named}"
            self.nodes.labels[identifier] = cell
        return self._by_label[cell.casefold()]


def _of_one_mode(rows: list[str], columns: list[str]) -> list[str]:
    """The labels that rows and columns share."""
    if rows and columns and list(map(str.casefold, rows)) != list(map(str.casefold, columns)):
        raise InputError("its rows and columns have the same labels in two orders; sort them alike")
    return rows or columns


def read_dl(text: str, read_options: ReadOptions) -> Listing:
    if (start := _DATA[0].search(text) or _DATA[1].search(text)) is None:
        raise InputError("this DL file has no `data:` section; is it cut off?")
    settings, labels, embedded = _header(text[: start.start()] + "\n")
    nodes = DeclaredNodes()
    nodes.directed = None
    size = settings.get("n") or settings.get("nr")
    if size is None:
        raise InputError("a DL file gives its size, as in `dl n=5`")
    layout = re.sub("^(fm|uh|lh|el|nl)", lambda m: _SHORT[m[1]], settings.get("format", "fm"))
    height, width = (whole(1, settings.get(key, size), "a size") for key in ("nr", "nc"))
    named = [labels.get(side) or labels.get("", []) for side in ("row", "col")]
    marks = [bool({side, ""} & embedded) for side in ("row", "col")]
    first = text.count("\n", 0, start.end()) + 1
    body = [(n, _cells(row)) for n, row in enumerate(text[start.end() :].split("\n"), first)]
    body = [(line, cells) for line, cells in body if cells]
    sides = (
        _embedded_labels(body, width)
        if all(marks)
        and layout == "fullmatrix"
        and "nc" in settings
        and not settings.get("diagonal", "").startswith("a")
        else named
    )
    folded = [{label.casefold() for label in side} for side in sides]
    two_modes = height != width or layout.endswith("2") or (all(sides) and folded[0] != folded[1])
    if two_modes:
        rows = _Side(nodes, height, named[0], marks[0], "R")
        columns = _Side(nodes, width, named[1], marks[1], "C")
    else:
        rows = columns = _Side(nodes, height, _of_one_mode(*named), marks[0], "")

    count = whole(1, settings.get("nm", "1"), "the number of matrices")
    options.check_limit(count, 10_000, "matrices")
    titles = labels.get("matrix") or labels.get("level") or numbered(count)
    wanted = read_options.part or "".join(titles[(read_options.slice or count + 1) - 1 : count][:1])
    level = titles.index(pick_name(titles[:count], wanted or None, "matrix"))
    if layout in ("fullmatrix", "upperhalf", "lowerhalf"):
        absent = settings.get("diagonal", "").startswith("a")
        cells = _matrices(body, rows, columns, layout, absent, marks, count)
    elif re.fullmatch("(edgelist|nodelist)[12]?|nodelist1b", layout):
        cells = _lists(body, rows, columns, layout)
    else:
        raise InputError(f"DL's format {layout!r} is not read; export a full matrix or edge list")
    for index, line, source, target, value in cells:
        if index == level and value is None:
            nodes.add_link(line, source, target)
        elif index == level and value is not None and not (is_number(value) and is_zero(value)):
            nodes.add_link(line, source, target, {"weight": value})
    links = nodes.links(None)
    if count > 1:
        links.details.append(f"the matrix {titles[level]!r}")
    if two_modes:
        links.details.append("two modes")
    links.heeded = {"slice"} if read_options.slice == level + 1 else set()
    return links


def _embedded_labels(body: Rows, size: int) -> list[list[str]]:
    """Those of the rows and of the columns of a square, full matrix."""
    cells = [cell for _, row in body for cell in row]
    return [cells[size :: size + 1][:size], cells[:size]]


def _cells(text: str) -> list[str]:
    return [double or single or bare for double, single, bare in _TOKEN.findall(text)]


def _header(text: str) -> tuple[dict[str, str], dict[str, list[str]], set[str]]:
    """The settings; the lists of labels, by side; and the sides whose labels are in the data."""
    before, *sections = _LABELS.split(text)
    plain, labels, embedded = [before], {}, set()
    for side, how, content in zip(*[iter(sections)] * 3, strict=True):
        side = (side or "").lower().replace("column", "col")
        if how.lower().startswith("embedded") or content.lower().split()[:1] == ["embedded"]:
            embedded.add(side)
            plain.append(content)
        else:
            setting = re.search(r"(?im)^[ \t]*(format|diagonal|nm)\s*=", content)
            end = setting.start() if setting else len(content)
            labels[side] = _cells(content[:end])
            plain.append(content[end:])
    found = _SETTING.findall("\n".join(plain).lower())
    return {a or c: b or d for a, b, c, d in found}, labels, embedded


Cell = tuple[int, int, str, str, str | None]
"""The matrix, the line, the two nodes and the value."""


def _lists(body: Rows, rows: _Side, columns: _Side, layout: str) -> Iterator[Cell]:
    level = number = 0
    for line, (first, *rest) in body:
        if first == "!":
            level, number = level + 1, 0
            continue
        number += 1
        source = rows.find(line, str(number) if layout == "nodelist1b" else first)
        if layout.startswith("edgelist") and rest[2:]:
            raise fault(line, "an edge list has two nodes and a value; put quotes around labels")
        for target in rest if layout.startswith("nodelist") else rest[:1]:
            value = rest[1] if layout.startswith("edgelist") and rest[1:] else None
            yield level, line, source, columns.find(line, target), value


def _matrices(
    body: Rows,
    rows: _Side,
    columns: _Side,
    layout: str,
    absent: bool,
    marks: list[bool],
    count: int,
) -> Iterator[Cell]:
    """Line ends mean nothing here."""
    options.check_limit(rows.size * columns.size * count, options.MOST_CELLS, "cells")
    stream = ((line, cell) for line, cells in body for cell in cells if cell != "!")

    def take() -> tuple[int, str]:
        if (item := next(stream, None)) is None:
            raise InputError(f"it has too few entries for {rows.size} rows; is it cut off?")
        return item

    for level in range(count):
        targets = [
            columns.find(*take()) if marks[1] else f"{columns.prefix}{j + 1}"
            for j in range(columns.size)
        ]
        for i in range(rows.size):
            source = rows.find(*take()) if marks[0] else f"{rows.prefix}{i + 1}"
            stop = min(i + 1, columns.size) if layout == "lowerhalf" else columns.size
            for j in range(i if layout == "upperhalf" else 0, stop):
                if i != j or not absent:
                    line, cell = take()
                    if not is_number(cell) and source != targets[j]:
                        raise fault(line, f"the entry {cell[:40]!r} is not a number")
                    yield level, line, source, targets[j], cell
    if (extra := next(stream, None)) is not None:
        raise fault(extra[0], f"it has too many entries for {rows.size} rows")
