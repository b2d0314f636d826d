"""Our links beside MAC's, the greedy rule's, and published spanning trees. For docs/speed.md.

`trees` needs SPECTRALGAP_TREES to name a table of instance, nodes, status, lambda2 and weights.

usage: link_choice.py [poses budgets city free large trees scores]
"""

import csv
import os
import sys
import warnings
from collections import Counter
from pathlib import Path

os.environ.update(OPENBLAS_NUM_THREADS="1", OMP_NUM_THREADS="1")

import networkx as nx
import numpy as np

import link_peers
import ours
import spectralgap as sg
from measuring import isolated, print_head, print_row, timed
from spectralgap.graph.conversion import as_network
from spectralgap.links.low_modes import LowModes
from spectralgap.support.progress import Progress


def poses():
    columns = (
        "MAC",
        "Its bound",
        "Seconds",
        "Effort 0",
        "Seconds",
        "Effort 1",
        "Our bound",
        "Seconds",
    )
    print_head("Thinning pose graphs", "Graph", "Kept", *columns)
    for name, counts in ("intel", (78, 157, 392)), ("sphere2500", (245, 490, 1225)):
        network = as_network(
            sg.read_network(Path(os.environ["SPECTRALGAP_FIELD"], f"{name}.g2o")), "weight"
        )
        candidates = sg.keep_links(network, 1, effort=0).problem.candidates
        for count in counts:
            listed = candidates.listed
            arguments = candidates.fixed.laplacian(), listed.ends, listed.weights, count
            theirs, (gap, bound) = min(timed(link_peers.frank_wolfe, *arguments) for _ in range(3))
            quick, first = min(
                (timed(sg.keep_links, network, count, effort=0) for _ in range(3)),
                key=lambda turn: turn[0],
            )
            seconds, best = timed(sg.keep_links, network, count, certify=True)
            cells = (
                f"{gap:.5g}",
                f"{bound:.5g}",
                f"{theirs:.2f}",
                f"{first.lambda2:.5g}",
                f"{quick:.2f}",
            )
            print_row(
                name,
                count,
                *cells,
                f"{best.lambda2:.5g}",
                f"{best.upper_bound:.5g}",
                f"{seconds:.1f}",
            )


def budget_questions():
    """A name, a network, the options that make its candidates, and budgets."""
    field = Path(os.environ["SPECTRALGAP_FIELD"])
    grid = sg.read_network(field / "pglib_opf_case24_ieee_rts.m", weighted=True)
    corridors = {"candidates": field / "case24_candidates.csv", "parallel": True}
    yield "IEEE 24", grid, corridors | {"weight": "weight"}, (100, 200, 400)
    backbone = sg.read_network(field / "germany50.json", weighted=False)
    yield "germany50", backbone, {"cost": "distance"}, (300, 1000, 2000)
    stations = field / "london.stations.csv"
    tube = sg.read_network(field / "london.connections.csv", weighted=False, nodes=stations)
    yield "London", tube, {"cost": "distance", "max_distance": 5}, (3, 15)


def budgets():
    columns = "Before", "Greedy", "Ours", "Links", "Seconds", "Bound", "Seconds"
    print_head("Links for a budget", "Network", "Budget", *columns)
    for name, G, options, sums in budget_questions():
        for budget in sums:
            seconds, found = timed(sg.add_links, G, budget=budget, **options)
            with_proof, proved = timed(sg.add_links, G, budget=budget, certify=True, **options)
            fixed, listed = found.problem.graph.laplacian(), found.problem.candidates.listed
            greedy = link_peers.greedy_by_cost(fixed, listed, budget)
            print_row(
                name,
                f"{budget:,}",
                *(f"{gap:.6g}" for gap in (found.lambda2_before, greedy, found.lambda2)),
                len(found.added),
                f"{seconds:.1f}",
                "best" if proved.optimal else f"{proved.upper_bound:.4g}",
                f"{with_proof:.0f}",
            )


def _in_a_city(source):
    """The roads have no coordinates, so two low modes stand in, each spread evenly over 50 km."""
    G = ours.load(source)
    modes = LowModes(as_network(G).graph, None, np.random.default_rng(0), Progress()).vectors
    places = modes[:, :2].argsort(axis=0).argsort(axis=0) * 50 / len(G)
    for node, (x, y) in zip(G, places.tolist(), strict=True):
        G.nodes[node].update(x=x, y=y)
    seconds, links = timed(sg.add_links, G, budget=60, cost="distance", max_distance=1)
    return len(links.added), links.lambda2_before, links.lambda2, seconds


def city():
    print_head(
        "60 km of links up to 1 km", "Network", "Links", "Before", "Ours", "Seconds", "Memory"
    )
    for name, source in ours.real("Sydney"):
        (count, before, gap, seconds), memory = isolated(_in_a_city, source)
        print_row(name, count, f"{before:.4g}", f"{gap:.4g}", f"{seconds:.0f}", f"{memory:,.0f} MB")


def _added(source, count):
    network = as_network(ours.load(source))
    seconds, links = timed(sg.add_links, network, count)
    return links.lambda2_before, links.lambda2, seconds


def _greedy(source, count):
    with warnings.catch_warnings(action="ignore"):
        return timed(
            link_peers.greedy, as_network(ours.load(source)).graph.laplacian().tocsc(), count
        )


def _free(count, *names):
    print_head(
        f"{count} new links",
        "Network",
        "λ₂ before",
        "Greedy",
        "Seconds",
        "Ours",
        "Seconds",
        "Memory",
    )
    for name, source in ours.real(*names):
        (before, gap, seconds), memory = isolated(_added, source, count)
        theirs, greedy = isolated(_greedy, source, count)[0]
        print_row(
            name,
            f"{before:.4g}",
            f"{greedy:.4g}",
            f"{theirs:.1f}",
            f"{gap:.4g}",
            f"{seconds:.0f}",
            f"{memory:,.0f} MB",
        )


def free():
    _free(10, "IEEE 118", "London", "germany50")


def large():
    _free(100, "Sydney", "CAIDA routers")


def trees():
    tallies = {}
    with open(os.environ["SPECTRALGAP_TREES"], encoding="utf-8") as file:
        for row in csv.DictReader(file, delimiter="\t"):
            size, known = int(row["nodes"]), float(row["lambda2"])
            upper = np.zeros((size, size))
            upper[np.triu_indices(size, 1)] = row["weights"].split()
            seconds, tree = timed(
                sg.keep_links, upper + upper.T, weight="w", certify=row["status"] == "optimal"
            )
            if tree.lambda2 < known * (1 - 1e-6):
                print(
                    f"{row['instance']}: {tree.lambda2 / known:.5f} of the best known",
                    file=sys.stderr,
                )
            outcomes = (
                1,
                tree.lambda2 > known * (1 - 1e-6),
                tree.lambda2 > known * (1 + 1e-6),
                tree.optimal,
                seconds,
            )
            tallies.setdefault(size, Counter()).update(dict(enumerate(map(float, outcomes))))
    print_head("Spanning trees", "Nodes", "Problems", "Matched", "Beaten", "Proved", "Seconds each")
    for size, tally in tallies.items():
        print_row(size, *(int(tally[k]) for k in range(4)), f"{tally[4] / tally[0]:.1f}")


def scores():
    print_head("link_scores", "Network", "Links", "Seconds")
    for name, source in ours.real("case6515"):
        seconds, table = timed(sg.link_scores, ours.load(source))
        print_row(name, f"{len(table):,}", f"{seconds:.0f}")


if __name__ == "__main__":
    sg.add_links(nx.path_graph(200), 3, effort=0.1)  # compiles
    for part in sys.argv[1:] or ["poses", "budgets", "city", "free", "large", "trees", "scores"]:
        globals()[part]()
