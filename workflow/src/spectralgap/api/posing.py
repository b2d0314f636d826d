"""Pose a problem in which nodes may also be protected by conditions, or by a file."""

from typing import Any

from spectralgap.errors import warn
from spectralgap.graph.conversion import as_network
from spectralgap.problem import Problem
from spectralgap.support.arguments import Conditions, FilePath, Weight, unused_fraction_note


def posed(
    G: Any,
    weight: Weight,
    protect: Any,
    conditions: Conditions | None,
    file: FilePath | None,
    **asked: Any,
) -> Problem:
    network = as_network(G, weight)
    if conditions is not None or file is not None:
        from spectralgap.io.protection import protected_by

        marked, notes = protected_by(network, conditions, file)
        protect = network.named(marked | network.mask(protect))
        for note in notes:
            warn(note)
    warn(unused_fraction_note(asked.get("fraction"), asked.get("count")))
    return Problem.of(network, protect=protect, **asked)
