import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import reference
import spectralgap as sg


def replay(G, run, converged=True):
    G = G.copy()
    assert run.lambda2[0] == pytest.approx(reference.gap(G), rel=1e-10)
    for (deleted, added), value in zip(run.moves, run.lambda2[1:], strict=True):
        assert value == pytest.approx(reference.best_rewired_gap(G), rel=3e-9)
        assert not G.has_edge(*added)
        G.remove_edge(*deleted)
        G.add_edge(*added)
        assert value == pytest.approx(reference.gap(G), rel=1e-10)
    assert nx.utils.edges_equal(run.graph.edges, G.edges)
    if converged:
        assert reference.best_rewired_gap(G) <= run.lambda2[-1] * (1 + 3e-9)


@pytest.mark.parametrize("model", ["er", "ba"])
def test_each_move_is_a_best_one(model):
    G = sg.generate(model, 16, 4, seed=1)
    run = sg.rewire(G)
    assert len(run.moves) > 1
    replay(G, run)


@settings(max_examples=25)
@given(st.integers(2, 10), st.integers(0, 14), st.integers(0, 999))
def test_small_graphs(nodes, extra_links, seed):
    G = reference.random_connected(nodes, extra_links, seed)
    replay(G, sg.rewire(G, seed=seed))


@pytest.mark.parametrize("G", [nx.cycle_graph(8), nx.star_graph(6), nx.complete_graph(5)])
def test_no_move_lifts_a_repeated_gap(G):
    assert sg.rewire(G).moves == []


def test_steps_limits_the_run_and_the_seed_decides_ties():
    G = nx.barbell_graph(4, 2)
    replay(G, sg.rewire(G, steps=2), converged=False)
    assert sg.rewire(G, steps=2).to_frame().step.tolist() == [0, 1, 2]
    assert sg.rewire(G, seed=1).moves == sg.rewire(G, seed=1).moves
    assert len({sg.rewire(G, steps=1, seed=seed).moves[0] for seed in range(10)}) > 1


def replay_swaps(G, run):
    degrees, G = dict(G.degree), G.copy()
    for (deleted, added), value in zip(run.moves, run.lambda2[1:], strict=True):
        assert value == pytest.approx(reference.best_swapped_gap(G), rel=3e-9)
        G.remove_edges_from(deleted)
        G.add_edges_from(added)
        assert dict(G.degree) == degrees
        assert value == pytest.approx(reference.gap(G), rel=1e-10)
    assert nx.utils.edges_equal(run.graph.edges, G.edges)
    assert reference.best_swapped_gap(G) <= run.lambda2[-1] * (1 + 3e-9)


@pytest.mark.parametrize(
    "G", [sg.generate("er", 14, 4), sg.generate("ba", 14, 4), nx.barbell_graph(5, 1)]
)
def test_each_swap_is_a_best_one_and_keeps_all_degrees(G):
    run = sg.rewire(G, keep_degrees=True)
    assert run.moves
    replay_swaps(G, run)
    assert run.to_frame().second_added_target[1] == run.moves[0][1][1][1]


@given(st.integers(2, 10), st.integers(0, 14), st.integers(0, 999))
def test_swaps_on_small_graphs(nodes, extra_links, seed):
    G = reference.random_connected(nodes, extra_links, seed)
    replay_swaps(G, sg.rewire(G, seed=seed, keep_degrees=True))


@pytest.mark.slow
@pytest.mark.parametrize("extra_links", [0, 2, 6])
def test_effort_goes_on_past_the_local_optimum(extra_links):
    gains = []
    for seed in range(6):
        G = reference.random_connected(9, extra_links, seed)
        plain, run = sg.rewire(G), sg.rewire(G, effort=0.2)
        assert run.moves[: len(plain.moves)] == plain.moves
        for (deleted, added), gap in zip(run.moves, run.lambda2[1:], strict=True):
            G.remove_edge(*deleted)
            G.add_edge(*added)
            assert 0 < gap == pytest.approx(reference.gap(G))
        assert run.lambda2[-1] > 1 - 1e-9  # a star has that
        gains.append(run.lambda2[-1] / plain.lambda2[-1])
    assert min(gains) >= 1
    assert max(gains) > 1.02
