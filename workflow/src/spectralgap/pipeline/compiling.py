"""Compile the kernels once, on small networks, so that the jobs find them in the cache.

A change to what this imports reruns every job that waits for it, so it imports no more than they.
"""

from spectralgap.graph.sparse import Graph
from spectralgap.models.drawing import draw_connected
from spectralgap.removal.estimate import estimate_error_bounds, estimated_change
from spectralgap.removal.run_strategy import stages
from spectralgap.spectrum import Solver
from spectralgap.spectrum.eigenpair import Request
from spectralgap.spectrum.methods import METHODS


def small_graph(nodes: int) -> Graph:
    return draw_connected("er", nodes, 6, 0)[0]


def _solvers() -> None:
    graph = small_graph(60)
    solver = Solver(graph)
    pair = solver.fiedler(graph)
    for name in METHODS:
        solver.method(name).solve(graph, Request())
    estimated_change(graph, pair)
    estimate_error_bounds(*graph.csr, pair.vector, pair.error_bound)


def _strategies() -> None:
    """So small that no sparse solver is needed, which lets this run beside `_solvers`."""
    for strategy in "betweenness", "optimal":
        list(stages(small_graph(20), strategy, 3, 0))


KITS = {"solvers": _solvers, "strategies": _strategies}
