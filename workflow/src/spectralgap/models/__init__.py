"""The paper's network models. A new one is a function and a row of `MODELS`."""

import math
from collections.abc import Callable
from numbers import Real
from typing import Any, NamedTuple

import numpy as np

from spectralgap.errors import InputError, unknown, whole_number
from spectralgap.graph import Graph, Ints
from spectralgap.models.growing import barabasi_albert, holme_kim
from spectralgap.models.static import erdos_renyi, goh, ring_with_shortcuts, watts_strogatz
from spectralgap.network import Network
from spectralgap.seeds import stream

MOST_ATTEMPTS = 1000
MOST_LINKS = 20_000_000
_LINKS_OVER_ALL_ATTEMPTS = 100_000_000  # a large hopeless setting fails in a minute, not a day


class Model(NamedTuple):
    draw: Callable[[int, float, np.random.Generator], Ints]
    needs_even_degree: bool


MODELS = {
    "er": Model(erdos_renyi, False),
    "ws": Model(watts_strogatz, True),
    "ba": Model(barabasi_albert, True),
    "hk": Model(holme_kim, True),
    "goh": Model(goh, False),
    "ws-plotted": Model(ring_with_shortcuts, True),
}
INFERRED = {"ws-plotted": "ws"}
"""Models inferred from the paper's plots, with the model of its text that each stands beside."""


def generate(model: str, nodes: int = 250, mean_degree: float = 10, seed: int = 0) -> Any:
    """Draw a connected network from one of the paper's models.

    `model` is "er", "ws", "ba", "hk" or "goh", as the paper's text defines them, or "ws-plotted",
    the ring with 0.3·N added shortcuts that fits its WS curves (`mean_degree` is then the ring's).
    The result is a `networkx.Graph` on the nodes 0 … N − 1. Disconnected draws are discarded;
    `G.graph["attempts"]` counts all draws.

    Examples
    --------
    >>> G = generate("goh", nodes=250, mean_degree=10, seed=0)
    >>> G.number_of_nodes(), G.number_of_edges()
    (250, 1250)
    """
    graph, attempts = draw_connected(model, nodes, mean_degree, seed)
    result = Network(graph, range(graph.size)).to_networkx()
    result.graph.update(model=model, attempts=attempts)
    return result


def check_setting(model: str, nodes: int, mean_degree: float) -> None:
    if model not in MODELS:
        raise unknown("model", model, MODELS)
    nodes = whole_number("nodes", nodes, least=3)
    if not isinstance(mean_degree, Real) or not 2 - 2 / nodes <= float(mean_degree) <= nodes - 1:
        raise InputError(
            f"a connected network of {nodes} nodes has a mean degree from {2 - 2 / nodes:.4g} "
            f"to {nodes - 1}, not {mean_degree!r}"
        )
    if MODELS[model].needs_even_degree and mean_degree % 2:
        raise InputError(f"the {model} model needs an even mean degree, not {mean_degree}")
    if nodes * mean_degree / 2 > MOST_LINKS:
        raise InputError(f"that is more than {MOST_LINKS:,} links, the most that are generated")


def draw(model: str, nodes: int, mean_degree: float, seed: int, attempt: int) -> Graph:
    """One draw, connected or not."""
    edges = MODELS[model].draw(nodes, mean_degree, stream(seed, model, attempt))
    return Graph.from_edges(nodes, edges)


def draw_connected(model: str, nodes: int, mean_degree: float, seed: int) -> tuple[Graph, int]:
    """The first connected draw, and the number of draws that it took."""
    check_setting(model, nodes, mean_degree)
    attempts = min(MOST_ATTEMPTS, math.ceil(_LINKS_OVER_ALL_ATTEMPTS / (nodes * mean_degree / 2)))
    for attempt in range(1, attempts + 1):
        graph = draw(model, nodes, mean_degree, seed, attempt)
        if graph.degrees.all() and graph.is_connected():
            return graph, attempt
    raise InputError(
        f"none of {attempts} draws of the {model} model with {nodes} nodes and mean degree "
        f"{mean_degree:g} was connected; raise the mean degree"
    )
