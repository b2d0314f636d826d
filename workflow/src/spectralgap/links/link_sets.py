"""Some links of one network, with their weights and costs."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from spectralgap.graph.sparse import Graph, pair_numbers
from spectralgap.support.arrays import Floats, Ints, Mask

Selection = Ints | Mask | list[int] | slice


@dataclass(frozen=True, eq=False)
class LinkSet:
    ends: Ints
    """A row for each link, with its lower end first."""
    weights: Floats
    costs: Floats
    ids: Ints
    """They tell links apart, even two between the same nodes. By default they are the `pairs`."""

    @classmethod
    def of(cls, ends: ArrayLike, weights: ArrayLike, costs: ArrayLike = 1.0) -> LinkSet:
        pairs = np.sort(np.asarray(ends, np.int64).reshape(-1, 2), axis=1)
        each = (np.broadcast_to(np.asarray(v, float), len(pairs)).copy() for v in (weights, costs))
        return cls(pairs, next(each), next(each), pair_numbers(pairs))

    @classmethod
    def of_graph(cls, graph: Graph) -> LinkSet:
        return cls.of(*graph.edges())

    @property
    def size(self) -> int:
        return len(self.weights)

    @property
    def cost(self) -> float:
        return float(self.costs.sum())

    @cached_property
    def pairs(self) -> Ints:
        return pair_numbers(self.ends)

    def at(self, which: Selection) -> LinkSet:
        return LinkSet(self.ends[which], self.weights[which], self.costs[which], self.ids[which])

    def plus(self, other: LinkSet) -> LinkSet:
        return LinkSet(
            np.concatenate([self.ends, other.ends]),
            np.concatenate([self.weights, other.weights]),
            np.concatenate([self.costs, other.costs]),
            np.concatenate([self.ids, other.ids]),
        )

    def among(self, other: LinkSet) -> Mask:
        return np.isin(self.ids, other.ids)

    def without(self, other: LinkSet) -> LinkSet:
        return self.at(~self.among(other))

    def distinct(self) -> LinkSet:
        return self.at(np.unique(self.ids, return_index=True)[1])

    def scaled(self, shares: Floats) -> LinkSet:
        """The links that are there by these shares of their weights."""
        return replace(self, weights=self.weights * shares).at(shares > 0)

    def graph(self, size: int) -> Graph:
        """Links between the same nodes add their weights."""
        pairs, first, pair_of = np.unique(self.pairs, return_index=True, return_inverse=True)
        return Graph.from_edges(
            size, self.ends[first], np.bincount(pair_of, self.weights, len(pairs)).astype(float)
        )

    def spanning(self, labels: Ints, ranks: Floats) -> Ints:
        """Which links make the minimum spanning tree on the labelled parts, by their ranks."""
        from scipy.sparse import csr_array
        from scipy.sparse.csgraph import minimum_spanning_tree

        order = np.argsort(ranks, kind="stable")
        between_parts = LinkSet.of(labels[self.ends[order]], 1)
        first = np.unique(between_parts.pairs, return_index=True)[1]
        # A link's place in that order serves as its length, and so names it in the tree.
        entries = first + 1.0, tuple(between_parts.ends[first].T.astype(np.int32))
        tree = minimum_spanning_tree(csr_array(entries, shape=(labels.max() + 1,) * 2))
        return order[tree.data.astype(int) - 1]

    def added_to(self, laplacian: Floats) -> Floats:
        """A copy of a dense Laplacian, with these links."""
        result, size = laplacian.copy(), len(laplacian)
        lower, higher = self.ends.T
        np.subtract.at(result, (lower, higher), self.weights)
        result[higher, lower] = result[lower, higher]
        result.flat[:: size + 1] += np.bincount(self.ends.ravel(), self.weights.repeat(2), size)
        return result

    def stretches(self, vectors: Floats) -> Floats:
        """xᵢ − xⱼ for each link and each column x."""
        return vectors.take(self.ends[:, 0], axis=0) - vectors.take(self.ends[:, 1], axis=0)

    def energies(self, vectors: Floats) -> Floats:
        """w ‖xᵢ − xⱼ‖² for each link, over all columns x."""
        stretches = self.stretches(vectors)
        return self.weights * np.einsum("ij,ij->i", stretches, stretches)

    def blocks(self, most: int) -> list[LinkSet]:
        return [self.at(slice(start, start + most)) for start in range(0, self.size, most)]


NO_LINKS = LinkSet.of([], [])
