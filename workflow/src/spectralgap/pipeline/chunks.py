"""A job is a chunk: successive realizations of one model at one mean degree.

How many a chunk holds follows from the cost of one alone. More realizations therefore leave every
full chunk as it is.
"""

import re
from typing import NamedTuple

from spectralgap.errors import InputError
from spectralgap.support.seeds import plain_number

WHOLE = "whole"
"""In place of a chunk, for what a file holds."""

_NAME = re.compile(r"k(\d+(?:\.\d+)?)_(\d+)-(\d+)")


class Chunk(NamedTuple):
    mean_degree: float
    realizations: range

    @classmethod
    def named(cls, name: str) -> "Chunk":
        found = _NAME.fullmatch(name)
        if found is None or int(found[2]) > int(found[3]):
            raise InputError(f"{name!r} is no chunk. k10_0-4 has realizations 0 to 4 at ⟨k⟩ = 10")
        return cls(plain_number(float(found[1])), range(int(found[2]), int(found[3]) + 1))

    def __str__(self) -> str:
        return f"k{self.mean_degree}_{range_name(self.realizations)}"


def range_name(numbers: range) -> str:
    return f"{numbers[0]}-{numbers[-1]}"


def in_chunks(numbers: range, seconds_each: float, job_seconds: float) -> list[range]:
    size = max(1, round(job_seconds / seconds_each))
    return [numbers[start : start + size] for start in range(0, len(numbers), size)]
