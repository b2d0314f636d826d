"""The promise of 1e-8 on awkward input, on both sides of each size at which the method changes."""

import math

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import sparse

import reference
import spectralgap as sg
from methods import attempt
from spectralgap.graph.conversion import as_network
from spectralgap.spectrum import Solver, krylov
from spectralgap.spectrum.eigenpair import Request
from spectralgap.spectrum.methods import METHODS

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")

SIZES = st.sampled_from([9, 24, 25, 32, 33, 90, 150, 151])


def graph_of(adjacency):
    return as_network(adjacency, "weight").graph


def close(value):
    return pytest.approx(value, rel=1e-9, abs=0)


def two_cliques(size, weight, bridge):
    adjacency = np.kron(np.eye(2), weight * (1 - np.eye(size)))
    adjacency[0, -1] = adjacency[-1, 0] = bridge
    b = size * weight + 2 * bridge
    return adjacency, 4 * weight * bridge / (b + math.sqrt(b**2 - 8 * weight * bridge))


def awkward(nodes, decades, coupling, seed):
    """Up to three parts with spread weights, weakly joined."""
    parts = np.array_split(np.arange(nodes), 1 + seed % 3)
    G = nx.disjoint_union_all(reference.random_connected(len(p), 2 * len(p), seed) for p in parts)
    reference.with_weights(G, seed, decades / 2)
    G.add_weighted_edges_from((part[0] - 1, part[0], 10.0**-coupling) for part in parts[1:])
    return nx.to_numpy_array(G)


@pytest.mark.parametrize("size", [16, 17, 75, 76, 250, 251, 600])
@pytest.mark.parametrize("relative_gap", [1e-13, 0.9e-6, 1.1e-6, 1e-4])
def test_two_cliques(size, relative_gap):
    adjacency, gap = two_cliques(size, 0.7, relative_gap * 0.7 * size**2 / 2)
    assert sg.spectral_gap(adjacency, "weight") == close(gap)
    assert Solver(graph := graph_of(adjacency), dense_size=1200).gap(graph) == close(gap)


@given(SIZES, st.integers(0, 12), st.integers(0, 12), st.integers(0, 999))
def test_no_method_is_wrong_and_one_succeeds(nodes, decades, coupling, seed):
    graph = graph_of(adjacency := awkward(nodes, decades, coupling, seed))
    solver, gap = Solver(graph, seed), reference.precise_gap(adjacency)
    assert solver.gap(graph) == close(gap)
    assert solver.fiedler(graph).value == close(gap)
    for name in METHODS:
        pair = attempt(solver, name, graph)
        assert pair is None or pair.value == close(gap)


@given(st.integers(0, 12), st.integers(0, 10), st.integers(0, 999))
def test_the_block_solver_needs_no_exact_factor(decades, coupling, seed):
    graph = graph_of(adjacency := awkward(200, decades, coupling, seed))
    assert attempt(Solver(graph, seed), "block", graph).value == close(
        reference.precise_gap(adjacency)
    )


@given(SIZES, st.integers(0, 6), st.integers(0, 14), st.integers(0, 999))
def test_a_gap_is_never_said_to_be_below_a_floor_that_it_reaches(nodes, decades, coupling, seed):
    graph = graph_of(adjacency := awkward(nodes, decades, coupling, seed))
    solver, gap = Solver(graph, seed), reference.precise_gap(adjacency)
    solver.context.expected = gap
    for name in METHODS:
        for share in 1 - 1e-4, 1 - 1e-9, 1 + 1e-4, 2:
            found = attempt(solver, name, graph, floor=share * gap)
            assert found is None or getattr(found, "value", found) > gap * (1 - 5e-10)


@pytest.mark.slow
@pytest.mark.parametrize("name", METHODS)
def test_a_solver_notices_links_that_come_go_or_change(name):
    nodes = 60 if name in ("dense", "cholesky", "lanczos") else 400
    ring = nx.to_numpy_array(nx.circulant_graph(nodes, [1, 2]))
    solver = Solver(graph_of(ring))
    for i, j, weight in (0, 1, 1), (0, 1, 0), (5, 6, 9), (0, 30, 1), (0, 30, 0), (5, 6, 1):
        ring[i, j] = ring[j, i] = weight
        solver.context.expected = gap = reference.precise_gap(ring)
        found = solver.method(name).solve(graph_of(ring), Request(value_only=True))
        assert getattr(found, "value", found) == close(gap)


@pytest.mark.slow
@pytest.mark.parametrize("coupling", [1e-4, 1e-8, 1e-12])
@pytest.mark.parametrize("parts", [2, 3])
def test_weakly_joined_expanders_that_no_factor_can_hold(parts, coupling):
    """Hypercubes whose nodes are each linked to their counterparts: a Cartesian product."""
    cube = nx.to_scipy_sparse_array(nx.hypercube_graph(13), dtype=float)
    adjacency = sparse.kronsum(cube, coupling * (1 - np.eye(parts)))
    solver = Solver(graph := graph_of(adjacency))
    pair = solver.fiedler(graph)
    assert (pair.value, pair.repeated) == (close(parts * coupling), parts > 2)
    assert solver.used != "shift-invert"


@pytest.mark.parametrize("shape", [(6000,), (100_000,), (3, 2000), (20, 21, 22)])
def test_the_largest_eigenvalue_of_a_crowded_top(shape):
    adjacency = sparse.eye_array(shape[0], k=1)
    for length in shape[1:]:
        adjacency = sparse.kronsum(adjacency, sparse.eye_array(length, k=1))
    top = sum(4 * math.cos(math.pi / 2 / length) ** 2 for length in shape)
    assert Solver(graph := graph_of(adjacency)).largest(graph).value == pytest.approx(top, rel=2e-9)


def test_the_largest_eigenpair_follows_a_ring_that_loses_nodes():
    G = nx.circulant_graph(700, [1, 2])
    solver = Solver(graph := as_network(G).graph)
    for node in 0, 200, 5:
        graph = graph.without(node)
        pair, laplacian = solver.largest(graph), graph.dense_laplacian()
        assert pair.value == close(np.linalg.eigvalsh(laplacian)[-1])
        np.testing.assert_allclose(laplacian @ pair.vector, pair.value * pair.vector, atol=1e-8)


def test_a_basis_that_has_no_room_is_made_again():
    graph = as_network(nx.grid_2d_graph(30, 41)).graph
    probes, operator = Solver(graph).context.probes, krylov.Operator.laplacian(graph)
    whole, cramped = (
        krylov.TwinLanczos(probes, entries).solve(operator, graph.ids, Request())
        for entries in (10**7, 1)
    )
    np.testing.assert_allclose(cramped.vector, whole.vector, atol=1e-12)


@pytest.mark.parametrize("strong", [1e3, 1e6])
def test_a_run_with_two_levels_of_weights(strong, solve_by):
    solve_by("block")
    G, rng = nx.barabasi_albert_graph(200, 3, 0), np.random.default_rng(0)
    nx.set_edge_attributes(G, {e: strong if rng.random() < 0.2 else 1.0 for e in G.edges}, "weight")
    run = sg.remove_nodes(G, count=8, weight="weight")
    rests = (reference.without(G, *run.removed[:step]) for step in range(9))
    assert list(run.lambda2) == close([reference.precise_gap(nx.to_numpy_array(R)) for R in rests])
