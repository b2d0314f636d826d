"""What we write, we read back."""

import json
import warnings

import networkx as nx
import pytest

import reference
import spectralgap as sg
from project_copy import ROOT

GRID = ROOT / "examples/valley.raw"
ADD = "add", GRID, "--candidates", ROOT / "examples/valley_candidates.csv", "--parallel"


def losses(G):
    table = sg.link_scores(G, "weight")
    return {frozenset(link): row for link, row in table.lambda2_one_circuit.items()}


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("suffix", ["csv", "tsv", "graphml", "gexf", "gml", "net", "txt"])
def test_a_file_keeps_the_circuits_or_says_that_it_lacks_them(tmp_path, suffix, seed):
    G = nx.relabel_nodes(reference.with_weights(reference.random_connected(9, 2, seed), seed), str)
    nx.set_node_attributes(G, {node: f"bus {node}" for node in G}, "name")
    offers = [(*link, 0.5 + place) for place, link in enumerate([*G.edges][:3] * 2)]
    built = sg.add_links(G, 5, offers, weight="weight", parallel=True).graph
    path = tmp_path / f"built.{suffix}"
    with warnings.catch_warnings(record=True, action="always") as caught:
        sg.write_network(built, path)
    again = sg.read_network(path, attributes=True)
    assert sg.spectral_gap(again, "weight") == pytest.approx(sg.spectral_gap(built, "weight"))
    if suffix in ("net", "txt"):
        assert "lacks the circuits of 3 links" in str(caught[-1].message)
    else:
        assert losses(again) == pytest.approx(losses(built))


def test_graphml_keeps_the_grid_and_the_unit_of_its_places(run):
    nodes = "--nodes", ROOT / "examples/valley_buses.csv"
    run(
        "remove",
        GRID,
        *nodes,
        "--xy",
        "y,x",
        "-k",
        0,
        "--weighted",
        "--write-network",
        "a.graphml",
    )
    options = "--weighted", "--budget", 25, "--effects", "--frequencies", "injection", "--json"
    first = json.loads(run(*ADD, *options).out)
    again = json.loads(run("add", "a.graphml", *ADD[2:], *options).out)
    assert again["lambda2"] == pytest.approx(first["lambda2"])
    assert again["margin"] == pytest.approx(first["margin"], rel=1e-3)
    assert again["length_unit"] == "the unit of y"


@pytest.mark.parametrize("table", ["plan.csv", "plan.tsv", "plan.json"])
@pytest.mark.parametrize("reading", [(), ("--weighted",), ("--weighted", "--lengths")])
def test_a_table_of_links_names_them_to_other_commands(run, table, reading):
    campus = ROOT / "examples/campus.csv", *reading, "--json"
    plan = json.loads(run("add", *campus, "-k", 2, "-o", table, "--write-network", "b.gml").out)
    effects = json.loads(run("effects", *campus, "--add", table).out)
    assert effects["effects"][0]["after"] == pytest.approx(plan["lambda2"], rel=1e-8)
    kept = json.loads(run("keep", "b.gml", "--fixed", table, "--json").out)
    assert not set(map(frozenset, plan["added"])) & set(map(frozenset, kept["removed"]))
    assert "table of links" in run("effects", *campus, "--remove", table, status=2).err


def test_a_table_that_a_spreadsheet_has_saved_again(run, tmp_path):
    (tmp_path / "g.csv").write_text(
        "From;To;Weight;Merged circuits;Strongest share\na;b;2;2;0,5\nb;c;1\n"
    )
    assert sg.link_scores(sg.read_network("g.csv")).circuits["a", "b"] == 2
    (tmp_path / "plan.csv").write_text(
        "My plan\nStep; Source; Target; Weight; Lambda2\n0;;;;1\n1;a;c;1,5;2\n"
    )
    after = json.loads(run("effects", "g.csv", "--weighted", "--add", "plan.csv", "--json").out)
    triangle = [("a", "b", 2), ("b", "c", 1), ("a", "c", 1.5)]
    assert after["effects"][0]["after"] == pytest.approx(sg.spectral_gap(triangle, "weight"))


@pytest.mark.parametrize("table", ["steps.csv", "steps.json"])
@pytest.mark.parametrize("how", [(), ("--refine",)])
def test_a_table_of_nodes_names_them_to_other_commands(run, tmp_path, table, how):
    names = ["007", "NA", "=1+1", "a, b", "1.0", "#x"]
    G = nx.complete_graph(5)
    G.add_edges_from(zip(range(6), names, strict=True))
    G.add_edge(5, 0)
    sg.write_network(G, tmp_path / "g.graphml")
    removed = json.loads(run("remove", "g.graphml", "-k", 7, *how, "-o", table, "--json").out)[
        "removed"
    ]
    assert (
        json.loads(run("effects", "g.graphml", "--remove", table, "--json").out)["removed"]
        == removed
    )
    scores = json.loads(run("rank", "g.graphml", "--protect-file", table, "--json").out)["scores"]
    assert {row["node"] for row in scores if row["protected"]} == set(removed)
    assert len(set(removed) & set(names)) >= 5
