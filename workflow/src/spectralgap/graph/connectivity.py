"""Subgraphs and connectivity on CSR arrays."""

import numpy as np

from spectralgap.support.arrays import Floats, Ints, Mask
from spectralgap.support.jit import kernel, lazy_kernel


@lazy_kernel
def induce(
    indptr: Ints, indices: Ints, weights: Floats, keep: Mask, weighted: bool
) -> tuple[Ints, Ints, Floats]:
    """The CSR arrays of the subgraph on `keep`, in order. Unit weights are not copied."""
    renumbered = np.empty(len(keep), np.uint32)
    size = 0
    for node in range(len(keep)):
        renumbered[node] = size
        size += keep[node]
    new_indptr = np.zeros(size + 1, np.uint32)
    new_indices = np.empty(len(indices) + 1, np.uint32)
    new_weights = np.empty(len(indices) + 1) if weighted else weights
    filled = np.uint64(0)
    for node in range(len(keep)):
        if keep[node]:
            for entry in range(indptr[node], indptr[node + 1]):
                # Always written, and kept only if the count moves on: no branch to mispredict.
                new_indices[filled] = renumbered[indices[entry]]
                if weighted:
                    new_weights[filled] = weights[entry]
                filled += np.uint64(keep[indices[entry]])
            new_indptr[renumbered[node] + 1] = filled
    return new_indptr, new_indices[:filled], new_weights[:filled]


@lazy_kernel
def is_connected(indptr: Ints, indices: Ints, without: int) -> bool:
    """Whether the graph is connected once node `without` is gone; -1 takes none away."""
    size = len(indptr) - 1
    unseen = np.ones(size, np.bool_)
    queue = np.empty(size + 1, np.uint32)
    if without >= 0:
        unseen[without] = False
        size -= 1
    queue[0] = 1 if without == 0 else 0
    unseen[queue[0]] = False
    head, found = 0, 1
    while head < found < size:
        node = queue[head]
        head += 1
        for entry in range(indptr[node], indptr[node + 1]):
            queue[found] = indices[entry]
            found += unseen[indices[entry]]
            unseen[indices[entry]] = False
    return found == size


@kernel
def eccentricity(indptr: Ints, indices: Ints) -> int:
    """The hops from node 0 to the farthest node."""
    size = len(indptr) - 1
    unseen, queue = np.ones(size, np.bool_), np.zeros(size + 1, np.uint32)
    unseen[0] = False
    head, found, hops = 0, 1, 0
    while head < found < size:
        first, head, hops = head, found, hops + 1
        for node in queue[first:head]:
            for entry in range(indptr[node], indptr[node + 1]):
                queue[found] = indices[entry]
                found += unseen[indices[entry]]
                unseen[indices[entry]] = False
    return hops


@kernel
def component_labels(indptr: Ints, indices: Ints) -> Ints:
    """Each node's component. In an inner loop, SciPy's checks would cost more than this."""
    size = len(indptr) - 1
    labels, waiting, count = np.full(size, -1), np.empty(size, np.int64), 0
    for start in range(size):
        if labels[start] < 0:
            labels[start], waiting[0], left = count, start, 1
            while left:
                left -= 1
                node = waiting[left]
                for entry in range(indptr[node], indptr[node + 1]):
                    if labels[indices[entry]] < 0:
                        labels[indices[entry]], waiting[left] = count, indices[entry]
                        left += 1
            count += 1
    return labels


@lazy_kernel
def cut_vertices(indptr: Ints, indices: Ints) -> Mask:
    """Hopcroft and Tarjan's depth-first search on a connected graph, without recursion."""
    size = len(indptr) - 1
    is_cut = np.zeros(size, np.bool_)
    arrival = np.zeros(size, np.int64)
    earliest = np.zeros(size, np.int64)  # the first arrival that a node's subtree links back to
    scanned = np.zeros(size, np.int64)
    path = np.zeros(size, np.int64)
    arrival[0] = earliest[0] = clock = 1
    depth = root_children = 0
    while depth >= 0:
        node = path[depth]
        if indptr[node] + scanned[node] < indptr[node + 1]:
            other = indices[indptr[node] + scanned[node]]
            scanned[node] += 1
            if arrival[other] == 0:
                clock += 1
                arrival[other] = earliest[other] = clock
                root_children += depth == 0
                depth += 1
                path[depth] = other
            else:
                earliest[node] = min(earliest[node], arrival[other])
        else:
            depth -= 1
            if depth > 0:
                parent = path[depth]
                earliest[parent] = min(earliest[parent], earliest[node])
                is_cut[parent] |= earliest[node] >= arrival[parent]
    is_cut[0] = root_children > 1
    return is_cut


@kernel
def twins(indptr: Ints, indices: Ints, weights: Floats, node: int) -> Mask:
    """The nodes with the same links as `node` to all others, itself included."""
    size = len(indptr) - 1
    own, alike = np.zeros(size), np.zeros(size, np.bool_)
    for link in range(indptr[node], indptr[node + 1]):
        own[indices[link]] = weights[link]
    for other in range(size):
        alike[other] = indptr[other + 1] - indptr[other] == indptr[node + 1] - indptr[node]
        for link in range(indptr[other], indptr[other + 1]):
            if not alike[other]:
                break
            alike[other] = indices[link] == node or own[indices[link]] == weights[link]
    return alike
