import math
from collections import Counter
from fractions import Fraction

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

import reference
import spectralgap as sg
from spectralgap.dynamics import chance, inverse, measures
from spectralgap.graph.conversion import as_network

LOCKING = ["locking_coupling", "locking_threshold"]


def normal(G, seed=0):
    return dict(zip(G, np.random.default_rng(seed).normal(3, 1, len(G)), strict=True))


def no_random_removals(*_):
    return True


def check(G, removed, weight=None):
    own = normal(G)
    table = sg.effects(G, removed, weight, own, on_step=no_random_removals)
    for column, part in ("before", G), ("after", reference.without(G, *removed)):
        found = dict(table[column].drop("locking_threshold"))
        assert found == pytest.approx(reference.measures(part, own, weight), rel=1e-8)
    np.testing.assert_allclose(table.ratio, table.after / table.before)
    assert not np.any(list(table.attrs["errors"].values())[:-1])


@given(
    st.integers(3, 70), st.integers(0, 90), st.integers(0, 999), st.sampled_from([None, "weight"])
)
def test_every_measure_against_the_reference(nodes, extra_links, seed, weight):
    G = reference.with_weights(reference.random_connected(nodes, extra_links, seed), seed)
    check(G, sg.remove_nodes(G, "random", count=nodes // 3).removed, weight)


@pytest.mark.parametrize(
    "G", [nx.complete_graph(30), nx.star_graph(40), nx.cycle_graph(60), nx.path_graph(700)]
)
def test_symmetric_and_long_networks(G):
    check(G, [len(G) - 1])


def test_weights_that_span_thirty_decades_keep_their_digits():
    G = nx.path_graph(4)
    nx.set_edge_attributes(G, {(0, 1): 1e15, (1, 2): 1e-15, (2, 3): 1e15}, "weight")
    before = sg.effects(G, [3], "weight", [1, 0, 0, -1]).before
    wanted = {"gap": 1e-15, "noise": 1e15 / 8, "locking_coupling": 1e15, "eigenratio": 2e30}
    assert dict(before[list(wanted)]) == pytest.approx(wanted, rel=1e-8, abs=0)
    assert before.walk_gap == pytest.approx(1e-30, rel=1e-8, abs=0)


def test_drawn_frequencies_give_the_mean_over_normal_ones():
    table = sg.effects(nx.path_graph(3), [0])
    error = table.attrs["errors"]["locking_coupling"][1]
    assert 0 < error < 0.01
    assert table.after.locking_coupling == pytest.approx(1 / math.sqrt(math.pi), rel=3 * error)


@pytest.mark.slow
def test_the_random_column_is_a_median_that_follows_the_seed():
    G = nx.star_graph(5)
    table = sg.effects(G, [1, 2])  # any two leaves do the same
    np.testing.assert_allclose(table.random.drop(LOCKING), table.ratio.drop(LOCKING))
    G = nx.karate_club_graph()
    first, again, other = (sg.effects(G, [16, 11], seed=seed).random for seed in (1, 1, 2))
    assert first.equals(again)
    assert not first.equals(other)


def test_the_random_column_obeys_protect():
    G = nx.lollipop_graph(6, 3)
    table = sg.effects(G, [8, 7], frequencies=normal(G), protect=range(7))
    np.testing.assert_allclose(table.random, table.ratio, rtol=1e-3)
    assert sg.effects(G, [8, 7]).random.gap < 0.8 * table.random.gap


def test_the_error_of_a_ratio_is_that_of_paired_draws():
    G = nx.lollipop_graph(12, 3)
    tables = [sg.effects(G, [0], seed=seed, on_step=no_random_removals) for seed in range(12)]
    ratios = np.array([table.ratio.locking_threshold for table in tables])
    stated = np.mean([table.attrs["ratio_errors"]["locking_threshold"] for table in tables])
    assert 0.5 < ratios.std(ddof=1) / ratios.mean() / stated < 1.6
    assert stated < tables[0].attrs["errors"]["locking_threshold"][0]


@pytest.mark.slow
@pytest.mark.parametrize("leaf", [1e-6, 1e-12, 1e-30])
@pytest.mark.parametrize("shape", [(3, 5), (4, 150)])
def test_a_weak_leaf_does_not_spoil_the_walk_gap(shape, leaf):
    G = nx.convert_node_labels_to_integers(nx.grid_2d_graph(*shape))
    G.add_edge(7, "leaf", weight=leaf)
    true = np.linalg.eigvalsh(nx.normalized_laplacian_matrix(G).toarray())[1]
    table = sg.effects(G, [0], "weight", on_step=no_random_removals)
    assert table.before.walk_gap == pytest.approx(true, rel=1e-9)
    assert table.attrs["errors"]["walk_gap"] == [0, 0]


def test_a_set_that_disconnects():
    with pytest.warns(UserWarning, match="leaves 2 parts, the largest with 5 of 6"):
        table = sg.effects(nx.lollipop_graph(5, 2), [5])
    assert table.after.tolist() == [0, math.inf, math.inf, math.inf, math.inf, 0, math.inf]
    assert table.attrs["connected"] is False
    assert np.isfinite(table.random).all()


@pytest.mark.filterwarnings("ignore:above")
@pytest.mark.parametrize("iterate", [False, True])
@pytest.mark.parametrize("name", ["grid", "hubs"])
def test_estimates_lie_within_their_errors(name, iterate, monkeypatch):
    monkeypatch.setattr(measures, "EXACT_SIZE", 0)
    monkeypatch.setattr(inverse, "MOST_FILL", 0 if iterate else 1000)
    G = nx.grid_2d_graph(30, 17) if name == "grid" else sg.generate("hk", 500, 4)
    own = normal(reference.with_weights(G))
    table = sg.effects(G, [], "weight", own, on_step=no_random_removals)
    for measure, true in reference.measures(G, own, "weight").items():
        error = table.attrs["errors"][measure][0]
        assert error < 0.05
        assert table.before[measure] == pytest.approx(true, rel=3 * error + 1e-8)


def test_every_form_of_frequencies():
    G = nx.relabel_nodes(nx.wheel_graph(6), str)
    nx.set_node_attributes(G, own := normal(G), "power")
    forms = own, pd.Series(own)[::-1], list(own.values()), "power"
    found = [sg.effects(G, ["2"], frequencies=form).after.locking_coupling for form in forms]
    assert len(set(found)) == 1


@pytest.mark.parametrize(
    ("removed", "frequencies", "message"),
    [
        ([9], None, "unknown node to remove 9"),
        ([[0]], None, "unknown node to remove"),
        (0, None, "in a list"),
        ([0, 1, 2], None, "cannot remove 3 of 4"),
        ([0], {0: 1, 1: 2, 2: 0}, "no frequency for 1 node, first 3"),
        ([0], {0: 1, 1: 2, 2: 0, 3: 0, 4: 0}, "unknown node with a frequency 4"),
        ([0], [1, 2, 3], "3 frequencies for 4 nodes"),
        ([0], [1, 2, math.nan, 4], "node 2 must be a finite number"),
        ([0], [1, 2, "x", 4], "node 2 must be a finite number"),
        ([0], pd.Series([1, 2, 3, 4, 5], [0, 1, 2, 3, 3]), "node 3 has two"),
        ([0], "power", "unknown node attribute"),
        ([0], 5, "a number for each node"),
    ],
)
def test_bad_input(removed, frequencies, message):
    with pytest.raises(sg.InputError, match=message):
        sg.effects(nx.path_graph(4), removed, frequencies=frequencies)


def chances(G, count, protect):
    """Of each remainder, if every step is uniform among the nodes that are no cut vertex."""
    if not count:
        return Counter({frozenset(G): Fraction(1)})
    free, total = set(G) - protect - set(nx.articulation_points(G)), Counter()
    for node in free:
        rests = chances(reference.without(G, node), count - 1, protect)
        total.update({rest: share / len(free) for rest, share in rests.items()})
    return total


@pytest.mark.parametrize("protect", [set(), {4, 5}])
def test_random_removals_have_the_distribution_of_the_random_strategy(protect):
    G = nx.Graph([(0, 1), (1, 2), (2, 3), (3, 4), (4, 0), (4, 5), (5, 6)])
    graph, rng, draws = as_network(G).graph, np.random.default_rng(0), 4000
    protected = as_network(G).mask(protect)
    seen = Counter(
        frozenset(chance.random_rest(graph, 3, protected, rng).ids.tolist()) for _ in range(draws)
    )
    expected = chances(G, 3, protect)
    assert set(seen) == set(expected)
    for rest, share in expected.items():
        assert abs(seen[rest] - draws * share) < 4 * math.sqrt(draws * share)


@given(st.integers(3, 200), st.integers(0, 100), st.integers(0, 999))
def test_random_removals_keep_the_network_connected(nodes, extra_links, seed):
    graph = as_network(reference.random_connected(nodes, extra_links, seed)).graph
    rest = chance.random_rest(
        graph, count := seed % (nodes - 1), np.zeros(nodes, bool), np.random.default_rng(seed)
    )
    assert (rest.size, rest.is_connected()) == (nodes - count, True)


def chain_of_buses():
    """On a tree, the threshold is the largest flow through a link, over its weight."""
    G = nx.path_graph(5)
    nx.set_edge_attributes(G, 2, "weight")
    powers = zip([30, 10, 0, 0, 0], [0, 0, 20, 12, 8], strict=True)
    for bus, (generation, load) in enumerate(powers):
        G.add_node(bus, generation=generation, injection=generation - load, reference=bus == 1)
    G.graph["base_power"] = 100
    return G


@pytest.mark.parametrize(("balance", "flow"), [("even", 36), ("reference", 32), ("generators", 32)])
def test_who_makes_up_the_rest(balance, flow):
    table = sg.effects(chain_of_buses(), [4], "weight", "injection", balance=balance)
    assert table.loc["locking_threshold", ["before", "after"]].tolist() == pytest.approx(
        [40 / 2, flow / 2], rel=2e-3
    )
    assert table.attrs["margin"] == pytest.approx({"before": 5, "after": 200 / flow}, rel=2e-3)


def test_generators_share_in_proportion_to_their_generation():
    G = chain_of_buses()
    given = sg.effects(G, [4], "weight", [24, 8, -20, -12, 0]).after
    assert sg.effects(G, [4], "weight", "injection", balance="generators").after.equals(given)


def test_a_balance_needs_somebody_to_take_it():
    G = chain_of_buses()
    G.add_edge(0, 2)
    with pytest.raises(sg.InputError, match="reference bus is removed"):
        sg.effects(G, [1], frequencies="injection", balance="reference")
    with pytest.raises(sg.InputError, match="only to given frequencies"):
        sg.effects(G, [4], balance="reference")
    with pytest.raises(sg.InputError, match="needs a node with the attribute 'generation'"):
        sg.effects(nx.path_graph(3), [2], frequencies=[1, 0, -1], balance="generators")


def test_the_share_of_random_removals_that_do_as_well():
    """Five nodes can go: the tail's end, which is best, and four of the clique, which are alike."""
    G = nx.lollipop_graph(5, 2)
    assert sg.effects(G, [0]).random_as_good.gap == 1
    assert 0.05 < sg.effects(G, [6]).random_as_good.gap < 0.4
