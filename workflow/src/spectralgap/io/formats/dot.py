"""Graphviz's DOT, by its grammar. pydot would take many minutes for a million links."""

import re
from collections.abc import Iterator
from itertools import pairwise, product

from spectralgap.io.declared import DeclaredNodes
from spectralgap.io.listing import Listing, fault
from spectralgap.io.options import ReadOptions

_TOKEN = re.compile(
    r"""(?P<blank>\s+|//[^\n]*|/\*.*?\*/|\#[^\n]*)|"(?P<quoted>(?:[^"\\]++|\\.)*+)"
    |(?P<word>[A-Za-z_\x80-\U0010ffff][\w\x80-\U0010ffff]*|-?(?:\.\d+|\d+\.?\d*)\w*)
    |(?P<mark>--|->|[{}\[\];,:=+<])""",
    re.DOTALL | re.VERBOSE,
)
_ANGLE = re.compile("[<>]")
_KEYWORDS = "strict", "graph", "digraph", "subgraph", "node", "edge"
_NAME = "name"
_END = "the end"
_DEEPEST = 100

Values = dict[str, str]
Defaults = dict[str, Values]
"""For nodes and for edges."""


def read_dot(text: str, read_options: ReadOptions) -> Listing:
    nodes = _Parser(text).graph()
    if all(re.fullmatch(r"(?i)(n|node)?_?\d+", identifier) for identifier in nodes.labels):
        for identifier, values in nodes.data.items():  # such ids are no names
            nodes.labels[identifier] = values.get("label", "").replace("\\N", identifier)
    return nodes.links(read_options.weight_column)


def _tokens(text: str) -> Iterator[tuple[str, str, int]]:
    """The kind, the text and the line of each."""
    at, line = 0, 1
    while at < len(text):
        if (found := _TOKEN.match(text, at)) is None:
            raise fault(line, f"DOT cannot have {text[at : at + 20]!r} here; is the file cut off?")
        token, end = found[0], found.end()
        if token == "<":  # an HTML label, to the matching bracket
            depth = 1
            while depth:
                if (angle := _ANGLE.search(text, end)) is None:
                    raise fault(line, "a '<' is never closed")
                depth, end = depth + (1 if angle[0] == "<" else -1), angle.end()
            yield _NAME, text[at + 1 : end - 1], line
        elif found.lastgroup == "quoted":
            yield _NAME, token[1:-1].replace("\\\n", "").replace('\\"', '"'), line
        elif found.lastgroup == "word":
            yield token.lower() if token.lower() in _KEYWORDS else _NAME, token, line
        elif found.lastgroup == "mark":
            yield token, token, line
        line, at = line + text.count("\n", at, end), end
    yield _END, _END, line


class _Parser:
    def __init__(self, text: str) -> None:
        self._tokens = _tokens(text)
        self._kind, self._text, self._line = next(self._tokens)
        self._nodes = DeclaredNodes()
        self._subgraphs: dict[str, tuple[dict[str, None], Defaults]] = {}
        self._strict = False
        self._seen: dict[tuple[str, ...], Values] = {}

    def _accept(self, *kinds: str) -> bool:
        if accepted := self._kind in kinds:
            self._kind, self._text, self._line = next(self._tokens)
        return accepted

    def _expect(self, *kinds: str) -> str:
        text = self._text
        if not self._accept(*kinds):
            cut = "; is the file cut off?" if self._kind == _END else ""
            raise fault(self._line, f"DOT needs {' or '.join(kinds)} here, not {text[:40]!r}{cut}")
        return text

    def _name(self) -> str:
        parts = [self._expect(_NAME)]
        while self._accept("+"):
            parts.append(self._expect(_NAME))
        return "".join(parts)

    def graph(self) -> DeclaredNodes:
        self._strict = self._accept("strict")
        self._nodes.directed = self._expect("graph", "digraph").lower() == "digraph"
        if self._kind == _NAME:
            self._name()
        self._block({}, {}, {"node": {}, "edge": {}}, 0)
        self._accept(";")
        if self._kind != _END:
            raise fault(self._line, "more follows the graph, but a file must hold one")
        return self._nodes

    def _block(self, members: dict[str, None], own: Defaults, outer: Defaults, depth: int) -> None:
        """A subgraph that is opened again still has its `members` and its `own` defaults."""
        if depth > _DEEPEST:
            raise fault(self._line, f"subgraphs nest more than {_DEEPEST} deep")
        defaults = {kind: values | own.get(kind, {}) for kind, values in outer.items()}
        self._expect("{")
        while not self._accept("}"):
            kind = self._kind
            if self._accept("node", "edge", "graph"):
                own.setdefault(kind, {}).update(self._attributes())
                defaults.get(kind, {}).update(own[kind])
            elif not self._accept(";", ","):
                self._statement(members, defaults, depth)

    def _statement(self, members: dict[str, None], defaults: Defaults, depth: int) -> None:
        line, is_node = self._line, self._kind == _NAME
        chain = [self._ends(defaults, depth)]
        while self._accept("--", "->"):
            chain.append(self._ends(defaults, depth))
        given = self._attributes()
        for group in chain:
            members.update(group)
        for name in chain[0] if is_node and len(chain) == 1 else ():
            self._nodes.data[name].update(given)
        for sources, targets in pairwise(chain):
            self._nodes.make_room(len(sources) * len(targets))
            for pair in product(sources, targets):
                values = defaults["edge"] | given
                if self._strict or "key" in given:  # a repeat is the same link
                    key: tuple[str, ...] = pair if self._nodes.directed else tuple(sorted(pair))
                    key += () if self._strict else (given["key"],)
                    if (known := self._seen.setdefault(key, values)) is not values:
                        known.update(given)
                        continue
                self._nodes.add_link(line, *pair, values)

    def _ends(self, defaults: Defaults, depth: int) -> dict[str, None]:
        """A subgraph's nodes, or a list of nodes; none for a setting of the graph."""
        members: dict[str, None] = {}
        if self._accept("subgraph") or self._kind == "{":
            own: Defaults = {}
            if self._kind == _NAME:
                members, own = self._subgraphs.setdefault(self._name(), (members, own))
            if self._kind == "{":
                self._block(members, own, defaults, depth + 1)
            return members
        while not members or (self._accept(",") and self._kind == _NAME):
            name = self._name()
            if self._accept("="):
                self._name()
                break
            while self._accept(":"):  # a port
                self._name()
            if name not in self._nodes.labels:
                self._nodes.add_node(self._line, name, None, dict(defaults["node"]))
            members[name] = None
        return members

    def _attributes(self) -> Values:
        values = {}
        while self._accept("["):
            while not self._accept("]"):
                if not self._accept(",", ";"):
                    key = self._name()
                    values[key] = self._name() if self._accept("=") else "true"
        return values
