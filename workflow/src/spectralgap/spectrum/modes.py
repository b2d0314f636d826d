"""Several of the lowest eigenpairs, each as exact as λ₂."""

from typing import NamedTuple

import numpy as np
import scipy

from spectralgap.errors import ConvergenceError, InputError
from spectralgap.graph.sparse import Graph
from spectralgap.spectrum.eigenpair import REPEATED, Eigenpair, Request
from spectralgap.spectrum.methods import dense
from spectralgap.spectrum.methods.base import Context
from spectralgap.spectrum.solver import Solver
from spectralgap.support.arrays import Floats
from spectralgap.support.seeds import stream

_DENSE_SIZE = 150  # up to here LAPACK is as quick as the block method
_MOST_IN_A_BLOCK = 6  # of its eight vectors; the others keep the last of these converging
_DENSE_ERROR = 1e-9


class Modes(NamedTuple):
    values: Floats
    vectors: Floats
    """A column for each value."""
    repeated: bool
    """Whether λ₂ is."""

    @property
    def first(self) -> Eigenpair:
        return Eigenpair(float(self.values[0]), self.vectors[:, 0].copy(), self.repeated)


def lowest_modes(solver: Solver, graph: Graph, count: int) -> Modes:
    """By the block method; or by LAPACK, if the graph is small, or they are many or repeated."""
    if count > _MOST_IN_A_BLOCK and graph.size > dense.LARGEST_SIZE:
        raise InputError(
            f"above {dense.LARGEST_SIZE:,} nodes there are at most {_MOST_IN_A_BLOCK} modes"
        )
    ways = [_by_block, _by_lapack] if graph.size > _DENSE_SIZE else [_by_lapack, _by_block]
    for way in ways:
        if (found := way(solver, graph, count)) is not None:
            solver.context.expected = float(found[0][0])
            return _seeded(solver.context, graph, *found, count)
    raise ConvergenceError(
        f"the lowest {count} modes of a network of {graph.size} nodes did not reach a relative "
        "accuracy of 1e-8. One may be repeated too often, or the weights span too many decades"
    )


def _by_block(solver: Solver, graph: Graph, count: int) -> tuple[Floats, Floats] | None:
    if count > _MOST_IN_A_BLOCK:
        return None
    pair = solver.method("block").solve(graph, Request(exact_modes=count))
    if not isinstance(pair, Eigenpair) or pair.modes is None or pair.values is None:
        return None
    return (
        None if _are_equal(pair.values[count - 1], pair.values[-1]) else (pair.values, pair.modes)
    )


def _by_lapack(solver: Solver, graph: Graph, count: int) -> tuple[Floats, Floats] | None:
    if graph.size > dense.LARGEST_SIZE:
        return None
    laplacian, wanted = graph.dense_laplacian(), count + 2
    values, vectors = np.empty(0), np.empty(0)
    if graph.size > 3 * wanted:
        values, vectors = dense.lowest(laplacian, wanted)
    if len(values) < wanted or _are_equal(values[count], values[-1]):
        values, vectors = scipy.linalg.eigh(laplacian, driver="evd")
    if dense.rounding_error(graph) > _DENSE_ERROR * values[1]:
        if dense.rounding_error(graph) > _DENSE_ERROR**0.5 * values[1]:
            return None
        return dense.refined(graph, vectors[:, 1:])
    return values[1:], vectors[:, 1:]


def _are_equal(lower: float, higher: Floats | float) -> bool:
    return bool(higher <= lower * (1 + REPEATED))


def _seeded(context: Context, graph: Graph, values: Floats, vectors: Floats, count: int) -> Modes:
    """Project a seeded probe on each eigenspace, so that no method's own sign or basis shows."""
    chosen = np.zeros((graph.size, count))
    for mode in range(count):
        space = vectors[:, np.abs(values - values[mode]) <= REPEATED * values[mode]]
        probe = context.probes[0] if mode == 0 else _probe(context, mode)
        vector = space @ (probe[graph.ids] @ space)
        vector -= chosen @ (vector @ chosen)
        chosen[:, mode] = vector / np.linalg.norm(vector)
    return Modes(values[:count].copy(), chosen, len(values) > 1 and _are_equal(*values[:2]))


def _probe(context: Context, mode: int) -> Floats:
    if mode == 1:
        return context.probes[1]
    return stream(context.seed, "probes", mode).standard_normal(context.root.size)
