"""The method "sampled": LOBPCG (Knyazev, 2001) on two vectors, for a small gap among hubs.

A residual Lx − λx is preconditioned by a sampled factor of L (Kyng and Sachdeva, 2016). Both
vectors start at random for every solve, and the second must end clearly above the first or equal
it.
"""

import math

import numpy as np

from spectralgap.graph.sparse import Graph
from spectralgap.spectrum import lobpcg
from spectralgap.spectrum.eigenpair import Accuracy, Eigenpair, Request, project
from spectralgap.spectrum.factor import approximate_cholesky, solve_in_place
from spectralgap.spectrum.methods.base import Context, Method
from spectralgap.support.arrays import Floats
from spectralgap.support.seeds import stream
from spectralgap.support.simd import aligned_zeros

_FIRST_ITERATIONS = 25  # that are expected, until a solve has been counted
_MOST_ITERATIONS = 150
_SMALL_GAP = 0.2  # of the strength of a usual node
_TRIAL = 10  # iterations, after which the rate of convergence shows
_USUAL_END = 1e-7


class _System(lobpcg.System):
    """Gives up once it is set to need more iterations than it can afford."""

    affordable, _early_error = math.inf, 1.0

    def gives_up(self, ritz: lobpcg.Ritz) -> bool:
        error = max(ritz.errors[0], _USUAL_END)
        if self.iterations <= _TRIAL // 2:
            self._early_error = error
        if self.iterations < _TRIAL:
            return False
        rate = math.log(self._early_error / error) / (self.iterations - _TRIAL // 2)
        return math.log(error / _USUAL_END) > max(rate, 0.01) * self.affordable


class Sampled(Method):
    def __init__(self, context: Context) -> None:
        super().__init__(context)
        self._rng, self._iterations = stream(context.seed, "sampled"), _FIRST_ITERATIONS
        self._usual_weight = float(np.median(context.root.weights[:: context.root.size // 200 + 1]))
        self._solved: tuple[_System, Floats, Floats] | None = None

    def cost(self, graph: Graph, request: Request, next_best_cost: float) -> float:
        if self._solved is not None and self._solved[0].graph is graph and not request.modes:
            return _cost(graph, 0)
        strength = self._usual_weight * len(graph.indices) / graph.size
        wide = self.context.likely_gap() > _SMALL_GAP * strength
        return math.inf if request.modes or wide else _cost(graph, self._iterations)

    def solve(
        self, graph: Graph, request: Request, next_best_cost: float = math.inf
    ) -> Eigenpair | float | None:
        if graph.size < 8:  # the three blocks would not be independent
            return None
        if self._solved is not None and self._solved[0].graph is graph:  # go on, to more digits
            system, basis, images = self._solved
        else:
            system, basis, images = self._start(graph)
        self._solved = None
        system.affordable = next_best_cost / (_cost(graph, 1) - _cost(graph, 0))
        goal = lobpcg.Goal(request, random_start=True)
        ritz = lobpcg.iterate(system, basis, images, goal, _MOST_ITERATIONS)
        self.context.progress.work += _cost(graph, system.iterations)
        if ritz is not None and ritz.values[0] < request.floor:
            return float(ritz.values[0])
        self._iterations = _MOST_ITERATIONS if ritz is None else system.iterations
        if ritz is None:
            return None
        if request.value_only:
            return float(ritz.values[0])
        if ritz.multiplicity > 1:  # two vectors may not span its eigenspace
            return None
        vector = project(self.context.probes[0, graph.ids], ritz.vectors[system.position, :1])
        self._solved = system, basis, images
        error = 0.0 if request.accuracy is Accuracy.VECTOR else ritz.vector_error()
        return Eigenpair(float(ritz.values[0]), vector, False, None, error)

    def _start(self, graph: Graph) -> tuple[_System, Floats, Floats]:
        system = _System(graph, self._rng)
        system.factor = approximate_cholesky(graph, self._rng, system.position)
        basis, images = aligned_zeros((2, 3, system.rows, 2))
        start = self._rng.standard_normal((2, graph.size))
        basis[0, : graph.size] = (start - start.mean(axis=1, keepdims=True)).T
        solve_in_place(system.factor, basis[0])
        return system, basis, images


def _cost(graph: Graph, iterations: float) -> float:
    entries = len(graph.indices)
    return entries * (50 + entries / graph.size) + iterations * (
        100_000 + 3 * entries + 30 * graph.size
    )
