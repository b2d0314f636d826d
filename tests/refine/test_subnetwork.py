import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import reference
import spectralgap as sg
from spectralgap.graph.conversion import as_network
from spectralgap.paper.experiments.budget import budget_rows
from spectralgap.paper.experiments.figures_1_to_3 import removal_rows
from spectralgap.paper.experiments.rows import save_rows
from spectralgap.paper.stored_networks import Sample
from spectralgap.refine import enumeration, walk
from spectralgap.refine.swaps import try_swaps
from spectralgap.removal.strategies import NAMES, PAPERS_FOUR


@pytest.mark.slow
@settings(max_examples=10)
@given(st.integers(8, 60), st.integers(0, 1000), st.booleans())
def test_the_result_keeps_its_promises(nodes, seed, weighted):
    G, weight = reference.random_connected(nodes, nodes, seed), "weight" if weighted else None
    G = reference.with_weights(G, seed)
    protect, count = next(iter(G.edges)), nodes // 3
    options = {"count": count, "seed": seed, "weight": weight, "protect": protect}
    found = sg.best_subnetwork(G, **options, effort=0.1)
    assert len(set(found.removed)) == count
    assert set(protect) <= set(found.graph) == set(G) - set(found.removed)
    assert found.lambda2 == pytest.approx(reference.gap(found.graph, weight), rel=1e-9)
    for strategy in NAMES:
        assert found.lambda2 >= sg.remove_nodes(G, strategy, **options).lambda2[-1] * (1 - 1e-11)
    assert found.removed == sg.best_subnetwork(G, **options, effort=0.1).removed
    run = found.as_removal()
    assert set(run.removed) == set(found.removed)
    reference.replay(G, run, weight)


@pytest.mark.slow
def test_it_finds_the_optimum_of_small_graphs(monkeypatch):
    monkeypatch.setattr(enumeration, "MOST_WORK", 0)
    cases = [reference.small_budget_case(seed) for seed in range(20)]
    hits = sum(
        sg.best_subnetwork(G, count).lambda2 >= reference.best_gap_for_budget(G, count) * (1 - 1e-9)
        for G, count in cases
    )
    assert hits >= 19


@pytest.mark.slow
@pytest.mark.parametrize("largest_walk", [walk.LARGEST_SIZE, 0])
def test_it_beats_greedy_with_and_without_the_dense_walk(monkeypatch, largest_walk):
    monkeypatch.setattr(walk, "LARGEST_SIZE", largest_walk)
    G = sg.generate("ws", 100, 8, seed=1)
    found = sg.best_subnetwork(G, 50, effort=0.1 if largest_walk == 0 else 1)
    assert found.lambda2 > found.greedy_lambda2 == sg.best_subnetwork(G, 50, effort=0).lambda2


@pytest.mark.parametrize("weight", [None, "weight"])
def test_each_swap_is_judged_as_a_dense_determinant_would(weight):
    G = reference.with_weights(sg.generate("er", 24, 9, seed=2), decades=0.3)
    graph, kept = as_network(G, weight).graph, np.arange(24) < 17
    rng = np.random.default_rng(0)

    def spectrum(nodes):
        return np.linalg.eigvalsh(reference.laplacian(G.subgraph(nodes), weight))[1:]

    movable, removed = np.flatnonzero(kept), np.flatnonzero(~kept)
    current, level = graph.subgraph(kept), 0.8 * spectrum(movable)[0]
    slot = np.where(kept, np.arange(24), -1)
    state = slot, walk.shifted_inverse(current.dense_laplacian(), level), current.strengths.copy()
    outcomes = []
    for draw in rng.random((300, 1, 3)):
        trial = movable.copy()
        trial[int(draw[0, 0] * 17)] = removed[int(draw[0, 1] * 7)]
        before, after = spectrum(movable) - level, spectrum(trial) - level
        expected = after[0] > 0 and np.sqrt(np.prod(after / before)) > draw[0, 2]
        outcomes.append(try_swaps(graph.csr, state, movable, removed, level, draw))
        assert outcomes[-1] == expected
    assert 10 < sum(outcomes) < 290


@pytest.mark.slow
@pytest.mark.parametrize("stored_fraction", [0.2, 0.5])
def test_the_supplement_computes_what_the_library_gives(tmp_path, stored_fraction):
    G = sg.generate("hk", 40, 6, seed=3)
    samples, paths = [Sample(as_network(G).graph, "hk", 6, 0, seed=5)], []
    for strategy in PAPERS_FOUR:
        paths.append(tmp_path / strategy)
        save_rows(paths[-1], removal_rows(samples, strategy, stored_fraction, None, [], None))
    rows = budget_rows(samples, [0.1, 0.5], 0.2, paths)
    found = [sg.best_subnetwork(G, count, seed=5, effort=0.2).lambda2 for count in (4, 20)]
    assert [row["refined"] for row in rows] == pytest.approx(found, rel=1e-12)


def test_a_named_strategy_is_the_only_start():
    G = nx.karate_club_graph()
    found = sg.best_subnetwork(G, 8, strategy="max-degree", effort=0)
    assert set(found.removed) == set(sg.remove_nodes(G, "max-degree", count=8).removed)


def test_it_does_not_lose_to_batch_on_a_backbone(field):
    G = sg.read_network(field / "Kdl.gml")
    found = sg.best_subnetwork(G, 377, effort=0)
    assert found.lambda2 >= sg.remove_nodes(G, "batch").lambda2[-1]


def test_the_smallest_and_largest_budgets():
    G = nx.karate_club_graph()
    assert sg.best_subnetwork(G, 0).lambda2 == pytest.approx(0.468525, abs=1e-6)
    assert sg.best_subnetwork(G, 32, effort=0.1).lambda2 == pytest.approx(2)
    assert set(sg.best_subnetwork(G, 31, protect=[0, 1, 2]).graph) == {0, 1, 2}


def test_stopping_early_keeps_the_best_so_far():
    G = nx.karate_club_graph()
    found = sg.best_subnetwork(G, 10, on_step=lambda done, total: done == 15)
    assert set(found.removed) == set(sg.remove_nodes(G, count=10).removed)


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"count": 9}, "cannot remove"),
        ({"count": 2, "strategy": "bach"}, "Did you mean 'batch'"),
        ({"target": -1}, "target must be"),
        ({"count": 2, "effort": -1}, "effort"),
        ({"count": 2, "effort": float("nan")}, "effort"),
        ({"count": 1, "protect": [0, 9]}, "holds the network together"),
    ],
)
def test_impossible_requests(options, cause):
    with pytest.raises(sg.InputError, match=cause):
        sg.best_subnetwork(nx.path_graph(10), **options)
