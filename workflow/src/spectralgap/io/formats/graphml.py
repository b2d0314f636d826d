"""GraphML, with yEd's labels."""

from typing import Any

from spectralgap.graph import BASE_POWER, NAMED_BY_IDS, OF_THE_PLACES, SUSCEPTANCE, WEIGHTS_FROM
from spectralgap.io.formats.xml_events import Element, XmlReader, typed
from spectralgap.io.listing import Listing, fault
from spectralgap.io.options import ReadOptions


def read_graphml(text: str, read_options: ReadOptions) -> Listing:
    return _GraphML().read(text, read_options)


class _GraphML(XmlReader):
    def __init__(self) -> None:
        super().__init__()
        self._keys: dict[str, tuple[str, str]] = {}
        self._of_the_graph: dict[str, Any] = {}

    def links(self, options: ReadOptions) -> Listing:
        about = self._of_the_graph
        if about.get(NAMED_BY_IDS):
            self.nodes.labels = dict.fromkeys(self.nodes.labels, "")
        links = super().links(options)
        links.graph_data = {key: about[key] for key in OF_THE_PLACES if key in about}
        if (
            about.get(WEIGHTS_FROM) == SUSCEPTANCE and links.weighing.key == "weight"
        ):  # our own file
            links.weighing.is_susceptance = True
            if BASE_POWER in about and not options.lengths:
                links.graph_data[BASE_POWER] = about[BASE_POWER]
        return links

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
            if element.owner == "graph":
                self._of_the_graph[title] = element.values[title]

    def _name(self, element: Element, title: str, text: str) -> None:
        if element.owner == "node" and title in ("label", "name"):
            labels, node = self.nodes.labels, self.node_ids[-1]
            labels[node] = text if title == "name" else labels.get(node) or text
