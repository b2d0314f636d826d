"""Load a command's network, and say what it is."""

import csv
import json
from dataclasses import asdict
from typing import Any

from spectralgap.cli.flags import Source
from spectralgap.cli.terminal import note
from spectralgap.errors import InputError
from spectralgap.gap import spectral_gap
from spectralgap.io import ReadOptions, load_component
from spectralgap.network import Network


def listed(text: str) -> list[str]:
    """The items of `A,B`; double quotes keep a comma."""
    row = next(csv.reader([text.replace("\n", " ")], skipinitialspace=True), [])
    return [item.strip() for item in row if item.strip()]


def load(source: Source, weighted: bool) -> tuple[Network, dict[str, Any]]:
    """The largest component, and the facts about it that lead every JSON result."""
    given = asdict(source)
    if any("=" not in rule for rule in source.skip or ()):
        raise InputError("--skip takes COLUMN=VALUE, as in --skip Type=NMJ")
    if source.weight_column is not None and not weighted:
        raise InputError("--weight-column applies only with --weighted")
    given["skip"] = dict(rule.split("=", 1) for rule in source.skip or ())
    given["columns"] = None if source.columns is None else listed(source.columns)
    network, notes = load_component(given.pop("file"), weighted, ReadOptions(**given))
    for text in notes:
        note(text)
    graph = network.graph
    facts = {"nodes": graph.size, "edges": graph.edge_count, "weighted": weighted, "notes": notes}
    return network, facts


def size_line(facts: dict[str, Any]) -> str:
    links = "weighted links" if facts["weighted"] else "links"
    return f"{facts['nodes']:,} nodes, {facts['edges']:,} {links}"


def report_gap(source: Source, weighted: bool, as_json: bool) -> None:
    network, facts = load(source, weighted)
    value = spectral_gap(network)
    if as_json:
        mean_degree = 2 * facts["edges"] / facts["nodes"]
        print(json.dumps({**facts, "mean_degree": mean_degree, "lambda2": value}, indent=1))
    else:
        print(f"{size_line(facts)}\nλ₂ = {value:.10g}")
