import io

import networkx as nx
import numpy as np
import openpyxl
import pandas as pd
import pytest
import scipy.io
import scipy.sparse
from hypothesis import given
from hypothesis import strategies as st

import spectralgap as sg
from links import links, pairs, weighted, weights
from reference import random_connected, with_weights

PATH = np.array([[0, 2, 0], [2, 0, 0.5], [0, 0.5, 0]])


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        ("0 1 0\n1 0 1\n0 1 0\n", "1-2 2-3"),
        ("0 1 1\n1 0 1\n1 1 0\n", "1-2 2-3 1-3"),
        ("0;1,5;0\n1,5;0;2\n0;2;0\n", "1-2 2-3"),
        (",a,b,c\na,0,1,0\nb,1,0,1\nc,0,1,0\n", "a-b b-c"),
        ("Who meets whom\n\n,a,b,c\na,,1,\nb,,,1\nc,,,\n", "a-b b-c"),
        ("Who meets whom\na b c\na 0 1 0\nb 1 0 1\nc 0 1 0\n", "a-b b-c"),
        ("from/to,c,a,b\na,0,NA,1\nb,1,1,NA\nc,NA,0,1\n", "a-b b-c"),
        ("a,b,c\n0,1,0\n1,0,1\n0,1,0\n", "a-b b-c"),
        ("a,0,1,0\nb,1,0,1\nc,0,1,0\n", "a-b b-c"),
        ('"","X1","X2","X3"\n"1",0,1,0\n"2",1,0,1\n"3",0,1,0\n', "1-2 2-3"),
        (",a,b,c\na,False,True,False\nb,True,False,True\nc,False,True,False\n", "a-b b-c"),
    ],
)
def test_matrices_in_text(read, content, expected):
    assert links(read(content)) == pairs(expected)


@given(
    st.integers(5, 12), st.integers(0, 99), st.booleans(), st.booleans(), st.sampled_from(",;\t")
)
def test_any_matrix_that_pandas_writes(tmp_path_factory, size, seed, index, header, separator):
    G = with_weights(random_connected(size, size, seed), seed)
    if seed % 2 or (index and not header):
        G = nx.relabel_nodes(G, lambda node: f"n{node}")
    path = tmp_path_factory.mktemp("matrix") / "m.csv"
    nx.to_pandas_adjacency(G).to_csv(path, sep=separator, index=index, header=header)
    found = nx.to_numpy_array(sg.read_network(path, weighted=True))
    np.testing.assert_array_equal(found, nx.to_numpy_array(G))


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("0 1 0 1\n1 0 1 0\n0 1 0 1\n", "square"),
        (",a,b,c,d\na,0,1,0,1\nb,1,0,1,0\n", "square"),
        (",1,2,3,4\n1,0,2,0,2\n2,2,0,2,0\n", "square"),
        (",x,y,z\na,0,1,0\nb,1,0,1\nc,0,1,0\n", "same labels"),
        (",a,b,c\na,0,1,0\nb,1,0,1\nc,0,1", "line 4"),
        (",a,b,c\na,0,NA,0\nb,1,0,1\nc,0,1,0\n", "line 2: the entry 'NA'"),
    ],
)
def test_broken_matrices_are_never_read_as_edge_lists(read, content, cause):
    with pytest.raises(sg.InputError, match=cause):
        read(content)


def workbook(**sheets):
    book, buffer = openpyxl.Workbook(), io.BytesIO()
    for name, cells in sheets.items():
        sheet = book.create_sheet(name)
        for place, value in cells.items():
            sheet[place] = value
    book.save(buffer)
    return buffer.getvalue()


def test_a_sheet_with_a_title_and_margins(read):
    cells = {"B2": "Survey", "B4": "From", "C4": "To", "B5": 7, "C5": "007", "B7": 7, "C7": "NA"}
    G = read(workbook(notes={"A1": "Collected in May"}, links=cells), "g.xlsx")
    assert links(G) == pairs("7-007 7-NA")


def test_a_matrix_in_a_sheet(read, tmp_path):
    pd.DataFrame(PATH, list("abc"), list("abc")).to_excel(
        tmp_path / "m.xlsx", startrow=2, startcol=1
    )
    assert weights(read((tmp_path / "m.xlsx").read_bytes())) == weighted("a-b=2 b-c=0.5")


def test_two_sheets_are_named(read):
    data = workbook(May={"A1": "a", "B1": "b"}, June={"A1": "b", "B1": "c"})
    with pytest.raises(sg.InputError, match=r"May, June.*--part"):
        read(data)
    assert links(read(data, part="june")) == pairs("b-c")


def test_a_sheet_of_enormous_extent_is_refused(read):
    with pytest.raises(sg.InputError, match="limit"):
        read(workbook(links={"A1": "a", "B1": "b", "XFD1000000": "c"}))


def matlab(compress=True, **variables):
    buffer = io.BytesIO()
    scipy.io.savemat(buffer, variables, do_compression=compress)
    return buffer.getvalue()


@pytest.mark.parametrize("names", [["a", "bb", "c"], np.array(["a", "bb", "c"], object)])
@pytest.mark.parametrize("matrix", [PATH, scipy.sparse.csc_array(PATH)])
def test_matlab_with_names(read, matrix, names):
    G = read(matlab(A=matrix, labels=names, year=1993, xyz=np.ones((3, 2))), "g.MAT")
    assert weights(G) == weighted("a-bb=2 bb-c=0.5")


def test_two_matlab_matrices_are_named(read):
    data = matlab(Problem={"A": PATH}, B=1 - np.eye(2))
    with pytest.raises(sg.InputError, match=r"Problem.A, B.*--part"):
        read(data)
    assert links(read(data, part="Problem.A")) == pairs("1-2 2-3")
    with pytest.raises(sg.InputError, match=r"Did you mean 'Problem\.A'"):
        read(data, part="ProblemA")


@pytest.mark.parametrize("symmetry", ["general", "symmetric"])
@pytest.mark.parametrize("matrix", [PATH, scipy.sparse.coo_array(PATH)])
def test_matrix_market_as_scipy_writes_it(read, tmp_path, matrix, symmetry):
    scipy.io.mmwrite(tmp_path / "m.mtx", matrix, symmetry=symmetry)
    assert weights(read((tmp_path / "m.mtx").read_bytes())) == weighted("1-2=2 2-3=0.5")


def test_matrix_market_with_a_one_percent_banner(read):
    G = read("%MatrixMarket matrix coordinate pattern symmetric\n4 4 2\n2 1\n3 2\n")
    assert (links(G), len(G)) == (pairs("1-2 2-3"), 4)


@pytest.mark.parametrize(
    ("body", "cause"),
    [
        ("3 3 3\n2 1\n", "cut off"),
        ("3 4 1\n4 1\n", "line 3: indices"),
        ("3 3 1\n4 1\n", "line 3: indices"),
        ("9000000000 9000000000 1\n2 1\n", "limit"),
    ],
)
def test_bad_matrix_market(read, body, cause):
    with pytest.raises(sg.InputError, match=cause):
        read("%%MatrixMarket matrix coordinate pattern general\n" + body)


@pytest.mark.parametrize(
    "text",
    [
        ",a,b,c,Remarks\na,1,0.6,0.3,checked\nb,0.6,1,0.5,checked\nc,0.3,0.5,1,new\n",
        "c,b,a,\n0.3,0.6,1,a\n0.5,1,0.6,b\n1,0.5,0.3,c\n",
        "lobe,name,a,b,c\nx,a,1,0.6,0.3\nx,b,0.6,1,0.5\ny,c,0.3,0.5,1\n",
    ],
)
def test_a_matrix_among_other_columns(read, text):
    assert sorted(weight for *_, weight in read(text).edges(data="weight")) == [0.3, 0.5, 0.6]
