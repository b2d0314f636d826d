"""The result of `add_links` and `keep_links`."""

from __future__ import annotations

import math
from collections.abc import Hashable
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from spectralgap.api.link_summary import (
    bridge_lines,
    cost_lines,
    link_lines,
    link_table,
    no_gain_notes,
    proof_lines,
    what_was_chosen,
)
from spectralgap.api.result import Result
from spectralgap.graph.sparse import Graph
from spectralgap.links.best_links import BestLinks, best_links
from spectralgap.links.circuits import circuits_with, with_more_circuits
from spectralgap.links.link_sets import NO_LINKS, LinkSet
from spectralgap.links.problem import LinkProblem
from spectralgap.links.scores import bridges
from spectralgap.links.sequence import gaps_along, in_order
from spectralgap.removal.step_record import reaches
from spectralgap.spectrum import gap_of
from spectralgap.support.plain_data import Columns
from spectralgap.support.progress import Progress

if TYPE_CHECKING:
    import networkx as nx
    from matplotlib.axes import Axes

    from spectralgap.plots.scene import Scene, Timeline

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
        With the change, and without it.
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
    bridges : list of pairs
        The links of the changed network, with one circuit, whose loss would cut it.
    length_unit : str or None
        That of the table's column `length`: "km", or as in "the unit of x".
    coordinates : list of str or None
        The node attributes that the lengths come from.

    Examples
    --------
    >>> import networkx as nx
    >>> from spectralgap import add_links
    >>> add_links(nx.path_graph(5), 1).to_frame().lambda2.round(3).tolist()
    [0.382, 1.382]
    """

    problem: LinkProblem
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
    def of(cls, problem: LinkProblem, certify: bool, progress: Progress) -> Links:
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
    def cost(self) -> float | None:
        return None if self.problem.offer.cost_name is None else self._chosen.cost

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
        return self.problem.offer.candidates.graph_with(self._chosen)

    @property
    def length_unit(self) -> str | None:
        return None if self.problem.offer.places is None else self.problem.offer.places.unit

    @property
    def coordinates(self) -> list[str] | None:
        return None if self.problem.offer.places is None else list(self.problem.offer.places.titles)

    @cached_property
    def bridges(self) -> Pairs:
        links = LinkSet.of_graph(self.after)
        links = links.at(bridges(self.after))
        added = self._chosen if self.problem.adds_links else NO_LINKS
        return self.network.named_links(links.ends[circuits_with(self.network, links, added) == 1])

    @cached_property
    def notes(self) -> list[str]:
        return no_gain_notes(self.problem, self.lambda2_before, self.lambda2)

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

    def columns(self, progress: Progress | None = None) -> Columns:
        links = self.added or self.removed
        if not self._gaps:
            between = gaps_along(self.problem, self._changed, progress or Progress())
            self._gaps.extend([self.lambda2_before, *between, self.lambda2][: len(links) + 1])
        columns: Columns = {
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
            [self.problem.offer.records[row] for row in self._changed.ids]
            if self.problem.offer.records
            else []
        )
        titles = dict.fromkeys(title for record in self.problem.offer.records for title in record)
        if (places := self.problem.offer.places) is not None:
            lengths = [math.nan, *places.distances(self._changed.ends).tolist()]
            columns["direct_length" if "length" in titles else "length"] = lengths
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

    def scene(self) -> Scene:
        from spectralgap.plots.scene import Spending

        if self.cost is None:
            return super().scene()
        spending = Spending(self._total_costs(), self.problem.offer.cost_label, self.problem.budget)
        return replace(super().scene(), spending=spending)

    def _timeline(self) -> Timeline:
        from spectralgap.plots.scene import Change

        links, adds = self._changed.ends.tolist(), self.problem.adds_links
        changes = [Change(added=[link]) if adds else Change(dropped=[link]) for link in links]
        return self.columns()["lambda2"], changes

    def _plot(self, ax: Axes) -> None:
        from spectralgap.plots.single import gap_by_cost, gap_by_step
        from spectralgap.plots.style import GAP

        done = "added" if self.problem.adds_links else "dropped"
        columns = self.columns()
        if self.problem.minds_cost:
            spent = columns["total_cost"]
            order = "building" if self.problem.adds_links else "dropping"
            name = f"one plan, in its order of {order}:\nnot the best {GAP} for each cost"
            gap_by_cost(ax, name, spent, columns["lambda2"], self.problem.offer.cost_label)
        else:
            gap_by_step(ax, f"links {done}", columns["lambda2"], f"Links {done}")

    def summary(self) -> list[str]:
        how = what_was_chosen(self.problem, self._chosen)
        lines = self._opening(self.lambda2_before, self.lambda2, how)
        lines += cost_lines(self.problem, self._chosen)
        least = self.least_cost if self.problem.minds_cost else self.fewest
        found = BestLinks(self._chosen, self.lambda2, self.upper_bound, self.optimal, least)
        lines += proof_lines(self.problem, found) + link_lines(self.problem, self._changed)
        if not self.problem.adds_links:
            return lines
        return (
            lines
            + bridge_lines(self.network, self.bridges)
            + link_table(self.problem, self._changed, self.columns())
        )
