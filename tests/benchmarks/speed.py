"""Our speed and memory beside other tools'. Prints the tables of docs/speed.md.

The peers need `pip install approx-chol`.

usage: speed.py [PART ...], from `PARTS`; by default all
"""

import gc
import itertools
import os
import subprocess
import sys
import tempfile
from functools import partial
from pathlib import Path
from statistics import geometric_mean

import networkx as nx
import numpy as np

import ours
import peers
import spectralgap as sg
from measuring import isolated, print_head, print_row, timed
from spectralgap.io.options import ReadOptions
from spectralgap.io.reading import load_component

MODELS = "er", "ws", "ba", "hk", "goh"
SMALL = [(model, 250, k) for model in MODELS for k in (10, 40)]
LARGE = [(m, 2000, k) for m in MODELS for k in ((15, 40) if m == "goh" else (10, 40))]
PEER_NAMES = {
    peers.scipy_loop: "SciPy",
    peers.networkx_loop: "networkx",
    peers.igraph_loop: "igraph",
    peers.dense_per_candidate: "Dense",
    peers.dense_ratio_per_candidate: "Dense",
}


def label(source):
    return source[1].name if source[0] == "file" else f"{source[0]}, ⟨k⟩ = {source[2]}"


def cost(seconds, memory):
    decimals = 2 if seconds < 0.01 else 1 if seconds < 0.1 else 0
    return f"{1000 * seconds:,.{decimals}f} ms, {memory:.0f} MB"


def compare(title, sources, strategy, rivals, count=None, samples=5, recorded=True):
    if not sources:
        return
    columns = (column for rival in rivals for column in (PEER_NAMES[rival], "Ratio"))
    print_head(title, "Network", "Ours", *columns)
    ratios = []
    for source in sources:
        (seconds, snapshots, _), memory = isolated(
            ours.removal, source, strategy, count, samples, recorded
        )
        cells, row = [], []
        for rival in rivals:
            (their_seconds, method), their_memory = isolated(rival, snapshots)
            row.append(their_seconds / seconds)
            cells += [f"{cost(their_seconds, their_memory)} ({method})", f"{row[-1]:.1f}"]
        print_row(label(source), cost(seconds, memory), *cells)
        ratios.append(row)
    if len(sources) > 1:
        means = (f"**{geometric_mean(column):.1f}**" for column in zip(*ratios, strict=True))
        print_row("Geometric mean", "", *(cell for mean in means for cell in ("", mean)))


def perturbative():
    rivals = peers.scipy_loop, peers.networkx_loop
    compare("Perturbative, N = 2000", LARGE, "perturbative", rivals, samples=3)


def betweenness():
    compare("Betweenness, N = 2000", LARGE, "betweenness", [peers.igraph_loop], None, 2, False)


def optimal():
    compare("Optimal, N = 250", SMALL, "optimal", [peers.dense_per_candidate])
    email = [source for _, source in ours.real("E-mail")]
    compare("Optimal, e-mail", email, "optimal", [peers.dense_per_candidate])


def eigenratio():
    rivals = [peers.dense_ratio_per_candidate]
    compare("optimal-eigenratio, N = 250", SMALL, "optimal-eigenratio", rivals)


def rewiring():
    print_head("Rewiring, N = 50", "Network", "Ours", "Dense", "Ratio")
    for source in ("er", 50, 4), ("ba", 50, 4):
        (seconds, *run), memory = isolated(ours.rewiring, source)
        (theirs, _), their_memory = isolated(peers.dense_per_move, *run)
        cells = cost(seconds, memory), cost(theirs, their_memory), f"{theirs / seconds:.0f}"
        print_row(label(source), *cells)


def large():
    print_head(
        "A perturbative step on real networks", "Network", "Removals", "Ours", "Peer", "Ratio"
    )
    counts = {"Sydney": 300, "4elt": 300, "case6515": 300, "US power grid": 300, "Enron": 100}
    for name, source in ours.real(*counts):
        (seconds, snapshots, _), memory = isolated(
            ours.removal, source, "perturbative", counts[name], 5
        )
        (theirs, method), their_memory = isolated(peers.factoring_loop, snapshots)
        peer = f"{cost(theirs, their_memory)} ({method})"
        print_row(name, counts[name], cost(seconds, memory), peer, f"{theirs / seconds:.1f}")


def _one_gap(source):
    """We start from the adjacency matrix, and the peers from the finished Laplacian."""
    adjacency = nx.to_scipy_sparse_array(ours.load(source), weight=None, dtype=float)
    gap, laplacian = sg.spectral_gap(adjacency), peers.laplacian_of(adjacency)
    solid = source[0] == "grid" and len(source[1]) == 3
    solves = [partial(sg.spectral_gap, adjacency), partial(peers.sampled, laplacian, None, gap)]
    solves += [partial(peers.direct, laplacian)] * bool(
        np.diff(adjacency.indptr).max() <= 200 and not solid
    )
    gc.collect()
    rounds = [[timed(solve) for solve in solves] for _ in range(5)]
    assert all(abs(value / gap - 1) < peers.ACCURACY for _, value in rounds[0])
    return adjacency.shape[0], np.min([[seconds for seconds, _ in row] for row in rounds], axis=0)


def meshes():
    print_head("One λ₂ on meshes", "Mesh", "Nodes", "Ours", "approx-chol", "SuperLU", "Ratio")
    for shape in (380, 400), (387, 387), (45, 50, 55), (53, 53, 53):
        (size, seconds), _ = isolated(_one_gap, ("grid", shape))
        cells = [f"{1000 * each:,.0f} ms" for each in seconds] + [""] * (3 - len(seconds))
        print_row(
            " × ".join(map(str, shape)),
            f"{size:,}",
            *cells,
            f"{seconds[1:].min() / seconds[0]:.1f}",
        )


def gap():
    print_head("One λ₂", "Network", "Nodes", "Ours", "approx-chol", "SuperLU", "Ratio")
    names, ratios = (
        ("Sydney", "4elt", "case6515", "astro-ph", "Enron", "Northwestern", "CAIDA routers"),
        [],
    )
    for name, source in ours.real(*names):
        (size, seconds), _ = isolated(_one_gap, source)
        ratios.append(seconds[1:].min() / seconds[0])
        cells = [f"{1000 * each:,.0f} ms" for each in seconds] + [""] * (3 - len(seconds))
        print_row(name, f"{size:,}", *cells, f"{ratios[-1]:.1f}")
    if ratios:
        print_row("Geometric mean", *[""] * 4, f"**{geometric_mean(ratios):.1f}**")


def questions():
    print_head("node_scores at N = 2000", "Network", "Ours", "A dense solve for each node")
    for model, k in ("ba", 10), ("er", 40):
        G = sg.generate(model, 2000, k)
        dense = timed(np.linalg.eigvalsh, nx.laplacian_matrix(G).toarray().astype(float))[0] * len(
            G
        )
        print_row(f"{model}, ⟨k⟩ = {k}", f"{timed(sg.node_scores, G)[0]:.0f} s", f"{dense:.0f} s")


def modes():
    def with_two_modes(stage):
        values, vectors = stage.modes(2)
        return (vectors**2 / values).sum(axis=1)

    print_head("300 steps at N = 2000", "Network", "Perturbative", "With modes(2)", "Ratio")
    for model, nodes, k in LARGE[::2]:
        G, strategies = sg.generate(model, nodes, k), ("perturbative", with_two_modes)
        sg.compare(G, strategies, count=3)  # loads the kernels
        plain, ours = (timed(sg.remove_nodes, G, each, count=300)[0] for each in strategies)
        print_row(f"{model}, ⟨k⟩ = {k}", f"{plain:.2f} s", f"{ours:.2f} s", f"{ours / plain:.1f}")


def cohort():
    """Subjects' correlations from 300 time points, with seven systems and a global signal."""
    rng = np.random.default_rng(0)
    loadings = np.column_stack([np.eye(7)[np.arange(400) % 7], rng.uniform(0, 0.8, 400)])
    series = (
        loadings @ rng.normal(size=(8, 300)) + rng.normal(size=(400, 300)) for _ in range(200)
    )
    print_head("rank on 200 correlation matrices of 400 regions", "Seconds")
    with tempfile.TemporaryDirectory() as folder:
        np.save(f"{folder}/stack.npy", np.array([np.corrcoef(x) for x in series]))
        words = ["rank", "stack.npy", "--slice=all", "--weighted", "--negative=drop", "-o", "x.csv"]
        own = {name: value for name, value in os.environ.items() if name != "OMP_NUM_THREADS"}
        options = {"cwd": folder, "env": own, "check": True, "capture_output": True}
        command = [sys.executable, "-m", "spectralgap", *words]
        print_row(f"{timed(subprocess.run, command, **options)[0]:.0f}")


def _read_ours(path, weighted):
    return timed(load_component, path, weighted, ReadOptions())[0]


def _read_igraph(path, weighted):
    import igraph

    return timed(igraph.Graph.Read_Ncol, str(path), weights=weighted, directed=False)[0]


def reading():
    import pandas as pd

    print_head("An edge list of 4 million links", "Nodes", "Weights", "Ours", "igraph", "Ratio")
    rng = np.random.default_rng(0)
    ends, weights = (
        rng.integers(800_000, size=(4_000_000, 2)),
        rng.uniform(0.1, 9, 4_000_000).round(4),
    )
    names = np.array([f"User_{number:x}" for number in rng.permutation(800_000)], object)
    with tempfile.TemporaryDirectory() as folder:
        for named, weighted in itertools.product((False, True), repeat=2):
            table, path = pd.DataFrame(names[ends] if named else ends), Path(folder, "links.txt")
            table = table.assign(weight=weights) if weighted else table
            table.to_csv(path, sep=" ", header=False, index=False)
            readers = _read_ours, _read_igraph
            turns = [[isolated(read, path, weighted) for read in readers] for _ in range(3)]
            runs = list(map(min, *turns))
            cells = (f"{seconds:.1f} s, {memory:.0f} MB" for seconds, memory in runs)
            kinds = "names" if named else "numbers", "yes" if weighted else "no"
            print_row(*kinds, *cells, f"{runs[1][0] / runs[0][0]:.1f}")


def start():
    print_head("Start-up, with no compiled code", "Command", "Seconds")
    example = str(Path(__file__).parents[2] / "examples/campus.csv")
    with tempfile.TemporaryDirectory() as empty:
        options = {"env": {**os.environ, "NUMBA_CACHE_DIR": empty}, "capture_output": True}
        first = ["remove", example, "--count", "5", "--certify", "--draw", f"{empty}/network.png"]
        for words in ["--help"], ["gap", example], first:
            command = [sys.executable, "-m", "spectralgap", *words]
            print_row(words[0], f"{timed(subprocess.run, command, check=True, **options)[0]:.2f}")


PARTS = (
    gap,
    meshes,
    large,
    perturbative,
    betweenness,
    optimal,
    eigenratio,
    rewiring,
    questions,
    modes,
    cohort,
    reading,
    start,
)

if __name__ == "__main__":
    parts = {part.__name__: part for part in PARTS}
    for name in sys.argv[1:] or parts:
        parts[name]()
