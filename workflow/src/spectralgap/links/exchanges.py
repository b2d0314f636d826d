"""Improve a choice in rounds, each of which sees the network's low modes anew.

A round makes a short list, changes the choice within it as `Reduced` advises, and keeps the change
if the true modes agree. The aim is a soft minimum of the low eigenvalues, which slowly hardens.
"""

import math
from collections.abc import Iterator

import numpy as np

from spectralgap.graph.allowance import positive
from spectralgap.graph.link_sets import LinkSet
from spectralgap.links.low_modes import LowModes
from spectralgap.links.pool import Pool, drawn
from spectralgap.links.reduced import Reduced, soft_gap
from spectralgap.links.search import Search

SOFT = 4, 20
HARD = 40, 80
"""The first and last power of the soft minimum. At the hard ones, little but λ₂ itself counts."""

# Tuned on pose graphs, grids and roads.
_OLD_LISTED = 96
_NEW_LISTED = 96
_FIRST_EXCHANGES = 8.0  # in a round; more follow on success, and fewer on failure
_PATIENCE = 40  # fruitless rounds, after which a tenth of the schedule is skipped
_TRADES = 24  # in a round, with costs
# Tuned on germany50 with costs.
_HEAT = 0.15  # the share of the soft minimum that a trade may lose at first, times the links


def exchanged(
    search: Search, links: LinkSet, work: float, powers: tuple[float, float]
) -> Iterator[None]:
    """Go on from these links for this much work, and offer each better set. Yields each round."""
    progress, rng, pool = search.progress, search.rng, Pool(search)
    modes = LowModes(search.candidates.graph_with(links), None, rng, progress)
    modes.improve()
    start, most, fruitless = progress.work, _FIRST_EXCHANGES, 0
    while (share := (progress.work - start) / work) < 1:
        power = powers[0] * (powers[1] / powers[0]) ** share
        listed = _short_list(search, pool, modes, links, power)
        unlisted = links.without(listed)
        model = Reduced(modes, listed, listed.among(links), power, search.allowance.after(unlisted))
        heat = 0.0
        if model.has_unequal_prices:
            heat = _HEAT * (1 - share) / max(links.size, 1) if powers == SOFT else 0.0
            progress.spend(_TRADES * (600_000 + 16 * listed.size**2))
            model = model.after_trades(_TRADES, heat, rng)
        made = model.exchange(math.ceil(most))
        progress.spend((made + 1) * (300_000 + 15 * listed.size**2))

        trial, is_better = unlisted.plus(listed.at(model.chosen)), False
        if (
            not trial.among(links).all()
            and (graph := search.candidates.graph_with(trial)).is_connected()
        ):
            after = LowModes(graph, modes.vectors, rng, progress)
            after.improve()
            if after.values[0] > search.best_gap:
                search.offer(trial, search.gap(graph))
            ratio = soft_gap(after.values, power) / soft_gap(modes.values, power)
            is_better = ratio > 1 + 1e-9
            if is_better or (heat and math.log(ratio) > -heat * rng.exponential()):
                links, modes = trial, after
            most = min(1.5 * most, _OLD_LISTED / 2) if is_better else max(made / 2, 1)
        fruitless = 0 if is_better else fruitless + 1
        if fruitless == _PATIENCE:
            start, fruitless = start - work / 10, 0
        yield


def _short_list(
    search: Search, pool: Pool, modes: LowModes, links: LinkSet, power: float
) -> LinkSet:
    """Chosen links that do little, good new ones, and new ones that resemble the former."""
    rng, allowance = search.rng, search.allowance
    idleness = positive(allowance.prices(links)) / (modes.scores(links, power) + 1e-300)
    old = links.at(drawn(idleness, _OLD_LISTED, rng, 1.5))
    near = pool.beside(links, modes, power, old)
    if not near.size:
        return old
    worth = modes.scores(near, power)
    if allowance.by_cost:
        worth /= positive(near.costs) ** rng.uniform(0.3, 1)
    points = modes.resistance_embedding
    new_directions, old_directions = near.stretches(points), old.stretches(points)
    lengths = np.sqrt(np.einsum("ij,ij->i", new_directions, new_directions) + 1e-300)
    likeness = np.abs(old_directions @ new_directions.T) / lengths
    alike = (likeness * rng.uniform(0.8, 1, near.size)).argmax(axis=1)
    return old.plus(near.at(np.union1d(drawn(worth, _NEW_LISTED, rng), alike)))
