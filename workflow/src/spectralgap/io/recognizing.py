"""Which reader takes a file. A new text format is a module and a row of `TEXT_FORMATS`."""

import re
from collections.abc import Callable
from typing import NamedTuple

from spectralgap.errors import InputError, unknown
from spectralgap.io.formats.gml import read_gml
from spectralgap.io.formats.matlab import read_matlab
from spectralgap.io.formats.matrix_market import read_matrix_market
from spectralgap.io.formats.pajek import read_pajek
from spectralgap.io.formats.xml_graphs import read_gexf, read_graphml
from spectralgap.io.links import Links
from spectralgap.io.options import ReadOptions
from spectralgap.io.tables import delimited
from spectralgap.io.tables.edge_list import read_adjacency_list, read_edge_list
from spectralgap.io.tables.matrix import read_matrix
from spectralgap.io.tables.spreadsheet import read_sheet
from spectralgap.io.tables.table import Table
from spectralgap.io.text import decode
from spectralgap.io.unpacking import Content


class TextFormat(NamedTuple):
    read: Callable[[str, ReadOptions], Links]
    signature: str
    """Found near the start of the text. Content decides, as extensions often lie."""
    suffixes: tuple[str, ...] = ()
    """Extensions that are never used for an edge list."""


TEXT_FORMATS = {
    "graphml": TextFormat(read_graphml, r"\A\s*<(?s:.*?)\bgraphml\b", (".graphml",)),
    "gexf": TextFormat(read_gexf, r"\A\s*<(?s:.*?)\bgexf\b", (".gexf",)),
    "mtx": TextFormat(read_matrix_market, r"\A\s*%+ *MatrixMarket"),
    "pajek": TextFormat(read_pajek, r"^[ \t]*\*(vertices[ \t]+\d|network\b)", (".paj",)),
    "gml": TextFormat(read_gml, r'(^|")[ \t]*graph\s*\[', (".gml",)),
}
TABLE_FORMATS = "edgelist", "matrix", "adjlist"
FORMATS = (*TABLE_FORMATS, *TEXT_FORMATS, "mat")

_WORKBOOK_MARKS = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_FOREIGN = {
    r"\s*<(!doctype|html|\?xml)": "it is a web page, or XML other than GraphML and GEXF",
    r'\s*(\{\s*"|\[\s*[\[{])': "JSON is not supported; export an edge list or GraphML",
    r"\s*(strict\s+)?(di)?graph\b[^\n]*\s*\{": "DOT is not supported; export an edge list or GML",
    r"\s*dl\s+n\s*=": "UCINET's DL format is not supported; export it for Pajek",
    r"version https://git-lfs": "it is a Git LFS pointer, not the data",
}


def read_links(content: Content, options: ReadOptions) -> Links:
    chosen, data = options.format, content.data
    if chosen is not None and chosen not in FORMATS:
        raise unknown("format", chosen, FORMATS)
    if data.startswith(_WORKBOOK_MARKS):
        return _read_table(read_sheet(data, content.part), options)
    binary_mat = content.suffix == ".mat" and b"\0" in data[:4] and not data.startswith(b"\0#")
    if chosen == "mat" or re.match(rb"MATLAB \d\.\d MAT", data) or binary_mat:
        return read_matlab(data, content.part)
    notes: list[str] = []
    text = decode(data, options.encoding, notes)
    if not text.strip():
        raise InputError("the file is empty")
    chosen = chosen or _recognize(text[:20_000], content.suffix)
    if chosen in TEXT_FORMATS:
        links = TEXT_FORMATS[chosen].read(text, options)
    else:
        links = _read_table(delimited.split(text, options.delimiter), options, chosen)
    links.notes[:0] = notes
    return links


def _recognize(head: str, suffix: str) -> str | None:
    for name, known in TEXT_FORMATS.items():
        if re.search(known.signature, head, re.IGNORECASE | re.MULTILINE):
            return name
    for signature, cause in _FOREIGN.items():
        if re.match(signature, head, re.IGNORECASE):
            raise InputError(cause)
    by_suffix = {s: name for name, known in TEXT_FORMATS.items() for s in known.suffixes}
    return {**by_suffix, ".adjlist": "adjlist"}.get(suffix)


def _read_table(table: Table, options: ReadOptions, layout: str | None = None) -> Links:
    if not table.rows:
        raise InputError("it holds only comments, and no links")
    layout = layout or options.format
    if layout == "adjlist":
        return read_adjacency_list(table, options)
    listed = layout == "edgelist" or options.columns or options.weight_column or options.skip
    matrix = None if listed else read_matrix(table, forced=layout == "matrix")
    return matrix or read_edge_list(table, options)
