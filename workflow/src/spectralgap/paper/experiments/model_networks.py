"""Draw a figure's model networks."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from spectralgap.models.drawing import draw_connected
from spectralgap.paper.stored_networks import Sample, load_batch
from spectralgap.support.seeds import realization_seed


def networks_of(stored: Sequence[str], drawn: dict[str, Any] | None) -> Iterable[Sample]:
    """A job's networks. To draw a model's takes less time than to start a job that stores them."""
    return load_batch(stored[0]) if drawn is None else draw_batch(**drawn)


def draw_batch(
    model: str, nodes: int, mean_degrees: list[float], realizations: int, seed: int, first: int = 0
) -> Iterator[Sample]:
    """The realizations from `first` up to, but not including, `realizations`."""
    for k in mean_degrees:
        for realization in range(first, realizations):
            own_seed = realization_seed(seed, model, nodes, k, realization)
            graph, attempts = draw_connected(model, nodes, k, own_seed)
            yield Sample(graph, model, k, realization, own_seed, attempts)
