import networkx as nx
import numpy as np
import pytest

import reference
import spectralgap as sg
from methods import attempt
from spectralgap.graph.conversion import as_network
from spectralgap.spectrum import Solver
from spectralgap.spectrum.kernels import over_relaxation, product


def relaxed(graph, shift, b, omega, sweeps):
    """The solution in the order of the nodes, and the growth."""
    position, (starts, offsets, weights), strengths = product.slice_rows(*graph.csr, graph.weighted)
    rows = product.padded(graph.size)
    inverse = np.zeros(rows, np.float32)
    over_relaxation.invert_diagonal(strengths, shift, np.zeros((rows, 8)), inverse)
    right_side, x = np.zeros((2, rows, 8), np.float32)
    right_side[position] = b
    x[:] = np.nan  # as an earlier solve that diverged leaves it
    matrix, shifts = (starts, offsets, weights.astype(np.float32)), np.full(8, shift, np.float32)
    growth = over_relaxation.relax(matrix, inverse, shifts, right_side, x, omega, sweeps)
    return x[position], growth


@pytest.mark.parametrize("weight", [None, "weight"])
@pytest.mark.parametrize("nodes", [60, 61])
def test_the_sweeps_converge_to_the_dense_solution(nodes, weight):
    G = reference.with_weights(sg.generate("ba", nodes, 20))
    graph, shift = as_network(G, weight).graph, 0.5 * reference.gap(G, weight)
    b = np.random.default_rng(0).standard_normal((nodes, 8))
    b -= b.mean(axis=0)
    x, _ = relaxed(graph, shift, b, omega=1.3, sweeps=60)
    exact = np.linalg.solve(graph.dense_laplacian() - shift * np.eye(nodes), b)
    np.testing.assert_allclose(x - x.mean(axis=0), exact, atol=1e-4)


def test_a_shift_far_above_the_gap_shows_in_the_growth():
    graph = as_network(nx.watts_strogatz_graph(401, 10, 0)).graph
    b = np.random.default_rng(0).standard_normal((401, 8))
    b -= b.mean(axis=0)
    assert relaxed(graph, 0.0, b, omega=1.5, sweeps=6)[1] < 6**2
    assert not relaxed(graph, 9.0, b, omega=1.5, sweeps=6)[1] < 1e6


@pytest.mark.parametrize("model", ["ws", "ws-plotted"])
def test_the_block_method_starts_cold_on_a_lattice_where_its_first_shift_diverges(model):
    G = sg.generate(model, 401, 40)
    graph = as_network(G).graph
    assert attempt(Solver(graph), "block", graph).value == pytest.approx(reference.gap(G), 1e-10)
