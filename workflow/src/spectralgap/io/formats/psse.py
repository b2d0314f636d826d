"""PSS/E's RAW format, versions 30 to 35. A bus is named by its number."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from spectralgap.errors import InputError
from spectralgap.io.links import Links, fault
from spectralgap.io.options import ReadOptions
from spectralgap.io.power_grid import Grid, over, reactance

# A field ends at a comma or at blanks, and a slash outside quotes starts a comment.
_FIELD = re.compile(r"""\s*(?:/.*|('[^']*'|"[^"]*"|[^\s,/]+)\s*,?|(,))""")
_VERSIONS = range(29, 36)  # 29 has the records of 30
_ISOLATED = 4  # a type of bus
_WINDING_OUT = {2: 1, 3: 2, 4: 0}  # by a transformer's status


class _Record(NamedTuple):
    line: int
    fields: list[str]

    def number(self, index: int, default: float | None = None) -> float:
        cell = "".join(self.fields[index : index + 1])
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
        if head.number(0, 0):
            raise fault(head.line, "it lists changes to another case; export the whole case")
        named = re.search(r"(?i)PSS\S*E[- ](\d\d)", lines[0][1])
        guess = 33 if re.search("(?i)BEGIN FIXED", text) else 30
        self.base, self.version = (
            head.number(1, 100),
            head.number(2, int(named[1]) if named else guess),
        )
        if self.version not in _VERSIONS:
            raise InputError(f"it is PSS/E RAW of version {self.version:g}; export one of 30 to 35")
        records = [record for pair in lines[3:] if (record := _record(*pair)).fields]
        self._records, self._ended = iter(records), False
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

    def direct_lines(self) -> int:
        """The two-terminal ones, of three records each. The sections may be left off by now."""
        firsts = [record.fields[0] for record in self._records]
        ends = [index for index, first in enumerate(firsts) if first == "0"]
        return (ends[1] - ends[0] - 1) // 3 if ends[1:] else 0


def _record(line: int, text: str) -> _Record:
    return _Record(line, [field for field, comma in _FIELD.findall(text) if field or comma])


def read_psse(text: str, read_options: ReadOptions) -> Links:
    case = _Case(text)
    grid, voltages, magnitudes = Grid(f"{case.base:g} MVA"), {}, {}
    for record in case.section("bus"):
        name = "".join(record.fields[1:2]).strip("'\" ")
        grid.add_bus(record.bus(0), record.number(3, 1) != _ISOLATED, name=name)
        voltages[record.bus(0)] = record.number(2, 0)
        magnitudes[record.bus(0)] = record.number(7 if case.version > 30 else 8, 1)
    _add_power(grid, case, magnitudes)
    for record in case.section("branch"):
        live = record.number(23 if case.version >= 34 else 13, 1) != 0
        grid.add_branch(record.line, (record.bus(0), record.bus(1)), record.number(4), live=live)
    for record in case.section("switching device") if case.version >= 34 else ():
        ends, closed = (record.bus(0), record.bus(1)), record.number(16, 1) != 0
        grid.add_branch(record.line, ends, record.number(3, 1e-4), live=closed)
    for record in case.section("transformer"):
        _add_transformer(grid, case, record, voltages)
    grid.leave_out("of direct current", case.direct_lines())
    links = grid.links(read_options)
    links.kind = f"PSS/E RAW, version {case.version:g}"
    return links


def _add_power(grid: Grid, case: _Case, magnitudes: dict[str, float]) -> None:
    """A load has parts of constant power, current and admittance, and may hide a small unit."""
    for record in case.section("load"):
        if record.number(2, 1):
            voltage = magnitudes.get(bus := record.bus(0), 1)
            grid.add_load(bus, sum(record.number(5 + 2 * k, 0) * voltage**k for k in range(3)))
            if case.version >= 34 and record.number(16, 0) and record.number(14, 0):
                grid.add_unit(bus, record.number(14))
    case.skip(*["fixed shunt"] * (case.version > 30))
    for record in case.section("generator"):
        if record.number(15 if case.version >= 35 else 14, 1):
            grid.add_unit(record.bus(0), record.number(2, 0))


def _add_transformer(grid: Grid, case: _Case, first: _Record, voltages: dict[str, float]) -> None:
    """A record of impedances follows the first, and then one for each winding."""
    buses = [first.bus(k) for k in range(3 if first.number(2, 0) else 2)]
    impedances, *windings = (case.next("transformer") for _ in range(1 + len(buses)))
    tap_unit, impedance_unit, status = first.number(4, 1), first.number(5, 1), first.number(11, 1)
    taps = [_tap(w, tap_unit, voltages.get(bus, 0)) for w, bus in zip(windings, buses, strict=True)]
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
