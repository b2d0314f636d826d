"""PSS/E's RAW format, versions 30 to 35. A bus is named by its number."""

import re
from collections.abc import Iterator
from operator import length_hint
from typing import NamedTuple

from spectralgap.errors import InputError
from spectralgap.io.formats.psse_substations import Substations
from spectralgap.io.listing import Listing, fault
from spectralgap.io.options import ReadOptions
from spectralgap.io.power_grid import Grid, over, reactance
from spectralgap.support.plain_text import first_few

# A field ends at a comma or at blanks, and a slash outside quotes starts a comment.
_FIELD = re.compile(r"""\s*(?:/.*|('[^']*'|"[^"]*"|[^\s,/]+)\s*,?|(,))""")
_VERSIONS = range(29, 36)  # 29 has the records of 30
_CHANGES = "it lists changes to another PSS/E case; export the whole case"
# The types of bus.
_SWING = 3
_ISOLATED = 4
# The modes of a DC line.
_HOLDS_POWER = 1
_HOLDS_CURRENT = 2
_CONVERTER_HOLDS_POWER = 2
_WINDING_OUT = {2: 1, 3: 2, 4: 0}  # by a transformer's status


class _Record(NamedTuple):
    line: int
    fields: list[str]

    def cell(self, index: int) -> str:
        return "".join(self.fields[index : index + 1])

    def text(self, index: int) -> str:
        return self.cell(index).strip("'\" ")

    def is_quoted(self, index: int) -> bool:
        return self.cell(index).startswith(("'", '"'))

    def number(self, index: int, default: float | None = None) -> float:
        cell = self.cell(index)
        if not cell and default is not None:
            return default
        try:
            return float(cell.upper().replace("D", "E"))
        except ValueError:
            cause = f"field {index + 1} must be a number, not {cell[:40]!r}"
            raise fault(self.line, f"{cause}; is the version in the first line right?") from None

    def bus(self, index: int) -> str:
        return f"{abs(self.number(index)):.0f}"  # a sign marks the metered end


class _Case:
    def __init__(self, text: str) -> None:
        lines = [
            (n, s) for n, s in enumerate(text.split("\n"), 1) if not s.lstrip().startswith("@!")
        ]
        if len(lines) < 4:
            raise InputError("this PSS/E file ends within its titles; is it cut off?")
        head = _record(*lines[0])
        records = [record for pair in lines[3:] if (record := _record(*pair)).fields]
        named = re.search(r"(?i)PSS\S*E[- ](\d\d)", lines[0][1])
        self.base, self.may_be_changes = head.number(1, 100), bool(head.number(0, 0))
        self.version = head.number(2, int(named[1]) if named else 0) or _likely_version(
            text, records
        )
        if self.version not in _VERSIONS:
            raise InputError(f"it is PSS/E RAW of version {self.version:g}; export one of 30 to 35")
        self._records, self._ended = iter(records), False
        self._all = records
        if self.version >= 34 and records and not re.fullmatch(r"0*[1-9]\d*", records[0].fields[0]):
            self.skip("system-wide")

    def next(self, section: str) -> _Record:
        if (record := next(self._records, None)) is None:
            raise InputError(f"its {section} data never end; is the file cut off?")
        return record

    def section(self, name: str) -> Iterator[_Record]:
        while not self._ended and (record := self.next(name)).fields[0] != "0":
            self._ended = record.fields[0].upper() == "Q"
            if not self._ended:
                yield record

    def skip(self, *names: str) -> None:
        for name in names:
            list(self.section(name))

    def later_sections(self) -> list[list[_Record]]:
        """Those that are not read yet. Some may be left off at the end."""
        sections: list[list[_Record]] = [[]]
        for record in self._all[len(self._all) - length_hint(self._records) :]:
            if record.fields[0] == "0":
                sections.append([])
            else:
                sections[-1].append(record)
        return sections[:-1]


def _likely_version(text: str, records: list[_Record]) -> int:
    """Files before version 31 do not state theirs, so the records' layout must tell."""
    if re.search("(?i)END OF SYSTEM-WIDE", text):
        raise InputError("it is PSS/E RAW of version 34 or later, but its first line omits which")
    old = "it is PSS/E RAW in the layout of {}; export one of 30 to 35"
    if records and not records[0].is_quoted(1) and records[0].is_quoted(9):
        raise InputError(old.format("version 23 or older"))
    # Up to version 26 a transformer is a branch, whose ratio and angle stand before the status.
    branches = [r for r in records if r.is_quoted(2) and not r.is_quoted(1) and r.fields[15:]]
    idle = branches and all(r.number(13, 1) == 0 for r in branches)
    if re.search("(?i)TRANSFORMER ADJ", text) or idle:
        raise InputError(old.format("versions 24 to 26"))
    newer = re.search("(?i)BEGIN FIXED", text) or (records and len(records[0].fields) in (9, 13))
    return 33 if newer else 30


def _record(line: int, text: str) -> _Record:
    return _Record(line, [field for field, comma in _FIELD.findall(text) if field or comma])


def read_psse(text: str, read_options: ReadOptions) -> Listing:
    case = _Case(text)
    grid, buses = Grid(case.base), {r.bus(0): r for r in case.section("bus")}
    yards = Substations(case.later_sections() if case.version >= 34 else [])
    parts = {bus: (bus, True) for bus in buses} | yards.split_off
    for part, (bus, live) in parts.items():
        if bus in buses:
            grid.add_bus(
                part,
                live and buses[bus].number(3, 1) != _ISOLATED,
                kv=buses[bus].number(2, 0),
                name=buses[bus].text(1),
            )
    if split := list(dict.fromkeys(bus for bus, _ in yards.split_off.values())):
        grid.notes.append(
            f"open switches in the substation data split the buses {first_few(split)}"
        )
    try:
        _add_power(grid, case, buses, yards)
        _add_branches(grid, case, buses, yards)
    except InputError as error:
        if case.may_be_changes and "not among the buses" in str(error):
            raise InputError(_CHANGES) from None
        raise
    if case.may_be_changes and not buses:
        raise InputError(_CHANGES)
    _add_dc_lines(grid, case)
    links = grid.links(read_options)
    links.kind = f"PSS/E RAW, version {case.version:g}"
    return links


def _add_power(grid: Grid, case: _Case, buses: dict[str, _Record], yards: Substations) -> None:
    """A load has parts of constant power, current and admittance, and may hide a small unit."""
    for record in case.section("load"):
        if record.number(2, 1) and (own := buses.get(record.bus(0))):
            voltage = own.number(7 if case.version > 30 else 8, 1)
            (bus,) = yards.ends("L", [record.bus(0)], record.text(1))
            grid.power.add_load(
                bus, sum(record.number(5 + 2 * k, 0) * voltage**k for k in range(3))
            )
            if case.version >= 34 and record.number(16, 0) and record.number(14, 0):
                grid.power.add_unit(bus, record.number(14))
    for bus, record in buses.items():
        if record.number(3, 1) == _SWING:
            grid.power.add_reference(bus)
        if case.version <= 30:  # the shunt is part of the bus
            grid.power.add_other(bus, -record.number(4, 0))
    for record in case.section("fixed shunt") if case.version > 30 else ():
        if record.number(2, 1):
            (bus,) = yards.ends("F", [record.bus(0)], record.text(1))
            grid.power.add_other(bus, -record.number(3, 0))
    for record in case.section("generator"):
        if record.number(15 if case.version >= 35 else 14, 1):
            grid.power.add_unit(
                yards.ends("M", [record.bus(0)], record.text(1))[0], record.number(2, 0)
            )


def _add_dc_lines(grid: Grid, case: _Case) -> None:
    """Lines between two converters carry what is set, without losses.

    They follow the areas: first the classic ones, and then those with voltage-source converters.
    """
    sections = [*case.later_sections(), [], [], []]
    classic, voltage_source = sections[1:3]
    grid.leave_out("of direct current", len(classic) // 3 + len(voltage_source) // 3)
    for line, rectifier, inverter in _in_threes(classic):
        mode, setting = line.number(1, 0), abs(line.number(3, 0))
        if mode in (_HOLDS_POWER, _HOLDS_CURRENT):
            sent = setting if mode == _HOLDS_POWER else setting * line.number(4, 0) / 1000
            grid.power.add_other(rectifier.bus(0), -sent)
            grid.power.add_other(inverter.bus(0), sent)
    for line, first, second in _in_threes(voltage_source):
        for converter, other in (first, second), (second, first):
            if line.number(1, 1) and converter.number(1, 0) == _CONVERTER_HOLDS_POWER:
                grid.power.add_other(converter.bus(0), converter.number(3, 0))
                grid.power.add_other(other.bus(0), -converter.number(3, 0))


def _in_threes(records: list[_Record]) -> Iterator[tuple[_Record, _Record, _Record]]:
    return zip(records[0::3], records[1::3], records[2::3], strict=False)


def _add_branches(grid: Grid, case: _Case, buses: dict[str, _Record], yards: Substations) -> None:
    def add(record: _Record, x: float, status: int) -> None:
        source, target = yards.ends("B", [record.bus(0), record.bus(1)], record.text(2))
        grid.add_branch(record.line, (source, target), x, live=record.number(status, 1) != 0)

    for record in case.section("branch"):
        add(record, record.number(4), 23 if case.version >= 34 else 13)
    for record in case.section("switching device") if case.version >= 34 else ():
        add(record, record.number(3, 1e-4), 16)
    for record in case.section("transformer"):
        listed = [record.bus(k) for k in range(3 if record.number(2, 0) else 2)]
        voltages = [buses[bus].number(2, 0) if bus in buses else 0 for bus in listed]
        ends = yards.ends(str(len(listed)), listed, record.text(3))
        _add_transformer(grid, case, record, ends, voltages)


def _add_transformer(
    grid: Grid, case: _Case, first: _Record, buses: list[str], voltages: list[float]
) -> None:
    """A record of impedances follows the first, and then one for each winding."""
    impedances, *windings = (case.next("transformer") for _ in range(1 + len(buses)))
    tap_unit, impedance_unit, status = first.number(4, 1), first.number(5, 1), first.number(11, 1)
    taps = [_tap(w, tap_unit, voltage) for w, voltage in zip(windings, voltages, strict=True)]
    if len(buses) == 2:
        x = _reactance(impedances, 0, impedance_unit, case.base)
        grid.add_branch(first.line, (buses[0], buses[1]), x, taps[0] * taps[1], status != 0)
    else:
        between = [_reactance(impedances, at, impedance_unit, case.base) for at in (0, 3, 6)]
        live = [status != 0 and _WINDING_OUT.get(int(status)) != k for k in range(3)]
        grid.add_three_winding(first.line, buses, between, taps, live)


def _tap(winding: _Record, unit: float, bus_voltage: float) -> float:
    """The file gives it per unit of the bus's voltage (1), in kV (2), or of the winding's (3)."""
    if unit == 2:
        return over(winding.number(0, bus_voltage), bus_voltage)
    rated = winding.number(1, 0) if unit == 3 else 0
    return winding.number(0, 1) * (over(rated, bus_voltage) if rated else 1)


def _reactance(record: _Record, at: int, unit: float, base: float) -> float:
    """The file gives it on the system's base (1), the winding's (2), or as a loss and |Z| (3)."""
    x, own_base = record.number(at + 1), record.number(at + 2, base) or base
    if unit == 3:
        x = reactance(x, over(record.number(at, 0) / 1e6, own_base))
    return x if unit == 1 else x * over(base, own_base)
