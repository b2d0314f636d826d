import csv
from pathlib import Path

import igraph
import networkx as nx
import numpy as np
import pytest

import spectralgap as sg
from links import links, weights
from spectralgap.io.writing import network_bytes

PLAIN = ["007", "NA", "$x$", "a<c>", "-1", "o'clock"]
AWKWARD = [*PLAIN, "=1+1", "#tag", "a, b", 'say "hi"', "Zoë", "'=x", "(a b)", "a\\", "&#34;", "a&b"]
SUFFIXES = ["csv", "tsv", "net", "gml", "graphml", "gexf"]
PEERS = {
    "txt": (nx.read_weighted_edgelist, lambda path: igraph.Graph.Read_Ncol(path, directed=False)),
    "net": (lambda path: nx.Graph(nx.read_pajek(path)), igraph.Graph.Read_Pajek),
    "gml": (nx.read_gml, igraph.Graph.Read_GML),
    "graphml": (nx.read_graphml, igraph.Graph.Read_GraphML),
    "gexf": (nx.read_gexf, None),
}
NAME_IN_IGRAPH = {"txt": "name", "net": "name", "gml": "label", "graphml": "id"}


def ring(names):
    G = nx.cycle_graph(names)
    nx.set_edge_attributes(
        G, {link: 10.0 ** (5 * k - 10) for k, link in enumerate(G.edges)}, "weight"
    )
    return G


def write(G, path):
    notes = []
    path.write_bytes(network_bytes(G, path, notes.append))
    return "\n".join(notes)


@pytest.mark.parametrize("suffix", SUFFIXES)
def test_we_read_back_any_name(tmp_path, suffix):
    write(ring(AWKWARD), tmp_path / f"g.{suffix}")
    assert weights(sg.read_network(tmp_path / f"g.{suffix}", True)) == weights(ring(AWKWARD))


@pytest.mark.filterwarnings("ignore:One or more unknown entities")
@pytest.mark.parametrize("name", AWKWARD[len(PLAIN) :])
@pytest.mark.parametrize("suffix", PEERS)
def test_networkx_and_igraph_see_the_same_graph_or_we_say_so(tmp_path, suffix, name):
    G, path = ring([*PLAIN, name]), tmp_path / f"g.{suffix}"
    try:
        said = write(G, path)
    except sg.InputError as error:
        said = str(error)
        assert suffix == "txt"
        assert repr(name) in said
        return
    by_networkx, by_igraph = PEERS[suffix]
    found = [by_networkx(path)]
    if by_igraph:
        theirs = by_igraph(str(path))
        names = theirs.vs[NAME_IN_IGRAPH[suffix]]
        found.append(
            nx.Graph((names[e.source], names[e.target], e.attributes()) for e in theirs.es)
        )
    for H in found:
        assert sorted(weights(H).values()) == pytest.approx(sorted(weights(G).values()))
        assert nx.is_isomorphic(G, H)
        assert links(H) == links(G) or repr(name) in said


def attributed():
    G = nx.Graph(
        [
            ("a", "b", {"weight": 2.5, "since": 1990, "road type": "lane"}),
            ("b", "c", {"weight": 1.0}),
        ]
    )
    G.add_node("a", kind="tree", height=1e-05, code="007")
    return G


@pytest.mark.parametrize("weighted", [True, False])
@pytest.mark.parametrize("source", ["graphml", "gexf", "gml"])
@pytest.mark.parametrize("suffix", ["graphml", "gexf", "gml"])
def test_attributes_carry_over(tmp_path, source, suffix, weighted):
    said = write(attributed(), tmp_path / f"in.{source}")
    G = sg.read_network(tmp_path / f"in.{source}", weighted, attributes=True)
    said += write(G, tmp_path / f"out.{suffix}")
    H = PEERS[suffix][0](tmp_path / f"out.{suffix}")
    road = "road_type" if "gml" in (source, suffix) else "road type"
    assert H.nodes["a"].items() >= attributed().nodes["a"].items()
    assert H["a"]["b"].items() >= {("weight", 2.5), ("since", 1990), (road, "lane")}
    assert ("'road type' as 'road_type'" in said) == (road == "road_type")


def test_what_a_format_cannot_hold_is_named(tmp_path):
    said = write(attributed(), tmp_path / "g.csv")
    assert "node attribute 'kind'" in said
    assert next(csv.DictReader((tmp_path / "g.csv").read_text().splitlines()))["since"] == "1990"
    assert "link attribute 'since'" in write(attributed(), tmp_path / "g.net")


def test_a_tables_other_columns_become_attributes(read):
    G = read(
        "from,to,year,zip\na,b,1990,01234\nb,a,1991,7\nb,c,2000,8\n",
        weighted=False,
        attributes=True,
    )
    assert G["a"]["b"] == {"year": 1990, "zip": "01234"}
    notes = []
    network_bytes(G, Path("g.graphml"), notes.append)
    assert notes == ["g.graphml lacks the differing attributes of merged links"]


def test_negative_weights_are_written_and_unusable_ones_are_named(tmp_path):
    path, matrix = tmp_path / "links.csv", np.array([[0, 0.5, -0.25], [0.5, 0, 0], [-0.25, 0, 0]])
    for source in matrix, nx.DiGraph(matrix), [(0, 1, 0.5), (0, 2, -0.25)]:
        sg.write_network(source, path)
        assert path.read_text().split() == ["source,target,weight", "0,1,0.5", "0,2,-0.25"]
    with pytest.warns(UserWarning, match="left out all weights.*'heavy' is not a number"):
        sg.write_network(nx.DiGraph([(0, 1, {"weight": "heavy"})]), path)
