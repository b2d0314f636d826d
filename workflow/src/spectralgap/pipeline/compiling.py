"""Compile the kernels once, on small networks, so that the jobs find them in the cache.

A change to what this imports reruns every job that waits for it, so it imports no more than they.
"""

from collections.abc import Callable
from functools import partial
from typing import Any

from spectralgap.graph.connectivity import cut_vertices
from spectralgap.graph.network import Network
from spectralgap.models.drawing import draw_connected
from spectralgap.problem import Problem
from spectralgap.removal.estimate import estimate_error_bounds, estimated_change
from spectralgap.removal.run_strategy import stages
from spectralgap.spectrum import Solver, gap_of
from spectralgap.spectrum.eigenpair import Request


def compile_kit(kit: str) -> None:
    _KITS[kit]()


def small_problem(nodes: int, **settings: Any) -> Problem:
    return Problem.of(Network(draw_connected("er", nodes, 6, 0)[0], range(nodes)), **settings)


def _solve_by(*methods: str) -> None:
    graph = small_problem(60).graph
    solver = Solver(graph)
    solver.context.expected = gap_of(graph)  # "cholesky" takes its shift from an earlier solve
    for name in methods:
        solver.method(name).solve(graph, Request())


def _strategies() -> None:
    """Run strategies with the dense solver, which needs no kernel."""
    graph = small_problem(60).graph
    pair = Solver(graph, dense_size=graph.size).fiedler(graph)
    estimated_change(graph, pair)
    estimate_error_bounds(*graph.csr, pair.vector, pair.error_bound)
    cut_vertices(graph.indptr, graph.indices)
    list(stages(small_problem(60, count=1), "degree"))
    for strategy in "betweenness", "optimal":
        list(stages(small_problem(20, count=3), strategy))


# Each takes about ten seconds, and they share few kernels.
_KITS: dict[str, Callable[[], None]] = {
    "lanczos": partial(_solve_by, "lanczos", "cholesky", "shift-invert"),
    "block": partial(_solve_by, "block"),
    "sampled": partial(_solve_by, "sampled"),
    "strategies": _strategies,
}
