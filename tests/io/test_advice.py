"""Wherever an error suggests a flag, that flag gives the right network from the same file."""

import io
import json
import zipfile
from pathlib import Path

import networkx as nx
import numpy as np
import pytest

FAULTS = Path(__file__).with_name("faults")
PATH, STAR = nx.path_graph(4), nx.star_graph(3)
RING = nx.cycle_graph(5)
CHORDED = nx.Graph([*nx.cycle_graph(6).edges, (1, 4)])
VILLAGE = nx.Graph([*RING.edges, (0, 2)])
ROWS = "".join(",".join(map(str, row)) + "\n" for row in nx.to_numpy_array(RING, dtype=int))
OBLONG = np.array([[0, 2, 3, 0, 0], [0, 0, 4, 5, 0], [0, 0, 0, 6, 7], [8, 0, 0, 0, 9]])


def saved(save, *arrays, **named):
    save(data := io.BytesIO(), *arrays, **named)
    return data.getvalue()


def packed(file, **members):
    with zipfile.ZipFile(file, "w") as archive:
        for name, text in members.items():
            archive.writestr(f"{name}.txt", text)


def with_weights(graph, *weights):
    return nx.Graph([(*e, {"weight": w}) for e, w in zip(graph.edges, weights, strict=True)])


def labelled(rows, columns):
    lines = ROWS.replace("0", "0.5").splitlines()
    return (
        ",".join(["", *columns])
        + "\n"
        + "".join(f"{n},{r}\n" for n, r in zip(rows, lines, strict=True))
    )


KERNEL = np.exp(-(np.subtract.outer(range(18), range(18)) ** 2.0)) - np.eye(18)
HEAVY = with_weights(PATH, 1250, 2500, 3750)
FULL = nx.from_numpy_array(nx.to_numpy_array(RING, nonedge=0.5) - np.eye(5) / 2)
PAIRS = np.array(PATH.edges)
CASES = {
    # The file, the flags that it is given, the advice, what is then typed, and the network.
    "hashes": (FAULTS / "hash_delimited.csv", "", "--delimiter '#'", "--delimiter #", CHORDED),
    "two delimiters": ("a,1;b,1\nb,1;c,1\nc,1;d,1\n", "", "--delimiter", "--delimiter ;", PATH),
    "odd delimiter": ("a/b\nb/c\nc/d\n", "", "see --delimiter", "--delimiter /", PATH),
    "sizes": (
        "5 4\n1 2\n2 3\n3 4\n4 5\n",
        "",
        "--no-header or --header",
        "--no-header",
        nx.path_graph(5),
    ),
    "other labels": (labelled("abcde", "vwxyz"), "--weighted", "--format matrix", None, FULL),
    "text stack": (ROWS * 2, "", "--slice", "--slice 2", RING),
    "stack": (
        saved(np.save, [nx.to_numpy_array(g) for g in (PATH, STAR)]),
        "",
        "--slice",
        "--slice 2",
        STAR,
    ),
    "flags as columns": (
        "".join(
            f"{i},{j},0,0,0,1\n"
            for i, j in [(0, 1), (0, 2), (0, 3), (1, 2), (1, 3), (2, 3), (3, 0), (2, 0)]
        ),
        "",
        "--format edgelist",
        None,
        nx.complete_graph(4),
    ),
    "two modes": (saved(np.save, OBLONG), "", "--format two-mode", None, nx.path_graph(9)),
    "two modes in text": (
        saved(np.savetxt, OBLONG, fmt="%d"),
        "",
        "--format two-mode",
        None,
        nx.path_graph(9),
    ),
    "weight second": (
        "from,weight,end\na,1,b\nb,1,c\nc,1,d\n",
        "--format edgelist",
        "--columns",
        "--columns from,end",
        PATH,
    ),
    "list or matrix": ("0 1 2\n2 0 3\n3 1 0\n", "", "--format edgelist", None, PATH),
    "sif": (
        "a binds b c\nb binds d\nc binds d e\nd binds e\n",
        "",
        "--format sif",
        None,
        nx.house_graph(),
    ),
    "neighbours": ("a b c d\nb a\nc a\nd a\n", "", "--format adjlist", None, STAR),
    "remarks": ("a b\nb c checked twice\nc d\na b\n", "", "--format edgelist", None, PATH),
    "carrier": (FAULTS / "carrier_first.dat", "", "--columns 3,5", None, VILLAGE),
    "triples": (FAULTS / "triples.json", "", "--columns 1,3", None, nx.cycle_graph(4)),
    "times": ("10 a b\n20 b c\n20 c d\n40 a b\n50 c b\n", "", "--columns 2,3", None, PATH),
    "amounts": (
        "from,to,cost,km\na,b,1250,1\nb,c,2500,1\nc,d,3750,1\n",
        "--weighted",
        "--weight-column",
        "--weight-column cost",
        HEAVY,
    ),
    "attributes": (
        json.dumps(nx.node_link_data(HEAVY, edges="links")).replace('"weight"', '"km"'),
        "--weighted",
        "--weight-column",
        "--weight-column km",
        HEAVY,
    ),
    "arrays": (
        saved(np.savez, edges=PAIRS, km=[1250, 2500, 3750]),
        "--weighted",
        "--weight-column",
        "--weight-column km",
        HEAVY,
    ),
    "thousands": (
        "a;b;1,250\nb;c;2,500\nc;d;3,750\n",
        "--weighted",
        "--decimal",
        "--decimal .",
        HEAVY,
    ),
    "wrong mark": (
        "a b 1250.0\nb c 2500.0\nc d 3750.0\n",
        "--weighted --decimal ,",
        "--decimal",
        "--decimal .",
        HEAVY,
    ),
    "no sizes": (
        "%%MatrixMarket matrix coordinate pattern general\n1 2\n2 3\n3 4\n",
        "",
        "--format edgelist",
        None,
        PATH,
    ),
    "two files": (
        saved(packed, x="a b\nb c\nc d\n", y="a b\n"),
        "",
        "--part",
        "--part x.txt",
        PATH,
    ),
    "two sheets": (
        FAULTS / "cable_and_trafo.xlsx",
        "",
        "--part cable,trafo",
        None,
        nx.lollipop_graph(3, 3),
    ),
    "negative": (
        "a b 1250\nb c 2500\nc d 3750\na d -1\n",
        "--weighted",
        "--negative drop",
        None,
        HEAVY,
    ),
    "sign": ("a b 1250\nb c -2500\nc d 3750\n", "--weighted", "--negative absolute", None, HEAVY),
    "kernel": (
        FAULTS / "gaussian_kernel.csv",
        "--weighted",
        "--threshold 1e-12",
        None,
        nx.from_numpy_array(KERNEL * (KERNEL > 1e-12)),
    ),
}


def check(printed, graph):
    found = json.loads(printed.out)
    gap = np.linalg.eigvalsh(nx.laplacian_matrix(graph).toarray())[1]
    expected = len(graph), len(graph.edges), gap
    assert (found["nodes"], found["edges"], found["lambda2"]) == pytest.approx(expected, rel=1e-5)


@pytest.mark.parametrize("case", CASES)
def test_following_the_advice(run, case):
    content, flags, advice, typed, graph = CASES[case]
    file = content if isinstance(content, Path) else Path("network")
    if file is not content:
        file.write_bytes(content.encode() if isinstance(content, str) else content)
    assert advice in run("gap", file, *flags.split(), status=2).err
    check(run("gap", file, *flags.split(), *(typed or advice).split(), "--json"), graph)


@pytest.mark.parametrize(
    ("content", "advice"),
    [
        (
            "PARTICIPANT_A\tINTERACTION_TYPE\tPARTICIPANT_B\tSOURCE\n"
            "a\tbinds\tb\tx\nb\tbinds\tc\tx\nc\tbinds\td\ty\n",
            "--format edgelist --columns 1,3",
        ),
        ("a x 0.5\nb x 0.5\nc x 1.5\n", "--format edgelist"),
    ],
)
def test_tables_that_are_called_sif(run, content, advice):
    Path("network.sif").write_text(content)
    assert advice in run("gap", "network.sif", status=2).err
    check(run("gap", "network.sif", *advice.split(), "--json"), PATH if "1,3" in advice else STAR)


@pytest.mark.parametrize("file", [FAULTS / "pypsa_single_quotes", FAULTS / "hash_delimited.csv"])
def test_leaving_out_the_weights(run, file):
    flags = ["--delimiter", "#", "--columns", "2,3"] * file.is_file()
    advice = run("gap", file, *flags, "--weighted", status=2).err
    assert "leave out --weighted" in advice or "--weight-column" in advice
    check(run("gap", file, *flags, "--json"), CHORDED)
