"""Whether λ₂ belongs to the whole network, or to one weak node.

A unit vector u is spread over about 1/Σuᵢ⁴ nodes, its participation number. Where one node holds
most of the Fiedler vector, λ₂ is close to that node's strength, whatever the rest looks like.
"""

import math
from collections import Counter
from collections.abc import Hashable, Mapping, Sequence
from typing import Any

from spectralgap.graph.network import Network
from spectralgap.graph.node_data import labels
from spectralgap.spectrum.eigenpair import Accuracy, Eigenpair
from spectralgap.spectrum.solver import ONE_OFF_DENSE_SIZE, Solver
from spectralgap.support.plain_text import counted, first_few

_MOST = 0.5 + 1e-6  # clear of rounding: each end of a path of three holds exactly half
_UNKNOWN: dict[str, Any] = {
    "participation": math.nan,
    "weak_node": None,
    "weak_node_share": math.nan,
}
_ADVICE = (
    ". To judge whole networks, use walk_gap from `effects` or `rank --walk-gap`, or remove that "
    "node first"
)


def localization(network: Network, pair: Eigenpair) -> dict[str, Any]:
    """`participation`, and the `weak_node` with its `weak_node_share` of Σuᵢ², if there is one.

    A repeated λ₂ has many vectors, and so none of these.
    """
    found = dict(_UNKNOWN)
    if pair.repeated:
        return found
    shares = pair.vector**2
    found["participation"] = float(1 / (shares @ shares))
    if shares.max() > _MOST:
        found["weak_node"] = network.names[int(shares.argmax())]
        found["weak_node_share"] = float(shares.max())
    return found


def localized_gap(network: Network, dense_size: int = ONE_OFF_DENSE_SIZE) -> dict[str, Any]:
    """`lambda2`, and its `localization`."""
    graph = network.graph
    if not graph.is_connected():
        return {"lambda2": 0.0, **_UNKNOWN}
    pair = Solver(graph, dense_size=dense_size).fiedler(graph, accuracy=Accuracy.VALUE)
    return {"lambda2": pair.value, **localization(network, pair)}


def weak_node_notes(network: Network, found: Mapping[str, Any]) -> list[str]:
    if found["weak_node"] is None:
        return []
    (place,) = network.places([found["weak_node"]], "node")
    (label,) = labels(network, [found["weak_node"]])
    strength = "degree" if network.weight is None else "strength"
    return [
        f"λ₂ is mostly one weak node: {label}, of {strength} {network.graph.strengths[place]:.6g}, "
        f"holds {math.floor(100 * found['weak_node_share'])}% of the Fiedler vector"
        + ("" if "walk_gap" in found else _ADVICE)
    ]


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
