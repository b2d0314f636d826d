"""The nodes' attributes in a printed answer."""

from collections.abc import Hashable, Sequence

from spectralgap.graph import MADE_UP
from spectralgap.graph.network import Network
from spectralgap.graph.node_data import (
    attribute_columns,
    attribute_names,
    labels,
    naming_attribute,
    totals,
)
from spectralgap.links.candidates.places import PLACES

_MOST_COLUMNS = 6
_WIDEST_CELL = 28  # characters


def attribute_cells(network: Network, nodes: Sequence[Hashable]) -> list[str]:
    """A line of titles and one for each node, to stand beside their names. All may be empty."""
    columns, names = attribute_columns(network, nodes), list(map(str, nodes))
    hidden = PLACES | ({"injection", "reference", MADE_UP} if "generation" in columns else set())
    in_the_label = naming_attribute(network)
    telling = {
        title: cells
        for title, cells in columns.items()
        if title.casefold() not in hidden
        and title != in_the_label
        and any(cell is not None and str(cell) != n for cell, n in zip(cells, names, strict=True))
    }
    lines = [""] * (len(nodes) + 1)
    for title, cells in list(telling.items())[:_MOST_COLUMNS]:
        texts = [_shown(cell) for cell in (title, *cells)]
        pad = str.rjust if all(type(c) in (int, float, type(None)) for c in cells) else str.ljust
        width = max(map(len, texts))
        lines = [f"{line}  {pad(text, width)}" for line, text in zip(lines, texts, strict=True)]
    return lines


def _shown(cell: object) -> str:
    if cell is None or isinstance(cell, bool):
        return {None: "", True: "yes", False: "no"}[cell]
    text = f"{cell:.6g}" if isinstance(cell, float) else str(cell)
    return text if len(text) <= _WIDEST_CELL else text[: _WIDEST_CELL - 1] + "…"


def attribute_lines(network: Network, nodes: Sequence[Hashable]) -> list[str]:
    """A small table of these nodes, if they have attributes to show."""
    if not any(cells := attribute_cells(network, nodes)):
        return []
    names = ["Node", *labels(network, nodes)]
    width = max(map(len, names))
    return ["", *(f"{n:<{width}}{c}".rstrip() for n, c in zip(names, cells, strict=True))]


def lost_lines(network: Network, removed: Sequence[Hashable]) -> list[str]:
    whole = totals(network, network.names)
    unit = " MW" if "injection" in attribute_names(network) else ""
    parts = [
        f"{lost:,.6g}{unit} of {name} ({100 * lost / whole[name]:.3g}%)"
        for name, lost in totals(network, removed).items()
        if whole[name]
    ]
    return [f"Lost        {' and '.join(parts)}"] if parts and removed else []
