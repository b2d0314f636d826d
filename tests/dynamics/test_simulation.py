import math

import networkx as nx
import numpy as np
import pytest
from scipy.linalg import expm

import reference
from spectralgap.dynamics import simulation
from spectralgap.dynamics.voter import voter_consensus_time
from spectralgap.graph.conversion import as_network

INTEGRATORS = None, "LSODA", "RK45", "BDF", "RK23"


@pytest.fixture(params=INTEGRATORS)
def simulator(request):
    def simulating(G):
        graph = as_network(nx.to_numpy_array(G), "entries").graph
        return simulation.Simulator(graph, reference.gap(G, "weight"), request.param)

    return simulating


def test_consensus_follows_the_matrix_exponential(simulator):
    G = reference.with_weights(reference.random_connected(20, 10, seed=1))
    start, times = np.random.default_rng(0).normal(size=(20, 1)), np.array([0, 0.5, 4])
    true = [(expm(-t * reference.laplacian(G, "weight")) @ start).var() for t in times]
    np.testing.assert_allclose(simulator(G).disagreement(start, times), true / start.var(), 2e-3)


def test_the_settling_time_is_that_of_all_starts_together(simulator):
    G = reference.random_connected(12, 8, seed=2)
    formula = reference.measures(G, dict.fromkeys(G, 0))["settling_time"]
    assert simulator(G).consensus_time(np.eye(12)) == pytest.approx(formula, rel=1e-3)


def test_a_pair_locks_above_half_its_difference(simulator):
    pair, omega, times = simulator(nx.path_graph(2)), np.array([0.0, 2.0]), np.array([0, 30.0])
    assert pair.speed_spread(omega, 1.1, times)[-1] < 1e-5
    assert pair.speed_spread(omega, 0.9, times)[-1] > 0.099


def test_voters_on_a_complete_graph_take_the_time_of_morans_model():
    size, half = 10, 5
    exact = (sum(half / (size - k) for k in range(1, half + 1)) * 2 - 1) / size
    graph = as_network(nx.complete_graph(size)).graph
    found = voter_consensus_time(graph, 4000, np.random.default_rng(0))
    assert found == pytest.approx(exact, rel=0.04)


def test_an_explicit_method_finds_the_locked_state_of_a_stiff_network():
    G = nx.star_graph(60)
    nx.add_path(G, [60, 61])
    simulator = simulation.Simulator(as_network(G).graph, reference.gap(G), "RK23")
    omega = np.r_[np.zeros(60), -1.0, 1.0]
    assert simulator.speed_spread(omega, 3.0, np.array([0, 30.0]))[-1] < 1e-5


@pytest.mark.parametrize("G", [nx.path_graph(450), nx.random_regular_graph(8, 450, seed=0)])
def test_a_larger_network_finds_its_own_integrator(G):
    values, vectors = np.linalg.eigh(reference.laplacian(G))
    simulator = simulation.Simulator(as_network(G).graph, values[1])
    expected = -math.log(simulation.SETTLED) / (2 * values[1])
    assert simulator.consensus_time(vectors[:, 1:2]) == pytest.approx(expected, rel=1e-2)
