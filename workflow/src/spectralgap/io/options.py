"""What a reader may be told, and the limits of what it takes."""

import math
import os
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field, fields
from numbers import Real
from typing import Any

from spectralgap.errors import InputError, unknown, whole_number
from spectralgap.support.arguments import as_pair, check_axes

MOST_BYTES = 512 * 2**20  # after unpacking
MOST_NODES = 10_000_000
MOST_LINKS = 20_000_000
MOST_CELLS = 100_000_000  # of a sheet or a dense matrix

ALL_SLICES = "all"

_ELSEWHERE = {"sep": "delimiter", "sheet": "part", "sheet_name": "part", "usecols": "columns"}
_ELSEWHERE |= {"weight": "weighted", "weights": "weighted"}
_KINDS: tuple[tuple[str, Any, str], ...] = (
    ("format part encoding delimiter weight_column join", str | None, "text"),
    ("columns", Collection | None, "two titles or numbers"),
    ("skip", Mapping, "a mapping from a column's title to a value"),
)


@dataclass(frozen=True)
class ReadOptions:
    """Settles what a file leaves ambiguous. Each is also a flag and a config key."""

    format: str | None = None
    part: str | None = None
    encoding: str | None = None
    delimiter: str | None = None
    decimal: str | None = None
    header: bool | None = None
    columns: Sequence[str] | None = None
    weight_column: str | None = None
    skip: Mapping[str, str] = field(default_factory=dict)
    drop_zones: bool = False
    slice: Any = None
    """A number from 1, or `ALL_SLICES`."""
    negative: str | None = None
    threshold: float | None = None
    density: float | None = None
    lengths: bool = False
    nodes: Any = None
    """The path of a table about the nodes, or a DataFrame."""
    join: str | None = None
    """Which row of that table is which node: "order", or a column, perhaps with +1 or -1."""
    lonlat: Sequence[str] | None = None
    xy: Sequence[str] | None = None
    """The two attributes that place a node: in degrees, or in a plane."""

    @classmethod
    def of(cls, options: Mapping[str, Any]) -> "ReadOptions":
        """Check a caller's keywords, which may be those of another library."""
        for name in options.keys() - (known := [option.name for option in fields(cls)]):
            if name in _ELSEWHERE:
                raise InputError(f"unknown option {name!r}. Did you mean {_ELSEWHERE[name]!r}?")
            raise unknown("option", name, known)
        numbered = {
            key for key in ("part", "weight_column", "join") if isinstance(options.get(key), int)
        }
        given: Any = {
            k: str(v) if k in numbered else v for k, v in options.items() if v is not None
        }
        return cls(**given)

    def __post_init__(self) -> None:
        for names, kind, words in _KINDS:
            for name in names.split():
                if not isinstance(value := getattr(self, name), kind):
                    raise InputError(f"{name} must be {words}, not {value!r}")
        if not (isinstance(self.nodes, str | os.PathLike | None) or hasattr(self.nodes, "columns")):
            raise InputError(f"nodes must be a table's path or a DataFrame, not {self.nodes!r}")
        if self.join is not None and self.nodes is None:
            raise InputError("--join applies only with --nodes")
        if self.header not in (None, True, False):
            raise InputError(f"header must be True or False, not {self.header!r}")
        if self.decimal not in (None, ".", ","):
            raise InputError(f"--decimal must be '.' or ',', not {self.decimal!r}")
        if self.columns is not None and (isinstance(self.columns, str) or len(self.columns) != 2):
            raise InputError("--columns takes two names or numbers, as in --columns from,to")
        check_axes(as_pair(self.lonlat), as_pair(self.xy))
        self._check_measurements()

    def _check_measurements(self) -> None:
        if isinstance(self.slice, str) and self.slice.isdecimal():  # as a flag or --config gives it
            object.__setattr__(self, "slice", int(self.slice))
        if self.slice not in (None, ALL_SLICES):
            whole_number("--slice", self.slice, 1)
        if self.negative not in (None, "drop", "absolute"):
            raise InputError(f"--negative must be drop or absolute, not {self.negative!r}")
        if self.threshold is not None and not _is_finite(self.threshold):
            raise InputError(f"--threshold must be a finite number, not {self.threshold!r}")
        if self.density is not None and not (_is_finite(self.density) and 0 < self.density <= 1):
            raise InputError(f"--density must be above 0 and at most 1, not {self.density!r}")

    @property
    def selection(self) -> str:
        """The flags that choose links by their values, as they would be typed."""
        given = {"negative": self.negative, "threshold": self.threshold, "density": self.density}
        return " ".join(f"--{flag} {value}" for flag, value in given.items() if value is not None)


def _is_finite(value: object) -> bool:
    return isinstance(value, Real) and not isinstance(value, bool) and math.isfinite(value)


def check_limit(count: int, most: int, things: str) -> None:
    if count > most:
        raise InputError(f"{count:,} {things} are more than the limit of {most:,}")
