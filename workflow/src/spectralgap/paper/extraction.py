"""From a real network's file to its largest component."""

import shutil
import sys
import tempfile
from dataclasses import fields
from pathlib import Path
from typing import Any

from spectralgap.errors import InputError
from spectralgap.graph.conversion import as_network
from spectralgap.graph.network import Network
from spectralgap.io.options import ReadOptions
from spectralgap.io.reading import load_component
from spectralgap.paper.stored_networks import Sample


def extract(path: str | None, name: str, entry: dict[str, Any], seed: int) -> Sample:
    """Where `entry` gives the numbers of nodes and edges, the network must have them."""
    if path is None:
        import networkx

        network = as_network(getattr(networkx, entry["networkx"])())
    else:
        network = _read(Path(path), entry)
    graph = network.graph
    expected = entry.get("nodes"), entry.get("edges")
    if "edges" in entry and (graph.size, graph.edge_count) != expected:
        raise InputError(
            f"{name} should have {expected[0]} nodes and {expected[1]} edges in its largest "
            f"component, but has {graph.size} and {graph.edge_count}"
        )
    names = [str(node) for node in network.names]
    return Sample(graph, name, 2 * graph.edge_count / graph.size, 0, seed, names=names)


def _read(path: Path, entry: dict[str, Any]) -> Network:
    given = {f.name: entry[f.name] for f in fields(ReadOptions) if f.name in entry}
    options = ReadOptions(**given | {"nodes": None} if "edges" in entry else given)  # else a count
    with tempfile.TemporaryDirectory() as folder:
        if entry.get("file"):  # a download gets back its extension, which may name the format
            path = Path(shutil.copyfile(path, Path(folder, Path(entry["file"]).name)))
        network, notes, read_as = load_component(path, entry.get("weighted", False), options)
    print(f"read it as {read_as}", *notes, sep="\n", file=sys.stderr)
    return network
