import networkx as nx
import numpy as np
import pytest
from scipy.spatial.distance import pdist, squareform

import spectralgap as sg


def places(G):
    return sg.remove_nodes(G, count=1).scene().places


@pytest.mark.parametrize("side", [8, 40])
def test_distances_follow_the_hops(side):
    G = nx.grid_2d_graph(side, side)
    assert np.corrcoef(pdist(places(G)), pdist(list(G), "cityblock"))[0, 1] > 0.95


@pytest.mark.parametrize(
    "attributes",
    [
        lambda x, y: {"X": x, "Y": str(y)},
        lambda x, y: {"pos": (x, y)},
        lambda x, y: {"pos": f"{x},{y}!"},
        lambda x, y: {"position": {"x": x, "y": y}},
        lambda x, y: {"longitude": x / 50, "latitude": 60 + (y - 1) / 100},
    ],
)
def test_coordinates_are_used_and_a_node_without_any_lies_between_its_neighbours(attributes):
    G = nx.grid_2d_graph(4, 3)
    nx.set_node_attributes(G, {n: attributes(*n) for n in G if n not in ((1, 1), (2, 1))})
    assert places(G) == pytest.approx((np.array(G) - [1.5, 1]) / 3 + 0.5, abs=1e-4)


def test_coordinates_that_say_nothing_are_passed_over():
    nx.set_node_attributes(G := nx.path_graph(4), {n: {"x": 0, "y": 0} for n in range(4)})
    assert squareform(pdist(places(G)))[0, 1:].min() > 0.1


@pytest.mark.parametrize(
    "text",
    [
        "graph [ node [ id 1 graphics [ x 3 y 4 ] ] node [ id 2 ] edge [ source 1 target 2 ] ]",
        '<gexf xmlns:viz="v"><graph><nodes><node id="1"><viz:position x="3" y="4"/></node>'
        '<node id="2"/></nodes><edges><edge source="1" target="2"/></edges></graph></gexf>',
        "VERTEX_SE2 1 3 4 0\nEDGE_SE2 1 2 0 0 0 1 0 0 1 0 1\n",
    ],
)
def test_formats_that_keep_places_apart_from_attributes(text, tmp_path):
    (tmp_path / "network").write_text(text)
    assert dict(sg.read_network(tmp_path / "network").nodes) == {"1": {"x": 3, "y": 4}, "2": {}}
