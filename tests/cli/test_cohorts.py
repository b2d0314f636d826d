import json
import os
import re
import signal
import subprocess
import sys
from pathlib import Path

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
    "command",
    [
        ["gap"],
        ["effects", "--remove", "r1"],
        ["rank"],
        ["rank", "--links"],
        ["remove", "--count", 3],
    ],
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
        pd.testing.assert_frame_equal(table[list(expected)], expected, check_dtype=False)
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
    quartiles = in_order.filter(regex="^(lower|median|upper).*relative_change").to_numpy().T
    assert quartiles == pytest.approx(np.quantile(relative, [0.5, 0.25, 0.75], axis=0))
    assert in_order.raises_in.tolist() == (relative > 0).sum(axis=0).tolist()
    assert (
        in_order.median_rank.tolist() == np.median((-relative).argsort().argsort() + 1, 0).tolist()
    )
    assert (summary.median_relative_change.is_monotonic_decreasing, summary.node_network.r1) == (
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
    assert (
        "gap, rank, remove and effects" in run("add", "stack.npy", "--slice", "all", status=2).err
    )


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


def with_a_weak_node(weak, size=6):
    matrix = 1 + np.add.outer(np.arange(size), np.arange(size)) / 10
    matrix[weak] = matrix[:, weak] = 0.01
    return matrix


def test_one_weak_node_is_named(run, monkeypatch):
    monkeypatch.setenv("OMP_NUM_THREADS", "1")
    for name, weak in zip(FILES, (1, 1, 4), strict=True):
        np.savetxt(name, with_a_weak_node(weak), delimiter=",")
    matrix = with_a_weak_node(1)
    vector = np.linalg.eigh(np.diag(matrix.sum(axis=0)) - matrix)[1][:, 1]
    for command in "gap", "rank":
        printed = run(command, FILES[0], "--weighted", "--json")
        assert "one weak node: 2, of strength 0.05, holds 83%" in printed.err
        assert json.loads(printed.out)["participation"] == pytest.approx(1 / (vector**4).sum())
        printed = run(command, *FILES, "--weighted", "--output", "all.csv")
        assert printed.err.count("weak node") == 1
        assert "3 of 3 networks (2 in 2, 5 in 1)" in printed.err
        assert pd.read_csv("all.csv").groupby("network").weak_node.first().tolist() == [2, 2, 5]
    for function in sg.spectral_gap, sg.node_scores:
        with pytest.warns(UserWarning, match="weak node in 3 of 3"):
            assert sg.cohort(FILES, function, weight="weight").participation.max() < 1.5
    Path("path.txt").write_text("a b\nb c\n")
    assert "weak node" not in run("gap", "path.txt").err


def test_an_outlier_does_not_lead_the_summary(run, monkeypatch):
    monkeypatch.setenv("OMP_NUM_THREADS", "1")
    ring = "a b 1\nb c 1\nc d 1\nd a 1\na c 1\nb d 1\nusual a 0.5\n"
    for name, more in zip(FILES, ("rare a 1e-4\n", "rare a 2\nrare b 2\n", ""), strict=True):
        Path(name).write_text(ring + more)
    Path("s4.csv").write_text(ring + "rare a 2\nrare c 2\n")
    printed = run("rank", "s?.csv", "--weighted", "--summary", "summary.csv")
    summary = pd.read_csv("summary.csv", index_col="node")
    assert (summary.index[0], summary.mean_relative_change.idxmax()) == ("usual", "rare")
    assert (summary.present_in.rare, summary.of_networks.rare) == (3, 4)
    assert re.search(r"(?m)^rare .* to .* 3 of 4 +\d of 3$", printed.out)


def test_unlabelled_matrices_of_two_sizes_are_not_pooled(run, monkeypatch):
    monkeypatch.setenv("OMP_NUM_THREADS", "1")
    matrices = [with_a_weak_node(0, size) for size in (5, 6)]
    for name, matrix in zip(FILES, matrices, strict=False):
        np.savetxt(name, matrix, delimiter=",")
    for command in ["rank"], ["remove", "-k", 1], ["effects", "--remove", 2]:
        printed = run(*command, "s?.csv", "--weighted")
        assert "differ in size" in printed.err
        assert len(printed.out.splitlines()) == 3
    assert "differ in size" in run("rank", "s?.csv", "--summary", "x.csv", status=2).err
    with pytest.warns(UserWarning, match="differ in size|weak node"):
        assert "summary" not in sg.cohort(matrices, weight="weight").attrs


@pytest.mark.parametrize(
    ("names", "table"),
    [
        (["sub-01_ses-2.csv", "sub-02_ses-1.csv"], "participant_id\tgroup\nsub-02\tb\nsub-01\ta\n"),
        (["sub-01_ses-2.csv", "sub-02_ses-1.csv"], "age,id,group\n1,2,b\n2,1,a\n9,3,c\n"),
        (["m1/net.csv", "m10/net.csv"], "mouse;group\nm10;b\nm1;a\n"),
        (["s1.csv", "s2.csv"], "file,group\ns2.csv,b\ns1.csv,a\n"),
    ],
)
def test_subjects_join_by_the_ids_in_the_names(run, stack, names, table):
    for name, matrix in zip(names, stack, strict=False):
        Path(name).parent.mkdir(exist_ok=True)
        np.savetxt(name, matrix, delimiter=",")
    Path("subjects.txt").write_text(table)
    printed = run("gap", *names, *FLAGS, "--subjects", "subjects.txt", "-o", "all.csv", "--json")
    assert pd.read_csv("all.csv").group.tolist() == ["a", "b"]
    assert [each["group"] for each in json.loads(printed.out)["networks"]] == ["a", "b"]


def test_subjects_of_a_stack_go_in_order_and_replace_no_column(run, stack):
    Path("subjects.csv").write_text("id,nodes\n7,a\n3,b\n1,c\n")
    run("gap", "stack.npy", "--slice", "all", *FLAGS, "--subjects", "subjects.csv", "-o", "all.csv")
    table = pd.read_csv("all.csv")
    assert (table.nodes.tolist(), table.subject_nodes.tolist()) == ([9] * 3, list("abc"))
    found = sg.cohort(abs(stack), sg.spectral_gap, subjects=table[["id"]], weight="weight")
    assert found.id.tolist() == [7, 3, 1]
    assert "no column has ids" in run("gap", *FILES, "--subjects", "subjects.csv", status=2).err


def test_effects_of_a_cohort_with_and_without_a_removal(run, stack):
    printed = run("effects", *FILES, *FLAGS, "--output", "all.csv")
    gaps = pd.read_csv("all.csv").query("measure == 'gap'").before
    assert re.search(rf"(?m)^gap +{gaps.median():.4g} ", printed.out)
    printed = run("effects", *FILES, *FLAGS, "--remove", "r1", "--output", "all.csv")
    ratios = pd.read_csv("all.csv").query("measure == 'gap'").ratio
    assert re.search(rf"(?m)^gap +×{ratios.median():.3g} .* {sum(ratios > 1)} of 3", printed.out)
