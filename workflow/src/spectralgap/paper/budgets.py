"""The best set for each budget, beside the greedy strategies."""

from collections.abc import Iterable, Iterator

import numpy as np

from spectralgap.paper.batch import Sample
from spectralgap.paper.rows import Row
from spectralgap.refine.greedy import Start, affordable_strategies
from spectralgap.refine.schedule import best_start, improve
from spectralgap.sequence import removal_count, stages
from spectralgap.strategies import PAPERS_FOUR


def budget_rows(
    samples: Iterable[Sample], fractions: list[float], realizations: int, effort: float
) -> Iterator[Row]:
    """As `best_subnetwork` gives them, but with one greedy run serving all budgets."""
    for sample in samples:
        if sample.realization >= realizations:
            continue
        graph = sample.graph
        counts = {fraction: removal_count(graph.size, fraction) for fraction in fractions}
        most = max(counts.values())
        starts: dict[int, list[Start]] = {count: [] for count in counts.values()}
        for strategy in affordable_strategies(graph.size, most):
            for step, stage in enumerate(stages(graph, strategy, most, sample.seed)):
                if step in starts:
                    starts[step].append(Start.at(stage, strategy, graph))
        for fraction, count in counts.items():
            start, gaps = best_start(starts[count]), {s.strategy: s.gap for s in starts[count]}
            found = improve(graph, start, np.zeros(graph.size, np.bool_), sample.seed, effort)
            yield {
                **sample.identity,
                "fraction": fraction,
                **{strategy: gaps.get(strategy) for strategy in PAPERS_FOUR},
                "best_greedy": start.gap,
                "refined": found.best_gap,
            }
