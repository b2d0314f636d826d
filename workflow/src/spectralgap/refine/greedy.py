"""The greedy runs that the search starts from."""

from collections.abc import Callable, Iterable
from typing import NamedTuple

import numpy as np

from spectralgap.graph.sparse import Graph
from spectralgap.refine.limits import affordable_strategies
from spectralgap.removal.loop import stages
from spectralgap.removal.stage import Stage
from spectralgap.removal.step import DeadEnd
from spectralgap.support.arrays import Mask

_RANDOM_TRIES = 30


class Start(NamedTuple):
    strategy: str
    kept: Mask
    gap: float

    @classmethod
    def at(cls, stage: Stage, strategy: str, graph: Graph) -> "Start":
        return cls(strategy, np.isin(graph.ids, stage.graph.ids), stage.rough_fiedler.value)


def greedy_starts(
    graph: Graph, count: int, seed: int, protected: Mask, stop: Callable[[], bool]
) -> list[Start]:
    """`stop` is asked after each step. If it ends the first run, that one is returned as it is."""
    starts: list[Start] = []
    dead_end = None
    tries = [(name, seed) for name in affordable_strategies(graph.size, count)]
    for strategy, own_seed in tries + [("random", seed + k) for k in range(_RANDOM_TRIES)]:
        if strategy == "random" and starts:  # only needed if `protect` leads all others astray
            break
        try:
            stage, stopped = _last(stages(graph, strategy, count, own_seed, protected), stop)
        except DeadEnd as error:
            dead_end = dead_end or error
            continue
        if stopped:
            return starts or [Start.at(stage, strategy, graph)]
        starts.append(Start.at(stage, strategy, graph))
    if dead_end is not None and not starts:
        raise dead_end
    return starts


def _last(run: Iterable[Stage], stop: Callable[[], bool]) -> tuple[Stage, bool]:
    for stage in run:
        if stage.removed is not None and stop():
            return stage, True
    return stage, False
