"""The removal strategies, by name. A new one is a `Strategy` subclass and a row here.

Rows name their classes as text, so that a config can be checked without the numerical libraries.
"""

from pkgutil import resolve_name
from typing import Any

from spectralgap.errors import unknown
from spectralgap.support.own_code import OwnCode, is_own

STRATEGIES = {
    "degree": "spectralgap.removal.strategies.degree:LeastDegree",
    "betweenness": "spectralgap.removal.strategies.betweenness:LeastBetweenness",
    "optimal": "spectralgap.removal.strategies.optimal:Optimal",
    "perturbative": "spectralgap.removal.strategies.perturbative:Perturbative",
    "max-degree": "spectralgap.removal.strategies.degree:MostDegree",
    "max-betweenness": "spectralgap.removal.strategies.betweenness:MostBetweenness",
    "eigenratio": "spectralgap.removal.strategies.perturbative:Eigenratio",
    "optimal-eigenratio": "spectralgap.removal.strategies.optimal:OptimalEigenratio",
    "random": "spectralgap.removal.strategies.degree:Random",
}
BATCH = "batch"
"""It removes many nodes for each solve, so it has a loop of its own."""
NAMES = (*STRATEGIES, BATCH)
PAPERS_FOUR = "degree", "betweenness", "optimal", "perturbative"
LARGEST_OPTIMAL = 100_000
TABLE_SIZE = 10_000
"""Up to here betweenness keeps five bytes for each ordered pair of nodes: 500 MB."""


_TAKEN = (*NAMES, "refined", "rewiring")  # the last two stand for a strategy in tables

AnyStrategy = str | OwnCode


def check_strategy(name: str) -> None:
    if name not in NAMES:
        raise unknown("strategy", name, NAMES)


def as_strategy(given: Any, name: str | None = None) -> AnyStrategy:
    """A built-in name, or the user's own code, which may be given a `name`."""
    if isinstance(given, OwnCode):
        return given
    if is_own(given):
        return OwnCode.of("strategy", given, _TAKEN, name)
    check_strategy(given)
    return str(given)


def strategy_named(name: str) -> Any:
    check_strategy(name)
    return resolve_name(STRATEGIES[name])
