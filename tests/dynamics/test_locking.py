import json
from pathlib import Path

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.integrate import solve_ivp

import reference
import spectralgap as sg
from spectralgap.dynamics import inverse, locking
from spectralgap.graph.conversion import as_network


def thresholds(G, omega, weight=None, **options):
    solver = inverse.Pseudoinverse(as_network(G, weight).graph, np.random.default_rng(0), **options)
    return locking.locking_thresholds(solver, omega.reshape(len(G), -1))


@given(st.integers(2, 30), st.integers(0, 120), st.integers(0, 999), st.booleans())
def test_against_a_dense_continuation(nodes, extra_links, seed, scaling):
    G = reference.with_weights(reference.random_connected(nodes, extra_links, seed), seed)
    omega, weight = np.random.default_rng(seed).normal(size=(nodes, 3)), ["weight", None][seed % 2]
    true = [reference.locking_threshold(G, draw, weight) for draw in omega.T]
    np.testing.assert_allclose(thresholds(G, omega, weight, scaling_serves=scaling), true, 6e-4)


@pytest.mark.parametrize("exact", [True, False])
@pytest.mark.parametrize("decades", [0, 3, 6])
def test_on_a_tree_the_most_loaded_link_decides(decades, exact, monkeypatch):
    monkeypatch.setattr(inverse, "MOST_FILL", 12 * exact)
    G = reference.with_weights(nx.random_labeled_tree(300, seed=decades), decades=decades)
    omega = np.random.default_rng(0).normal(size=(300, 9))
    rooted, centred = nx.bfs_tree(G, 0), omega - omega.mean(axis=0)
    loads = [
        np.abs(centred[[child, *nx.descendants(rooted, child)]].sum(axis=0))
        / G[up][child]["weight"]
        for up, child in rooted.edges
    ]
    np.testing.assert_allclose(thresholds(G, omega, "weight"), np.max(loads, axis=0), 6e-4)


@pytest.mark.parametrize("seed", range(60))
def test_frequencies_as_symmetric_as_the_network(seed):
    """There the state can turn unstable before it ends."""
    rng, half = np.random.default_rng(seed), reference.random_connected(5, 3, seed)
    G = nx.disjoint_union(half, half)
    G.add_edges_from((node, 10) for node in (0, 5, 1, 6))
    G.add_edges_from([(2, 8), (3, 7)])
    omega = np.append(np.tile(rng.normal(size=5), 2), 4 * rng.normal())
    assert thresholds(G, omega) == pytest.approx(reference.locking_threshold(G, omega), rel=6e-4)


@pytest.mark.slow
@pytest.mark.parametrize(
    "G", [nx.karate_club_graph(), nx.complete_graph(12), nx.watts_strogatz_graph(30, 6, 0.2, 0)]
)
def test_oscillators_lock_just_above_the_threshold_and_slip_just_below(G):
    w, omega = nx.to_numpy_array(G, weight=None), np.random.default_rng(1).normal(size=len(G))

    def speeds(_, phases, coupling):
        return omega - omega.mean() + coupling * (w * np.sin(phases - phases[:, None])).sum(axis=1)

    threshold, phases, moved = thresholds(G, omega)[0], np.zeros(len(G)), {}
    for share in 1.5, 1.001, 0.999:
        options = {"args": [share * threshold], "rtol": 1e-9, "atol": 1e-9, "t_eval": [400, 800]}
        earlier, phases = solve_ivp(speeds, (0, 800), phases, "LSODA", **options).y.T
        moved[share] = np.ptp(phases - earlier)
    assert moved[1.001] < 1e-3
    assert moved[0.999] > np.pi


def test_equal_frequencies_need_no_coupling():
    assert thresholds(nx.path_graph(7), np.full(7, 0.1)) == 0


def test_the_verdict_follows_the_threshold_where_the_estimate_has_the_wrong_sign(field, run):
    path = field / "enigma_struc.csv"
    omega = np.random.default_rng(28).normal(size=68)
    lines = (f"{name},{value}" for name, value in zip(sg.read_network(path), omega, strict=True))
    Path("omega.csv").write_text("\n".join(lines))
    arguments = "remove", path, "--count", 20, "--effects", "--frequencies", "omega.csv"
    rows = json.loads(run(*arguments, "--json").out)["effects"]
    ratios = {row["measure"]: row["ratio"] for row in rows}
    assert ratios["locking_coupling"] == pytest.approx(1.04, abs=0.01)
    assert ratios["locking_threshold"] == pytest.approx(0.7951, rel=1e-3)
    assert "needed to lock falls by 2" in " ".join(run(*arguments).out.split())


def test_a_network_that_is_too_large_gets_no_verdict(run, monkeypatch):
    monkeypatch.setattr(locking, "MOST_NODES", 3)
    Path("g.txt").write_text("a b\nb c\nc d\n")
    printed = run("effects", "g.txt", "--remove", "a")
    assert "too large for locking_threshold" in printed.err
    assert "Unclear     the coupling needed to lock is not known" in printed.out
    assert printed.out.count("needed to lock") == 1
