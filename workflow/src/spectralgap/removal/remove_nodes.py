"""Sequential node removal, and its record."""

from __future__ import annotations

import math
from collections.abc import Callable, Hashable, Iterable
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np

from spectralgap.graph.conversion import as_network
from spectralgap.graph.network import Network
from spectralgap.removal.count import check_target, removal_count
from spectralgap.removal.run_strategy import steps
from spectralgap.removal.step_record import Step, reaches
from spectralgap.spectrum import Accuracy, Solver
from spectralgap.support.arrays import Floats
from spectralgap.support.ties import TIE


@dataclass(frozen=True, eq=False)
class Removal:
    """The result of `remove_nodes`."""

    strategy: str
    network: Network = field(repr=False)
    steps: list[Step] = field(repr=False)
    target: float | None = None

    @cached_property
    def removed(self) -> list[Hashable]:
        """The removed nodes, in order."""
        return [self.network.names[step.node] for step in self.steps if step.node is not None]

    @cached_property
    def lambda2(self) -> Floats:
        """λ₂ of the intact network, and after each removal; NaN between checkpoints."""
        return np.array([step.lambda2 for step in self.steps])

    @cached_property
    def graph(self) -> Any:
        """What remains, as a `networkx.Graph`."""
        return self.network.to_networkx(without=self.removed)

    @property
    def best_step(self) -> int:
        """The fewest removals that give the highest λ₂ that the run recorded."""
        return int(np.argmax(self.lambda2 >= np.nanmax(self.lambda2) * (1 - TIE)))

    @property
    def reached(self) -> bool | None:
        """Whether the last step's λ₂ meets the target; None if there was none."""
        return None if self.target is None else reaches(self.steps[-1].lambda2, self.target)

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
    target: float | None = None,
    on_step: Callable[[int, int], object] | None = None,
) -> Removal:
    """Remove nodes in turn, keeping the network connected, and record λ₂.

    Parameters
    ----------
    G, weight
        As for `spectral_gap`. `G` must be connected.
    strategy : str
        "perturbative", "optimal", "degree", "betweenness", "max-degree", "max-betweenness",
        "random"; "eigenratio" or "optimal-eigenratio", which raise λ₂/λ_N by its estimate or
        exactly; or "batch", for very large networks, which solves λ₂ only at a few checkpoints and
        leaves it NaN between.
    fraction, count
        Remove `count` nodes if it is given, else floor(fraction · N).
    seed : int
        Decides ties, and the vector that Eq. 3 uses where λ₂ is repeated.
    protect : iterable of nodes
        Nodes that must stay.
    target : float, optional
        End at the first step whose λ₂ reaches this value; `reached` says whether one came. The
        batch strategy looks after each round, and then goes back within it by bisection.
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
    check_target(target)
    network = as_network(G, weight)
    network.require_connected()
    protected = network.mask(protect)
    count = removal_count(network.graph.size, fraction, count, int(protected.sum()))
    made = []
    for done, step in enumerate(steps(network.graph, strategy, count, seed, protected, target)):
        made.append(step)
        if on_step is not None and on_step(done, count) is True:
            break
    if math.isnan(made[-1].lambda2):  # stopped between two checkpoints
        graph = network.graph
        rest = graph.subgraph(~np.isin(graph.ids, [step.node or 0 for step in made[1:]]))
        pair = Solver(graph, seed).fiedler(rest, accuracy=Accuracy.VALUE)
        made[-1] = made[-1]._replace(lambda2=pair.value, repeated=pair.repeated)
    return Removal(strategy, network, made, target)
