"""What a strategy must provide."""

from abc import ABC, abstractmethod
from typing import ClassVar

from spectralgap.errors import InputError
from spectralgap.graph.sparse import Graph
from spectralgap.removal.current_network import CurrentNetwork, Needs
from spectralgap.support.ties import Ranking


class Strategy(ABC):
    """Ranks the nodes at each step of one run."""

    needs: Needs = Needs()
    largest_size: ClassVar[int | None] = None
    """Larger networks are refused at once."""

    def __init__(self, graph: Graph) -> None:
        self.check_size(graph)

    @classmethod
    def check_size(cls, graph: Graph) -> None:
        if cls.largest_size is not None and graph.size > cls.largest_size:
            raise InputError(
                f"this strategy takes at most {cls.largest_size:,} nodes, and the network has "
                f"{graph.size:,}. The batch, perturbative and degree strategies have no such limit."
            )

    @abstractmethod
    def rank(self, current: CurrentNetwork) -> Ranking: ...

    def cost(self, graph: Graph) -> float:
        """The cost of one step apart from its solves, in about nanoseconds."""
        return 60_000 + 40 * graph.size + 8 * len(graph.indices)

    def forget(self, graph: Graph, node: int) -> None:  # noqa: B027 (most keep no state)
        """Called just before `node` leaves `graph`."""
