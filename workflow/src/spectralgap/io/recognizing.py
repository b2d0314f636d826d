"""Which reader takes a file. A new text format is a module and a row of `TEXT_FORMATS`."""

import re
from dataclasses import replace
from pkgutil import resolve_name
from typing import NamedTuple

from spectralgap.errors import InputError, unknown
from spectralgap.graph import POSE_GRAPH
from spectralgap.io import foreign
from spectralgap.io.listing import Listing
from spectralgap.io.options import ALL_SLICES, ReadOptions
from spectralgap.io.tables import delimited
from spectralgap.io.tables.layouts import read_table
from spectralgap.io.tables.spreadsheet import WORKBOOK_MARKS, read_workbook
from spectralgap.io.text import decode
from spectralgap.io.unmarked import as_metis, by_shape, fits_sif
from spectralgap.io.unpacking import Content


class TextFormat(NamedTuple):
    title: str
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
        "GraphML", "spectralgap.io.formats.graphml:read_graphml", _xml("graphml"), (".graphml",)
    ),
    "gexf": TextFormat("GEXF", "spectralgap.io.formats.gexf:read_gexf", _xml("gexf"), (".gexf",)),
    "xgmml": TextFormat(
        "XGMML", "spectralgap.io.formats.xgmml:read_xgmml", _xml("graph"), (".xgmml",)
    ),
    "json": TextFormat(
        "JSON",
        "spectralgap.io.formats.node_link:read_json",
        r'\A\s*(\{\s*"|\[\s*[\[{])',
        (".json", ".cyjs", ".cx", ".cx2"),
    ),
    "dot": TextFormat(
        "DOT",
        "spectralgap.io.formats.dot:read_dot",
        rf'\A{_DOT_BLANKS}(strict\s+)?(di)?graph\b\s*+("[^"]*"|[\w.]+)?{_DOT_BLANKS}\{{(?![\'}}].*\n[^}}]*\{{)',
        (".dot", ".gv"),
    ),
    "mtx": TextFormat(
        "Matrix Market",
        "spectralgap.io.formats.matrix_market:read_matrix_market",
        r"\A\s*%+ *MatrixMarket",
    ),
    "pajek": TextFormat(
        "Pajek",
        "spectralgap.io.formats.pajek:read_pajek",
        r"^[ \t]*\*(vertices[ \t]+\d|network\b)",
        (".paj",),
    ),
    "gml": TextFormat(
        "GML", "spectralgap.io.formats.gml:read_gml", r'(^|")[ \t]*graph\s*\[', (".gml",)
    ),
    "gdf": TextFormat(
        "GDF", "spectralgap.io.formats.gdf:read_gdf", r"^[ \t]*(node|edge)def>", (".gdf",)
    ),
    "dl": TextFormat(
        "UCINET DL",
        "spectralgap.io.formats.ucinet:read_dl",
        r"\A\s*dl[\s,]+(n[rcm]?\s*=|n[rcm]? \d+\s[^\n]*[=:]|format\b)",
        (".dl",),
    ),
    "tntp": TextFormat(
        "TNTP",
        "spectralgap.io.formats.tntp:read_tntp",
        r"^[ \t]*<(number of \w+|end of metadata)>",
        (".tntp",),
    ),
    "matpower": TextFormat(
        "a MATPOWER case",
        "spectralgap.io.formats.matpower:read_matpower",
        r"^[ \t]*(function\s+(mpc\s*=|\[\s*baseMVA)|mpc\.(version|baseMVA|bus|branch)\s*=)",
        (".m",),
    ),
    "psse": TextFormat(
        "PSS/E RAW",
        "spectralgap.io.formats.psse:read_psse",
        r"\A(@!.*\n)*[ \t]*[01][ \t,]+[\d.]+.*\n(.*\n){2,80}?[ \t]*\d+[ \t,]+"
        r"(([-\d.]+[ \t,]+){8})?'[^'\n]*'[ \t,]+[\d.]"
        r"|^[ \t]*0[ \t]*/[ \t]*end of (bus|system-wide) data",
    ),
    "cdf": TextFormat(
        "the IEEE common format",
        "spectralgap.io.formats.ieee_cdf:read_cdf",
        r"^ ?(bus|branch) data follows",
    ),
    "g2o": TextFormat(
        "a g2o pose graph",
        "spectralgap.io.formats.g2o.reading:read_g2o",
        r"^(?-i:VERTEX|EDGE|ODOMETRY)(_\w\S*|[23])?([ \t]+[-+\d.e]+){3}",
        (".g2o",),
    ),
    "dimacs": TextFormat(
        "DIMACS",
        "spectralgap.io.formats.dimacs:read_dimacs",
        r"\A(?>[ \t]*([c%#].*)?\n)*+[ \t]*p[ \t]+([a-z]+[ \t]+)+\d+[ \t]+\d+",
        (".col", ".clq", ".dimacs"),
    ),
    "tgf": TextFormat("TGF", "spectralgap.io.formats.tgf:read_tgf", suffixes=(".tgf",)),
    "lgl": TextFormat("LGL", "spectralgap.io.formats.lgl:read_lgl", suffixes=(".lgl",)),
    "sif": TextFormat("SIF", "spectralgap.io.formats.sif:read_sif", suffixes=(".sif",)),
    "metis": TextFormat(
        "a METIS graph", "spectralgap.io.formats.metis:read_metis", suffixes=(".metis", ".chaco")
    ),
}
TABLE_FORMATS = "edgelist", "matrix", "two-mode", "adjlist"
FORMATS = (*TABLE_FORMATS, *TEXT_FORMATS, "mat", "npy", "npz", "parquet")

_HEAD = 100_000
_ONLY_FOR = {"columns": "tables", "skip": "tables", "drop_zones": "TNTP"}


def read_links(content: Content, options: ReadOptions) -> Listing:
    if options.format is not None and options.format not in FORMATS:
        raise unknown("format", options.format, FORMATS)
    links = _read_binary(content, options) or _read_text(content, options)
    if content.member:
        links.details.insert(0, f"the packed file {content.member!r}")
    if options.slice not in (None, 1, ALL_SLICES) and "slice" not in links.heeded:
        raise InputError(f"--slice picks from a stack of matrices, but this is {links.kind}")
    for name, kinds in _ONLY_FOR.items():
        if getattr(options, name) and name not in links.heeded:
            links.notes.append(f"--{name.replace('_', '-')} does not apply, as it is for {kinds}")
    return links


def _read_text(content: Content, options: ReadOptions) -> Listing:
    notes: list[str] = []
    text = decode(content.data, options.encoding, notes)
    if not text.strip():
        raise InputError("the file is empty")
    links: Listing | None
    if content.node_table and not (options.format or options.columns or options.skip):
        from spectralgap.io.formats.netzschleuder import read_netzschleuder

        links = read_netzschleuder(text, decode(content.node_table, options.encoding, []), options)
        links.kind = "Netzschleuder's tables"
    elif (chosen := options.format or _recognize(text, content.suffix, options)) in TEXT_FORMATS:
        links = _read_as(TEXT_FORMATS[chosen], text, options)
    elif chosen or options.columns or (links := as_metis(text, content.suffix, options)) is None:
        if chosen not in (None, *TABLE_FORMATS):
            raise InputError(f"it is text, and not in the binary format {chosen}")
        table = delimited.split(text, options.delimiter)
        links = read_table(table, replace(options, format=chosen))
    assert links is not None
    links.notes[:0] = notes
    if POSE_GRAPH in links.graph_data and b"\r" in content.data:  # it is written back as it came
        links.graph_data[POSE_GRAPH] = text.replace("\n", "\r\n")
    return links


def _read_as(known: TextFormat, text: str, options: ReadOptions) -> Listing:
    try:
        links = resolve_name(known.read)(text, options)
    except InputError as error:
        name = next(word for word in known.title.split() if word not in ("a", "the"))
        if name in str(error):
            raise
        raise InputError(f"{error} (read as {known.title})") from None
    links.kind = links.kind or known.title
    return links


def _read_binary(content: Content, options: ReadOptions) -> Listing | None:
    data = content.data
    if content.folder is not None:
        return resolve_name("spectralgap.io.formats.pypsa:read_folder")(content.folder, options)
    if data.startswith(b"\x93NUMPY") or content.suffix == ".npz":
        return resolve_name("spectralgap.io.formats.numpy_files:read_numpy")(data, options)
    if data.startswith(WORKBOOK_MARKS):
        return read_workbook(data, content.part, options)
    if data.startswith(b"PAR1\x15") or (data.startswith(b"PAR1") and data.endswith(b"PAR1")):
        return read_table(resolve_name("spectralgap.io.tables.parquet:read_parquet")(data), options)
    if re.match(rb"CDF[\x01\x02]", data) or (data.startswith(b"\x89HDF") and b"buses_i" in data):
        return resolve_name("spectralgap.io.formats.pypsa:read_netcdf")(data, options)
    old_mat = content.suffix == ".mat" and b"\0" in data[:4] and not data.startswith(b"\0#")
    marked = re.match(rb"MATLAB \d\.\d MAT|\x89HDF", data) or data[512:516] == b"\x89HDF"
    if options.format == "mat" or marked or old_mat:
        return resolve_name("spectralgap.io.formats.matlab:read_matlab")(data, options)
    foreign.refuse_bytes(data)
    return None


def _recognize(text: str, suffix: str, options: ReadOptions) -> str | None:
    head = text[:_HEAD]
    for name, known in TEXT_FORMATS.items():
        if known.signature and re.search(known.signature, head, re.IGNORECASE | re.MULTILINE):
            return name
    foreign.refuse_text(head)
    by_suffix = {s: name for name, known in TEXT_FORMATS.items() for s in known.suffixes}
    by_suffix |= {".adjlist": "adjlist"}
    if options.columns or (suffix == ".sif" and not fits_sif(head)):
        return None  # what is left are guesses, and the user says that it is a table
    return by_suffix.get(suffix) or by_shape(text)
