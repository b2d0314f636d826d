"""Where a drawing puts the nodes: at their own coordinates, or by their distances in hops."""

import numpy as np
from scipy.sparse.csgraph import dijkstra

from spectralgap.dynamics.inverse import Pseudoinverse
from spectralgap.graph.conversion import simple_graph
from spectralgap.graph.sparse import Graph
from spectralgap.support.arrays import Floats

# Nodes times pivots, and rounds: half a second on a grid of 6,000 buses.
_DISTANCES = 350_000  # nodes times pivots, which limits the time of a round
_FEWEST_PIVOTS = 40
_ROUNDS = 100
_STEP = 0.8  # a whole one swings to and fro on a bipartite graph


def placed(graph: Graph, given: Floats | None, rng: np.random.Generator) -> Floats:
    """Places within the unit square, for a connected graph. `given` ones may be NaN."""
    places = _by_stress(graph, rng) if given is None else _filled(graph, given, rng)
    places = places - (places.min(axis=0) + places.max(axis=0)) / 2
    return places / (np.ptp(places, axis=0).max() or 1) + 0.5


def _filled(graph: Graph, given: Floats, rng: np.random.Generator) -> Floats:
    """Put each node without a place at the mean of its neighbours."""
    if not (free := np.isnan(given[:, 0])).any():
        return given
    # All placed nodes become one, which is held at 0, and their pull becomes a source.
    merged, ends = np.where(free, free.cumsum(), 0), graph.edges()[0]
    rest = simple_graph(merged.max() + 1, merged[ends], np.ones(len(ends)), directed=False)
    pulls = (graph.adjacency().astype(bool) @ np.nan_to_num(given))[free]
    solved = Pseudoinverse(rest, rng)(np.vstack([-pulls.sum(axis=0), pulls]), 1e-6)
    places = given.copy()
    places[free] = solved[1:] - solved[0]
    return places


def _by_stress(graph: Graph, rng: np.random.Generator) -> Floats:
    """Sparse stress majorization (Ortmann and others, 2016), from pivot MDS (Brandes and Pich).

    Each node keeps its distance to its neighbours and to some pivots. A place is a complex number.
    """
    size = graph.size
    pivots = rng.choice(size, min(max(_DISTANCES // size, _FEWEST_PIVOTS), size), replace=False)
    hops = dijkstra(graph.adjacency(), indices=pivots, unweighted=True).T.astype(np.float32)
    squares = hops**2 - (hops**2).mean(axis=0)
    squares -= squares.mean(axis=1, keepdims=True)
    start = squares @ np.linalg.eigh(squares.T @ squares)[1][:, :-3:-1]
    start *= hops.max() / (2 * np.abs(start).max() or 1)
    z = ((start + 0.1 * rng.standard_normal(start.shape)) @ [1, 1j]).astype(np.complex64)

    # A far pivot stands for all the nodes around it.
    pulls = np.minimum(size / len(pivots), hops) / np.maximum(hops, 1) ** 2
    pushes, total = pulls * hops, pulls.sum(axis=1) + graph.degrees
    for _ in range(_ROUNDS):
        apart, along = z[:, None] - z[pivots], z[graph.rows] - z[graph.indices]
        far = (apart * (pushes / (np.abs(apart) + 1e-6) - pulls)).sum(axis=1)
        near = np.add.reduceat(along * (1 / (np.abs(along) + 1e-6) - 1), graph.indptr[:-1])
        z += _STEP * (far + near) / total
    # Nothing has told the leaves of one node apart, unless all nodes are pivots.
    spread = (0.15 if len(pivots) < size else 0.0) * rng.standard_normal((size, 2))
    return np.column_stack([z.real, z.imag]) + spread
