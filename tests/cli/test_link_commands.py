import json
from pathlib import Path

import networkx as nx
import numpy as np
import pytest

import reference
import spectralgap as sg

EXAMPLE = Path(__file__).parents[2] / "examples" / "campus.csv"
FILES = "-o", "t.csv", "--plot", "p.svg", "--draw", "d.svg", "--write-network", "n.graphml"


@pytest.mark.parametrize(("command", "count", "steps"), [("add", 3, 3), ("keep", 30, 8)])
def test_every_output(run, command, count, steps):
    flags = "-k", count, "--weighted", "--certify", "--effort", 0.02, "--effects", "--json"
    result = json.loads(run(command, EXAMPLE, *flags, *FILES).out)
    gap = reference.gap(nx.read_graphml("n.graphml"), "weight")
    assert result["lambda2_after"] == pytest.approx(gap) == result["effects"][0]["after"]
    assert result["lambda2_after"] <= result["upper_bound"]
    assert len(result["added"] + result["removed"]) == steps == len(result["steps"]) - 1
    G = sg.read_network(EXAMPLE)
    for row in result["steps"][1:]:
        link = row["source"], row["target"]
        G.add_edge(*link, weight=row["weight"]) if command == "add" else G.remove_edge(*link)
        assert row["lambda2"] == pytest.approx(reference.gap(G, "weight"))
    assert result["random_removals"] > 0


def test_add_drops_no_component(run):
    Path("g.txt").write_text("a b\nb c\nx y\n")
    Path("c.csv").write_text("from,to,weight\nc,x,2\na,b,1\na,y,3\n")
    printed = run("add", "g.txt", "-k", 1, "--candidates", "c.csv", "--effects", *FILES)
    assert "5 nodes, 3 links" in printed.out
    assert "left out 1 candidate that the network has already" in printed.err
    assert "0 links cannot connect" in run("add", "g.txt", "-k", 0, status=2).err
    assert (
        "never overwritten"
        in run("add", "g.txt", "--candidates", "c.csv", "-o", "c.csv", status=2).err
    )


def pose_lines(in_space):
    block = np.array([[4, 1, 0], [1, 5, 2], [0, 2, 6.0]])
    tail = "0 0 0 0 0 0 1 " + "1 " * 15 + "4 1 0 5 2 6" if in_space else "0 0 0 1 0 0 1 0 7"
    kind = "SE3:QUAT" if in_space else "SE2"
    pairs = [(k, k + 1) for k in range(7)] + [(0, 7), (2, 4), (3, 1)]
    lines = [f"VERTEX_{kind} {k} 0 0 0\r\n" for k in range(8)] + ["FIX 0\r\n"]
    weight = 1.5 / np.linalg.inv(block).trace() if in_space else 7
    return lines + [f"EDGE_{kind} {u} {v}  {tail}\r\n" for u, v in pairs], weight


@pytest.mark.parametrize("in_space", [False, True])
def test_a_pose_graph_keeps_its_path_and_its_own_lines(run, in_space):
    lines, weight = pose_lines(in_space)
    Path("p.g2o").write_bytes("".join(lines).encode())
    result = json.loads(
        run("keep", "p.g2o", "-k", 1, "--weighted", "--write-network", "x.g2o", "--json").out
    )
    assert result["lambda2_after"] == pytest.approx(weight * reference.gap(nx.cycle_graph(8)))
    assert Path("x.g2o").read_bytes() == "".join(lines[:-2]).encode()
    assert sg.keep_links(sg.read_network("p.g2o"), 1).chosen == [("0", "7")]
    assert (
        "only a network from a g2o"
        in run("keep", EXAMPLE, "--write-network", "y.g2o", status=2).err
    )


def test_rank_links(run):
    result = json.loads(run("rank", EXAMPLE, "--links", "--json", "--draw", "d.svg").out)
    assert [row["lambda2"] for row in result["scores"]] == sg.link_scores(
        sg.read_network(EXAMPLE)
    ).lambda2.tolist()
    assert "bridges, whose loss cuts the network" in run("rank", EXAMPLE, "--links").out
