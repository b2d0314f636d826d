from functools import partial
from itertools import combinations

import networkx as nx
import numpy as np
import pytest

import reference
import spectralgap as sg
from spectralgap.problem import Problem
from spectralgap.refine.proof import branching, certificate, fewest, witnesses
from spectralgap.refine.proof.modes import improved_modes
from spectralgap.refine.search import Search
from spectralgap.support.progress import Progress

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
    """A search at a random connected set, and the true optimum for each count."""
    rng = np.random.default_rng(seed)
    nodes = int(rng.integers(6, 14))
    G = reference.random_connected(nodes, int(rng.integers(0, 3 * nodes)), seed)
    G = SYMMETRIC[seed // 3 % len(SYMMETRIC)].copy() if seed % 3 == 0 else G
    weight = "weight" if seed % 4 < 2 else None
    G, count = (
        reference.with_weights(G, seed, [0.1, 1, 3][seed % 3]),
        int(rng.integers(1, len(G) - 2)),
    )
    rest = sg.remove_nodes(G, "random", count=count, seed=seed).graph
    protect = rng.choice(list(rest), 2, replace=False).tolist() if seed % 5 < 2 else []
    problem = Problem.of(G, weight, protect=protect, fraction=None, seed=seed)
    search = Search(problem, Progress(), problem.network.mask(rest), sg.spectral_gap(rest, weight))
    return search, lambda k=count: reference.best_gap_for_budget(G, k, weight, protect)


@pytest.fixture(params=["both", "gains alone", "poor vectors"])
def tools(request, monkeypatch):
    """A proof must hold whichever inequality does the work, and whatever vectors it is given."""
    if request.param != "both":
        monkeypatch.setattr(witnesses, "pack", lambda *_: (False, 0))
    if request.param == "poor vectors":
        monkeypatch.setattr(branching, "improved_modes", partial(improved_modes, steps=0))
    return len(request.param)


@pytest.mark.parametrize("seeds", [range(8), pytest.param(range(8, 100), marks=pytest.mark.slow)])
def test_from_a_poor_start_it_finds_and_proves_the_optimum(tools, seeds):
    for seed in (100 * tools + number for number in seeds):
        search, best = poor_start(seed)
        proof = certificate.certify(search, 4e10)
        assert proof.optimal, seed
        assert search.best[search.problem.protected].all()
        assert search.best_gap == pytest.approx(best(), rel=1e-7), seed
        assert search.best_gap < proof.upper_bound <= search.best_gap * (1 + 1e-8), seed


@pytest.mark.slow
def test_the_bound_is_true_however_little_work_is_allowed():
    unproved = 0
    for seed in range(2000, 2300):
        search, best = poor_start(seed)
        proof = certificate.certify(search, 10.0 ** (5 + seed % 7 / 3))
        assert proof.upper_bound >= best() * (1 - 1e-8), seed
        assert not proof.optimal or search.best_gap == pytest.approx(best(), rel=1e-7), seed
        unproved += not proof.optimal
    assert 50 < unproved < 300


@pytest.mark.slow
@pytest.mark.parametrize("effort", [0, 1])
def test_every_smaller_count_is_excluded(effort):
    outcomes = set()
    for seed in range(3000, 3100):
        search, best = poor_start(seed)
        most = search.graph.size - 2
        optima = np.array([best(count) for count in range(most + 1)])
        target = max(optima[seed % len(optima)], 1e-3) * [0.9, 1 - 1e-7, 1.1][seed % 7 % 3]
        least = np.append(optima >= target, True).argmax()
        search.problem = search.problem.but(count=most, target=target)
        proof = fewest.certify(search, 4e10 if effort else 2e6)
        assert proof.fewest == least if effort else proof.fewest <= least, seed
        assert not proof.optimal or (~search.best).sum() == least, seed
        outcomes.add(proof.optimal)
    assert outcomes == {False, True}


def test_a_target_that_is_lost_again_with_more_removals():
    G = nx.lollipop_graph(8, 2)  # only 2 removals give 8
    found = sg.best_subnetwork(G, target=8, certify=True)
    assert (found.removed, found.fewest, found.optimal, found.reached) == ([8, 9], 2, True, True)
    found = sg.best_subnetwork(G, target=8.1, certify=True)
    assert (found.removed, found.fewest, found.optimal, found.reached) == ([8, 9], 9, False, False)
    found = sg.best_subnetwork(G, target=0.1, certify=True)
    assert (found.removed, found.fewest, found.optimal) == ([], 0, True)
    assert sg.best_subnetwork(G, target=8).fewest is None


@pytest.mark.slow
@pytest.mark.parametrize("decades", [8, 40])
def test_weights_beyond_what_dense_algebra_resolves(decades):
    for seed in range(10):
        G = reference.with_weights(reference.random_connected(9, 7, seed), seed, decades)
        best = max(sg.spectral_gap(G.subgraph(kept), "weight") for kept in combinations(G, 6))
        found = sg.best_subnetwork(
            G, 3, seed, "weight", effort=0.01, strategy="random", certify=True
        )
        assert (found.optimal, found.lambda2) == (True, pytest.approx(best, rel=1e-8, abs=0))


@pytest.mark.parametrize(("count", "gap"), [(3, 0.59731), (8, 0.95915)])
def test_the_karate_club(count, gap):
    best = sg.best_subnetwork(nx.karate_club_graph(), count, effort=0.2, certify=True)
    assert (best.optimal, round(best.lambda2, 5)) == (True, gap)
    assert best.lambda2 == pytest.approx(reference.gap(best.graph))


def test_without_certify_nothing_is_claimed():
    best = sg.best_subnetwork(nx.karate_club_graph(), 3, effort=0)
    assert (best.upper_bound, best.optimal) == (None, False)


def test_one_solve_bounds_a_large_mesh():
    G = nx.grid_2d_graph(70, 300)
    found = sg.best_subnetwork(G, 210, effort=0, strategy="batch", certify=True)
    three_columns_fewer = 2 - 2 * np.cos(np.pi / 297)
    assert three_columns_fewer <= found.upper_bound < 1.005 * found.lambda2


@pytest.mark.parametrize(
    ("name", "count"),
    [("pglib_opf_case118_ieee.m", 20), ("germany50.json", 10), ("london.connections.csv", 10)],
)
def test_real_networks_are_proved(field, name, count):
    assert sg.best_subnetwork(
        sg.read_network(field / name), count, effort=0.1, certify=True
    ).optimal
