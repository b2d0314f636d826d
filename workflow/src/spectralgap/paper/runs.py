"""One strategy on each network of a batch."""

from collections.abc import Iterable, Iterator

from spectralgap.network import Network
from spectralgap.paper.batch import Sample
from spectralgap.paper.rows import Row
from spectralgap.removal import Step
from spectralgap.sequence import removal_count, stages


def removal_rows(
    samples: Iterable[Sample],
    strategy: str,
    fraction: float,
    count: int | None,
    protect: list[str],
    recorded_steps: int | None,
) -> Iterator[Row]:
    """A row for every step. With `recorded_steps`, λ₂ is solved at that many, evenly spaced."""
    for sample in samples:
        graph = sample.graph
        names = sample.names or range(graph.size)
        protected = Network(graph, names).mask(protect)
        last = removal_count(graph.size, fraction, count, int(protected.sum()))
        gaps = last if recorded_steps is None else recorded_steps - 1
        recorded = {0, *(last * mark // gaps for mark in range(1, gaps + 1))}
        for number, stage in enumerate(stages(graph, strategy, last, sample.seed, protected)):
            step = Step.of(stage, solve=number in recorded)
            yield {
                **sample.identity,
                "strategy": strategy,
                "step": number,
                "node": None if step.node is None else names[step.node],
                "lambda2": step.lambda2,
                "mean_degree": step.mean_degree,
                "degree_std": step.degree_std,
                "repeated": int(step.repeated),
                "cut_vertex_skipped": int(step.cut_vertex_skipped),
            }
