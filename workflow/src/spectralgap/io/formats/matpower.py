"""A MATPOWER case. Its tables are read as data; none of its code is run."""

import math
import re
from collections.abc import Mapping, Sequence
from typing import Any

from spectralgap.errors import InputError
from spectralgap.graph import BASE_POWER
from spectralgap.io.bus_power import BusPower
from spectralgap.io.listing import Listing, Unbuilt, fault
from spectralgap.io.options import ReadOptions
from spectralgap.io.power_grid import Grid, number
from spectralgap.support.plain_text import counted

Rows = Sequence[tuple[int, Sequence[Any]]]

_TITLES = "r", "x", "b", "rateA", "rateB", "rateC", "ratio", "angle"
TABLES = "branch", "bus", "gen", "dcline", "ne_branch"
# PowerModels' names for a branch's columns, and our titles for those that it shares with MATPOWER.
_SHARED = dict(
    zip(
        ("br_r", "br_x", "br_b", "rate_a", "rate_b", "rate_c", "tap", "shift"), _TITLES, strict=True
    )
)
_NE_BRANCH = "f_bus", "t_bus", *_SHARED, "br_status", "angmin", "angmax", "construction_cost"
_COLUMN_NAMES = re.compile(
    r"(?m)^[ \t]*%column_names%(.*)\n(?:[ \t]*(?:%.*)?\n)*[ \t]*\w+\.ne_branch\b"
)
# The columns of a branch, from 0.
_RATIO = 8
_STATUS = 10
# Those of a bus.
_DEMAND = 2
_CONDUCTANCE = 4
_BASE_KV = 9
# Those of a unit.
_OUTPUT = 1
_UNIT_STATUS = 7
_MOST = 8
_LEAST = 9
# Those of a DC line.
_DC_STATUS = 2
_DC_SENT = 3
_DC_FIXED_LOSS = 15
_DC_LOSS_SHARE = 16
# The types of bus.
_VOLTAGE_HELD = 2
_REFERENCE = 3
_ISOLATED = 4
_COMMENT = re.compile(r"(?ms)^[ \t]*%\{[ \t]*$.*?(^[ \t]*%\}[ \t]*$|\Z)|[%#][^\n]*")
# The distribution cases list kW, and convert them by code.
_POWER_CHANGE = re.compile(r"(?m)^[ \t]*(?:\w+\.)?(?:bus|gen)\s*\([^=]*\b(?:PD|PG|[23])\b[^=]*=.*")
_FROM_KW = re.compile(r"(\S*bus\(:,\[PD,?QD\]\))=\1/(1e3|1000);?")
_BRANCH_CHANGE = re.compile(r"(?m)^[ \t]*(?:\w+\.)?branch\s*\(.*")
_FROM_OHMS = re.compile(r"(\S*branch\(:,\[BR_R,?BR_X\]\))=\1/\(Vbase\^2/Sbase\);?")
_BASE = re.compile(r"(?m)^[ \t]*(?:\w+\.)?baseMVA\s*=\s*([^;\n]*)")
_BUS_NAMES = re.compile(r"(?m)^[ \t]*\w+\.bus_name\s*=\s*\{([^}]*)\}")


def read_matpower(text: str, read_options: ReadOptions) -> Listing:
    code = _COMMENT.sub(lambda comment: "\n" * comment[0].count("\n"), text)
    found = {name: _tables(code, name) for name in TABLES}
    if (count := len(found["branch"])) != 1:
        raise InputError(f"a MATPOWER case has one table mpc.branch, but this has {count}")
    scale = math.prod(
        1e-3 if _FROM_KW.fullmatch("".join(statement.split())) else math.nan
        for statement in _POWER_CHANGE.findall(code)
    )
    names = re.findall(r"'(.*?)'\s*[;,\n]", "".join(_BUS_NAMES.findall(text)[-1:]) + "\n")
    tables = {name: each[-1] for name, each in found.items() if each}
    base_mva = number("".join(_BASE.findall(code)[-1:]))
    titles = "".join(_COLUMN_NAMES.findall(text)[-1:]).split() or _NE_BRANCH
    links = case_links(tables, base_mva, read_options, scale, names, titles)
    if changes := _BRANCH_CHANGE.findall(code):
        has_base = links.graph_data.pop(BASE_POWER, None) is not None
        in_ohms = len(changes) == 1 and _FROM_OHMS.fullmatch("".join(changes[0].split()))
        if has_base and in_ohms and tables.get("bus"):  # one ohm carries at most kV² MW
            links.graph_data[BASE_POWER] = _cell(tables["bus"][0][1], _BASE_KV, math.nan) ** 2
        links.notes.append(
            "did not run the statements that change its branch table. If they convert ohms, the "
            "unit of a weighted λ₂ is not per-unit; a common factor does not change which nodes go"
        )
        links.weighing.words = links.weighing.words.replace(
            "per unit of", "as listed, and perhaps not per unit of"
        )
    return links


def _tables(code: str, name: str) -> list[Rows]:
    found = re.finditer(rf"(?m)^[ \t]*(?:\w+\.)?{name}\s*=\s*\[([^\]]*)(\]?)", code)
    return [_rows(table, code.count("\n", 0, table.start(1)) + 1, name) for table in found]


def _rows(table: re.Match[str], line: int, name: str) -> Rows:
    if not table[2]:
        raise fault(line, f"the {name} table is never closed; is the file cut off?")
    rows: list[tuple[int, list[str]]] = []
    pending: list[str] = []
    for at, content in enumerate(table[1].split("\n"), line):
        content, continued, _ = content.partition("...")
        for index, part in enumerate((content if continued else content + ";").split(";")):
            if index and pending:
                rows.append((at, pending))
                pending = []
            pending += part.replace(",", " ").split()
    return rows


def case_links(
    tables: Mapping[str, Rows],
    base_mva: float,
    read_options: ReadOptions,
    load_scale: float = 1.0,
    names: Sequence[str] = (),
    candidate_titles: Sequence[str] = _NE_BRANCH,
) -> Listing:
    """`load_scale` turns the listed loads into MW. It is NaN if code changes loads or units."""
    grid, branches, buses = Grid(base_mva), tables["branch"], tables.get("bus", [])
    grid.leave_out("of direct current", len(tables.get("dcline", [])))
    # Some cases list only a few of their buses, or build that table by code.
    for line, row in branches if buses else ():
        for cell in row[:2]:
            grid.add_bus(_bus(line, cell))
    types = {}
    for index, (line, row) in enumerate(buses):
        if len(row) > 1 and re.fullmatch(r"[\d.]+", f"{row[0]}{row[1]}"):
            name = names[index].strip() if len(names) == len(buses) else ""
            bus = _bus(line, row[0])
            types[bus] = _number(line, row[1])
            grid.add_bus(bus, types[bus] != _ISOLATED, kv=_cell(row, _BASE_KV, 0), name=name)
            grid.power.add_load(bus, load_scale * _cell(row, _DEMAND, 0))
            grid.power.add_other(bus, -_cell(row, _CONDUCTANCE, 0))
    _add_units(grid.power, tables.get("gen", []), is_known=not math.isnan(load_scale))
    _add_dc_lines(grid.power, tables.get("dcline", []))
    for bus in filter(grid.power.has_unit, types):  # as MATPOWER's bustypes.m
        if types[bus] == _REFERENCE:
            grid.power.add_reference(bus)
        elif types[bus] == _VOLTAGE_HELD:
            grid.power.add_stand_in(bus)
    if math.isnan(load_scale):
        grid.notes.append("the buses have no power, as code that is never run changes it")
    for line, row in branches:
        if len(row) != len(branches[0][1]) or len(row) < 4:
            raise fault(line, f"this branch has {len(row)} values, unlike a MATPOWER table's rows")
        x, ends = _number(line, row[3]), (_bus(line, row[0]), _bus(line, row[1]))
        tap = _number(line, row[_RATIO]) if len(row) > _RATIO else 0
        live = len(row) <= _STATUS or _number(line, row[_STATUS]) != 0
        grid.add_branch(line, ends, x, tap or 1, live, dict(zip(_TITLES, row[2:], strict=False)))
    links = grid.links(read_options)
    links.kind = "a MATPOWER case"
    if new := tables.get("ne_branch"):
        links.candidates = _candidates(new, candidate_titles)
        unbuilt = counted(len(links.candidates.pairs), "candidate")
        links.notes.append(f"left out {unbuilt} in ne_branch, which `add --candidates` can take")
    return links


def _candidates(branches: Rows, titles: Sequence[str]) -> Unbuilt:
    """PowerModels' table for network expansion. A comment above it may name its columns."""
    if not {"f_bus", "t_bus"} <= set(titles):
        raise InputError("the %column_names% of ne_branch lack f_bus or t_bus")
    pairs, records = [], []
    for line, row in branches:
        if len(row) < len(titles) or (len(row) > len(titles) and titles is not _NE_BRANCH):
            raise fault(
                line, f"a row of ne_branch has {len(titles)} values, but this has {len(row)}"
            )
        further = (f"column{column + 1}" for column in range(len(titles), len(row)))
        cells = dict(zip([*titles, *further], row, strict=True))
        if _number(line, cells.pop("br_status", 1)) != 0:
            pairs.append((_bus(line, cells.pop("f_bus")), _bus(line, cells.pop("t_bus"))))
            records.append(
                {_SHARED.get(title, title): _value(cell) for title, cell in cells.items()}
            )
    left_out = []
    if unavailable := len(branches) - len(pairs):
        left_out.append(f"left out {counted(unavailable, 'row')} of ne_branch with br_status 0")
    return Unbuilt(pairs, records, left_out)


def _value(cell: Any) -> float | str:
    return number(cell) if not math.isnan(number(cell)) else str(cell).strip("'")


def _add_units(power: BusPower, units: Rows, is_known: bool) -> None:
    for _, row in units:
        if _cell(row, _UNIT_STATUS, 1) > 0:
            bus = f"{number(row[0]):.0f}"
            output = _cell(row, _OUTPUT, 0) if is_known else math.nan
            if _cell(row, _LEAST, 0) < 0 == _cell(row, _MOST, 1):  # a dispatchable load
                power.add_load(bus, -output)
            else:
                power.add_unit(bus, output)


def _add_dc_lines(power: BusPower, lines: Rows) -> None:
    """What arrives follows from what is sent, as in MATPOWER's toggle_dcline.m."""
    for line, row in lines:
        if _cell(row, _DC_STATUS, 0) > 0:
            sent = _cell(row, _DC_SENT, 0)
            loss = _cell(row, _DC_FIXED_LOSS, 0) + _cell(row, _DC_LOSS_SHARE, 0) * sent
            power.add_other(_bus(line, row[0]), -sent)
            power.add_other(_bus(line, row[1]), sent - loss)


def _cell(row: Sequence[Any], column: int, default: float) -> float:
    """NaN for a formula."""
    return number(row[column]) if column < len(row) else default


def _bus(line: int, cell: Any) -> str:
    if not (value := _number(line, cell)).is_integer():
        raise fault(line, "a branch starts with the numbers of its two buses")
    return str(int(value))


def _number(line: int, cell: Any) -> float:
    try:
        return float(cell)
    except ValueError:
        raise fault(line, f"{cell[:40]!r} is not a number, and code is never run") from None
