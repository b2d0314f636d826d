"""What a solve by the block method is expected to cost, learnt from the solves so far."""

from typing import NamedTuple

from spectralgap.graph.sparse import Graph
from spectralgap.spectrum.eigenpair import Accuracy

_LEARNING = 0.2  # the weight of the newest solve in the running means
_COLD = 2.2  # of the usual cost, for the first solve
# Of the usual cost, to go on from an estimate; measured on the paper's models at 1,600 nodes. Were
# it too high, another method would finish the solve, and the estimates would never get closer.
_RESUMED = 0.25
_CACHED_SIZE = 15_000  # nodes; beyond it a block outgrows the cache, which slows all methods alike


class Effort(NamedTuple):
    iterations: float
    passes: float
    """Of the preconditioner, over the matrix."""

    def cost(self, graph: Graph) -> float:
        """In about nanoseconds, for a comparison with other methods."""
        entries = len(graph.indices) + 4 * graph.size
        of_an_iteration = 100_000 + 70 * graph.size + entries
        return (self.iterations + 1) * of_an_iteration + 0.4 * self.passes * entries

    def work(self, graph: Graph) -> float:
        """In about nanoseconds, for a search's allowance."""
        return self.cost(graph) * (1.3 + min(graph.size / _CACHED_SIZE, 1.5))


class BlockCost:
    def __init__(self) -> None:
        # Those of the paper's models, until some have been counted.
        self._usual = {
            Accuracy.VECTOR: Effort(11, 145),
            Accuracy.VALUE: Effort(8, 105),
            Accuracy.ESTIMATE: Effort(3, 42),
        }

    def expected(self, graph: Graph, accuracy: Accuracy, resumes: bool, is_first: bool) -> float:
        usual = self._usual[accuracy].cost(graph)
        if resumes:
            return _RESUMED * usual
        return _COLD * usual if is_first else usual

    def learn(self, accuracy: Accuracy, effort: Effort) -> None:
        usual = self._usual[accuracy]
        self._usual[accuracy] = Effort(
            usual.iterations + _LEARNING * (effort.iterations - usual.iterations),
            usual.passes + _LEARNING * (effort.passes - usual.passes),
        )
