"""XGMML, as Cytoscape writes it."""

from spectralgap.io.formats.xml_events import Element, XmlReader, typed
from spectralgap.io.listing import Listing
from spectralgap.io.options import ReadOptions
from spectralgap.io.text import as_number
from spectralgap.support.plain_text import counted


def read_xgmml(text: str, read_options: ReadOptions) -> Listing:
    return _Xgmml().read(text, read_options)


class _Xgmml(XmlReader):
    def __init__(self) -> None:
        super().__init__()
        self._groups: set[str] = set()

    def links(self, options: ReadOptions) -> Listing:
        """A group is a node that holds a graph. Its meta-edges stand for its members' links."""
        meta_edges = self.nodes.drop_links(lambda values: values.get("__isMetaEdge") is True)
        groups = self.nodes.drop_unlinked(self._groups)
        links = super().links(options)
        if groups or meta_edges:
            left_out = f"{counted(groups, 'group')} and {counted(meta_edges, 'meta-edge')}"
            links.notes.append(f"left out Cytoscape's {left_out}")
        return links

    def opened(self, element: Element) -> None:
        tag, given = element.tag, element.attributes
        if tag == "node":
            self._groups.update(self.node_ids[:-1])
        if tag == "graph" and given.get("directed") == "1":
            self.nodes.directed = True
        elif tag == "edge" and "weight" in given:
            element.values["weight"] = as_number(given["weight"])
        elif tag == "graphics":
            self.nodes.unread.add("drawing styles")
        elif tag == "att" and {"name", "value"} <= set(given) and self._is_in_item():
            element.values[given["name"]] = typed(given["value"], given.get("type", ""))

    def _is_in_item(self) -> bool:
        return any(parent.tag in ("node", "edge") for parent in self.parents[-1:])
