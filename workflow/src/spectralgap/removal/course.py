"""The steps of a run, whichever strategy makes them."""

from collections.abc import Iterator

from spectralgap.graph.sparse import Graph
from spectralgap.removal.loop import stages
from spectralgap.removal.step import Step, evenly_spaced, reaches
from spectralgap.removal.strategies import BATCH
from spectralgap.support.arrays import Mask


def steps(
    graph: Graph,
    strategy: str,
    count: int,
    seed: int,
    protected: Mask,
    target: float | None = None,
    recorded_steps: int | None = None,
) -> Iterator[Step]:
    """They end early at `target`. With `recorded_steps`, λ₂ is solved at only so many of them."""
    if strategy == BATCH:
        from spectralgap.removal.batch.rounds import batch_steps

        run = batch_steps(graph, count, seed, protected, target)
    else:
        recorded = evenly_spaced(count, count if recorded_steps is None else recorded_steps - 1)
        numbered = enumerate(stages(graph, strategy, count, seed, protected))
        run = (Step.of(stage, solve=number in recorded) for number, stage in numbered)
    for step in run:
        yield step
        if reaches(step.lambda2, target):
            return
