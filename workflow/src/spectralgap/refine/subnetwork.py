"""`best_subnetwork` and its result."""

import math
from collections.abc import Callable, Hashable, Iterable
from dataclasses import dataclass, field
from functools import cached_property
from numbers import Real
from typing import Any

import numpy as np

from spectralgap.errors import InputError, whole_number
from spectralgap.graph.conversion import as_network
from spectralgap.graph.network import Network
from spectralgap.refine import certificate
from spectralgap.refine.greedy import greedy_starts
from spectralgap.refine.limits import LARGEST_CERTIFIED, affordable_strategies
from spectralgap.refine.schedule import best_start, improve, phases
from spectralgap.removal.count import removal_count
from spectralgap.removal.record import Removal, remove_nodes


@dataclass(frozen=True, eq=False)
class Subnetwork:
    """The result of `best_subnetwork`."""

    removed: list[Hashable]
    """In the order of the network's nodes."""
    lambda2: float
    greedy_strategy: str
    """The strategy whose result the search started from."""
    greedy_lambda2: float
    network: Network = field(repr=False)
    upper_bound: float | None = None
    """With `certify`, a λ₂ that no set of this size can exceed."""
    optimal: bool = False
    """Whether the set is proved best, to the accuracy of λ₂ itself."""

    @cached_property
    def graph(self) -> Any:
        """What remains, as a `networkx.Graph`."""
        return self.network.to_networkx(without=self.removed)

    def as_removal(self) -> Removal:
        """The same nodes in an order that keeps the network connected, with λ₂ at each step."""
        kept = set(self.network.names) - set(self.removed)
        run = remove_nodes(self.network, count=len(self.removed), protect=kept)
        return Removal("refined", self.network, run.steps)


def best_subnetwork(
    G: Any,
    count: int = 20,
    seed: int = 0,
    weight: str | None = None,
    protect: Iterable[Hashable] = (),
    effort: float = 1.0,
    *,
    certify: bool = False,
    on_step: Callable[[int, int], object] | None = None,
) -> Subnetwork:
    """Search for the `count` nodes whose removal leaves the highest λ₂.

    The search starts from the best greedy result and exchanges removed and kept nodes. It is never
    below the perturbative strategy, nor below the optimal sequential one if N · count is at most
    3,000,000 and N at most 100,000. It is a heuristic: without `certify`, a better set may exist.

    Parameters
    ----------
    G, seed, weight, protect
        As for `remove_nodes`.
    effort : float
        Scales the length of the search. 1 takes a few seconds at N = 250; 0 keeps the greedy set.
    certify : bool
        Go on to prove an `upper_bound`, and if it can, that the set is `optimal`; a better set that
        turns up is returned instead. This takes at most about a minute times `effort`, and at most
        20,000 nodes.
    on_step : callable, optional
        Called with (work done, work planned). If it returns True, the best set so far is returned;
        during the first greedy run that has fewer than `count` nodes.

    Examples
    --------
    >>> import networkx as nx
    >>> found = best_subnetwork(nx.barbell_graph(4, 1), count=5)
    >>> round(found.lambda2, 6), len(found.graph)
    (4.0, 4)
    """
    network = as_network(G, weight)
    network.require_connected()
    graph, protected = network.graph, network.mask(protect)
    count = removal_count(graph.size, 0, whole_number("count", count), int(protected.sum()))
    if not isinstance(effort, Real) or not 0 <= float(effort) < math.inf:
        raise InputError(f"effort must be a number of at least 0, not {effort!r}")
    if certify and graph.size > LARGEST_CERTIFIED:
        raise InputError(
            f"certify takes at most {LARGEST_CERTIFIED:,} nodes, and the network has {graph.size:,}"
        )
    planned = certificate.PARTS * bool(certify) + count * len(
        affordable_strategies(graph.size, count)
    )
    planned += sum(rounds for _, rounds in phases(graph.size - count, effort))
    done, stopped = 0, False

    def stop() -> bool:
        nonlocal done, stopped
        done += 1
        stopped = on_step is not None and on_step(min(done, planned), planned) is True
        return stopped

    start = best_start(greedy_starts(graph, count, seed, protected, stop))
    search = improve(graph, start, protected, seed, 0 if stopped else effort, stop)
    proof = (
        certificate.certify(search, 0 if stopped else effort, stop) if certify else (None, False)
    )
    removed = [network.names[node] for node in np.flatnonzero(~search.best)]
    return Subnetwork(removed, search.best_gap, start.strategy, start.gap, network, *proof)
