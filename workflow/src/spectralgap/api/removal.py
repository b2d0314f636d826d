"""`remove_nodes` and its result."""

from __future__ import annotations

from collections.abc import Callable, Hashable
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any, TypeVar

import numpy as np

from spectralgap.api.posing import posed
from spectralgap.api.result import Result, gain, removed_lines
from spectralgap.errors import warn
from spectralgap.graph.sparse import Graph
from spectralgap.problem import Problem
from spectralgap.removal.run_strategy import kept_after, run_strategy
from spectralgap.removal.step_record import DeadEnd, Step, reaches
from spectralgap.removal.strategies import AnyStrategy, as_strategy
from spectralgap.support.arguments import Conditions, FilePath, Weight
from spectralgap.support.arrays import Floats
from spectralgap.support.own_code import for_one_run
from spectralgap.support.plain_data import Columns
from spectralgap.support.plain_text import counted
from spectralgap.support.progress import OnStep, Progress
from spectralgap.support.ties import TIE

if TYPE_CHECKING:
    from matplotlib.axes import Axes

Answer = TypeVar("Answer")

REFINED = "refined"
"""In place of a strategy's name, for a set that a search has found."""


@dataclass(frozen=True, eq=False, repr=False)
class Removal(Result):
    """The result of `remove_nodes`.

    It has the methods `to_frame`, `plot`, `draw`, `to_html` and `effects`.

    Attributes
    ----------
    strategy : str
    removed : list
        The removed nodes, in order.
    lambda2 : numpy.ndarray
        λ₂ of the intact network, and after each removal. It is NaN between batch's checkpoints.
    graph : networkx.Graph
        What remains.
    removed_totals : dict
        The `load` and the `generation` of the removed nodes, if nodes have those attributes.
    best_step : int
        The fewest removals that give the highest λ₂ that the run recorded.
    reached : bool or None
        Whether the last step's λ₂ meets the `target`; None if there was none.
    repeated_steps, cut_vertex_steps : list of int
        The steps at which λ₂ was repeated, and at which a cut vertex ranked first and was spared.

    Examples
    --------
    >>> import networkx as nx
    >>> run = remove_nodes(nx.lollipop_graph(5, 2), count=2)
    >>> list(run.to_frame())
    ['step', 'fraction', 'node', 'lambda2', 'mean_degree', 'degree_std']
    >>> run.plot().get_xlabel()
    'Nodes removed'
    """

    strategy: str
    steps: list[Step]

    @classmethod
    def of(cls, problem: Problem, strategy: AnyStrategy, progress: Progress) -> Removal:
        return cls(problem, str(strategy), run_strategy(problem, strategy, progress))

    @cached_property
    def removed(self) -> list[Hashable]:
        return self._removed_nodes

    @cached_property
    def lambda2(self) -> Floats:
        return np.array([step.lambda2 for step in self.steps])

    @property
    def best_step(self) -> int:
        return int(np.argmax(self.lambda2 >= np.nanmax(self.lambda2) * (1 - TIE)))

    @property
    def reached(self) -> bool | None:
        return None if self.target is None else reaches(self.steps[-1].lambda2, self.target)

    @property
    def repeated_steps(self) -> list[int]:
        return [index for index, step in enumerate(self.steps) if step.repeated]

    @property
    def cut_vertex_steps(self) -> list[int]:
        return [index for index, step in enumerate(self.steps) if step.cut_vertex_skipped]

    @property
    def after(self) -> Graph:
        return self.problem.graph.subgraph(kept_after(self.problem, self.steps))

    @property
    def _removed_nodes(self) -> list[Hashable]:
        """From the steps, as a caller may have sorted `removed`."""
        return [self.network.names[step.node] for step in self.steps if step.node is not None]

    def columns(self) -> Columns:
        numbers = range(len(self.steps))
        return {
            "step": list(numbers),
            "fraction": [number / self.problem.graph.size for number in numbers],
            "node": [None, *self._removed_nodes],
            "lambda2": [step.lambda2 for step in self.steps],
            "mean_degree": [step.mean_degree for step in self.steps],
            "degree_std": [step.degree_std for step in self.steps],
        }

    def summary(self) -> list[str]:
        start, best, count = self.lambda2[0], self.best_step, len(self.removed)
        how = f"{counted(count, 'node')} removed by the {self.strategy} strategy"
        outcome = f"not reached; the best seen was {self.lambda2[best]:.6g}"
        if self.reached:
            outcome = f"reached after {counted(count, 'removal')}"
        stop = f"after {counted(best, 'removal')}, at λ₂ = {gain(self.lambda2[best], start)}"
        return [
            *self._opening(start, self.lambda2[-1], how),
            *([] if self.target is None else [f"Target      {self.target:g} {outcome}"]),
            f"Best stop   {stop if best else 'at the start: no step of this run raised λ₂'}",
            *removed_lines("In order", self.network, self._removed_nodes),
        ]

    def _plot(self, ax: Axes) -> None:
        from spectralgap.plots.single import gap_by_step

        best = None if self.strategy == REFINED else self.best_step
        gap_by_step(ax, self.strategy, self.lambda2.tolist(), "Nodes removed", best)


def as_far_as_possible(
    problem: Problem, run: Callable[[Problem], Answer], note: Callable[[str], None]
) -> Answer:
    """For a budget that the caller did not set: end where only protected nodes could go on."""
    try:
        return run(problem)
    except DeadEnd as end:
        if not end.removals:
            raise
        note(f"only {end.removals:,} unprotected nodes can go; the rest hold it together")
        return run(problem.but(count=end.removals))


def remove_nodes(
    G: Any,
    strategy: str | Callable[..., Any] = "perturbative",
    fraction: float | None = None,
    count: int | None = None,
    seed: int = 0,
    weight: Weight = None,
    protect: Any = (),
    *,
    target: float | None = None,
    protect_if: Conditions | None = None,
    protect_file: FilePath | None = None,
    on_step: OnStep | None = None,
) -> Removal:
    """Remove nodes in turn, keeping the network connected, and record λ₂.

    Parameters
    ----------
    G : graph, matrix or table of links
        As for `spectral_gap`. It must be connected.
    strategy : str or callable
        The paper's "perturbative", "optimal", "degree" or "betweenness"; "max-degree",
        "max-betweenness" or "random"; "eigenratio" or "optimal-eigenratio", which raise λ₂/λ_N; or
        "batch", for very large networks, which solves λ₂ only at a few checkpoints.
        Or your own function of a `Stage`, which you may also name as "mine.py:peripheral".
    fraction : float, optional
        Remove floor(fraction · N) nodes. By default half go, or as many as `protect` allows.
    count : int, optional
        Remove so many nodes. It overrides `fraction`, with a warning.
    seed : int
        Decides ties, and the vector that the estimate uses where λ₂ is repeated.
    weight : str, bool or None
        As for `spectral_gap`.
    protect : nodes or mask, optional
        The nodes that must stay. A mask is a boolean Series or mapping by node, or a boolean array
        in the order of the nodes of `G`.
    protect_if : str or list of str, optional
        Also protect the nodes whose attribute is true or not zero, as in "generator", or compares
        so, as in "load>50" and "type=hub". Any one of several conditions suffices.
    protect_file : path, optional
        Also protect the nodes that this file names, one to a line.
    target : float, optional
        End at the first step whose λ₂ reaches this value.
    on_step : callable, optional
        Called with (steps done, steps planned) after each step. If it returns True, the run ends
        there, and the result holds the steps so far.

    Returns
    -------
    Removal

    Raises
    ------
    InputError
        For a disconnected network, an unknown name, or more removals than are possible.

    See Also
    --------
    best_subnetwork : Search for the best set of a given size, and prove how good it is.

    Notes
    -----
    The perturbative strategy removes the node i with the highest estimate of the change of λ₂,
    Σⱼ wᵢⱼ uⱼ(uᵢ − uⱼ)/(1 − uᵢ²), where u is the unit Fiedler vector. No cut vertex is ever removed.

    References
    ----------
    T. Watanabe and N. Masuda, "Enhancing the spectral gap of networks by node removal",
    Phys. Rev. E 82, 046102 (2010).

    Examples
    --------
    >>> import networkx as nx
    >>> remove_nodes(nx.lollipop_graph(5, 2), "optimal", count=2)
    Network     7 nodes, 12 links
    λ₂ before   0.46593
    λ₂ after    5 (×10.7), 2 nodes removed by the optimal strategy
    Best stop   after 2 removals, at λ₂ = 5 (×10.7)
    In order    6, 5
    """
    checked = for_one_run(as_strategy(strategy))
    problem = posed(
        G,
        weight,
        protect,
        protect_if,
        protect_file,
        fraction=fraction,
        count=count,
        target=target,
        seed=seed,
    )

    def run(problem: Problem) -> Removal:
        return Removal.of(problem, checked, Progress(on_step))

    if fraction is None and count is None:
        return as_far_as_possible(problem.up_to_half(), run, warn)
    return run(problem)
