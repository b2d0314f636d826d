"""LAPACK on the full matrix: for small graphs, and as a last resort."""

import math

import numpy as np
from scipy.linalg import eigh

from spectralgap.graph.sparse import Graph
from spectralgap.spectrum.eigenpair import REPEATED, Eigenpair, Request, project
from spectralgap.spectrum.methods.base import Method
from spectralgap.support.arrays import Floats

LARGEST_SIZE = 5000

# LAPACK's error is about 1e-16 ‖L‖, which a relatively smaller λ₂ cannot afford.
_SMALLEST_RELATIVE_GAP = 1e-6


class Dense(Method):
    def cost(self, graph: Graph, request: Request, next_best_cost: float) -> float:
        size = graph.size
        return 50_000 + size**2 * (40 + size / 25) if size <= LARGEST_SIZE else math.inf

    def solve(
        self, graph: Graph, request: Request, next_best_cost: float = math.inf
    ) -> Eigenpair | None:
        if graph.size > LARGEST_SIZE:
            return None
        return _fiedler(graph, self.context.probes[0, graph.ids], request.modes)


def _fiedler(graph: Graph, probe: Floats, modes: int) -> Eigenpair | None:
    laplacian = graph.dense_laplacian()
    wanted = max(modes, 2) + 1
    values = vectors = np.empty(0)
    if graph.size > 3 * wanted:
        values, vectors = _lowest(laplacian, wanted)
    if len(values) < wanted or values[-1] <= values[1] * (1 + REPEATED):
        values, vectors = np.linalg.eigh(laplacian)
    values, vectors = values[1:], vectors[:, 1:]
    if values[0] < _SMALLEST_RELATIVE_GAP * graph.strengths.max():
        return None
    same = values <= values[0] * (1 + REPEATED)
    vector = project(probe, vectors[:, same])
    return Eigenpair(float(values[0]), vector, bool(same.sum() > 1), vectors[:, :modes])


def _lowest(laplacian: Floats, count: int) -> tuple[Floats, Floats]:
    """LAPACK's subset driver may fail, or return too few values, on clustered spectra."""
    try:
        return eigh(laplacian, subset_by_index=(0, count - 1), check_finite=False)
    except np.linalg.LinAlgError:
        return np.empty(0), np.empty(0)


def largest(graph: Graph, probe: Floats, modes: int = 0) -> Eigenpair:
    values, vectors = np.linalg.eigh(graph.dense_laplacian())
    same = values >= values[-1] * (1 - REPEATED)
    vector, highest = project(probe, vectors[:, same]), vectors[:, :0:-1][:, :modes]
    return Eigenpair(float(values[-1]), vector, bool(same.sum() > 1), highest)
