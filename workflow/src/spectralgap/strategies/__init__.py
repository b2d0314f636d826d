"""The removal strategies, by name. A new one is a `Strategy` subclass and a row here."""

from spectralgap.errors import unknown
from spectralgap.strategies.base import Stage, Strategy
from spectralgap.strategies.betweenness import LeastBetweenness, MostBetweenness
from spectralgap.strategies.degree import LeastDegree, MostDegree, Random
from spectralgap.strategies.optimal import Optimal
from spectralgap.strategies.perturbative import Eigenratio, Perturbative

__all__ = ["PAPERS_FOUR", "STRATEGIES", "Stage", "Strategy", "strategy_named"]

STRATEGIES: dict[str, type[Strategy]] = {
    "degree": LeastDegree,
    "betweenness": LeastBetweenness,
    "optimal": Optimal,
    "perturbative": Perturbative,
    "max-degree": MostDegree,
    "max-betweenness": MostBetweenness,
    "eigenratio": Eigenratio,
    "random": Random,
}
PAPERS_FOUR = "degree", "betweenness", "optimal", "perturbative"


def strategy_named(name: str) -> type[Strategy]:
    if name not in STRATEGIES:
        raise unknown("strategy", name, STRATEGIES)
    return STRATEGIES[name]
