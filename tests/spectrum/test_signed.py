import networkx as nx
import numpy as np
import pytest
from scipy.linalg import null_space

from spectralgap.graph.sparse import Graph
from spectralgap.spectrum.signed import signed_gap


def test_against_the_dense_spectrum():
    signs = set()
    for seed in range(60):
        rng, size = np.random.default_rng(seed), 2 + seed
        G = nx.compose(nx.path_graph(size), nx.gnm_random_graph(size, 2 * size, seed))
        weights = rng.uniform(0.5, 2, len(G.edges))
        weights[rng.integers(len(weights), size=2)] *= -rng.uniform(0.05, 1)
        graph, centred = (
            Graph.from_edges(size, np.array(G.edges), weights),
            null_space(np.ones((1, size))),
        )
        least = np.linalg.eigvalsh(centred.T @ graph.dense_laplacian() @ centred)[0]
        assert signed_gap(graph) == (pytest.approx(least, rel=1e-9) if least > 0 else None)
        signs.add(least > 0)
    assert len(signs) == 2
