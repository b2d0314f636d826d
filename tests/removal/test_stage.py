import json
import runpy

import networkx as nx
import numpy as np
import pytest
import scipy.linalg

import reference
import spectralgap as sg
from project_copy import ROOT

STUDY = runpy.run_path(ROOT / "examples/own_method/mine.py")


@pytest.mark.parametrize("count", [1, 2, 6, 9])
@pytest.mark.parametrize(
    "G",
    [
        nx.path_graph(4),
        nx.complete_graph(12),
        nx.grid_2d_graph(14, 14),
        nx.star_graph(200),
        reference.with_weights(nx.barabasi_albert_graph(260, 3, seed=1), decades=4),
    ],
    ids=str,
)
def test_the_modes_are_the_lowest_eigenpairs(G, count):
    def strategy(stage):
        values, vectors = stage.modes(count)
        laplacian = np.diag(stage.degree) - stage.adjacency.toarray()
        exact = reference.precise_lowest(stage.adjacency.toarray(), count)
        assert values == pytest.approx(exact, rel=1e-8)
        assert vectors.T @ vectors == pytest.approx(np.eye(len(values)), abs=1e-9)
        assert np.linalg.norm(laplacian @ vectors - vectors * values) < 1e-6 * values[-1]
        assert abs(vectors[:, 0] @ stage.fiedler) == pytest.approx(1)
        vectors[:] = 0  # which must not reach the run
        return -stage.degree

    weight = "weight" if nx.is_weighted(G) else None
    run = sg.remove_nodes(G, strategy, count=2, weight=weight)
    last = reference.precise_gap(nx.to_numpy_array(run.graph, weight=weight))
    assert run.lambda2[-1] == pytest.approx(last, rel=1e-8)


def test_the_memory_lasts_for_one_run():
    seen = []

    def strategy(stage):
        seen.append(dict(stage.memory))
        stage.memory[stage.step] = True
        return stage.degree

    for _ in range(2):
        sg.remove_nodes(nx.complete_graph(6), strategy, count=2)
    assert seen == [{}, {0: True}] * 2


def test_a_list_attribute_is_not_the_callers():
    G = nx.complete_graph(5)
    G.graph["log"], G.nodes[0]["log"], G.edges[0, 1]["log"] = [], [], []

    def strategy(stage):
        for data in stage.graph.graph, stage.graph.nodes[0], stage.graph.edges[0, 1]:
            data["log"].append(stage.step)
        return stage.nodes

    sg.remove_nodes(G, strategy, count=2)
    assert G.graph["log"] == G.nodes[0]["log"] == G.edges[0, 1]["log"] == []


def test_a_print_stays_out_of_the_json(run, tmp_path):
    code = 'print("loading")\ndef rule(stage):\n    print("step")\n    return stage.degree\n'
    (tmp_path / "talking.py").write_text(code)
    campus = ROOT / "examples/campus.csv"
    for command in "remove", "compare":
        printed = run(command, campus, "-s", "talking.py:rule", "--count", 1, "--json")
        assert json.loads(printed.out)
        assert "step" in printed.err


def test_the_examples_second_order_is_the_ritz_value_of_two_modes():
    def strategy(stage):
        merits, vectors = STUDY["second_order"](stage), stage.modes(2)[1]
        for place, node in enumerate(stage.nodes):
            basis = np.delete(vectors, place, axis=0)
            basis -= basis.mean(axis=0)
            energy = basis.T @ reference.laplacian(reference.without(G, node)) @ basis
            assert merits[place] == pytest.approx(scipy.linalg.eigvalsh(energy, basis.T @ basis)[0])
        return merits

    G = nx.karate_club_graph()
    assert sg.remove_nodes(G, strategy, count=1).removed == [16]
