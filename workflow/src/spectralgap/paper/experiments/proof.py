"""For small budgets, how far the paper's greedy methods are from the best set, with a proof."""

from collections.abc import Iterable, Iterator

from spectralgap.paper.experiments.jobs import posed
from spectralgap.paper.experiments.rows import Row
from spectralgap.paper.stored_networks import Sample
from spectralgap.refine.best_set import best_set
from spectralgap.removal.run_strategy import run_strategy
from spectralgap.support.progress import Progress


def proof_rows(samples: Iterable[Sample], counts: list[int], effort: float) -> Iterator[Row]:
    for sample in samples:
        possible = sorted({min(count, sample.graph.size - 2) for count in counts})
        greedy = {
            strategy: run_strategy(posed(sample, count=possible[-1]), strategy, Progress())
            for strategy in ("optimal", "perturbative")
        }
        for count in possible:
            best = best_set(posed(sample, count=count, effort=effort), None, True, Progress())
            assert best.upper_bound is not None
            for strategy, run in greedy.items():
                yield {
                    **sample.identity,
                    "strategy": strategy,
                    "step": count,
                    "lambda2": run[count].lambda2,
                    "best": best.gap,
                    "upper_bound": best.upper_bound,
                    "proved": int(best.optimal),
                }
