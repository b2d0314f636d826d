"""Chooses the method from the graph, and falls back to a surer one when it fails."""

from __future__ import annotations

import math
from functools import cached_property
from typing import TYPE_CHECKING

from spectralgap.errors import ConvergenceError
from spectralgap.graph.sparse import Graph
from spectralgap.spectrum import dense
from spectralgap.spectrum.eigenpair import Accuracy, Eigenpair
from spectralgap.support.arrays import Floats
from spectralgap.support.seeds import stream

if TYPE_CHECKING:
    from spectralgap.spectrum.factor import ExactFactors
    from spectralgap.spectrum.krylov import TwinLanczos
    from spectralgap.spectrum.preconditioned import BlockSolver
    from spectralgap.spectrum.shifted import DenseFactors

DENSE_SIZE = 32
LANCZOS_SIZE = 8000
_SLOW_LANCZOS_STEPS = 300  # past this, ask whether a factorization would be cheaper
_SMALL_SIZE = 400  # up to here it never is by much
_BLOCK_PRODUCTS, _BLOCK_OVERHEAD = 250, 2.5e6
_MESH_BLOCK_PRODUCTS, _MESH_DEGREE = 1500, 50
_SPARSE_DEGREE, _SMALL_GAP = 7, 0.005  # beyond both, a factor fills in, and is not worth sizing
_SKETCH_SHARE = 0.35
_FEW_SOLVES = 2
_PAUSE = 50  # solves for which a method that failed is tried last


class Solver:
    """Eigenpairs of `root` and of its connected subgraphs.

    Every method is bounded, checks its own result, and gives the same vector. The sparse ones are
    imported on first use, which spares a small job the compiler.
    """

    def __init__(self, root: Graph, seed: int = 0, dense_size: int | None = None) -> None:
        self._root, self._seed = root, seed
        self._dense_size = DENSE_SIZE if dense_size is None else dense_size
        self._probes = stream(seed, "probes").standard_normal((2, root.size))
        self._solves, self._expected = 0, 0.0
        self._paused_until: dict[str, int] = {}
        self.method = ""
        """The method that gave the last result."""

    def fiedler(self, graph: Graph, modes: int = 0, rough: bool = False) -> Eigenpair:
        """With `rough`, the value is as sure as ever, but the vector may carry a `doubt`."""
        result = self._solve(graph, modes, 0.0, Accuracy.ROUGH if rough else Accuracy.SHARP)
        assert isinstance(result, Eigenpair)
        return result

    def sketch(self, graph: Graph) -> Eigenpair:
        """The Fiedler vector within its `doubt`. If that is not 0, the value is no exact λ₂."""
        result = self._solve(graph, 0, 0.0, Accuracy.SKETCH)
        assert isinstance(result, Eigenpair)
        return result

    def gap(self, graph: Graph, floor: float = 0.0) -> float:
        """λ₂ if it reaches `floor`; otherwise some value between λ₂ and `floor`, found sooner."""
        result = self._solve(graph, 0, max(floor, 0.0), Accuracy.ROUGH)
        return result.value if isinstance(result, Eigenpair) else result

    def fiedler_above(self, graph: Graph, floor: float) -> Eigenpair | None:
        """None, and sooner, if λ₂ turns out to lie below `floor`."""
        result = self._solve(graph, 0, floor, Accuracy.ROUGH)
        return result if isinstance(result, Eigenpair) else None

    def suggest(self, graph: Graph, modes: Floats) -> None:
        """Eight or more rough low eigenvectors, for the next solve to start near."""
        self._block.suggest(graph, modes)

    def largest(self, graph: Graph) -> Eigenpair:
        """The eigenpair of λ_N."""
        if graph.size > self._dense_size:
            from spectralgap.spectrum.krylov import Operator

            result = self._top_lanczos.solve(Operator.laplacian(graph, sign=-1.0), graph.ids)
            if isinstance(result, Eigenpair):
                return result
        if graph.size > dense.LARGEST_SIZE:
            raise ConvergenceError(
                f"λ_N of this network of {graph.size} nodes did not converge: its largest "
                "eigenvalues lie too close together. Choose a strategy other than eigenratio."
            )
        return dense.largest(graph, self._probes[0, graph.ids])

    def _solve(
        self, graph: Graph, modes: int, floor: float, accuracy: Accuracy
    ) -> Eigenpair | float:
        self._solves += 1
        methods = self._methods(graph, accuracy)
        for method in sorted(methods, key=lambda m: self._paused_until.get(m, 0) > self._solves):
            result = self.attempt(method, graph, modes, floor, accuracy)
            if result is not None:
                self.method = method
                self._expected = result.value if isinstance(result, Eigenpair) else self._expected
                return result
            self._paused_until[method] = self._solves + _PAUSE
        raise ConvergenceError(
            f"λ₂ of a network of {graph.size} nodes and {graph.edge_count} links did not reach a "
            f"relative accuracy of 1e-8 by any method ({', '.join(methods)})"
        )

    def _methods(self, graph: Graph, accuracy: Accuracy) -> tuple[str, ...]:
        if graph.size <= self._dense_size:
            return "dense", "shift-invert"
        # Costs are in links visited. A method goes first until its own work shows a better way.
        product = 2 * graph.edge_count + 6 * graph.size
        if graph.size > LANCZOS_SIZE:
            # Hubs make the ordering for a factorization slow, so only meshes are considered.
            mesh = self._block.mesh_like and graph.degrees.max() <= _MESH_DEGREE
            if mesh and self._factoring_cost(graph) < _MESH_BLOCK_PRODUCTS * product:
                return "shift-invert", "block", "lanczos"
            return "block", "lanczos", "shift-invert"
        slow = self._lanczos.steps > _SLOW_LANCZOS_STEPS and graph.size > _SMALL_SIZE
        degree = 2 * graph.edge_count / graph.size
        separable = slow and (
            degree < _SPARSE_DEGREE or self._expected < _SMALL_GAP * graph.strengths.mean()
        )
        saving = _SKETCH_SHARE if accuracy is Accuracy.SKETCH else 1
        costs = {
            "lanczos": self._lanczos.steps * product,
            "block": saving * (_BLOCK_PRODUCTS * product + _BLOCK_OVERHEAD),
            "shift-invert": self._factoring_cost(graph) if separable else math.inf,
        }
        if graph.size <= _SMALL_SIZE and self._expected and self._solves > _FEW_SOLVES:
            costs["cholesky"] = graph.size**2 * (graph.size / 50 + 5)
        ranked = sorted(costs, key=costs.__getitem__)
        return *ranked, *(["dense"] if graph.size <= dense.LARGEST_SIZE else [])

    def _factoring_cost(self, graph: Graph) -> float:
        whole = 3 * self._factors.operations + 200 * (self._factors.fill + self._root.size)
        return float(whole * graph.size / self._root.size)

    def attempt(
        self,
        method: str,
        graph: Graph,
        modes: int = 0,
        floor: float = 0.0,
        accuracy: Accuracy = Accuracy.SHARP,
    ) -> Eigenpair | float | None:
        """Run one method alone; None if it cannot vouch for its result."""
        if method == "dense":
            return dense.fiedler(graph, self._probes[0, graph.ids], modes)
        if method == "block":
            return self._block.solve(graph, self._probes[0, graph.ids], floor, accuracy)
        if method == "lanczos":
            from spectralgap.spectrum.krylov import Operator

            return self._lanczos.solve(Operator.laplacian(graph), graph.ids, modes, floor)
        if method == "cholesky":
            found = self._dense_factors.negative_inverse(graph, self._expected, floor)
            if found is None or isinstance(found, float):
                return found
            return self._shifted_lanczos.solve(found, graph.ids, modes)
        if not self._factors.affordable:
            return None
        operator = self._factors.negative_inverse(graph)
        return self._inverse_lanczos.solve(operator, graph.ids, modes, floor)

    def _new_lanczos(self) -> TwinLanczos:
        from spectralgap.spectrum.krylov import TwinLanczos

        return TwinLanczos(self._probes)

    _lanczos = cached_property(_new_lanczos)
    _inverse_lanczos = cached_property(_new_lanczos)
    _shifted_lanczos = cached_property(_new_lanczos)
    _top_lanczos = cached_property(_new_lanczos)

    @cached_property
    def _factors(self) -> ExactFactors:
        from spectralgap.spectrum.factor import ExactFactors

        return ExactFactors(self._root)

    @cached_property
    def _dense_factors(self) -> DenseFactors:
        from spectralgap.spectrum.shifted import DenseFactors

        return DenseFactors()

    @cached_property
    def _block(self) -> BlockSolver:
        from spectralgap.spectrum.preconditioned import BlockSolver

        return BlockSolver(self._root.size, stream(self._seed, "block"))
