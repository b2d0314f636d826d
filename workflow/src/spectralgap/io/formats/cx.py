"""Cytoscape Exchange, as NDEx serves it: CX and CX2. Each is a list of fragments of aspects."""

from collections import defaultdict
from typing import Any

from spectralgap.errors import InputError
from spectralgap.io.declared import DeclaredNodes
from spectralgap.io.listing import Listing
from spectralgap.io.options import ReadOptions
from spectralgap.io.tables.table import as_text
from spectralgap.io.text import as_number

Record = dict[str, Any]

_FIRST_KEYS = {"numberVerification", "CXVersion", "metaData"}


def is_cx(document: Any) -> bool:
    if not (isinstance(document, list) and document and all(isinstance(f, dict) for f in document)):
        return False
    aspects = {name for fragment in document if len(fragment) == 1 for name in fragment}
    return bool(_FIRST_KEYS & set(document[0])) or {"nodes", "edges"} <= aspects


def read_cx(document: list[Record], read_options: ReadOptions) -> Listing:
    aspects: dict[str, list[Record]] = defaultdict(list)
    for fragment in document:
        for name, elements in fragment.items():
            aspects[name] += elements if isinstance(elements, list) else []
    second, nodes = "CXVersion" in document[0], DeclaredNodes(typed=True)
    nodes.directed = None
    try:
        if not all(status.get("success", True) for status in aspects["status"]):
            raise InputError("its status says that it was not written whole")
        described = _with_declared if second else _with_attached
        for node, values in described(aspects, "node"):
            identifier = node["id" if second else "@id"]
            nodes.add_node(0, as_text(identifier), as_text(values.get("name")), values)
        for edge, values in described(aspects, "edge"):
            nodes.add_link(0, as_text(edge["s"]), as_text(edge["t"]), values)
    except (AttributeError, KeyError, TypeError) as error:
        raise InputError(f"its CX elements are damaged ({error!r})") from None
    links = nodes.links(read_options.weight_column)
    links.kind = "CX2" if second else "CX"
    return links


def _with_attached(aspects: dict[str, list[Record]], kind: str) -> list[tuple[Record, Record]]:
    """In CX an attribute is an element of its own, which points to its owners."""
    short = {"n": "name", "r": "represents", "i": "interaction"}
    elements = aspects[f"{kind}s"]
    values = {e.get("@id"): {short[k]: v for k, v in e.items() if k in short} for e in elements}
    for attribute in aspects[f"{kind}Attributes"]:
        value, owners = attribute.get("v"), attribute["po"]
        if attribute.get("d") in ("double", "float", "integer", "long") and isinstance(value, str):
            value = as_number(value)
        for owner in owners if isinstance(owners, list) else [owners]:
            values.get(owner, {})[attribute["n"]] = value
    return [(element, values[element.get("@id")]) for element in elements]


def _with_declared(aspects: dict[str, list[Record]], kind: str) -> list[tuple[Record, Record]]:
    """In CX2 a declaration may give an attribute an alias and a default."""
    declared = {
        name: about
        for block in aspects["attributeDeclarations"]
        for name, about in block.get(f"{kind}s", {}).items()
    }
    names = {about["a"]: name for name, about in declared.items() if "a" in about}
    defaults = {name: about["v"] for name, about in declared.items() if "v" in about}
    return [
        (element, defaults | {names.get(k, k): v for k, v in element.get("v", {}).items()})
        for element in aspects[f"{kind}s"]
    ]
