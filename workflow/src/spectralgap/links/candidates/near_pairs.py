"""List or sample the pairs of nodes that are near each other, without looking at all pairs."""

from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from spectralgap.graph.sparse import Graph
from spectralgap.links.candidates.places import Places
from spectralgap.support.arrays import Floats, Ints

if TYPE_CHECKING:
    from scipy.spatial import KDTree

_PRODUCTS_FOR_A_PAIR = 30  # how often a listing may meet one pair again, on average
_TRIED_NEIGHBOURS = 3  # at each step of a walk uphill
_NEAREST = 1e-2  # of the radius: the shortest jump of a sample
_WIDER = 1 + 1e-9  # so that rounding loses no pair at the very limit


def within_hops(graph: Graph, hops: int, most: int) -> Ints | None:
    """All pairs at most so many links apart, with the lower end first; None if over `most`.

    It searches from all nodes at once. A node's next ring lies beside its present one, and is
    neither that nor the one before.
    """
    from scipy.sparse import eye_array, triu

    links = graph.adjacency().astype(bool)
    inner, ring = eye_array(graph.size, dtype=bool, format="csr"), links
    rings, count = [ring], 0
    for _ in range(hops - 1):
        if graph.degrees[ring.indices].sum() > _PRODUCTS_FOR_A_PAIR * most:
            return None
        if graph.degrees.max() ** 2 > 2 * (most + graph.edge_count + graph.size):  # a hub
            return None
        inner, ring = ring, (ring @ links) > (ring + inner)
        count += ring.nnz // 2
        if count > most:
            return None
        if not ring.nnz:
            break
        rings.append(ring)
    return np.concatenate([np.column_stack(triu(ring).nonzero()) for ring in rings]).astype(
        np.int64
    )


def walked_pairs(
    graph: Graph, starts: Ints, heights: Floats, hops: int, rng: np.random.Generator
) -> Ints:
    """Pair each start with the highest node of a walk of so many steps that tends uphill.

    `heights` has a few columns, and each walk climbs one of them.
    """
    starts = starts[graph.degrees[starts] > 0]
    columns, walks = rng.integers(heights.shape[1], size=len(starts)), np.arange(len(starts))
    before, here, highest = starts, starts, np.full(len(starts), -np.inf)
    summits = starts.copy()
    for step in range(hops):
        tried = rng.integers(graph.degrees[here], size=(_TRIED_NEIGHBOURS, len(here)))
        neighbours = graph.indices[graph.indptr[here] + tried].astype(np.int64)
        rises = np.where(neighbours == before, -np.inf, heights[neighbours, columns])
        choice = rises.argmax(axis=0)
        before, here = here, neighbours[choice, walks]
        if step > 0:  # a neighbour has its link already
            higher = rises[choice, walks] > highest
            highest[higher], summits[higher] = rises[choice, walks][higher], here[higher]
    return np.column_stack([starts, summits])


class Neighbourhoods:
    """Finds the nodes near a node, among those that have a place, and of its own kind."""

    def __init__(self, places: Places, kinds: Ints | None) -> None:
        self._places, self._kinds = places, kinds
        usable = places.known if kinds is None else places.known & (kinds >= 0)
        self.nodes = np.flatnonzero(usable)
        self.extent = float(np.linalg.norm(np.ptp(places.points[places.known], axis=0)))

    def _points(self, nodes: Ints) -> Floats:
        """A further axis keeps the kinds far apart."""
        points = self._places.points[nodes]
        if self._kinds is None:
            return points
        return np.column_stack([points, 4 * self.extent * self._kinds[nodes]])

    @cached_property
    def _tree(self) -> "KDTree":
        from scipy.spatial import KDTree

        return KDTree(self._points(self.nodes))

    def within(self, distance: float, most: int) -> Ints | None:
        """All pairs at most so far apart in a straight line; None if over `most`."""
        radius = min(distance, self.extent) * _WIDER
        if (self._tree.count_neighbors(self._tree, radius) - len(self.nodes)) // 2 > most:
            return None
        return self.nodes[self._tree.query_pairs(radius, output_type="ndarray")]

    def sampled(self, starts: Ints, distance: float, rng: np.random.Generator) -> Ints:
        """Pair each start with the node nearest to the end of a jump, which is often short."""
        starts = starts[np.isin(starts, self.nodes)]
        points, dimensions = self._points(starts), self._places.points.shape[1]
        jumps = rng.standard_normal((len(starts), dimensions))
        lengths = min(distance, self.extent) * _NEAREST ** (rng.random(len(starts)) ** 2)
        points[:, :dimensions] += jumps * (lengths / np.linalg.norm(jumps, axis=1))[:, None]
        return np.column_stack([starts, self.nodes[self._tree.query(points)[1]]])

    def least_distance(self) -> float:
        """Between two different places, in a straight line."""
        from scipy.spatial import KDTree

        points = np.unique(self._places.points[self._places.known], axis=0)
        return float(KDTree(points).query(points, [2])[0].min())

    def nearest_foreign(self, labels: Ints) -> Ints:
        """Pairs of nodes with different labels, among which each node has its nearest such.

        Two different labels differ in some bit, so each bit splits the nodes for one search.
        """
        from scipy.spatial import KDTree

        pairs = [np.empty((0, 2), np.int64)]
        for bit in range(int(labels.max()).bit_length()):
            is_set = labels[self.nodes] >> bit & 1 == 1
            sides = self.nodes[is_set], self.nodes[~is_set]
            for these, those in (sides, sides[::-1]) if all(map(len, sides)) else ():
                found = KDTree(self._points(those)).query(self._points(these))[1]
                pairs.append(np.column_stack([these, those[found]]))
        return np.concatenate(pairs)
