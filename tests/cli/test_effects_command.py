import json
from pathlib import Path

import pytest

import spectralgap as sg

EXAMPLE = Path(__file__).parents[2] / "examples" / "campus.csv"


def ratios(printed):
    return {row["measure"]: row["ratio"] for row in json.loads(printed.out)["effects"]}


@pytest.fixture
def path():
    """A path a-b-c-d, and a pair that is apart from it."""
    Path("g.txt").write_text("a b\nb c\nc d\nx y\n")
    return "g.txt"


@pytest.mark.slow
def test_both_commands_give_the_librarys_table(run):
    removal = run("remove", EXAMPLE, "--count", 3, "--effects", "--json", "--weighted")
    removed = json.loads(removal.out)["removed"]
    named = run("effects", EXAMPLE, "--remove", ",".join(removed), "--json", "--weighted")
    table = sg.effects(sg.read_network(EXAMPLE), removed, "weight")
    assert ratios(removal) == ratios(named) == pytest.approx(dict(table.ratio))


def test_the_summary_says_what_got_worse(run):
    words = run("effects", EXAMPLE, "--remove", "Library", "-o", "t.csv", "--plot", "p.svg").out
    assert "Worse       λ₂ falls by" in words
    assert "random removals does better for λ₂" in words
    assert Path("t.csv").read_text().startswith("measure,before,after,ratio,random,")
    assert "Oscillators" in Path("p.svg").read_text()


@pytest.mark.slow
def test_a_set_that_disconnects(run, path):
    assert "disconnects" in run("effects", path, "--remove", "b", "--plot", "p.png").out
    result = json.loads(run("effects", path, "--remove", "b", "--json").out)
    assert result["connected"] is False
    assert [row["after"] for row in result["effects"]] == [0, None, None, None, None, 0, None]


@pytest.mark.parametrize(
    "text",
    [
        "a,3\nb,0\nc,0\nd,1\n",
        "bus;power\nd;1,0\nc;0\nb;0\na;3,0\nx;7\n",
        "# injections\na 3e0\nb 0\nc -0\nd +1",
        ",0\na,3\nb,0\nc,0\nd,1\n",
    ],
)
def test_frequencies_are_centred_anew(run, path, text):
    Path("f.csv").write_text(text)
    printed = run("effects", path, "--remove", "a", "--frequencies", "f.csv", "--json")
    assert ratios(printed)["locking_coupling"] == pytest.approx((2 / 3) / 2)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("a,3\nb,0\nc,0\n", "f.csv: there is no frequency for 1 node, first 'd'"),
        ("a,3\nb,x\nc,0\nd,1\n", "line 2: the value of 'b' must be a finite number"),
        ("a,3\nb,1e999\nc,0\nd,1\n", "line 2: the value of 'b' must be a finite number"),
        ("a,3\nb,0\nc,0\nd,1\na,2\n", "line 5: 'a' is listed twice"),
        ("a,3,1\nb,0,1\n", "line 1: expected a name and a number"),
        ("", "no line with a name"),
    ],
)
def test_bad_frequencies(run, path, text, message):
    Path("f.csv").write_text(text)
    for command in ("effects", path, "--remove", "a"), ("remove", path, "--effects"):
        printed = run(*command, "--frequencies", "f.csv", status=2)
        assert message in printed.err
        assert printed.err.count("\n") == 1


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (("--remove", "e"), "unknown node to remove 'e'"),
        (("--remove", "x"), "outside the largest component"),
        (("--remove", ""), "names no node"),
        (("--remove", "a,b,c"), "cannot remove 3 of 4"),
        (("--remove", "a", "--frequencies", "none.csv"), "none.csv"),
        (("--remove", "a", "--frequencies", "f.csv", "-o", "f.csv"), "never overwritten"),
    ],
)
def test_bad_arguments(run, path, arguments, message):
    printed = run("effects", path, *arguments, status=2)
    assert message in printed.err
    assert printed.err.count("\n") == 1


def test_rank_by_the_eigenratio(run):
    changes = sg.node_scores(sg.read_network(EXAMPLE), eigenratio=True).synchronizability_change
    lines = run("rank", EXAMPLE, "--eigenratio", "--top", 2).out.splitlines()
    for line, node in zip(lines[4:6], changes.nlargest(2).index, strict=True):
        assert line.startswith(node)
        assert line.endswith(f"{100 * changes[node]:+.3g}%")
