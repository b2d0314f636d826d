"""Which reader takes a file. A new text format is a module and a row of `TEXT_FORMATS`."""

import re
from dataclasses import replace
from pkgutil import resolve_name
from typing import NamedTuple

from spectralgap.errors import InputError, unknown
from spectralgap.io.links import Links
from spectralgap.io.options import ReadOptions
from spectralgap.io.tables import delimited
from spectralgap.io.tables.layouts import read_table
from spectralgap.io.text import decode
from spectralgap.io.unmarked import as_metis, by_shape, fits_sif
from spectralgap.io.unpacking import Content


class TextFormat(NamedTuple):
    read: str
    """A function (text, options) -> Links, imported only when needed."""
    signature: str = ""
    """Found near the start of the text. Content decides first, as extensions often lie."""
    suffixes: tuple[str, ...] = ()
    """Extensions that are never used for an edge list."""


def _xml(root: str) -> str:
    prologue = r"(?>\s+|<\?.*?\?>|<!--(?s:.*?)-->|<!doctype[^\[>]*(\[[^\]]*\])?\s*>)*+"
    return rf"\A{prologue}<(\w+:)?{root}[\s>/]"


_DOT_BLANKS = r"(?>\s+|//.*|#.*|/\*(?s:.*?)\*/)*+"
TEXT_FORMATS = {
    "graphml": TextFormat(
        "spectralgap.io.formats.graphml:read_graphml", _xml("graphml"), (".graphml",)
    ),
    "gexf": TextFormat("spectralgap.io.formats.gexf:read_gexf", _xml("gexf"), (".gexf",)),
    "xgmml": TextFormat("spectralgap.io.formats.xgmml:read_xgmml", _xml("graph"), (".xgmml",)),
    "json": TextFormat(
        "spectralgap.io.formats.node_link:read_json",
        r'\A\s*(\{\s*"|\[\s*[\[{])',
        (".json", ".cyjs"),
    ),
    "dot": TextFormat(
        "spectralgap.io.formats.dot:read_dot",
        rf'\A{_DOT_BLANKS}(strict\s+)?(di)?graph\b\s*+("[^"]*"|[\w.]+)?{_DOT_BLANKS}\{{(?![\'}}].*\n[^}}]*\{{)',
        (".dot", ".gv"),
    ),
    "mtx": TextFormat(
        "spectralgap.io.formats.matrix_market:read_matrix_market", r"\A\s*%+ *MatrixMarket"
    ),
    "pajek": TextFormat(
        "spectralgap.io.formats.pajek:read_pajek",
        r"^[ \t]*\*(vertices[ \t]+\d|network\b)",
        (".paj",),
    ),
    "gml": TextFormat("spectralgap.io.formats.gml:read_gml", r'(^|")[ \t]*graph\s*\[', (".gml",)),
    "gdf": TextFormat("spectralgap.io.formats.gdf:read_gdf", r"^[ \t]*(node|edge)def>", (".gdf",)),
    "dl": TextFormat(
        "spectralgap.io.formats.ucinet:read_dl",
        r"\A\s*dl[\s,]+(n[rcm]?\s*=|n[rcm]? \d+\s[^\n]*[=:]|format\b)",
        (".dl",),
    ),
    "tntp": TextFormat(
        "spectralgap.io.formats.tntp:read_tntp",
        r"^[ \t]*<(number of \w+|end of metadata)>",
        (".tntp",),
    ),
    "matpower": TextFormat(
        "spectralgap.io.formats.matpower:read_matpower",
        r"^[ \t]*(function\s+(mpc\s*=|\[\s*baseMVA)|mpc\.(version|baseMVA|bus|branch)\s*=)",
        (".m",),
    ),
    "g2o": TextFormat(
        "spectralgap.io.formats.g2o:read_g2o",
        r"^(?-i:VERTEX|EDGE)(_\w\S*|[23])?([ \t]+[-+\d.e]+){3}",
        (".g2o",),
    ),
    "dimacs": TextFormat(
        "spectralgap.io.formats.dimacs:read_dimacs",
        r"\A(?>[ \t]*([c%#].*)?\n)*+[ \t]*p[ \t]+([a-z]+[ \t]+)+\d+[ \t]+\d+",
        (".col", ".clq", ".dimacs"),
    ),
    "tgf": TextFormat("spectralgap.io.formats.tgf:read_tgf", suffixes=(".tgf",)),
    "lgl": TextFormat("spectralgap.io.formats.lgl:read_lgl", suffixes=(".lgl",)),
    "sif": TextFormat("spectralgap.io.formats.sif:read_sif", suffixes=(".sif",)),
    "metis": TextFormat("spectralgap.io.formats.metis:read_metis", suffixes=(".metis", ".chaco")),
}
TABLE_FORMATS = "edgelist", "matrix", "adjlist"
FORMATS = (*TABLE_FORMATS, *TEXT_FORMATS, "mat", "npy", "npz", "parquet")

_HEAD = 100_000
_WORKBOOK_MARKS = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_FOREIGN_BYTES = {
    rb"\x80[\x02-\x05]": "it is a Python pickle, which is never loaded; save it as GraphML",
    rb"RD[XA][23]\n|X\n\0\0": "it is R's own data format; export it with igraph's write_graph",
    rb"\x28\xb5\x2f\xfd|7z\xbc\xaf|Rar!": "it is packed as zstd, 7z or rar; unpack it first",
    rb"ARROW1|FEA1": "it is an Arrow or Feather table; save it as Parquet or CSV",
    rb"\xe2\x9b\xbe gt": "it is graph-tool's binary format; save it as GraphML",
    rb"%PDF|\x89PNG": "it is a picture or a document, not a network's data",
}
_OTHER_XML = "it is a web page, or XML other than GraphML, GEXF and XGMML"
_FOREIGN_TEXT = {
    r"\s*<(!doctype|html|\?xml|[\w:]+(\s+[\w:]+=|>\s*<))": _OTHER_XML,
    r"version https://git-lfs": "it is a Git LFS pointer, not the data",
    r"\s*\*node (data|properties)": "it is NetDraw's VNA format; export it as DL or for Pajek",
    r"\s*\(tlp ": "it is Tulip's format; export it as GML",
    r">>(graph|sparse)6<<": "it is graph6 or sparse6; convert it with networkx",
    r"(#.*\n|\n)*LEDA\.GRAPH": "it is LEDA's format; convert it with networkx",
    r"33D32945": "it is SteinLib's STP format; keep its E lines, as an edge list",
    r"\s*<[a-z]+://\S+> <": "it holds RDF triples; export an edge list",
    r"\s*NAME\s*:.*\n(.*\n){0,5}DIMENSION": "it is TSPLIB's format; export an edge list",
}


def read_links(content: Content, options: ReadOptions) -> Links:
    if options.format is not None and options.format not in FORMATS:
        raise unknown("format", options.format, FORMATS)
    if (links := _read_binary(content, options)) is not None:
        return links
    notes: list[str] = []
    text = decode(content.data, options.encoding, notes)
    if not text.strip():
        raise InputError("the file is empty")
    if content.node_table and not (options.format or options.columns or options.skip):
        from spectralgap.io.formats.netzschleuder import read_netzschleuder

        links = read_netzschleuder(text, decode(content.node_table, options.encoding, []), options)
    elif (chosen := options.format or _recognize(text, content.suffix, options)) in TEXT_FORMATS:
        links = resolve_name(TEXT_FORMATS[chosen].read)(text, options)
        if options.columns or options.skip:
            notes.append(f"read it as {chosen}, to which --columns and --skip do not apply")
    elif chosen or (links := as_metis(text, content.suffix, options)) is None:
        if chosen not in (None, *TABLE_FORMATS):
            raise InputError(f"it is text, and not in the binary format {chosen}")
        links = read_table(
            delimited.split(text, options.delimiter), replace(options, format=chosen)
        )
    links.notes[:0] = notes
    return links


def _read_binary(content: Content, options: ReadOptions) -> Links | None:
    data = content.data
    if data.startswith(b"\x93NUMPY") or content.suffix == ".npz":
        return resolve_name("spectralgap.io.formats.numpy_files:read_numpy")(data, options)
    if data.startswith(_WORKBOOK_MARKS):
        read_sheet = resolve_name("spectralgap.io.tables.spreadsheet:read_sheet")
        return read_table(read_sheet(data, content.part), options)
    if data.startswith(b"PAR1\x15") or (data.startswith(b"PAR1") and data.endswith(b"PAR1")):
        return read_table(resolve_name("spectralgap.io.tables.parquet:read_parquet")(data), options)
    old_mat = content.suffix == ".mat" and b"\0" in data[:4] and not data.startswith(b"\0#")
    marked = re.match(rb"MATLAB \d\.\d MAT|\x89HDF", data) or data[512:516] == b"\x89HDF"
    if options.format == "mat" or marked or old_mat:
        return resolve_name("spectralgap.io.formats.matlab:read_matlab")(data, options)
    for signature, cause in _FOREIGN_BYTES.items():
        if re.match(signature, data):
            raise InputError(cause)
    return None


def _recognize(text: str, suffix: str, options: ReadOptions) -> str | None:
    head = text[:_HEAD]
    for name, known in TEXT_FORMATS.items():
        if known.signature and re.search(known.signature, head, re.IGNORECASE | re.MULTILINE):
            return name
    by_suffix = {s: name for name, known in TEXT_FORMATS.items() for s in known.suffixes}
    by_suffix |= {".adjlist": "adjlist"}
    for signature, cause in _FOREIGN_TEXT.items():
        if re.match(signature, head, re.IGNORECASE):
            raise InputError(cause)
    if suffix == ".sif" and ((options.columns and options.skip) or not fits_sif(head)):
        return None  # a table under that name, or rows that are picked by their kind
    return by_suffix.get(suffix) or by_shape(text)
