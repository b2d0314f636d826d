import networkx as nx
import pytest

import spectralgap as sg


def sparse(nodes, mean_degree, rng):
    return nx.gnm_random_graph(nodes, nodes * mean_degree // 2, seed=rng)


def test_a_disconnected_draw_is_drawn_again_from_the_seed():
    G, again, other = (sg.generate(sparse, 40, 3, seed) for seed in (1, 1, 2))
    assert nx.is_connected(G)
    assert G.graph["model"] == "sparse"
    assert max(sg.generate(sparse, 40, 3, seed).graph["attempts"] for seed in range(6)) > 1
    assert set(G.edges) == set(again.edges) != set(other.edges)


@pytest.mark.parametrize(
    "form", [nx.to_numpy_array, nx.to_scipy_sparse_array, lambda G: [*G.edges]]
)
def test_a_model_may_return_any_network(form):
    G = sg.generate(lambda *arguments: form(sparse(*arguments)), 40, 3)
    assert (len(G), G.number_of_edges(), nx.is_connected(G)) == (40, 60, True)


def test_nodes_that_are_numbered_keep_their_numbers():
    G = sg.generate(lambda *_: [(3, 1), (1, 0), (0, 2)], 4, 1.5)
    assert dict(G.degree) == {0: 2, 1: 2, 2: 1, 3: 1}


def test_the_nodes_keep_their_attributes():
    G = sg.generate(lambda nodes, _, rng: nx.random_geometric_graph(nodes, 0.6, seed=rng), 12, 4)
    assert len(G.nodes[0]["pos"]) == 2


def test_weights_are_not_dropped_in_silence():
    with pytest.warns(UserWarning, match="weights .* are not used"):
        sg.generate(lambda *_: nx.karate_club_graph(), 34, 4)


def ba(nodes, mean_degree, rng):
    return nx.path_graph(nodes)


@pytest.mark.parametrize(
    ("model", "message"),
    [
        (lambda *_: nx.path_graph(9), "returned a network of 9 nodes"),
        (lambda *_: None, "returned no network"),
        (lambda *_: nx.empty_graph(10), "none of 1000 draws"),
        (lambda nodes: None, "failed at N = 10 and ⟨k⟩ = 4: TypeError"),
        (ba, "built-in name"),
    ],
)
def test_one_clear_error(model, message):
    with pytest.raises(sg.InputError, match=message):
        sg.generate(model, 10, 4)
