"""The IEEE common format for solved load flows (1973). A bus is named by its number."""

import re
from collections.abc import Iterator

from spectralgap.errors import InputError
from spectralgap.io.listing import Listing, fault
from spectralgap.io.options import ReadOptions
from spectralgap.io.power_grid import Grid, number
from spectralgap.io.text import is_number, whole

_VOLTAGE_HELD = 2, 3  # the types of bus that have a unit
_REFERENCE = 3


def read_cdf(text: str, read_options: ReadOptions) -> Listing:
    lines = text.split("\n")
    base = number(lines[0][31:37])
    grid = Grid(base)
    for line, card in _section(lines, "BUS"):
        bus = str(whole(line, card.split()[0], "a bus"))
        kind, load, output, kv, conductance = (
            number(cell.strip() or 0) for cell in _bus_fields(card)
        )
        grid.add_bus(bus, kv=kv, name=card[5:17].strip())
        grid.power.add_load(bus, load)
        if conductance:
            grid.power.add_other(bus, -conductance * base)
        if kind == _REFERENCE:
            grid.power.add_reference(bus)
        if kind in _VOLTAGE_HELD or abs(output) > 0:
            grid.power.add_unit(bus, output)
    for line, card in _section(lines, "BRANCH"):
        source, target, x, tap = _branch_fields(card)
        if not is_number(x):
            raise fault(line, f"a branch's reactance must be a number, not {x!r}")
        ends = str(whole(line, source, "a bus")), str(whole(line, target, "a bus"))
        grid.add_branch(line, ends, number(x), number(tap, 0) or 1)
    return grid.links(read_options)


def _section(lines: list[str], name: str) -> Iterator[tuple[int, str]]:
    inside = False
    for line, card in enumerate(lines, 1):
        if inside and card.strip().startswith("-9"):
            return
        if inside and card.strip():
            yield line, card
        inside = inside or card.strip().upper().startswith(f"{name} DATA")
    raise InputError(f"its {name} DATA are missing or never end; is the file cut off?")


def _bus_fields(card: str) -> list[str]:
    """The type, load, generation, base kV and shunt conductance. Blanks serve as for a branch."""
    words = card[18:].split()
    if len(words) > 8 and all(map(is_number, words[:9])) and "".join(words[:3]).isdigit():
        return [words[2], words[5], words[7], "".join(words[9:10]), "".join(words[13:14])]
    return [card[start:end] for start, end in ((24, 26), (40, 49), (59, 67), (76, 83), (106, 114))]


def _branch_fields(card: str) -> list[str]:
    """The format has fixed columns. Real files drift from them, and then have blanks between."""
    words = card.split()
    apart = len(words) > 14 and all(map(is_number, words[:15]))
    if apart and re.fullmatch(r"\d{6,}", "".join(words[:6])) and words[13] in ("0", "1", "2"):
        return [words[index] for index in (0, 1, 7, 14)]
    return [card[start:end].strip() for start, end in ((0, 4), (5, 9), (29, 40), (76, 82))]
