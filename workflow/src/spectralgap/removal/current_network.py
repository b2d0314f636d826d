"""The network at one step of a run."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from spectralgap.graph.sparse import Graph
from spectralgap.spectrum import Accuracy, Eigenpair, Solver
from spectralgap.spectrum.modes import Modes, lowest_modes


class Needs(NamedTuple):
    """What the first solve at a step should give, so that no second is needed."""

    modes: int = 0
    """How many low eigenvectors `fiedler.modes` holds."""
    exact_vector: bool = False
    """Whether the Fiedler vector is always wanted in full accuracy."""
    top_modes: int = 0
    """How many high eigenvectors `largest.modes` holds."""
    exact_modes: int = 0
    """How many low eigenpairs are always wanted in full accuracy."""


@dataclass(eq=False)
class CurrentNetwork:
    """Eigenpairs are solved once, and only if someone asks."""

    graph: Graph
    solver: Solver
    needs: Needs = field(default_factory=Needs)
    removed: int | None = None
    """The node that left last, by its id in the intact graph."""
    cut_vertex_skipped: bool = False
    """Whether a cut vertex ranked above that node."""
    _with_exact_value: Eigenpair | None = field(default=None, init=False)
    """The first solve that gave the exact λ₂."""
    _lowest: Modes | None = field(default=None, init=False)

    def lowest(self, count: int) -> Modes:
        """At least so many of the lowest eigenpairs, or all that there are."""
        count = min(count, self.graph.size - 1)
        if self._lowest is None or len(self._lowest.values) < count:
            self._lowest = lowest_modes(self.solver, self.graph, count)
            self._with_exact_value = self._with_exact_value or self._lowest.first
        return self._lowest

    @property
    def gap_pair(self) -> Eigenpair:
        """Enough for λ₂ itself. Its vector may be off by its `error_bound`."""
        if self._with_exact_value is None and self.needs.exact_modes:
            self.lowest(self.needs.exact_modes)
        if self._with_exact_value is None:
            accuracy = Accuracy.VECTOR if self.needs.exact_vector else Accuracy.VALUE
            self._with_exact_value = self.solver.fiedler(self.graph, self.needs.modes, accuracy)
        return self._with_exact_value

    @cached_property
    def approximate_pair(self) -> Eigenpair:
        """Enough to choose by, as a rule: what is known already, or else the quickest solve."""
        if self.needs.exact_vector or self._with_exact_value is not None:
            return self.gap_pair
        pair = self.solver.fiedler(self.graph, accuracy=Accuracy.ESTIMATE)
        if not pair.error_bound:
            self._with_exact_value = pair
        return pair

    @cached_property
    def fiedler(self) -> Eigenpair:
        """The eigenpair of λ₂, with its vector in full accuracy."""
        known = self._with_exact_value
        if known is not None and not known.error_bound:
            return known
        pair = self.solver.fiedler(self.graph, self.needs.modes)
        self._with_exact_value = known or pair
        return pair

    @cached_property
    def largest(self) -> Eigenpair:
        return self.solver.largest(self.graph, self.needs.top_modes)
