"""`spectral_gap`."""

from typing import Any

from spectralgap.graph.conversion import as_network
from spectralgap.spectrum import gap_of
from spectralgap.support.arguments import Weight


def spectral_gap(G: Any, weight: Weight = None) -> float:
    """Return λ₂, the second smallest eigenvalue of the Laplacian.

    Parameters
    ----------
    G : graph, matrix or table of links
        A networkx or igraph graph; an adjacency matrix from SciPy, NumPy or pandas; or links, as
        tuples or as a DataFrame with the columns source and target. Directions and loops are
        ignored, and masked entries are no links. `G` is never changed.
    weight : str, bool or None
        The link attribute that holds the weights; a link without it weighs 1. True means "weight".
        For a matrix, any name means "use the entries". With None or False every link weighs 1.

    Returns
    -------
    float
        It is 0.0 if the network is disconnected.

    Raises
    ------
    InputError
        For fewer than two nodes, or a weight that is not positive and finite.
    ConvergenceError
        If no solver reaches the accuracy.

    Notes
    -----
    The value is right to a relative 1e-8. Repeated links add their weights, and the two directions
    of a pair are averaged.

    References
    ----------
    M. Fiedler, "Algebraic connectivity of graphs", Czechoslovak Math. J. 23, 298 (1973).

    Examples
    --------
    >>> import networkx as nx
    >>> round(spectral_gap(nx.karate_club_graph()), 6)
    0.468525
    >>> round(spectral_gap(nx.karate_club_graph(), weight="weight"), 6)
    1.187107
    """
    return gap_of(as_network(G, weight, attributes=False).graph)
