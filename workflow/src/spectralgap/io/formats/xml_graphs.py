"""GraphML and GEXF of any version. Namespaces are ignored, and entity declarations refused."""

import re
from abc import ABC, abstractmethod
from typing import Any
from xml.sax import SAXParseException
from xml.sax.handler import ContentHandler

from defusedxml import DefusedXmlException
from defusedxml.expatreader import create_parser

from spectralgap.errors import InputError
from spectralgap.io.links import DeclaredNodes, Links, fault
from spectralgap.io.options import ReadOptions

Attributes = dict[str, str]


class _Reader(ContentHandler, ABC):
    def __init__(self) -> None:
        super().__init__()
        self.nodes = DeclaredNodes()
        self.defaults: Attributes = {}
        self.titles: Attributes = {}
        self.parents: list[tuple[str, Attributes]] = []
        self.values: Attributes = {}  # of the link being read
        self._text: list[str] = []
        self._graphs = 0
        # An old DOCTYPE may name an external DTD. It is allowed, and never fetched.
        self._parser: Any = create_parser(forbid_external=False)

    def read(self, text: str, options: ReadOptions) -> Links:
        self._parser.setContentHandler(self)
        declaration = re.match(r"\s*<\?xml[^>]*\?>", text)  # its encoding is undone by now
        if declaration:
            text = "\n" * declaration[0].count("\n") + text[declaration.end() :]
        try:
            self._parser.feed(text)
            self._parser.close()
        except DefusedXmlException:
            raise InputError("it declares XML entities, which can expand without bound") from None
        except SAXParseException as error:
            cause = f"the XML is broken or cut off ({error.getMessage()})"
            raise fault(error.getLineNumber() or 1, cause) from None
        return self.nodes.links(options.weight_column, self.defaults)

    @property
    def line(self) -> int:
        return int(self._parser.getLineNumber())

    def startElement(self, name: str, attrs: Any) -> None:
        tag, attributes = name.rpartition(":")[2].lower(), dict(attrs)
        self._graphs += tag == "graph" and len(self.parents) == 1
        if self._graphs > 1:
            raise fault(self.line, "a second graph starts here, but a file must hold one")
        if tag == "node":
            self.nodes.add_node(self.line, attributes.get("id"), attributes.get("label"))
        elif tag == "edge":
            self.values = {}
            ends = attributes.get("source"), attributes.get("target")
            self.nodes.add_link(self.line, *ends, self.values)
        self.opened(tag, attributes)
        self.parents.append((tag, attributes))
        self._text.clear()

    def characters(self, content: str) -> None:
        self._text.append(content)

    def endElement(self, name: str) -> None:
        tag, attributes = self.parents.pop()
        if self.parents:
            self.closed(tag, attributes, "".join(self._text).strip())
        self._text.clear()

    def enclosing(self, *tags: str) -> tuple[str, Attributes]:
        return next((parent for parent in self.parents[::-1] if parent[0] in tags), ("", {}))

    @abstractmethod
    def opened(self, tag: str, attributes: Attributes) -> None: ...

    @abstractmethod
    def closed(self, tag: str, attributes: Attributes, text: str) -> None: ...


class _GraphML(_Reader):
    def opened(self, tag: str, attributes: Attributes) -> None:
        if tag == "key":
            key = attributes.get("id", "")
            self.titles[key] = attributes.get("attr.name", key)
        elif tag == "hyperedge":
            raise fault(self.line, "hyperedges are not supported")
        elif tag in ("graph", "edge"):
            self.nodes.directed |= attributes.get("edgedefault") == "directed"
            self.nodes.directed |= attributes.get("directed") == "true"

    def closed(self, tag: str, attributes: Attributes, text: str) -> None:
        if tag not in ("data", "default", "nodelabel") or not text:
            return
        owner, declared = self.enclosing("node", "edge", "key", "graph")
        title = self.titles.get(attributes.get("key", ""), attributes.get("key", "label"))
        if owner == "key" and declared.get("for") in ("edge", "all", None):
            self.defaults[self.titles[declared.get("id", "")]] = text
        elif owner == "edge" and tag == "data":
            self.values[title] = text
        elif owner == "node" and title.lower() in ("label", "name"):
            labels, node = self.nodes.labels, declared["id"]
            labels[node] = text if title.lower() == "name" else labels[node] or text


class _Gexf(_Reader):
    def opened(self, tag: str, attributes: Attributes) -> None:
        if tag in ("graph", "edge"):
            kind = attributes.get("type" if tag == "edge" else "defaultedgetype")
            self.nodes.directed |= kind in ("directed", "dir")
        if tag == "edge" and "weight" in attributes:
            self.values["weight"] = attributes["weight"]
        elif tag == "attribute" and self.enclosing("attributes")[1].get("class") == "edge":
            key = attributes.get("id", "")
            self.titles[key] = attributes.get("title", key)
        elif tag == "attvalue" and self.enclosing("node", "edge")[0] == "edge":
            key = attributes.get("for") or attributes.get("id", "")
            self.values[self.titles.get(key, key)] = attributes.get("value", "")

    def closed(self, tag: str, attributes: Attributes, text: str) -> None:
        if tag == "default" and self.enclosing("attributes")[1].get("class") == "edge":
            key = self.enclosing("attribute")[1].get("id", "")
            self.defaults[self.titles.get(key, key)] = text


def read_graphml(text: str, options: ReadOptions) -> Links:
    return _GraphML().read(text, options)


def read_gexf(text: str, options: ReadOptions) -> Links:
    return _Gexf().read(text, options)
