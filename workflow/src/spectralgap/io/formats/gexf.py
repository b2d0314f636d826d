"""GEXF of any version."""

from spectralgap.io.formats.xml_events import Element, XmlReader, typed
from spectralgap.io.listing import Listing
from spectralgap.io.options import ReadOptions


def read_gexf(text: str, read_options: ReadOptions) -> Listing:
    return _Gexf().read(text, read_options)


class _Gexf(XmlReader):
    def __init__(self) -> None:
        super().__init__()
        self._keys: dict[tuple[str, str], tuple[str, str]] = {}

    def opened(self, element: Element) -> None:
        tag, given = element.tag, element.attributes
        kind = given.get("type" if tag == "edge" else "defaultedgetype")
        if kind in ("directed", "dir"):
            self.nodes.directed = True
        if tag == "edge":
            element.values.update({key: given[key] for key in ("label", "kind") if key in given})
            if "weight" in given:
                element.values["weight"] = typed(given["weight"], "double")
        elif tag == "attribute" and self.parents:
            owner, key = self.parents[-1].attributes.get("class", ""), given.get("id", "")
            self._keys[owner, key] = given.get("title", key), given.get("type", "")
        elif tag == "attvalue":
            key = given.get("for") or given.get("id", "")
            title, kind = self._keys.get((element.owner, key), (key, ""))
            element.values[title] = typed(given.get("value", ""), kind)
        if tag == "spell" or (tag in ("node", "edge", "attvalue") and "start" in given):
            self.nodes.unread.add("times")

    def closed(self, element: Element, text: str) -> None:
        if element.tag == "default" and len(self.parents) > 1 and not element.foreign:
            owner = self.parents[-2].attributes.get("class", "")
            if declared := self._keys.get((owner, self.parents[-1].attributes.get("id", ""))):
                self.defaults.get(owner, {})[declared[0]] = typed(text, declared[1])
