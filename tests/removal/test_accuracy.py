import networkx as nx
import numpy as np
import pytest

import reference
import spectralgap as sg
from spectralgap.problem import Problem
from spectralgap.removal import accuracy


def steps_of(G, strategy, count):
    for node in sg.remove_nodes(G, strategy, count=count, seed=7).removed:
        rest = reference.without(G, node)
        yield G, list(G).index(node), rest
        G = rest


@pytest.mark.parametrize("model", ["er", "ws", "ba", "hk", "goh"])
def test_the_errors_of_figure_5(model):
    G = sg.generate(model, 70, 8)
    measured = accuracy.perturbative_errors(Problem.of(G, count=35, seed=7))
    for step, (before, i, after) in enumerate(steps_of(G, "perturbative", 35)):
        u = np.delete(np.linalg.eigh(reference.laplacian(before))[1][:, 1], i)
        new = np.linalg.eigh(reference.laplacian(after))[1][:, 1]
        delta = np.sign(new @ u) * new - u
        assert measured["vector_error"][step] == pytest.approx(np.abs(delta / u).mean(), rel=1e-5)
        actual = reference.gap(after) - reference.gap(before)
        error = abs(reference.estimates(before)[0][i] / actual - 1)
        assert measured["gap_error"][step] == pytest.approx(error, rel=1e-6)


@pytest.mark.parametrize("model", ["er", "ws", "ba"])
def test_an_estimate_that_overshoots_the_third_eigenvalue_is_off_by_its_whole(model, monkeypatch):
    monkeypatch.setattr(accuracy, "INTERLACING_STRIDE", 1)
    G = sg.generate(model, 70, 8)
    measured = accuracy.perturbative_errors(Problem.of(G, count=35, seed=7))
    expected = [
        reference.estimates(before)[0][i]
        >= 2 * np.diff(np.linalg.eigvalsh(reference.laplacian(before)))[1]
        for before, i, _ in steps_of(G, "perturbative", 35)
    ]
    assert measured["overshoots"].tolist() == expected
    assert measured["gap_error"][expected].min() >= 1
    assert not all(expected)


def test_undefined_ratios_are_counted():
    star = accuracy.perturbative_errors(Problem.of(nx.star_graph(6), count=2, seed=0))
    assert np.isnan(star["gap_error"]).all()  # λ₂ stays 1
    assert star["zero_entries"].tolist() == [1, 1]  # the centre


def test_the_error_in_the_largest_eigenvalue():
    G = sg.generate("er", 50, 8)
    measured = accuracy.eigenratio_errors(Problem.of(G, count=10, seed=7))
    start = reference.estimates(G, index=-1)[1] / reference.gap(G)
    for step, (before, i, after) in enumerate(steps_of(G, "eigenratio", 10)):
        (estimate, old), (_, new) = (reference.estimates(H, index=-1) for H in (before, after))
        error = abs(estimate[i] / (new - old) - 1)
        assert measured["largest_error"][step] == pytest.approx(error, rel=1e-6)
        assert measured["eigenratio"][step] == pytest.approx(new / reference.gap(after) / start)


def test_the_quality_of_the_choice():
    G = sg.generate("ws", 60, 8)
    measured = accuracy.choice_quality(Problem.of(G, count=30, seed=7))
    assert measured["rank"].max() > 1
    for step, (before, i, _) in enumerate(steps_of(G, "perturbative", 30)):
        gaps, (estimate, gap) = reference.gaps_without_each(before), reference.estimates(before)
        assert measured["rank"][step] == 1 + (gaps > gaps[i] + 1e-9 * gap).sum()
        assert measured["loss"][step] == pytest.approx(1 - gaps[i] / gaps.max(), abs=1e-8)
        assert measured["error_of_gap"][step] == pytest.approx((gap + estimate[i] - gaps[i]) / gap)
