import json
import os
import signal
import subprocess
import sys

import numpy as np
import pandas as pd
import pytest

import spectralgap as sg
from spectralgap.support.merged_notes import said_once

FLAGS = "--weighted", "--negative", "drop", "--nodes", "regions.csv"
FILES = "s1.csv", "s2.csv", "s3.csv"


@pytest.fixture
def stack(run, tmp_path, monkeypatch):
    monkeypatch.setenv("OMP_NUM_THREADS", "1")
    rng = np.random.default_rng(0)
    matrices = np.array(
        [np.corrcoef(rng.normal(size=(9, 30)) + 0.5 * rng.normal(size=30)) for _ in FILES]
    )
    np.save("stack.npy", matrices)
    np.savetxt("stack.txt", np.vstack(matrices))
    for name, matrix in zip(FILES, matrices, strict=True):
        np.savetxt(name, matrix, delimiter=",")
    (tmp_path / "regions.csv").write_text(
        "name,network\n" + "".join(f"r{k},{'ab'[k % 2]}\n" for k in range(9))
    )
    return matrices


@pytest.mark.slow
@pytest.mark.parametrize(
    "command", [["gap"], ["rank"], ["rank", "--links"], ["remove", "--count", 3]]
)
def test_one_table_has_the_numbers_of_single_runs(run, stack, command):
    singles = []
    for name in FILES:
        run(*command, name, *FLAGS, "--output", "one.csv")
        singles.append(pd.read_csv("one.csv").rename(columns={"network": "node_network"}))
    expected = pd.concat(singles, ignore_index=True)
    for inputs in (
        FILES,
        ["s?.csv"],
        ["stack.npy", "--slice", "all"],
        ["stack.txt", "--slice", "all"],
    ):
        printed = run(*command, *inputs, *FLAGS, "--output", "all.csv")
        table = pd.read_csv("all.csv")
        pd.testing.assert_frame_equal(table[list(expected)], expected)
        assert (table.columns[0], table.network.nunique()) == ("network", 3)
        assert printed.err.count("read it as") == printed.err.count("matched 9 of 9") == 1


@pytest.mark.slow
def test_bad_files_are_named_and_cost_no_other(run, stack, tmp_path, monkeypatch):
    monkeypatch.setenv("OMP_NUM_THREADS", "2")
    (tmp_path / "empty.csv").write_text("")
    printed = run("gap", "empty.csv", *FILES, "lost.csv", *FLAGS, "--json", status=2)
    found = json.loads(printed.out)
    assert [each["network"] for each in found["networks"]] == list(FILES)
    assert [each["network"] for each in found["failed"]] == ["empty.csv", "lost.csv"]
    assert "error: empty.csv: the file is empty" in printed.err
    assert "error: 2 of 5 networks failed" in printed.err


@pytest.mark.parametrize("bad", [0, 1])
def test_a_bad_matrix_costs_no_other_of_its_stack(run, stack, bad):
    stack[bad, 2, 3] = np.nan
    np.save("stack.npy", stack)
    printed = run("gap", "stack.npy", "--slice", "all", *FLAGS, "--output", "gaps.csv", status=2)
    assert f"stack.npy:{bad + 1}: the matrix holds NaN" in printed.err
    assert len(pd.read_csv("gaps.csv")) == 2


def test_the_summary_by_node_against_a_plain_loop(run, stack):
    run("rank", *FILES, *FLAGS, "--summary", "summary.csv")
    summary = pd.read_csv("summary.csv", index_col="node")
    each = [sg.node_scores(np.clip(matrix, 0, None), "weight") for matrix in stack]
    relative = np.array([(t.change / t.attrs["lambda2"]).sort_index() for t in each])
    in_order = summary.sort_index()
    assert in_order.mean_relative_change.tolist() == pytest.approx(relative.mean(axis=0))
    assert in_order.raises_in.tolist() == (relative > 0).sum(axis=0).tolist()
    assert (
        in_order.median_rank.tolist() == np.median((-relative).argsort().argsort() + 1, 0).tolist()
    )
    assert (summary.mean_relative_change.is_monotonic_decreasing, summary.node_network.r1) == (
        True,
        "b",
    )

    read = {"slice": "all", "negative": "drop", "nodes": "regions.csv"}
    table = sg.cohort("stack.npy", weight="weight", read=read, attributes=True)
    pd.testing.assert_frame_equal(table.attrs["summary"], summary, check_dtype=False)


def test_networks_in_memory(stack):
    matrices = [np.abs(stack[0]), np.zeros((9, 9)), np.abs(stack[2])]
    with pytest.warns(UserWarning, match="2 failed: the network is not connected"):
        table = sg.cohort(np.array(matrices), sg.remove_nodes, count=2, weight="weight")
    alone = sg.remove_nodes(matrices[2], count=2, weight="weight")
    assert table[table.network == 3].lambda2.tolist() == alone.lambda2.tolist()
    with pytest.raises(sg.InputError, match=r"no network could be used.*unknown strategy"):
        sg.cohort(matrices[:1], sg.remove_nodes, strategy="best", weight="weight")


def test_what_a_cohort_cannot_do(run, stack):
    assert "one network" in run("rank", *FILES, "--draw", "x.png", status=2).err
    assert "no file matches t*.csv" in run("gap", "t*.csv", status=2).err
    assert "is the input" in run("gap", "s?.csv", "--output", "s2.csv", status=2).err
    assert "gap, rank and remove" in run("add", "stack.npy", "--slice", "all", status=2).err


def test_notes_that_differ_only_in_numbers_are_one():
    notes = {"a": ["dropped 1,200 loops", "odd"], "b": ["dropped 90 loops"]}
    assert said_once(notes) == ["all: dropped 90…1,200 loops", "a: odd"]


@pytest.mark.slow
def test_ctrl_c_keeps_the_networks_that_are_done(stack, tmp_path):
    os.mkfifo("slow.csv")
    command = [
        sys.executable,
        "-m",
        "spectralgap",
        "gap",
        *FILES,
        "slow.csv",
        *FLAGS,
        "-o",
        "g.csv",
    ]
    options = {"env": os.environ | {"OMP_NUM_THREADS": "2"}, "start_new_session": True}
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True, **options) as process:
        with open("slow.csv", "w") as pipe:  # returns once a process has come to this file
            os.killpg(process.pid, signal.SIGINT)
            assert "stopping" in process.stderr.readline()
            pipe.write((tmp_path / "s1.csv").read_text())
        assert "Traceback" not in process.communicate(timeout=60)[1]
    assert (process.returncode, len(pd.read_csv("g.csv"))) == (130, 4)
