"""Spend the allowance in rounds, each of which sees the network's low modes anew.

A careful round follows what each link does to the next, for a few dozen links. If there are far
more to choose than such rounds can take, bulk rounds come first.
"""

import math
from collections.abc import Iterator

import numpy as np

from spectralgap.links.candidates.allowance import Allowance, by_worth, positive
from spectralgap.links.link_sets import LinkSet
from spectralgap.links.low_modes import LowModes
from spectralgap.links.search.pool import Pool, drawn
from spectralgap.links.search.reduced import Reduced
from spectralgap.links.state import Search

# Tuned on pose graphs, grids and roads.
_POWER = 8  # of the soft minimum of the eigenvalues
_ROUNDS = 24  # that the allowance is spread over, if the links are few
_MOST_IN_A_ROUND = 48
_LISTED_FOR_EACH = 8  # links on the short list, for each that is chosen
_FEWEST_LISTED = 48
_BULK_ROUNDS = 12
_FEWEST_CAREFUL_ROUNDS = 4  # however little work there is


def grown(search: Search, links: LinkSet, work: float = math.inf) -> Iterator[LinkSet]:
    """Add to links that connect the network until no more is affordable. Yields after each round.

    The careful rounds cost about this much `work`.
    """
    allowance, pool, vectors = search.allowance, Pool(search), None
    portion = allowance.after(links).total / _ROUNDS
    careful_links, bulk_rounds = None, _BULK_ROUNDS
    while (left := allowance.after(links)).count > 0:
        modes = LowModes(search.candidates.graph_with(links), vectors, search.rng, search.progress)
        vectors = modes.vectors
        if careful_links is None:
            round_work = _MOST_IN_A_ROUND * _LISTED_FOR_EACH * modes.work_of_a_solve + 3e7
            careful_links = _MOST_IN_A_ROUND * max(work / round_work, _FEWEST_CAREFUL_ROUNDS)
        near = pool.beside(links, modes, _POWER)
        near = near.at(left.affordable(near))
        if not near.size and search.candidates.listed is not None:
            near = search.candidates.listed.without(links)
            near = near.at(left.affordable(near))
        if not near.size:
            return
        typical_price = float(np.median(positive(left.prices(near))))
        surplus = min(left.count, left.total / typical_price) - careful_links
        if surplus > _MOST_IN_A_ROUND:
            new = _in_bulk(search, modes, links, near, math.ceil(surplus / max(bulk_rounds, 1)))
            bulk_rounds -= 1
        else:
            most = min(max(math.ceil(portion / typical_price), 1), _MOST_IN_A_ROUND, left.count)
            new = _with_care(search, modes, near, left, most)
        links = links.plus(new)
        yield links


def _with_care(
    search: Search, modes: LowModes, near: LinkSet, left: Allowance, most: int
) -> LinkSet:
    worth = modes.scores(near, _POWER) / positive(left.prices(near))
    listed = near.at(drawn(worth, max(_LISTED_FOR_EACH * most, _FEWEST_LISTED), search.rng))
    model = Reduced(modes, listed, np.zeros(listed.size, np.bool_), _POWER, left)
    model.fill(most)
    search.progress.spend(most * (80_000 + 2 * listed.size**2))
    return listed.at(model.chosen)


def _in_bulk(search: Search, modes: LowModes, links: LinkSet, near: LinkSet, most: int) -> LinkSet:
    """Half by the low modes, and half by effective resistance, which sees all modes alike."""
    listed, left = search.candidates.listed, search.allowance.after(links)
    if listed is not None:
        near = listed.without(links)
    search.progress.spend(600 * near.size)
    modal, leverages = modes.scores(near, 1), modes.leverages(near)
    scores = modal / positive(modal).sum() + leverages / leverages.sum()
    scores *= np.exp(0.3 * search.rng.gumbel(size=near.size))
    order = by_worth(scores, left.prices(near))
    return left.first_of(near.at(order[left.affordable(near)[order]][:most]))
