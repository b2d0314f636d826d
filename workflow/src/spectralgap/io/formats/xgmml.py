"""XGMML, as Cytoscape writes it."""

from spectralgap.io.formats.xml_events import Element, XmlReader, typed
from spectralgap.io.links import Links
from spectralgap.io.options import ReadOptions
from spectralgap.io.text import as_number


def read_xgmml(text: str, read_options: ReadOptions) -> Links:
    return _Xgmml().read(text, read_options)


class _Xgmml(XmlReader):
    def opened(self, element: Element) -> None:
        tag, given = element.tag, element.attributes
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
