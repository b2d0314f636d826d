"""Fig. 5 and its kin in the supplement: measure Eq. 3 on each network of a batch."""

from collections.abc import Iterable

import numpy as np

from spectralgap.paper.experiments.jobs import posed
from spectralgap.paper.stored_networks import Sample
from spectralgap.removal.accuracy import choice_quality, eigenratio_errors, perturbative_errors

MEASURES = {
    "errors": perturbative_errors,
    "eigenratio": eigenratio_errors,
    "choice": choice_quality,
}


def measure_batch(samples: Iterable[Sample], kind: str, fraction: float) -> dict[str, np.ndarray]:
    """Each array has a row for each network; a measure has a column for each removal."""
    records = [
        {**sample.identity, **MEASURES[kind](posed(sample, fraction=fraction))}
        for sample in samples
    ]
    return {name: np.array([record[name] for record in records]) for name in records[0]}
