import json

import networkx as nx
import numpy as np
import pytest

import reference
import spectralgap as sg
from spectralgap.dynamics.walk_gap import estimated_walk_changes
from spectralgap.graph.conversion import as_network


def walk_gap(G):
    return np.linalg.eigvalsh(nx.normalized_laplacian_matrix(G).toarray())[1]


@pytest.mark.parametrize(
    "G",
    [
        nx.path_graph(3),
        nx.cycle_graph(40),
        nx.les_miserables_graph(),
        reference.with_weights(reference.random_connected(60, 90, 1), decades=3),
    ],
    ids=str,
)
def test_each_change_is_that_of_a_dense_solve(G):
    scores = sg.node_scores(G, "weight" if nx.is_weighted(G) else None, walk_gap=True)
    intact = walk_gap(G)
    assert scores.attrs["walk_gap"] == pytest.approx(intact, rel=1e-8)
    for node, change in scores.walk_gap_change.items():
        rest = reference.without(G, node)
        expected = walk_gap(rest) / intact if nx.is_connected(rest) else 0
        assert 1 + change == pytest.approx(expected, rel=2e-8)


def test_the_estimate_finds_the_nodes_worth_solving():
    G = nx.planted_partition_graph(2, 60, 0.3, 0.02, seed=1)
    estimate = estimated_walk_changes(as_network(G).graph, np.random.default_rng(0))
    exact = [walk_gap(reference.without(G, node)) - walk_gap(G) for node in G]
    assert estimate == pytest.approx(exact, abs=0.1 * np.ptp(exact))


@pytest.mark.slow
def test_a_cohort_is_ranked_by_it(run, field):
    printed = run("rank", field / "mice/*.gz", "--weighted", "--walk-gap", "--json")
    summary = json.loads(printed.out)["summary"]
    assert [row["node"] for row in summary[::-1][:4]] == ["88", "254", "84", "250"]
    assert "--walk-gap" not in printed.err
