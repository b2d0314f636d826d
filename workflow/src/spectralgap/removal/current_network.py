"""The network at one step of a run."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from spectralgap.graph.sparse import Graph
from spectralgap.spectrum import Accuracy, Eigenpair, Solver


class Needs(NamedTuple):
    """What the first solve of a stage should give, so that no second is needed."""

    modes: int = 0
    """How many low eigenvectors `fiedler.modes` holds."""
    exact_vector: bool = False
    """Whether the Fiedler vector is always wanted in full accuracy."""
    top_modes: int = 0
    """How many high eigenvectors `largest.modes` holds."""


@dataclass(eq=False)
class Stage:
    """Eigenpairs are solved once, and only if someone asks."""

    graph: Graph
    solver: Solver
    needs: Needs = Needs()  # noqa: RUF009 (a tuple)
    removed: int | None = None
    """The node that left last, by its id in the intact graph."""
    cut_vertex_skipped: bool = False
    """Whether a cut vertex ranked above that node."""

    @cached_property
    def gap_pair(self) -> Eigenpair:
        """Enough for λ₂ itself. Its vector may be off by its `error_bound`."""
        accuracy = Accuracy.VECTOR if self.needs.exact_vector else Accuracy.VALUE
        return self.solver.fiedler(self.graph, self.needs.modes, accuracy)

    @cached_property
    def approximate_pair(self) -> Eigenpair:
        """Enough to choose by, as a rule: what is known already, or else the quickest solve."""
        if self.needs.exact_vector or "gap_pair" in vars(self):
            return self.gap_pair
        pair = self.solver.fiedler(self.graph, accuracy=Accuracy.ESTIMATE)
        if not pair.error_bound:
            vars(self)["gap_pair"] = pair
        return pair

    @cached_property
    def fiedler(self) -> Eigenpair:
        known = vars(self).get("gap_pair")
        if known is not None and not known.error_bound:
            return self.gap_pair
        pair = self.solver.fiedler(self.graph, self.needs.modes)
        vars(self).setdefault("gap_pair", pair)
        return pair

    @cached_property
    def largest(self) -> Eigenpair:
        return self.solver.largest(self.graph, self.needs.top_modes)
