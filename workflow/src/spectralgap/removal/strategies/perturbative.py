"""Strategies that rank by the paper's first-order estimate, Eq. 3."""

from dataclasses import replace

import numpy as np

from spectralgap.graph.sparse import Graph
from spectralgap.removal.estimate import estimated_change
from spectralgap.removal.stage import Needs, Stage
from spectralgap.removal.strategies.base import Strategy
from spectralgap.spectrum import Eigenpair
from spectralgap.support.ties import Ranking

# Relative to the largest estimate; wider than other ties, as a vector has fewer good digits.
ESTIMATE_TIE = 1e-8
_MOST_DOUBT = 0.01  # as a share of the denominator of Eq. 3, whose slope then barely moves


class Perturbative(Strategy):
    def rank(self, stage: Stage) -> Ranking:
        graph, pair = stage.graph, stage.rough_fiedler
        peak = np.abs(pair.vector).max() + pair.doubt if pair.doubt else 1.0
        if not pair.doubt < _MOST_DOUBT * (1 - peak**2):
            return _by_estimate(graph, stage.fiedler)
        # The vector is polished only if its error could change the choice.
        rough = _by_estimate(graph, pair)
        slope = peak * (5 * graph.strengths + 3 * np.abs(rough.merits)) / (1 - pair.vector**2)
        return replace(
            rough, doubts=pair.doubt * slope, sharper=lambda: _by_estimate(graph, stage.fiedler)
        )


def _by_estimate(graph: Graph, pair: Eigenpair) -> Ranking:
    change = estimated_change(graph, pair)
    return Ranking(change, ESTIMATE_TIE * np.abs(change).max())


class Eigenratio(Strategy):
    """Lowers R = λ_N/λ₂ to first order: ΔR/R ≈ Δλ_N/λ_N − Δλ₂/λ₂."""

    needs = Needs(sharp=True)

    def rank(self, stage: Stage) -> Ranking:
        low, high = (
            estimated_change(stage.graph, pair) / pair.value
            for pair in (stage.fiedler, stage.largest)
        )
        return Ranking(low - high, ESTIMATE_TIE * max(np.abs(low).max(), np.abs(high).max()))
