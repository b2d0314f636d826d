"""The graph that the numerics work on: symmetric CSR arrays."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from spectralgap.support.arrays import Floats, Ints, Mask

if TYPE_CHECKING:
    from scipy.sparse import csr_array


@dataclass(frozen=True, eq=False)
class Graph:
    """A simple undirected graph. Node i here is node `ids[i]` of the graph it was cut from."""

    indptr: Ints
    indices: Ints
    weights: Floats
    ids: Ints
    weighted: bool

    @classmethod
    def from_edges(cls, size: int, edges: Ints, weights: Floats | None = None) -> Graph:
        """Build from an (m, 2) array that lists each link once and holds no loops."""
        source, target = np.asarray(edges, dtype=np.int64).reshape(-1, 2).T
        bits = int(size).bit_length()  # an entry holds its row, and then its column
        entries = np.concatenate([source << bits | target, target << bits | source])
        if weights is None:
            values = np.ones(len(entries))
            entries.sort()
        else:
            values = np.asarray(weights, np.float64).take(sort_with_order(entries), mode="wrap")
        indptr = entries.searchsorted(np.arange(size + 1) << bits)
        entries &= 2**bits - 1
        arrays = indptr.astype(np.uint32), entries.astype(np.uint32), values
        return cls(*arrays, np.arange(size), weighted=bool((values != 1).any()))

    @property
    def size(self) -> int:
        return len(self.ids)

    @property
    def edge_count(self) -> int:
        return len(self.indices) // 2

    @property
    def csr(self) -> tuple[Ints, Ints, Floats]:
        return self.indptr, self.indices, self.weights

    @cached_property
    def degrees(self) -> Ints:
        return (self.indptr[1:] - self.indptr[:-1]).astype(np.int64)

    @cached_property
    def rows(self) -> Ints:
        """The row of each entry of `indices`."""
        return np.repeat(np.arange(self.size), self.degrees)

    @cached_property
    def strengths(self) -> Floats:
        if not self.weighted:
            return self.degrees.astype(np.float64)
        return np.bincount(self.rows, self.weights, minlength=self.size).astype(np.float64)

    def edges(self) -> tuple[Ints, Floats]:
        """Each link once, as (lower end, higher end), and its weight."""
        upper = self.rows < self.indices
        return np.column_stack([self.rows[upper], self.indices[upper]]), self.weights[upper]

    def adjacency(self) -> csr_array:
        from scipy.sparse import csr_array

        arrays = self.weights, self.indices.astype(np.int32), self.indptr.astype(np.int32)
        return csr_array(arrays, shape=(self.size, self.size))

    def laplacian(self) -> csr_array:
        from scipy.sparse import diags_array

        return (diags_array(self.strengths) - self.adjacency()).tocsr()

    def dense_laplacian(self) -> Floats:
        laplacian = np.diag(self.strengths)
        laplacian[self.rows, self.indices] = -self.weights
        return laplacian

    def largest_component(self) -> Mask:
        """Of equally large components, the one that holds the earliest node."""
        from scipy.sparse.csgraph import breadth_first_order

        adjacency, hub = self.adjacency(), int(self.degrees.argmax())
        reached = breadth_first_order(adjacency, hub, return_predecessors=False)
        if 2 * len(reached) > self.size:  # as a rule, and far quicker
            return np.bincount(reached, minlength=self.size) > 0
        labels = self.components()[1]
        return labels == labels[np.bincount(labels)[labels].argmax()]

    def is_connected(self) -> bool:
        from scipy.sparse.csgraph import breadth_first_order

        return len(breadth_first_order(self.adjacency(), 0, return_predecessors=False)) == self.size

    def subgraph(self, keep: Mask) -> Graph:
        from spectralgap.graph.connectivity import induce

        indptr, indices, weights = induce(*self.csr, keep, self.weighted)
        return Graph(indptr, indices, weights, self.ids[keep], self.weighted)

    def marks(self, part: Graph) -> Mask:
        """Which nodes of this root are in `part`, a graph that was cut from it."""
        marked = np.zeros(self.size, np.bool_)
        marked[part.ids] = True
        return marked

    def changed_links(self, other: Graph) -> tuple[Ints, Ints]:
        """This root's links that `other` lacks between its own nodes, and those that it adds.

        A link that gains weight has had a circuit added.
        """
        own, (theirs, weights) = self.edges()[0], other.edges()
        own, theirs = own[self.marks(other)[own].all(axis=1)], other.ids[theirs]
        old, new = (links[:, 0] * self.size + links[:, 1] for links in (own, theirs))
        return own[~np.isin(old, new)], theirs[weights > self.weights_of(theirs)]

    def weights_of(self, pairs: Ints) -> Floats:
        """0 for a pair without a link."""
        if not len(pairs):
            return np.empty(0)
        return self.adjacency()[pairs[:, 0], pairs[:, 1]]

    def as_root(self) -> Graph:
        """The same graph, as if it had been cut from no other."""
        return replace(self, ids=np.arange(self.size))

    def reordered(self, order: Ints) -> Graph:
        """A new root, whose node i is node order[i] here."""
        position = np.empty(self.size, np.int64)
        position[order] = np.arange(self.size)
        ends, weights = self.edges()
        return Graph.from_edges(self.size, position[ends], weights)

    def without_link(self, first: int, second: int) -> Graph:
        indptr, entries = self.indptr.copy(), []
        for row, column in (first, second), (second, first):
            start, end = self.indptr[row : row + 2]
            entries.append(int(start) + self.indices[start:end].searchsorted(column))
            indptr[row + 1 :] -= 1
        indices, weights = np.delete(self.indices, entries), np.delete(self.weights, entries)
        return replace(self, indptr=indptr, indices=indices, weights=weights)

    def components(self) -> tuple[int, Ints]:
        """Their number, and each node's."""
        from scipy.sparse.csgraph import connected_components

        # As the matrix is symmetric, these are the components, and it need not be transposed.
        return connected_components(self.adjacency(), connection="strong")

    def without(self, node: int | list[int]) -> Graph:
        keep = np.ones(self.size, dtype=np.bool_)
        keep[node] = False
        return self.subgraph(keep)


def sort_with_order(keys: Ints) -> Ints:
    """Sort 64-bit keys of at least 0 in place, and return what `argsort` gave before.

    Where each key has room for its own index, one plain sort does both, several times as fast.
    """
    bits = len(keys).bit_length()
    if int(keys.max(initial=0)).bit_length() + bits > 64:
        places = keys.argsort()
        keys[:] = keys[places]
        return places
    packed, order = keys.view(np.uint64), np.arange(len(keys), dtype=np.uint64)
    packed <<= bits
    packed |= order
    packed.sort()
    np.bitwise_and(packed, 2**bits - 1, out=order)
    packed >>= bits
    return order.view(np.int64)


def pair_numbers(ends: Ints) -> Ints:
    """A number for each pair of nodes, in the order in which a graph lists its links."""
    return ends[:, 0] << 32 | ends[:, 1]
