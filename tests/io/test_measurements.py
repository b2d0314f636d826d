import io

import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.io

import reference
import spectralgap as sg
from links import links, pairs, weighted, weights


def correlations(seed=0, size=12):
    return np.corrcoef(np.random.default_rng(seed).standard_normal((size, 20)))


def npy(array):
    np.save(buffer := io.BytesIO(), array)
    return buffer.getvalue()


def mat(**variables):
    scipy.io.savemat(buffer := io.BytesIO(), variables)
    return buffer.getvalue()


def csv(array):
    return pd.DataFrame(array, *[[f"r{k}" for k in range(len(array))]] * 2).to_csv()


def naive(matrix, negative=None, threshold=None, density=None, lengths=False):
    """The options as they are defined, one after the other, on the upper triangle."""
    values = matrix[np.triu_indices(len(matrix), 1)]
    values = np.abs(values) if negative == "absolute" else values
    kept, merit = values > 0, -values if lengths else values
    if threshold is not None:
        kept &= merit >= (-threshold if lengths else threshold)
    if density is not None:
        kept &= merit >= np.sort(merit[kept])[::-1][: int(density * len(values) + 0.5)].min()
    return np.where(kept, 1 / np.where(kept, values, 1) if lengths else values, 0)


@pytest.mark.parametrize("write", [npy, csv, lambda matrix: mat(fc=matrix)])
@pytest.mark.parametrize("negative", ["drop", "absolute"])
@pytest.mark.parametrize("threshold", [None, 0.2])
@pytest.mark.parametrize("density", [None, 0.15, 1])
@pytest.mark.parametrize("lengths", [False, True])
def test_the_options_against_their_definitions(read, write, negative, threshold, density, lengths):
    matrix = correlations().round(2)  # with ties
    options = {"negative": negative, "threshold": threshold, "density": density, "lengths": lengths}
    expected, upper = naive(matrix, **options), np.triu_indices(12, 1)
    for use in True, False:
        found = nx.to_numpy_array(read(write(matrix), weighted=use, **options))[upper]
        np.testing.assert_allclose(found, expected if use else expected > 0, rtol=1e-15)


def test_a_threshold_judges_the_merged_link_but_the_shortest_length(read):
    text = "a b 1\na b 1\nb c 1.5\nc d 3\n"
    assert weights(read(text, threshold=2)) == weighted("a-b=2 c-d=3")
    assert weights(read(text, threshold=1, lengths=True)) == weighted("a-b=2")


@pytest.mark.parametrize("write", [npy, csv])
def test_a_region_with_no_data_is_left_out(read, write):
    whole = np.abs(correlations())
    holed = np.insert(np.insert(whole, 3, np.nan, 0), 3, np.nan, 1)
    np.fill_diagonal(holed, np.nan)
    G, expected = read(write(holed)), reference.gap(nx.Graph(whole), "weight")
    assert "left out 1 region with no data" in G.graph["notes"]
    assert sg.spectral_gap(G, "weight") == pytest.approx(expected)
    with pytest.warns(UserWarning, match=r"no data \(3\)"):
        assert sg.spectral_gap(holed, "weight") == pytest.approx(expected)


@pytest.mark.parametrize("filler", [np.nan, np.inf])
def test_the_diagonal_and_one_triangle_may_be_no_numbers(read, filler):
    whole = np.abs(correlations())
    half = np.where(np.tri(12, dtype=bool), filler, whole)
    expected = reference.gap(nx.Graph(whole), "weight")
    for source in half, read(npy(half)), read(csv(half)):
        assert sg.spectral_gap(source, "weight") == pytest.approx(expected)


def test_a_full_matrix_without_weights_warns_in_python(read):
    with pytest.warns(UserWarning, match="complete graph"):
        assert sg.spectral_gap(correlations()) == pytest.approx(12)
    with pytest.warns(UserWarning, match="complete graph"):
        read(npy(correlations()))
    G = read(npy(np.abs(correlations())))
    with pytest.warns(UserWarning, match="complete graph"):
        sg.spectral_gap(G)


@pytest.mark.parametrize("count", [3, 12])
def test_a_stack_along_either_axis(read, count):
    stack = np.abs([correlations(seed) for seed in range(count)])
    cells = np.empty(count, object)
    cells[:] = list(stack)
    np.savetxt(text := io.StringIO(), np.vstack(stack))
    last = np.moveaxis(stack, 0, 2)
    for content in npy(stack), npy(last.copy()), mat(fc=last), mat(fc=cells), text.getvalue():
        found = nx.to_numpy_array(read(content, slice=2))
        np.testing.assert_allclose(found, stack[1] - np.diag(stack[1].diagonal()))
        with pytest.raises(sg.InputError, match="--slice"):
            read(content, slice=count + 1)


def test_two_modes_in_each_container(read):
    incidence = np.array([[1, 1, 0, 0, 1], [0, 1, 1, 0, 0], [0, 0, 1, 1, 0], [1, 0, 0, 0, 0]])
    expected = pairs("R1-C1 R1-C2 R1-C5 R2-C2 R2-C3 R3-C3 R3-C4 R4-C1")
    scipy.io.mmwrite(market := io.BytesIO(), scipy.sparse.coo_array(incidence))
    np.savetxt(text := io.StringIO(), incidence, "%d")
    for content in npy(incidence), mat(B=incidence), market.getvalue(), text.getvalue():
        assert links(read(content)) == expected
    with pytest.raises(sg.InputError, match="--format two-mode"):
        read(npy(2.5 * incidence))
    assert set(weights(read(npy(2.5 * incidence), format="two-mode")).values()) == {2.5}


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (",w,x,y,z\na,1,1,0,0\nb,0,2,1,1\nTotal,1,3,1,1\n", "a-w a-x b-x b-y b-z"),
        (",w,x,y,z,Sum\na,1,1,0,0,2\nb,0,2,1,1,4\nSum,1,3,1,1,\n", "a-w a-x b-x b-y b-z"),
        (";a;b;c;All\na;0;1,5;0;1,5\nb;1;0;2;3\nc;0;2;0;2\nAll;1;3,5;2;6,5\n", "a-b b-c"),
        ("\tw\tx\ty\na\t900.5\t1\t0\nb\t200\t0\t1\nSum\t1,100.5\t1\t1\n", "a-w a-x b-w b-y"),
        (",a,b,c,All\na,0,1,0,1\nb,1,0,1,0\nc,0,1,0,0\nAll,1,0,0,0\n", "a-b b-c a-All"),
    ],
)
def test_totals_are_no_nodes_unless_they_do_not_add_up(read, text, expected):
    G = read(text)
    assert links(G) == pairs(expected)
    assert ("of totals" in G.graph["notes"]) == ("All" not in G)


def test_other_labels_on_a_symmetric_matrix_have_two_readings(read):
    text = ",x,y,z\na,0,1,0\nb,1,0,1\nc,0,1,0\n"
    with pytest.raises(sg.InputError, match=r"--format matrix.*--format two-mode"):
        read(text)
    assert links(read(text, format="matrix")) == pairs("a-b b-c")
    assert links(read(text, format="two-mode")) == pairs("a-y b-x b-z c-y")


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"negative": "keep"}, "drop or absolute"),
        ({"density": 0}, "above 0"),
        ({"threshold": float("nan")}, "finite"),
        ({"threshold": 9}, "leaves no link"),
        ({"slice": 0}, "at least 1"),
        ({"slice": 2}, "stack of matrices, but this is"),
    ],
)
def test_bad_options(read, options, cause):
    with pytest.raises(sg.InputError, match=cause):
        read(npy(correlations()), **options)


def test_choosing_needs_values(read):
    with pytest.raises(sg.InputError, match="no column of weights; leave out --threshold"):
        read("a b\nb c\n", threshold=1)
