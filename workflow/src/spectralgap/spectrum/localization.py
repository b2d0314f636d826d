"""Whether λ₂ belongs to the whole network, or to one weak node.

A unit vector u is spread over about 1/Σuᵢ⁴ nodes, its participation number. Where one node holds
most of the Fiedler vector, λ₂ is close to that node's strength, whatever the rest looks like.
"""

import math
from collections import Counter
from collections.abc import Hashable, Sequence
from typing import NamedTuple

from spectralgap.graph.network import Network
from spectralgap.graph.node_data import labels
from spectralgap.spectrum.eigenpair import Accuracy, Eigenpair
from spectralgap.spectrum.solver import ONE_OFF_DENSE_SIZE, Solver
from spectralgap.support.plain_text import counted, first_few

_MOST = 0.5 + 1e-6  # clear of rounding: each end of a path of three holds exactly half
_ADVICE = (
    ". To judge whole networks, use walk_gap from `effects` or `rank --walk-gap`, or remove that "
    "node first"
)


class Localization(NamedTuple):
    """The fields have the names of their columns and JSON keys. By default, nothing is known."""

    participation: float = math.nan
    weak_node: Hashable | None = None
    weak_node_share: float = math.nan
    """Of Σuᵢ²."""

    @classmethod
    def of(cls, network: Network, pair: Eigenpair) -> "Localization":
        if pair.repeated:  # it has many vectors
            return cls()
        shares = pair.vector**2
        participation = float(1 / (shares @ shares))
        if shares.max() <= _MOST:
            return cls(participation)
        return cls(participation, network.names[int(shares.argmax())], float(shares.max()))

    def notes(self, network: Network, advises: bool = True) -> list[str]:
        if self.weak_node is None:
            return []
        (place,) = network.places([self.weak_node], "node")
        (label,) = labels(network, [self.weak_node])
        strength = "degree" if network.weight is None else "strength"
        share, amount = math.floor(100 * self.weak_node_share), network.graph.strengths[place]
        note = (
            f"λ₂ is mostly one weak node: {label}, of {strength} {amount:.6g}, "
            f"holds {share}% of the Fiedler vector"
        )
        return [note + _ADVICE if advises else note]


def localized_gap(
    network: Network, dense_size: int = ONE_OFF_DENSE_SIZE
) -> tuple[float, Localization]:
    graph = network.graph
    if not graph.is_connected():
        return 0.0, Localization()
    pair = Solver(graph, dense_size=dense_size).fiedler(graph, accuracy=Accuracy.VALUE)
    return pair.value, Localization.of(network, pair)


def cohort_notes(weak_nodes: Sequence[Hashable | None], advises: bool = True) -> list[str]:
    """`weak_nodes` has each network's, or None."""
    counts = Counter(node for node in weak_nodes if node is not None)
    if not counts:
        return []
    share = f"{counts.total():,} of {counted(len(weak_nodes), 'network')}"
    named = first_few([f"{node} in {count:,}" for node, count in counts.most_common()])
    return [
        f"λ₂ is mostly one weak node in {share} ({named}), so their differences say little about "
        f"the rest" + (_ADVICE if advises else "")
    ]
