"""Say once what was said of many networks."""

import re
from collections import defaultdict
from collections.abc import Iterable, Mapping

from spectralgap.support.plain_text import first_few

_NUMBER = re.compile(r"((?<![\w.'])-?\d+(?:,\d{3})*(?:\.\d+)?(?:e[-+]?\d+)?(?![\w']))")
_NAMED = 3


def merged(notes: Mapping[str, Iterable[str]]) -> dict[str, list[str]]:
    """Each note, with the networks that have it. Numbers that differ become a range."""
    groups: dict[tuple, dict[str, list[str]]] = defaultdict(dict)
    for network, texts in notes.items():
        for parts in map(_NUMBER.split, texts):
            groups[tuple(parts[::2])][network] = parts[1::2]
    result = {}
    for words, numbers in groups.items():
        ranges = [*map(_range, zip(*numbers.values(), strict=True)), ""]
        result["".join(map(str.__add__, words, ranges))] = list(numbers)
    return result


def _range(numbers: tuple[str, ...]) -> str:
    low, *_, high = sorted(numbers * 2, key=lambda number: float(number.replace(",", "")))
    return low if low == high else f"{low}…{high}"


def said_once(notes: Mapping[str, Iterable[str]]) -> list[str]:
    return [
        f"{'all' if len(names) == len(notes) > 1 else first_few(names, _NAMED)}: {text}"
        for text, names in merged(notes).items()
    ]
