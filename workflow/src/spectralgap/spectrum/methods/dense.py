"""The method "dense": LAPACK on the full matrix, for small graphs and as a last resort.

Each eigenvalue may be off by about N·ε·‖L‖ (LAPACK Users' Guide, Section 4.7). Where that would
show in λ₂, the value is found anew as Σ wᵢⱼ (uᵢ − uⱼ)², a sum that loses no digits.
"""

import math

import numpy as np
import scipy

from spectralgap.graph.sparse import Graph
from spectralgap.spectrum.eigenpair import REPEATED, Eigenpair, Request, project
from spectralgap.spectrum.methods.base import Method
from spectralgap.support.arrays import Floats, Mask

LARGEST_SIZE = 5000
# Up to here NumPy's whole spectrum takes under 0.1 ms more than SciPy's lowest values. A small job
# then never loads scipy.linalg, which would take a third of its time.
_WHOLE_SPECTRUM_SIZE = 40

# LAPACK's error is above 1e-16 ‖L‖, which the vector of a relatively smaller λ₂ cannot afford.
_SMALLEST_RELATIVE_GAP = 1e-6
_VALUE_ERROR = 1e-11


class Dense(Method):
    def cost(self, graph: Graph, request: Request, next_best_cost: float) -> float:
        size = graph.size
        return 50_000 + size**2 * (40 + size / 25) if size <= LARGEST_SIZE else math.inf

    def solve(
        self, graph: Graph, request: Request, next_best_cost: float = math.inf
    ) -> Eigenpair | None:
        least = _SMALLEST_RELATIVE_GAP * graph.strengths.max()
        if graph.size > LARGEST_SIZE or 2 * graph.strengths.min() < least:  # Fiedler's bound
            return None
        self.context.progress.work += self.cost(graph, request, next_best_cost)
        laplacian, wanted = graph.dense_laplacian(), max(request.modes, 2) + 1
        values = vectors = np.empty(0)
        if graph.size > (3 * wanted if request.modes else _WHOLE_SPECTRUM_SIZE):
            values, vectors = lowest(laplacian, wanted)
        if len(values) < wanted or (values[1] >= least and _near(graph, values[1:]).all()):
            values, vectors = np.linalg.eigh(laplacian)
        values, vectors = values[1:], vectors[:, 1:]
        if values[0] < least:
            return None
        if rounding_error(graph) > _VALUE_ERROR * values[0]:
            near = _near(graph, values)
            values[near], vectors[:, near] = refined(graph, vectors[:, near])
        same = values <= values[0] * (1 + REPEATED)
        vector = project(self.context.probes[0, graph.ids], vectors[:, same])
        return Eigenpair(
            float(values[0]), vector, bool(same.sum() > 1), vectors[:, : request.modes]
        )


def rounding_error(graph: Graph) -> float:
    """A bound on the error of any of LAPACK's eigenvalues, which grows with the size."""
    return 2 * graph.size * 2.0**-52 * float(graph.strengths.max())


def _near(graph: Graph, values: Floats) -> Mask:
    """The values whose vectors may be so mixed with the lowest that its Rayleigh quotient shows."""
    error = rounding_error(graph) / values[0]
    return values <= values[0] * (1 + REPEATED + 10 * error + error**2 / _VALUE_ERROR)


def refined(graph: Graph, vectors: Floats) -> tuple[Floats, Floats]:
    """Rayleigh and Ritz's method on Σ wᵢⱼ (xᵢ − xⱼ)², a sum that loses no digits."""
    ends, weights = graph.edges()
    projected = np.zeros((vectors.shape[1],) * 2)
    for links in np.array_split(np.arange(len(ends)), 1 + len(ends) // graph.size):
        stretches = vectors[ends[links, 0]] - vectors[ends[links, 1]]
        projected += (stretches.T * weights[links]) @ stretches
    centred = vectors - vectors.mean(axis=0)
    values, axes = scipy.linalg.eigh(projected, centred.T @ centred)
    return values, centred @ axes


def lowest(laplacian: Floats, count: int) -> tuple[Floats, Floats]:
    """LAPACK's subset driver may fail, or return too few values, on clustered spectra."""
    try:
        return scipy.linalg.eigh(laplacian, subset_by_index=(0, count - 1), check_finite=False)
    except np.linalg.LinAlgError:
        return np.empty(0), np.empty(0)


def largest(graph: Graph, probe: Floats, modes: int = 0) -> Eigenpair:
    values, vectors = np.linalg.eigh(graph.dense_laplacian())
    same = values >= values[-1] * (1 - REPEATED)
    vector, highest = project(probe, vectors[:, same]), vectors[:, :0:-1][:, :modes]
    return Eigenpair(float(values[-1]), vector, bool(same.sum() > 1), highest)


def shifted_inverse(laplacian: Floats, level: float) -> Floats | None:
    """(L − level)⁻¹ for a level below λ₂, or None if the weights span too many decades for it."""
    shifted = laplacian + 2 * level / len(laplacian)  # lifts the constant vector
    shifted.flat[:: len(laplacian) + 1] -= level
    factor, failed = scipy.linalg.lapack.dpotrf(shifted.T, overwrite_a=True)
    if failed:
        return None
    upper = scipy.linalg.lapack.dpotri(factor, overwrite_c=True)[0]
    inverse = np.add(upper, upper.T, order="C")
    inverse.flat[:: len(laplacian) + 1] /= 2
    return inverse
