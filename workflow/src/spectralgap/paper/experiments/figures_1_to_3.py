"""Figs. 1 to 3: one strategy on each network of a batch."""

import time
from collections.abc import Iterable, Iterator

from spectralgap.paper.experiments.jobs import posed
from spectralgap.paper.experiments.rows import Row
from spectralgap.paper.stored_networks import Sample
from spectralgap.removal.run_strategy import stages, steps
from spectralgap.removal.strategies import AnyStrategy
from spectralgap.support.progress import Progress
from spectralgap.support.seeds import derive_seed


def removal_rows(
    samples: Iterable[Sample],
    strategy: AnyStrategy,
    fraction: float,
    count: int | None,
    protect: list[str],
    recorded_steps: int | None,
    target: float | None = None,
) -> Iterator[Row]:
    """A row for every step. With `recorded_steps`, λ₂ is solved at that many, evenly spaced."""
    for sample in samples:
        started = time.perf_counter()
        problem = posed(sample, protect=protect, fraction=fraction, count=count, target=target)
        names, run = problem.network.names, steps(problem, strategy, Progress(), recorded_steps)
        for number, step in enumerate(run):
            yield {
                **sample.identity,
                "strategy": str(strategy),
                "step": number,
                "node": None if step.node is None else names[step.node],
                "lambda2": step.lambda2,
                "mean_degree": step.mean_degree,
                "degree_std": step.degree_std,
                "repeated": int(step.repeated),
                "cut_vertex_skipped": int(step.cut_vertex_skipped),
                "seconds": time.perf_counter() - started,
            }


def tie_rows(
    samples: Iterable[Sample], strategy: str, first: int, last: int, marks: list[int]
) -> Iterator[Row]:
    """Fig. 3 again with other ties, at the steps `marks`. Its own run counts as number 0."""
    for sample in samples:
        for repeat in range(first, last + 1):
            run = stages(
                posed(sample, count=max(marks), seed=derive_seed(sample.seed, repeat)), strategy
            )
            for step, stage in enumerate(run):
                if step in marks:
                    point = {"strategy": strategy, "step": step}
                    gap = stage.gap_pair.value
                    yield {**sample.identity, "realization": repeat, **point, "lambda2": gap}
