import io

import numpy as np
import openpyxl
import pandas as pd
import pytest

import spectralgap as sg

PATH = "1 2\n2 3\n3 4\n"
FROM_0 = "0 1\n1 2\n2 3\n"
MATRIX = "0,1,0\n1,0,2\n0,2,0\n"


@pytest.fixture
def join(read, tmp_path):
    def read_both(network, table, name="nodes.csv", **options):
        (tmp_path / name).write_bytes(table.encode() if isinstance(table, str) else table)
        return read(network, nodes=tmp_path / name, **options)

    return read_both


@pytest.mark.parametrize(
    "table",
    [
        "bus,load,hub\n4,1.5,no\n3,2,yes\n2,NA,no\n1,0,no\n",
        "Loads in May\n\nload;hub;bus\n1,5;FALSE;4\n2;TRUE;3\n;FALSE;2\n0;FALSE;1\n",
        ",bus,load,hub\n0,4.0,1.5,False\n1,3.0,2,True\n2,2.0,,False\n3,1.0,0,False\n",
        "Buses,May,\nbus,load,hub\n,MW,\n4,1.5,no\n3,2,yes\n2,n/a,no\n1,0,no\n",
        "# bus load hub\n4 1.5 no\n3 2 yes\n2 nan no\n1 0 no\n",
        '"load" "hub"\n"4" 1.5 FALSE\n"3" 2 TRUE\n"2" NA FALSE\n"1" 0 FALSE\n',
    ],
)
def test_a_table_joins_by_name_in_any_dialect(join, table):
    G = join(PATH, table)
    assert dict(G.nodes(data="load")) == {"1": 0, "2": None, "3": 2, "4": 1.5}
    assert [node for node, hub in G.nodes(data="hub") if hub] == ["3"]
    assert "matched 4 of 4 nodes" in G.graph["notes"]


def test_a_counter_of_rows_is_not_taken_for_the_nodes(join):
    assert dict(join(PATH, "row,bus,kv\n1,4,20\n2,3,110\n").nodes(data="kv"))["4"] == 20


def test_the_sheet_of_nodes_and_a_frame(join, read):
    book = openpyxl.Workbook()
    for row in ["About"], ["made up"]:
        book.active.append(row)
    sheet = book.create_sheet("nodes")
    for row in ["id", "kind"], [1, "hub"], [2, "leaf"]:
        sheet.append(row)
    book.save(data := io.BytesIO())
    frame = pd.DataFrame({"kind": ["hub", "leaf"]}, pd.Index([1, 2], name="id"))
    for G in join(PATH, data.getvalue(), "nodes.xlsx"), read(PATH, nodes=frame):
        assert dict(G.nodes(data="kind")) == {"1": "hub", "2": "leaf", "3": None, "4": None}
        assert "matched 2 of 4 nodes by column 'id'; it has no row for 3, 4" in G.graph["notes"]


@pytest.mark.parametrize(
    "table",
    [
        "Left pole\nStem\nRight pole\n",
        "label\nLeft pole\nStem\nRight pole\n",
        "Left pole,Stem,Right pole\n",
        "side,name\nL,Left pole\nM,Stem\nR,Right pole\n",
        "index\tname\n0\tLeft pole\n1\tStem\n2\tRight pole\n",
        "id,name\n1,Left pole\n3,Right pole\n2,Stem\n",
        "name,label\nLeft pole,1\nRight pole,3\nStem,2\n",
        "Background\nLeft pole\nStem\nRight pole\n",
        "index\tname\n0\tBackground\n1\tLeft pole\n2\tStem\n3\tRight pole\n",
        "index\tname\n0\tOutside\n1\tLeft pole\n2\tStem\n3\tRight pole\n",
        "1 Left pole\n2 Stem\n3 Right pole\n",
        "Left pole\n1 9 9 9 255\nStem\n2 8 8 8 255\nRight pole\n3 7 7 7 255\n",
        "# LUT\n0 Unknown 0 0 0 0\n1 Left pole 9 9 9 0\n2 Stem 8 8 8 0\n3 Right pole 7 7 7 0\n",
        "".join(
            f'{index} 9 9 9 1 1 1 "{name}"\n'
            for index, name in enumerate(["Clear Label", "Left pole", "Stem", "Right pole"])
        ),
        '1 "Left pole" 2001\n2 Stem 2002\n3 "Right pole" 2101\n',
    ],
)
def test_rows_name_the_nodes_of_a_bare_matrix(join, table):
    G = join(MATRIX, table)
    assert list(G.edges(data="weight")) == [("Left pole", "Stem", 1), ("Stem", "Right pole", 2)]


def test_a_region_without_data_does_not_shift_the_names(join):
    matrix = np.ones((4, 4))
    matrix[1] = matrix[:, 1] = np.nan
    np.save(data := io.BytesIO(), matrix)
    G = join(data.getvalue(), "name,volume\na,1\nb,2\nc,3\nd,4\n")
    assert dict(G.nodes(data="volume")) == {"a": 1, "c": 3, "d": 4}


@pytest.mark.parametrize(
    ("network", "table", "cause"),
    [
        (MATRIX, "name\na\nb\n", "2 rows below its header, but the matrix has 3 nodes"),
        (MATRIX, "0,Background\n1,a\n2,b\n", "background 'Background' as a node.*--join"),
        (MATRIX, "0,Unknown\n1,a\n2,b\n3,c\n4,d\n", "5 rows, the first for the background"),
        (MATRIX, "name,rank\na,2\nb,3\nc,1\n", "--join rank.*--join order"),
        (FROM_0, "ROI,area\n1,a\n2,b\n", "--join ROI;.*from 1 where the nodes count from 0"),
        (FROM_0, "ROI,area\n3,c\n4,d\n", "--join ROI-1"),
        (FROM_0, "ROI,voxels\n0,900\n1,5\n2,6\n3,7\n4,8\n", "background.*--join ROI-1"),
        (PATH, "ROI,name\n1,a\n2,b\n4,c\n5,d\n", "--join ROI;.*--join order"),
        (PATH, "Id,Label\n1,2\n2,3\n3,4\n4,1\n", "--join Id;.*--join Label"),
        (PATH, "name,size\nAsh,70\nElm,80\n", "no column names .* 1, 2, 3, 4"),
        (PATH, "id,size\n1,7\n2,8\n1,9\n", "line 4: the node '1' is listed twice"),
        (PATH, "id,town\n1,Ash\n2,Elm, Upper\n3,Fir\n", "line 3: .*more cells"),
        (PATH, "", "empty"),
    ],
)
def test_a_table_that_does_not_fit(join, network, table, cause):
    with pytest.raises(sg.InputError, match=f"nodes.csv: .*{cause}"):
        join(network, table)


def test_a_look_up_table_with_short_names_and_a_second_name(join):
    rows = "0 ??? Unknown", "1 N north", "2 M middle", "2 M middle-proper", "3 S south"
    G = join(MATRIX, "".join(f"{row} 10 20 30 255\n" for row in rows))
    assert dict(G.nodes(data="abbreviation")) == {"north": "N", "middle": "M", "south": "S"}
    assert "without its first row, the background" in G.graph["notes"]


@pytest.mark.parametrize(
    "names",
    [["A b c d", "A b", "E"], ["Gyrus, front", "Gyrus, back", "Pole"], ["A 1", "A 2", "B 1"]],
)
def test_a_plain_list_of_names(join, names):
    assert list(join(MATRIX, "\n".join(names))) == names


@pytest.mark.parametrize(
    ("network", "table", "how", "said"),
    [
        (FROM_0, "ROI,name\n1,a\n2,b\n3,c\n4,d\n", None, "from 1 where the nodes count from 0"),
        (PATH, "id,name\n0,a\n1,b\n2,c\n3,d\n", None, "from 0 where the nodes count from 1"),
        (FROM_0, "index,name\n0,???\n1,a\n2,b\n3,c\n4,d\n", None, "the background"),
        (PATH, "index,name\n0,???\n1,a\n2,b\n3,c\n4,d\n", None, "the background"),
        (FROM_0, "a\nb\nc\nd\n", None, "in order"),
        (FROM_0, "code,name\n101,a\n102,b\n201,c\n202,d\n", None, "in order"),
        (FROM_0, "id,name\n0,a\n1,b\n2,c\n3,d\n4,alone\n", None, "the network has no 4"),
        (PATH, "Id,Label,name\n1,3,a\n2,4,b\n3,21,c\n4,1,d\n", None, "by column 'Id'"),
        (PATH, ",junction,name\n0,4,d\n1,3,c\n2,2,b\n3,1,a\n", None, "by column 'junction'"),
        (PATH, "ROI,name\n1,a\n2,b\n4,c\n5,d\n", "order", "in order"),
        (FROM_0, "ROI,name\n1,a\n2,b\n3,c\n4,d\n5,e\n", "roi-1", "4 of 4"),
        (PATH, "Id,Label,name\n2,1,a\n3,2,b\n4,3,c\n1,4,d\n", 2, "by column 'Label'"),
    ],
)
def test_the_join_that_wins_or_is_asked_for(join, network, table, how, said):
    G = join(network, table, join=how)
    assert [name for _, name in G.nodes(data="name")] == list("abcd")
    assert said in G.graph["notes"]


def test_scattered_numbers_are_taken_as_they_are(join):
    network = "".join(f"{node} {node + 1}\n" for node in range(30))
    G = join(network, "id,load\n1,5\n17,6\n22,7\n")
    assert {node: load for node, load in G.nodes(data="load") if load} == {"1": 5, "17": 6, "22": 7}


def test_thousands_set_off_by_spaces_and_a_cell_that_is_no_number(join):
    G = join(PATH, "Id;load\n1;12,5\n2;40\n3;1 250,5\n4;7\n")
    assert G.nodes["3"]["load"] == 1250.5
    G = join(PATH, "Id;load\n1;12,5\n2;40\n3;high\n4;7\n")
    with pytest.raises(sg.InputError, match="a node has 'high'"):
        sg.remove_nodes(G, count=1, protect_if="load>10")


def test_summaries_and_pictures_use_the_names(join):
    G = join(PATH, "id,name,region\n1,Ash,N\n2,Elm,N\n3,Fir,S\n4,Oak,S\n")
    run = sg.remove_nodes(G, count=1, protect=["1"])
    assert (run.removed, "In order    Oak (4)" in repr(run)) == (["4"], True)
    assert "Elm (2)" in [text.get_text() for text in run.draw().texts]
    assert "Ash (1) – Oak (4)" in repr(sg.add_links(G, 1))
