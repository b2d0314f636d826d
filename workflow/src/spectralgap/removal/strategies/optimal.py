"""The paper's optimal sequential strategy, and its twin for λ₂/λ_N, by branch and bound.

By Rayleigh's principle, λ₂(G − i) ≤ xᵀL(G − i)x / xᵀx for every centred x. The low modes of G, less
their entry i, give such an x for all nodes at once. Nodes are then solved in the order of their
bounds, until no bound is above the best value. The choice is that of solving all N.
"""

import numpy as np

from spectralgap.graph.connectivity import cut_vertices
from spectralgap.graph.sparse import Graph
from spectralgap.removal.current_network import CurrentNetwork, Needs
from spectralgap.removal.strategies import LARGEST_OPTIMAL
from spectralgap.removal.strategies.base import Strategy
from spectralgap.spectrum.subspaces import centred_basis
from spectralgap.support.arrays import Floats, Ints
from spectralgap.support.jit import inlined, kernel
from spectralgap.support.ties import TIE, Ranking

_ROUNDING = 1e-13
_SWEEPS = 4
_LONGEST_STEP = 1e4


class Optimal(Strategy):
    needs = Needs(modes=8)
    largest_size = LARGEST_OPTIMAL

    def cost(self, graph: Graph) -> float:
        return 300_000 + 1500 * graph.size + 80 * len(graph.indices)

    def rank(self, current: CurrentNetwork) -> Ranking:
        graph, pair = current.graph, current.gap_pair
        assert pair.modes is not None
        is_cut = cut_vertices(graph.indptr, graph.indices)

        def gap_without(node: int, floor: float) -> float:
            return 0.0 if is_cut[node] else current.solver.gap(graph.without(node), floor)

        bounds = np.where(is_cut, 0.0, gap_bounds(graph, pair.modes))
        return Ranking(bounds, TIE * pair.value, gap_without)


class OptimalEigenratio(Optimal):
    """Removes the node that leaves the highest λ₂/λ_N."""

    needs = Needs(modes=8, top_modes=8)

    def rank(self, current: CurrentNetwork) -> Ranking:
        graph, low, high = current.graph, current.gap_pair, current.largest
        assert low.modes is not None
        assert high.modes is not None
        is_cut = cut_vertices(graph.indptr, graph.indices)
        least_top = largest_bounds(graph, high.modes)

        def ratio_without(node: int, floor: float) -> float:
            if is_cut[node]:
                return 0.0
            rest, needed = graph.without(node), max(floor, 0.0) * least_top[node]
            gap = current.solver.gap(rest, needed)
            return gap / (least_top[node] if gap < needed else current.solver.largest(rest).value)

        with np.errstate(divide="ignore", invalid="ignore"):
            bounds = np.fmin(gap_bounds(graph, low.modes) / least_top, 1.0)
        return Ranking(np.where(is_cut, 0.0, bounds), TIE * low.value / high.value, ratio_without)


def gap_bounds(graph: Graph, modes: Floats) -> Floats:
    """For each node i, an upper bound on λ₂(G − i).

    It is a low Rayleigh quotient of G − i on the modes, with entry i deleted and centred again.
    Any modes give a true bound; good ones give a tight one.
    """
    return _low_quotients(graph.csr, modes)


def largest_bounds(graph: Graph, modes: Floats) -> Floats:
    """For each node i, a lower bound on λ_N(G − i): the same argument for −L, on the top modes."""
    return np.maximum(-_low_quotients((graph.indptr, graph.indices, -graph.weights), modes), 0.0)


def _low_quotients(csr: tuple[Ints, Ints, Floats], modes: Floats) -> Floats:
    basis = centred_basis(modes)
    values, axes = np.linalg.eigh(_projected_laplacian(*csr, basis))
    return _least_quotients(*csr, basis @ axes, values)


@inlined
def _add_links(
    indptr: Ints, indices: Ints, weights: Floats, modes: Floats, i: int, total: Floats
) -> None:
    """Node i's links' part of modesᵀ L modes."""
    for link in range(indptr[i], indptr[i + 1]):
        j = indices[link]
        for a in range(len(total)):
            pull = weights[link] * (modes[i, a] - modes[j, a])
            for b in range(len(total)):
                total[a, b] += pull * (modes[i, b] - modes[j, b])


@kernel
def _projected_laplacian(indptr: Ints, indices: Ints, weights: Floats, modes: Floats) -> Floats:
    size, count = modes.shape
    image, result = np.empty(count), np.zeros((count, count))
    for i in range(size):
        for a in range(count):
            image[a] = 0.0
        for link in range(indptr[i], indptr[i + 1]):
            for a in range(count):
                image[a] += weights[link] * (modes[i, a] - modes[indices[link], a])
        for a in range(count):
            for b in range(count):
                result[a, b] += modes[i, a] * image[b]
    return result


@kernel
def _least_quotients(
    indptr: Ints, indices: Ints, weights: Floats, modes: Floats, values: Floats
) -> Floats:
    """Minimize xᵀKx / xᵀMx for each node, by exact line searches along each mode in turn.

    Without node i, K = diag(values) less its links' part, and M = I − vvᵀ for its entries v.
    """
    size, count = modes.shape
    bounds, lost = np.empty(size), np.empty((count, count))
    x, pull, v = np.empty(count), np.empty(count), np.empty(count)  # pull = K x
    rounding = _ROUNDING * abs(values.sum())
    for i in range(size):
        lost[:] = 0.0
        _add_links(indptr, indices, weights, modes, i, lost)
        for a in range(count):
            v[a] = modes[i, a] * np.sqrt(size / (size - 1))
            x[a], pull[a] = a == 0, (a == 0) * values[0] - lost[0, a]
        top, bottom, along = pull[0], 1 - v[0] ** 2, v[0]
        for _ in range(_SWEEPS):
            for a in range(count):
                k, m, cross = values[a] - lost[a, a], 1 - v[a] ** 2, x[a] - v[a] * along
                # The step t to x + t·eₐ solves A t² + B t + C = 0.
                A, B, C = (
                    k * cross - m * pull[a],
                    k * bottom - m * top,
                    pull[a] * bottom - cross * top,
                )
                t = -2 * C / (B + np.sqrt(max(B * B - 4 * A * C, 0.0)))
                if abs(t) < _LONGEST_STEP and bottom + t * (2 * cross + t * m) > 1e-6:
                    top, bottom = top + t * (2 * pull[a] + t * k), bottom + t * (2 * cross + t * m)
                    x[a], along = x[a] + t, along + t * v[a]
                    for b in range(count):
                        pull[b] -= t * lost[a, b]
                    pull[a] += t * values[a]
        # Afresh, so that the bound rests on x alone.
        top = length = along = 0.0
        for a in range(count):
            top, length, along = (
                top + values[a] * x[a] ** 2,
                length + x[a] ** 2,
                along + v[a] * x[a],
            )
            for b in range(count):
                top -= lost[a, b] * x[a] * x[b]
        bottom = length - along**2
        sure = bottom > 1e-4 * length
        bounds[i] = (top + rounding * length) / bottom if sure else np.inf
    return bounds
