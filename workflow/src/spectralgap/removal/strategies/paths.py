"""Shortest paths kept up to date as nodes leave, with lower bounds on betweenness.

Invariant: for live nodes s and t, distance[s, t] and paths[s, t] are the length and the number of
their shortest paths, and scores[v] is at most v's betweenness: the sum of paths[s, v] paths[v, t] /
paths[s, t] over the unordered pairs that v lies between. Dead nodes, padding and the diagonal have
the distance FAR. No live node is farther from s than reach[s].
"""

import numpy as np
from numpy.typing import NDArray

from spectralgap.support.arrays import Floats, Ints
from spectralgap.support.jit import bare_kernel, kernel
from spectralgap.support.simd import (
    BLOCK_WIDTH,
    BYTES_AT_ONCE,
    difference_bits,
    load,
    lowest_bit,
    spread,
    store,
)

FAR = 127  # two distances add within a byte, and never to a live distance
MOST_PATHS = 2.0**24  # counts are single floats, to stay in the cache, and must be exact

Tables = tuple[Ints, NDArray[np.float32], Floats, Ints]  # distance, paths, scores, reach


@kernel
def _add_source(
    indptr: Ints, indices: Ints, ids: Ints, tables: Tables, source: int, shares: Floats
) -> None:
    """Spread shares[t] over the paths from `source` to each t (Brandes's accumulation)."""
    distance, paths, scores, _ = tables
    size = len(ids)
    level = np.empty(size, np.uint8)
    deepest = 0
    for node in range(size):
        level[node] = distance[source, ids[node]]
        if level[node] < FAR:
            deepest = max(deepest, level[node])
    # Nodes no deeper than the present level still carry zero, so all neighbours can be summed.
    carried, dependency = np.zeros(size), np.zeros(size)
    for depth in range(deepest, 0, -1):
        for node in range(size):
            if level[node] == depth and depth < deepest:
                total = 0.0
                for entry in range(indptr[node], indptr[node + 1]):
                    total += carried[indices[entry]]
                dependency[node] = total * paths[source, ids[node]]
                scores[ids[node]] += dependency[node]
        for node in range(size):
            if level[node] == depth:
                carried[node] = (shares[ids[node]] + dependency[node]) / paths[source, ids[node]]


@bare_kernel
def _pass_on(indptr: Ints, indices: Ints, nodes: Ints, values: Floats, sums: Floats) -> None:
    """Add the row of each of `nodes` to its neighbours' sums."""
    for node in nodes:
        row = load(values, BLOCK_WIDTH * node, BLOCK_WIDTH)
        for entry in range(indptr[node], indptr[node + 1]):
            at = BLOCK_WIDTH * indices[entry]
            store(sums, at, load(sums, at, BLOCK_WIDTH) + row)


@bare_kernel
def _collect(indptr: Ints, indices: Ints, nodes: Ints, values: Floats, sums: Floats) -> None:
    """Give each of `nodes` the sum of its neighbours' rows."""
    for node in nodes:
        total = spread(0.0, BLOCK_WIDTH)
        for entry in range(indptr[node], indptr[node + 1]):
            total += load(values, BLOCK_WIDTH * indices[entry], BLOCK_WIDTH)
        store(sums, BLOCK_WIDTH * node, total)


@kernel
def fill_tables(indptr: Ints, indices: Ints, tables: Tables) -> bool:
    """Run Brandes's algorithm from eight sources at once. False if a number does not fit.

    A layer lists the nodes that lie at its depth from any of the eight.
    """
    distance, paths, scores, reach = tables
    size = len(scores)
    layers, starts = np.empty(BLOCK_WIDTH * size + 1, np.int64), np.zeros(FAR + 1, np.int64)
    for first in range(0, size, BLOCK_WIDTH):
        width = min(BLOCK_WIDTH, size - first)
        level, count = np.zeros((size, BLOCK_WIDTH)), np.zeros((size, BLOCK_WIDTH))
        sums, carried = np.zeros((size, BLOCK_WIDTH)), np.zeros((size, BLOCK_WIDTH))
        for k in range(width):
            layers[k], count[first + k, k] = first + k, 1.0
        depth, found, listed, starts[1] = 0, width, width, width
        while found < width * size:
            if (depth := depth + 1) >= FAR:
                return False
            _pass_on(indptr, indices, layers[starts[depth - 1] : listed], count, sums)
            for node in range(size):
                reached = 0
                for k in range(BLOCK_WIDTH):
                    new = (count[node, k] == 0) & (sums[node, k] > 0)
                    count[node, k] += new * sums[node, k]
                    level[node, k] += new * depth
                    reached += new
                layers[listed] = node
                found, listed = found + reached, listed + (reached > 0)
            starts[depth + 1] = listed
        # Nodes no deeper than the present layer still carry zero, so all neighbours can be summed.
        sums = np.zeros((size, BLOCK_WIDTH))
        for layer in range(depth, 0, -1):
            nodes = layers[starts[layer] : starts[layer + 1]]
            if layer < depth:
                _collect(indptr, indices, nodes, carried, sums)
            for node in nodes:
                dependency = 0.0
                for k in range(BLOCK_WIDTH):
                    here = level[node, k] == layer
                    dependency += here * sums[node, k] * count[node, k]
                    carried[node, k] += here * (0.5 / max(count[node, k], 1.0) + sums[node, k])
                scores[node] += dependency
        for k in range(width):
            farthest = most = 0.0
            for node in range(size):
                distance[first + k, node], paths[first + k, node] = level[node, k], count[node, k]
                farthest, most = max(farthest, level[node, k]), max(most, count[node, k])
            if most >= MOST_PATHS:
                return False
            distance[first + k, first + k], reach[first + k] = FAR, farthest
    return True


@kernel
def pairs_across(tables: Tables, ids: Ints, node: int, pairs: Ints) -> tuple[int, float]:
    """List the pairs that `node` lies between; return their number and its exact betweenness.

    The number is −1 if they do not fit in `pairs`. Each is found from its end that is nearer to
    `node`. That end is at most half its reach away, which in a small world few nodes are.
    """
    distance, paths, _, reach = tables
    width, count, farthest = distance.shape[1], 0, 0
    unscanned = np.full(width // BYTES_AT_ONCE, -1)  # a bit for each node
    for s in ids:
        farthest = max(farthest, reach[s])
    for hops in range(1, farthest // 2 + 1):
        for s in ids:
            if distance[node, s] != hops or 2 * hops > reach[s]:
                continue
            if count + width > len(pairs):
                return -1, 0.0
            unscanned[s // BYTES_AT_ONCE] &= ~(1 << s % BYTES_AT_ONCE)
            for block in range(len(unscanned)):
                at = block * BYTES_AT_ONCE
                bits = difference_bits(distance, s * width + at, node * width + at, np.uint8(hops))
                bits &= unscanned[block]
                while bits:
                    pairs[np.uint64(count), 0] = s
                    pairs[np.uint64(count), 1] = at + lowest_bit(bits)
                    count, bits = count + 1, bits & (bits - 1)
    score = 0.0
    for index in range(count):  # apart from the scan, so that these cache misses overlap
        s, t = pairs[index, 0], pairs[index, 1]
        score += np.float64(paths[node, s]) * paths[node, t] / paths[s, t]
    return count, score


@kernel
def _repair(indptr: Ints, indices: Ints, ids: Ints, tables: Tables, broken: Ints) -> bool:
    """Find the longer paths of the pairs that lost all theirs, by rising distance."""
    distance, paths, _, reach = tables
    rows = np.empty(len(reach), np.int64)  # numba's searchsorted would load SciPy in every job
    for row in range(len(ids)):
        rows[ids[row]] = row
    left = len(broken)
    for length in range(3, FAR - 1):
        unsolved = 0
        for index in range(left):
            s, t = broken[index, 0], broken[index, 1]
            row = rows[t]
            total = 0.0
            for entry in range(indptr[row], indptr[row + 1]):
                if distance[s, ids[indices[entry]]] == length - 1:
                    total += paths[s, ids[indices[entry]]]
            if total >= MOST_PATHS:
                return False
            if total > 0:
                distance[s, t] = distance[t, s] = length
                paths[s, t] = paths[t, s] = total
                reach[s], reach[t] = max(reach[s], length), max(reach[t], length)
            else:
                broken[unsolved, 0], broken[unsolved, 1] = s, t
                unsolved += 1
        left = unsolved
        if left == 0:
            return True
    return False


@kernel
def drop_node(
    indptr: Ints, indices: Ints, ids: Ints, tables: Tables, node: int, pairs: Ints
) -> bool:
    """Take `node` out, given the graph that still has it and the pairs across it.

    The scores lose the paths that end in the node or cross it. What they gain from the paths that
    take over is left out, so they stay lower bounds. False if a distance or count no longer fits;
    the tables are then useless.
    """
    distance, paths, scores, _ = tables
    losses = np.full(len(scores), -1.0)
    for index in range(len(pairs)):
        s, t = pairs[index, 0], pairs[index, 1]
        share = np.float64(paths[node, s]) * paths[node, t] / paths[s, t]
        losses[s] -= share
        losses[t] -= share
    _add_source(indptr, indices, ids, tables, node, losses)
    broken = np.empty_like(pairs)
    count = 0
    for index in range(len(pairs)):
        s, t = pairs[index, 0], pairs[index, 1]
        paths[s, t] = paths[t, s] = paths[s, t] - paths[node, s] * paths[node, t]
        if paths[s, t] == 0:
            distance[s, t] = distance[t, s] = FAR
            broken[count, 0], broken[count, 1] = s, t
            count += 1
    for other in ids:
        distance[node, other] = distance[other, node] = FAR
    return _repair(indptr, indices, ids, tables, broken[:count])
