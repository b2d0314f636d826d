"""λ₂ = min xᵀLx / xᵀx over the centred x (Fiedler, 1973), by whichever method is cheapest.

No one method suits every graph. So the solver asks each what it would cost, and falls back to the
next if one cannot vouch for its result. `methods/` has them, under the names that the manual uses.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cached_property
from pkgutil import resolve_name
from typing import TYPE_CHECKING, cast

from spectralgap.errors import ConvergenceError, check_among
from spectralgap.graph.sparse import Graph
from spectralgap.spectrum.eigenpair import Accuracy, Eigenpair, Request
from spectralgap.spectrum.methods import METHODS, dense
from spectralgap.spectrum.methods.base import Context, Method
from spectralgap.support.arrays import Floats
from spectralgap.support.progress import Progress

if TYPE_CHECKING:
    from spectralgap.spectrum.largest import Largest
    from spectralgap.spectrum.methods.block import Block
    from spectralgap.spectrum.methods.sparse_inverse import SparseInverse

DENSE_SIZE = 32
ONE_OFF_DENSE_SIZE = 150  # up to here LAPACK is as quick as a sparse method that knows nothing yet
_TOO_WEAK = ". Its weights span over 12 decades; leave out the weakest links, as --threshold does"
_PAUSE = 50  # solves for which a method that failed is tried last

_allowed_methods: ContextVar[tuple[str, ...]] = ContextVar("methods", default=tuple(METHODS))


@contextmanager
def only_methods(*names: str) -> Iterator[None]:
    """Within this block, every solver keeps to these methods. It is for tests and benchmarks."""
    check_among(names, METHODS, "method")
    before = _allowed_methods.set(names)
    try:
        yield
    finally:
        _allowed_methods.reset(before)


class Solver:
    """Eigenpairs of `root` and of its connected subgraphs.

    Every method is bounded, checks its own result, and gives the same vector. Up to `dense_size`
    nodes LAPACK is tried before any other is loaded, which spares a small job the compiler.
    """

    def __init__(
        self,
        root: Graph,
        seed: int = 0,
        dense_size: int | None = None,
        progress: Progress | None = None,
    ) -> None:
        self.context = Context(root, seed, progress or Progress())
        self._dense_size = DENSE_SIZE if dense_size is None else dense_size
        self._loaded: dict[str, Method] = {}
        self._paused_until: dict[str, int] = {}
        self.used = ""
        """The method that gave the last result."""

    def fiedler(
        self, graph: Graph, modes: int = 0, accuracy: Accuracy = Accuracy.VECTOR
    ) -> Eigenpair:
        """The eigenpair of λ₂, and about `modes` approximate low eigenvectors with it."""
        result = self._solve(graph, Request(accuracy, modes))
        assert isinstance(result, Eigenpair)
        return result

    def gap(self, graph: Graph, floor: float = 0.0) -> float:
        """λ₂ if it reaches `floor`; otherwise some value between λ₂ and `floor`, found sooner."""
        result = self._solve(graph, Request(Accuracy.VALUE, floor=max(floor, 0.0), value_only=True))
        return result.value if isinstance(result, Eigenpair) else result

    def fiedler_above(self, graph: Graph, floor: float) -> Eigenpair | None:
        """The eigenpair of λ₂; or None, and sooner, if that turns out to lie below `floor`."""
        result = self._solve(graph, Request(Accuracy.VALUE, floor=floor))
        return result if isinstance(result, Eigenpair) else None

    def suggest(self, graph: Graph, modes: Floats) -> None:
        """Eight or more rough low eigenvectors, for the next solve to start near."""
        cast("Block", self.method("block")).suggest(graph, modes)

    def largest(self, graph: Graph, modes: int = 0) -> Eigenpair:
        """The eigenpair of λ_N. Its `modes` are the highest."""
        self.context.progress.spend(_overhead(graph))
        result = self._top.solve(graph, modes) if graph.size > self._dense_size else None
        if result is None and graph.size > dense.LARGEST_SIZE:
            raise ConvergenceError(
                f"λ_N of this network of {graph.size} nodes did not converge: its largest "
                "eigenvalues lie too close together. λ₂ alone needs no λ_N."
            )
        return result or dense.largest(graph, self.context.probes[0, graph.ids], modes)

    @cached_property
    def _top(self) -> Largest:
        from spectralgap.spectrum.largest import Largest

        return Largest(self.context, cast("SparseInverse", self.method("shift-invert")))

    def method(self, name: str) -> Method:
        if name not in self._loaded:
            self._loaded[name] = resolve_name(METHODS[name])(self.context)
        return self._loaded[name]

    def _solve(self, graph: Graph, request: Request) -> Eigenpair | float:
        self.context.progress.spend(_overhead(graph))
        self.context.solves += 1
        methods = _allowed_methods.get()
        untried = list(methods)
        while untried:
            name, next_best_cost = self._cheapest(untried, graph, request)
            if (result := self.method(name).solve(graph, request, next_best_cost)) is not None:
                self.used = name
                if isinstance(result, Eigenpair):
                    self.context.expected = result.value
                return result
            untried.remove(name)
            self._paused_until[name] = self.context.solves + _PAUSE
        hint = _TOO_WEAK if graph.weights.min() < 1e-12 * graph.weights.max() else ""
        raise ConvergenceError(
            f"λ₂ of a network of {graph.size} nodes and {graph.edge_count} links did not reach a "
            f"relative accuracy of 1e-8 by any method ({', '.join(methods)}){hint}"
        )

    def _cheapest(self, names: list[str], graph: Graph, request: Request) -> tuple[str, float]:
        """Return the cheapest method, and the expected cost of the next cheapest."""
        awake = [n for n in names if self._paused_until.get(n, 0) <= self.context.solves] or names
        if graph.size <= self._dense_size and "dense" in awake:
            return "dense", math.inf
        best, least, second = awake[0], math.inf, math.inf
        for name in awake:
            cost = self.method(name).cost(graph, request, least)
            if cost < least:
                best, least, second = name, cost, least
            else:
                second = min(second, cost)
        return best, second


def _overhead(graph: Graph) -> float:
    """The cost of making the graph and choosing a method."""
    return 40_000 + 20 * graph.size + 6 * len(graph.indices)


def gap_of(graph: Graph, dense_size: int = ONE_OFF_DENSE_SIZE) -> float:
    """λ₂ of one graph, which is 0 if it is disconnected."""
    return Solver(graph, dense_size=dense_size).gap(graph) if graph.is_connected() else 0.0
