"""Our speed and memory beside other tools'. Prints the tables of docs/speed.md.

usage: speed.py [perturbative betweenness optimal rewiring large growth start]
"""

import os
import subprocess
import sys
import tempfile
from pathlib import Path
from statistics import geometric_mean

import ours
import peers
from measuring import isolated, print_head, print_row, timed

MODELS = "er", "ws", "ba", "hk", "goh"
SMALL = [(model, 250, k) for model in MODELS for k in (10, 40)]
LARGE = [(m, 2000, k) for m in MODELS for k in ((15, 40) if m == "goh" else (10, 40))]
PEER_NAMES = {
    peers.scipy_loop: "SciPy",
    peers.scipy_shift_invert: "SciPy",
    peers.networkx_loop: "networkx",
    peers.igraph_loop: "igraph",
    peers.dense_per_candidate: "Dense",
}


def real(variable, name):
    if not os.environ.get(variable):
        print(f"\nSkipped {name}: {variable} does not name its folder.")
        return []
    return [("file", Path(os.environ[variable]) / name)]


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
    compare("Perturbative, N = 2000", LARGE, "perturbative", rivals, samples=6)


def betweenness():
    compare("Betweenness, N = 2000", LARGE, "betweenness", [peers.igraph_loop], recorded=False)


def optimal():
    compare("Optimal, N = 250", SMALL, "optimal", [peers.dense_per_candidate])
    email = real("SPECTRALGAP_MIRROR", "out.arenas-email")
    compare("Optimal, e-mail", email, "optimal", [peers.dense_per_candidate])


def rewiring():
    print_head("Rewiring, N = 50", "Network", "Ours", "Dense", "Ratio")
    for source in ("er", 50, 4), ("ba", 50, 4):
        (seconds, *run), memory = isolated(ours.rewiring, source)
        (theirs, _), their_memory = isolated(peers.dense_per_move, *run)
        cells = cost(seconds, memory), cost(theirs, their_memory), f"{theirs / seconds:.0f}"
        print_row(label(source), *cells)


def large():
    rivals = peers.scipy_shift_invert, peers.networkx_loop
    grid, enron = (real("SPECTRALGAP_SAMPLES", n) for n in ("USpowerGrid.net", "Email-Enron.txt"))
    compare("Perturbative, the power grid", grid, "perturbative", rivals)
    compare("Perturbative, Enron, 100 removals", enron, "perturbative", rivals, 100, samples=2)


def growth():
    print_head("Growth of the perturbative strategy", "Network", "Nodes", "Links", "Steps", "Ours")
    for kind, *degree in ("ba", 10), ("mesh",):
        for nodes, count in (2000, 200), (20_000, 40), (200_000, 6):
            source = kind, nodes, *degree
            (seconds, _, links), memory = isolated(ours.removal, source, "perturbative", count, 0)
            print_row(kind, f"{nodes:,}", f"{links:,}", count, cost(seconds, memory))


def start():
    print_head("Start-up, with no compiled code", "Command", "Seconds")
    example = str(Path(__file__).parents[2] / "examples/campus.csv")
    with tempfile.TemporaryDirectory() as empty:
        options = {"env": {**os.environ, "NUMBA_CACHE_DIR": empty}, "capture_output": True}
        for words in ["--help"], ["gap", example], ["remove", example], ["remove", example]:
            command = [sys.executable, "-m", "spectralgap", *words]
            print_row(words[0], f"{timed(subprocess.run, command, check=True, **options)[0]:.2f}")


if __name__ == "__main__":
    parts = {
        f.__name__: f for f in (perturbative, betweenness, optimal, rewiring, large, growth, start)
    }
    for name in sys.argv[1:] or parts:
        parts[name]()
