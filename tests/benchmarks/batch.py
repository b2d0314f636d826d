"""The batch strategy: its λ₂ beside the perturbative strategy's, and its time as N grows.

usage: batch.py [quality growth]   `growth` also draws docs/figures/growth.png.
"""

import os
import sys
from pathlib import Path
from statistics import geometric_mean

import networkx as nx
import numpy as np

import ours
import peers
import spectralgap as sg
from measuring import isolated, print_head, print_row, timed
from spectralgap.graph.conversion import as_network
from spectralgap.plots import style
from spectralgap.problem import Problem
from spectralgap.removal.run_strategy import stages

SIZES = 2000, 20_000, 200_000, 1_000_000
LARGEST_SAMPLED = 200_000
KINDS = {
    "ba": ("BA, ⟨k⟩ = 8", 8, ("LOBPCG", "ARPACK 40", "approx-chol")),
    "mesh": ("Mesh", None, ("SuperLU",)),
}


def largest(G):
    return G.subgraph(max(nx.connected_components(G), key=len))


def quality():
    networks = {
        **{f"{m}, ⟨k⟩ = 10": sg.generate(m, 2000, 10, 100) for m in ("er", "ws", "ba", "hk")},
        "goh, ⟨k⟩ = 15": sg.generate("goh", 2000, 15, 100),
        "ws-plotted, ⟨k⟩ = 10": sg.generate("ws-plotted", 2000, 10, 100),
        "square mesh": nx.grid_2d_graph(50, 50),
        "triangular mesh": nx.triangular_lattice_graph(40, 100),
        "geometric": largest(nx.random_geometric_graph(3000, 0.033, seed=100)),
        "modular": largest(nx.planted_partition_graph(8, 250, 0.04, 0.0004, seed=100)),
    }
    real = ours.real("E-mail", "E. coli", "US power grid", "GR-QC co-authors")
    networks |= {name: ours.load(source) for name, source in real}
    print_head("Final λ₂ at f = 0.5", "Network", "Nodes", "Batch", "Perturbative", "Share")
    shares = []
    for name, G in networks.items():
        batch, single = (sg.remove_nodes(G, how).lambda2[-1] for how in ("batch", "perturbative"))
        shares.append(batch / single)
        print_row(name, f"{len(G):,}", f"{batch:.4g}", f"{single:.4g}", f"{shares[-1]:.1%}")
    print_row("Geometric mean", "", "", "", f"**{geometric_mean(shares):.1%}**")


def network(kind, nodes):
    return as_network(ours.sparse_network(kind, nodes, KINDS[kind][1]))


def whole_run(kind, nodes):
    os.environ.pop("OMP_NUM_THREADS")  # all cores, as on the command line
    graph = network(kind, nodes)
    sg.remove_nodes(network(kind, 9000), "batch", count=20)  # loads the compiled code
    seconds, run = timed(sg.remove_nodes, graph, "batch")
    return seconds, np.array(run.removed)


def sampled_steps(kind, nodes, removed):
    """Seconds for a warm perturbative step half-way through the run, and that network for SciPy."""
    graph = network(kind, nodes).graph
    rest = graph.subgraph(~np.isin(graph.ids, removed[: len(removed) // 2]))
    rest, times, seen = rest.reordered(np.arange(rest.size)), [], []
    for stage in stages(Problem.of(rest.adjacency(), count=3 + 200_000 // nodes), "perturbative"):
        times.append(timed(getattr, stage, "gap_pair")[0])
        seen = [*seen[-1:], stage]
    before, last = seen
    warm = before.gap_pair.vector[np.isin(before.graph.ids, last.graph.ids)]
    warm += 1e-2 * np.random.default_rng(0).standard_normal(len(warm)) / len(warm) ** 0.5
    snapshot = peers.Snapshot(last.graph.adjacency(), last.gap_pair.value, warm - warm.mean(), 0, 0)
    return float(np.median(times[1:])), snapshot


def duration(seconds):
    for unit, length in ("days", 86_400), ("hours", 3600), ("min", 60):
        if seconds > 10 * length or (unit == "days" and seconds > 2 * length):
            return f"{seconds / length:.3g} {unit}"
    return f"{seconds:.3g} s"


def growth():
    columns = "Batch", "Memory", "Perturbative", "Ratio", "SciPy"
    print_head("Time to f = 0.5", "Network", "Nodes", *columns)
    curves = {}
    for kind, (title, _, methods) in KINDS.items():
        for nodes in SIZES:
            (seconds, removed), memory = isolated(whole_run, kind, nodes)
            times, cells = {"batch": seconds}, ["", "", ""]
            if nodes <= LARGEST_SAMPLED:
                step, snapshot = isolated(sampled_steps, kind, nodes, removed)[0]
                theirs, method = isolated(peers.scipy_loop, [snapshot], methods)[0]
                times |= {"perturbative": step * len(removed), "SciPy": theirs * len(removed)}
                ratio = f"{times['perturbative'] / seconds:,.0f}"
                cells = (
                    duration(times["perturbative"]),
                    ratio,
                    f"{duration(times['SciPy'])} ({method})",
                )
            print_row(title, f"{nodes:,}", duration(seconds), f"{memory:,.0f} MB", *cells)
            for name, value in times.items():
                curves.setdefault(title, {}).setdefault(name, {})[nodes] = value
    target = Path(__file__).parents[2] / "docs/figures/growth.png"
    target.write_bytes(style.render(lambda: growth_figure(curves), ["png"])[0])


def growth_figure(curves):
    figure, axes = style.grid(1, 2, 3.0)
    marks = {"1 s": 1, "1 min": 60, "1 hour": 3600, "1 day": 86_400, "30 days": 30 * 86_400}
    looks = {
        name: {**style.look_of(name), "marker": "o", "markersize": 3} for name in curves["Mesh"]
    }
    axes[0, 1].sharey(axes[0, 0])
    for cell, (title, lines) in zip(axes.flat, curves.items(), strict=True):
        for name, points in lines.items():
            cell.loglog(list(points), list(points.values()), **looks[name])
        cell.set(title=title.replace("⟨k⟩", "$k$"), xlabel="Nodes", xlim=(1500, 1.4e6))
        cell.set_yticks(list(marks.values()), list(marks))
        cell.set_yticks([], minor=True)
    axes[0, 0].set_ylabel("Time to remove half the nodes")
    names = {name: name if name == "batch" else f"{name} (from sampled steps)" for name in looks}
    style.legend(figure, {names[name]: look for name, look in looks.items()})
    return figure


if __name__ == "__main__":
    for part in sys.argv[1:] or ["quality", "growth"]:
        {"quality": quality, "growth": growth}[part]()
