"""The six measures of one connected network. docs/dynamics.md defines them."""

import math
from functools import partial
from itertools import islice
from typing import NamedTuple

import numpy as np
from scipy.linalg import eigvalsh
from scipy.optimize import brentq

from spectralgap.dynamics.inverse import TOLERANCE, Inverse, SparseInverse, pseudoinverse
from spectralgap.dynamics.lanczos import Value, lowest_eigenvalue, quadratures
from spectralgap.graph.sparse import Graph
from spectralgap.removal.strategies.optimal import centred_basis
from spectralgap.spectrum import Accuracy, Solver
from spectralgap.support.arrays import Floats, Ints
from spectralgap.support.jit import kernel
from spectralgap.support.seeds import stream
from spectralgap.support.simd import BLOCK_WIDTH

EXACT_SIZE = 5000
SETTLED = 1e-4
"""The share of the squared disagreement at which consensus counts as settled."""

_PROBE_ENTRIES = 1_600_000  # nodes times probes: an error of a few percent, in seconds
_PROBE_TOLERANCE = 1e-4  # of their solves, far below the error of sampling
_SETTLING_CHANGE = 5e-3  # between two steps of the quadrature, at which it ends
_MOST_SOLVES = 40  # steps of Lanczos on a sparse inverse; what is left then shows as error
_PLAIN_STEPS = 200  # enough to tell a wide walk gap from a small one
_WIDE_WALK_GAP = 0.01  # below it, the inverse is the quicker way


class Measures(NamedTuple):
    gap: Value
    settling_time: Value
    noise: Value
    locking_coupling: Value
    eigenratio: Value
    walk_gap: Value


HIGHER_IS_BETTER = "gap", "walk_gap"
DISCONNECTED = Measures(
    *(Value(0.0 if n in HIGHER_IS_BETTER else math.inf) for n in Measures._fields)
)


def measure(graph: Graph, frequencies: Floats, seed: int = 0) -> Measures:
    """`frequencies` has a column for each draw of ω, or just the one that is given."""
    rng, exact = stream(seed, "measures"), graph.size <= EXACT_SIZE
    inverse: Inverse
    if exact:
        matrix = pseudoinverse(graph)
        inverse, times = matrix.__matmul__, eigvalsh(matrix, check_finite=False)[1:]  # 1/λₖ
        gap = float(1 / times[-1])
        settling = Value(settling_time(times, np.ones_like(times), graph.size))
        noise = Value(float(matrix.trace()) / (2 * graph.size))
    else:
        root = Graph(*graph.csr, np.arange(graph.size), graph.weighted)
        pair = Solver(root, seed).fiedler(root, BLOCK_WIDTH, accuracy=Accuracy.VALUE)
        inverse = sparse = SparseInverse(root, seed)
        assert pair.modes is not None
        gap, (settling, noise) = pair.value, _sampled_sums(sparse, pair.modes, rng)
    laplacian, start = graph.laplacian(), rng.standard_normal(graph.size)
    limits = (1e-9, 3 * graph.size + 100) if exact else (1e-4, 1500)
    top = lowest_eigenvalue((-laplacian).__matmul__, start, *limits)
    couplings = locking_couplings(graph, inverse, frequencies)
    coupling, unsolved = float(couplings.mean()), 0.0 if exact else TOLERANCE
    return Measures(
        gap=Value(gap),
        settling_time=settling,
        noise=noise,
        locking_coupling=Value(coupling, _relative_error(couplings, coupling) + unsolved),
        eigenratio=Value(-top.value / gap, top.error),
        walk_gap=_walk_gap(graph, inverse, start, *limits),
    )


def settling_time(times: Floats, weights: Floats, size: int) -> float:
    """The t at which Σₖ exp(−2λₖt) / (N − 1) = `SETTLED`, from the times 1/λₖ and their weights."""
    slowest = times.max()

    def excess(t: float) -> float:
        return float((weights * _decays(times, t * slowest)).sum()) / (size - 1) - SETTLED

    return float(slowest * brentq(excess, 0, -math.log(SETTLED), xtol=1e-300, rtol=1e-13))


def _decays(times: Floats, t: float) -> Floats:
    return np.exp(-2 * t / np.maximum(times, 1e-30 * times.max()))  # rounding may leave a 0


def locking_couplings(graph: Graph, inverse: Inverse, frequencies: Floats) -> Floats:
    """For each column ω, the largest |θᵢ − θⱼ| over the links, where θ = L⁺ω."""
    phases = inverse(frequencies - frequencies.mean(axis=0))
    return _widest_stretch(graph.indptr, graph.indices, np.ascontiguousarray(phases))


@kernel
def _widest_stretch(indptr: Ints, indices: Ints, phases: Floats) -> Floats:
    widest = np.zeros(phases.shape[1])
    for i in range(len(phases)):
        for j in indices[indptr[i] : indptr[i + 1]]:
            if j < i:
                for draw in range(len(widest)):
                    stretch = abs(phases[i, draw] - phases[j, draw])
                    widest[draw] = stretch if stretch > widest[draw] else widest[draw]
    return widest


def _walk_gap(graph: Graph, inverse: Inverse, start: Floats, tolerance: float, most: int) -> Value:
    """λ₂ of D^-½ L D^-½, whose eigenvalue 0 belongs to D^½ 1, and whose largest is at most 2."""
    roots, laplacian = np.sqrt(graph.strengths)[:, None], graph.laplacian()
    null = roots / np.linalg.norm(roots)

    def along_null(x: Floats) -> Floats:
        return null * (null.T @ x)

    def lifted(x: Floats) -> Floats:
        return laplacian @ (x / roots) / roots + 3 * along_null(x)

    def negative_inverse(x: Floats) -> Floats:
        image = roots * inverse(roots * (x - along_null(x)))
        return along_null(image) - image

    plain = lowest_eigenvalue(lifted, start, tolerance, _PLAIN_STEPS)
    if plain.error <= tolerance:
        return plain
    if plain.value > _WIDE_WALK_GAP:
        return lowest_eigenvalue(lifted, start, tolerance, most)
    solves = most if graph.size <= EXACT_SIZE else _MOST_SOLVES
    inverted = lowest_eigenvalue(negative_inverse, start, tolerance, solves)
    return Value(-1 / inverted.value, inverted.error)


def _sampled_sums(
    inverse: SparseInverse, modes: Floats, rng: np.random.Generator
) -> tuple[Value, Value]:
    """The settling time and the noise, each a trace over the spectrum of L⁺.

    The low modes, which weigh most, are summed one by one, and random probes sample the rest.
    """
    size, known = len(modes), centred_basis(modes)
    count = BLOCK_WIDTH * min(32, max(2, _PROBE_ENTRIES // size // BLOCK_WIDTH))
    probes = rng.choice([-1.0, 1.0], (size, count))
    probes -= probes.mean(axis=0) + known @ (known.T @ probes)
    share = np.concatenate([np.full(count, 1 / count), np.ones(known.shape[1])])[:, None]
    found = [math.inf, math.inf]
    rules = quadratures(partial(inverse, tolerance=_PROBE_TOLERANCE), np.hstack([probes, known]))
    for times, weights in islice(rules, _MOST_SOLVES):
        found.append(t := settling_time(times, share * weights, size))
        if (change := max(abs(earlier / t - 1) for earlier in found[-3:])) < _SETTLING_CHANGE:
            break
    left = weights * _decays(times, t)
    slope = (share * left * 2 * t / np.maximum(times, 1e-30 * times.max())).sum()  # by log t
    traces = (weights * times).sum(axis=1)
    trace = float(traces @ share[:, 0])
    return (
        Value(t, _relative_error(left[:count].sum(axis=1), slope) + change),
        Value(trace / (2 * size), _relative_error(traces[:count], trace)),
    )


def _relative_error(draws: Floats, whole: float) -> float:
    """The standard error of their mean, as a share of `whole`."""
    return float(draws.std(ddof=1) / math.sqrt(len(draws)) / whole) if len(draws) > 1 else 0.0
