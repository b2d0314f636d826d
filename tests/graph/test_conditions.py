import networkx as nx
import pytest

import spectralgap as sg

NODES = {
    0: {"generator": True, "load": 0, "type": "hub", "Rated kV": 380},
    1: {"generator": False, "load": 50, "type": "leaf"},
    2: {"generator": False, "load": 50.5, "type": "a=b", "code": "007"},
    3: {"load": float("nan")},
    4: {},
}


@pytest.fixture
def G():
    nx.set_node_attributes(graph := nx.complete_graph(5), NODES)
    return graph


def protected(G, **how):
    scores = sg.node_scores(G, **how)
    return sorted(scores.index[scores.protected])


@pytest.mark.filterwarnings("ignore:λ₂ is a repeated")
@pytest.mark.parametrize(
    ("condition", "nodes"),
    [
        ("generator", [0]),
        ("generator=false", [1, 2]),
        ("load", [1, 2]),
        ("load>50", [2]),
        ("LOAD >= 50", [1, 2]),
        ("load<1e1", [0]),
        ("load==50.0", [1]),
        ("load!=50", [0, 2]),
        ("type=hub", [0]),
        ("type='a=b'", [2]),
        ("type!=hub", [1, 2]),
        ("Rated kV>200", [0]),
        ("code=007", [2]),
        (["generator", "load>50"], [0, 2]),
    ],
)
def test_conditions(G, condition, nodes):
    assert protected(G, protect_if=condition) == nodes


@pytest.mark.parametrize(
    ("condition", "cause"),
    [
        ("lod>5", "Did you mean 'load'.*generator, load, type, Rated kV, code"),
        ("load>5 and generator", "needs a number.*each by itself"),
        ("load=high", "needs a number"),
        ("load=>5", "cannot read"),
        ("type>5", "needs numbers, but a node has 'hub'"),
        ("len('x')", "unknown node attribute"),
        (5, "a condition is text"),
    ],
)
def test_conditions_that_cannot_be_used(G, condition, cause):
    with pytest.raises(sg.InputError, match=cause):
        sg.remove_nodes(G, protect_if=condition)


def test_a_condition_that_no_node_meets_warns(G):
    with pytest.warns(UserWarning, match="no node meets the condition 'type=Hub'"):
        sg.remove_nodes(G, protect_if="type=Hub")


def test_all_three_ways_add_up_in_every_function(G, tmp_path):
    (file := tmp_path / "keep.txt").write_text("\ufeff# plants\r\n1\r\n\r\n 2 \r\n")
    how = {"protect": [3], "protect_if": "generator", "protect_file": file}
    assert sg.remove_nodes(G, count=1, **how).removed == [4]
    assert sg.best_subnetwork(G, 1, **how).removed == [4]
    assert sg.compare(G, ["random"], 1, **how).attrs["runs"]["random"].removed == [4]
    with pytest.raises(sg.InputError, match="both removed and protected"):
        sg.effects(G, [2], **how)
    file.write_text("1\n9\n")
    with pytest.raises(sg.InputError, match=r"keep\.txt: line 2: unknown node to protect '9'"):
        sg.remove_nodes(G, protect_file=file)


@pytest.mark.parametrize("protect", [[0, 1, 2], [0, 2]])
def test_nothing_is_left_to_remove(protect):
    for function in sg.remove_nodes, sg.best_subnetwork:
        with pytest.raises(sg.InputError, match="nothing is left to remove"):
            function(nx.path_graph(3), count=1, protect=protect)
