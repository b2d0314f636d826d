import json
import shutil

import networkx as nx
import pandas as pd
import pytest

import spectralgap as sg
from project_copy import ROOT

GRID = ROOT / "examples/valley.raw"


def test_an_answer_says_what_goes_with_its_nodes(run):
    flags = "remove", GRID, "--weighted", "--count", 2
    printed = run(*flags, "--output", "steps.csv").out
    assert "Lost        14 MW of load (7.91%) and 12 MW of generation (6.78%)" in printed
    assert "QUARRY (9)       110  yes" in printed
    assert pd.read_csv("steps.csv").name.tolist()[1:] == ["SUMMIT", "QUARRY"]
    assert json.loads(run(*flags, "--json").out)["removed_totals"] == {"load": 14, "generation": 12}
    result = sg.remove_nodes(sg.read_network(GRID), count=2, weight="weight")
    assert result.removed_totals == {"load": 14, "generation": 12}
    assert result.to_frame(attributes=True).load.tolist()[1:] == [2, 12]


def test_an_attribute_never_replaces_a_column(run, tmp_path):
    (tmp_path / "nodes.csv").write_text("bus,degree,note\n10,first,=1+1\n")
    run("rank", GRID, "--nodes", "nodes.csv", "--output", "scores.csv")
    row = pd.read_csv("scores.csv", index_col="node").loc[10]
    assert (row.degree, row.node_degree, row.note) == (1, "first", "'=1+1")
    scores = sg.node_scores(sg.read_network(GRID, nodes="nodes.csv"), attributes=True)
    assert (scores.degree["10"], scores.node_degree["10"], scores.load["10"]) == (1, "first", 2)


def test_links_show_the_attributes_of_their_ends(run):
    run("add", GRID, "--count", 1, "--output", "links.csv")
    row, G = pd.read_csv("links.csv", dtype=str).iloc[1], sg.read_network(GRID)
    assert row.source_name == G.nodes[row.source]["name"]
    assert row.target_name == G.nodes[row.target]["name"]


def test_rank_offers_no_protected_node(run):
    printed = run("rank", GRID, "--protect-if", "load<5", "--output", "scores.csv")
    assert "protected 4 of 10 nodes" in printed.err
    assert "SUMMIT" not in printed.out.partition("Whose loss")[0]
    assert pd.read_csv("scores.csv").protected.sum() == 4


def test_the_grids_own_injections(run):
    flags = "effects", GRID, "--weighted", "--remove", "10", "--frequencies", "injection"
    words = " ".join(run(*flags, "--balance", "reference").out.split())
    assert "+0.0 MW before, and +2.0 MW after; the reference bus makes it up" in words
    assert (
        "needs 0.0735 of its coupling to stay locked, so all injections could grow 13.6-fold"
        in words
    )
    found, G = json.loads(run(*flags, "--json").out), sg.read_network(GRID)
    table = sg.effects(G, ["10"], "weight", dict(G.nodes(data="injection")))
    assert found["effects"][-1]["after"] == pytest.approx(table.after.locking_threshold)
    assert found["removed_totals"] == {"load": 2, "generation": 0}
    assert "Choose from: name, voltage, generator" in run(*flags[:-1], "power", status=2).err


@pytest.mark.parametrize("flag", ["--nodes", "--protect-file"])
def test_a_file_about_the_nodes_is_never_overwritten(run, tmp_path, flag):
    shutil.copy(GRID, "grid.raw")
    (tmp_path / "mine.csv").write_text("1\n")
    assert (
        "never overwritten"
        in run("rank", "grid.raw", flag, "mine.csv", "-o", "mine.csv", status=2).err
    )


def test_without_a_count_a_run_goes_as_far_as_the_protected_nodes_allow(run):
    printed = run("remove", GRID, "--protect-if", "generator", "--json")
    assert "unprotected nodes can go" in printed.err
    possible = len(json.loads(printed.out)["removed"])
    assert 0 < possible < 5
    error = run("remove", GRID, "--protect-if", "generator", "--count", 5, status=2).err
    assert f"Remove at most {possible}" in error


def test_python_and_the_commands_agree_on_a_budget(run, tmp_path):
    G, spared = nx.relabel_nodes(nx.complete_graph(8), str), list("01234")
    sg.write_network(G, "g.txt")
    printed = run("remove", "g.txt", "--protect", ",".join(spared), "--json")
    assert json.loads(printed.out)["removed"] == sg.remove_nodes(G, protect=spared).removed
    assert sg.compare(G, ["degree"], protect=spared).removed.tolist() == [3]
    run("compare", "g.txt", "-s", "degree", "--protect", ",".join(spared))
    with pytest.raises(sg.InputError, match="at most 3"):
        sg.remove_nodes(G, fraction=0.5, protect=spared)

    for function in sg.remove_nodes, sg.best_subnetwork:
        with pytest.warns(UserWarning, match="took the count of 1"):
            assert len(function(G, count=1, fraction=0.4).removed) == 1
    with pytest.warns(UserWarning, match="took the count of 7"):
        assert len(sg.keep_links(G, 7, fraction=0.9, effort=0).chosen) == 7
    for command in ["remove"], ["compare", "-s", "degree"], ["keep", "--effort", 0]:
        count = 7 if "keep" in command else 1
        assert "took the count" in run(*command, "g.txt", "-k", count, "-f", 0.4).err
