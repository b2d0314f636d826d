import io

import numpy as np
import openpyxl
import pandas as pd
import pytest

import spectralgap as sg

PATH = "1 2\n2 3\n3 4\n"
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
        (MATRIX, "0,Background\n1,a\n2,b\n3,c\n", "4 rows, but the matrix has 3 nodes"),
        (PATH, "name,size\nAsh,70\nElm,80\n", "no column names .* 1, 2, 3, 4"),
        (PATH, "id,size\n1,7\n2,8\n1,9\n", "line 4: the node '1' is listed twice"),
        (PATH, "id,size\n0,7\n1,8\n2,9\n3,6\n", "from 0, and the other from 1"),
        (PATH, "id,town\n1,Ash\n2,Elm, Upper\n3,Fir\n", "line 3: .*more cells"),
        (PATH, "", "empty"),
    ],
)
def test_a_table_that_does_not_fit(join, network, table, cause):
    with pytest.raises(sg.InputError, match=f"nodes.csv: .*{cause}"):
        join(network, table)
