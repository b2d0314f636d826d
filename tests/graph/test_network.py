import copy

import igraph
import networkx as nx
import numpy as np
import pandas as pd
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


@pytest.mark.parametrize(
    "form",
    [
        lambda mask: mask,
        lambda mask: mask[mask],
        lambda mask: mask.astype("boolean"),
        lambda mask: mask.to_dict(),
        lambda mask: mask.sort_index().to_numpy(),
        lambda mask: mask.sort_index().tolist(),
        lambda mask: mask.index[mask],
        lambda mask: pd.Series(mask.index[mask]),
    ],
)
def test_a_mask_is_a_mask(form):
    G = nx.karate_club_graph()
    run = sg.remove_nodes(G, "degree", count=9, protect=form(sg.node_scores(G).degree < 3))
    weak = [node for node, degree in G.degree if degree < 3]
    assert run.removed == sg.remove_nodes(G, "degree", count=9, protect=weak).removed
    assert not set(run.removed) & set(weak)


@pytest.mark.parametrize(
    ("protect", "message"),
    [
        ([True, False], "2 values for 4 nodes"),
        ([True, 2], "only True and False"),
        (pd.Series([True, None, False, True], dtype="boolean"), "only True and False"),
        (np.array([0, 0, 1, 1]), "nodes or a mask"),
        ({9: True}, "unknown node to protect 9"),
        (3, "in a list"),
        (pd.DataFrame({"degree": [1]}), "not as a table"),
    ],
)
def test_what_is_no_mask(protect, message):
    with pytest.raises(sg.InputError, match=message):
        sg.remove_nodes(nx.path_graph(4), count=1, protect=protect)


def test_none_protects_nothing():
    assert len(sg.remove_nodes(nx.path_graph(4), protect=None).removed) == 2


@pytest.mark.parametrize("kind", [nx.Graph, nx.DiGraph, nx.MultiGraph])
@pytest.mark.parametrize(
    "ask", [lambda G: sg.remove_nodes(G, count=3), lambda G: sg.rewire(G, steps=1)]
)
def test_a_later_change_to_the_graph_does_not_reach_the_result(kind, ask):
    G = kind(nx.karate_club_graph())
    expected, result = ask(copy.deepcopy(G)).graph, ask(G)
    nx.set_node_attributes(G, "changed", "club")
    nx.set_edge_attributes(G, 0, "weight")
    G.remove_node(0)
    G.graph["name"] = "changed"
    assert nx.utils.graphs_equal(result.graph, expected)


@pytest.mark.parametrize("kind", [nx.Graph, nx.to_numpy_array, nx.to_pandas_edgelist])
def test_true_and_false_for_the_weight(kind):
    G = kind(nx.karate_club_graph())
    gaps = [sg.spectral_gap(G, weight) for weight in (False, np.False_, True, np.True_)]
    assert gaps == pytest.approx([0.468525, 0.468525, 1.187107, 1.187107], abs=1e-6)
    for slip in [1, 2], np.ones(78), len:
        with pytest.raises(sg.InputError, match="name of a link attribute"):
            sg.spectral_gap(G, slip)


def test_weights_that_were_asked_of_a_file_are_not_ignored_in_silence(tmp_path, recwarn):
    (path := tmp_path / "links.txt").write_text("a b 5\n")
    G = sg.read_network(path, weighted=True)
    assert [sg.spectral_gap(G, False), sg.spectral_gap(sg.read_network(path))] == [2, 2]
    assert UserWarning not in [warning.category for warning in recwarn]
    with pytest.warns(UserWarning, match='only with weight="weight"') as caught:
        assert sg.spectral_gap(G) == 2
    assert caught.pop(UserWarning).filename == __file__


PATH = [(0, 1, 2.0), (1, 2, 2.0), (2, 3, 2.0)]


@pytest.mark.parametrize(
    ("links", "nodes"),
    [
        ([(0, 1), (1, 2)], 3),
        (PATH, 4),
        (iter(PATH), 4),
        (nx.path_graph(7).edges, 7),
        (nx.path_graph(4).edges(data=True), 4),
        ([("a", "b"), ("b", "a"), ("b", "c")], 3),
        (pd.DataFrame(PATH, columns=["source", "target", "weight"]), 4),
        (pd.DataFrame(PATH, columns=["From", "To", "km"]).iloc[:, ::-1], 4),
        (pd.DataFrame([("a", "b", 1), ("b", "c", 2), ("c", "d", 3)]), 4),
        (pd.DataFrame(nx.path_graph(9).edges), 9),
    ],
)
def test_a_table_of_links_is_no_matrix(links, nodes):
    assert sg.spectral_gap(links) == pytest.approx(2 - 2 * np.cos(np.pi / nodes))


@pytest.mark.parametrize(
    "table",
    [np.array(PATH), [[0, 1], [1, 2]], pd.DataFrame(PATH), pd.DataFrame(PATH, columns=[*"abw"])],
)
def test_what_may_be_either_is_refused(table):
    with pytest.raises(sg.InputError, match="matrix or a table of links"):
        sg.spectral_gap(table)


@pytest.mark.parametrize("diagonal", [0, 1])
@pytest.mark.parametrize("kind", [np.array, list, lambda m: pd.DataFrame(m, columns=[*"abc"])])
def test_a_small_matrix_is_still_a_matrix(kind, diagonal):
    rows = [(diagonal, 2, 0), (2, diagonal, 2), (0, 2, diagonal)]
    assert sg.spectral_gap(kind(rows), "weight") == pytest.approx(2)


@pytest.mark.parametrize(
    "G",
    [
        *(kind([(0, 1), (2, 1), (3, 4)]) for kind in (nx.Graph, nx.DiGraph, nx.MultiDiGraph)),
        igraph.Graph([(0, 1), (2, 1), (3, 4)], directed=True),
    ],
)
def test_the_advice_for_a_disconnected_network_works(G):
    with pytest.raises(sg.InputError) as refusal:
        sg.remove_nodes(G)
    component = eval(str(refusal.value).rpartition(": ")[2], {"G": G, "networkx": nx})
    assert sg.spectral_gap(component) == pytest.approx(1)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"sep": ","}, "Did you mean 'delimiter'"),
        ({"delimeter": ","}, "Did you mean 'delimiter'"),
        ({"delimiter": 5}, "must be text"),
        ({"skip": ["a"]}, "must be a mapping"),
        ({"columns": 2}, "two titles"),
        ({"header": "infer"}, "True or False"),
        ({"weighted": "cost"}, "see weight_column"),
    ],
)
def test_slips_in_reading(tmp_path, options, message):
    (path := tmp_path / "links.txt").write_text("a b\n")
    with pytest.raises(sg.InputError, match=message):
        sg.read_network(path, **options)
    with path.open() as file, pytest.raises(sg.InputError, match=r"as in read_network\("):
        sg.read_network(file)
