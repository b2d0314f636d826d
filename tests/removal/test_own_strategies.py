import copy
import json
import pickle
from pathlib import Path

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import reference
import spectralgap as sg
from project_copy import ROOT
from spectralgap.removal.strategies.degree import LeastDegree

MINE = ROOT / "tests/workflow/mine.py"
CAMPUS = ROOT / "examples/campus.csv"


def equation_3(stage):
    u, A = stage.fiedler, stage.adjacency
    return (u * (A @ u) - A @ u**2) / (1 - u**2)


def estimate(stage):
    return stage.estimate


def least_degree(stage):
    return -stage.degree


@pytest.mark.parametrize(
    ("G", "weight"),
    [
        (nx.karate_club_graph(), "weight"),
        (nx.grid_2d_graph(5, 5), None),
        (nx.cycle_graph(12), None),
        (nx.barabasi_albert_graph(200, 3, seed=1), None),
    ],
)
@pytest.mark.parametrize(
    ("own", "name"),
    [(equation_3, "perturbative"), (estimate, "perturbative"), (least_degree, "degree")],
)
def test_a_function_removes_what_the_built_in_strategy_does(G, weight, own, name):
    options = {"weight": weight, "seed": 3, "protect": list(G)[:1]}
    ours, theirs = sg.remove_nodes(G, own, **options), sg.remove_nodes(G, name, **options)
    assert (ours.removed, ours.strategy) == (theirs.removed, own.__name__)
    assert ours.lambda2 == pytest.approx(theirs.lambda2, rel=1e-9)


@pytest.mark.parametrize("weight", [None, "weight"])
def test_what_a_stage_holds(weight):
    G, seen = nx.les_miserables_graph(), []

    def strategy(stage):
        rest = nx.to_numpy_array(G, stage.nodes, weight=weight)
        assert list(stage.graph) == stage.nodes
        assert (nx.to_numpy_array(stage.graph) == rest).all()
        assert (stage.adjacency.toarray() == rest).all()
        laplacian = np.diag(stage.degree) - rest
        assert stage.lambda2 == pytest.approx(np.linalg.eigvalsh(laplacian)[1])
        assert laplacian @ stage.fiedler == pytest.approx(stage.lambda2 * stage.fiedler, abs=1e-8)
        seen.append((stage.step, stage.graph))
        return stage.rng.random(len(stage.nodes))

    first = sg.remove_nodes(G, strategy, count=6, weight=weight)
    assert [step for step, _ in seen] == list(range(6))
    assert all(graph is seen[0][1] for _, graph in seen)
    assert first.removed == sg.remove_nodes(G, strategy, count=6, weight=weight).removed
    assert first.removed != sg.remove_nodes(G, strategy, count=6, weight=weight, seed=1).removed


@pytest.mark.parametrize(
    "meddle",
    [
        lambda stage: stage.graph.remove_node(stage.nodes[0]),
        lambda stage: stage.graph.add_node("stranger"),
        lambda stage: stage.graph.clear(),
        lambda stage: stage.graph.clear_edges(),
        lambda stage: nx.freeze(stage.graph),
        lambda stage: nx.set_edge_attributes(stage.graph, {(0, 1): 99, (32, 33): 50}, "weight"),
        lambda stage: nx.set_node_attributes(stage.graph, 0, "club"),
        lambda stage: pickle.loads(pickle.dumps(copy.deepcopy(stage.graph))).clear(),
        lambda stage: (stage.nodes.reverse(), stage.fiedler.fill(0), stage.degree.fill(0)),
        lambda stage: stage.adjacency.data.fill(0),
    ],
)
def test_a_function_cannot_change_the_run(meddle):
    def run(meddle):
        def strategy(stage):
            graph = stage.graph
            merits = {n: graph.degree(n, "weight") + len(graph.nodes[n]["club"]) for n in graph}
            meddle(stage)
            return merits

        return sg.remove_nodes(nx.karate_club_graph(), strategy, count=8, weight="weight")

    meddled, plain = run(meddle), run(lambda stage: None)
    assert meddled.removed == plain.removed
    assert meddled.lambda2 == pytest.approx(plain.lambda2)


@pytest.mark.parametrize(
    "form",
    [
        lambda stage: dict(stage.graph.degree),
        lambda stage: stage.graph.degree,
        lambda stage: pd.Series(stage.degree, stage.nodes).sort_values(),
        lambda stage: (degree for _, degree in stage.graph.degree),
        lambda stage: stage.degree[:, None],
        lambda stage: np.where(stage.degree > 1, 1e-200 * stage.degree, -np.inf),
    ],
)
def test_the_forms_of_an_answer(form):
    G = nx.les_miserables_graph()
    expected = sg.remove_nodes(G, "max-degree", count=9).removed
    assert sg.remove_nodes(G, form, count=9).removed == expected


def test_small_merits_beside_a_huge_one_are_not_tied():
    fixed = dict(enumerate([-1e15, -3.0, -1.0, -2.0, -4.0]))
    assert sg.remove_nodes(nx.complete_graph(5), lambda _: fixed, count=3).removed == [2, 3, 1]


def degree(stage):
    return stage.degree


def fails_late(stage):
    return stage.degree * (1 // (2 - stage.step))


@pytest.mark.parametrize(
    ("strategy", "message"),
    [
        (lambda stage: [1, 2], "returned 2 merits for 34 nodes"),
        (lambda stage: stage.adjacency.toarray(), "34 × 34 merits"),
        (lambda stage: None, "returned None"),
        (lambda stage: 5, "returned 5; return a merit for each node"),
        (lambda stage: ["a"] * 34, "not real numbers"),
        (lambda stage: np.where(stage.degree == 1, np.nan, 1), "NaN for the node 11"),
        (lambda stage: {"x": 1}, "unknown node 'x'"),
        (lambda stage: {0: 1}, "no merit for the node 1"),
        (degree, "'degree' is a built-in name"),
        (
            fails_late,
            r"at step 2: ZeroDivisionError.*test_own_strategies.py, line \d+: return stage",
        ),
        ("absent.py:f", "no file absent.py"),
        ("absent_module:f", "No module named 'absent_module'"),
        (f"{MINE}:periferal", "Did you mean 'peripheral'"),
        (str(MINE), "FILE.py:NAME"),
        (7, "a name or a function"),
    ],
)
def test_one_clear_error(strategy, message):
    with pytest.raises(sg.InputError, match=message):
        sg.remove_nodes(nx.karate_club_graph(), strategy, count=4)


def test_a_function_works_wherever_a_name_does():
    G = nx.karate_club_graph()
    table = sg.compare(G, {"mine": least_degree, "degree": "degree"}, count=5)
    assert table.loc["mine"].tolist() == pytest.approx(table.loc["degree"].tolist())
    best = sg.best_subnetwork(G, 12, strategy=least_degree, effort=0)
    assert best.greedy_strategy == "least_degree"
    assert best.lambda2 == pytest.approx(reference.gap(best.graph))
    assert sg.remove_nodes(G, LeastDegree).removed == sg.remove_nodes(G, "degree").removed
    with pytest.raises(sg.InputError, match="two functions are called '<lambda>'"):
        sg.compare(G, [lambda stage: stage.degree, lambda stage: -stage.degree])


def test_own_strategies_get_their_own_lines():
    table = sg.compare(nx.karate_club_graph(), [least_degree, equation_3, "degree"], count=3)
    curves = [line for line in sg.plot_comparison(table).lines if len(line.get_xdata()) > 1]
    assert len({line.get_color() for line in curves}) == 3
    assert curves[1].get_ydata()[-1] == table.final_lambda2.equation_3


@pytest.mark.slow
@pytest.mark.parametrize("strategy", [f"{MINE}:peripheral", lambda stage: abs(stage.fiedler)])
def test_in_a_cohorts_processes(strategy):
    networks = [nx.karate_club_graph(), nx.lollipop_graph(5, 3)]
    table = sg.cohort(networks, sg.remove_nodes, strategy=strategy, count=2, workers=2)
    assert table.node.tolist()[-2:] == [7, 6]


def test_on_the_command_line(run):
    result = json.loads(run("remove", CAMPUS, "-k", 3, "-s", f"{MINE}:peripheral", "--json").out)
    expected = sg.remove_nodes(sg.read_network(CAMPUS), lambda s: abs(s.fiedler), count=3).removed
    assert (result["strategy"], result["removed"]) == ("peripheral", expected)
    assert "peripheral" in run("compare", CAMPUS, "-s", f"degree,{MINE}:peripheral").out
    run("generate", f"{MINE}:geometric", "--nodes", 30, "-o", "g.csv")
    assert len(sg.read_network("g.csv")) == 30
    Path("bad.py").write_text("def f(stage):\n    return stage.fidler\n")
    error = run("remove", CAMPUS, "-s", "bad.py:f", status=2).err
    assert "bad.py, line 2: return stage.fidler" in error
    assert "Traceback" not in error
