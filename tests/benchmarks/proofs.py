"""What `certify` proves at the default effort, and how long it takes. For docs/speed.md.

usage: proofs.py [budgets targets million]
"""

import resource
import subprocess
import sys
import tempfile
from pathlib import Path

import networkx as nx
import numpy as np

import ours
import spectralgap as sg
from measuring import print_head, print_row, timed

BUDGETS = {
    "IEEE 118": (10, 20, 30),
    "case300": (10, 20, 40),
    "London": (10, 20, 30),
    "germany50": (10, 20),
    "Kdl": (10, 30),
    "Structural brain": (10, 20),
    "Football": (10, 20),
    "E-mail": (12, 50),
    "US power grid": (49,),
    "4elt": (156,),
    "Sydney": (329,),
}


def bound(best):
    return "optimal" if best.optimal else f"+{best.upper_bound / best.lambda2 - 1:.2%}"


def budgets():
    cases = [(f"ER, N = 250, seed {seed}", sg.generate("er", seed=seed), [20]) for seed in range(3)]
    cases += [("WS, N = 250", sg.generate("ws"), [10, 20])]
    cases += [(name, ours.load(source), BUDGETS[name]) for name, source in ours.real(*BUDGETS)]
    print_head("Bounds for a budget", "Network", "Nodes", "Budget", "λ₂", "Bound", "Seconds")
    for name, G, counts in cases:
        for count in counts:
            seconds, best = timed(sg.best_subnetwork, G, count, certify=True)
            cells = f"{len(G):,}", count, f"{best.lambda2:.5g}", bound(best), f"{seconds:.0f}"
            print_row(name, *cells)


def targets():
    print_head("The fewest for a target", "Network", "Target", "Found", "Proved needed", "Seconds")
    factors = {"IEEE 118": 1.5, "London": 1.2, "Structural brain": 1.5, "US power grid": 1.1}
    for name, source in ours.real(*factors):
        G = ours.load(source)
        target = factors[name] * sg.spectral_gap(G)
        seconds, best = timed(sg.best_subnetwork, G, target=target, certify=True)
        print_row(name, f"×{factors[name]}", len(best.removed), best.fewest, f"{seconds:.0f}")


def million():
    """The whole command, from the file on."""
    print_head("A mesh of a million nodes", "Share removed", "Result", "Seconds", "Memory so far")
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "mesh.txt")
        np.savetxt(path, np.column_stack(ours.sparse_network("mesh", 10**6, 4).nonzero()), "%d")
        for fraction in "0.01", "0.5":
            flags = "--strategy", "batch", "--certify", "--fraction", fraction
            command = [sys.executable, "-m", "spectralgap", "remove", path, *flags]
            seconds, printed = timed(subprocess.check_output, command, text=True)
            megabytes = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss / 1024
            proved = printed.partition("Proved")[2].splitlines()[0].strip()
            print_row(fraction, proved, f"{seconds:.0f}", f"{megabytes:,.0f} MB")


if __name__ == "__main__":
    sg.best_subnetwork(nx.karate_club_graph(), 8, certify=True)  # compiles
    for part in sys.argv[1:] or ["budgets", "targets", "million"]:
        globals()[part]()
