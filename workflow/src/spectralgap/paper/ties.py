"""Fig. 3's runs again with other seeds, to see how far ties move each curve."""

from collections.abc import Iterable, Iterator

from spectralgap.paper.batch import Sample
from spectralgap.paper.rows import Row
from spectralgap.seeds import derive_seed
from spectralgap.sequence import stages


def tie_rows(
    samples: Iterable[Sample], strategy: str, seeds: int, steps: list[int]
) -> Iterator[Row]:
    """λ₂ at `steps`. The figure's own run counts as the first of the `seeds`."""
    for sample in samples:
        for repeat in range(1, seeds):
            run = stages(sample.graph, strategy, max(steps), derive_seed(sample.seed, repeat))
            for step, stage in enumerate(run):
                if step in steps:
                    point = {"strategy": strategy, "step": step}
                    gap = stage.rough_fiedler.value
                    yield {**sample.identity, "realization": repeat, **point, "lambda2": gap}
