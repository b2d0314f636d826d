"""`add_links`, `keep_links` and their result."""

from collections.abc import Hashable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from spectralgap.api.attributes import attribute_lines
from spectralgap.api.result import Result, bound_lines, fewest_lines, name_lines
from spectralgap.errors import warn
from spectralgap.graph.candidates import LinkSet
from spectralgap.graph.node_data import link_labels
from spectralgap.graph.sparse import Graph
from spectralgap.links.best_links import BestLinks, best_links
from spectralgap.links.sequence import gaps_along, in_order
from spectralgap.problem import Problem
from spectralgap.removal.step_record import reaches
from spectralgap.spectrum import gap_of
from spectralgap.support.arguments import unused_fraction_note
from spectralgap.support.plain_text import counted
from spectralgap.support.progress import OnStep, Progress

Pairs = list[tuple[Hashable, Hashable]]

_LINKS_DESCRIBED = 5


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
        With `certify` and no target, a λ₂ that no choice of as many links can exceed.
    optimal : bool
        Whether the choice is proved best, to the accuracy of λ₂; with a target, proved smallest.
    reached : bool or None
        Whether `lambda2` meets the `target`; None if there was none.
    fewest : int or None
        With `certify` and a target, a count below which no choice reaches it.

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
    _chosen: LinkSet

    @classmethod
    def of(cls, problem: Problem, certify: bool, progress: Progress) -> "Links":
        before = gap_of(problem.graph)
        found: BestLinks = best_links(problem, certify, progress)
        proof = found.upper_bound, found.optimal, found.fewest
        return cls(problem, found.gap, before, *proof, found.links)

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
        assert self.problem.candidates is not None
        return self.problem.candidates.graph_with(self._chosen)

    @cached_property
    def graph(self) -> Any:
        graph, weights = self.network.to_networkx(), self._changed.weights
        name = self.network.weight or ("weight" if (weights != 1).any() else None)
        graph.remove_edges_from(self.removed)
        graph.add_edges_from(
            (*link, {name: weight} if name else {})
            for link, weight in zip(self.added, weights.tolist(), strict=False)
        )
        return graph

    def columns(self, progress: Progress | None = None) -> dict[str, list[Any]]:
        if "_gaps" not in vars(self):
            between = gaps_along(self.problem, self._changed, progress or Progress())
            vars(self)["_gaps"] = [self.lambda2_before, *between, self.lambda2][
                : self._changed.size + 1
            ]
        links = self.added or self.removed
        return {
            "step": list(range(len(links) + 1)),
            "source": [None, *(link[0] for link in links)],
            "target": [None, *(link[1] for link in links)],
            "weight": [float("nan"), *self._changed.weights.tolist()],
            "lambda2": list(vars(self)["_gaps"]),
        }

    def _timeline(self) -> Any:
        from spectralgap.plots.scene import Change

        links, adds = self._changed.ends.tolist(), self.problem.adds_links
        changes = [Change(added=[link]) if adds else Change(dropped=[link]) for link in links]
        return self.columns()["lambda2"], changes

    def _plot(self, ax: Any) -> None:
        from spectralgap.plots.single import gap_by_step

        done = "added" if self.problem.adds_links else "dropped"
        gap_by_step(ax, f"links {done}", self.columns()["lambda2"], f"Links {done}")

    def summary(self) -> list[str]:
        count, candidates = self._chosen.size, self.problem.candidates
        assert candidates is not None
        links = counted(count, "link")
        if self.problem.adds_links:
            weights = set(self._chosen.weights.tolist())
            each = f" of weight {min(weights):.6g}" if len(weights) == 1 and weights != {1} else ""
            how = f"{links}{each} added"
        else:
            fixed = candidates.fixed.edge_count
            how = f"{count:,} of {counted(candidates.count, 'link')} kept"
            how += f", beside {fixed:,} fixed" * bool(fixed)
        lines = self._opening(self.lambda2_before, self.lambda2, how)
        if self.target is None:
            lines += bound_lines(count, "link", self.lambda2, self.upper_bound, self.optimal)
        else:
            lines.append(
                f"Target      {self.target:g} {'' if self.reached else 'not '}reached with {links}"
            )
            lines += fewest_lines(count, "link", self.fewest, self.optimal)
        names = link_labels(self.network, self.added or self.removed)
        ends = dict.fromkeys(end for link in self.added[:_LINKS_DESCRIBED] for end in link)
        lines += name_lines("Add" if self.problem.adds_links else "Drop", names)
        return lines + attribute_lines(self.network, list(ends))


def add_links(
    G: Any,
    count: int | None = None,
    candidates: Any = None,
    hops: int | None = None,
    link_weight: float | None = None,
    target: float | None = None,
    weight: Any = None,
    seed: int = 0,
    effort: float = 1.0,
    certify: bool = False,
    *,
    on_step: OnStep | None = None,
) -> Links:
    """Search for the new links that raise λ₂ most, or for the fewest that reach a target.

    Parameters
    ----------
    G, weight, seed
        As for `remove_nodes`, but `G` may be disconnected. The new links then join its parts.
    count : int, optional
        How many links to add; by default 10, or all candidates if there are fewer. With a `target`
        it is the most that may be added.
    candidates : pairs, triples with a weight, a table of links or a graph, optional
        The links to choose from. By default, every absent pair.
    hops : int, optional
        In place of `candidates`, the absent pairs that are at most so many links apart.
    link_weight : float, optional
        The weight of a new link that has none of its own. By default, the median of the network's.
    target : float, optional
        Return the fewest links found whose λ₂ reaches this value.
    effort : float
        Scales the time. 1 takes a few seconds on thousands of nodes, and 0 makes one quick pass.
    certify : bool
        Also prove an `upper_bound`, or with a target that the `fewest` links are needed.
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
        or too few to connect the network.

    Notes
    -----
    A candidate that is a loop, exists already or is listed twice is left out, with a warning.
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
    Proved      No other link does better
    Add         0 – 5
    """
    problem = Problem.of(G, weight, target=target, effort=effort, seed=seed, check_connected=False)
    problem, notes = problem.adding(count, candidates, hops, link_weight)
    for note in notes:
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
    on_step: OnStep | None = None,
) -> Links:
    """Search for the links to keep that leave the highest λ₂, or for the fewest for a target.

    Parameters
    ----------
    G, weight, seed
        As for `remove_nodes`.
    count : int, optional
        How many links to keep beside the fixed ones. By default, enough to connect the network.
        With a `target` it is the most that may be kept.
    fixed : pairs, a table of links or a graph, optional
        The links that stay in any case. They need not connect the network. By default there are
        none, but in a pose graph from `read_network` they are its odometry.
    fraction : float, optional
        Without `count`, a share of the links that are not fixed.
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
    return Links.of(problem.keeping(count, fraction, fixed), certify, Progress(on_step))
