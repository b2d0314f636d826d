"""Strategies that rank by the paper's first-order estimate, Eq. 3."""

import numpy as np

from spectralgap.choice import Ranking
from spectralgap.graph import Floats, Graph
from spectralgap.kernels.removal_effect import equation_3
from spectralgap.spectrum import Eigenpair
from spectralgap.strategies.base import Stage, Strategy

# Relative to the largest estimate; wider than other ties, as a vector has fewer good digits.
ESTIMATE_TIE = 1e-8


def estimated_change(graph: Graph, pair: Eigenpair) -> Floats:
    return equation_3(*graph.csr, pair.vector)


class Perturbative(Strategy):
    def rank(self, stage: Stage) -> Ranking:
        change = estimated_change(stage.graph, stage.fiedler)
        return Ranking(change, ESTIMATE_TIE * np.abs(change).max())


class Eigenratio(Strategy):
    """Lowers R = λ_N/λ₂ to first order: ΔR/R ≈ Δλ_N/λ_N − Δλ₂/λ₂."""

    def rank(self, stage: Stage) -> Ranking:
        low, high = (
            estimated_change(stage.graph, pair) / pair.value
            for pair in (stage.fiedler, stage.largest)
        )
        return Ranking(low - high, ESTIMATE_TIE * max(np.abs(low).max(), np.abs(high).max()))
