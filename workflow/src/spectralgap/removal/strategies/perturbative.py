"""Strategies that rank by the paper's first-order estimate, Eq. 3."""

from dataclasses import replace

import numpy as np

from spectralgap.graph.sparse import Graph
from spectralgap.removal.current_network import CurrentNetwork, Needs
from spectralgap.removal.estimate import estimate_error_bounds, estimated_change
from spectralgap.removal.strategies.base import Strategy
from spectralgap.spectrum import Eigenpair
from spectralgap.support.ties import Ranking

# Relative to the largest estimate; wider than other ties, as a vector has fewer good digits.
ESTIMATE_TIE = 1e-8


class Perturbative(Strategy):
    def rank(self, current: CurrentNetwork) -> Ranking:
        """The vector is polished only if its error could change the choice."""
        graph, pair = current.graph, current.approximate_pair
        if not pair.error_bound:
            return _by_estimate(graph, pair)
        if not np.abs(pair.vector).max() + 2 * pair.error_bound < 1:
            return _by_estimate(graph, current.fiedler)
        return replace(
            _by_estimate(graph, pair),
            error_bounds=estimate_error_bounds(*graph.csr, pair.vector, pair.error_bound),
            refined=lambda: _by_estimate(graph, current.fiedler),
        )


def _by_estimate(graph: Graph, pair: Eigenpair) -> Ranking:
    change = estimated_change(graph, pair)
    return Ranking(change, ESTIMATE_TIE * np.abs(change).max())


class Eigenratio(Strategy):
    """Lowers R = λ_N/λ₂ to first order: ΔR/R ≈ Δλ_N/λ_N − Δλ₂/λ₂."""

    needs = Needs(exact_vector=True)

    def rank(self, current: CurrentNetwork) -> Ranking:
        low, high = (
            estimated_change(current.graph, pair) / pair.value
            for pair in (current.fiedler, current.largest)
        )
        return Ranking(low - high, ESTIMATE_TIE * max(np.abs(low).max(), np.abs(high).max()))
