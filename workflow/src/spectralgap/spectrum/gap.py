"""λ₂ of one network."""

from typing import Any

from spectralgap.graph.conversion import as_network
from spectralgap.graph.sparse import Graph
from spectralgap.spectrum import Solver

_ONE_OFF_DENSE_SIZE = 150  # up to here LAPACK is as quick as a sparse method that knows nothing yet


def spectral_gap(G: Any, weight: str | None = None) -> float:
    """Return λ₂, the second smallest Laplacian eigenvalue, to a relative 1e-8.

    Parameters
    ----------
    G : networkx or igraph graph, or an adjacency matrix (SciPy sparse, NumPy or pandas)
        Directions and loops are ignored. A DataFrame's labels name the nodes, and masked entries
        are no links. `G` is not changed.
    weight : str or None
        The link attribute that holds the weights; a link without it weighs 1. For a matrix, any
        string means "use the entries". With None every link weighs 1.

    Returns
    -------
    float
        0.0 if the network is disconnected.

    Raises
    ------
    InputError
        For fewer than two nodes, or a weight that is not positive and finite.
    ConvergenceError
        If no solver reaches the accuracy.

    Examples
    --------
    >>> import networkx as nx
    >>> round(spectral_gap(nx.karate_club_graph()), 6)
    0.468525
    >>> round(spectral_gap(nx.karate_club_graph(), weight="weight"), 6)
    1.187107
    """
    return gap_of(as_network(G, weight, attributes=False).graph)


def gap_of(graph: Graph, dense_size: int = _ONE_OFF_DENSE_SIZE) -> float:
    return Solver(graph, dense_size=dense_size).gap(graph) if graph.is_connected() else 0.0
