"""The problem that an experiment poses on one of its networks."""

from typing import Any

from spectralgap.graph.network import Network
from spectralgap.paper.stored_networks import Sample
from spectralgap.problem import Problem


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
