"""A MATPOWER case. Its branch table is read as data; none of its code is run."""

import re
from collections.abc import Sequence
from typing import Any

from spectralgap.errors import InputError
from spectralgap.io.declared import DeclaredNodes
from spectralgap.io.links import Links, fault
from spectralgap.io.options import ReadOptions

_TITLES = "r", "x", "b", "rateA", "rateB", "rateC", "ratio", "angle"
_STATUS = 10
_COMMENT = re.compile(r"(?ms)^[ \t]*%\{[ \t]*$.*?(^[ \t]*%\}[ \t]*$|\Z)|[%#][^\n]*")
_TABLE = re.compile(r"(?m)^[ \t]*(?:\w+\.)?branch\s*=\s*\[([^\]]*)(\]?)")


def read_matpower(text: str, read_options: ReadOptions) -> Links:
    code = _COMMENT.sub(lambda comment: "\n" * comment[0].count("\n"), text)
    tables = list(_TABLE.finditer(code))
    if len(tables) != 1:
        raise InputError(f"a MATPOWER case has one table mpc.branch, but this has {len(tables)}")
    line = code.count("\n", 0, tables[0].start(1)) + 1
    if not tables[0][2]:
        raise fault(line, "the branch table is never closed; is the file cut off?")
    rows: list[tuple[int, list[str]]] = []
    pending: list[str] = []
    for number, content in enumerate(tables[0][1].split("\n"), line):
        content, continued, _ = content.partition("...")
        for index, part in enumerate((content if continued else content + ";").split(";")):
            if index and pending:
                rows.append((number, pending))
                pending = []
            pending += part.replace(",", " ").split()
    links = branch_links(rows, read_options)
    if re.search(r"(?m)^[ \t]*(\w+\.)?branch\s*\(", code):
        links.notes.append("did not run the statements that change its branch table")
    return links


def branch_links(rows: Sequence[tuple[int, Sequence[Any]]], read_options: ReadOptions) -> Links:
    """A branch weighs its susceptance 1/x, so that parallel ones add."""
    nodes, idle = DeclaredNodes(open_ended=True), 0
    for line, row in rows:
        if len(row) != len(rows[0][1]) or len(row) < 4:
            raise fault(line, f"this branch has {len(row)} values, unlike a MATPOWER table's rows")
        source, target, x = (_number(line, row[column]) for column in (0, 1, 3))
        if not (source.is_integer() and target.is_integer()):
            raise fault(line, "a branch starts with the numbers of its two buses")
        if len(row) > _STATUS and _number(line, row[_STATUS]) == 0:
            idle += 1
            continue
        values = dict(zip(_TITLES, row[2:], strict=False))
        values["weight"] = 1 / x if x else float("inf")
        nodes.add_link(line, str(int(source)), str(int(target)), values)
    links = nodes.links(read_options.weight_column)
    links.notes += [f"left out {idle:,} out of service, of {len(rows):,} branches"] * bool(idle)
    return links


def _number(line: int, cell: Any) -> float:
    try:
        return float(cell)
    except ValueError:
        raise fault(line, f"{cell[:40]!r} is not a number, and code is never run") from None
