import math

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import reference
import spectralgap as sg
from methods import attempt
from spectralgap.graph.conversion import as_network
from spectralgap.spectrum import Solver
from spectralgap.spectrum.methods import METHODS, dense


def complete_less_one_edge(nodes):
    G = nx.complete_graph(nodes)
    G.remove_edge(0, 1)
    return G


def ring_gap(length):
    return 4 * math.sin(math.pi / length) ** 2


AWKWARD = {
    "cycle": (nx.cycle_graph(100), 0.003946543, True),
    "double star": (nx.Graph([(0, 1), (0, 2), (0, 3), (1, 4), (1, 5)]), 0.438447187, False),
    "almost complete": (complete_less_one_edge(20), 18, False),
    "triangle": (nx.complete_graph(3), 3, True),
    "edge and loop": (nx.Graph([(0, 1), (1, 1)]), 2, False),
    "path": (nx.path_graph(10), 0.097886967, False),
    "karate": (nx.karate_club_graph(), 0.468525227, False),
    "star": (nx.star_graph(200), 1, True),
    "complete": (nx.complete_graph(150), 150, True),
    "hypercube": (nx.hypercube_graph(7), 2, True),
    "grid": (nx.grid_2d_graph(12, 12), ring_gap(24), True),
    "bipartite": (nx.complete_bipartite_graph(30, 50), 30, True),
}


@pytest.mark.parametrize("name", AWKWARD)
def test_spectra_that_break_other_tools(name):
    G, expected, _ = AWKWARD[name]
    assert sg.spectral_gap(G) == pytest.approx(expected, abs=1e-9)


@pytest.mark.parametrize("method", ["lanczos", "shift-invert", "cholesky"])
@pytest.mark.parametrize("name", AWKWARD)
def test_sparse_methods_give_the_dense_vector_and_notice_repeats(name, method):
    G, expected, repeated = AWKWARD[name]
    graph = as_network(G).graph
    solver = Solver(graph, seed=3)
    solver.context.expected = expected
    pair, dense_pair = attempt(solver, method, graph), attempt(solver, "dense", graph)
    assert pair.value == pytest.approx(expected, abs=1e-9)
    assert pair.repeated == dense_pair.repeated == repeated
    np.testing.assert_allclose(pair.vector, dense_pair.vector, atol=1e-9)


@pytest.mark.parametrize("method", ["dense", "lanczos", "shift-invert", "block"])
@pytest.mark.parametrize("weight", [None, "weight"])
@pytest.mark.parametrize(
    "G",
    [
        nx.random_regular_graph(5, 100, seed=1),
        nx.barabasi_albert_graph(300, 3, seed=1),
        nx.grid_2d_graph(15, 15),
        reference.random_connected(150, 30, seed=2),
    ],
    ids=["regular", "scale-free", "grid", "sparse"],
)
def test_every_method_matches_the_reference(G, weight, method):
    G = reference.with_weights(G.copy(), decades=0.5)
    graph = as_network(G, weight).graph
    pair = attempt(Solver(graph), method, graph)
    assert pair.value == pytest.approx(reference.gap(G, weight), rel=1e-10)
    np.testing.assert_allclose(
        pair.vector, attempt(Solver(graph), "dense", graph).vector, atol=1e-8
    )


@given(st.integers(2, 90), st.integers(0, 120), st.integers(0, 999), st.booleans())
def test_no_method_returns_a_wrong_value(nodes, extra_links, seed, weighted):
    G = reference.with_weights(reference.random_connected(nodes, extra_links, seed), seed)
    weight = "weight" if weighted else None
    graph, expected = as_network(G, weight).graph, reference.gap(G, weight)
    solver = Solver(graph, seed)
    assert solver.fiedler(graph).value == pytest.approx(expected, rel=1e-9)
    for method in ("lanczos", "shift-invert", "block", "sampled"):
        pair = attempt(solver, method, graph)
        assert pair is None or pair.value == pytest.approx(expected, rel=1e-9)
    top = np.linalg.eigvalsh(reference.laplacian(G, weight))[-1]
    assert solver.largest(graph).value == pytest.approx(top, rel=1e-9)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("build", "expected"),
    [
        (lambda: nx.path_graph(10_000), ring_gap(20_000)),
        (lambda: nx.cycle_graph(10_000), ring_gap(10_000)),
        (lambda: nx.grid_2d_graph(100, 100), ring_gap(200)),
        (lambda: nx.star_graph(9_999), 1),
        (lambda: nx.hypercube_graph(13), 2),
        (lambda: 1 - np.eye(1500), 1500),
    ],
    ids=["path", "cycle", "grid", "star", "hypercube", "complete"],
)
def test_large_graphs_with_known_gaps(build, expected):
    assert sg.spectral_gap(build()) == pytest.approx(expected, rel=1e-9, abs=0)


def test_a_long_path_loses_its_ends():
    run = sg.remove_nodes(nx.path_graph(10_000), count=4)
    expected = [ring_gap(2 * (10_000 - step)) for step in range(5)]
    np.testing.assert_allclose(run.lambda2, expected, rtol=1e-9)


@pytest.mark.slow
@pytest.mark.parametrize("clique", [5, 60])
@pytest.mark.parametrize("bridge", [1e-12, 1e-40])
def test_a_gap_far_below_rounding_keeps_its_digits(clique, bridge):
    G = nx.barbell_graph(clique, 0)
    G.edges[clique - 1, clique]["weight"] = bridge
    assert sg.spectral_gap(G, "weight") == pytest.approx(2 * bridge / clique, rel=1e-9, abs=0)


@pytest.mark.slow
@pytest.mark.parametrize("name", METHODS)
def test_no_method_guesses_at_a_gap_below_rounding(name):
    for clique in range(20, 70, 7):
        G = nx.barbell_graph(clique, 0)
        G.edges[clique - 1, clique]["weight"] = 1e-20
        graph = as_network(G, "weight").graph
        pair = attempt(Solver(graph), name, graph)
        assert pair is None or pair.value == pytest.approx(2e-20 / clique, rel=1e-8, abs=0)


@pytest.mark.parametrize("unit", [1e-90, 1e90])
def test_the_unit_of_the_weights_does_not_matter(unit):
    adjacency = nx.to_numpy_array(nx.les_miserables_graph())
    plain, scaled = (sg.remove_nodes(a, weight="w") for a in (adjacency, adjacency * unit))
    assert scaled.removed == plain.removed
    np.testing.assert_allclose(scaled.lambda2, plain.lambda2 * unit, rtol=1e-9)


@pytest.mark.parametrize("split", [1e-4, 1e-6, 1e-8, 1e-10, 1e-12])
def test_nearly_equal_eigenvalues_give_the_lower_one(split):
    G = nx.grid_2d_graph(12, 12)
    for u, v, data in G.edges(data=True):
        data["weight"] = 1 + split * (u[0] == v[0])
    graph = as_network(G, "weight").graph
    for seed in range(5):
        assert Solver(graph, seed).fiedler(graph).value == pytest.approx(ring_gap(24), rel=2e-9)


def test_a_floor_stops_early_with_a_true_upper_bound():
    G = nx.barabasi_albert_graph(400, 4, seed=0)
    graph, gap = as_network(G).graph, reference.gap(G)
    assert gap * (1 + 1e-6) < Solver(graph).gap(graph, floor=2 * gap) < 2 * gap
    assert Solver(graph).gap(graph, floor=0.99 * gap) == pytest.approx(gap, rel=1e-10)


def test_running_out_of_methods_is_an_error(solve_by):
    solve_by("dense")
    with pytest.raises(sg.ConvergenceError, match="did not reach"):
        sg.spectral_gap(nx.path_graph(dense.LARGEST_SIZE + 1))


@given(st.integers(3, 90), st.integers(0, 200), st.integers(0, 999), st.floats(0.3, 1.9))
def test_the_dense_factor_whatever_was_expected(nodes, extra_links, seed, expected):
    G = reference.with_weights(reference.random_connected(nodes, extra_links, seed), seed, 0.5)
    graph, gap = as_network(G, "weight").graph, reference.gap(G, "weight")
    solver = Solver(graph, seed)
    solver.context.expected = expected * gap
    pair, small = attempt(solver, "cholesky", graph), gap < 1e-3 * graph.strengths.max()
    assert pair is not None or small
    if not small:
        assert pair.value == pytest.approx(gap, rel=1e-10)
        np.testing.assert_allclose(pair.vector, attempt(solver, "dense", graph).vector, atol=1e-8)
        assert gap <= attempt(solver, "cholesky", graph, floor=1.001 * gap) < 1.001 * gap
        assert attempt(solver, "cholesky", graph, floor=gap).value == pytest.approx(gap, rel=1e-10)
