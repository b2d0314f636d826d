"""The power of PyPSA's components, as its linear power flow counts it, over the snapshots."""

import re
from statistics import fmean
from typing import Any

from spectralgap.io.bus_power import BusPower
from spectralgap.io.power_grid import number
from spectralgap.io.tables.table import as_text

Row = dict[str, Any]
"""A component's values. One that varies is a list by snapshot, under a title such as `t_p`."""
Tables = dict[str, dict[str, Row]]
"""Each component's rows, by name."""

POWERED = "generators", "loads", "storage_units", "stores", "links", "processes"
SERIES = r"p_set|p\d*|efficiency\d*|rate\d+"

_SHEDDING_CARRIER = re.compile(r"(?i)load([ _-]?shedding)?|voll|unserved([ _]energy)?")
_SHEDDING_NAME = re.compile(r"(?i)load[ _-]?shed| load$")
_PORT = re.compile(r"bus(\d+)")


def is_active(row: Row) -> bool:
    switched_off = as_text(row.get("active")).lower() in ("false", "0")
    has_no_circuit = bool(as_text(row.get("type"))) and number(row.get("num_parallel")) == 0
    return not (switched_off or has_no_circuit)


class Snapshots:
    """Averages over the snapshots, each by the hours that it stands for."""

    def __init__(self, tables: Tables) -> None:
        rows = tables.get("snapshots", {}).values()
        self._hours = [number(row.get("generators", row.get("weightings")), 1) for row in rows]
        self.varied = False

    def mean(self, *factors: Any) -> float:
        """The mean of a product of constants and series."""
        series = [factor for factor in factors if isinstance(factor, list)]
        products = [1.0] * min(map(len, series), default=1)
        for factor in factors:
            values = factor if isinstance(factor, list) else [factor] * len(products)
            products = [p * number(value, 0) for p, value in zip(products, values, strict=False)]
        self.varied |= len(products) > 1
        usable = len(self._hours) == len(products) and sum(self._hours) > 0
        return fmean(products, self._hours if usable else None)


def add_power(power: BusPower, tables: Tables) -> list[str]:
    """Add each component's set point, or else its stored result. Return notes."""
    snapshots = Snapshots(tables)

    def active(component: str) -> dict[str, Row]:
        return {name: row for name, row in tables.get(component, {}).items() if is_active(row)}

    def fed_in(row: Row, usual_sign: float = 1) -> tuple[str, float]:
        dispatch = _set_point(row) or row.get("t_p", 0)
        sign = number(row.get("sign"), usual_sign)  # kW have 0.001
        return as_text(row.get("bus")), snapshots.mean(sign, dispatch)

    shedding = {name: row for name, row in active("generators").items() if _sheds_load(name, row)}
    units = [row for name, row in active("generators").items() if name not in shedding]
    for row in units:
        power.add_unit(*fed_in(row))
    loads = [fed_in(row, usual_sign=-1) for row in active("loads").values()]
    for bus, megawatts in *loads, *map(fed_in, shedding.values()):
        power.add_load(bus, -megawatts)
    for row in *active("storage_units").values(), *active("stores").values():
        power.add_storage(*fed_in(row))
    for row in active("shunt_impedances").values():
        bus = as_text(row.get("bus"))
        voltage = number(tables.get("buses", {}).get(bus, {}).get("v_nom"), 1)
        power.add_other(bus, number(row.get("sign"), -1) * number(row.get("g"), 0) * voltage**2)
    for component in "links", "processes":
        for row in active(component).values():
            _add_ports(power, component, row, snapshots)

    _add_slack(power, units, tables)

    notes = []
    if snapshots.varied:
        notes.append("took each power that varies as its weighted mean over the snapshots")
    if shedding:
        notes.append(f"took generators such as {next(iter(shedding))!r} for load shedding")
    return notes


def _add_slack(power: BusPower, units: list[Row], tables: Tables) -> None:
    """PyPSA's is the first generator that is marked so, or the first at all, or the first bus."""
    for row in sorted(units, key=lambda row: as_text(row.get("control")) != "Slack"):
        power.add_stand_in(as_text(row.get("bus")))
    for bus in tables.get("buses", {}):
        power.add_stand_in(bus)


def _set_point(row: Row) -> Any:
    """0 if none is set. A file leaves off a value that equals its default."""
    return row.get("t_p_set") or number(row.get("p_set"), 0)


def _sheds_load(name: str, row: Row) -> bool:
    """PyPSA-Eur, and its heirs, model unserved demand as a generator at every bus."""
    carrier = as_text(row.get("carrier"))
    return bool(_SHEDDING_CARRIER.fullmatch(carrier) or _SHEDDING_NAME.search(name))


def _add_ports(power: BusPower, component: str, row: Row, snapshots: Snapshots) -> None:
    """A link or a process has the buses bus0, bus1, …, and its stored p0, p1, … leave them."""
    for port in (found[1] for found in map(_PORT.fullmatch, row) if found):
        if set_point := _set_point(row):
            megawatts = snapshots.mean(set_point, _share_at(component, port, row))
        else:
            megawatts = -snapshots.mean(row.get(f"t_p{port}", 0))
        power.add_other(as_text(row[f"bus{port}"]), megawatts)


def _share_at(component: str, port: str, row: Row) -> Any:
    """How much of its set point a link or a process feeds into one of its buses."""
    if component == "links" and port == "0":
        return -1
    title = f"rate{port}"
    if component == "links":
        title = "efficiency" if port == "1" else f"efficiency{port}"
    return row.get(f"t_{title}") or number(row.get(title), -1 if port == "0" else 1)
