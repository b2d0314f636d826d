"""Fig. 4a: rewire model networks. Panel b is a run like those of Fig. 1."""

from collections.abc import Iterable, Iterator

import numpy as np

from spectralgap.paper.experiments.jobs import posed
from spectralgap.paper.experiments.rows import Row
from spectralgap.paper.stored_networks import Sample
from spectralgap.rewiring.moves import move_columns, rewired
from spectralgap.support.progress import Progress


def rewiring_rows(
    samples: Iterable[Sample], steps: int | None, keep_degrees: bool
) -> Iterator[Row]:
    for sample in samples:
        moves, gaps, _ = rewired(posed(sample), steps, keep_degrees, Progress())
        columns = move_columns(np.array(moves).tolist(), gaps, keep_degrees)
        converged = int(steps is None or columns["step"][-1] < steps)
        for values in zip(*columns.values(), strict=True):
            move = dict(zip(columns, values, strict=True))
            yield {**sample.identity, **move, "converged": converged}
