"""From a real network's file to its largest component, or to those of a stack."""

import shutil
import sys
import tempfile
from collections.abc import Iterator
from dataclasses import fields, replace
from pathlib import Path
from typing import Any, NamedTuple

from spectralgap.errors import InputError
from spectralgap.graph.conversion import as_network
from spectralgap.graph.network import Network
from spectralgap.graph.node_data import attribute_columns
from spectralgap.io.options import ALL_SLICES, ReadOptions
from spectralgap.io.protection import protected_by
from spectralgap.io.reading import Slice, load_component, slices_of
from spectralgap.paper.stored_networks import Sample
from spectralgap.support.plain_data import Config


class Member(NamedTuple):
    label: str
    network: Network
    notes: list[str]


def extract(path: str | None, name: str, entry: Config, seed: int) -> list[Sample]:
    """Where `entry` gives a `size`, as nodes and edges, the network must have it."""
    if path is None:
        import networkx

        network = as_network(getattr(networkx, entry["networkx"])(), attributes=False)
        return [_sample(network, name, entry, seed)]
    samples = []
    for label, network, notes in networks_in(path, name, entry):
        print(*notes, sep="\n", file=sys.stderr)
        samples.append(_sample(network, label, entry, seed))
    return samples


def read_options(entry: Config) -> ReadOptions:
    return ReadOptions(**{f.name: entry[f.name] for f in fields(ReadOptions) if f.name in entry})


def networks_in(
    path: str, name: str, entry: Config, attributes: bool = False, whole: bool = False
) -> Iterator[Member]:
    """The file's network, or those of its stack. `attributes` keeps those of the links."""
    options, weighted = read_options(entry), entry.get("weighted", False)
    files: Any = [Path(path)]
    with tempfile.TemporaryDirectory() as folder:
        if entry.get("file"):  # a download gets back its extension, which may name the format
            files = [Path(shutil.copyfile(path, Path(folder, Path(entry["file"]).name)))]
        if options.slice == ALL_SLICES:
            files, options = slices_of(files[0], options)[1], replace(options, slice=None)
        for file in files:
            network, notes, read_as = load_component(file, weighted, options, attributes, whole)
            label = f"{name}:{file.number}" if isinstance(file, Slice) else name
            yield Member(label, network, [f"read it as {read_as}", *notes])


def _sample(network: Network, name: str, entry: Config, seed: int) -> Sample:
    graph, encoding = network.graph, entry.get("encoding")
    nodes, edges = entry.get("size", (graph.size, graph.edge_count))
    if (graph.size, graph.edge_count) != (nodes, edges):
        raise InputError(
            f"{name} should have {nodes} nodes and {edges} edges in its largest component, but has "
            f"{graph.size} and {graph.edge_count}"
        )
    conditions, file = entry.get("protect_if"), entry.get("protect_file")
    marked, notes = protected_by(network, conditions, file, encoding, entry.get("balance"))
    for note in notes:
        print(note, file=sys.stderr)
    return Sample(
        graph,
        name,
        2 * graph.edge_count / graph.size,
        0,
        seed,
        names=[str(node) for node in network.names],
        attributes=attribute_columns(network, network.names),
        protected=[str(node) for node in network.named(marked)],
        matrix_size=network.matrix_size,
    )
