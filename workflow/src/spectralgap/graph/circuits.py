"""A link that was listed several times stands for several circuits. This records them."""

import json
from collections.abc import Hashable, Mapping, Sequence
from typing import Any

import numpy as np

from spectralgap.graph import CIRCUITS
from spectralgap.graph.sparse import pair_numbers
from spectralgap.support.arrays import Floats, Ints

COUNT, STRONGEST = "merged_circuits", "strongest_share"
"""The link attributes in which a file that we write holds a link's circuits."""

_MOST_LISTINGS = 2_000_000  # a longer list records contacts, and its repeats are no circuits


def recorded_circuits(graph_data: Mapping[str, Any]) -> dict[frozenset[str], tuple[int, float]]:
    """The count and the strongest share of each link that has several, by its ends' names."""
    recorded = json.loads(graph_data.get(CIRCUITS, "[]"))
    return {frozenset(ends): (count, share) for *ends, count, share in recorded}


def circuits_attribute(
    names: Sequence[Hashable], ends: Ints, weights: Floats | None, directed: bool
) -> dict[str, str]:
    """The graph attribute that records the links with several circuits, if there are any.

    If `directed`, a link may be listed from both ends, and the end that lists it more often counts.
    """
    if len(ends) > _MOST_LISTINGS:
        return {}
    weights = np.ones(len(ends)) if weights is None else weights
    arcs = pair_numbers((ends if directed else np.sort(ends, axis=1)).astype(np.int64))
    _, first, arc_of, counts = np.unique(arcs, True, True, True)
    strongest = np.zeros(len(first))
    np.maximum.at(strongest, arc_of, weights)
    shares = strongest / np.bincount(arc_of, weights)
    several = np.flatnonzero(counts > 1)
    by_count = several[np.argsort(counts[several], kind="stable")].tolist()
    rows = [
        [*(str(names[end]) for end in ends[first[arc]]), int(counts[arc]), float(shares[arc])]
        for arc in by_count
    ]
    return {CIRCUITS: json.dumps(rows)} if rows else {}
