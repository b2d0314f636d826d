"""The rounds of a batch run, and its exact checkpoints.

Eq. 3 follows one vector, which the removal of a single node may destroy. A round instead scores all
nodes against many low modes at once, and removes up to 2% of them. So halving a network takes a
number of rounds that hardly grows with N, where the paper's method takes N/2 solves.
"""

import math
from collections.abc import Iterator

import numpy as np

from spectralgap.graph.sparse import Graph
from spectralgap.problem import Problem
from spectralgap.removal.batch.picking import listed, pick
from spectralgap.removal.batch.probes import Prober, Scores
from spectralgap.removal.step_record import DeadEnd, Step, evenly_spaced, reaches
from spectralgap.spectrum import Accuracy, Eigenpair, Solver
from spectralgap.support.arrays import Ints
from spectralgap.support.progress import Progress

_SHARE = 0.02  # of the remaining nodes in a round
_SMALL_SIZE = 10_000  # nodes; a network up to it can afford more rounds
SMALL_SHARE = 0.005  # of its nodes, that go in a round
_TAPER = 3  # a round takes at most this fraction of what is left to do
_MISLED = 1.5  # an estimate this far above the exact λ₂ has missed the lowest mode


def checkpoint_count(size: int) -> int:
    """After the start, the end included."""
    return 10 if size <= 100_000 else 4 if size <= 400_000 else 2


def batch_steps(problem: Problem, progress: Progress) -> Iterator[Step]:
    """A step for every removal. λ₂ is exact at the checkpoints, and else NaN."""
    return _Run(problem, progress).steps(problem.count, problem.target)


def _local_order(graph: Graph) -> Ints:
    """Hubs first, and else neighbours near each other, so that a product stays in the cache."""
    from scipy.sparse.csgraph import breadth_first_order

    order = breadth_first_order(graph.adjacency(), 0, return_predecessors=False)
    return order[np.argsort(-graph.degrees[order], kind="stable")]


class _Run:
    def __init__(self, problem: Problem, progress: Progress) -> None:
        self._original = _local_order(problem.graph)
        self._root, self._protected = (
            problem.graph.reordered(self._original),
            problem.protected[self._original],
        )
        self._solver = Solver(self._root, problem.seed, progress=progress)
        self._prober = Prober(self._root, problem.stream("batch"), progress)

    def steps(self, count: int, target: float | None) -> Iterator[Step]:
        graph, done = self._root, 0
        start = self._solver.fiedler(graph, accuracy=Accuracy.VALUE)
        degrees = graph.degrees
        yield Step.from_sums(None, graph.size, int(degrees.sum()), int(degrees @ degrees), start)
        checkpoints = sorted(evenly_spaced(count, checkpoint_count(graph.size)))
        scores = self._scores(graph, start.value, start) if count else None
        while scores is not None:
            stop = next(mark for mark in checkpoints if mark > done)
            size = self._round_size(graph.size, count - done, stop - done)
            order = pick(
                graph, scores.of_nodes, self._protected[graph.ids], size, not scores.factored
            )
            if len(order) == 0:
                raise DeadEnd.after(done, count)
            rest, done, pair = _without(graph, order), done + len(order), None
            scores = self._scores(rest, scores.estimate)
            hopeful = target is not None and scores.estimate > 0.99 * target
            if done in checkpoints or hopeful:
                self._solver.suggest(rest, scores.modes)
                floor = 0.0 if done in checkpoints or target is None else 0.999 * target
                pair = self._solver.fiedler_above(rest, floor)
            if pair is not None and done < count and scores.estimate > _MISLED * pair.value:
                scores = self._scores(rest, pair.value, pair)
            if pair is not None and target is not None and reaches(pair.value, target):
                order, pair = self._shortest(graph, order, pair, target)
                done = count
            yield from listed(graph, order, self._original[graph.ids[order]], pair)
            graph, scores = rest, scores if done < count else None

    def _round_size(self, size: int, to_end: int, to_checkpoint: int) -> int:
        """Rounds shrink before a checkpoint, and more so before the end, to mend what the large
        ones have weakened.
        """
        usual = size * (SMALL_SHARE if self._root.size <= _SMALL_SIZE else _SHARE)
        nearing = to_checkpoint if to_checkpoint < usual / 10 else 0.8 * to_checkpoint
        return math.ceil(min(usual, nearing, to_end / _TAPER))

    def _scores(self, graph: Graph, estimate: float, exact: Eigenpair | None = None) -> Scores:
        # Rounded, so that the last digits of an exact solve cannot steer the run.
        estimate = float(f"{estimate:.3g}")
        scores = self._prober.scores(graph, estimate)
        if exact is not None and not scores.factored and scores.estimate > _MISLED * exact.value:
            self._prober.distrust(exact.value)
            return self._prober.scores(graph, estimate)
        if not 0.85 < scores.estimate / estimate < 2:  # λ₂ has jumped, so the shift was off
            return self._prober.scores(graph, scores.estimate)
        return scores

    def _shortest(
        self, graph: Graph, order: Ints, pair: Eigenpair, target: float
    ) -> tuple[Ints, Eigenpair]:
        """By bisection, a start of `order` that reaches the target, as one node less does not."""
        short = 0
        while len(order) - short > 1:
            middle = (short + len(order)) // 2
            found = self._solver.fiedler_above(_without(graph, order[:middle]), 0.999 * target)
            if found is not None and reaches(found.value, target):
                order, pair = order[:middle], found
            else:
                short = middle
        return order, pair


def _without(graph: Graph, nodes: Ints) -> Graph:
    keep = np.ones(graph.size, np.bool_)
    keep[nodes] = False
    return graph.subgraph(keep)
