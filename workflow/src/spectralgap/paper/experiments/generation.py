"""Draw the realizations of a model. This imports no solver, so a change to one draws none again."""

import warnings
from collections.abc import Iterable, Iterator
from typing import Any

import numpy as np

from spectralgap.graph.network import Network
from spectralgap.graph.node_data import attribute_names
from spectralgap.models import AnyModel
from spectralgap.models.drawing import connected_network
from spectralgap.paper.stored_networks import Sample
from spectralgap.support.own_code import OwnCode
from spectralgap.support.plain_data import Columns
from spectralgap.support.seeds import realization_seed


def draw_batch(
    model: AnyModel, nodes: int, mean_degree: float, realizations: Iterable[int], seed: int
) -> Iterator[Sample]:
    """Each realization has a seed of its own, so it is the same in any batch.

    A user's model draws realization 0 twice, to see whether that holds for it too.
    """
    for realization in realizations:
        own_seed = realization_seed(seed, str(model), nodes, mean_degree, realization)
        with warnings.catch_warnings(record=True, action="always", category=UserWarning) as caught:
            network, attempts = connected_network(model, nodes, mean_degree, own_seed)
            if isinstance(model, OwnCode) and realization == 0:
                _check_repeats(
                    model, network, connected_network(model, nodes, mean_degree, own_seed)[0]
                )
        yield Sample(
            network.graph,
            str(model),
            mean_degree,
            realization,
            own_seed,
            attempts,
            attributes=node_columns(network) or None,
            notes=list(dict.fromkeys(str(warning.message) for warning in caught or ())),
        )


def _check_repeats(model: OwnCode, first: Network, again: Network) -> None:
    if not np.array_equal(first.graph.edges()[0], again.graph.edges()[0]):
        warnings.warn(
            f"the model {model.name!r} cannot be reproduced: the same rng gave two networks. All "
            "strategies still get the same ones. Draw with its rng alone, as by seed=rng",
            stacklevel=1,
        )


def node_columns(network: Network) -> Columns:
    """The nodes' attributes, as JSON can hold them."""
    names = attribute_names(network)
    return {str(name): [_plain(data.get(name)) for data in network.node_data] for name in names}


def _plain(value: Any) -> Any:
    value = value.tolist() if isinstance(value, np.generic | np.ndarray) else value
    if isinstance(value, list | tuple):
        return list(map(_plain, value))
    return value if isinstance(value, bool | int | float | str | None) else str(value)
