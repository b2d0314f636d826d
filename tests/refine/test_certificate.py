import networkx as nx
import numpy as np
import pytest

import reference
import spectralgap as sg
from spectralgap.graph.conversion import as_network
from spectralgap.refine import certificate
from spectralgap.refine.search import Search
from spectralgap.spectrum import Solver

SYMMETRIC = [
    nx.cycle_graph(10),
    nx.petersen_graph(),
    nx.complete_graph(8),
    nx.complete_bipartite_graph(4, 6),
    nx.star_graph(9),
    nx.wheel_graph(10),
    nx.barbell_graph(4, 2),
    nx.circular_ladder_graph(6),
    nx.convert_node_labels_to_integers(nx.grid_2d_graph(3, 4)),
    nx.balanced_tree(3, 2),
]


def poor_start(seed):
    """A search at a random connected set, and the true optimum."""
    rng = np.random.default_rng(seed)
    nodes = int(rng.integers(6, 14))
    G = reference.random_connected(nodes, int(rng.integers(0, 3 * nodes)), seed)
    G = SYMMETRIC[seed // 3 % len(SYMMETRIC)].copy() if seed % 3 == 0 else G
    weight = "weight" if seed % 4 == 1 else None
    G, count = reference.with_weights(G, seed, seed % 3 + 1), int(rng.integers(1, len(G) - 2))
    rest = sg.remove_nodes(G, "random", count=count, seed=seed).graph
    protect = rng.choice(list(rest), 2, replace=False).tolist() if seed % 5 < 2 else []
    network = as_network(G, weight)
    state = network.mask(protect), Solver(network.graph), rng, network.mask(rest)
    search = Search(network.graph, *state, sg.spectral_gap(rest, weight))
    return search, reference.best_gap_for_budget(G, count, weight, protect)


@pytest.mark.parametrize("first", range(0, 400, 100))
def test_from_a_poor_start_it_finds_and_proves_the_optimum(first):
    for seed in range(first, first + 100):
        search, best = poor_start(seed)
        proof = certificate.certify(search, 1)
        assert proof.optimal, seed
        assert search.best[search.protected].all()
        assert search.best_gap == pytest.approx(best, rel=1e-8), seed
        assert best <= proof.upper_bound <= best * (1 + 1e-8), seed


def test_the_bound_is_true_however_little_work_is_allowed(monkeypatch):
    unproved = 0
    for seed in range(1000, 1300):
        monkeypatch.setattr(certificate, "_LEAST_WORK", 10.0 ** (4 + seed % 4))
        search, best = poor_start(seed)
        proof = certificate.certify(search, 0)
        assert proof.upper_bound >= best, seed
        assert not proof.optimal or search.best_gap == pytest.approx(best, rel=1e-8), seed
        unproved += not proof.optimal
    assert 50 < unproved < 300


@pytest.mark.parametrize(("count", "gap"), [(3, 0.59731), (8, 0.95915)])
def test_the_karate_club(count, gap):
    best = sg.best_subnetwork(nx.karate_club_graph(), count, effort=0.2, certify=True)
    assert (best.optimal, round(best.lambda2, 5)) == (True, gap)
    assert best.lambda2 == pytest.approx(reference.gap(best.graph))


def test_without_certify_nothing_is_claimed():
    best = sg.best_subnetwork(nx.karate_club_graph(), 3, effort=0)
    assert (best.upper_bound, best.optimal) == (None, False)


def test_a_network_that_is_too_large_is_refused_before_any_work():
    with pytest.raises(sg.InputError, match="certify takes at most 20,000"):
        sg.best_subnetwork(nx.path_graph(20_001), 1, certify=True, on_step=pytest.fail)
