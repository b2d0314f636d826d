import gzip
import os
import threading
from collections import Counter
from itertools import pairwise
from pathlib import Path

import numpy as np
import pytest

import spectralgap as sg

MOTION = "1 0 0 20 0 0 20 0 50"


def poses(ids):
    return "".join(f"VERTEX_SE2 {pose} 0 0 0\n" for pose in ids)


def motions(pairs):
    return "".join(f"EDGE_SE2 {pose} {other} {MOTION}\n" for pose, other in pairs)


def path(ids):
    return list(pairwise(ids))


def fixed_links(G):
    links = sg.keep_links(G, fraction=1, effort=0)
    return {frozenset(map(int, e)) for e in G.edges} - {
        frozenset(map(int, e)) for e in links.chosen
    }


def key(robot, index):
    return ord(robot) << 56 | index


@pytest.mark.parametrize(
    "ids",
    [[10, 20, 30, 40, 50], [0, 3, 4, 9, 100], [7, 2, 9, 4, 1], [10**18 + k**9 for k in range(5)]],
)
def test_odometry_joins_successive_poses_whatever_their_ids(read, ids):
    G = read(poses(ids) + motions([*path(ids), (ids[0], ids[3]), (ids[1], ids[4])]))
    assert fixed_links(G) == set(map(frozenset, path(ids)))


@pytest.mark.parametrize("declared", [True, False])
def test_odometry_never_joins_a_landmark(read, declared):
    vertices = poses([0, 2, 4]) + "VERTEX_XY 1 0 0\nVERTEX_XY 3 0 0\n"
    sightings = "".join(f"EDGE_SE2_XY {p} {m} 1 1 9 0 9\n" for p in (0, 2, 4) for m in (1, 3))
    G = read((vertices if declared else "") + motions(path([0, 2, 4])) + sightings)
    assert fixed_links(G) == {frozenset((0, 2)), frozenset((2, 4))}


def test_odometry_never_joins_two_robots(read):
    first, second = ([key(robot, k) for k in range(3)] for robot in "ab")
    G = read(motions([*path(first), *path(second), (first[-1], second[0])]))
    assert fixed_links(G) == set(map(frozenset, path(first) + path(second)))


def test_keep_says_how_many_links_are_fixed(run):
    Path("p.g2o").write_text(motions([(10, 20), (20, 30), (10, 30)]))
    assert "fixed the odometry, 2 links" in run("keep", "p.g2o", "--count", 0).err


@pytest.mark.parametrize(
    ("more", "links", "note"),
    [
        ("BR 0 50 0.4 2.5 0.03 0.2\nLANDMARK 1 50 1 1 1 0 1\n", {"0 50", "1 50"}, ""),
        ("BR 2 0 0.4 2.5 0.03 0.2\n", {"2 L0"}, "both a pose and a landmark"),
        ("VERTEX_XY 1 5 5\nEDGE_SE2_XY 0 1 1 1 9 0 9\n", {"0 L1"}, "landmarks L1"),
        ("EDGE_SE2_LOTSOFXY 0 7 8 || 2 1 1 1 1\n", {"0 7", "0 8"}, ""),
        ("EDGE_SE2_TWOPOINTSXY 0 7 8 1 1 1 1\n", {"0 7", "0 8"}, ""),
        (f"VERTEX_SWITCH 9 1\nEDGE_SE2_SWITCHABLE 0 2 9 {MOTION}\n", {"0 2"}, "switches"),
        ("VERTEX_TAG door 1 2 0 0 0 0 1.0 host 1.0\n", set(), ""),
        ("EQUIV 0 2\n", set(), "1 EQUIV line"),
    ],
)
def test_no_line_that_links_vertices_vanishes_in_silence(read, more, links, note):
    G = read(poses(range(3)) + motions(path([0, 1, 2])) + more)
    assert {" ".join(sorted(link)) for link in G.edges} == {"0 1", "1 2", *links}
    assert min(degree for _, degree in G.degree) > 0
    assert note in G.graph["notes"]


@pytest.mark.parametrize("tag", ["EDGE2", "EDGE", "ODOMETRY"])
def test_the_two_orders_of_an_older_edge(read, tag):
    def weight(matrix):
        return read(f"{tag} 0 1 1 0 0 {matrix}\n", weighted=True)["0"]["1"]["weight"]

    assert weight("4 0 4 100 0 0") == 100
    assert weight("7 0 0 7 0 2") == 0.5
    covariance = np.array([[7, 1, -1], [1, 7, 0.5], [-1, 0.5, 2]])
    assert weight("7 1 -1 7 0.5 2") == pytest.approx(np.linalg.inv(covariance)[2, 2])


def test_nothing_in_a_written_file_names_what_is_gone(read, tmp_path):
    scanned = "".join(f"{poses([pose])}ROBOTLASER1 0 scan_of_{pose}\n" for pose in range(4))
    switched = "".join(
        f"VERTEX_SWITCH {switch} 1\nEDGE_SWITCH_PRIOR {switch} 1 1\n"
        f"EDGE_SE2_SWITCHABLE 0 {other} {switch} {MOTION}\n"
        for switch, other in ((8, 2), (9, 3))
    )
    rest = "PARAMS_SE2OFFSET 0 0 0 0\nFIX 3\nFIX 0 3\nEDGE_PRIOR_SE2 3 0 0 0 1 0 0 1 0 1\n"
    G = read("# by hand\n" + scanned + rest + motions(path([0, 1, 2, 3])) + switched)
    G.remove_node("3")
    sg.write_network(G, tmp_path / "out.g2o")
    text = (tmp_path / "out.g2o").read_text()
    assert {"3", "9", "scan_of_3"}.isdisjoint(text.split())
    assert Counter(line.split()[0] for line in text.splitlines()) == {
        "#": 1,
        "VERTEX_SE2": 3,
        "ROBOTLASER1": 3,
        "PARAMS_SE2OFFSET": 1,
        "FIX": 1,
        "EDGE_SE2": 2,
        "VERTEX_SWITCH": 1,
        "EDGE_SWITCH_PRIOR": 1,
        "EDGE_SE2_SWITCHABLE": 1,
    }


@pytest.mark.parametrize(
    ("listed", "written"),
    [("4 1 5 6 0.5 2", [4, 1, 0.5, 5, 2, 6]), ("2 0 0 4 0 8", [0.5, 0, 0, 0.25, 0, 0.125])],
)
def test_toro_is_written_as_g2o_knows_it(read, tmp_path, listed, written):
    G = read(f"VERTEX2 0 0 0 0\nVERTEX2 1 1 0 0\nEDGE2 0 1 1 0 0 {listed}\n")
    sg.write_network(G, tmp_path / "out.g2o")
    rows = [line.split() for line in (tmp_path / "out.g2o").read_text().splitlines()]
    assert [row[0] for row in rows] == ["VERTEX_SE2", "VERTEX_SE2", "EDGE_SE2"]
    assert list(map(float, rows[-1][6:])) == written


@pytest.mark.parametrize("source", ["archive", "pipe", "utf-16"])
def test_it_is_written_from_any_source(run, source):
    kept = poses(range(3)) + motions(path([0, 1, 2]))
    text = kept + motions([(0, 2)])
    if source == "pipe":
        os.mkfifo("in")
        threading.Thread(target=Path("in").write_text, args=[text], daemon=True).start()
    else:
        packed = gzip.compress(text.encode())
        Path("in").write_bytes(packed if source == "archive" else text.encode(source))
    run("keep", "in", "--count", 0, "--write-network", "out.g2o")
    assert Path("out.g2o").read_text() == kept


@pytest.mark.parametrize(
    ("command", "more", "cause"),
    [("add", "", "new link"), ("rewire", "", "new link"), ("keep", "BR 0 9 1 1 1 1\n", "like BR")],
)
def test_what_cannot_be_written_is_refused_before_the_work(run, command, more, cause):
    Path("p.g2o").write_text(motions(path([0, 1, 2, 3])) + more)
    printed = run(command, "p.g2o", "--write-network", "out.g2o", status=2)
    assert (printed.out, cause in printed.err, Path("out.g2o").exists()) == ("", True, False)
