import networkx as nx
import numpy as np
import pytest

import spectralgap as sg
from spectralgap.graph.sparse import Graph
from spectralgap.models import MODELS
from spectralgap.models.drawing import _is_connected, draw


def degrees(G):
    return np.array([degree for _, degree in G.degree])


@pytest.mark.parametrize("model", MODELS)
def test_draws_are_simple_connected_and_follow_the_seed(model):
    graph = draw(model, 120, 10, seed=0, attempt=1)
    assert (graph.rows != graph.indices).all()
    assert len(np.unique(graph.edges()[0], axis=0)) == graph.edge_count
    G = sg.generate(model, 120, 10, seed=1)
    assert list(G) == list(range(120))
    assert nx.is_connected(G)
    assert nx.utils.graphs_equal(G, sg.generate(model, 120, 10, seed=1))
    assert set(G.edges) != set(sg.generate(model, 120, 10, seed=2).edges)


def test_er_has_binomial_degrees_and_a_varying_link_count():
    draws = [sg.generate("er", 400, 20, seed) for seed in range(10)]
    pooled = np.concatenate([degrees(G) for G in draws])
    assert pooled.mean() == pytest.approx(20, rel=0.02)
    assert pooled.var() == pytest.approx(20 * (1 - 20 / 399), rel=0.1)
    assert len({G.number_of_edges() for G in draws}) > 5
    assert sg.generate("er", 9, 8).number_of_edges() == 36


def test_ws_rewires_three_links_in_ten():
    G = sg.generate("ws", 2000, 10)
    assert G.number_of_edges() == 10_000
    assert degrees(G).min() >= 5
    long = sum(min((u - v) % 2000, (v - u) % 2000) > 5 for u, v in G.edges)
    assert long / 10_000 == pytest.approx(0.3, abs=0.015)


@pytest.mark.parametrize("model", ["ba", "hk"])
@pytest.mark.parametrize("m", [1, 2, 5, 20])
def test_growth_starts_complete_and_adds_m_links_a_node(model, m):
    G = sg.generate(model, 200, 2 * m)
    earlier = [sum(other < node for other in G[node]) for node in G]
    assert earlier == [min(node, m) for node in G]


def test_ba_has_the_degree_law_of_preferential_attachment():
    k = degrees(sg.generate("ba", 20_000, 6))
    for least in (4, 10, 20):
        assert (k >= least).mean() == pytest.approx(3 * 4 / (least * (least + 1)), rel=0.1)


def test_hk_closes_a_triangle_with_half_its_second_links():
    def closed(G):
        return np.mean([G.has_edge(*(u for u in G[v] if u < v)) for v in range(1000, 4000)])

    assert closed(sg.generate("hk", 4000, 4)) == pytest.approx(0.5, abs=0.03)
    assert closed(sg.generate("ba", 4000, 4)) < 0.02


def test_goh_degrees_fall_as_the_inverse_root():
    G = sg.generate("goh", 4001, 15)
    assert G.number_of_edges() == round(4001 * 15 / 2)
    slope = np.polyfit(np.log(np.arange(20, 1001)), np.log(degrees(G)[19:1000]), 1)[0]
    assert slope == pytest.approx(-0.5, abs=0.04)


def test_disconnected_draws_are_counted():
    attempts = sg.generate("er", 50, 3, seed=0).graph["attempts"]
    connected = [draw("er", 50, 3, 0, k).is_connected() for k in range(1, attempts + 1)]
    assert attempts > 1
    assert connected == [False] * (attempts - 1) + [True]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (("gho", 50, 4), "Did you mean 'goh'"),
        (("ws", 50, 5), "even"),
        (("er", 50, 50), "to 49"),
        (("er", 50, float("nan")), "to 49"),
        (("er", 2, 1), "nodes must be"),
        (("er", 300, 2), "none of 1000 draws"),
        (("er", 10**9, 4), "links"),
    ],
)
def test_impossible_settings(arguments, message):
    with pytest.raises(sg.InputError, match=message):
        sg.generate(*arguments)


@pytest.mark.parametrize("degree", [2, 10, 40])
def test_ws_plotted_is_the_whole_ring_and_a_shortcut_from_three_nodes_in_ten(degree):
    G = sg.generate("ws-plotted", 250, degree)
    ring = nx.circulant_graph(250, range(1, degree // 2 + 1))
    assert all(G.has_edge(*link) for link in ring.edges)
    shortcuts = draw("ws-plotted", 250, degree, 0, 1).edge_count - ring.number_of_edges()
    assert shortcuts == G.number_of_edges() - ring.number_of_edges() == 75


@pytest.mark.parametrize(("nodes", "degree", "links"), [(9, 8, 36), (3, 2, 3)])
def test_ws_plotted_where_no_shortcut_fits(nodes, degree, links):
    assert sg.generate("ws-plotted", nodes, degree).number_of_edges() == links


@pytest.mark.parametrize("seed", range(30))
def test_the_check_of_a_draw_agrees_with_networkx(seed):
    G = nx.random_regular_graph(2, 12, seed)  # one ring, or several
    assert _is_connected(Graph.from_edges(12, np.array(G.edges))) == nx.is_connected(G)
