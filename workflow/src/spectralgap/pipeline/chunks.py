"""A job is a chunk: successive realizations of one model at one mean degree.

How many a chunk holds follows from the cost of one alone. More realizations therefore leave every
full chunk as it is. A block is the same for the job that draws the networks, and is always full.
"""

import re
from typing import NamedTuple

from spectralgap.support.seeds import plain_number

WHOLE = "whole"
"""In place of a chunk, for what a file holds."""

PATTERN = r"k\d+(?:\.\d+)?_\d+-\d+"
"""The name of a chunk or a block. k10_0-4 has realizations 0 to 4 at ⟨k⟩ = 10."""


class Chunk(NamedTuple):
    mean_degree: float
    realizations: range

    @classmethod
    def named(cls, name: str) -> "Chunk":
        mean_degree, first, last = re.split("[_-]", name.removeprefix("k"))
        return cls(plain_number(float(mean_degree)), range(int(first), int(last) + 1))

    def blocks(self, size: int) -> list["Chunk"]:
        """The blocks of this size that hold its realizations."""
        starts = range(self.realizations.start // size * size, self.realizations.stop, size)
        return [Chunk(self.mean_degree, range(start, start + size)) for start in starts]

    def __str__(self) -> str:
        return f"k{self.mean_degree}_{range_name(self.realizations)}"


def range_name(numbers: range) -> str:
    return f"{numbers[0]}-{numbers[-1]}"


def in_chunks(numbers: range, seconds_each: float, job_seconds: float) -> list[range]:
    size = max(1, round(job_seconds / seconds_each))
    return [numbers[start : start + size] for start in range(0, len(numbers), size)]
