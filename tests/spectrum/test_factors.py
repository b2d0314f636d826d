import networkx as nx
import numpy as np
import pytest

import reference
import spectralgap as sg
from methods import attempt
from spectralgap.graph.conversion import as_network
from spectralgap.spectrum import Solver
from spectralgap.spectrum.eigenpair import Request
from spectralgap.spectrum.factor import ExactFactor
from spectralgap.spectrum.kernels.ordering import minimum_degree


def fill(graph):
    order = minimum_degree(graph, 1e7, np.inf)
    assert sorted(order) == list(range(graph.size))
    return ExactFactor(graph, order).fill


@pytest.mark.parametrize("seed", range(10))
def test_a_tree_does_not_fill_in(seed):
    assert fill(as_network(nx.random_labeled_tree(200, seed=seed)).graph) == 199


def test_a_mesh_fills_in_far_less_than_its_band_and_the_ordering_can_give_up():
    graph = as_network(nx.grid_2d_graph(60, 60)).graph
    assert fill(graph) < 60**3 / 3
    assert minimum_degree(graph, 1000, np.inf) is None
    assert minimum_degree(graph, 1e7, 1000) is None


@pytest.mark.parametrize("seed", range(12))
def test_one_factor_follows_nodes_that_go_and_come_back(seed):
    G = reference.with_weights(reference.random_connected(60, 20 * (seed % 4), seed), seed)
    network, counts = as_network(G, "weight"), np.random.default_rng(seed).integers(0, 14, 12)
    solver = Solver(network.graph)
    for turn, count in enumerate(counts.tolist()):
        rest = sg.remove_nodes(G, "random", count=count, seed=turn).graph
        pair = attempt(solver, "shift-invert", network.graph.subgraph(network.mask(rest)))
        assert pair.value == pytest.approx(reference.gap(rest, "weight"), rel=1e-9)


def test_two_sampled_vectors_find_the_lowest_of_many_whiskers_or_decline():
    solved = 0
    for seed in range(20):
        G = reference.with_weights(nx.barabasi_albert_graph(300, 4, seed), seed, 0.2)
        for whisker in range(12):
            nx.add_path(G, [whisker * 20, *((whisker, k) for k in range(5))])
        graph = as_network(G, "weight").graph
        pair, dense = (attempt(Solver(graph, seed), name, graph) for name in ("sampled", "dense"))
        if pair is not None:
            assert pair.value == pytest.approx(dense.value, rel=1e-10)
            np.testing.assert_allclose(pair.vector, dense.vector, atol=1e-7)
            solved += 1
    assert solved >= 10


@pytest.mark.parametrize(
    "G",
    [
        nx.grid_2d_graph(12, 12),
        nx.grid_graph((6, 6, 6)),
        nx.cycle_graph(100),
        nx.balanced_tree(5, 3),
    ],
    ids=["square", "cube", "cycle", "tree"],
)
def test_two_sampled_vectors_give_a_repeated_gap_but_not_its_vector(G):
    graph = as_network(G).graph
    assert attempt(Solver(graph), "sampled", graph) is None
    value = Solver(graph).method("sampled").solve(graph, Request(value_only=True))
    assert value == pytest.approx(np.linalg.eigvalsh(graph.dense_laplacian())[1], rel=1e-9)


@pytest.mark.parametrize(
    ("name", "method", "gap"),
    [
        ("4elt.graph", "shift-invert", 7.704323504e-4),
        ("astro-ph.graph", "sampled", 0.03018355784),
    ],
)
def test_real_networks_get_the_method_that_suits_them(field, name, method, gap):
    graph = as_network(sg.read_network(field / name, False, True)).graph
    solver = Solver(graph)
    assert (solver.gap(graph), solver.used) == (pytest.approx(gap, rel=1e-9), method)
