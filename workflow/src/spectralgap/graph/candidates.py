"""The links to choose from, beside those that are there in any case."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from spectralgap.graph.sparse import Graph
from spectralgap.support.arrays import Floats, Ints, Mask

MOST_LISTED = 2_000_000
"""More pairs than this are never listed."""


class LinkSet(NamedTuple):
    ends: Ints
    """A row for each link, with its lower end first."""
    weights: Floats

    @classmethod
    def of(cls, ends: Any, weights: Any) -> LinkSet:
        ends = np.sort(np.asarray(ends, np.int64).reshape(-1, 2), axis=1)
        return cls(ends, np.broadcast_to(np.asarray(weights, float), len(ends)).copy())

    @property
    def size(self) -> int:
        return len(self.weights)

    @property
    def keys(self) -> Ints:
        return self.ends[:, 0] << 32 | self.ends[:, 1]

    def at(self, which: Any) -> LinkSet:
        return LinkSet(self.ends[which], self.weights[which])

    def plus(self, *others: LinkSet) -> LinkSet:
        return LinkSet(*map(np.concatenate, zip(self, *others, strict=True)))

    def among(self, other: LinkSet) -> Mask:
        return np.isin(self.keys, other.keys)

    def spanning(self, labels: Ints, ranks: Floats) -> Ints:
        """Which links make the minimum spanning tree on the labelled parts, by their ranks."""
        from scipy.sparse import csr_array
        from scipy.sparse.csgraph import minimum_spanning_tree

        order = np.argsort(ranks, kind="stable")
        parts = LinkSet.of(labels[self.ends[order]], 1)
        first = np.unique(parts.keys, return_index=True)[1]
        entries = first + 1.0, tuple(parts.ends[first].T.astype(np.int32))
        tree = minimum_spanning_tree(csr_array(entries, shape=(labels.max() + 1,) * 2))
        return order[tree.data.astype(int) - 1]

    def added_to(self, laplacian: Floats) -> Floats:
        """A copy of a dense Laplacian that lacks these links, with them."""
        result, (i, j), size = laplacian.copy(), self.ends.T, len(laplacian)
        result[i, j] = result[j, i] = -self.weights
        result.flat[:: size + 1] += np.bincount(self.ends.ravel(), self.weights.repeat(2), size)
        return result

    def stretches(self, vectors: Any) -> Floats:
        """xᵢ − xⱼ for each link and each column x."""
        return vectors.take(self.ends[:, 0], axis=0) - vectors.take(self.ends[:, 1], axis=0)


NO_LINKS = LinkSet.of([], [])


@dataclass(frozen=True, eq=False)
class Candidates:
    """They are `listed`; or, where there are too many, all absent pairs within so many `hops`."""

    fixed: Graph
    listed: LinkSet | None
    weight: float = 1.0
    hops: int | None = None

    @classmethod
    def absent(cls, fixed: Graph, weight: float, hops: int | None) -> Candidates:
        unlisted, size = cls(fixed, None, weight, hops), fixed.size
        if hops is None and size * (size - 1) // 2 > MOST_LISTED // 8:
            return unlisted
        parts, total = [], 0
        for nodes in np.array_split(np.arange(size), 1 + size // 500):
            pairs = unlisted.pairs_at(nodes, np.arange(size))
            parts.append(pairs[pairs[:, 0] < pairs[:, 1]])
            if (total := total + len(parts[-1])) > MOST_LISTED:
                return unlisted
        return cls(fixed, unlisted.allowed(np.concatenate(parts)), weight, hops)

    @cached_property
    def fixed_links(self) -> LinkSet:
        return LinkSet.of(*self.fixed.edges())

    @property
    def count(self) -> int:
        """How many there are; if they are not listed, at most."""
        size = self.fixed.size
        return (
            size * (size - 1) // 2 - self.fixed.edge_count
            if self.listed is None
            else self.listed.size
        )

    def graph_with(self, chosen: LinkSet) -> Graph:
        return Graph.from_edges(self.fixed.size, *self.fixed_links.plus(chosen))

    def pairs_at(self, nodes: Ints, partners: Ints) -> Ints:
        """Pair each node with the `partners`; or, if hops count, with all that are near."""
        if self.hops is None:
            return np.column_stack([nodes.repeat(len(partners)), np.tile(partners, len(nodes))])
        links = self._adjacency
        reach = links[nodes]
        for _ in range(self.hops - 1):
            before, reach = reach.nnz, reach + reach @ links
            if reach.nnz == before:
                break
        rows, columns = reach.nonzero()
        return np.column_stack([nodes[rows], columns])

    @cached_property
    def _adjacency(self) -> Any:
        return self.fixed.adjacency().astype(bool)

    def allowed(self, pairs: Ints) -> LinkSet:
        """Those of the pairs that are no loop and no fixed link, each once."""
        links = LinkSet.of(pairs[pairs[:, 0] != pairs[:, 1]], self.weight)
        keys, first = np.unique(links.keys, return_index=True)
        known = np.append(self.fixed_links.keys, -1)  # they are sorted
        return links.at(first[known[known[:-1].searchsorted(keys)] != keys])
