"""Does each eigensolver earn its place? Switch it off, and print where that costs the most.

The cases are one network for each kind of job in the paper's build, and some of `corners.py`.
"""

import corners  # isort: skip (it sets the number of threads)

import math
from functools import partial
from pkgutil import resolve_name
from unittest.mock import patch

import spectralgap as sg
from measuring import print_head, print_row
from spectralgap.spectrum.methods import METHODS

PAPER = {
    "Fig. 1, optimal, Goh": ("goh", 250, 40, "optimal"),
    "Fig. 1, degree, ER": ("er", 250, 40, "degree"),
    "Figs. 1 and 5, perturbative, BA": ("ba", 250, 40, "perturbative"),
    "Fig. 2, perturbative, BA": ("ba", 2000, 10, "perturbative"),
    "Fig. 2, perturbative, ER": ("er", 2000, 40, "perturbative"),
    "Fig. 4, perturbative, ER": ("er", 50, 4, "perturbative"),
}
SWEEP = [
    ("gap", "ER", 5000, "plain"),
    ("gap", "BA", 30_000, "12 decades"),
    ("gap", "ten weakly joined BA", 30_000, "plain"),
    ("gap", "mesh", 150_000, "plain"),
    ("rank", "BA", 300, "plain"),
    ("remove", "mesh", 5000, "6 decades"),
    ("remove", "ring", 5000, "plain"),
    ("remove", "BA", 5000, "a fifth × 1,000"),
]


def cases():
    for name, (*model, strategy) in PAPER.items():
        yield (
            name,
            partial(sg.remove_nodes, sg.generate(*model), strategy, count=min(model[1] // 2, 125)),
        )
    for task, *network in SWEEP:
        name = "{}, {} of {:,}, {}".format(task, *network)
        yield name, partial(corners.TASKS[task][0], corners.network(*network))


def slowdowns(work):
    """By the method that is switched off."""
    found, usual = {}, min(corners.seconds(work) for _ in range(2))
    for name, method in METHODS.items():
        with patch.multiple(resolve_name(method), cost=lambda *_: math.inf, solve=lambda *_: None):
            found[name] = corners.seconds(work) / usual
    return found


if __name__ == "__main__":
    corners.compile_kernels()
    corners.PATIENCE = 5
    table = {name: slowdowns(work) for name, work in cases()}
    print_head("Without each method", "Method", "Where it is missed most", "Times as long")
    for method in METHODS:
        case = max(table, key=lambda name: table[name][method])
        print_row(method, case, f"{table[case][method]:.1f}")
