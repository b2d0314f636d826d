"""GUESS's GDF: a table of nodes after `nodedef>`, and one of links after `edgedef>`."""

import re

from spectralgap.errors import InputError
from spectralgap.io.declared import DeclaredNodes
from spectralgap.io.listing import Listing, fault
from spectralgap.io.options import ReadOptions

_CELL = re.compile(
    r"""[ \t]*(?:'((?:[^']|'(?![ \t]*(?:,|$)))*)'|"((?:[^"]|"")*)"|([^,]*))[ \t]*(?:,|$)"""
)
_TYPE = re.compile(r"(?i)\s(varchar|double|float|(tiny|big)?int(eger)?|bool(ean)?|long)\b.*")
_DEFAULT = re.compile(r"(?i)\sdefault\s+(.*)")


def read_gdf(text: str, read_options: ReadOptions) -> Listing:
    nodes, kind = DeclaredNodes(open_ended=True), ""
    titles: list[str] = []
    defaults: dict[str, str] = {}
    for line, content in enumerate(map(str.strip, text.split("\n")), 1):
        if content[:8].lower() in ("nodedef>", "edgedef>"):
            kind = content[:4].lower()
            columns = _cells(content[8:])
            titles = [_TYPE.sub("", column) for column in columns]
            found = zip(titles, map(_DEFAULT.search, columns), strict=True)
            defaults = {title: match[1].strip("'\" ") for title, match in found if match}
        elif not content or (not kind and content[0] == "#"):
            continue
        elif not kind:
            raise fault(line, "a GDF file starts with nodedef>")
        elif kind == "node":
            identifier, *cells = _cells(content)
            values = defaults | _by_title(line, titles[1:], cells)
            if identifier not in nodes.labels:
                label = next((v for title, v in values.items() if title.lower() == "label"), None)
                nodes.add_node(line, identifier, label, values)
        else:
            values = defaults | _by_title(line, titles, _cells(content))
            ends = [title for title in titles if title.lower() in ("node1", "node2")]
            source, target, *_ = (*(ends if len(ends) == 2 else titles), "", "")
            if values.pop("directed", "").lower() == "true":
                nodes.directed = True
            nodes.add_link(line, values.pop(source, None), values.pop(target, None), values)
    if kind != "edge":
        raise InputError("it has no edgedef> section; is it cut off?")
    return nodes.links(read_options.weight_column)


def _cells(content: str) -> list[str]:
    if "'" not in content and '"' not in content:
        return [cell.strip() for cell in content.split(",")]
    found = _CELL.findall(content)
    return [single or double.replace('""', '"') or bare.strip() for single, double, bare in found]


def _by_title(line: int, titles: list[str], cells: list[str]) -> dict[str, str]:
    if any(cells[len(titles) :]):
        raise fault(
            line, "this row has more fields than its header; a name with a comma needs quotes"
        )
    return {title: cell for title, cell in zip(titles, cells, strict=False) if cell}
