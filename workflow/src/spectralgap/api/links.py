"""`add_links`, `keep_links` and their result."""

from __future__ import annotations

import math
import os
from collections.abc import Hashable
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np

from spectralgap.api.link_summary import cost_lines, link_lines, proof_lines, what_was_chosen
from spectralgap.api.result import Result
from spectralgap.errors import warn
from spectralgap.graph.circuits import with_more_circuits
from spectralgap.graph.link_offers import LinkOptions, Offer
from spectralgap.graph.link_sets import LinkSet
from spectralgap.graph.sparse import Graph
from spectralgap.links.best_links import BestLinks, best_links
from spectralgap.links.sequence import gaps_along, in_order
from spectralgap.problem import Problem
from spectralgap.removal.step_record import reaches
from spectralgap.spectrum import gap_of
from spectralgap.support.arguments import unused_fraction_note
from spectralgap.support.progress import OnStep, Progress

if TYPE_CHECKING:
    import networkx as nx
    from matplotlib.axes import Axes

    from spectralgap.plots.scene import Timeline

Pairs = list[tuple[Hashable, Hashable]]


@dataclass(frozen=True, eq=False, repr=False)
class Links(Result):
    """The result of `add_links` and `keep_links`.

    It has the methods `to_frame`, `plot`, `draw`, `to_html` and `effects`.

    Attributes
    ----------
    added, removed : list of pairs
        The new links of `add_links`, the most useful first; the links that `keep_links` drops, the
        least useful first. The other list is empty.
    chosen : list of pairs
        The new links, or the kept ones that were not fixed.
    lambda2, lambda2_before : float
    graph : networkx.Graph
        The changed network.
    upper_bound : float or None
        With `certify` and no target, a λ₂ that no choice within the count or budget can exceed.
    optimal : bool
        Whether the choice is proved best, to the accuracy of λ₂; with a target, proved smallest,
        or cheapest if there are costs.
    reached : bool or None
        Whether `lambda2` meets the `target`; None if there was none.
    fewest : int or None
        With `certify` and a target, a count below which no choice reaches it.
    cost : float or None
        What the chosen links cost together, if they have costs.
    least_cost : float or None
        With `certify`, a target and costs, a cost below which no choice reaches it.

    Examples
    --------
    >>> import networkx as nx
    >>> add_links(nx.path_graph(5), 1).to_frame().lambda2.round(3).tolist()
    [0.382, 1.382]
    """

    lambda2: float
    lambda2_before: float
    upper_bound: float | None
    optimal: bool
    fewest: int | None
    least_cost: float | None
    _chosen: LinkSet
    _gaps: list[float] = field(default_factory=list)
    """λ₂ at each step, once it is asked for."""

    @classmethod
    def of(cls, problem: Problem, certify: bool, progress: Progress) -> Links:
        before = gap_of(problem.graph)
        found: BestLinks = best_links(problem, certify, progress)
        fewest = None if problem.minds_cost or found.least is None else int(found.least)
        least_cost = found.least if problem.minds_cost else None
        return cls(
            problem,
            found.gap,
            before,
            found.upper_bound,
            found.optimal,
            fewest,
            least_cost,
            found.links,
        )

    @property
    def _offer(self) -> Offer:
        assert self.problem.offer is not None
        return self.problem.offer

    @property
    def cost(self) -> float | None:
        return None if self._offer.cost_name is None else self._chosen.cost

    @cached_property
    def _changed(self) -> LinkSet:
        return in_order(self.problem, self._chosen)

    @property
    def added(self) -> Pairs:
        return self.network.named_links(self._changed.ends) if self.problem.adds_links else []

    @property
    def removed(self) -> Pairs:
        return [] if self.problem.adds_links else self.network.named_links(self._changed.ends)

    @property
    def chosen(self) -> Pairs:
        return self.added or self.network.named_links(self._chosen.ends)

    @property
    def reached(self) -> bool | None:
        return None if self.target is None else reaches(self.lambda2, self.target)

    @property
    def after(self) -> Graph:
        return self._offer.candidates.graph_with(self._chosen)

    @cached_property
    def graph(self) -> nx.Graph:
        graph = self.network.to_networkx()
        graph.remove_edges_from(self.removed)
        if not self.added:
            return graph
        doubles = self.after.edge_count < self.network.graph.edge_count + self._changed.size
        if doubles:
            graph.graph |= with_more_circuits(self.network, self._changed)
        weights = self.after.weights_of(self._changed.ends)
        name = self.network.weight or ("weight" if (weights != 1).any() else None)
        for link, weight in zip(self.added, weights.tolist(), strict=True):
            graph.add_edges_from([(*link, {} if name is None else {name: weight})])
        return graph

    def columns(self, progress: Progress | None = None) -> dict[str, list[Any]]:
        links = self.added or self.removed
        if not self._gaps:
            between = gaps_along(self.problem, self._changed, progress or Progress())
            self._gaps.extend([self.lambda2_before, *between, self.lambda2][: len(links) + 1])
        columns: dict[str, list[Any]] = {
            "step": list(range(len(links) + 1)),
            "source": [None, *(link[0] for link in links)],
            "target": [None, *(link[1] for link in links)],
            "weight": [math.nan, *self._changed.weights.tolist()],
            "lambda2": list(self._gaps),
        }
        if self.cost is not None:
            columns["cost"] = [math.nan, *self._changed.costs.tolist()]
            columns["total_cost"] = self._total_costs()
        records = (
            [self._offer.records[row] for row in self._changed.ids] if self._offer.records else []
        )
        titles = dict.fromkeys(title for record in self._offer.records for title in record)
        for title in titles:
            if title not in ("cost", "weight") or title not in columns:
                name = f"candidate_{title}" if title in columns else str(title)
                columns[name] = [None, *(record.get(title) for record in records)]
        return columns

    def _total_costs(self) -> list[float]:
        """Of the links that are chosen, or not yet dropped, at each step."""
        costs = self._changed.costs
        if self.problem.adds_links:
            return [0.0, *costs.cumsum().tolist()]
        return (self._chosen.cost + np.append(costs[::-1].cumsum()[::-1], 0)).tolist()

    def _timeline(self) -> Timeline:
        from spectralgap.plots.scene import Change

        links, adds = self._changed.ends.tolist(), self.problem.adds_links
        changes = [Change(added=[link]) if adds else Change(dropped=[link]) for link in links]
        return self.columns()["lambda2"], changes

    def _plot(self, ax: Axes) -> None:
        from spectralgap.plots.single import gap_by_cost, gap_by_step

        done = "added" if self.problem.adds_links else "dropped"
        columns = self.columns()
        if self.problem.minds_cost:
            spent = columns["total_cost"]
            gap_by_cost(ax, f"links {done}", spent, columns["lambda2"], self._offer.cost_label)
        else:
            gap_by_step(ax, f"links {done}", columns["lambda2"], f"Links {done}")

    def summary(self) -> list[str]:
        how = what_was_chosen(self.problem, self._chosen)
        lines = self._opening(self.lambda2_before, self.lambda2, how)
        lines += cost_lines(self.problem, self._chosen)
        least = self.least_cost if self.problem.minds_cost else self.fewest
        found = BestLinks(self._chosen, self.lambda2, self.upper_bound, self.optimal, least)
        return lines + proof_lines(self.problem, found) + link_lines(self.problem, self._changed)


def add_links(
    G: Any,
    count: int | None = None,
    candidates: Any = None,
    hops: int | None = None,
    link_weight: float | str | None = None,
    target: float | None = None,
    weight: Any = None,
    seed: int = 0,
    effort: float = 1.0,
    certify: bool = False,
    *,
    budget: float | None = None,
    cost: str | None = None,
    parallel: bool = False,
    max_distance: float | None = None,
    same: str | None = None,
    on_step: OnStep | None = None,
) -> Links:
    """Search for the new links that raise λ₂ most, or the fewest or cheapest for a target.

    Parameters
    ----------
    G, weight, seed
        As for `remove_nodes`, but `G` may be disconnected. The new links then join its parts.
    count : int, optional
        How many links to add; by default 10, or all candidates if there are fewer. With a `target`
        or a `budget` it is the most that may be added.
    candidates : pairs, triples with a weight, a table of links, a graph or a path, optional
        The links to choose from. By default, every absent pair. A table's weights are worked out
        as the network's were, so on a grid a column x gives 1/x.
    hops : int, optional
        In place of `candidates`, the absent pairs that are at most so many links apart.
    link_weight : float or "distance", optional
        The weight of a new link that has none of its own. By default, the median of the network's.
        With "distance" it is c/length, with c the median of weight × length in the network.
    target : float, optional
        Return the fewest links found whose λ₂ reaches this value; with `cost`, the cheapest.
    effort : float
        Scales the time. 1 takes a few seconds on thousands of nodes, and 0 makes one quick pass.
    certify : bool
        Also prove an `upper_bound`, or with a target what the `fewest` links or the
        `least_cost` can be.
    budget : float, optional
        The most that the links may cost together.
    cost : str, optional
        The candidates' column of costs, or "distance". With a `budget` it is by default "cost".
    parallel : bool
        A candidate between linked nodes, or one listed twice, is a further circuit.
    max_distance : float, optional
        The longest link: in kilometres for longitude and latitude, and else in the unit of x and y.
    same : str, optional
        A node attribute, such as a grid's "voltage", in which both ends of a link must agree.
    on_step : callable, optional
        Called with (steps done, steps planned). If it returns True, the best links so far are
        returned, which at the very start may be fewer than `count`.

    Returns
    -------
    Links

    Raises
    ------
    InputError
        For an unknown node, a weight that is not positive, more links than there are candidates,
        too few to connect the network, a cost that is missing or negative, or a budget that buys
        nothing.

    Notes
    -----
    Without `parallel`, a candidate that exists or is listed twice is left out, with a warning.
    A better choice may exist, unless `optimal` is True. docs/methods.md describes the search.

    References
    ----------
    A. Ghosh and S. Boyd, "Growing well-connected graphs", IEEE Conf. Decision and Control (2006).

    Examples
    --------
    >>> import networkx as nx
    >>> add_links(nx.path_graph(6), 1, certify=True)
    Network     6 nodes, 5 links
    λ₂ before   0.267949
    λ₂ after    1 (×3.73), 1 link added
    Proved      No other link does better, among 10 candidates
    Add         0 – 5
    >>> offers = [(0, 5, {"cost": 9}), (0, 3, {"cost": 3}), (2, 5, {"cost": 3})]
    >>> plan = add_links(nx.path_graph(6), candidates=offers, budget=8)
    >>> sorted(plan.added), plan.cost
    ([(0, 3), (2, 5)], 6.0)
    """
    problem = Problem.of(G, weight, target=target, effort=effort, seed=seed, check_connected=False)
    options = LinkOptions(link_weight, cost, budget, parallel, hops, max_distance, same)
    problem = problem.adding(count, _listed(candidates, "candidate", problem), options)
    return _chosen_with_warnings(problem, certify, on_step)


def _listed(links: Any, role: str, problem: Problem) -> Any:
    """The links of a file, if this is its path."""
    if not isinstance(links, str | os.PathLike):
        return links
    from spectralgap.io.link_lists import read_link_list
    from spectralgap.io.options import ReadOptions

    is_weighted = problem.network.weight is not None
    return read_link_list(Path(links), role, is_weighted, ReadOptions()).rows


def _chosen_with_warnings(problem: Problem, certify: bool, on_step: OnStep | None) -> Links:
    assert problem.offer is not None
    for note in problem.offer.notes + problem.offer.left_out:
        warn(note)
    return Links.of(problem, certify, Progress(on_step))


def keep_links(
    G: Any,
    count: int | None = None,
    fixed: Any = None,
    target: float | None = None,
    weight: Any = None,
    seed: int = 0,
    effort: float = 1.0,
    certify: bool = False,
    *,
    fraction: float | None = None,
    budget: float | None = None,
    cost: str | None = None,
    on_step: OnStep | None = None,
) -> Links:
    """Search for the links to keep that leave the highest λ₂, or for the fewest for a target.

    Parameters
    ----------
    G, weight, seed
        As for `remove_nodes`.
    count : int, optional
        How many links to keep beside the fixed ones. By default, enough to connect the network.
        With a `target` or a `budget` it is the most that may be kept.
    fixed : pairs, a table of links, a graph or a path, optional
        The links that stay in any case. They need not connect the network. By default there are
        none, but in a pose graph from `read_network` they are its odometry.
    fraction : float, optional
        Without `count`, a share of the links that are not fixed.
    budget : float, optional
        The most that the links which are not fixed may cost together.
    cost : str, optional
        The links' attribute of costs, or "distance". With a `budget` it is by default "cost".
    target, effort, certify, on_step
        As for `add_links`.

    Returns
    -------
    Links

    Raises
    ------
    InputError
        For a disconnected network, a fixed link that it lacks, more links than there are, or too
        few to connect it.

    Notes
    -----
    With N − 1 links and none fixed, this seeks the spanning tree with the highest λ₂.

    References
    ----------
    K. J. Doherty, D. M. Rosen and J. J. Leonard, "Spectral measurement sparsification for
    pose-graph SLAM", IROS (2022).

    Examples
    --------
    >>> import networkx as nx
    >>> tree = keep_links(nx.wheel_graph(6), 5, certify=True)
    >>> tree.graph.degree[0], round(tree.lambda2, 6), tree.optimal
    (5, 1.0, True)
    """
    problem = Problem.of(G, weight, target=target, effort=effort, seed=seed)
    warn(unused_fraction_note(fraction, count))
    options = LinkOptions(cost=cost, budget=budget)
    problem = problem.keeping(count, fraction, _listed(fixed, "fixed link", problem), options)
    return _chosen_with_warnings(problem, certify, on_step)
