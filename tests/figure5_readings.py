"""Look for a reading of Fig. 5's errors that gives the published levels, on dense matrices.

usage: ./run python tests/figure5_readings.py   (a few minutes)

A reading is a choice of the removals, of the measure, and of the average. It is scored by its
worst factor from the published level over the ten curves of its quantity.
"""

from collections import defaultdict
from itertools import product

import networkx as nx
import numpy as np
from scipy.linalg import eigh

import spectralgap as sg
from spectralgap.paper.published import published_points

NETWORKS = 24
AVERAGES = {
    "mean": np.mean,
    "median": np.median,
    "geometric mean": lambda x: np.exp(np.log(x[x > 0]).mean()),
    "mean of those below 1": lambda x: x[x < 1].mean() if (x < 1).any() else 1.0,
}


def fiedler(A):
    values, vectors = eigh(np.diag(A.sum(axis=1)) - A, subset_by_index=(1, 1))
    return values[0], vectors[:, 0]


def errors(A, gap, u, i):
    estimate = A[i] @ (u * (u[i] - u)) / (1 - u[i] ** 2)
    new_gap, new = fiedler(np.delete(np.delete(A, i, 0), i, 1))
    rest, change = np.delete(u, i), new_gap - gap
    aligned = new * np.sign(new @ rest)
    deltas = {
        "aligned": aligned - rest,
        "unaligned": new - rest,
        "magnitudes": np.abs(new) - np.abs(rest),
        "rescaled": aligned * np.linalg.norm(rest) - rest,
        "across u": aligned - rest * (aligned @ rest) / (rest @ rest),
    }
    for name, delta in deltas.items():
        yield "vector_error", f"{name}: mean ratio", np.abs(delta / rest).mean()
        yield "vector_error", f"{name}: median ratio", np.median(np.abs(delta / rest))
        yield "vector_error", f"{name}: signed mean ratio", abs((delta / rest).mean())
        yield "vector_error", f"{name}: ratio of sums", np.abs(delta).sum() / np.abs(rest).sum()
        yield "vector_error", f"{name}: ratio of norms", np.sqrt(delta @ delta / (rest @ rest))
        yield "vector_error", f"{name}: mean size", np.abs(delta).mean()
    scales = {"change": change, "estimate": estimate, "λ₂": gap, "new λ₂": new_gap, "1": 1}
    for name, scale in scales.items():
        yield "gap_error", f"over {name}", abs((estimate - change) / scale)


def removals(G, rng):
    order = sg.remove_nodes(G).removed
    for step in 0, 30, 60, 90, 120:
        kept = [node for node in G if node not in order[:step]]
        A = nx.to_numpy_array(G, kept)
        state, when = (A, *fiedler(A)), "along the run" if step else "first step"
        yield f"chosen node, {when}", (*state, kept.index(order[step]))
        yield f"least degree, {when}", (*state, A.sum(axis=1).argmin())
        for i in rng.choice(len(kept), 1 if step else 4):
            yield f"random node, {when}", (*state, i)


if __name__ == "__main__":
    points = published_points().query("figure == 5")
    levels = points.groupby(["quantity", "network", "k"]).value.mean()
    found, rng = defaultdict(lambda: defaultdict(list)), np.random.default_rng(0)
    for (model, k), seed in product(levels["gap_error"].index, range(NETWORKS)):
        for which, case in removals(sg.generate(model, 250, k, seed), rng):
            for quantity, measure, value in errors(*case):
                found[quantity, which, measure][model, k].append(value)
    scored = defaultdict(list)
    for ((quantity, *reading), values), (name, mean) in product(found.items(), AVERAGES.items()):
        ratios = np.array([mean(np.array(v)) / levels[quantity][key] for key, v in values.items()])
        worst = np.exp(np.abs(np.log(ratios)).max())
        scored[quantity].append((worst, "; ".join([*reading, name]), ratios.round(2)))
    for quantity, readings in scored.items():
        print(f"{quantity}: the best of {len(readings)} readings")
        for worst, name, ratios in sorted(readings, key=lambda row: row[0])[:5]:
            print(f"  off by up to {worst:.2f}×: {name} {ratios}")
