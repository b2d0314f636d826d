import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import reference
import spectralgap as sg
from spectralgap.removal import scores


def check(G, weight=None):
    table, gap = sg.node_scores(G, weight), reference.gap(G, weight)
    assert list(table) == ["degree", "fiedler", "estimate", "change", "cut_vertex"]
    assert table.change.is_monotonic_decreasing
    table = table.iloc[[table.index.get_loc(node) for node in G]]
    true = reference.gaps_without_each(G, weight) - gap
    np.testing.assert_allclose(table.change, true, atol=1e-8 * gap + 1e-13)
    np.testing.assert_allclose(table.degree, [d for _, d in G.degree(weight=weight)])
    assert set(table.index[table.cut_vertex]) == set(nx.articulation_points(G))
    if (estimates := reference.estimates(G, weight)[0]) is not None:
        np.testing.assert_allclose(table.estimate, estimates, atol=1e-7)


@pytest.mark.filterwarnings("ignore:λ₂ is a repeated")
@given(st.integers(3, 60), st.integers(0, 80), st.integers(0, 999), st.booleans())
def test_every_column_against_the_reference(nodes, extra_links, seed, weighted):
    G = reference.with_weights(reference.random_connected(nodes, extra_links, seed), seed)
    check(G, "weight" if weighted else None)


def test_with_the_solver_for_large_networks(solve_by):
    solve_by("block")
    check(sg.generate("hk", 120, 4))


def test_a_repeated_gap_is_said():
    with pytest.warns(UserWarning, match="repeated"):
        check(nx.grid_2d_graph(7, 7))


def test_a_large_network_gets_the_leading_candidates_only(monkeypatch):
    monkeypatch.setattr(scores, "ALL_NODES_SIZE", 100)
    G = sg.generate("ba", 260, 6)
    with pytest.warns(UserWarning, match="only for the 200 nodes with the highest and lowest"):
        table = sg.node_scores(G)
    assert table.change.isna().sum() == 60
    assert table.change.dropna().is_monotonic_decreasing
    assert table.change.iloc[0] == pytest.approx(
        reference.gaps_without_each(G).max() - reference.gap(G)
    )


@pytest.mark.filterwarnings("ignore:λ₂ is a repeated")
@given(
    st.integers(3, 60), st.integers(0, 80), st.integers(0, 999), st.sampled_from([None, "weight"])
)
def test_the_change_of_the_eigenratio(nodes, extra_links, seed, weight):
    G = reference.with_weights(reference.random_connected(nodes, extra_links, seed), seed)
    table, values = sg.node_scores(G, weight, eigenratio=True), reference.spectrum(G, weight)
    true = reference.ratios_without_each(G, weight) / (values[1] / values[-1]) - 1
    np.testing.assert_allclose(table.synchronizability_change[list(G)], true, atol=1e-8)
    assert list(table.index) == list(sg.node_scores(G, weight).index)
