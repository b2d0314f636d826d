"""A first set of links, by rounding the relaxed problem, in which each is there by a share."""

from collections.abc import Iterator

import numpy as np

from spectralgap.links.candidates.allowance import Allowance, by_worth, positive
from spectralgap.links.state import Search
from spectralgap.spectrum import Accuracy, Solver
from spectralgap.support.arrays import Floats

_FRANK_WOLFE_STEPS = 20  # as Doherty and others take
_SAMPLINGS = 6  # roundings by Madow's method; they differ by some percent on a large pose graph


def try_roundings(search: Search) -> Iterator[None]:
    """Frank and Wolfe's method on a connected start, rounded in two ways (Doherty and others)."""
    candidates, allowance, listed = search.candidates, search.allowance, search.candidates.listed
    if listed is None:
        return
    prices = allowance.prices(listed)
    shares = _bought(listed.weights, prices, allowance)
    solver = None
    for step in range(_FRANK_WOLFE_STEPS):
        graph = candidates.graph_with(listed.scaled(shares))
        solver = solver or Solver(graph, search.problem.seed, progress=search.progress)
        vector = solver.fiedler(graph, accuracy=Accuracy.ESTIMATE).vector
        gains = listed.weights * listed.stretches(vector) ** 2
        shares += 2 / (step + 2) * (_bought(gains, prices, allowance) - shares)
        yield
    falling = np.lexsort((-listed.weights, -shares.round(10)))
    search.try_out(allowance.first_of(listed.at(falling)))
    for offset in (np.arange(_SAMPLINGS) + 0.5) / _SAMPLINGS:  # Madow's systematic sampling
        is_sampled = np.diff(np.floor(shares.cumsum() + offset), prepend=0) > 0
        order = falling[np.argsort(~is_sampled[falling], kind="stable")]
        search.try_out(allowance.first_of(listed.at(order)))
        yield


def _bought(gains: Floats, prices: Floats, allowance: Allowance) -> Floats:
    """The shares with the most gain."""
    order, shares = by_worth(gains, prices)[: allowance.count], np.zeros(len(gains))
    left_before = allowance.total - (prices[order].cumsum() - prices[order])
    shares[order] = np.clip(left_before / positive(prices)[order], 0, 1)
    return shares
