"""`add_links` and `keep_links`."""

from __future__ import annotations

import os
from pathlib import Path
from typing import Any

from spectralgap.api.chosen_links import Links
from spectralgap.errors import warn
from spectralgap.io.nodes.axes import with_named_axes
from spectralgap.links.candidates.offers import LinkOptions
from spectralgap.links.problem import LinkProblem
from spectralgap.problem import Problem
from spectralgap.support.arguments import AxisTitles, Weight, unused_fraction_note
from spectralgap.support.progress import OnStep, Progress


def add_links(
    G: Any,
    count: int | None = None,
    candidates: Any = None,
    hops: int | None = None,
    link_weight: float | str | None = None,
    target: float | None = None,
    weight: Weight = None,
    seed: int = 0,
    effort: float = 1.0,
    certify: bool = False,
    *,
    budget: float | None = None,
    cost: str | None = None,
    parallel: bool = False,
    max_distance: float | None = None,
    same: str | None = None,
    lonlat: AxisTitles | None = None,
    xy: AxisTitles | None = None,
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
    lonlat, xy : pair of str, optional
        The node attributes with longitude and latitude, or with the place in a plane. By default
        their names decide, and x and y are degrees only if the graph's "crs" says so.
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
    Without `parallel`, a candidate that exists is left out, with a warning. So is the worse of two
    for one pair of nodes; if one is cheaper and the other heavier, they are refused.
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
    Bridges     none: no single loss of a circuit cuts the network
    <BLANKLINE>
    Link   λ₂ then    Gain
    0 – 5        1  +0.732
    >>> offers = [(0, 5, {"cost": 9}), (0, 3, {"cost": 3}), (2, 5, {"cost": 3})]
    >>> plan = add_links(nx.path_graph(6), candidates=offers, budget=8)
    >>> sorted(plan.added), plan.cost
    ([(0, 3), (2, 5)], 6.0)
    """
    problem = Problem.of(G, weight, target=target, effort=effort, seed=seed, check_connected=False)
    problem = problem.on(with_named_axes(problem.network, lonlat, xy))
    options = LinkOptions(link_weight, cost, budget, parallel, hops, max_distance, same)
    listed = _listed(candidates, "candidate", problem)
    return _chosen_with_warnings(
        LinkProblem.adding(problem, count, listed, options), certify, on_step
    )


def _listed(links: Any, role: str, problem: Problem) -> Any:
    """The links of a file, if this is its path."""
    if not isinstance(links, str | os.PathLike):
        return links
    from spectralgap.io.link_lists import read_link_list
    from spectralgap.io.options import ReadOptions

    is_weighted = problem.network.weight is not None
    listed = read_link_list(Path(links), role, is_weighted, ReadOptions())
    for note in listed.notes:
        warn(note)
    return listed.rows


def _chosen_with_warnings(problem: LinkProblem, certify: bool, on_step: OnStep | None) -> Links:
    for note in problem.offer.notes + problem.offer.left_out:
        warn(note)
    found = Links.of(problem, certify, Progress(on_step))
    for note in found.notes:
        warn(note)
    return found


def keep_links(
    G: Any,
    count: int | None = None,
    fixed: Any = None,
    target: float | None = None,
    weight: Weight = None,
    seed: int = 0,
    effort: float = 1.0,
    certify: bool = False,
    *,
    fraction: float | None = None,
    budget: float | None = None,
    cost: str | None = None,
    lonlat: AxisTitles | None = None,
    xy: AxisTitles | None = None,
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
    target, effort, certify, lonlat, xy, on_step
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
    problem = problem.on(with_named_axes(problem.network, lonlat, xy))
    warn(unused_fraction_note(fraction, count))
    options = LinkOptions(cost=cost, budget=budget)
    staying = _listed(fixed, "fixed link", problem)
    question = LinkProblem.keeping(problem, count, fraction, staying, options)
    return _chosen_with_warnings(question, certify, on_step)
