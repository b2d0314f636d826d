"""Strategies that need no paths and no spectrum. With weights, degree means strength."""

import numpy as np

from spectralgap.removal.current_network import CurrentNetwork
from spectralgap.removal.strategies.base import Strategy
from spectralgap.support.ties import TIE, Ranking


class LeastDegree(Strategy):
    def rank(self, current: CurrentNetwork) -> Ranking:
        return Ranking(-np.log(current.graph.strengths), TIE)  # logarithms make the tie relative


class MostDegree(Strategy):
    def rank(self, current: CurrentNetwork) -> Ranking:
        return Ranking(np.log(current.graph.strengths), TIE)


class Random(Strategy):
    def rank(self, current: CurrentNetwork) -> Ranking:
        return Ranking(np.zeros(current.graph.size))
