"""What the job of every experiment does: get its networks, and pose their problems."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from spectralgap.graph.network import Network
from spectralgap.graph.node_data import attribute_columns
from spectralgap.models import AnyModel
from spectralgap.models.drawing import connected_network
from spectralgap.paper.stored_networks import Sample, load_batch
from spectralgap.problem import Problem
from spectralgap.support.own_code import restored
from spectralgap.support.plain_data import Config
from spectralgap.support.seeds import realization_seed


def networks_of(stored: Sequence[str], drawn: Config | None) -> Iterable[Sample]:
    """A job's networks. To draw a model's takes less time than to start a job that stores them."""
    return load_batch(stored[0]) if drawn is None else draw_batch(**drawn)


def draw_batch(
    model: AnyModel | Config,
    nodes: int,
    mean_degrees: list[float],
    realizations: int,
    seed: int,
    first: int = 0,
) -> Iterator[Sample]:
    """The realizations from `first` up to, but not including, `realizations`."""
    model = restored("model", model)
    for k in mean_degrees:
        for realization in range(first, realizations):
            own_seed = realization_seed(seed, str(model), nodes, k, realization)
            network, attempts = connected_network(model, nodes, k, own_seed)
            attributes = attribute_columns(network, network.names) or None
            yield Sample(
                network.graph, str(model), k, realization, own_seed, attempts, attributes=attributes
            )


def posed(sample: Sample, **settings: Any) -> Problem:
    """The problem with the sample's own seed, unless the settings have another."""
    columns = sample.attributes or {}
    node_data = [
        dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=True)
    ]
    network = Network(
        sample.graph,
        sample.names or range(sample.graph.size),
        node_data=node_data,
        weight="weight" if sample.graph.weighted else None,
    )
    settings["protect"] = [*settings.get("protect", ()), *(sample.protected or ())]
    return Problem.of(network, **{"seed": sample.seed} | settings, check_connected=False)
