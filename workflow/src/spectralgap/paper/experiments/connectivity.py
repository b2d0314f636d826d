"""How often a model's draw is connected, which the captions of Figs. 2 and 5 speak of."""

from collections.abc import Iterator

from spectralgap.models.drawing import draw
from spectralgap.paper.experiments.rows import Row
from spectralgap.support.seeds import derive_seed


def count_connected(
    model: str, nodes: list[int], mean_degree: float, draws: int, seed: int
) -> Iterator[Row]:
    for size in nodes:
        own_seed = derive_seed(seed, "connectivity", size, mean_degree)
        graphs = (draw(model, size, mean_degree, own_seed, attempt) for attempt in range(draws))
        connected = sum(graph.is_connected() for graph in graphs)
        setting = {"network": model, "nodes": size, "k": mean_degree}
        yield {**setting, "draws": draws, "connected": connected}
