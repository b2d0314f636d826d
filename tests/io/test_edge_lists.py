import networkx as nx
import pandas as pd
import pytest

from links import links, pairs, weighted, weights
from spectralgap import InputError, spectral_gap

PAW = weighted("ann-bob=1.5 bob-cy=2 cy-ann=0.25 cy-dee=4")
ROWS = [["ann", "bob", "1.5"], ["bob", "cy", "2"], ["cy", "ann", "0.25"], ["cy", "dee", "4"]]


def text(delimiter=",", header=None, end="\n", mark="."):
    rows = [[*row[:2], row[2].replace(".", mark)] for row in ROWS]
    return end.join(map(delimiter.join, [header, *rows] if header else rows)) + end


@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("title", ["", "Friends", "Table 1. Who knows whom, by year; a survey"])
@pytest.mark.parametrize("header", [["Source", "TARGET", "Weight"], ["person", "friend", "hours"]])
@pytest.mark.parametrize("delimiter", [",", ";", "\t", " ", "|", ", "])
def test_delimiters_titles_and_headers(read, delimiter, header, title, end):
    content = (title + end * 2 if title else "") + text(delimiter, header, end)
    G = read(content, weighted=True)
    assert weights(G) == PAW
    assert len(G) == 4


@pytest.mark.parametrize("header", [None, ["from", "to", "weight"]])
@pytest.mark.parametrize("delimiter", [";", "\t", " "])
def test_decimal_commas(read, delimiter, header):
    assert weights(read(text(delimiter, header, mark=","), weighted=True)) == PAW


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
def test_encodings(read, encoding):
    assert set(read("from,to\nZoë,Šárka\nŠárka,€\n".encode(encoding))) == {"Zoë", "Šárka", "€"}


def test_another_code_page_is_noted_and_can_be_named(read):
    data = "Аня,Боря\nБоря,Вера\n".encode("cp1251")
    assert "--encoding" in read(data).graph["notes"]
    assert set(read(data, encoding="cp1251")) == {"Аня", "Боря", "Вера"}


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        ("# comment\n% another\nC# F#\nF# a#b\n", "C#-F# F#-a#b"),
        ('"#tag",b\nb,c\n', "#tag-b b-c"),
        ("1 5\n5 900\n", "1-5 5-900"),
        ("NA null\nnull 007\n007 7\n", "NA-null null-007 007-7"),
        ("a b {}\nb c {}\n", "a-b b-c"),
        ("a b 1700000000\nb c -3\nc d 0\n", "a-b b-c c-d"),
        ("a,b\n\n,\n  \nb,c,\n", "a-b b-c"),
        ("a b\nb c 2\n", "a-b b-c"),
        ("a\tb\nb\tc\nc\td\nd e\n", "a-b b-c c-d d-e"),
        ("1 2\t5\n2 3\t6\n", "1-2 2-3"),
        ("a\t\tb\nlong\tb\n", "a-b long-b"),
        ("sep=;\na;b\nb;c\n", "a-b b-c"),
        ("My network\n1 2\n2 3\n", "1-2 2-3"),
        ("A network of friends\nann bob\nbob cy\n", "ann-bob bob-cy"),
        ("Links from a to b\nfrom to\nann bob\nbob cy\n", "ann-bob bob-cy"),
        ("hub 1\n1 2\n2 hub\n", "hub-1 1-2 2-hub"),
        ("u v\nv w\n", "u-v v-w"),
        ("start end\nstart a\na end\n", "start-end start-a a-end"),
        ("from,to\na,b\nfrom,to\nb,c\n", "a-b b-c"),
        ("Id,Type,Target,Source\n0,Directed,a,b\n1,Directed,b,c\n", "a-b b-c"),
        ('"","from","to"\n"1","a","b"\n"2","b","c"\n', "a-b b-c"),
        ('"from" "to"\n"1" "a" "b"\n"2" "b" "c"\n', "a-b b-c"),
        ('"V1" "V2"\n"1" 7 8\n"2" 8 9\n"3" 9 7\n', "7-8 8-9 7-9"),
        (",0,1\n0,a,b\n1,b,c\n", "a-b b-c"),
        ("0,1\nann,bob\nbob,cy\n", "ann-bob bob-cy"),
        ("0,a,b\n1,b,c\n2,c,d\n", "a-b b-c c-d"),
        ("protein1 protein2\nx y\ny z\n", "x-y y-z"),
        ("n1 n2\nn3 n4\n", "n1-n2 n3-n4"),
        ("# time source target\n5 a b\n6 b c\n", "a-b b-c"),
        ("1.0e+00 2.0e+00\n2.0e+00 3.0e+00\n3.0e+00 4.0e+00\n", "1-2 2-3 3-4"),
        ("1,2.0\n2,3.0\n3,4.0\n", "1-2 2-3 3-4"),
        ("1e+05,2\n2,100000\n3,2\n", "100000-2 3-2"),
        ("% bip unweighted\n1 1\n1 2\n2 2\n", "L1-R1 L1-R2 L2-R2"),
        ("1 2 1\n2 3 1\n1 3 1\n", "1-2 2-3 1-3"),
    ],
)
def test_layouts(read, content, expected):
    G = read(content)
    assert links(G) == pairs(expected)
    assert set(G) == set().union(*pairs(expected))


@pytest.mark.parametrize(
    "content",
    [
        "Smith, J;New York\nNew York;O'Hara, P\n",
        '"Smith, J",New York\nNew York,"O\'Hara, P"\n',
        "Smith, J\tNew York\nNew York\tO'Hara, P\n",
        '"Smith, J" "New York"\n"New York" "O\'Hara, P"\n',
    ],
)
def test_names_with_commas_and_spaces(read, content):
    assert list(read(content)) == ["Smith, J", "New York", "O'Hara, P"]


@pytest.mark.parametrize("delimiter", [" ", ",", "\t"])
def test_what_networkx_writes(read, tmp_path, delimiter):
    G = nx.Graph([(1, 2, {"weight": 2.5, "colour": "red"}), (2, 3, {"weight": 1e-3}), (3, 4)])
    nx.write_edgelist(G, tmp_path / "g", delimiter=delimiter)
    found = read((tmp_path / "g").read_bytes(), weighted=True)
    assert weights(found) == weighted("1-2=2.5 2-3=0.001 3-4=1")


def test_tuples_as_names(read, tmp_path):
    nx.write_edgelist(nx.grid_2d_graph(2, 3), tmp_path / "g")
    assert nx.is_isomorphic(read((tmp_path / "g").read_bytes()), nx.grid_2d_graph(2, 3))


@pytest.mark.parametrize("index", [True, False])
@pytest.mark.parametrize("name", ["g.csv", "g.XLSX", "g.csv.gz", "g.csv.zip", "g.csv.xz"])
def test_what_pandas_writes(read, tmp_path, name, index):
    frame = pd.DataFrame(ROWS, columns=["source", "target", "weight"]).astype({"weight": float})
    path = tmp_path / name.lower()
    (frame.to_excel if "XLSX" in name else frame.to_csv)(path, index=index)
    assert weights(read(path.read_bytes(), name, weighted=True)) == PAW


def test_repeats_add_and_directions_average(read):
    G = read("a b 1\na b 2\nb a 5\nb c 1\nc c 9\nx y 1\n", weighted=True, largest_component=True)
    assert weights(G) == weighted("a-b=4 b-c=1")
    assert G.graph["notes"].splitlines() == [
        "dropped the directions",
        "merged 1 link listed in both directions, averaging their weights",
        "merged 1 repeated link, adding their weights",
        "dropped 1 loop",
        "left out 2 nodes outside the largest component",
    ]


@pytest.mark.parametrize("twin", ["CAFÉ", "Café.", "Ｃafé"])
def test_names_that_look_alike_stay_apart_with_a_note(read, twin):
    G = read(f"from,to\nCafé,b\nb,{twin}\n")
    assert len(G) == 3
    assert "look alike" in G.graph["notes"]


def test_unusable_weights_matter_only_when_asked_for(read):
    G = read("a b 1\nb c -2\n")
    assert spectral_gap(G) == pytest.approx(1)
    with pytest.raises(InputError, match="line 2: the weight is -2"):
        spectral_gap(G, weight="weight")


@pytest.mark.parametrize(
    ("content", "cause", "settled_by", "expected"),
    [
        ("a,b;c\nb,d;e\n", "--delimiter", {"delimiter": ";"}, "a,b-c b,d-e"),
        ("9 a b\n8.5 b c\n7 c a\n", "--columns 2,3", {"columns": ["2", "3"]}, "a-b b-c a-c"),
        ("1 2 3 4\n2 3\n3 4\n", "--format adjlist", {"format": "adjlist"}, "1-2 1-3 1-4 2-3 3-4"),
        ("0 1 2\n2 0 1\n1 2 0\n", "--format edgelist", {"format": "edgelist"}, "0-1 0-2 1-2"),
    ],
)
def test_ambiguity_names_the_option_that_settles_it(read, content, cause, settled_by, expected):
    with pytest.raises(InputError, match=cause):
        read(content)
    assert links(read(content, **settled_by)) == pairs(expected)


def test_a_comma_that_may_mark_thousands(read):
    content = "a;b;1,250\nb;c;3\n"
    with pytest.raises(InputError, match=r"line 1: .*--decimal"):
        read(content, weighted=True)
    assert weights(read(content, weighted=True, decimal=",")) == weighted("a-b=1.25 b-c=3")
    assert weights(read(content, weighted=True, decimal=".")) == weighted("a-b=1250 b-c=3")


def test_choosing_weights_and_skipping_rows(read):
    content = "from,to,kind,calls,visits\na,b,x,2,3\nb,c,y,4,5\n"
    with pytest.raises(InputError, match="--weight-column"):
        read(content, weighted=True)
    G = read(content, weighted=True, weight_column="Visits", skip={"kind": "X"})
    assert weights(G) == weighted("b-c=5")


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("", "empty"),
        (" \n\n", "empty"),
        ("# only this\n", "only comments"),
        ("source,target\n", "no links"),
        ("source,weight\na,1\nb,2\n", "column of weights"),
        ("a a\n", "no link between two different"),
        ("a b\nb c\nc", "line 3: .*cut off"),
        ("a,b,1\nb,c,2\nc,d", "line 3: .*cut off"),
        ("from,to\na,b\n,c\nc,d\n", "line 3: a link needs two nodes"),
        ('from,to\na,"b\nb,c\n', "line 2: a quote is never closed"),
        ("from,to\na,b\nSmith, J,c\n", "line 3: .*3 fields"),
        ("Rome Paris\nParis Oslo\nNew York Rome\n", "double quotes"),
        ("# Nodes: 4 Edges: 5\n1 2\n2 3\n", "announces 5 links, but it has 2"),
        ("% sym unweighted\n% 5 4 4\n1 2\n2 3\n", "announces 5 links"),
        ('{"nodes": [], "links": []}', "holds no network"),
        ("<!DOCTYPE html>\n<p>Not found</p>", "web page"),
        (bytes(range(256)), "neither text nor"),
    ],
)
def test_bad_files(read, content, cause):
    with pytest.raises(InputError, match=f"network.txt: .*{cause}"):
        read(content)


@pytest.mark.parametrize("weight", ["-1", "0", "nan", "inf", "1e999", "heavy", ""])
def test_bad_weights_give_their_line(read, weight):
    with pytest.raises(InputError, match=r"line 3: the weight"):
        read(f"from,to,weight\na,b,1\nb,c,{weight}\n", weighted=True)


def test_one_name_in_both_normal_forms_is_one_node(read):
    G = read("from,to\nCafe\u0301,b\nb,c\nc,Café\n")
    assert links(G) == pairs("Café-b b-c c-Café")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
def test_a_file_that_starts_beyond_latin(read, encoding):
    assert set(read("Аня,東京\n東京,Ben\n".encode(encoding))) == {"Аня", "東京", "Ben"}


def test_bytes_that_windows_lacks_are_read_with_a_note(read):
    assert "Latin-1" in read(b"a\x81,b\nb,c\n").graph["notes"]
