import copy

import igraph
import networkx as nx
import numpy as np
import pytest
from scipy import sparse

import spectralgap as sg
from links import weights


def test_weights_count_only_when_asked_for():
    G = nx.karate_club_graph()
    assert sg.spectral_gap(G) == pytest.approx(0.468525, abs=1e-6)
    assert sg.spectral_gap(G, "weight") == pytest.approx(1.187107, abs=1e-6)


@pytest.mark.parametrize("kind", [np.array, sparse.csr_array, sparse.coo_matrix, np.ndarray.tolist])
def test_matrices_give_the_same_run_as_graphs(kind):
    G = nx.karate_club_graph()
    for weight in (None, "weight"):
        run = sg.remove_nodes(kind(nx.to_numpy_array(G)), weight=weight)
        assert run.removed == sg.remove_nodes(G, weight=weight).removed
        assert sg.spectral_gap(run.graph, weight) == pytest.approx(run.lambda2[-1])


def test_repeated_links_add_and_opposite_directions_average():
    def weight_of(kind, *links):
        G = kind()
        G.add_weighted_edges_from(links)
        return sg.spectral_gap(G, "weight") / 2

    assert weight_of(nx.MultiGraph, (0, 1, 2), (1, 0, 3)) == pytest.approx(5)
    assert weight_of(nx.DiGraph, (0, 1, 2), (1, 0, 3)) == pytest.approx(2.5)
    assert weight_of(nx.DiGraph, (0, 1, 2)) == pytest.approx(2)
    assert weight_of(nx.MultiDiGraph, (0, 1, 2), (0, 1, 4), (1, 0, 3)) == pytest.approx(4.5)


def test_the_input_is_left_alone_and_attributes_carry_over():
    G = nx.karate_club_graph()
    G.add_edge(0, 0)
    before = copy.deepcopy(G)
    rest = sg.remove_nodes(G, protect=[0]).graph
    assert rest.nodes[0]["club"] == "Mr. Hi"
    rest.nodes[0]["club"] = "changed"
    assert nx.utils.graphs_equal(G, before)

    matrix = sparse.coo_array(([1.0, 1.0, 0.0], ([0, 0, 1], [1, 1, 0])), shape=(2, 2))
    sg.spectral_gap(matrix)
    assert matrix.data.tolist() == [1, 1, 0]


def test_a_disconnected_network():
    G = nx.Graph([(0, 1), (1, 2), (3, 4)])
    assert sg.spectral_gap(G) == 0.0
    for function in (sg.remove_nodes, sg.rewire):
        with pytest.raises(sg.InputError, match=r"3 of 5 nodes.*connected_components"):
            function(G)


@pytest.mark.parametrize("value", [-1, 0, float("nan"), float("inf"), "heavy", None, 1e200])
def test_unusable_weights(value):
    G = nx.Graph([("a", "b", {"weight": value})])
    with pytest.raises(sg.InputError, match="link 'a'–'b'"):
        sg.spectral_gap(G, "weight")
    assert sg.spectral_gap(G) == pytest.approx(2)


@pytest.mark.parametrize(
    ("source", "message"),
    [
        (nx.Graph(), "at least 2 nodes"),
        (nx.empty_graph(1), "at least 2 nodes"),
        (np.ones((2, 3)), "square"),
        ("network.csv", "read_network"),
        ([[0, 1], [1]], "adjacency matrix"),
        (np.array([[0, np.nan], [np.nan, 0]]), "NaN"),
    ],
)
def test_things_that_are_no_network(source, message):
    with pytest.raises(sg.InputError, match=message):
        sg.spectral_gap(source)


def test_a_data_frame_is_matched_by_its_labels():
    G = nx.les_miserables_graph()
    frame = nx.to_pandas_adjacency(G)
    shuffled = frame[sorted(frame.columns)]
    assert sg.spectral_gap(shuffled, "w") == pytest.approx(sg.spectral_gap(G, "weight"))
    assert sg.remove_nodes(shuffled, count=5).removed == sg.remove_nodes(G, count=5).removed
    numbered = nx.to_pandas_adjacency(nx.path_graph(4)).iloc[:, ::-1].rename(columns=str)
    assert sg.spectral_gap(numbered) == pytest.approx(2 - 2**0.5)
    with pytest.raises(sg.InputError, match="same distinct labels"):
        sg.spectral_gap(frame.rename(columns={"Valjean": "Madeleine"}))


def test_masked_entries_are_no_links():
    hidden = np.ma.masked_array(np.ones((4, 4)), mask=nx.to_numpy_array(nx.path_graph(4)) == 0)
    assert sg.spectral_gap(hidden) == pytest.approx(2 - 2**0.5)


def test_an_igraph_graph_keeps_its_names_and_weights():
    G = nx.les_miserables_graph()
    theirs = igraph.Graph.from_networkx(G, vertex_attr_hashable="name")
    ours, run = (sg.remove_nodes(H, count=5, weight="weight") for H in (G, theirs))
    assert (run.removed, weights(run.graph)) == (ours.removed, weights(ours.graph))
    assert sg.spectral_gap(igraph.Graph([(0, 1), (0, 1)])) == pytest.approx(2)
