import csv
import json
import os
import pty
import signal
import subprocess
import sys
from pathlib import Path

import networkx as nx
import pytest

import reference
import spectralgap as sg
from spectralgap.api import comparison
from spectralgap.cli import terminal
from spectralgap.problem import Problem

EXAMPLE = Path(__file__).parents[2] / "examples" / "campus.csv"
COMMAND = [sys.executable, "-m", "spectralgap"]


def rows(path):
    with open(path, encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


@pytest.mark.parametrize("weight", [None, "weight"])
def test_gap(run, weight):
    result = json.loads(run("gap", EXAMPLE, "--json", *["--weighted"] * bool(weight)).out)
    G = nx.Graph((r["source"], r["target"], {"weight": int(r["weight"])}) for r in rows(EXAMPLE))
    assert (result["nodes"], result["edges"]) == (len(G), len(G.edges))
    assert result["lambda2"] == pytest.approx(reference.gap(G, weight), rel=1e-10)


def test_notes_go_to_standard_error(run):
    Path("g.txt").write_text("a b\nb c\nc c\nx y\n")
    printed = run("gap", "g.txt")
    assert printed.out == "3 nodes, 2 links\nλ₂ = 1\n"
    assert "1 loop" in printed.err
    assert "2 nodes outside the largest component" in printed.err


@pytest.mark.parametrize("command", ["gap", "rank", "remove", "compare", "rewire"])
def test_every_command_says_what_it_read(run, command):
    printed = run(command, EXAMPLE, "--json", "--threshold", 1)
    read_as = json.loads(printed.out)["read_as"]
    assert read_as.startswith(
        "an edge list; nodes from columns 'source' and 'target'; links chosen"
    )
    assert printed.err.startswith(f"note: read it as {read_as}\n")


def test_remove_agrees_with_the_library_in_every_output(run):
    outputs = "--output", "steps.csv", "--plot", "gap.png", "--write-network", "rest.graphml"
    options = "--count", 6, "--protect", "Archive,Boathouse", "--seed", 3, "--weighted"
    result = json.loads(run("remove", EXAMPLE, *options, *outputs, "--json").out)
    expected = sg.remove_nodes(
        sg.read_network(EXAMPLE), count=6, protect=["Archive", "Boathouse"], seed=3, weight="weight"
    )
    assert result["removed"] == expected.removed == [row["node"] for row in rows("steps.csv")][1:]
    assert [float(row["lambda2"]) for row in rows("steps.csv")] == pytest.approx(expected.lambda2)
    rest = nx.read_graphml("rest.graphml")
    assert reference.gap(rest, "weight") == pytest.approx(result["lambda2_after"])
    assert Path("gap.png").read_bytes().startswith(b"\x89PNG")
    summary = run("remove", EXAMPLE, *options).out
    assert f"after {expected.best_step} removals" in summary
    assert ", ".join(expected.removed) in summary


def test_refine(run):
    result = json.loads(run("remove", EXAMPLE, "-k", 8, "--refine", "--json", "-o", "s.csv").out)
    best = reference.best_gap_for_budget(sg.read_network(EXAMPLE), 8)
    assert result["lambda2_after"] == pytest.approx(best) == float(rows("s.csv")[-1]["lambda2"])


def strict_json(text):
    return json.loads(text, parse_constant=pytest.fail)


def test_batch_gives_valid_outputs_despite_its_gaps(run):
    run("generate", "ba", "--nodes", 100, "--mean-degree", 6, "-o", "g.csv")
    outputs = "--json", "-o", "s.csv", "--plot", "p.png"
    result = strict_json(run("remove", "g.csv", "-s", "batch", *outputs).out)
    assert [value is not None for value in result["lambda2"]] == [k % 5 == 0 for k in range(51)]
    assert [bool(row["lambda2"]) for row in rows("s.csv")] == [k % 5 == 0 for k in range(51)]
    assert result["best_lambda2"] == max(filter(None, result["lambda2"]))
    assert "nan" not in run("compare", "g.csv", "-s", "batch,degree", "--plot", "c.svg").out


def test_compare_takes_batch_in_place_of_what_is_slow():
    long_run = Problem.of(nx.path_graph(20_000), fraction=0.5)
    strategies, notes = comparison.chosen_strategies(long_run, None)
    assert strategies == ["batch"]
    assert "left out perturbative" in notes[-1]


@pytest.mark.parametrize(("first", "each", "advised"), [(0, 1.0, True), (5000, 0.1, False)])
def test_a_slow_run_names_batch_once_but_compiling_does_not(
    capsys, monkeypatch, first, each, advised
):
    watch = terminal.Watch(advice="use batch")
    for done in range(100):
        monkeypatch.setattr(terminal.time, "monotonic", lambda k=done: first * (k > 0) + each * k)
        watch(done, 2000)
    assert capsys.readouterr().err.count("use batch") == advised


def test_target(run):
    result = strict_json(run("remove", EXAMPLE, "--target", 1, "--json").out)
    assert result["reached"] is True
    assert result["lambda2"][-2] < 1 <= result["lambda2"][-1]
    assert "9 not reached; the best seen was" in run("remove", EXAMPLE, "--target", 9).out


def test_certify_speaks_plainly(run):
    assert "No other 5 nodes do better" in run("remove", EXAMPLE, "-k", 5, "--certify").out
    run("generate", "ws", "--nodes", 80, "-o", "g.csv")
    arguments = "remove", "g.csv", "--certify", "--effort", 0
    result, printed = strict_json(run(*arguments, "--json").out), run(*arguments).out
    shown = float(printed.partition("No 40 nodes can give more than ")[2].split()[0])
    assert (result["optimal"], "bound is weak" in printed) == (False, True)
    assert result["upper_bound"] <= shown < 1.001 * result["upper_bound"]


def test_a_distant_bound_is_given_as_a_factor(run):
    nx.write_edgelist(nx.convert_node_labels_to_integers(nx.grid_2d_graph(20, 20)), "g.txt")
    arguments = "remove", "g.txt", "-s", "degree", "--certify", "--effort", 0
    result, printed = strict_json(run(*arguments, "--json").out), run(*arguments).out
    factor = result["upper_bound"] / result["lambda2_after"]
    assert factor <= int(printed.partition("(at most ")[2].partition(" times")[0]) < 1.1 * factor


def test_the_fewest_for_a_target_are_proved(run):
    arguments = "remove", EXAMPLE, "--certify", "--target"
    result, G = strict_json(run(*arguments, 1, "--json").out), sg.read_network(EXAMPLE)
    assert (len(result["removed"]), result["fewest"], result["reached"]) == (5, 5, True)
    assert all(reference.best_gap_for_budget(G, count) < 1 for count in range(5))
    assert "No fewer nodes reach it" in run(*arguments, 1).out
    printed = run(*arguments, 1, "--count", 3).out
    assert "1 not reached" in printed
    assert "No set of fewer than 4 nodes reaches it" in printed


def test_certify_can_start_from_batch_alone(run):
    run("generate", "ba", "--nodes", 100, "--mean-degree", 6, "-o", "g.csv")
    arguments = "remove", "g.csv", "-s", "batch", "-k", 20, "--json"
    result = strict_json(run(*arguments, "--certify", "--effort", 0).out)
    assert result["greedy_lambda2"] == strict_json(run(*arguments).out)["lambda2_after"]
    assert result["greedy_strategy"] == "batch"
    assert result["upper_bound"] >= result["lambda2_after"] >= result["greedy_lambda2"]


def test_a_run_that_ends_low_says_so_and_its_advice_holds(run):
    assert "λ₂ ends" not in run("remove", EXAMPLE, "-k", 5).err
    printed = run("remove", EXAMPLE, "-k", 5, "-s", "max-degree", "--json")
    better = strict_json(run("remove", EXAMPLE, "-k", 5, "-s", "batch", "--json").out)
    assert "below where it started" in printed.err
    assert f"--strategy batch it ends at {better['lambda2_after']:.6g}" in printed.err
    assert "below where it started" in strict_json(printed.out)["notes"][-1]
    nx.write_edgelist(nx.lollipop_graph(12, 2), "g.txt")
    printed = run("remove", "g.txt", "-k", 5, "-s", "degree")
    assert "25% below its peak" in printed.err
    assert "--count 2 it ends at 12 " in printed.err
    assert "batch" not in printed.err


def test_rank(run):
    result = strict_json(run("rank", EXAMPLE, "--json", "-o", "r.csv", "--draw", "n.svg").out)
    table = sg.node_scores(sg.read_network(EXAMPLE))
    assert [row["node"] for row in result["scores"]] == table.index.tolist()
    assert [float(row["change"]) for row in rows("r.csv")] == pytest.approx(table.change.tolist())
    best, worst = run("rank", EXAMPLE, "--top", 1).out.split("hurts most")
    assert (table.index[0] in best, table.index[-1] in worst) == (True, True)
    assert "Without 1 node" in Path("n.svg").read_text()


@pytest.mark.slow
def test_a_drawing_follows_the_seed_and_a_large_one_is_refused_at_once(run):
    for name in "a.png", "b.png":
        run("remove", EXAMPLE, "-k", 3, "--protect", "Archive", "--draw", name)
    assert Path("a.png").read_bytes() == Path("b.png").read_bytes()
    nx.write_edgelist(nx.path_graph(50_001), "long.txt")
    assert "at most 50,000" in run("remove", "long.txt", "--draw", "c.png", status=2).err


def test_write_network_keeps_attributes(run):
    G = nx.karate_club_graph()
    nx.write_graphml(G, "in.graphml")
    run("remove", "in.graphml", "-k", 3, "--write-network", "out.gml")
    rest = nx.relabel_nodes(nx.read_gml("out.gml"), int)
    assert all(data == G.nodes[node] for node, data in rest.nodes(data=True))
    assert all(data == G[u][v] for u, v, data in rest.edges(data=True))
    assert (
        "lacks the node attribute 'club'"
        in run("remove", "in.graphml", "--write-network", "o.csv").err
    )


def test_compare(run):
    printed = run("compare", EXAMPLE, "-k", 4, "--output", "all.csv", "--plot", "all.pdf").out
    strategies = [row["strategy"] for row in rows("all.csv")]
    assert strategies[::5] == ["degree", "betweenness", "optimal", "perturbative"]
    assert all(name in printed for name in strategies)
    assert Path("all.pdf").read_bytes().startswith(b"%PDF")


def test_generate_then_rewire(run):
    run("generate", "ba", "--nodes", 20, "--mean-degree", 4, "--seed", 2, "--output", "ba.gml")
    assert nx.is_isomorphic(nx.read_gml("ba.gml"), sg.generate("ba", 20, 4, seed=2))
    options = "--steps", 2, "--write-network", "new.csv", "--plot", "new.svg", "--json"
    result = json.loads(run("rewire", "ba.gml", *options).out)
    assert len(result["moves"]) == 2
    assert reference.gap(sg.read_network("new.csv")) == pytest.approx(result["lambda2_after"])


def test_rewire_can_keep_the_degrees(run):
    printed = run("rewire", EXAMPLE, "--keep-degrees", "--write-network", "new.csv").out
    before, after = sg.read_network(EXAMPLE), sg.read_network("new.csv")
    assert dict(after.degree) == dict(before.degree)
    assert f"λ₂ after    {reference.gap(after):.6g}" in printed


def test_names_stay_text(run):
    names = ["=SUM(A1)", "@$x_{$", "[bold]b[/bold]", "\x1b[31mred"]
    Path("$a_{$.csv").write_text("from,to\n" + "".join(f"p,{n}\n" for n in [*names, "q"]))
    options = "$a_{$.csv", "-k", 4, "--protect", "p,q"
    printed = run("remove", *options, "-o", "s.csv", "--plot", "p.png", "--draw", "d.png").out
    assert "[bold]b[/bold]" in printed
    assert "\x1b" not in printed
    assert {"'=SUM(A1)", "'@$x_{$"} < {row["node"] for row in rows("s.csv")}
    assert set(json.loads(run("remove", *options, "--json").out)["removed"]) == set(names)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("remove absent.csv", "absent.csv: cannot be read"),
        ("remove g.csv --count 18", "cannot remove 18 of 19"),
        ("remove g.csv --count -1", "count must be"),
        ("remove g.csv --fraction 1.5", "fraction must be"),
        ("remove g.csv --protect Libary", "Did you mean 'Library'"),
        ("remove g.csv --strategy optimum", "Did you mean 'optimal'"),
        ("remove g.csv --seed -1", "seed must be"),
        ("remove g.csv --effort 2", "only with --refine"),
        ("remove g.csv --write-network ./g.csv", "never overwritten"),
        ("remove g.csv --write-network link.csv", "never overwritten"),
        ("remove g.csv --write-network out.csv", "two outputs"),
        ("remove g.csv --write-network rest.docx", "must end in"),
        ("remove g.csv --plot absent/gap.png", "does not exist"),
        ("remove g.csv --write-network rest.txt", "cannot hold the name"),
        ("remove g.csv --target 0", "target must be"),
        ("remove g.csv --target nan", "target must be"),
        ("remove g.csv --draw n.jpg", "must end in"),
        ("rank g.csv --top 0", "--top must be"),
        ("compare g.csv --strategies degree,nope", "unknown strategy"),
        ("generate ws --mean-degree 5", "even mean degree"),
    ],
)
def test_bad_input_exits_2_and_writes_nothing(run, arguments, cause):
    Path("g.csv").write_bytes(EXAMPLE.read_bytes())
    Path("link.csv").symlink_to("g.csv")
    printed = run(*arguments.split(), "--output", "out.csv", status=2)
    assert cause in printed.err
    assert (printed.out, printed.err.count("\n")) == ("", 1)
    assert sorted(os.listdir()) == ["g.csv", "link.csv"]
    assert Path("g.csv").read_bytes() == EXAMPLE.read_bytes()


@pytest.mark.parametrize(
    ("arguments", "unwanted"),
    [(["--help"], ["numpy"]), (["gap", EXAMPLE], ["numba", "networkx", "pandas", "matplotlib"])],
)
def test_quick_commands_load_no_heavy_library(arguments, unwanted):
    command = [sys.executable, "-X", "importtime", *COMMAND[1:], *arguments]
    done = subprocess.run(command, capture_output=True, text=True, check=True)
    loaded = {line.rpartition("|")[2].strip() for line in done.stderr.splitlines()}
    assert "typer" in loaded
    assert not loaded & set(unwanted)


@pytest.mark.slow
def test_a_terminal_shows_progress_and_ctrl_c_keeps_the_steps(tmp_path):
    nx.write_edgelist(sg.generate("ba", 4000, 10), tmp_path / "g.txt")
    screen, terminal = pty.openpty()
    command = [*COMMAND, "remove", "g.txt", "--output", "steps.csv"]
    environment = {**os.environ, "TERM": "xterm"}
    with subprocess.Popen(command, cwd=tmp_path, stderr=terminal, env=environment) as process:
        os.close(terminal)
        shown = b""
        while b"/2000" not in shown:
            shown += os.read(screen, 4096)
        process.send_signal(signal.SIGINT)
        while b"wrote steps.csv" not in shown:
            shown += os.read(screen, 4096)
    os.close(screen)
    assert process.returncode == 130
    assert b"left" in shown
    assert 0 < len(rows(tmp_path / "steps.csv")) < 2001
