"""Load a command's network, and say what it is."""

import csv
from collections.abc import Hashable, Iterable
from typing import TYPE_CHECKING

from spectralgap.cli.flags import Source
from spectralgap.cli.terminal import note
from spectralgap.errors import InputError
from spectralgap.io.options import ReadOptions
from spectralgap.support.plain_data import Facts

if TYPE_CHECKING:
    from spectralgap.graph.network import Network


def listed(text: str) -> list[str]:
    """The items of `A,B`; double quotes keep a comma."""
    row = next(csv.reader([text.replace("\n", " ")], skipinitialspace=True), [])
    return [item.strip() for item in row if item.strip()]


def read_options(source: Source) -> ReadOptions:
    given = {name: value for name, value in vars(source).items() if name != "file"}
    if any("=" not in rule for rule in source.skip or ()):
        raise InputError("--skip takes COLUMN=VALUE, as in --skip Type=NMJ")
    given["skip"] = dict(rule.split("=", 1) for rule in source.skip or ())
    for pair in "columns", "lonlat", "xy":
        given[pair] = None if given[pair] is None else listed(given[pair])
    return ReadOptions(**given)


def load(
    source: Source, weighted: bool, attributes: bool = False, whole: bool = False
) -> tuple["Network", Facts]:
    """The largest component or the `whole`, and the facts about it that lead every JSON result."""
    from spectralgap.io.reading import load_component

    path, options = source.file, read_options(source)
    if options.weight_column is not None and not (weighted or options.selection):
        raise InputError("--weight-column applies only with --weighted, --threshold or --density")
    network, notes, read_as = load_component(path, weighted, options, attributes, whole)
    if options.lengths and not (weighted or options.selection):
        notes.append("--lengths changes nothing without --weighted, --threshold or --density")
    graph = network.graph
    facts = {"nodes": graph.size, "edges": graph.edge_count, "weighted": weighted, "notes": notes}
    return network, {**facts, "read_as": read_as, "matrix_size": network.matrix_size or None}


def named_nodes(network: "Network", given: list[str] | None, role: str) -> list[str]:
    """The nodes of a flag that takes `A,B`, each once. A value that is a name is not split."""
    known = set(network.names)
    names = [n for text in given or () for n in ([text] if text in known else listed(text))]
    try:
        return [str(network.names[i]) for i in dict.fromkeys(network.places(names, role))]
    except InputError as error:
        if not network.left_out:
            raise
        raise InputError(f"{error} Nodes outside the largest component cannot be named.") from None


def labels_by_node(network: "Network", nodes: Iterable[Hashable]) -> dict[Hashable, str]:
    from spectralgap.graph.node_data import labels

    named = [node for node in nodes if node is not None]
    return dict(zip(named, labels(network, named), strict=True))


def say_what_was_read(facts: Facts) -> None:
    """Print the reader's notes. Call it after the checks, so that a refusal stands alone."""
    for text in f"read it as {facts['read_as']}", *facts["notes"]:
        note(text)
