"""Load a command's network, and say what it is."""

import csv
from dataclasses import asdict
from typing import TYPE_CHECKING, Any

from spectralgap.cli.flags import Source
from spectralgap.cli.terminal import note
from spectralgap.errors import InputError
from spectralgap.io.options import ReadOptions

if TYPE_CHECKING:
    from spectralgap.graph.network import Network


def listed(text: str) -> list[str]:
    """The items of `A,B`; double quotes keep a comma."""
    row = next(csv.reader([text.replace("\n", " ")], skipinitialspace=True), [])
    return [item.strip() for item in row if item.strip()]


def load(
    source: Source, weighted: bool, attributes: bool = False
) -> tuple["Network", dict[str, Any]]:
    """The largest component, and the facts about it that lead every JSON result."""
    from spectralgap.io.reading import load_component

    given = asdict(source)
    if any("=" not in rule for rule in source.skip or ()):
        raise InputError("--skip takes COLUMN=VALUE, as in --skip Type=NMJ")
    if source.weight_column is not None and not weighted:
        raise InputError("--weight-column applies only with --weighted")
    given["skip"] = dict(rule.split("=", 1) for rule in source.skip or ())
    given["columns"] = None if source.columns is None else listed(source.columns)
    network, notes = load_component(given.pop("file"), weighted, ReadOptions(**given), attributes)
    for text in notes:
        note(text)
    graph = network.graph
    facts = {"nodes": graph.size, "edges": graph.edge_count, "weighted": weighted, "notes": notes}
    return network, facts


def size_line(facts: dict[str, Any]) -> str:
    links = "weighted links" if facts["weighted"] else "links"
    return f"{facts['nodes']:,} nodes, {facts['edges']:,} {links}"
