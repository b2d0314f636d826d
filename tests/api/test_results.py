import copy
import inspect
import json
from pathlib import Path

import networkx as nx
import numpy as np
import pytest
from matplotlib import pyplot
from matplotlib.axes import Axes

import reference
import spectralgap as sg

EXAMPLE = Path(__file__).parents[2] / "examples" / "campus.csv"
QUESTIONS = {
    "remove": (lambda G: sg.remove_nodes(G, count=4), "remove", "-k", 4),
    "refine": (lambda G: sg.best_subnetwork(G, 4, certify=True), "remove", "-k", 4, "--certify"),
    "add": (lambda G: sg.add_links(G, 2, certify=True), "add", "-k", 2, "--certify"),
    "keep": (lambda G: sg.keep_links(G, 30, effort=0), "keep", "-k", 30, "--effort", 0),
    "rewire": (lambda G: sg.rewire(G, 3), "rewire", "--steps", 3),
}


@pytest.mark.parametrize("name", QUESTIONS)
def test_a_result_shows_itself_as_the_command_does(run, name):
    ask, command, *flags = QUESTIONS[name]
    result = ask(sg.read_network(EXAMPLE, weighted=False))
    assert repr(result) + "\n" == run(command, EXAMPLE, *flags).out
    gaps = result.to_frame().lambda2
    assert gaps.iloc[-1] == pytest.approx(reference.gap(result.graph))
    np.testing.assert_array_equal(result.plot().lines[0].get_ydata(), gaps)
    assert result.draw().get_title().endswith(f"= {gaps.iloc[-1]:.4g}")
    own = pyplot.subplots(1, 2)[1]
    assert (result.plot(own[0]), result.draw(own[1])) == tuple(own)
    assert all(isinstance(axes, Axes) and axes.has_data() for axes in own)
    assert result.effects(on_step=lambda *_: True).after.gap == pytest.approx(gaps.iloc[-1])
    assert copy.deepcopy(result).problem is result.problem
    pyplot.close("all")


def test_compare_gives_the_commands_numbers(run):
    table = sg.compare(sg.read_network(EXAMPLE), count=8, protect=["Archive"])
    runs = json.loads(run("compare", EXAMPLE, "-k", 8, "--protect", "Archive", "--json").out)[
        "runs"
    ]
    assert table.final_lambda2.to_dict() == {r["strategy"]: r["lambda2_after"] for r in runs}
    assert table.attrs["runs"]["optimal"].removed == runs[2]["removed"]


@pytest.mark.parametrize(("answer", "steps"), [(np.True_, 2), (True, 2), (7, 5), (None, 5)])
def test_only_a_truth_value_stops_a_run(answer, steps):
    run = sg.remove_nodes(nx.path_graph(10), on_step=lambda done, _: done == 2 and answer)
    assert len(run.removed) == steps


@pytest.mark.parametrize(
    ("nodes", "protect", "count"), [(10, [], 5), (10, range(7), 3), (30, [], 20)]
)
def test_the_default_budget_fits_the_network(nodes, protect, count):
    assert len(sg.best_subnetwork(nx.path_graph(nodes), protect=protect, effort=0).removed) == count


@pytest.mark.parametrize("kind", [nx.Graph, nx.DiGraph, nx.to_numpy_array, nx.to_pandas_edgelist])
@pytest.mark.parametrize("suffix", [".csv", ".graphml", ".net"])
def test_write_network(tmp_path, kind, suffix, recwarn):
    G = nx.karate_club_graph()
    nx.set_edge_attributes(
        G, {(u, v): np.float32(w) for u, v, w in G.edges(data="weight")}, "weight"
    )
    sg.write_network(kind(G), path := tmp_path / f"g{suffix}")
    assert sg.spectral_gap(sg.read_network(path), "weight") == pytest.approx(1.187107, abs=1e-6)


def test_write_network_says_what_is_lost(tmp_path):
    G = nx.path_graph(3)
    G.add_node("alone")
    with pytest.warns(UserWarning, match="lacks 1 node without links"):
        sg.write_network(G, tmp_path / "g.csv")
    with pytest.raises(sg.InputError, match="same name as text"):
        sg.write_network([(1, "1")], tmp_path / "g.gml")


@pytest.mark.parametrize("name", [name for name in sg.__all__ if not name.endswith("Error")])
def test_every_public_name_is_documented(name):
    text = inspect.getdoc(thing := getattr(sg, name))
    sections = ["Attributes"] if inspect.isclass(thing) else ["Parameters", "Raises", "Notes"]
    assert all(f"\n{section}\n---" in text for section in [*sections, "Examples"])
    if inspect.isfunction(thing):
        assert all(parameter in text for parameter in inspect.signature(thing).parameters)


def test_a_switch_takes_no_value(run):
    assert "bool" not in run("remove", "--help").out.lower()


def test_changing_a_copy_or_a_list_changes_no_table():
    G = nx.karate_club_graph()
    for result in sg.remove_nodes(G, count=5), sg.best_subnetwork(G, 3, effort=0):
        table, removed, size = result.to_frame(), list(result.removed), len(result.graph)
        twin = copy.deepcopy(result)
        twin.removed.sort(reverse=True)
        twin.graph.clear()
        assert (result.removed, len(result.graph)) == (removed, size)
        result.removed.sort(reverse=True)
        assert result.to_frame().equals(table)
