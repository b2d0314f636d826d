"""Our side of each benchmark: whole runs through the public functions, with compiled code warm."""

import os
from pathlib import Path

import networkx as nx
import numpy as np
from scipy import sparse

import spectralgap as sg
from measuring import timed
from peers import Snapshot
from spectralgap.graph.conversion import as_network
from spectralgap.models.drawing import draw_connected
from spectralgap.problem import Problem
from spectralgap.spectrum import Solver

FILES = {
    "SPECTRALGAP_MIRROR": {"E-mail": "out.arenas-email", "E. coli": "EColi.net"},
    "SPECTRALGAP_SAMPLES": {
        "Enron": "Email-Enron.txt",
        "Football": "football.gml",
        "GR-QC co-authors": "CA-GrQc.txt",
        "US power grid": "USpowerGrid.net",
    },
    "SPECTRALGAP_FIELD": {
        "4elt": "4elt.graph",
        "astro-ph": "astro-ph.graph",
        "CAIDA routers": "tech-RL-caida.edges.gz",
        "case300": "case300.m",
        "case6515": "pglib_opf_case6515_rte.m",
        "germany50": "germany50.json",
        "IEEE 118": "pglib_opf_case118_ieee.m",
        "Kdl": "Kdl.gml",
        "London": "london.connections.csv",
        "Northwestern": "socfb-Northwestern25.edges.gz",
        "Structural brain": "enigma_struc.csv",
        "Sydney": "Sydney_net.tntp",
    },
}


def real(*names):
    """The name and the source of each network whose folder is known."""
    for name in names:
        variable = next(variable for variable, files in FILES.items() if name in files)
        if os.environ.get(variable):
            yield name, ("file", Path(os.environ[variable], FILES[variable][name]))
        else:
            print(f"Skipped {name}: {variable} does not name its folder.")


def load(source):
    kind, *details = source
    if kind == "file":
        return nx.convert_node_labels_to_integers(sg.read_network(*details, False, True))
    if kind == "grid":
        return nx.grid_graph(details[0][::-1])
    if kind == "mesh":
        side = round(details[0] ** 0.5)
        return nx.convert_node_labels_to_integers(nx.grid_2d_graph(side, details[0] // side))
    return sg.generate(kind, *details)


def sparse_network(kind, nodes, mean_degree):
    """As a matrix: at a million nodes a networkx graph would hide our own memory."""
    if kind != "mesh":
        return draw_connected(kind, nodes, mean_degree, 0)[0].adjacency()
    side = round(nodes**0.5)
    across, down = (sparse.eye_array(length, k=1) for length in (side, nodes // side))
    return sparse.kronsum(across, down, "csr")


def _warm_up(strategy):
    for G in nx.grid_2d_graph(70, 130), nx.path_graph(900), sg.generate("ba", 900, 10):
        sg.remove_nodes(G, "perturbative", count=1)
    sg.remove_nodes(sg.generate("er", 60), strategy, count=3)


def removal(source, strategy, count, samples, recorded=True):
    """Seconds for a step, and snapshots from the middles of `samples` equal parts of the run.

    Unless `recorded`, the run only chooses its nodes, as the peer does, and solves no λ₂.
    """
    from spectralgap.removal.run_strategy import stages

    network = as_network(load(source))
    graph, count = network.graph, count or network.graph.size // 2
    _warm_up(strategy)
    if recorded:
        seconds, run = timed(sg.remove_nodes, network, strategy, count=count)
        removed, gaps = run.removed, run.lambda2
    else:
        steps = (stage.removed for stage in stages(Problem.of(network, count=count), strategy))
        (seconds, (_, *removed)), gaps = timed(list, steps), None

    snapshots, noise = [], np.random.default_rng(0).standard_normal(graph.size)
    for step in ((np.arange(samples) + 0.5) * count / max(samples, 1)).astype(int):
        before, now = (graph.subgraph(~np.isin(graph.ids, removed[:k])) for k in (step - 1, step))
        warm = Solver(graph).fiedler(before).vector[np.isin(before.ids, now.ids)]
        warm += 1e-2 * noise[now.ids] / np.sqrt(now.size)  # or it may miss the next vector
        gap, next_gap = gaps[step : step + 2] if recorded else (Solver(graph).gap(now), None)
        chosen = int(now.ids.searchsorted(removed[step]))
        snapshots.append(Snapshot(now.adjacency(), gap, warm - warm.mean(), chosen, next_gap))
    return seconds / count, snapshots, graph.edge_count


def rewiring(source):
    G = load(source)
    sg.rewire(G, steps=1)
    seconds, run = timed(sg.rewire, G)
    return seconds / len(run.moves), G, run.moves, run.lambda2
