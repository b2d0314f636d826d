"""What a power grid means as a network, whichever format it comes in.

The nodes are the buses, and the links are the branches in service. A branch weighs its per-unit
susceptance 1/(x·tap), as in the DC power flow, so that parallel branches add.
"""

import json
import math
from collections import Counter, defaultdict
from collections.abc import Sequence
from itertools import combinations
from typing import NamedTuple

import numpy as np

from spectralgap.graph import BASE_POWER, IDLE_BUSES
from spectralgap.graph.conversion import simple_graph
from spectralgap.io.bus_power import BusPower
from spectralgap.io.declared import DeclaredNodes
from spectralgap.io.listing import Attributes, Listing, fault
from spectralgap.io.options import ReadOptions
from spectralgap.support.plain_text import counted

_SWITCH_FACTOR = 1000  # times the strongest branch: its two buses then move as one


class _Branch(NamedTuple):
    line: int
    ends: tuple[str, str]
    x: float
    susceptance: float
    values: Attributes
    three_winding: bool = False


class Grid:
    """Declare the buses first. A reactance is per unit: 0 for a closed switch, NaN if unknown."""

    def __init__(self, base_mva: float) -> None:
        """`base_mva` is NaN if the file does not give it."""
        self.base_mva = base_mva
        self.power = BusPower()
        self._buses: dict[str, tuple[bool, str, Attributes]] = {}
        self._branches: list[_Branch] = []
        self._left_out: Counter[str] = Counter()
        self.notes: list[str] = []

    def add_bus(
        self, bus: str, live: bool = True, label: str = "", kv: float = 0, **values: object
    ) -> None:
        """`kv` is its rated voltage, or 0 or NaN if that is unknown."""
        values["voltage"] = kv if kv > 0 else None
        self._buses[bus] = live, label, {key: v for key, v in values.items() if v not in ("", None)}

    def leave_out(self, what: str, count: int) -> None:
        self._left_out[what] += count

    def _is_live(self, line: int, bus: str) -> bool:
        if self._buses and bus not in self._buses:
            raise fault(line, f"a branch ends at {bus!r}, which is not among the buses")
        return self._buses[bus][0] if self._buses else True

    def add_branch(
        self,
        line: int,
        ends: tuple[str, str],
        x: float,
        tap: float = 1.0,
        live: bool = True,
        values: Attributes | None = None,
    ) -> None:
        if live and all([self._is_live(line, bus) for bus in ends]):  # noqa: C419 (checks both)
            self._branches.append(_Branch(line, ends, x, _ratio(1, x * tap), values or {"x": x}))
        else:
            self.leave_out("out of service", 1)

    def add_three_winding(
        self,
        line: int,
        buses: Sequence[str],
        between: Sequence[float],
        taps: Sequence[float],
        live: Sequence[bool],
    ) -> None:
        """`between` has the reactances from winding 1 to 2, 2 to 3, and 3 to 1.

        The star point is no bus that could be removed, so the star becomes its equivalent triangle.
        """
        arms = [(sum(between) / 2 - between[(k + 1) % 3]) * taps[k] for k in range(3)]
        working = [k for k in range(3) if live[k] and self._is_live(line, buses[k])]
        self.leave_out("out of service", len(working) < 2)
        products = sum(a * b for a, b in combinations(arms, 2))
        for i, j in combinations(working, 2):
            top, bottom = (arms[3 - i - j], products) if working[2:] else (1, arms[i] + arms[j])
            x, ends = _ratio(bottom, top), (buses[i], buses[j])
            self._branches.append(_Branch(line, ends, x, _ratio(top, bottom), {"x": x}, True))

    def links(self, options: ReadOptions) -> Listing:
        nodes = DeclaredNodes(open_ended=True)
        finite = [abs(b.susceptance) for b in self._branches if math.isfinite(b.susceptance)]
        stiff, switches = _SWITCH_FACTOR * max(finite, default=1), 0
        for line, ends, _, susceptance, values, _ in self._branches:
            switches += math.isinf(susceptance)
            weight = stiff if math.isinf(susceptance) else susceptance
            nodes.add_link(line, *ends, {**values, "weight": weight})
        linked = list(dict.fromkeys(bus for branch in self._branches for bus in branch.ends))
        balancing = self.power.balance(self._islands(linked))
        for bus in linked:
            _, nodes.labels[bus], values = self._buses.get(bus, (True, "", {}))
            nodes.data[bus] = {**values, **self.power.attributes(bus)}
        links = nodes.links(options.weight_column)
        links.notes += self.notes + balancing
        if options.weight_column is None:
            base = f"{self.base_mva:g} MVA" if self.base_mva > 0 else "the case's base"
            links.weighing.words = f"the susceptances 1/(x·tap), per unit of {base}"
            if self.base_mva > 0 and not options.lengths:
                links.graph_data[BASE_POWER] = self.base_mva
            links.weighing.explain, links.weighing.is_susceptance = self._explain, True
            if switches:
                closed = f"{counted(switches, 'link')} without reactance, such as closed switches,"
                links.weighing.words += f", and for {closed} {_SWITCH_FACTOR:,} times the largest"
        for what, count in (+self._left_out).items():
            links.notes.append(
                f"left out {count:,} {'branch' if count == 1 else 'branches'} {what}"
            )
        links.left_out = [v[1] or bus for bus, v in self._buses.items() if bus not in nodes.labels]
        waiting = {
            label or bus: {**values, **self.power.attributes(bus)}
            for bus, (_, label, values) in self._buses.items()
            if bus not in nodes.labels
        }
        if waiting:
            links.graph_data[IDLE_BUSES] = json.dumps(waiting)
        if idle := len(links.left_out):
            buses = "bus that has" if idle == 1 else "buses that have"
            links.notes.append(f"left out {idle:,} {buses} no branch in service")
        return links

    def _islands(self, buses: list[str]) -> list[list[str]]:
        place = {bus: index for index, bus in enumerate(buses)}
        ends = np.array([[place[bus] for bus in branch.ends] for branch in self._branches], int)
        labels = simple_graph(len(buses), ends, None, directed=False).components()[1]
        islands = defaultdict(list)
        for bus, label in zip(buses, labels.tolist(), strict=True):
            islands[label].append(bus)
        return list(islands.values())

    def _explain(self, index: int) -> str:
        branch = self._branches[index]
        source, target = (self._buses.get(bus, (True, ""))[1] or bus for bus in branch.ends)
        name = f"the branch from bus {source} to bus {target}"
        if math.isnan(branch.susceptance):
            return (
                f"the file lacks a value that the reactance of {name} needs; leave out --weighted"
            )
        if branch.three_winding:
            name += ", a side of a three-winding transformer's equivalent triangle,"
        return f"{name} has the reactance x = {branch.x:g}, but weights must be positive and finite"


def _ratio(top: float, bottom: float) -> float:
    return top / bottom if bottom else math.inf


def reactance(impedance: float, resistance: float) -> float:
    """The reactance, with the sign of the impedance; NaN if the two do not fit."""
    square = impedance * impedance - resistance * resistance
    return math.copysign(math.sqrt(square), impedance) if square >= 0 else math.nan


def number(value: object, default: float = math.nan) -> float:
    """`default` for an empty cell."""
    try:
        found = float(value)  # type: ignore[arg-type]
    except (TypeError, ValueError, OverflowError):
        return default
    return default if math.isnan(found) else found


def over(top: float, bottom: float) -> float:
    """NaN if a rating or a voltage is 0, which stands for unknown."""
    return top / bottom if bottom else math.nan
