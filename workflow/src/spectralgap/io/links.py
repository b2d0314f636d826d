"""What every reader returns: the links as the file lists them."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, TypeVar

import numpy as np

from spectralgap.errors import InputError, unknown
from spectralgap.support.arrays import Ints

T = TypeVar("T")
Attributes = Mapping[str, Any]

WEIGHT_NAMES = "weight", "weights", "value", "strength", "w"


@dataclass
class Links:
    names: list[str]
    ends: Ints
    weights: Sequence[Any] | None = None
    """Numbers or their text; None stands for a link that gives none and weighs 1."""
    lines: Sequence[int] | None = None
    directed: bool | None = None
    """None if the file does not say."""
    notes: list[str] = field(default_factory=list)
    without_weights: str = "the file gives no weights; leave out --weighted"
    """Why `weights` is None."""
    node_data: Iterable[Attributes] = ()
    link_data: Iterable[Attributes] = ()
    """The attributes of each node and link, if any. They may be made only when asked for."""
    typed: bool = False
    """Whether the file says which attributes are numbers."""
    unread: set[str] = field(default_factory=set)
    """What else the file says about nodes and links."""


def fault(line: int, cause: str) -> InputError:
    return InputError(f"line {line}: {cause}" if line else cause)


def number_nodes(sources: Iterable[str], targets: Iterable[str]) -> tuple[list[str], Ints]:
    """The names in order of appearance, and the links as positions among them."""
    position: dict[str, int] = {}
    pairs = zip(sources, targets, strict=True)
    flat = (position.setdefault(name, len(position)) for pair in pairs for name in pair)
    ends = np.fromiter(flat, np.int64).reshape(-1, 2)
    return list(position), ends


def pick_part(parts: Mapping[str, T], wanted: str | None, kind: str) -> T:
    """The one matrix, sheet or file that a container holds, or the one named."""
    by_spelling = {name.casefold(): name for name in parts}
    if wanted is not None and (wanted in parts or wanted.casefold() in by_spelling):
        return parts[wanted if wanted in parts else by_spelling[wanted.casefold()]]
    if not parts:
        raise InputError(f"it holds no {kind}")
    if wanted is not None:
        raise unknown(kind, wanted, parts)
    if len(parts) > 1:
        listed = ", ".join(list(parts)[:20])
        raise InputError(f"it holds more than one {kind} ({listed}); name one with --part")
    return next(iter(parts.values()))


def numbered(size: int) -> list[str]:
    return [str(number) for number in range(1, size + 1)]


def check_count(announced: int, found: int, things: str) -> None:
    if announced != found:
        cause = "it is cut off" if found < announced else "that number is wrong"
        raise InputError(f"it announces {announced:,} {things}, but has {found:,}: {cause}")
