"""Rewire the first realization of each setting in a batch."""

from collections.abc import Iterable, Iterator

from spectralgap.network import Network
from spectralgap.paper.batch import Sample
from spectralgap.paper.rows import Row
from spectralgap.rewiring.run import rewire


def rewiring_rows(
    samples: Iterable[Sample], steps: int | None, keep_degrees: bool
) -> Iterator[Row]:
    for sample in samples:
        if sample.realization == 0:
            network = Network(sample.graph, range(sample.graph.size))
            columns = rewire(network, steps, sample.seed, keep_degrees=keep_degrees).columns()
            converged = int(steps is None or columns["step"][-1] < steps)
            for values in zip(*columns.values(), strict=True):
                move = dict(zip(columns, values, strict=True))
                yield {**sample.identity, **move, "converged": converged}
