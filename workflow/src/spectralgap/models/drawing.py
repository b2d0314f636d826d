"""Draw a connected network from a model."""

import math
from pkgutil import resolve_name
from typing import Any

from spectralgap.errors import InputError
from spectralgap.graph.network import Network
from spectralgap.graph.sparse import Graph
from spectralgap.models import MODELS, check_setting
from spectralgap.support.seeds import stream

MOST_ATTEMPTS = 1000
_LINKS_OVER_ALL_ATTEMPTS = 100_000_000  # a large hopeless setting fails in a minute, not a day


def generate(model: str, nodes: int = 250, mean_degree: float = 10, seed: int = 0) -> Any:
    """Draw a connected network from one of the paper's models.

    Parameters
    ----------
    model : str
        "er", "ws", "ba", "hk" or "goh", as the paper's text defines them; or "ws-plotted", the ring
        with 0.3·N added shortcuts that fits its WS curves.
    nodes : int
    mean_degree : float
        For "ws-plotted" it is that of the ring.
    seed : int

    Returns
    -------
    networkx.Graph
        On the nodes 0 … N − 1.

    Raises
    ------
    InputError
        For a mean degree that the model cannot have, or at which it is never connected.

    Notes
    -----
    Disconnected draws are discarded. `G.graph["attempts"]` counts all draws.

    References
    ----------
    T. Watanabe and N. Masuda, Phys. Rev. E 82, 046102 (2010), Section III A.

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


def draw(model: str, nodes: int, mean_degree: float, seed: int, attempt: int) -> Graph:
    """One draw, connected or not."""
    edges = resolve_name(MODELS[model].draw)(nodes, mean_degree, stream(seed, model, attempt))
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
