"""Draw a connected network from a model."""

from __future__ import annotations

import math
from collections.abc import Callable
from pkgutil import resolve_name
from typing import TYPE_CHECKING, Any

import numpy as np

from spectralgap.errors import InputError, warn
from spectralgap.graph.conversion import as_network
from spectralgap.graph.network import Network
from spectralgap.graph.sparse import Graph
from spectralgap.models import MODELS, AnyModel, as_model, check_setting
from spectralgap.support.own_code import OwnCode, for_one_run
from spectralgap.support.seeds import stream

if TYPE_CHECKING:
    import networkx as nx

MOST_ATTEMPTS = 1000
_WITHOUT_SCIPY = 2000  # nodes; even a path of so many takes only a few milliseconds
_LINKS_OVER_ALL_ATTEMPTS = 100_000_000  # a large hopeless setting fails in a minute, not a day


def generate(
    model: str | Callable[..., Any], nodes: int = 250, mean_degree: float = 10, seed: int = 0
) -> nx.Graph:
    """Draw a connected network from one of the paper's models, or from your own.

    Parameters
    ----------
    model : str or callable
        "er", "ws", "ba", "hk" or "goh", as the paper's text defines them; or "ws-plotted", the ring
        with 0.3·N added shortcuts that fits its WS curves. Or your own function of
        (nodes, mean_degree, rng), which returns a network of that many nodes, and which you may
        also name as "mine.py:geometric". A model's links have no weights.
    nodes : int
    mean_degree : float
        For "ws-plotted" it is that of the ring.
    seed : int

    Returns
    -------
    networkx.Graph
        On the nodes 0 … N − 1, with any attributes that your own model gave them.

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
    checked = for_one_run(as_model(model))
    network, attempts = connected_network(checked, nodes, mean_degree, seed)
    result = network.to_networkx()
    result.graph.update(model=str(checked), attempts=attempts)
    return result


def draw(model: str, nodes: int, mean_degree: float, seed: int, attempt: int) -> Graph:
    """One draw, connected or not."""
    edges = resolve_name(MODELS[model].draw)(nodes, mean_degree, stream(seed, model, attempt))
    return Graph.from_edges(nodes, edges)


def _draw_own(model: OwnCode, nodes: int, mean_degree: float, seed: int, attempt: int) -> Network:
    when, function = f"at N = {nodes} and ⟨k⟩ = {mean_degree:g}", model.function()
    with model.running(when):
        drawn = function(nodes, mean_degree, stream(seed, model.name, attempt))
    try:
        network = as_network(drawn, False)
    except InputError as error:
        raise model.fault(when, f"returned no network: {error}") from None
    if network.graph.size != nodes and not (network.graph.size < nodes and _lists_links(drawn)):
        raise model.fault(when, f"returned a network of {network.graph.size:,} nodes")
    if any(data.get("weight", 1) != 1 for *_, data in network.links or ()):
        warn(f"the weights that the model {model.name!r} gives its links are not used")
    if getattr(drawn, "is_directed", bool)():
        warn(f"the model {model.name!r} gives its links directions, which are not used")
    if getattr(drawn, "is_multigraph", bool)():
        warn(f"the model {model.name!r} returns a multigraph, whose repeated links count once")
    return _numbered(network, nodes)


def _numbered(network: Network, nodes: int) -> Network:
    """Nodes that are called 0 … N − 1 keep their numbers. Others are numbered in their order."""
    numbers = np.arange(network.graph.size)
    if set(network.names) == set(range(nodes)):
        numbers = np.array(network.names, np.int64)
    data = dict(zip(numbers.tolist(), network.node_data, strict=False))
    graph = Graph.from_edges(nodes, numbers[network.graph.edges()[0]])
    return Network(graph, range(nodes), node_data=[data.get(node, {}) for node in range(nodes)])


def _lists_links(drawn: object) -> bool:
    """A list of links leaves out the nodes that have none. Such a draw is just not connected."""
    return isinstance(drawn, list | tuple | set) or len(getattr(drawn, "columns", ())) in (2, 3)


def draw_connected(model: str, nodes: int, mean_degree: float, seed: int) -> tuple[Graph, int]:
    """As `connected_network`, without the nodes' attributes."""
    network, attempts = connected_network(model, nodes, mean_degree, seed)
    return network.graph, attempts


def _is_connected(graph: Graph) -> bool:
    """For a graph without isolated nodes. To load SciPy would double the time of a small job.

    Each node takes the lowest label near it, until none changes.
    """
    if graph.size > _WITHOUT_SCIPY:
        return graph.is_connected()
    labels = np.arange(graph.size)
    while labels.any():
        lowest = np.minimum(labels, np.minimum.reduceat(labels[graph.indices], graph.indptr[:-1]))
        if (lowest == labels).all():
            return False
        labels = lowest[lowest]
    return True


def connected_network(
    model: AnyModel, nodes: int, mean_degree: float, seed: int
) -> tuple[Network, int]:
    """The first connected draw, and the number of draws that it took."""
    check_setting(model, nodes, mean_degree)
    attempts = min(MOST_ATTEMPTS, math.ceil(_LINKS_OVER_ALL_ATTEMPTS / (nodes * mean_degree / 2)))
    for attempt in range(1, attempts + 1):
        if isinstance(model, OwnCode):
            network = _draw_own(model, nodes, mean_degree, seed, attempt)
        else:
            network = Network(draw(model, nodes, mean_degree, seed, attempt), range(nodes))
        if network.graph.degrees.all() and _is_connected(network.graph):
            return network, attempt
    raise InputError(
        f"none of {attempts} draws of the {model} model with {nodes} nodes and mean degree "
        f"{mean_degree:g} was connected; raise the mean degree"
    )
