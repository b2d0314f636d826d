"""Figs. 1 to 3: one strategy on each network of a batch."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from spectralgap.paper.experiments.jobs import posed
from spectralgap.paper.experiments.rows import Row
from spectralgap.paper.experiments.stopwatch import timed
from spectralgap.paper.stored_networks import Sample
from spectralgap.removal.run_strategy import stages, steps
from spectralgap.removal.strategies import BATCH, AnyStrategy, strategy_named
from spectralgap.support.own_code import OwnCode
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
        problem = posed(sample, protect=protect, fraction=fraction, count=count, target=target)
        _load(strategy)
        names, run = problem.network.names, steps(problem, strategy, Progress(), recorded_steps)
        for number, (step, seconds) in enumerate(timed(run)):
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
                "seconds": seconds,
            }


def _load(strategy: AnyStrategy) -> None:
    """Before the clock starts."""
    if isinstance(strategy, OwnCode):
        strategy.function()
    elif strategy != BATCH:
        strategy_named(strategy)


def with_other_seeds(samples: Iterable[Sample], repeats: range) -> Iterator[Sample]:
    """A file's network as several realizations, which differ only in the seed. Its own is 0."""
    for sample in samples:
        for repeat in repeats:
            seed = derive_seed(sample.seed, repeat) if repeat else sample.seed
            yield replace(sample, realization=repeat, seed=seed)


def tie_rows(
    samples: Iterable[Sample], strategy: str, first: int, last: int, marks: list[int]
) -> Iterator[Row]:
    """Fig. 3 again with other ties, at the steps `marks`. Its own run counts as number 0."""
    for sample in with_other_seeds(samples, range(first, last + 1)):
        for step, stage in enumerate(stages(posed(sample, count=max(marks)), strategy)):
            if step in marks:
                point = {"strategy": strategy, "step": step}
                yield {**sample.identity, **point, "lambda2": stage.gap_pair.value}
