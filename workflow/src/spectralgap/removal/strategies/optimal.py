"""The optimal sequential strategy, by branch and bound."""

import numpy as np

from spectralgap.graph.connectivity import cut_vertices
from spectralgap.graph.sparse import Graph
from spectralgap.removal.stage import Needs, Stage
from spectralgap.removal.strategies import LARGEST_OPTIMAL
from spectralgap.removal.strategies.base import Strategy
from spectralgap.support.arrays import Floats, Ints
from spectralgap.support.jit import kernel
from spectralgap.support.ties import TIE, Ranking

_ROUNDING = 1e-14


class Optimal(Strategy):
    needs = Needs(modes=8)
    largest_size = LARGEST_OPTIMAL

    def rank(self, stage: Stage) -> Ranking:
        graph, pair = stage.graph, stage.rough_fiedler
        assert pair.modes is not None
        is_cut = cut_vertices(graph.indptr, graph.indices)

        def gap_without(node: int, floor: float) -> float:
            return 0.0 if is_cut[node] else stage.solver.gap(graph.without(node), floor)

        bounds = np.where(is_cut, 0.0, gap_bounds(graph, pair.modes))
        return Ranking(bounds, TIE * pair.value, gap_without)


def centred_basis(modes: Floats) -> Floats:
    """Orthonormal columns that sum to zero, without the near copies that Lanczos may return."""
    modes = modes - modes.mean(axis=0)
    for _ in range(2):
        spread, axes = np.linalg.eigh(modes.T @ modes)
        distinct = spread > 1e-6 * spread[-1]
        modes = modes @ (axes[:, distinct] / np.sqrt(spread[distinct]))
    return modes


def gap_bounds(graph: Graph, modes: Floats) -> Floats:
    """For each node i, an upper bound on λ₂(G − i).

    It is the least Rayleigh quotient of G − i on the modes, with entry i deleted and centred again.
    Any modes give a true bound; good ones give a tight one.
    """
    basis = centred_basis(modes)
    lost = _link_stiffness(*graph.csr, basis)
    whole = lost.sum(axis=0) / 2

    # Without node i the Gram matrix is I − vvᵀ, and its inverse root is I + c vvᵀ.
    v = basis * np.sqrt(graph.size / (graph.size - 1))
    remaining = 1 - np.einsum("ia,ia->i", v, v)
    degenerate = remaining < 1e-4
    root = np.sqrt(np.where(degenerate, 1.0, remaining))
    whiten = np.eye(v.shape[1]) + v[:, :, None] * (v / (root * (1 + root))[:, None])[:, None, :]
    bounds = np.linalg.eigvalsh(whiten @ (whole - lost) @ whiten)[:, 0]
    return np.where(degenerate, np.inf, bounds + _ROUNDING * np.trace(whole) / root**2)


@kernel
def _link_stiffness(indptr: Ints, indices: Ints, weights: Floats, modes: Floats) -> Floats:
    """For each node, its links' part of modesᵀ L modes. Each link counts at both ends."""
    size, count = modes.shape
    stiffness = np.zeros((size, count, count))
    stretch = np.empty(count)
    for i in range(size):
        for link in range(indptr[i], indptr[i + 1]):
            for a in range(count):
                stretch[a] = modes[i, a] - modes[indices[link], a]
            for a in range(count):
                pull = weights[link] * stretch[a]
                for b in range(count):
                    stiffness[i, a, b] += pull * stretch[b]
    return stiffness
