"""What enters the AC grid at each bus, in MW, in a flow without losses.

The reference bus of each island makes up what the others leave over or short. That is how a DC
power flow counts it, so a file's own figure for that bus is only a start.
"""

import math
from collections import defaultdict
from collections.abc import Iterable, Sequence

from spectralgap.graph import MADE_UP
from spectralgap.io.listing import Attributes

_DIGITS = 9  # of a power, so that sums of listed values come out as typed


class BusPower:
    """NaN stands for an unknown power."""

    def __init__(self) -> None:
        self._generation: dict[str, float] = defaultdict(float)
        self._load: dict[str, float] = defaultdict(float)
        self._other: dict[str, float] = defaultdict(float)
        self._made_up: dict[str, float] = {}
        self._marked: set[str] = set()
        self._stand_ins: dict[str, int] = {}
        self._references: set[str] = set()

    def add_unit(self, bus: str, megawatts: float) -> None:
        """A generating unit in service."""
        self._generation[bus] += megawatts

    def add_load(self, bus: str, megawatts: float) -> None:
        self._load[bus] += megawatts

    def add_storage(self, bus: str, megawatts: float) -> None:
        """It is a unit while it gives power, and a load while it takes power."""
        if megawatts:
            (self.add_unit if megawatts > 0 else self.add_load)(bus, abs(megawatts))

    def add_other(self, bus: str, megawatts: float) -> None:
        """What a shunt or a DC line feeds in. It is neither generation nor load."""
        self._other[bus] += megawatts

    def has_unit(self, bus: str) -> bool:
        return bus in self._generation

    def add_reference(self, bus: str) -> None:
        self._marked.add(bus)

    def add_stand_in(self, bus: str) -> None:
        """In an island without a reference bus, the first of these becomes it."""
        self._stand_ins.setdefault(bus, len(self._stand_ins))

    def balance(self, islands: Iterable[Sequence[str]]) -> list[str]:
        """Let each island's reference bus make up the rest, and return notes on that."""
        made_up, notes = 0.0, []
        for island in islands:
            references = self._references_in(island)
            self._references.update(references)
            shortfall = -math.fsum(map(self._injection, island))
            if not references or not round(shortfall, _DIGITS):
                continue
            for bus in references:
                self._made_up[bus] = share = shortfall / len(references)
                (self._generation if self.has_unit(bus) else self._other)[bus] += share
            made_up += shortfall
            if len(references) > 1:
                notes = ["where an island has several reference buses, they share the rest evenly"]
        if abs(made_up) > 0:
            notes.insert(
                0, f"by default the reference bus makes up {made_up:+,.6g} MW, in a lossless flow"
            )
        return notes

    def _references_in(self, island: Sequence[str]) -> list[str]:
        marked = [bus for bus in island if bus in self._marked]
        stand_ins = sorted(self._stand_ins.keys() & island, key=self._stand_ins.__getitem__)
        return marked or stand_ins[:1]

    def _injection(self, bus: str) -> float:
        return self._generation.get(bus, 0.0) - self._load.get(bus, 0.0) + self._other.get(bus, 0.0)

    def attributes(self, bus: str) -> Attributes:
        powers = {
            "generation": self._generation.get(bus, 0.0),
            "load": self._load.get(bus, 0.0),
            "injection": self._injection(bus),
            MADE_UP: self._made_up.get(bus, math.nan),
        }
        known = {key: round(mw, _DIGITS) + 0.0 for key, mw in powers.items() if math.isfinite(mw)}
        return {"generator": self.has_unit(bus), **known, "reference": bus in self._references}
