"""What a strategy is given, and what it must provide."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from functools import cached_property
from typing import ClassVar

from spectralgap.choice import Ranking
from spectralgap.errors import InputError
from spectralgap.graph import Graph
from spectralgap.spectrum import Eigenpair, Solver


@dataclass(eq=False)
class Stage:
    """The network at one step of a run. Eigenpairs are solved once, and only if someone asks."""

    graph: Graph
    solver: Solver
    modes: int = 0
    removed: int | None = None
    """The node that left last, by its id in the intact graph."""
    cut_vertex_skipped: bool = False
    """Whether a cut vertex ranked above that node."""

    @cached_property
    def rough_fiedler(self) -> Eigenpair:
        """Enough for λ₂ itself. Its vector may be off by its `doubt`."""
        return self.solver.fiedler(self.graph, self.modes, rough=True)

    @cached_property
    def fiedler(self) -> Eigenpair:
        rough = self.rough_fiedler
        return self.solver.fiedler(self.graph, self.modes) if rough.doubt else rough

    @cached_property
    def largest(self) -> Eigenpair:
        return self.solver.largest(self.graph)


class Strategy(ABC):
    """Ranks the nodes at each step of one run."""

    modes: ClassVar[int] = 0
    """How many low eigenvectors `stage.fiedler.modes` should hold."""
    largest_size: ClassVar[int | None] = None
    """Larger networks are refused at once."""

    def __init__(self, graph: Graph) -> None:
        self.check_size(graph)

    @classmethod
    def check_size(cls, graph: Graph) -> None:
        if cls.largest_size is not None and graph.size > cls.largest_size:
            raise InputError(
                f"this strategy takes at most {cls.largest_size:,} nodes, and the network has "
                f"{graph.size:,}. The perturbative and degree strategies have no such limit."
            )

    @abstractmethod
    def rank(self, stage: Stage) -> Ranking: ...

    def forget(self, graph: Graph, node: int) -> None:  # noqa: B027 (most keep no state)
        """Called just before `node` leaves `graph`."""
