"""Compile the kernels once, on small networks, so that the jobs find them in the cache.

A change to what this imports reruns every job that waits for it, so it imports no more than they.
"""

from typing import Any

from spectralgap.graph.connectivity import cut_vertices
from spectralgap.graph.network import Network
from spectralgap.models.drawing import draw_connected
from spectralgap.problem import Problem
from spectralgap.removal.estimate import estimate_error_bounds, estimated_change
from spectralgap.removal.run_strategy import stages
from spectralgap.spectrum import Solver
from spectralgap.spectrum.eigenpair import Request
from spectralgap.spectrum.methods import METHODS


def small_problem(nodes: int, **settings: Any) -> Problem:
    return Problem.of(Network(draw_connected("er", nodes, 6, 0)[0], range(nodes)), **settings)


def _solvers() -> None:
    graph = small_problem(60).graph
    solver = Solver(graph)
    pair = solver.fiedler(graph)
    for name in METHODS:
        solver.method(name).solve(graph, Request())
    estimated_change(graph, pair)
    cut_vertices(graph.indptr, graph.indices)
    list(stages(small_problem(60, count=1), "degree"))
    estimate_error_bounds(*graph.csr, pair.vector, pair.error_bound)


def _strategies() -> None:
    """Run strategies on so few nodes that they need no sparse solver, beside `_solvers`."""
    for strategy in "betweenness", "optimal":
        list(stages(small_problem(20, count=3), strategy))


KITS = {"solvers": _solvers, "strategies": _strategies}
