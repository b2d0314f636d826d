"""`best_subnetwork` and its result."""

from __future__ import annotations

from collections.abc import Callable, Hashable
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any

from spectralgap.api.posing import posed
from spectralgap.api.removal import REFINED, Removal
from spectralgap.api.result import Result, bound_lines, fewest_lines, removed_lines
from spectralgap.graph.sparse import Graph
from spectralgap.problem import Problem
from spectralgap.refine.best_set import BestSet, best_set, replay
from spectralgap.removal.step_record import reaches
from spectralgap.removal.strategies import AnyStrategy, as_strategy
from spectralgap.support.arguments import Conditions, FilePath, Weight
from spectralgap.support.plain_data import Columns
from spectralgap.support.plain_text import counted
from spectralgap.support.progress import OnStep, Progress

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_USUAL_COUNT = 20


@dataclass(frozen=True, eq=False, repr=False)
class Subnetwork(Result):
    """The result of `best_subnetwork`.

    It has the methods `to_frame`, `plot`, `draw`, `to_html` and `effects`.

    Attributes
    ----------
    removed : list
        In the order of the network's nodes.
    lambda2 : float
    graph : networkx.Graph
        What remains.
    removed_totals : dict
        The `load` and the `generation` of the removed nodes, if nodes have those attributes.
    greedy_strategy, greedy_lambda2, greedy_count
        The strategy whose result the search started from, its λ₂, and how many nodes it removed.
    upper_bound : float or None
        With `certify` and no target, a λ₂ that no set of this size can exceed.
    optimal : bool
        Whether the set is proved best, to the accuracy of λ₂; with a target, proved smallest.
    reached : bool or None
        Whether `lambda2` meets the `target`; None if there was none.
    fewest : int or None
        With `certify` and a target, a count below which no set reaches it.

    Examples
    --------
    >>> import networkx as nx
    >>> best = best_subnetwork(nx.lollipop_graph(5, 2), count=2)
    >>> best.removed, best.to_frame().node.tolist()
    ([5, 6], [None, 6, 5])
    """

    removed: list[Hashable]
    lambda2: float
    greedy_strategy: str
    greedy_lambda2: float
    greedy_count: int
    upper_bound: float | None
    optimal: bool
    fewest: int | None
    _found: BestSet

    @classmethod
    def of(
        cls, problem: Problem, strategy: AnyStrategy | None, certify: bool, progress: Progress
    ) -> Subnetwork:
        found = best_set(problem, strategy, certify, progress)
        return cls(
            problem,
            removed=problem.network.named(~found.kept),
            lambda2=found.gap,
            greedy_strategy=found.start.strategy,
            greedy_lambda2=found.start.gap,
            greedy_count=len(found.start.steps) - 1,
            upper_bound=found.upper_bound,
            optimal=found.optimal,
            fewest=found.fewest,
            _found=found,
        )

    @property
    def reached(self) -> bool | None:
        return None if self.target is None else reaches(self.lambda2, self.target)

    @property
    def after(self) -> Graph:
        return self.problem.graph.subgraph(self._found.kept)

    @property
    def _removed_nodes(self) -> list[Hashable]:
        return self.network.named(~self._found.kept)

    def as_removal(self, progress: Progress | None = None) -> Removal:
        """Return the same nodes in an order that keeps the network connected, with λ₂ at each step.

        Where only the batch strategy was quick enough, it has λ₂ only at that one's checkpoints.
        """
        return Removal(
            self.problem, REFINED, replay(self.problem, self._found, progress or Progress())
        )

    @cached_property
    def _run(self) -> Removal:
        return self.as_removal()

    def columns(self) -> Columns:
        return self._run.columns()

    def _plot(self, ax: Axes) -> None:
        self._run.plot(ax)

    def summary(self) -> list[str]:
        count = len(self.removed)
        node = "unprotected node" if self.problem.protected.any() else "node"
        greedy, by = self.greedy_lambda2, f"by the {self.greedy_strategy} strategy"
        start = self._found.start.steps[0].lambda2
        lines = self._opening(start, self.lambda2, f"{counted(count, 'node')} removed")
        if self.target is None:
            added = 100 * (self.lambda2 / greedy - 1)
            lines.append(f"Greedy      {greedy:.6g} {by}; refining added {added:.2f}%")
            lines += bound_lines(count, node, self.lambda2, self.upper_bound, self.optimal)
        else:
            outcome = f"reached after {counted(count, 'removal')}"
            outcome = outcome if self.reached else "not reached; this set comes nearest"
            lines.append(f"Target      {self.target:g} {outcome}")
            lines.append(
                f"Greedy      {greedy:.6g} after {counted(self.greedy_count, 'removal')} {by}"
            )
            lines += fewest_lines(count, node, self.fewest, self.optimal)
        return lines + removed_lines("Remove", self.network, self.removed)


def best_subnetwork(
    G: Any,
    count: int | None = None,
    seed: int = 0,
    weight: Weight = None,
    protect: Any = (),
    effort: float = 1.0,
    *,
    fraction: float | None = None,
    target: float | None = None,
    strategy: str | Callable[..., Any] | None = None,
    certify: bool = False,
    protect_if: Conditions | None = None,
    protect_file: FilePath | None = None,
    on_step: OnStep | None = None,
) -> Subnetwork:
    """Search for the nodes whose removal leaves the highest λ₂, or the fewest for a target.

    Parameters
    ----------
    G, seed, weight, protect, protect_if, protect_file
        As for `remove_nodes`.
    count : int, optional
        How many nodes to remove. By default 20, or half of the nodes if 20 cannot go. With a
        `target` it is the most that may go, by default all that can.
    effort : float
        Scales the length of the search. 1 takes a few seconds at N = 250; 0 keeps the greedy set.
    fraction : float, optional
        Without `count`, a share of the nodes.
    target : float, optional
        Return the smallest set found whose λ₂ reaches this value. If there is none, `reached` is
        False and the set is the one that came nearest.
    strategy : str or callable, optional
        Start from this strategy alone. Very large networks need "batch".
    certify : bool
        Also prove an `upper_bound`, or with a target that the `fewest` nodes are needed. The whole
        call then takes at most about a minute times `effort`, on up to 100,000 nodes.
    on_step : callable, optional
        Called with (steps done, steps planned). If it returns True, the best set so far is
        returned; during the first greedy run that has fewer than `count` nodes.

    Returns
    -------
    Subnetwork

    Raises
    ------
    InputError
        As for `remove_nodes`.

    Notes
    -----
    The search starts from the best of the greedy strategies that it can afford, and exchanges
    removed and kept nodes. A better set may exist, unless `optimal` is True.

    References
    ----------
    N. Masuda, T. Fujie and K. Murota, "Application of semidefinite programming to maximize the
    spectral gap produced by node removal", arXiv:1301.1503 (2013).

    Examples
    --------
    >>> import networkx as nx
    >>> best = best_subnetwork(nx.barbell_graph(4, 1), count=5)
    >>> round(best.lambda2, 6), len(best.graph)
    (4.0, 4)
    >>> best = best_subnetwork(nx.barbell_graph(4, 1), target=0.9, certify=True)
    >>> len(best.removed), best.fewest
    (4, 4)
    """
    problem = posed(
        G,
        weight,
        protect,
        protect_if,
        protect_file,
        fraction=fraction,
        count=count,
        target=target,
        effort=effort,
        seed=seed,
    )
    if fraction is None and count is None and target is None:
        usual = _USUAL_COUNT if problem.count >= _USUAL_COUNT else problem.graph.size // 2
        problem = problem.but(count=min(usual, problem.count))
    start = None if strategy is None else as_strategy(strategy)
    return Subnetwork.of(problem, start, certify, Progress(on_step))
