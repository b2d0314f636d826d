"""What people and programs add to a table, and what must not be taken for links."""

import io

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from scipy.io import mmwrite

import spectralgap as sg
from links import links, pairs, weighted, weights

EXPECTED = weighted("1-2=5 2-3=6 3-4=7 1-4=8 2-5=9")
ROWS = [[1, 2, 5], [2, 3, 6], [3, 4, 7], [4, 1, 8], [2, 5, 9]]
MATRIX = nx.to_pandas_adjacency(
    nx.Graph([(*row[:2], {"weight": row[2]}) for row in ROWS]), dtype=int
)


def text(rows):
    return "".join(",".join(map(str, row)) + "\n" for row in rows)


@pytest.mark.parametrize("titles", [["from", "to", "km"], ["Town", "Neighbour", "km"], None])
@pytest.mark.parametrize("place", range(4))
def test_an_empty_column(read, titles, place):
    rows = [[*row[:place], "", *row[place:]] for row in ([titles] if titles else []) + ROWS]
    assert weights(read(text(rows), weighted=True)) == EXPECTED


@pytest.mark.parametrize("units", [None, ["", "", "km"], ["-", "-", "[km]"], ["no.", "no.", "km"]])
@pytest.mark.parametrize("totals", [None, ["Total", "", 35], ["", "", 35], ["Sum", 15, 35]])
@pytest.mark.parametrize("titles", [["from", "to", "length"], ["Town", "Neighbour", "length"]])
def test_units_and_totals(read, units, totals, titles):
    rows = filter(None, [titles, units, *ROWS, totals])
    assert weights(read(text(rows), weighted=True)) == EXPECTED


def test_a_node_that_is_called_total(read):
    assert links(read("from,to\nTotal,Shell\nShell,BP\nTotal,BP\n")) == pairs(
        "Total-Shell Shell-BP Total-BP"
    )
    assert links(read("from,to\nEsso,Shell\nShell,BP\nTotal,BP\n")) == pairs(
        "Esso-Shell Shell-BP Total-BP"
    )


@pytest.mark.parametrize("prefix", ["", "n"])
@pytest.mark.parametrize(
    "change", ["order", "R", "empty", "totals", "sums", "both", "units", "remarks", "last"]
)
def test_an_untidy_matrix(read, change, prefix):
    frame = MATRIX.rename(index=(prefix + "{}").format, columns=(prefix + "{}").format)
    frame = frame.iloc[:, [3, 0, 4, 2, 1]]
    if change == "R":
        frame = frame.rename(columns=lambda name: f"X{name}" if name.isdigit() else name)
    if change == "empty":
        frame.insert(2, "", "")
    if change in ("sums", "both"):
        frame["Total"] = frame.sum(axis=1)
    if change in ("totals", "both"):
        frame.loc["Total"] = frame.sum()
    if change == "remarks":
        frame["Remarks"] = "checked"
    if change == "last":
        frame[""] = frame.index
    lines = frame.to_csv(index=change != "last").splitlines(keepends=True)
    lines[1:1] = [",MW,MW,MW,MW,MW\n"] * (change == "units")
    G = nx.relabel_nodes(read("".join(lines), weighted=True), lambda n: n.removeprefix(prefix))
    assert weights(G) == EXPECTED


@pytest.mark.parametrize("options", [{}, {"columns": ["bus0", "bus1"]}, {"format": "edgelist"}])
@pytest.mark.parametrize("first", ["line_id", "name"])
@pytest.mark.parametrize("tail", ["'POINT(1,2)'", "POINT(1,2)", "x,", '\'"a"=>"b", it\'s\''])
def test_a_cell_too_many_shifts_no_column(read, options, first, tail):
    rows = [[100 + k, i, j, 380, tail] for k, (i, j, _) in enumerate(ROWS)]
    content = text([[first, "bus0", "bus1", "voltage", "geometry"], *rows])
    if tail == "POINT(1,2)":
        with pytest.raises(sg.InputError, match=r"line 2: .* 6 fields, unlike the header"):
            read(content, **options)
    else:
        assert links(read(content, **options)) == set(EXPECTED)


def test_titles_with_spaces_shift_no_column(read):
    with pytest.raises(sg.InputError, match="more words than"):
        read("Line id source target kv\n7 1 2 380\n8 2 3 380\n")


@pytest.mark.parametrize(
    "table",
    [
        "id,name,lat,lon\n1,Ash,50.1,8.1\n2,Elm,50.2,8.3\n3,Fir,50.9,8.2\n",
        "Ash 50.1 8.1\nElm 50.2 8.3\nFir 50.9 8.2\n",
        "Node\tX\tY\n1\t50000\t510000\n2\t320000\t510000\n3\t50000\t440000\n4\t130000\t440000\n",
        "bus,kv\n1,110\n2,220\n3,110\n",
        "x,y\n0.5,1.5\n2.5,3.5\n4.5,0.25\n",
    ],
)
def test_a_table_of_nodes_is_refused(read, table):
    with pytest.raises(sg.InputError):
        read(table)


def test_a_column_for_each_link(read):
    array = np.array(ROWS).T
    np.savetxt(floats := io.BytesIO(), array[:2])
    np.save(binary := io.BytesIO(), array[:2])
    frame = pd.DataFrame(array[:2])
    forms = floats.getvalue(), binary.getvalue(), str(array[:2].tolist())
    for content in *forms, frame.to_csv(), frame.to_csv(index=False):
        assert links(read(content)) == set(EXPECTED)
    labelled = pd.DataFrame(array, ["source", "target", "weight"])
    for header in True, False:
        assert weights(read(labelled.to_csv(header=header))) == EXPECTED
    assert links(read("a,b,7,red\nb,c,7,red\n")) == pairs("a-b b-c")


def test_a_laplacian_in_any_form(read):
    laplacian = nx.laplacian_matrix(nx.from_pandas_adjacency(MATRIX)) / 3
    np.save(binary := io.BytesIO(), laplacian.toarray())
    mmwrite(triangle := io.BytesIO(), laplacian, symmetry="symmetric")
    expected = pytest.approx({link: weight / 3 for link, weight in EXPECTED.items()}, rel=2e-3)
    for content in binary.getvalue(), triangle.getvalue(), text(laplacian.toarray().round(3)):
        G = read(content, weighted=True, negative="drop")
        assert (weights(G), "Laplacian" in G.graph["notes"]) == (expected, True)
    with pytest.warns(UserWarning, match="Laplacian"):
        assert sg.spectral_gap(laplacian, True) == pytest.approx(sg.spectral_gap(MATRIX, True) / 3)
    with pytest.raises(sg.InputError, match="--negative"):
        read(text(laplacian.toarray() + np.eye(5)), weighted=True)


@pytest.mark.parametrize("second", [",,,-", "L0,a,c,n/a"])
def test_an_odd_row_below_the_header_is_no_header(read, second):
    G = read(f"line,bus0,bus1,kv\n{second}\nL1,a,b,380\nL2,b,c,380\nL3,a,c,220\n", weighted=False)
    assert (links(G), "'bus0' and 'bus1'" in G.graph["read_as"]) == (pairs("a-b b-c a-c"), True)
