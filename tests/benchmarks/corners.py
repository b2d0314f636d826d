"""Look for slow corners: sweep shape, size and spread of weights, and print the worst ratios.

A weighted BA, ER or mesh is set beside the same network without weights, and any other shape beside
plain BA of the same size. `switches` times both sides of each size at which a method changes.

usage: corners.py [gap rank remove effects switches] [SIZE ...]
"""

import itertools
import math
import os
import sys
import warnings

os.environ.update(OPENBLAS_NUM_THREADS="1", OMP_NUM_THREADS="1")

import networkx as nx
import numpy as np
from scipy import sparse

import spectralgap as sg
from measuring import print_head, print_row, timed, within

SHOWN = 8
PATIENCE = 120  # seconds


def joined(parts, coupling):
    G = nx.disjoint_union_all(parts)
    ends = np.cumsum([len(part) for part in parts])[:-1].tolist()
    G.add_weighted_edges_from((end - 1, end, coupling) for end in ends)
    return G


def connected_er(nodes):
    G = nx.gnm_random_graph(nodes, 2 * nodes, seed=0)
    nx.add_path(G, range(nodes))
    return G


def mesh(nodes):
    side = math.isqrt(nodes)
    G = nx.convert_node_labels_to_integers(nx.grid_2d_graph(side + 3, side))
    return G.subgraph(range(nodes))


ORDINARY = {"BA": lambda n: nx.barabasi_albert_graph(n, 3, 0), "ER": connected_er, "mesh": mesh}
SHAPES = ORDINARY | {
    "path": nx.path_graph,
    "ring": nx.cycle_graph,
    "ring of degree 4": lambda n: nx.circulant_graph(n, [1, 2]),
    "star": lambda n: nx.star_graph(n - 1),
    "two expanders": lambda n: joined(
        [nx.random_regular_graph(6, n // 2, seed) for seed in range(2)], 1e-8
    ),
    "ten weakly joined BA": lambda n: joined(
        [nx.barabasi_albert_graph(n // 10, 3, seed) for seed in range(10)], 1e-5
    ),
    "BA with a tail": lambda n: joined(
        [nx.barabasi_albert_graph(n - n // 5, 3, 0), nx.path_graph(n // 5)], 1
    ),
}
WEIGHTS = {
    "plain": lambda rng, links: np.ones(links),
    "2 decades": lambda rng, links: 10 ** rng.uniform(-1, 1, links),
    "6 decades": lambda rng, links: 10 ** rng.uniform(-3, 3, links),
    "12 decades": lambda rng, links: 10 ** rng.uniform(-6, 6, links),
    "a fifth × 1,000": lambda rng, links: np.where(rng.random(links) < 0.2, 1000.0, 1.0),
}


def network(shape, nodes, weights="plain"):
    upper = sparse.triu(nx.to_scipy_sparse_array(SHAPES[shape](nodes), dtype=float), format="csr")
    upper.data *= WEIGHTS[weights](np.random.default_rng(nodes), upper.nnz)
    return upper + upper.T


def cases():
    yield from itertools.product(ORDINARY, WEIGHTS)
    yield from ((shape, "plain") for shape in SHAPES if shape not in ORDINARY)
    yield from (("path", "12 decades"), ("ring of degree 4", "12 decades"))


def effects(adjacency):
    removed = sg.remove_nodes(adjacency, "random", count=3, weight="weight").removed
    return sg.effects(adjacency, removed, "weight")


TASKS = {
    "gap": (lambda A: sg.spectral_gap(A, "weight"), (300, 1400, 5000, 30_000)),
    "rank": (lambda A: sg.node_scores(A, "weight"), (300, 30_000)),
    "remove": (lambda A: sg.remove_nodes(A, count=30, weight="weight"), (300, 1400, 5000, 30_000)),
    "effects": (effects, (5000,)),
}
SWITCHES = {
    "gap": (32, 150, 500, 1200, 5000),
    "rank": (32, 500, 5000),
    "remove": (32, 500, 5000),
    "effects": (600, 2500, 5000),
}


def seconds(work, *arguments):
    """The best of up to three turns, which leaves out compiling. An error takes for ever."""
    times = []
    try:
        with within(PATIENCE), warnings.catch_warnings():
            warnings.simplefilter("ignore")
            warnings.simplefilter("error", RuntimeWarning)
            while len(times) < 3 and sum(times) < 1:
                times.append(timed(work, *arguments)[0])
    except (TimeoutError, sg.ConvergenceError, RuntimeWarning) as error:
        print(f"{type(error).__name__}: {error}", file=sys.stderr)
    return min(times, default=math.inf)


def compile_kernels():
    for shape, weights in cases():
        sg.remove_nodes(adjacency := network(shape, 2000, weights), count=4, weight="weight")
        sg.spectral_gap(adjacency, "weight")
    seconds(effects, network("BA", 700))


def sweep(task, sizes):
    rows = []
    for nodes in sizes:
        times = {}
        for shape, weights in cases():
            time = times[shape, weights] = seconds(TASKS[task][0], network(shape, nodes, weights))
            plain = times[shape if shape in ORDINARY else "BA", "plain"]
            rows.append((time / plain, f"{shape}, {weights}", f"{nodes:,}", time, plain))
            print(f"{task} {nodes} {shape}, {weights}: {time:.3g} s", file=sys.stderr)
    print_worst(f"{task}: {len(rows)} cases", "Plain", rows)


def switches():
    rows = []
    for (task, sizes), shape in itertools.product(SWITCHES.items(), ("BA", "mesh")):
        for size in sizes:
            below, above = (seconds(TASKS[task][0], network(shape, n)) for n in (size, size + 1))
            ratio = max(below / above, above / below)
            rows.append((ratio, f"{task}, {shape}", f"{size:,}", below, above))
    print_worst(f"switches: {len(rows)} cases", "One node more", rows)


def print_worst(title, other, rows):
    print_head(title, "Case", "Nodes", "Seconds", other, "Ratio")
    for ratio, case, nodes, *times in sorted(rows, reverse=True)[:SHOWN]:
        print_row(case, nodes, *(f"{time:.3g}" for time in times), f"{ratio:.1f}")


if __name__ == "__main__":
    compile_kernels()
    asked = [int(word) for word in sys.argv[1:] if word.isdecimal()]
    for part in [word for word in sys.argv[1:] if not word.isdecimal()] or [*TASKS, "switches"]:
        if part == "switches":
            switches()
        else:
            sweep(part, asked or TASKS[part][1])
