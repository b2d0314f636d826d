"""Netzschleuder's edges.csv, with the names and attributes of its nodes.csv."""

import csv
import io
import re
from collections.abc import Iterator

from spectralgap.io.declared import DeclaredNodes
from spectralgap.io.listing import Listing, fault
from spectralgap.io.options import ReadOptions

_ESCAPED_QUOTE = re.compile(r'\\"')


def read_netzschleuder(edges: str, nodes: str, read_options: ReadOptions) -> Listing:
    declared = DeclaredNodes()
    declared.directed = None
    for line, cells, values in _rows(nodes, 1):
        declared.add_node(line, cells[0], values.get("name") or values.get("label"), values)
    for line, cells, values in _rows(edges, 2):
        declared.add_link(line, cells[0], cells[1], values)
    return declared.links(read_options.weight_column)


def _rows(text: str, ids: int) -> Iterator[tuple[int, list[str], dict[str, str]]]:
    """Each row's line, its leading ids, and its other values by title."""
    # It writes a quote within a cell as \", and doubles no backslash.
    reader = csv.reader(io.StringIO(_ESCAPED_QUOTE.sub('""', text)))
    try:
        titles = [title.strip("# ") for title in next(reader)]
        for row in filter(None, reader):
            if len(row) != len(titles) or len(row) < ids:
                raise fault(reader.line_num, "this row does not fit its header; is it cut off?")
            values = zip(titles[ids:], row[ids:], strict=True)
            yield reader.line_num, row[:ids], {title: cell for title, cell in values if cell}
    except csv.Error as error:
        raise fault(reader.line_num, f"the table is broken ({error})") from None
