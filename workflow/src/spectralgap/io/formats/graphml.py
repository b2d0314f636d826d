"""GraphML, with yEd's labels."""

from spectralgap.io.formats.xml_events import Element, XmlReader, typed
from spectralgap.io.listing import Listing, fault
from spectralgap.io.options import ReadOptions


def read_graphml(text: str, read_options: ReadOptions) -> Listing:
    return _GraphML().read(text, read_options)


class _GraphML(XmlReader):
    def __init__(self) -> None:
        super().__init__()
        self._keys: dict[str, tuple[str, str]] = {}

    def opened(self, element: Element) -> None:
        given = element.attributes
        if element.tag == "key":
            key = given.get("id", "")
            self._keys[key] = given.get("attr.name", key), given.get("attr.type", "")
        elif element.tag == "hyperedge":
            raise fault(self.line, "hyperedges are not supported")
        elif given.get("edgedefault") == "directed" or given.get("directed") == "true":
            self.nodes.directed = True

    def closed(self, element: Element, text: str) -> None:
        parent = self.parents[-1]
        if element.tag == "nodelabel":
            self._name(element, "label", text)
        elif element.tag == "default" and parent.tag == "key":
            title, kind = self._keys[parent.attributes.get("id", "")]
            for owner, defaults in self.defaults.items():
                if parent.attributes.get("for", "all") in (owner, "all"):
                    defaults[title] = typed(text, kind)
        elif element.tag == "data" and not element.foreign:
            key = element.attributes.get("key", "label")
            title, kind = self._keys.get(key, (key, ""))
            element.values[title] = typed(text, kind)
            self._name(element, title.lower(), text)

    def _name(self, element: Element, title: str, text: str) -> None:
        if element.owner == "node" and title in ("label", "name"):
            labels, node = self.nodes.labels, self.node_ids[-1]
            labels[node] = text if title == "name" else labels.get(node) or text
