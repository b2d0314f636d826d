"""Sequential node removal, and its record."""

from __future__ import annotations

import math
from collections.abc import Callable, Hashable, Iterable
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from spectralgap.graph.conversion import as_network
from spectralgap.graph.network import Network
from spectralgap.removal.count import removal_count
from spectralgap.removal.loop import stages
from spectralgap.removal.stage import Stage
from spectralgap.support.arrays import Floats
from spectralgap.support.ties import TIE


class Step(NamedTuple):
    """The network after one removal. The first step is the intact network, with `node` None."""

    node: int | None
    lambda2: float
    mean_degree: float
    degree_std: float
    repeated: bool
    cut_vertex_skipped: bool

    @classmethod
    def of(cls, stage: Stage, solve: bool = True) -> Step:
        """Without `solve`, λ₂ is NaN."""
        degrees = stage.graph.degrees
        size, total = len(degrees), len(stage.graph.indices)
        spread = math.sqrt(size * int(degrees @ degrees) - total**2) / size
        pair = stage.rough_fiedler if solve else None
        value, repeated = (pair.value, pair.repeated) if pair else (np.nan, False)
        return cls(stage.removed, value, total / size, spread, repeated, stage.cut_vertex_skipped)


@dataclass(frozen=True, eq=False)
class Removal:
    """The result of `remove_nodes`."""

    strategy: str
    network: Network = field(repr=False)
    steps: list[Step] = field(repr=False)

    @cached_property
    def removed(self) -> list[Hashable]:
        """The removed nodes, in order."""
        return [self.network.names[step.node] for step in self.steps if step.node is not None]

    @cached_property
    def lambda2(self) -> Floats:
        """λ₂ of the intact network, and after each removal."""
        return np.array([step.lambda2 for step in self.steps])

    @cached_property
    def graph(self) -> Any:
        """What remains, as a `networkx.Graph`."""
        return self.network.to_networkx(without=self.removed)

    @property
    def best_step(self) -> int:
        """The fewest removals that give the run's highest λ₂."""
        return int(np.argmax(self.lambda2 >= self.lambda2.max() * (1 - TIE)))

    @property
    def repeated_steps(self) -> list[int]:
        """The steps at which λ₂ was a repeated eigenvalue."""
        return [index for index, step in enumerate(self.steps) if step.repeated]

    @property
    def cut_vertex_steps(self) -> list[int]:
        """The steps at which a cut vertex ranked first and was passed over."""
        return [index for index, step in enumerate(self.steps) if step.cut_vertex_skipped]

    def columns(self) -> dict[str, list[Any]]:
        """The columns of `to_frame`, as lists."""
        numbers = range(len(self.steps))
        return {
            "step": list(numbers),
            "fraction": [number / self.network.graph.size for number in numbers],
            "node": [None, *self.removed],
            "lambda2": self.lambda2.tolist(),
            "mean_degree": [step.mean_degree for step in self.steps],
            "degree_std": [step.degree_std for step in self.steps],
        }

    def to_frame(self) -> Any:
        """A pandas table: step, fraction, node, lambda2, mean_degree, degree_std."""
        import pandas as pd

        columns = self.columns()
        return pd.DataFrame({**columns, "node": pd.Series(columns["node"], dtype=object)})


def remove_nodes(
    G: Any,
    strategy: str = "perturbative",
    fraction: float = 0.5,
    count: int | None = None,
    seed: int = 0,
    weight: str | None = None,
    protect: Iterable[Hashable] = (),
    *,
    on_step: Callable[[int, int], object] | None = None,
) -> Removal:
    """Remove nodes one at a time, keeping the network connected, and record λ₂.

    Parameters
    ----------
    G, weight
        As for `spectral_gap`. `G` must be connected.
    strategy : str
        "perturbative", "optimal", "degree", "betweenness", "max-degree", "max-betweenness",
        "eigenratio" or "random".
    fraction, count
        Remove `count` nodes if it is given, else floor(fraction · N).
    seed : int
        Decides ties, and the vector that Eq. 3 uses where λ₂ is repeated.
    protect : iterable of nodes
        Nodes that must stay.
    on_step : callable, optional
        Called with (removals done, removals planned) after each step. If it returns True, the
        run ends there and the result holds the steps so far.

    Raises
    ------
    InputError
        For a disconnected network, an unknown name, or more removals than are possible.

    Examples
    --------
    >>> import networkx as nx
    >>> run = remove_nodes(nx.lollipop_graph(5, 2), "optimal", count=2)
    >>> run.removed
    [6, 5]
    >>> run.lambda2.round(3).tolist()
    [0.466, 1.0, 5.0]
    >>> sorted(run.graph)
    [0, 1, 2, 3, 4]
    """
    network = as_network(G, weight)
    network.require_connected()
    protected = network.mask(protect)
    count = removal_count(network.graph.size, fraction, count, int(protected.sum()))
    steps = []
    for done, stage in enumerate(stages(network.graph, strategy, count, seed, protected)):
        steps.append(Step.of(stage))
        if on_step is not None and on_step(done, count) is True:
            break
    return Removal(strategy, network, steps)
