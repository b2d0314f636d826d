import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import reference
import spectralgap as sg
from spectralgap.graph.conversion import as_network
from spectralgap.removal.batch import kernels, probes, rounds
from spectralgap.spectrum.kernels.conjugate_gradients import multiply
from spectralgap.support import threads
from spectralgap.support.progress import Progress


def check(G, run, count, weight=None, protect=()):
    """Every step is connected and has the right degrees, and every λ₂ that is given is exact."""
    assert len(set(run.removed)) == len(run.removed) == count
    assert not set(run.removed) & set(protect)
    assert not np.isnan(run.lambda2[[0, -1]]).any()
    G = G.copy()
    for row in run.to_frame().itertuples():
        if row.step:
            G.remove_node(row.node)
        degrees = [degree for _, degree in G.degree]
        assert nx.is_connected(G)
        assert (row.mean_degree, row.degree_std) == pytest.approx(
            (np.mean(degrees), np.std(degrees))
        )
        if not np.isnan(row.lambda2):
            assert row.lambda2 == pytest.approx(reference.gap(G, weight), rel=1e-8, abs=0)


@pytest.fixture
def large_rounds(monkeypatch):
    monkeypatch.setattr(rounds, "SMALL_SHARE", 0.1)


@settings(max_examples=30)
@given(st.integers(3, 70), st.integers(0, 80), st.integers(0, 999), st.sampled_from([0, 1, 2]))
def test_any_small_graph_down_to_two_nodes(nodes, extra_links, seed, decades):
    G = reference.with_weights(reference.random_connected(nodes, extra_links, seed), seed, decades)
    protect = next(iter(G.edges))
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(rounds, "SMALL_SHARE", 0.2)
        run = sg.remove_nodes(
            G, "batch", count=nodes - 2, seed=seed, weight="weight", protect=protect
        )
    check(G, run, nodes - 2, "weight", protect)


NETWORKS = {
    "ba": lambda: sg.generate("ba", 400, 8),
    "mesh": lambda: nx.grid_2d_graph(16, 25),
    "modules": lambda: nx.planted_partition_graph(4, 100, 0.1, 0.001, seed=1),
    "tree": lambda: nx.random_labeled_tree(400, seed=0),
    "path": lambda: nx.path_graph(400),
    "star": lambda: nx.star_graph(399),
}


@pytest.mark.slow
@pytest.mark.parametrize("name", NETWORKS)
def test_it_comes_near_the_perturbative_strategy(name):
    G = NETWORKS[name]()
    run = sg.remove_nodes(G, "batch")
    check(G, run, 200)
    assert np.flatnonzero(~np.isnan(run.lambda2)).tolist() == list(range(0, 201, 20))
    assert run.lambda2[-1] > 0.93 * sg.remove_nodes(G).lambda2[-1]
    assert run.lambda2[run.best_step] == pytest.approx(np.nanmax(run.lambda2))


def test_scattered_protected_nodes_stay_connected(large_rounds):
    G = nx.grid_2d_graph(15, 20)
    protect = [(0, 0), (14, 19), (0, 19), (7, 3)]
    check(G, sg.remove_nodes(G, "batch", count=220, protect=protect), 220, protect=protect)
    with pytest.raises(sg.InputError, match="holds the network together"):
        sg.remove_nodes(nx.path_graph(9), "batch", count=3, protect=[1, 7])


@pytest.mark.parametrize("unit", [1e-90, 1e90])
def test_the_unit_of_the_weights_does_not_matter(unit):
    adjacency = nx.to_numpy_array(nx.les_miserables_graph())
    plain, scaled = (sg.remove_nodes(a, "batch", weight="w") for a in (adjacency, adjacency * unit))
    assert scaled.lambda2[-1] / unit == pytest.approx(plain.lambda2[-1], rel=0.05)


def test_a_stop_between_checkpoints_gets_its_exact_gap(large_rounds):
    G = sg.generate("ba", 300, 6)
    run = sg.remove_nodes(G, "batch", on_step=lambda done, total: (done, total) == (22, 150))
    check(G, run, 22)
    assert run.removed == sg.remove_nodes(G, "batch").removed[:22]


@pytest.mark.slow
def test_the_threads_change_nothing(monkeypatch):
    monkeypatch.setattr(threads, "LEAST_CHUNKS", 1)
    monkeypatch.setattr(rounds, "checkpoint_count", lambda _: 1)
    network, runs = as_network(sg.generate("ba", 10_500, 6)), []
    for count in "1", "3":
        monkeypatch.setenv("OMP_NUM_THREADS", count)
        assert threads.threads_for(6) == int(count)
        runs.append(sg.remove_nodes(network, "batch", count=300, seed=4))
    assert runs[0].removed == runs[1].removed
    np.testing.assert_array_equal(runs[0].lambda2, runs[1].lambda2)


@pytest.mark.parametrize("kind", [np.float32, np.float64])
def test_the_product_and_the_scores_against_dense_matrices(kind):
    G = reference.with_weights(sg.generate("hk", 50, 6))
    graph, laplacian = as_network(G, "weight").graph, reference.laplacian(G, "weight")
    matrix = graph.indptr, graph.indices, graph.weights.astype(kind)
    values, vectors = (
        part[..., 1:17].astype(kind, order="C") for part in np.linalg.eigh(laplacian)
    )
    image, sums, scores = np.empty_like(vectors), np.empty((1, 2, 16), kind), np.empty(50)
    multiply(0, 1, matrix, np.full(16, 0.5, kind), (vectors, image), sums, (0,) * 16)
    np.testing.assert_allclose(image, laplacian @ vectors - 0.5 * vectors, atol=1e-5)
    kernels.score(0, 1, matrix, values, vectors, scores)
    w = nx.to_numpy_array(G)
    numerators = sum((w * u[None, :] * (u[:, None] - u[None, :])).sum(axis=1) for u in vectors.T)
    np.testing.assert_allclose(scores, numerators, atol=1e-4)


def test_rough_solves_that_fail_hand_over_to_a_factor(monkeypatch):
    monkeypatch.setattr(probes, "SMALL_GAP", 0)
    found = []
    for G in nx.grid_2d_graph(20, 60), sg.generate("ba", 1200, 8):
        graph, gap = as_network(G).graph, sg.spectral_gap(G)
        scores = probes.Prober(graph, np.random.default_rng(0), Progress()).scores(graph, gap)
        assert gap * (1 - 1e-4) < scores.estimate < 1.15 * gap
        found.append(scores.factored)
    assert found == [True, False]
