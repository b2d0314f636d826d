"""The time and memory of `effects`, with its random removals. For docs/speed.md."""

import warnings

import ours
import spectralgap as sg
from measuring import isolated, print_head, print_row, timed
from spectralgap.graph.conversion import as_network

MODELS = {
    "ER, ⟨k⟩ = 10": ("er", 2000, 10),
    "WS, ⟨k⟩ = 40": ("ws", 2000, 40),
    "ER, ⟨k⟩ = 100": ("er", 10_000, 100),
    "BA, ⟨k⟩ = 10": ("ba", 10_000, 10),
}


def one(source):
    network = as_network(ours.load(source) if source[0] == "file" else ours.sparse_network(*source))
    removed = sg.remove_nodes(network, "batch", 0.05).removed
    with warnings.catch_warnings(action="ignore"):
        seconds, table = timed(sg.effects, network, removed)
    return network.graph.size, seconds, max(table.attrs["ratio_errors"].values())


if __name__ == "__main__":
    print_head("5% removed", "Network", "Nodes", "Seconds", "Memory", "Largest error")
    real = ours.real("US power grid", "case6515", "Northwestern", "Sydney", "CAIDA routers")
    for name, source in [*MODELS.items(), *real]:
        (size, seconds, error), memory = isolated(one, source)
        print_row(name, f"{size:,}", f"{seconds:.0f}", f"{memory:,.0f} MB", f"{error:.1%}")
