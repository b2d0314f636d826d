"""What the XML formats share. Entity declarations are refused, and nothing is ever fetched."""

import re
from abc import ABC, abstractmethod
from typing import Any, NamedTuple
from xml.sax import SAXParseException
from xml.sax.handler import ContentHandler

from defusedxml import DefusedXmlException
from defusedxml.expatreader import create_parser

from spectralgap.errors import InputError
from spectralgap.io.declared import DeclaredNodes
from spectralgap.io.listing import Listing, fault
from spectralgap.io.options import ReadOptions
from spectralgap.io.text import as_number

Attributes = dict[str, str]

_DEEPEST = 200
_PLACING = "position", "geometry", "graphics"  # in GEXF, yEd's GraphML and XGMML


class Element(NamedTuple):
    tag: str
    attributes: Attributes
    namespaces: Attributes
    foreign: bool
    """Whether it, or an element around it, is of another namespace than the root's."""
    text: list[str]
    owner: str
    """The tag of the nearest node, edge or graph around it."""
    values: dict[str, Any]
    """Those of that owner."""


def typed(text: str, kind: str) -> Any:
    if kind == "boolean":
        return text.lower() in ("true", "1")
    number = (
        as_number(text) if kind in ("int", "integer", "long", "float", "double", "real") else text
    )
    return (
        float(text) if isinstance(number, int) and kind in ("float", "double", "real") else number
    )


class XmlReader(ContentHandler, ABC):
    """Reads nodes and edges. Namespaces are followed by hand, as real files leave some unbound."""

    def __init__(self) -> None:
        super().__init__()
        self.nodes = DeclaredNodes(typed=True)
        self.defaults: dict[str, dict[str, Any]] = {"node": {}, "edge": {}}
        self.parents: list[Element] = []
        self.node_ids: list[str] = []
        self._graphs, self._namespace = 0, ""
        self._parser: Any = create_parser(forbid_external=False)  # an old DOCTYPE may name a DTD

    def read(self, text: str, options: ReadOptions) -> Listing:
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
        return self.links(options)

    def links(self, options: ReadOptions) -> Listing:
        return self.nodes.links(options.weight_column, self.defaults["edge"])

    @property
    def line(self) -> int:
        return int(self._parser.getLineNumber())

    def startElement(self, name: str, attrs: Any) -> None:
        prefix, _, tag = name.rpartition(":")
        tag, attributes = tag.lower(), dict(attrs)
        parent = self.parents[-1] if self.parents else Element("", {}, {}, False, [], "", {})
        if len(self.parents) > _DEEPEST:
            raise fault(self.line, f"elements nest more than {_DEEPEST} deep")
        bound = {key[6:]: uri for key, uri in attributes.items() if key.startswith("xmlns")}
        namespaces = parent.namespaces | bound if bound else parent.namespaces
        namespace = namespaces.get(prefix, prefix)
        if not self.parents:
            self._namespace = namespace
        foreign = parent.foreign or namespace not in (self._namespace, "")
        foreign = foreign or (parent.tag == "data" and tag != "graph")
        owner, values = parent.owner, parent.values
        if not foreign and tag in ("node", "edge", "graph"):
            owner, values = tag, self._begin(tag, attributes)
        element = Element(tag, attributes, namespaces, foreign, [], owner, values)
        if not foreign:
            self.opened(element)
        elif owner in ("node", "edge"):
            self.nodes.unread.add("drawing styles")
        if owner == "node" and tag in _PLACING:
            for axis in attributes.keys() & {"x", "y"}:
                values.setdefault(axis, typed(attributes[axis], "double"))
        self.parents.append(element)

    def _begin(self, tag: str, attributes: Attributes) -> dict[str, Any]:
        values = dict(self.defaults["node"]) if tag == "node" else {}
        if tag == "graph":
            self._graphs += len(self.parents) == 1
            if self._graphs > 1:
                raise fault(self.line, "a second graph starts here, but a file must hold one")
        elif tag == "node":
            self.node_ids.append(attributes.get("id", ""))
        if any(key.endswith(":href") for key in attributes) and "id" not in attributes:
            return values  # XGMML's reference to a node or edge that stands elsewhere
        if tag == "node":
            self.nodes.add_node(self.line, attributes.get("id"), attributes.get("label"), values)
        elif tag == "edge":
            ends = attributes.get("source"), attributes.get("target")
            self.nodes.add_link(self.line, *ends, values)
        return values

    def characters(self, content: str) -> None:
        if self.parents[-1].tag in ("data", "default", "nodelabel"):
            self.parents[-1].text.append(content)

    def endElement(self, name: str) -> None:
        element = self.parents.pop()
        if self.parents and (text := "".join(element.text).strip()):
            self.closed(element, text)
        if element.tag == "node" and not element.foreign:
            self.node_ids.pop()

    @abstractmethod
    def opened(self, element: Element) -> None:
        """Not called for a foreign element."""

    def closed(self, element: Element, text: str) -> None:
        """Called for an element that holds text."""
