"""A real SIGINT arrives in each phase of a command."""

import json
import os
import signal
import subprocess
import sys
from pathlib import Path
from pkgutil import resolve_name

import networkx as nx
import pytest

import reference
import spectralgap as sg

FILES = "-o", "t.csv", "--write-network", "n.gml", "--plot", "p.png", "--draw", "d.png"


@pytest.fixture
def G():
    nx.write_edgelist(sg.generate("ws", 70, 6), "g.txt", data=False)
    return sg.read_network("g.txt")


@pytest.fixture
def press(run, monkeypatch):
    """Press Ctrl-C so many times, at that call of a function."""

    def during(module, name, presses=1, call=1):
        owner, calls = resolve_name(f"spectralgap.{module}"), []
        original = getattr(owner, name)

        def pressed(*arguments, **options):
            calls.append(None)
            for _ in range(presses * (len(calls) == call)):
                os.kill(os.getpid(), signal.SIGINT)
            return original(*arguments, **options)

        monkeypatch.setattr(owner, name, pressed)

    return during


def check_answer(G, printed):
    result = json.loads(printed.out)
    rest = G.copy()
    for node in result["removed"]:
        rest.remove_node(node)
        assert nx.is_connected(rest)
    assert result["lambda2_after"] == pytest.approx(reference.gap(rest))
    assert len(Path("t.csv").read_text().splitlines()) == len(result["removed"]) + 2
    return result


@pytest.mark.parametrize("presses", [1, 2])
@pytest.mark.parametrize(
    ("flags", "module", "name", "call", "whole"),
    [
        ([], "removal.run_strategy", "allowed_choice", 4, False),
        (["-s", "batch"], "removal.batch.rounds", "pick", 4, False),
        (["--refine"], "removal.run_strategy", "allowed_choice", 4, False),
        (["--refine"], "removal.run_strategy", "allowed_choice", 30, True),
        (["--refine"], "refine.search:Search", "offer", 1, True),
        (["--certify", "--effort", 0.05], "refine.proof.branching:Brancher", "children", 3, True),
        (["--certify", "--target", 9], "refine.proof.branching:Brancher", "children", 2, False),
        (["--refine", "--effort", 0.05], "refine.best_set", "steps", 1, True),
        (["-s", "max-degree"], "removal.batch.rounds", "pick", 2, True),
    ],
)
def test_the_work_so_far_is_kept(run, press, G, presses, flags, module, name, call, whole):
    press(module, name, presses, call)
    printed = run(
        "remove", "g.txt", "-k", 25, *flags, "--effects", "--json", *FILES[:2], status=130
    )
    result = check_answer(G, printed)
    assert (result["interrupted"], "effects" in result) == (True, False)
    assert len(result["removed"]) == 25 or not whole
    assert (result.get("upper_bound") or float("inf")) >= result["lambda2_after"]


@pytest.mark.parametrize("presses", [1, 2])
@pytest.mark.parametrize("call", [1, 4])
def test_effects_cannot_cost_the_removal(run, press, G, presses, call):
    press("dynamics.effects", "measure", presses, call)
    result = check_answer(
        G, run("remove", "g.txt", "-k", 5, "--effects", "--json", *FILES, status=130)
    )
    assert ("effects" in result) == (presses == 1 or call > 2)
    assert (result["interrupted"], Path("n.gml").exists(), Path("p.png").exists()) == (
        True,
        True,
        False,
    )


@pytest.mark.parametrize(
    ("module", "name", "written"),
    [
        ("cli.outputs", "network_bytes", []),
        ("plots.single", "curves", ["n.gml"]),
        ("plots.network", "before_and_after", ["n.gml", "p.png"]),
    ],
)
def test_the_answer_and_its_table_come_before_any_picture(run, press, G, module, name, written):
    press(module, name)
    printed = run("remove", "g.txt", "-k", 5, *FILES, status=130)
    assert "5 nodes removed" in printed.out
    assert "interrupted: left out" in printed.err
    assert sorted(os.listdir()) == ["g.txt", *written, "t.csv"]


def test_presses_while_the_table_is_written_wait_for_it(run, press, G):
    press("cli.outputs", "csv_text", presses=2)
    check_answer(G, run("remove", "g.txt", "-k", 5, "--json", *FILES[:2], status=130))


@pytest.mark.slow
@pytest.mark.parametrize("presses", [1, 2])
@pytest.mark.parametrize(
    ("command", "module", "name", "call"),
    [
        (["rank"], "spectrum:Solver", "gap", 5),
        (["add", "-k", 4], "links.search.walk", "shifted_inverse", 3),
        (["add", "-k", 4, "--certify", "--effort", 0.02], "links.proof.branching", "dsyevd", 9),
        (["keep", "-k", 100], "links.search.pool:Pool", "beside", 2),
        (["rewire"], "rewiring.moves", "gap_of", 14),
        (["compare", "-k", 9], "removal.run_strategy", "allowed_choice", 12),
        (["effects", "--remove", 3], "dynamics.effects", "measure", 4),
    ],
)
def test_the_other_commands(run, press, G, presses, command, module, name, call):
    press(module, name, presses, call)
    printed = run(command[0], "g.txt", *command[1:], "--json", "-o", "t.csv", status=130)
    assert json.loads(printed.out)["interrupted"] is True
    assert len(Path("t.csv").read_text().splitlines()) > 3


def test_before_there_is_an_answer_one_press_ends_the_command(run, press, G):
    press("io.reading", "unpack")
    assert run("remove", "g.txt", *FILES, status=130).out == ""
    assert os.listdir() == ["g.txt"]


def test_a_closed_pipe_costs_no_file(tmp_path):
    (tmp_path / "ring.txt").write_text("a b\nb c\nc d\nd a\nd e\n")
    reading, writing = os.pipe()
    os.close(reading)
    outputs = "--output", "steps.csv", "--write-network", "rest.txt"
    command = sys.executable, "-m", "spectralgap", "remove", "ring.txt", "-k", "1", *outputs
    status = subprocess.call(command, cwd=tmp_path, stdout=writing, stderr=writing)
    os.close(writing)
    assert (status, (tmp_path / "steps.csv").exists()) == (0, True)
    assert len((tmp_path / "rest.txt").read_text().splitlines()) == 4
