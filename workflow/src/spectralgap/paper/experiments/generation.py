"""Draw the realizations of a model. This imports no solver, so a change to one draws none again."""

from collections.abc import Iterable, Iterator

from spectralgap.graph.node_data import attribute_columns
from spectralgap.models import AnyModel
from spectralgap.models.drawing import connected_network
from spectralgap.paper.stored_networks import Sample
from spectralgap.support.seeds import realization_seed


def draw_batch(
    model: AnyModel, nodes: int, mean_degree: float, realizations: Iterable[int], seed: int
) -> Iterator[Sample]:
    """Each realization has a seed of its own, so it is the same in any batch."""
    for realization in realizations:
        own_seed = realization_seed(seed, str(model), nodes, mean_degree, realization)
        network, attempts = connected_network(model, nodes, mean_degree, own_seed)
        attributes = attribute_columns(network, network.names) or None
        yield Sample(
            network.graph,
            str(model),
            mean_degree,
            realization,
            own_seed,
            attempts,
            attributes=attributes,
        )
