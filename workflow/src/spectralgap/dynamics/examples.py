"""Consensus and oscillators, simulated before and after a removal, for a picture."""

import math
from typing import Any, NamedTuple

import numpy as np

from spectralgap.dynamics.inverse import SparseInverse
from spectralgap.dynamics.measures import locking_couplings
from spectralgap.dynamics.simulation import Simulator
from spectralgap.graph.sparse import Graph
from spectralgap.support.arrays import Floats
from spectralgap.support.seeds import stream

_POINTS = 400
# One start may hold little of the slowest mode, and then settles early by luck.
_MOST_STARTS, _OPINIONS = 32, 10_000


class Runs(NamedTuple):
    times: Floats
    curves: dict[str, Floats]
    """By "before" and "after"."""


class Examples(NamedTuple):
    consensus: Runs
    oscillators: Runs
    coupling: float


def examples(
    graph: Graph, rest: Graph, table: Any, frequencies: Floats | None, seed: int
) -> Examples:
    """Both networks get the same opinions, frequencies and coupling. `table` is their `effects`.

    The coupling is the geometric mean of those that the two need by the formula.
    """
    rng, starts = stream(seed, "examples"), min(max(_OPINIONS // graph.size, 1), _MOST_STARTS)
    drawn, opinions = (rng.standard_normal((graph.size, count)) for count in (1, starts))
    omega = drawn if frequencies is None else frequencies
    parts = {"before": graph, "after": rest}
    linked = [name for name in parts if table[name].gap > 0]
    longest = 1.2 * max(table[name].settling_time for name in linked)
    needed = [
        locking_couplings(parts[name], SparseInverse(parts[name], seed), omega[parts[name].ids])[0]
        for name in linked
    ]
    coupling = math.prod(needed) ** (1 / len(needed)) or max(needed) or 1.0
    times = np.linspace(0, longest, _POINTS)
    consensus, oscillators = Runs(times, {}), Runs(4 * times / coupling, {})
    for name, part in parts.items():
        simulator, own = Simulator(part, table[name].gap), omega[part.ids, 0]
        consensus.curves[name] = simulator.disagreement(opinions[part.ids], times)
        if np.ptp(own):  # equal frequencies are locked from the start
            oscillators.curves[name] = simulator.speed_spread(own, coupling, oscillators.times)
    return Examples(consensus, oscillators, coupling)
