"""Consensus and oscillators, simulated before and after a removal, for a picture."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from spectralgap.dynamics.frequencies import Frequencies
from spectralgap.dynamics.inverse import Pseudoinverse
from spectralgap.dynamics.locking import MOST_LINKS, locking_thresholds
from spectralgap.dynamics.simulation import Simulator
from spectralgap.errors import InputError
from spectralgap.graph.sparse import Graph
from spectralgap.problem import Problem
from spectralgap.support.arrays import Floats

if TYPE_CHECKING:
    from pandas import DataFrame

_LARGEST_SIZE = 50_000
_POINTS = 400  # in time, on a curve
_DRAWS = 16  # of frequencies, among which a typical one is shown
# One start may hold little of the slowest mode, and then settles early by luck.
_MOST_STARTS = 32
_OPINIONS = 10_000  # nodes times starts


class Runs(NamedTuple):
    times: Floats
    curves: dict[str, Floats]
    """By "before" and "after"."""


class Examples(NamedTuple):
    consensus: Runs
    oscillators: Runs
    coupling: float
    thresholds: dict[str, float]
    """Of the networks that are connected."""


def check_size(graph: Graph) -> None:
    if graph.size > _LARGEST_SIZE or graph.edge_count > MOST_LINKS:
        raise InputError(
            f"the plot simulates at most {_LARGEST_SIZE:,} nodes and {MOST_LINKS:,} links, and the "
            f"network has {graph.size:,} and {graph.edge_count:,}"
        )


def examples(
    problem: Problem, rest: Graph, table: DataFrame, frequencies: Any, balance: str | None
) -> Examples:
    """Both networks get the same opinions, frequencies and coupling. `table` is their `effects`.

    The coupling is the geometric mean of the two thresholds. Of several drawn frequencies, those
    are shown whose ratio of thresholds is nearest to the table's.
    """
    check_size(graph := problem.graph)
    rng, starts = problem.stream("examples"), min(max(_OPINIONS // graph.size, 1), _MOST_STARTS)
    drawn, opinions = (rng.standard_normal((graph.size, count)) for count in (_DRAWS, starts))
    parts = {"before": graph, "after": rest}
    if frequencies is None:
        omega = {name: drawn[part.ids] for name, part in parts.items()}
    else:
        given = Frequencies.of(problem, frequencies, balance)
        omega = {name: given.on(part) for name, part in parts.items()}
    linked = [name for name in parts if table[name].gap > 0]
    longest = 1.2 * max(table[name].settling_time for name in linked)
    each = {
        name: locking_thresholds(Pseudoinverse(parts[name], rng), omega[name]) for name in linked
    }
    shown = 0
    if frequencies is None and len(each) == 2:
        shown = int(np.abs(each["after"] / each["before"] - table.ratio.locking_threshold).argmin())
    thresholds = {name: float(values[shown]) for name, values in each.items()}
    needed = [value for value in thresholds.values() if value > 0]
    coupling = math.prod(needed) ** (1 / len(needed)) if needed else 1.0
    times = np.linspace(0, longest, _POINTS)
    consensus, oscillators = Runs(times, {}), Runs(4 * times / coupling, {})
    for name, part in parts.items():
        simulator, own = Simulator(part, table[name].gap), omega[name][:, shown]
        consensus.curves[name] = simulator.disagreement(opinions[part.ids], times)
        if np.ptp(own):  # equal frequencies are locked from the start
            oscillators.curves[name] = simulator.speed_spread(own, coupling, oscillators.times)
    return Examples(consensus, oscillators, coupling, thresholds)
