"""Formats that are known but not read. Each refusal names the format, and a way to export it."""

import re
from collections.abc import Iterable

from spectralgap.errors import InputError

_AS_GRID = "export the grid as PSS/E RAW or as a MATPOWER case"
_AS_TABLE = "export its links as a table"
_BYTES = {
    rb"\x80[\x02-\x05]": "it is a Python pickle, which is never loaded; save it as GraphML",
    rb"RD[XA][23]\n|X\n\0\0": "it is R's own data format; export it with igraph's write_graph",
    rb"\x28\xb5\x2f\xfd|7z\xbc\xaf|Rar!": "it is packed as zstd, 7z or rar; unpack it first",
    rb"ARROW1|FEA1": "it is an Arrow or Feather table; save it as Parquet or CSV",
    rb"\xe2\x9b\xbe gt": "it is graph-tool's binary format; save it as GraphML",
    rb"%PDF|\x89PNG": "it is a picture or a document, not a network's data",
    rb"SQLite format 3": f"it is an SQLite database; {_AS_TABLE}, or use pandapower's to_json",
    rb"(?s).{344}n[+i]1\0|.{4}n[+i]2\0": "it is NIfTI or CIFTI; export the matrix with nibabel "
    "and numpy.save, or with wb_command -cifti-convert -to-text",
    rb"FuP_pHyS": f"it is a saved case of PSS/E; {_AS_GRID}",
}
_XML = r"(?s)\s*<.{0,3000}?"
_TEXT = {
    _XML + r"sndlib\.zib\.de": f"it is SNDlib's XML; {_AS_TABLE}",
    _XML + r"iec\.ch/TC57": f"it is CIM or CGMES; {_AS_GRID}, for example with pypowsybl",
    _XML + r"/iidm/": f"it is PowSyBl's IIDM; {_AS_GRID}",
    r"(?s)\s*(<\?.*?\?>\s*)?<osm\s": "it is OpenStreetMap's XML; export GraphML with OSMnx",
    r"\s*<(!doctype|html|\?xml|[\w:]+(\s+[\w:]+=|>\s*<))": "it is a web page, or XML other than "
    f"GraphML, GEXF and XGMML; convert it to one of those, or {_AS_TABLE}",
    r"version https://git-lfs": "it is a Git LFS pointer, not the data",
    r"\s*\*node (data|properties)": "it is NetDraw's VNA format; export it as DL or for Pajek",
    r"\s*\(tlp ": "it is Tulip's format; export it as GML",
    r">>(graph|sparse)6<<": "it is graph6 or sparse6; convert it with networkx",
    r"(#.*\n|\n)*LEDA\.GRAPH": "it is LEDA's format; convert it with networkx",
    r"33D32945": "it is SteinLib's STP format; keep its E lines, as an edge list",
    r"\s*<[a-z]+://\S+> <": "it holds RDF triples; export an edge list",
    r"\s*NAME\s*:.*\n(.*\n){0,5}DIMENSION": "it is TSPLIB's format; export an edge list",
    r"\s*\?SNDlib": "it is SNDlib's native format; export the two names in each line of its LINKS "
    "as an edge list",
    r"\s*Topology: *\( *\d+ Nodes": "it is BRITE's format; export the second and third field of "
    "each line below `Edges:` as an edge list",
    r"\s*##C \d{4}\.\d\d": f"it is the UCTE exchange format; {_AS_GRID}, as pypowsybl can",
    r"(?s).*?\n\$\$\w+;ID\(": f"it is PowerFactory's DGS format; {_AS_GRID}",
    r"(?s).*?\nbus data +\[ *\d+\]": f"it is PSLF's EPC format; {_AS_GRID}",
    r"(?s)(.*?\n)?(DATA \(Bus *,|Bus \(Number *,)": f"it is PowerWorld's AUX; {_AS_GRID}",
    r"(?s)(.*?\n)?new +(object *= *)?\"?(circuit|line)\.\S+ .{0,200}?=": "it is an OpenDSS script; "
    "export bus1 and bus2 of its lines and transformers as a table",
}
_BY_KEYS = {
    ("network.caseid",): f"it is PSS/E's RAWX; {_AS_GRID}",
    ("bus", "branch", "baseMVA"): "it is a case in JSON, as of PowerModels; export it for MATPOWER",
    ("type", "features"): "it is GeoJSON, which has lines but no links; build the network with "
    "OSMnx or momepy, and export it as GraphML",
    ("bus", "line", "trafo"): "it is pandapower's workbook; export it with to_json",
    ("buses", "lines", "snapshots"): "it is PyPSA's workbook or HDF5 store; export it with "
    "export_to_netcdf",
}


def refuse_bytes(data: bytes) -> None:
    for signature, cause in _BYTES.items():
        if re.match(signature, data):
            raise InputError(cause)


def refuse_text(head: str) -> None:
    for signature, cause in _TEXT.items():
        if re.match(signature, head, re.IGNORECASE):
            raise InputError(cause)


def refuse_parts(names: Iterable[str]) -> None:
    """Refuse a known foreign format, by the names of a container's sheets, groups or keys."""
    present = set(names)
    for keys, cause in _BY_KEYS.items():
        if present.issuperset(keys):
            raise InputError(cause)
