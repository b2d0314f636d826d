from collections import Counter

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import reference
import spectralgap as sg
from spectralgap.graph.connectivity import cut_vertices, is_connected
from spectralgap.graph.conversion import as_network
from spectralgap.removal.strategies import STRATEGIES, betweenness
from spectralgap.removal.strategies.optimal import gap_bounds
from spectralgap.spectrum import Solver, solver

PAPER_STRATEGIES = ["degree", "betweenness", "optimal", "perturbative"]
MODELS = ["er", "ws", "ba", "hk", "goh"]
SYMMETRIC = {
    "star": nx.star_graph(45),
    "complete": nx.complete_graph(40),
    "cycle": nx.cycle_graph(50),
    "torus": nx.grid_2d_graph(7, 7, periodic=True),
    "hypercube": nx.hypercube_graph(6),
    "tree": nx.balanced_tree(3, 3),
    "les miserables": nx.les_miserables_graph(),
}


@pytest.mark.parametrize("strategy", PAPER_STRATEGIES)
@pytest.mark.parametrize("model", MODELS)
def test_whole_runs_on_the_models(model, strategy):
    G = sg.generate(model, 80, 6, seed=1)
    assert reference.replay(G, sg.remove_nodes(G, strategy)) == 40


@pytest.mark.slow
@pytest.mark.parametrize(("model", "degree"), [("ba", 10), ("ws", 40), ("goh", 10)])
def test_whole_perturbative_runs_at_the_size_of_figure_1(model, degree):
    G = sg.generate(model, 250, degree, seed=2)
    assert reference.replay(G, sg.remove_nodes(G)) == 125


@pytest.mark.parametrize("strategy", STRATEGIES)
def test_weighted_runs(strategy):
    G = reference.with_weights(sg.generate("hk", 60, 6))
    checked = reference.replay(G, sg.remove_nodes(G, strategy, weight="weight"), "weight")
    assert checked == (0 if strategy == "random" else 30)


@pytest.mark.slow
@pytest.mark.parametrize("strategy", ["perturbative", "optimal"])
@pytest.mark.parametrize("method", ["block", "shift-invert"])
def test_whole_runs_with_the_methods_for_large_graphs(method, strategy, solve_by):
    solve_by(method)
    G = reference.random_connected(90, 90, seed=5)
    assert reference.replay(G, sg.remove_nodes(G, strategy, count=25)) > 20


@pytest.mark.slow
@pytest.mark.parametrize("strategy", [*PAPER_STRATEGIES, "eigenratio"])
@pytest.mark.parametrize("name", SYMMETRIC)
def test_dense_and_sparse_solvers_give_the_same_order(name, strategy, monkeypatch):
    G, runs = SYMMETRIC[name], []
    for dense_size in (2, 10_000):
        monkeypatch.setattr(solver, "DENSE_SIZE", dense_size)
        runs.append(sg.remove_nodes(G, strategy, seed=4))
    assert runs[0].removed == runs[1].removed
    assert runs[0].repeated_steps == runs[1].repeated_steps
    reference.replay(G, runs[0])


@given(st.integers(4, 45), st.integers(0, 50), st.integers(0, 999), st.sampled_from([*STRATEGIES]))
def test_runs_down_to_two_nodes(nodes, extra_links, seed, strategy):
    G = reference.random_connected(nodes, extra_links, seed)
    run = sg.remove_nodes(G, strategy, count=nodes - 2, seed=seed, protect=[0])
    reference.replay(G, run, protect=[0])
    assert run.lambda2[-1] == pytest.approx(2)


@given(st.integers(3, 40), st.integers(0, 40), st.integers(0, 999), st.integers(1, 8))
def test_bounds_hold_for_any_modes(nodes, extra_links, seed, count):
    G = reference.with_weights(reference.random_connected(nodes, extra_links, seed), seed)
    graph, true = as_network(G, "weight").graph, reference.gaps_without_each(G, "weight")
    noise = np.random.default_rng(seed).standard_normal((nodes, count))
    for modes in (noise, Solver(graph).fiedler(graph, count).modes):
        assert (gap_bounds(graph, modes) >= true - 1e-12).all()


@given(st.integers(3, 40), st.integers(0, 30), st.integers(0, 999))
def test_cut_vertices(nodes, extra_links, seed):
    G = reference.random_connected(nodes, extra_links, seed)
    graph, cuts = as_network(G).graph, set(nx.articulation_points(G))
    expected = [node in cuts for node in G]
    assert cut_vertices(graph.indptr, graph.indices).tolist() == expected
    assert [not is_connected(graph.indptr, graph.indices, i) for i in range(nodes)] == expected


def chain_of_layers(length, width):
    return nx.lexicographic_product(nx.path_graph(length), nx.empty_graph(width))


@pytest.mark.parametrize(
    ("G", "count"),
    [(nx.path_graph(140), 5), (nx.cycle_graph(200), 4), (chain_of_layers(38, 3), 6)],
    ids=["long from the start", "long after one step", "over 2^53 paths"],
)
def test_betweenness_where_the_tables_overflow(G, count):
    assert reference.replay(G, sg.remove_nodes(G, "betweenness", count=count)) == count


@pytest.mark.slow
@pytest.mark.parametrize("G", [sg.generate("ws", 300, 10), nx.grid_2d_graph(12, 12)])
def test_updated_and_recounted_betweenness_give_the_same_order(G, monkeypatch):
    updated = sg.remove_nodes(G, "betweenness").removed
    monkeypatch.setattr(betweenness, "TABLE_SIZE", 0)
    assert updated == sg.remove_nodes(G, "betweenness").removed


@pytest.mark.slow
@pytest.mark.parametrize("strategy", ["perturbative", "optimal"])
def test_the_block_solver_gives_the_same_run(strategy, solve_by):
    G = sg.generate("hk", 90, 6, seed=4)
    usual = sg.remove_nodes(G, strategy)
    solve_by("block")
    run = sg.remove_nodes(G, strategy)
    assert reference.replay(G, run) > 40
    assert run.removed == usual.removed


@pytest.mark.slow
@pytest.mark.parametrize("strategy", ["degree", "betweenness", "optimal", "random"])
def test_ties_are_uniform(strategy):
    G = nx.cycle_graph(5)
    firsts = Counter(sg.remove_nodes(G, strategy, count=1, seed=s).removed[0] for s in range(300))
    assert len(firsts) == 5
    assert all(35 < count < 85 for count in firsts.values())


def test_cut_vertices_and_repeated_eigenvalues_are_recorded():
    run = sg.remove_nodes(nx.star_graph(4), "max-degree", count=3)
    assert 0 not in run.removed
    assert run.cut_vertex_steps == [1, 2, 3]
    assert run.repeated_steps == [0, 1]
    assert sg.remove_nodes(nx.star_graph(4), "degree", count=3).cut_vertex_steps == []


def test_the_table():
    G = nx.relabel_nodes(nx.lollipop_graph(4, 2), {5: ("a", 1)})
    frame = sg.remove_nodes(G, "degree", count=2).to_frame()
    assert list(frame) == ["step", "fraction", "node", "lambda2", "mean_degree", "degree_std"]
    assert frame.node.tolist() == [None, ("a", 1), 4]
    assert frame.fraction.tolist() == pytest.approx([0, 1 / 6, 2 / 6])
    assert frame.mean_degree.tolist() == pytest.approx([16 / 6, 14 / 5, 3])
    assert frame.degree_std.tolist() == pytest.approx(
        [np.std([3, 3, 3, 4, 2, 1]), np.std([3, 3, 3, 4, 1]), 0]
    )


def test_the_fraction_is_floored_exactly():
    assert len(sg.remove_nodes(nx.cycle_graph(100), "degree", fraction=0.29).removed) == 29
    assert len(sg.remove_nodes(nx.cycle_graph(7), "degree").removed) == 3


def test_a_callback_can_stop_the_run():
    run = sg.remove_nodes(nx.karate_club_graph(), on_step=lambda done, _: done == 3)
    assert run.removed == sg.remove_nodes(nx.karate_club_graph()).removed[:3]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"strategy": "pertubative"}, "Did you mean 'perturbative'"),
        ({"protect": ["Valjaen"]}, "Did you mean 'Valjean'"),
        ({"count": 76}, "at most 75"),
        ({"count": -1}, "count must be"),
        ({"count": 2.5}, "count must be"),
        ({"fraction": 1.0}, "fraction must be"),
        ({"fraction": float("nan")}, "fraction must be"),
        ({"seed": -1}, "seed must be"),
        ({"weight": "wieght"}, "Did you mean 'weight'"),
    ],
)
def test_bad_arguments_are_named(arguments, message):
    with pytest.raises(sg.InputError, match=message):
        sg.remove_nodes(nx.les_miserables_graph(), **arguments)


def test_protection_that_leaves_only_cut_vertices():
    with pytest.raises(sg.InputError, match="holds the network together"):
        sg.remove_nodes(nx.path_graph(5), count=1, protect=[0, 4])


def test_a_strategy_refuses_a_network_too_large_for_it():
    with pytest.raises(sg.InputError, match="at most 50,000 nodes"):
        sg.remove_nodes(nx.path_graph(50_001), "betweenness", count=1)


@given(
    st.integers(4, 70), st.integers(0, 150), st.integers(0, 999), st.sampled_from([None, "weight"])
)
def test_the_exact_eigenratio_strategy(nodes, extra_links, seed, weight):
    G = reference.with_weights(reference.random_connected(nodes, extra_links, seed), seed)
    count = min(nodes - 2, 4)
    run = sg.remove_nodes(G, "optimal-eigenratio", count=count, weight=weight)
    assert reference.replay(G, run, weight) == count


@pytest.mark.parametrize("name", SYMMETRIC)
def test_the_exact_eigenratio_strategy_with_repeated_eigenvalues(name):
    G = SYMMETRIC[name]
    assert reference.replay(G, sg.remove_nodes(G, "optimal-eigenratio", count=8)) == 8
