"""The inequalities that exclude sets. Each allows for its own rounding, and a NaN excludes nothing.

All follow from Rayleigh's principle: if the final network R, of n nodes, has λ₂ ≥ t, then

    Σ wᵢⱼ (xᵢ − xⱼ)²  ≥  t (Σ xᵢ² − (Σ xᵢ)² / n)        for every x, with the sums over R.
"""

from typing import NamedTuple

import numpy as np

from spectralgap.graph.sparse import Graph
from spectralgap.support.arrays import Floats, Ints, Mask
from spectralgap.support.jit import kernel

_ROUNDING = 8 * 2.0**-52  # for each term of a sum
_WITNESS_MARGIN = 1e-11  # a witness has at most 160 nodes


def degree_bound(graph: Graph, protected: Mask, count: int) -> float:
    """Fiedler's λ₂ ≤ n/(n − 1) · the least strength, which `count` removals raise only so far."""
    n = graph.size - count
    spared = np.sort(graph.strengths[~protected])[count : count + 1]
    least = min([*spared, *graph.strengths[protected], (n - 1) * graph.weights.max()])
    return float(least * n / (n - 1) * (1 + _ROUNDING * graph.degrees.max()))


@kernel
def is_witness(csr: tuple[Ints, Ints, Floats], members: Ints, x: Floats, t: float, n: int) -> bool:
    """Whether Σ wᵢⱼ (xᵢ − xⱼ)² < t (Σ xᵢ² − (Σ xᵢ)²/n), for an x that is 0 outside `members`.

    One of them must then go, as removing others only lowers the left side.
    """
    indptr, indices, w = csr
    energy = squares = total = 0.0
    for i in members:
        squares, total = squares + x[i] ** 2, total + x[i]
        for link in range(indptr[i], indptr[i + 1]):
            j = indices[link]
            # Both ends list the link, unless xⱼ = 0.
            energy += w[link] * (x[i] - x[j]) ** 2 * (x[i] != 0) / (2 if x[j] != 0 else 1)
    return energy < t * (squares * (1 - _WITNESS_MARGIN) - total**2 / n) < np.inf


@kernel
def link_energies(ends: Ints, w: Floats, x: Floats) -> Floats:
    """eᵢⱼ = wᵢⱼ ‖xᵢ − xⱼ‖². The columns of x are test vectors, whose inequalities are added."""
    e = np.zeros(len(w))
    for link in range(len(w)):
        i, j = ends[link, 0], ends[link, 1]
        for column in range(x.shape[1]):
            e[link] += w[link] * (x[i, column] - x[j, column]) ** 2
    return e


@kernel
def node_gains(
    ends: Ints, e: Floats, split: Floats, x: Floats, t: float, r: int, n: int
) -> tuple[Floats, float]:
    """To reach t by removing a set D of at most r nodes, which leaves at least n, Σ_D gᵢ ≥ need:

        gᵢ = t ‖xᵢ‖² (1 + r/n) − Σⱼ θᵢⱼ eᵢⱼ,        need = t Σ ‖xᵢ‖² − Σ eᵢⱼ.

    A link is lost only once, so its ends share it: θᵢⱼ + θⱼᵢ = 1, unless only one node goes.
    """
    g, squares, drift = np.zeros(len(x)), 0.0, 0.0
    for column in range(x.shape[1]):
        total = 0.0
        for i in range(len(x)):
            g[i] += t * x[i, column] ** 2 * (1 + r / n)
            squares, total = squares + x[i, column] ** 2, total + x[i, column]
        drift += abs(total)
    energy = 0.0
    for link in range(len(e)):
        theta = min(max(split[link], 0.0), 1.0)
        g[ends[link, 0]] -= e[link] * (theta if r > 1 else 1.0)
        g[ends[link, 1]] -= e[link] * (1 - theta if r > 1 else 1.0)
        energy += e[link]
    off_centre = t * drift * (drift + 2 * np.sqrt(r * squares)) / n  # 0 if each column sums to 0
    rounding = _ROUNDING * (x.size + len(e)) * (t * squares * len(x) / n + energy)
    return g, t * squares - energy - off_centre - rounding


class Pick(NamedTuple):
    """The set with the most gain, and what follows for each node."""

    chosen: Mask
    surplus: float
    """Its gain less the need. If that is negative, no set reaches the level."""
    must_stay: Mask
    must_go: Mask


def best_pick(g: Floats, need: float, free: Mask, witness: Ints, r: int, spare: int) -> Pick:
    """The best set of r − spare to r free nodes, with one of each of the disjoint witnesses.

    Such sets are the bases of a matroid, once `spare` blanks of gain 0 are added. So the greedy
    choice is the best, and the best with or without a given node is one exchange away from it.
    """
    size, nodes = len(g), np.flatnonzero(free)
    gains, groups = g[nodes], witness[nodes]
    if spare:
        gains, groups = np.append(gains, np.zeros(spare)), np.append(groups, np.full(spare, -1))
    taken, lost, won = _exchanges(gains, groups, np.argsort(-gains), r)
    surplus = gains[taken].sum() - need if taken.sum() == r else -np.inf
    marks = np.zeros((3, size), np.bool_)
    for row, mark in enumerate((taken, lost > surplus, won > surplus)):
        marks[row, nodes] = mark[: len(nodes)]
    return Pick(marks[0], float(surplus), marks[1], marks[2])


@kernel
def _exchanges(gains: Floats, groups: Ints, falling: Ints, r: int) -> tuple[Mask, Floats, Floats]:
    """The greedy choice, and the least gain that is lost by putting each in or leaving it out."""
    taken, leader, open_ = np.zeros(len(gains), np.bool_), np.full(r + 1, np.inf), r
    for i in falling:
        if groups[i] >= 0 and leader[groups[i]] == np.inf:
            taken[i], leader[groups[i]], open_ = True, gains[i], open_ - 1
    weakest, next_best = np.inf, -np.inf
    for i in falling:
        if not taken[i] and open_ > 0:
            taken[i], weakest, open_ = True, gains[i], open_ - 1
        elif not taken[i]:
            next_best = max(next_best, gains[i])
    put_in, left_out = np.full(len(gains), -np.inf), np.full(len(gains), -np.inf)
    for i in range(len(gains)):
        if taken[i]:
            left_out[i] = gains[i] - next_best
        else:
            put_in[i] = min(weakest, leader[groups[i]]) - gains[i]  # leader[−1] is infinite
    return taken, put_in, left_out
