"""What a reader may be told, and the limits of what it takes."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from spectralgap.errors import InputError

MOST_BYTES = 512 * 2**20  # after unpacking
MOST_NODES = 10_000_000
MOST_LINKS = 20_000_000
MOST_CELLS = 100_000_000  # of a sheet or a dense matrix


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

    def __post_init__(self) -> None:
        if self.decimal not in (None, ".", ","):
            raise InputError(f"--decimal must be '.' or ',', not {self.decimal!r}")
        if self.columns is not None and (isinstance(self.columns, str) or len(self.columns) != 2):
            raise InputError("--columns takes two names or numbers, as in --columns from,to")


def check_limit(count: int, most: int, things: str) -> None:
    if count > most:
        raise InputError(f"{count:,} {things} are more than the limit of {most:,}")
