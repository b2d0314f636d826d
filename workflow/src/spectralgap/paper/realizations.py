"""Draw a figure's model networks. A seed follows from what is drawn, never from where or when."""

from collections.abc import Iterator
from typing import Any

from spectralgap.models import draw, draw_connected
from spectralgap.paper.batch import Sample
from spectralgap.seeds import derive_seed


def realization_seed(seed: int, model: str, nodes: int, k: float, realization: int) -> int:
    return derive_seed(seed, model, nodes, k, realization)


def draw_batch(
    model: str, nodes: int, mean_degrees: list[float], realizations: int, seed: int
) -> Iterator[Sample]:
    for k in mean_degrees:
        for realization in range(realizations):
            own_seed = realization_seed(seed, model, nodes, k, realization)
            graph, attempts = draw_connected(model, nodes, k, own_seed)
            yield Sample(graph, model, k, realization, own_seed, attempts)


def count_connected(
    model: str, nodes: list[int], mean_degree: float, draws: int, seed: int
) -> Iterator[dict[str, Any]]:
    for size in nodes:
        own_seed = derive_seed(seed, "connectivity", size, mean_degree)
        graphs = (draw(model, size, mean_degree, own_seed, attempt) for attempt in range(draws))
        connected = sum(graph.is_connected() for graph in graphs)
        setting = {"network": model, "nodes": size, "k": mean_degree}
        yield {**setting, "draws": draws, "connected": connected}
