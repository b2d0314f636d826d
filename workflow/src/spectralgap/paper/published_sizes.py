"""The paper's own sizes, which a config must have for a comparison to count."""

import csv
from functools import cache
from typing import NamedTuple

from spectralgap.support.home import PUBLISHED


class Design(NamedTuple):
    nodes: int
    realizations: int
    degrees: tuple[int, ...]
    goh_degrees: tuple[int, ...]


_SMALL_MODELS = Design(250, 10, (10, 40), (10, 40))
DESIGNS = {
    "figure1": _SMALL_MODELS,
    "figure2": Design(2000, 5, (10, 40), (15, 40)),
    "figure4": Design(50, 10, (4,), (4,)),
    "figure5": Design(250, 200, (10, 40), (15, 40)),
    "supplement_strategies": _SMALL_MODELS,
    "supplement_eigenratio": _SMALL_MODELS,
}


@cache
def published_marks() -> dict[tuple[str, str], list[int]]:
    """The steps at which Fig. 3 has published points, by network and strategy."""
    steps: dict[tuple[str, str], list[int]] = {}
    for row in csv.DictReader(PUBLISHED.read_text(encoding="utf-8").splitlines()):
        if row["figure"] == "3":
            steps.setdefault((row["network"], row["strategy"]), []).append(int(row["step"]))
    return steps
