"""pandapower's JSON. Only its tables are read; the classes that it names are never loaded."""

import cmath
import json
import math
from typing import Any

from spectralgap.errors import InputError
from spectralgap.io.listing import Listing
from spectralgap.io.options import ReadOptions
from spectralgap.io.power_grid import Grid, number, over, reactance
from spectralgap.io.tables.table import as_text

Row = dict[str, Any]

_SIDES = "hv", "mv", "lv"
_UNITS = "gen", "sgen", "asymmetric_sgen"
_LOADS = "load", "asymmetric_load", "motor", "ward", "xward"
_POWERS = "p_mw", "p_a_mw", "p_b_mw", "p_c_mw", "ps_mw", "pz_mw"


def is_pandapower(document: Any) -> bool:
    if not isinstance(document, dict):
        return False
    return document.get("_class") == "pandapowerNet" or {"bus", "line", "trafo"} <= set(document)


def read_pandapower(document: Row, read_options: ReadOptions) -> Listing:
    try:
        links = _Net(_unwrapped(document)).links(read_options)
    except (AttributeError, KeyError, TypeError, ValueError, RecursionError) as error:
        if isinstance(error, InputError):
            raise
        raise InputError(f"its pandapower tables are damaged ({error!r})") from None
    links.kind = "pandapower's JSON"
    return links


def _unwrapped(item: Any) -> Any:
    item = item.get("_object", item) if isinstance(item, dict) else item
    return json.loads(item) if isinstance(item, str) else item


class _Net:
    def __init__(self, net: Row) -> None:
        self._net, self._base = net, number(_unwrapped(net.get("sn_mva")), 1)
        self._grid, self._buses = Grid(self._base), self._table("bus")
        self._switches = list(self._table("switch").values())
        self._open = {
            (switch["et"], as_text(switch["element"]), as_text(switch["bus"]))
            for switch in self._switches
            if not switch.get("closed", True)
        }

    def _table(self, name: str) -> dict[str, Row]:
        """Its rows by index."""
        frame = _unwrapped(self._net.get(name, {}))
        if "data" in frame:
            rows = (dict(zip(frame["columns"], row, strict=True)) for row in frame["data"])
            return dict(zip(map(as_text, frame["index"]), rows, strict=True))
        indices: Row = next(iter(frame.values()), {})
        return {index: {title: cells[index] for title, cells in frame.items()} for index in indices}

    def _voltage(self, bus: Any) -> float:
        return number(self._buses.get(as_text(bus), {}).get("vn_kv"))

    def _per_unit(self, ohms: float, bus: Any) -> float:
        return over(ohms * self._base, self._voltage(bus) * self._voltage(bus))

    def _live(self, kind: str, index: str, row: Row, buses: Any) -> list[bool]:
        """At each of its buses: whether it is in service, and no switch there is open."""
        working = bool(row.get("in_service", True))
        return [working and (kind, index, bus) not in self._open for bus in buses]

    def links(self, read_options: ReadOptions) -> Listing:
        grid = self._grid
        places = self._table("bus_geodata")
        for index, bus in self._buses.items():
            live, place = bool(bus.get("in_service", True)), _place(bus, places.get(index, {}))
            grid.add_bus(index, live, as_text(bus.get("name")), self._voltage(index), **place)
        self._add_power()
        for index, row in self._table("line").items():
            ohms = number(row.get("x_ohm_per_km")) * number(row.get("length_km"))
            x = self._per_unit(over(ohms, number(row.get("parallel"), 1)), row["from_bus"])
            self._add("l", index, row, ("from_bus", "to_bus"), x)
        for index, row in (self._table("impedance")).items():
            x = over(number(row.get("xft_pu")) * self._base, number(row.get("sn_mva")))
            self._add("", index, row, ("from_bus", "to_bus"), x)
        for index, row in self._table("tcsc").items():  # its reactance comes from a power flow
            self._add("", index, row, ("from_bus", "to_bus"), math.nan)
        tabulated = self._add_transformers()
        for switch in (switch for switch in self._switches if switch["et"] == "b"):
            # pandapower's power flow takes a switch's resistance to be twice its reactance.
            ohms = number(switch.get("z_ohm"), 0) / math.sqrt(5)
            x = self._per_unit(ohms, switch["bus"]) if ohms else 0.0
            ends = as_text(switch["bus"]), as_text(switch["element"])
            grid.add_branch(0, ends, x, live=bool(switch.get("closed", True)))
        grid.leave_out(
            "of direct current", len(self._table("dcline")) + len(self._table("line_dc"))
        )
        links = grid.links(read_options)
        if tabulated:
            links.notes.append("took the transformers' rated values, and not their tables by tap")
        return links

    def _in_service(self, name: str) -> dict[str, Row]:
        return {key: row for key, row in self._table(name).items() if row.get("in_service", True)}

    def _add_power(self) -> None:
        """As pandapower's `rundcpp` counts it."""
        power, flows = self._grid.power, self._table("res_ext_grid")
        for index, row in self._in_service("ext_grid").items():
            # It has no set point. A stored flow tells only how several of them share an island.
            power.add_unit(as_text(row["bus"]), _megawatts(flows.get(index, {}), kilowatt=-1e-3))
            power.add_reference(as_text(row["bus"]))
        for kind in _UNITS:
            for row in self._in_service(kind).values():
                power.add_unit(as_text(row["bus"]), _megawatts(row, kilowatt=-1e-3))
                if row.get("slack"):
                    power.add_reference(as_text(row["bus"]))
        for kind in _LOADS:
            for row in self._in_service(kind).values():
                power.add_load(as_text(row["bus"]), _megawatts(row))
        for row in self._in_service("storage").values():
            power.add_storage(as_text(row["bus"]), -_megawatts(row))
        for row in self._in_service("shunt").values():
            off_nominal = number(over(self._voltage(row["bus"]), number(row.get("vn_kv"))), 1)
            drawn = _megawatts(row) * number(row.get("step"), 1) * off_nominal**2
            power.add_other(as_text(row["bus"]), -drawn)
        for row in self._in_service("dcline").values():
            ends = as_text(row["from_bus"]), as_text(row["to_bus"])
            sender, receiver = ends if _megawatts(row) > 0 else ends[::-1]
            sent = abs(_megawatts(row))
            lost = sent * number(row.get("loss_percent"), 0) / 100 + number(row.get("loss_mw"), 0)
            power.add_other(sender, -sent)
            power.add_other(receiver, sent - lost)
        if self._in_service("vsc") or self._in_service("b2b_vsc"):
            self._grid.notes.append("the buses' powers lack what its converters to DC buses carry")

    def _add(
        self, kind: str, index: str, row: Row, keys: tuple[str, str], x: float, tap: float = 1.0
    ) -> None:
        ends = as_text(row[keys[0]]), as_text(row[keys[1]])
        self._grid.add_branch(0, ends, x, tap, all(self._live(kind, index, row, ends)))

    def _add_transformers(self) -> bool:
        """Return whether one has a table of values by tap position."""
        two, three = self._table("trafo"), self._table("trafo3w")
        for index, row in two.items():
            rating = number(row.get("sn_mva")) * number(row.get("parallel"), 1)
            tap = math.prod(
                self._off_nominal(row, side) * _step(row, side) for side in ("hv", "lv")
            )
            self._add("t", index, row, ("hv_bus", "lv_bus"), self._leakage(row, "", rating), tap)
        for index, row in three.items():
            ratings = [number(row.get(f"sn_{side}_mva")) for side in _SIDES]
            between = [
                self._leakage(row, f"_{side}", min(ratings[k], ratings[(k + 1) % 3]))
                for k, side in enumerate(_SIDES)
            ]
            steps = [_step(row, side) for side in _SIDES]
            taps = [
                self._off_nominal(row, side)
                * self._off_nominal(row, "hv")
                * (over(1, step) if row.get("tap_at_star_point") else step)
                for side, step in zip(_SIDES, steps, strict=True)
            ]
            buses = [as_text(row[f"{side}_bus"]) for side in _SIDES]
            self._grid.add_three_winding(
                0, buses, between, taps, self._live("t3", index, row, buses)
            )
        return any(row.get("tap_dependency_table") for row in (*two.values(), *three.values()))

    def _leakage(self, row: Row, side: str, rating: float) -> float:
        percent = reactance(
            number(row.get(f"vk{side}_percent")), number(row.get(f"vkr{side}_percent"), 0)
        )
        return over(percent / 100 * self._base, rating)

    def _off_nominal(self, row: Row, side: str) -> float:
        return over(number(row.get(f"vn_{side}_kv")), self._voltage(row[f"{side}_bus"]))


def _megawatts(row: Row, kilowatt: float = 1e-3) -> float:
    """Before version 2, powers were in kW, and those of units were negative."""
    power = sum(number(row.get(key), 0) for key in _POWERS) + kilowatt * number(row.get("p_kw"), 0)
    shaft = number(row.get("pn_mech_mw"), 0) * number(row.get("loading_percent"), 100)
    power += over(shaft, number(row.get("efficiency_percent"), 100))
    return power * number(row.get("scaling"), 1)


def _place(bus: Row, geodata: Row) -> Row:
    """From version 3 on, it is a point in GeoJSON."""
    if isinstance(point := _unwrapped(bus.get("geo") or None), dict):
        return dict(zip("xy", point.get("coordinates", ()), strict=False))
    return {axis: geodata.get(axis) for axis in "xy"}


def _step(row: Row, side: str) -> float:
    """By what factor the tap changers on this side raise its voltage."""
    factor = 1.0
    for tap in "tap", "tap2":
        old_kind = "Ideal" if row.get(f"{tap}_phase_shifter") else "Ratio"  # before version 3
        kind = row.get(f"{tap}_changer_type", old_kind)
        if row.get(f"{tap}_side") == side and kind in ("Ratio", "Symmetrical"):
            moved = number(number(row.get(f"{tap}_pos")) - number(row.get(f"{tap}_neutral")), 0)
            size = moved * number(row.get(f"{tap}_step_percent"), 0) / 100
            factor *= abs(
                1 + cmath.rect(size, math.radians(number(row.get(f"{tap}_step_degree"), 0)))
            )
    return factor
