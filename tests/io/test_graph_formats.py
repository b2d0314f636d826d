import csv
import gzip
import io
import zipfile

import networkx as nx
import numpy as np
import pytest
import scipy.io

import spectralgap as sg
from links import links, pairs, weighted, weights
from spectralgap.io import options
from writers import zipped


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        ("*Vertices 3\n*Edges\n1 2\n2 3\n", "1-2 2-3"),
        (
            '% note\n*Network n\n*vertices 3\n1 "a"\n3 c\n*Arcs\n*Edges\n1 2\n*Arcs :2\n2 3',
            "a-2 2-c",
        ),
        ("*Vertices 4\n*Arcslist\n1 2 3\n*Edgeslist\n4 1\n2\n", "1-2 1-3 1-4"),
        ("*Vertices 3\n*Matrix\n0 1 0\n0 0 1\n0 0 0\n", "1-2 2-3"),
        ("*Vertices 3 1\n*Matrix\n1 1\n", "1-2 1-3"),
        ("*Vertices 3\n1 a\n5 b\n9 c\n*Arcs 2\n1 5\n5 9\n", "a-b b-c"),
        ("*Vertices 2\n*Edges\n1 2\n*Partition p\n*Vertices 2\n1\n1\n", "1-2"),
        ("graph [ node [ id 4 ] node [ id 7 ] edge [ source 4 target 7 ] ]", "4-7"),
        (
            '<graphml><graph><edge source="a" target="b"/><node id="a"/><node id="b"/></graph>'
            "</graphml>",
            "a-b",
        ),
        (
            '<gexf xmlns="http://www.gephi.org/gexf" version="1.0"><graph><nodes><node id="0" '
            'label="a"/><node id="1" label="b"/></nodes><edges><edge source="0" target="1"/>'
            "</edges></graph></gexf>",
            "a-b",
        ),
    ],
)
def test_formats_are_known_by_their_content(read, content, expected):
    G = read(content)
    assert links(G) == pairs(expected)
    assert set(G) == set().union(*pairs(expected))


def test_repeated_labels_stay_different_nodes(read):
    G = read('*Vertices 3\n1 "a"\n2 "a"\n3 "b"\n*Edges\n1 3\n2 3\n')
    assert list(G.edges) == [("a (1)", "b"), ("a (2)", "b")]


def test_gml_with_repeated_links(read):
    G = read(
        'Creator "x [y]"\ngraph\n[\n node [ id 1 label "A&amp;M" graphics [ id 5 ] ]\n'
        ' node [ id 2 label "Zoë" ]\n edge [ source 1 target 2 value 2 ]\n'
        " edge [ source 2 target 1 value 3 ]\n]\n"
    )
    assert weights(G) == weighted("A&M-Zoë=5")
    assert G.graph["notes"] == "merged 1 repeated link, adding their weights"
    assert "merged" in "".join(nx.generate_graphml(G))


def test_graphml_with_a_declared_encoding_and_a_default_weight(read):
    content = (
        '<?xml version="1.0" encoding="ISO-8859-2"?><graphml><key id="w" for="edge" '
        'attr.name="Weight"><default>3</default></key><graph><node id="ł"/><node id="b"/>'
        '<node id="c"/><edge source="ł" target="b"/><edge source="b" target="c">'
        '<data key="w">0.5</data></edge></graph></graphml>'
    )
    assert weights(read(content.encode("iso-8859-2"))) == weighted("ł-b=3 b-c=0.5")


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("*Vertices 3\n1 a\n2 b\n", "cut off"),
        ("*Vertices 3\n*Edges\n1 2\n2 4\n", "line 4: .*'4'"),
        ("*Vertices 3\n*Matrix\n0 1 0\n", "cut off"),
        ("*Vertices 99999999999\n*Edges\n1 2\n", "limit"),
        ("graph [\n node [ id 1 ]\n node [ id 2", "line 3: .*cut off"),
        ("graph [ node [ id 1 ] node [ id 1 ] ]", "declared twice"),
        ('<graphml>\n<graph>\n<node id="a', "line 3: .*cut off"),
        ('<!DOCTYPE g [<!ENTITY a "aa"><!ENTITY b "&a;&a;">]><graphml>&b;</graphml>', "entities"),
        (gzip.compress(b"a b\n" * 1000, mtime=0)[:-12], "cut off"),
        (b"MATLAB 7.3 MAT-file" + bytes(200), "7.3 .*damaged"),
    ],
)
def test_bad_files(read, content, cause):
    with pytest.raises(sg.InputError, match=cause):
        read(content)


def test_archives(read):
    files = {"README.txt": "words", "__MACOSX/._a.csv": "?", "d/a.csv": "a,b\n"}
    assert links(read(zipped(files))) == pairs("a-b")
    two = zipped({**files, "b.csv.gz": gzip.compress(b"b,c\n")})
    with pytest.raises(sg.InputError, match=r"d/a\.csv, b\.csv\.gz.*--part"):
        read(two)
    assert links(read(two, part="b.csv.gz")) == pairs("b-c")


def packed_matlab(data):
    buffer = io.BytesIO()
    scipy.io.savemat(buffer, {"A": np.zeros((300, 300))}, do_compression=True)
    return buffer.getvalue()


@pytest.mark.parametrize("pack", [gzip.compress, lambda data: zipped({"a": data}), packed_matlab])
def test_expansion_is_bounded(read, monkeypatch, pack):
    monkeypatch.setattr(options, "MOST_BYTES", 100_000)
    with pytest.raises(sg.InputError, match="limit"):
        read(pack(b"a b\n" * 100_000))


def test_public_samples(samples):
    with (samples / "expected.tsv").open() as file:
        rows = list(csv.DictReader(file, delimiter="\t"))
    assert rows
    for row in rows:
        part = "CIJctx" if row["file"] == "cat.mat" else None
        G = sg.read_network(samples / row["file"], False, largest_component=True, part=part)
        assert (len(G), G.number_of_edges()) == (int(row["nodes"]), int(row["edges"])), row["file"]
        assert sg.spectral_gap(G) == pytest.approx(float(row["lambda2"]), rel=1e-8), row["file"]


def test_node_attributes_follow_their_nodes_into_the_largest_component(read):
    nodes = "".join(f"node [ id {n} size {10 * n} ] " for n in range(5))
    edges = "".join(f"edge [ source {i} target {j} ] " for i, j in ((0, 2), (1, 3), (3, 4)))
    G = read(f"graph [ {nodes}{edges}]", largest_component=True)
    assert dict(G.nodes(data="size")) == {"1": 10, "3": 30, "4": 40}


def test_a_group_of_cytoscape_is_no_node(read):
    members = '<node id="2" label="a"/><node id="3" label="b"/><edge source="2" target="3"/>'
    meta = '<att type="boolean" name="__isMetaEdge" value="true"/>'
    G = read(
        f'<graph><node id="1" label="c"/><node id="9"><att><graph>{members}</graph></att></node>'
        f'<edge source="3" target="1"/><edge source="9" target="1">{meta}</edge></graph>'
    )
    assert (sorted(G), len(G.edges)) == (["a", "b", "c"], 2)
    assert "1 group and 1 meta-edge" in G.graph["notes"]


def test_netzschleuder_escapes_quotes_with_a_backslash(read):
    with zipfile.ZipFile(data := io.BytesIO(), "w") as archive:
        archive.writestr("edges.csv", "# source, target\n0,1\n")
        archive.writestr("nodes.csv", '# index, name\n0,"Ann \\"Red\\", Jr."\n1,Bob\n')
    assert list(read(data.getvalue())) == ['Ann "Red", Jr.', "Bob"]
