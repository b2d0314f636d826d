"""Costs, circuits and distances, as a planner brings them."""

import json
import math
from itertools import combinations
from pathlib import Path

import networkx as nx
import pandas as pd
import pytest

import reference
import spectralgap as sg

CHAIN = [(1, 2, 0.1), (2, 3, 0.1), (3, 4, 0.5), (4, 5, 0.1), (5, 6, 0.1)]


def write_case(branches=CHAIN, buses=6, new_branches=()):
    def block(name, rows):
        return f"mpc.{name} = [\n" + "".join(f"{row};\n" for row in rows) + "];\n"

    branch = "{} {} 0 {} 0 0 0 0 0 0 1 -360 360"
    bus_rows = (
        f"{k} 1 0 0 0 0 1 1 0 {230 if k < 4 else 138} 1 1.1 0.9" for k in range(1, buses + 1)
    )
    text = "function mpc = chain\nmpc.baseMVA = 100;\n" + block("bus", bus_rows)
    text += block("branch", (branch.format(*row) for row in branches))
    if new_branches:
        text += block("ne_branch", (f"{branch.format(*row[:3])} {row[3]}" for row in new_branches))
    Path("grid.m").write_text(text)


def grid_gap(branches):
    G = nx.MultiGraph()
    G.add_weighted_edges_from((u, v, 1 / x) for u, v, x in branches)
    return reference.precise_gap(nx.to_numpy_array(G))


def added(run, *flags):
    return json.loads(run("add", "grid.m", "--weighted", "--json", *flags).out)


@pytest.mark.parametrize(
    "table",
    ["from,to,x\n1,6,2\n2,5,0.05\n", "from_bus,to_bus,cost,x,owner\n1,6,9,2,A\n2,5,1,0.05,B\n"],
)
def test_a_candidates_reactance_gives_its_weight(run, table):
    write_case()
    Path("c.csv").write_text(table)
    result = added(run, "-k", 1, "--candidates", "c.csv")
    assert result["added"] == [["2", "5"]]
    assert result["lambda2_after"] == pytest.approx(grid_gap([*CHAIN, (2, 5, 0.05)]))


def test_a_cost_is_never_a_weight(run):
    write_case()
    Path("c.csv").write_text("from,to,cost\n1,6,1\n2,5,900\n")
    printed = run("add", "grid.m", "--weighted", "-k", 1, "--candidates", "c.csv", "--json")
    assert json.loads(printed.out)["steps"][1]["weight"] == 10
    assert "median" in printed.err


def test_candidates_are_lengths_if_the_network_is(run):
    Path("g.csv").write_text("a,b,km\np,q,1\nq,r,1\nr,s,1\n")
    Path("c.csv").write_text("a,b,km\np,s,100\np,r,0.5\n")
    flags = "--weighted", "--lengths", "-k", 1, "--candidates", "c.csv", "--json"
    step = json.loads(run("add", "g.csv", *flags).out)["steps"][1]
    assert (step["source"], step["target"], step["weight"]) == ("p", "r", 2)


def test_a_case_brings_its_own_candidates_which_may_be_circuits(run):
    write_case(new_branches=[(3, 4, 0.1, 7), (1, 3, 0.1, 2), (1, 6, 0.01, 50)])
    result = added(run, "--budget", 8, "--candidates", "grid.m", "--certify")
    assert (result["added"], result["cost"], result["optimal"]) == ([["3", "4"]], 7, True)
    assert result["lambda2_after"] == pytest.approx(grid_gap([*CHAIN, (3, 4, 0.1)]))


def test_a_further_circuit_needs_parallel_and_the_note_says_so(run):
    write_case()
    Path("c.csv").write_text("from,to,x,owner\n3,4,0.1,=A\n1,3,0.1,B\n")
    flags = "add", "grid.m", "--weighted", "-k", 1, "--candidates", "c.csv", "--certify"
    without = run(*flags)
    assert "--parallel" in without.err
    assert "among 1 candidate" in without.out
    assert "among 2 candidates" in run(*flags, "--parallel", "-o", "t.csv").out
    row = pd.read_csv("t.csv").iloc[-1]
    assert (row.source, row.target, row.x) == (3, 4, 0.1)
    assert row.owner.endswith("=A")


def test_a_bus_without_a_branch_can_be_joined(run):
    write_case(buses=7)
    Path("c.csv").write_text("from,to,x\n3,7,0.1\n")
    result = added(run, "-k", 1, "--candidates", "c.csv")
    assert result["lambda2_after"] == pytest.approx(grid_gap([*CHAIN, (3, 7, 0.1)]))


def test_same_keeps_to_one_voltage(run):
    write_case()
    assert sorted(added(run, "-k", 2, "--same", "voltage")["added"]) == [["1", "3"], ["4", "6"]]


def test_the_list_of_losses_takes_one_circuit_at_a_time(run):
    write_case([*CHAIN, (4, 3, 0.25)])
    table = sg.link_scores(sg.read_network("grid.m"), "weight")
    double = table.loc["3", "4"]
    assert (double.circuits, double.bridge, double.lambda2) == (2, True, 0)
    assert double.lambda2_one_circuit == pytest.approx(grid_gap(CHAIN))
    assert table.loc["1", "2"].lambda2_one_circuit == 0
    assert "4 bridges" in run("rank", "grid.m", "--weighted", "--links").out


def test_effects_of_named_links(run):
    write_case()
    Path("c.csv").write_text("from,to,x\n1,6,0.2\n")
    for named, reactance in ("1:6", 0.1), ("c.csv", 0.2):
        result = json.loads(run("effects", "grid.m", "--weighted", "--add", named, "--json").out)
        assert result["effects"][0]["after"] == pytest.approx(grid_gap([*CHAIN, (1, 6, reactance)]))
    assert "--parallel" in run("effects", "grid.m", "--add", "1:2", status=2).err


@pytest.mark.parametrize(
    ("costs", "budget", "message"),
    [
        ([1, None], 5, "is missing"),
        ([1, -2], 5, "must be 0 or more"),
        ([1, "dear"], 5, "'dear' is not a number"),
        ([1, math.inf], 5, "finite"),
        ([3, 4], 2, "buys nothing: the cheapest candidate costs 3"),
        ([3, 4], -1, "budget must be"),
    ],
)
def test_bad_costs(costs, budget, message):
    table = pd.DataFrame({"source": [0, 0], "target": [2, 3], "cost": costs})
    with pytest.raises(sg.InputError, match=message):
        sg.add_links(nx.path_graph(4), candidates=table, budget=budget)


def test_what_is_free_fits_a_budget_of_nothing():
    offers = [(0, 3, {"cost": 0}), (0, 2, {"cost": 0.1})]
    links = sg.add_links(nx.path_graph(4), candidates=offers, budget=0)
    assert (links.added, links.cost) == ([(0, 3)], 0)


def on_the_equator(nodes):
    G = nx.path_graph(nodes)
    for node in G:
        G.nodes[node].update(longitude=node**1.5, latitude=0)
    return G


def test_distances_are_kilometres_on_the_great_circle():
    G, degree = on_the_equator(7), 6371.0088 * math.pi / 180
    lengths = {(u, v): degree * (v**1.5 - u**1.5) for u, v in nx.non_edges(G)}
    near = [link for link, length in lengths.items() if length <= 900]
    affordable = [
        links
        for count in (1, 2, 3)
        for links in combinations(near, count)
        if sum(map(lengths.get, links)) <= 1400
    ]
    best = max(reference.gap(nx.Graph([*G.edges, *links])) for links in affordable)
    found = sg.add_links(G, budget=1400, cost="distance", max_distance=900, certify=True)
    assert (found.lambda2, found.optimal) == (pytest.approx(best), True)
    assert found.cost == pytest.approx(sum(map(lengths.get, found.added)))
    assert found.to_frame().total_cost.iloc[-1] == pytest.approx(found.cost)
    assert found.plot().lines[0].get_xdata()[-1] == pytest.approx(found.cost)


def test_a_weight_by_distance_follows_the_networks_own():
    G = nx.path_graph(4)
    for node, x in enumerate([0, 1, 3, 7]):
        G.nodes[node].update(x=x, y=0)
    found = sg.add_links(G, candidates=[(0, 3)], link_weight="distance")
    assert found.graph.edges[0, 3]["weight"] == pytest.approx(2 / 7)


def test_a_very_short_link_by_distance_gets_a_note():
    G = nx.path_graph(4)
    for node, x in enumerate([0, 1, 2, 0.01]):
        G.nodes[node].update(x=x, y=0)
    with pytest.warns(UserWarning, match="weighs 100 times the network's heaviest"):
        sg.add_links(G, 1, link_weight="distance")


def test_distances_need_coordinates():
    with pytest.raises(sg.InputError, match="coordinates"):
        sg.add_links(nx.path_graph(4), 1, max_distance=3)


@pytest.mark.parametrize("title", ["x (ohm)", "X [Ω]", "x (%)"])
def test_a_reactance_that_is_not_per_unit_is_refused(run, title):
    write_case()
    Path("c.csv").write_text(f"from,to,{title}\n1,6,52.9\n2,5,26\n", "utf-8")
    printed = run("add", "grid.m", "--weighted", "-k", 1, "--candidates", "c.csv", status=2)
    assert "must be per unit" in printed.err


@pytest.mark.parametrize(("x", "is_noted"), [(52.9, True), (1e-4, True), (0.3, False)])
def test_weights_far_from_the_networks_get_a_note(run, x, is_noted):
    write_case()
    Path("c.csv").write_text(f"from,to,x\n1,6,{x}\n2,5,{x}\n")
    printed = run("add", "grid.m", "--weighted", "-k", 1, "--candidates", "c.csv")
    assert ("both have one unit" in printed.err) == is_noted


def test_a_column_called_distance_is_not_said_to_be_in_kilometres():
    G = nx.path_graph(4)
    for node in G:
        G.nodes[node].update(longitude=node, latitude=50)
    listed = sg.add_links(G, budget=9, candidates=[(0, 3, {"distance": 7})], cost="distance")
    assert "7 of a budget of 9, by distance" in repr(listed)
    assert "by length in km" in repr(sg.add_links(G, budget=900, cost="distance"))


def test_what_was_assumed_in_reading_a_file_of_candidates_is_said(tmp_path):
    (tmp_path / "offers.csv").write_text("from,to,cost\n0,2,1\n0,3,2\nTotal,,3\n")
    G = nx.relabel_nodes(nx.path_graph(4), str)
    with pytest.warns(UserWarning, match="left out the row of total"):
        assert sg.add_links(G, 1, candidates=tmp_path / "offers.csv").added == [("0", "3")]
