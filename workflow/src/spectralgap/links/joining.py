"""The first links, which join the parts of a disconnected start."""

from collections.abc import Iterator

import numpy as np
from scipy.sparse.csgraph import dijkstra

from spectralgap.errors import InputError
from spectralgap.graph.candidates import NO_LINKS, Candidates, LinkSet
from spectralgap.support.plain_text import counted


def links_needed(candidates: Candidates, count: int) -> int:
    """How many links it takes to connect the network, which must be possible with `count`."""
    parts = candidates.fixed.components()[0]
    if candidates.listed is not None:
        left = candidates.graph_with(candidates.listed).components()[0]
    else:
        left = 1 if candidates.hops is None else parts
    if left > 1:
        raise InputError(
            f"no choice connects the network: with all candidates it has {left:,} parts"
        )
    if count < parts - 1:
        raise InputError(
            f"{counted(count, 'link')} cannot connect the network: without the chosen links it has "
            f"{parts:,} parts, which takes {counted(parts - 1, 'link')}"
        )
    return parts - 1


def joining_links(candidates: Candidates, rng: np.random.Generator) -> Iterator[LinkSet]:
    """Trees on the parts, each of the shortest paths from one root, the most central first."""
    count, labels = (fixed := candidates.fixed).components()
    if count == 1:
        yield NO_LINKS
    elif candidates.listed is None:
        by_part = np.lexsort((-fixed.strengths, labels))
        hubs = by_part[labels[by_part].searchsorted(np.arange(count))]
        centre = hubs[np.bincount(labels).argmax()]
        yield candidates.allowed(np.column_stack([hubs, np.full(count, centre)]))
    else:
        listed = candidates.listed
        lengths = candidates.graph_with(listed).adjacency()
        lengths.data = 1 / lengths.data
        roots = rng.permutation(fixed.size)[: max(8, 50_000 // fixed.size)]
        for distances in sorted(dijkstra(lengths, indices=roots), key=lambda row: row.sum()):
            yield listed.at(
                listed.spanning(labels, distances[listed.ends].min(axis=1) + 1 / listed.weights)
            )
