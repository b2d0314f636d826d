"""JSON: node-link (networkx, D3, graphology, vis, JGF), Cytoscape, and plain lists of links."""

import json
from collections.abc import Sequence
from itertools import compress
from typing import Any, TypeGuard

from spectralgap.errors import InputError, unknown
from spectralgap.io import foreign
from spectralgap.io.declared import DeclaredNodes
from spectralgap.io.formats.cx import is_cx, read_cx
from spectralgap.io.formats.pandapower import is_pandapower, read_pandapower
from spectralgap.io.listing import Listing, fault, neighbour_links, numbered, pick_name
from spectralgap.io.options import ReadOptions
from spectralgap.io.tables.layouts import read_table
from spectralgap.io.tables.table import Table, as_text
from spectralgap.io.text import is_number

_END_KEYS = ("source", "target"), ("from", "to"), ("src", "dst"), ("sourceid", "targetid")
_ID_KEYS = "id", "key", "name", "label"
_NESTED = "data", "attributes", "metadata", "properties"
_REFUSAL = "this JSON holds no network: it needs `links` or `edges`, as node-link and Cytoscape do"

Record = dict[str, Any]


def read_json(text: str, read_options: ReadOptions) -> Listing:
    try:
        document = json.loads(text)
    except json.JSONDecodeError as error:
        raise fault(error.lineno, f"the JSON is broken or cut off ({error.msg})") from None
    except (RecursionError, ValueError):
        raise InputError("the JSON nests too deeply, or holds an enormous number") from None
    if is_cx(document):
        return read_cx(document, read_options)
    if is_pandapower(document):
        return read_pandapower(document, read_options)
    if isinstance(document, dict):
        inner = document.get("network")
        foreign.refuse_parts(
            [*document, *(f"network.{k}" for k in inner)] if isinstance(inner, dict) else document
        )
    if (links := _as_rows(document, read_options)) is not None:
        links.kind += " in JSON"
        return links
    return _node_link(document, read_options)


def _as_rows(document: Any, read_options: ReadOptions) -> Listing | None:
    """A table as pandas writes it, or lists that are no plain pairs."""
    if isinstance(document, dict) and isinstance(document.get("columns"), list):
        titles, rows, index = document["columns"], document.get("data"), document.get("index")
        if not _are_rows(rows):
            return None
        if (
            isinstance(index, list)
            and len(index) == len(rows)
            and (index != list(range(len(rows))) or index == titles)
        ):
            titles, rows = (
                ["", *titles],
                [[key, *row] for key, row in zip(index, rows, strict=True)],
            )
        return read_table(_table([titles, *rows], titled=True), read_options)
    if not _are_rows(document):
        return None
    widths = set(map(len, document))
    if widths != {2} and not read_options.columns and (links := neighbour_links(document)):
        return links
    worded = any(
        isinstance(cell, str) and not is_number(cell) for row in document for cell in row[2:]
    )
    if worded or max(widths) > 3 or read_options.columns:
        return read_table(_table(document, titled=False), read_options)
    return None


def _are_rows(rows: Any) -> TypeGuard[list[list]]:
    if not (isinstance(rows, list) and rows and all(isinstance(row, list) for row in rows)):
        return False
    return not any(isinstance(cell, dict | list) for row in rows for cell in row)


def _table(rows: list[list], titled: bool) -> Table:
    """A row's number stands for its line."""
    numbered_rows = [(n, [_text(as_text(cell)) for cell in row]) for n, row in enumerate(rows, 1)]
    filled = [(n, row) for n, row in numbered_rows if any(row)]
    return Table([row for _, row in filled], [n for n, _ in filled], titled=titled)


def _node_link(document: Any, read_options: ReadOptions) -> Listing:
    node_items, link_items, directed = _lists(document, read_options.part)
    records = [_flat(item) if isinstance(item, dict) else {"id": item} for item in node_items]
    pairs = [_link(item, read_options.columns) for item in link_items]
    ids = _ids(records, [end for source, target, _ in pairs for end in (source, target)])
    nodes = DeclaredNodes(open_ended=not records, typed=True)
    nodes.directed = directed
    for identifier, record in zip(ids, records, strict=True):
        label = record.get("label", record.get("name", record.get("id")))
        values = {key: value for key, value in record.items() if key not in ("id", "key")}
        nodes.add_node(0, identifier, None if label is None else _text(label), values)
    for source, target, values in pairs:
        nodes.add_link(0, _text(source), _text(target), values)
    links = nodes.links(read_options.weight_column)
    links.kind, links.heeded = (
        "node-link JSON" if records else "a list of links in JSON",
        {"columns"},
    )
    links.details += (
        [f"the graph {read_options.part}"] if "graphs" in document and read_options.part else []
    )
    return links


def _lists(document: Any, part: str | None) -> tuple[list, list, bool | None]:
    """The nodes, the links, and whether they are directed."""
    for _ in range(3):  # down through any wrappers
        if not isinstance(document, dict) or {"links", "edges", "adjacency"} & set(document):
            break
        if isinstance(graphs := document.get("graphs"), list):
            document = graphs[int(pick_name(numbered(len(graphs)), part, "graph")) - 1]
        else:
            document = next(
                (document[k] for k in ("elements", "graph", "data") if k in document), document
            )
    if isinstance(document, list):  # Cytoscape's flat elements, or links alone
        if all(isinstance(item, dict) and "data" in item for item in document):
            is_link = [_end_keys(_flat(item)) is not None for item in document]
            elements = [item for item, link in zip(document, is_link, strict=True) if not link]
            return elements, list(compress(document, is_link)), None
        return [], document, None
    if not isinstance(document, dict):
        raise InputError(_REFUSAL)
    nodes: Any = document.get("nodes", document.get("vertices", []))
    if isinstance(nodes, dict):
        nodes = [{**(v if isinstance(v, dict) else {}), "id": key} for key, v in nodes.items()]
    links = document.get("links") or document.get("edges")
    directed = document["directed"] if isinstance(document.get("directed"), bool) else None
    if links is None and "adjacency" in document:
        return nodes, _from_adjacency(nodes, document["adjacency"]), directed or None
    if isinstance(links, dict):
        links = list(links.values())
    if not isinstance(nodes, list) or not isinstance(links, list):
        raise InputError(_REFUSAL)
    return nodes, links, directed


def _from_adjacency(nodes: Any, lists: Any) -> list[Record]:
    try:
        return [
            {
                **{k: v for k, v in other.items() if k != "id"},
                "source": node["id"],
                "target": other["id"],
            }
            for node, others in zip(nodes, lists, strict=True)
            for other in others
        ]
    except (AttributeError, KeyError, TypeError, ValueError):
        raise InputError("its `adjacency` is not a list of neighbours for each node") from None


def _flat(item: Record) -> Record:
    record = {key: value for key, value in item.items() if key not in _NESTED}
    for key in _NESTED:
        if isinstance(item.get(key), dict):
            record = item[key] | record
        elif key in item:
            record[key] = item[key]
    return record


def _end_keys(record: Record) -> tuple[str, str] | None:
    keys = record if "source" in record else {key.lower().replace("_", ""): key for key in record}
    for source, target in _END_KEYS:
        if source in keys and target in keys:
            return (source, target) if keys is record else (keys[source], keys[target])
    return None


def _link(item: Any, wanted: Sequence[str] | None) -> tuple[Any, Any, Record]:
    if isinstance(item, list) and len(item) in (2, 3):
        extra = item[2] if item[2:] else {}
        return item[0], item[1], extra if isinstance(extra, dict) else {"weight": extra}
    record = _flat(item) if isinstance(item, dict) else {}
    if wanted and (missing := [key for key in wanted if key not in record]):
        raise unknown("key of a link", missing[0], record)
    if (keys := wanted or _end_keys(record)) is None:
        raise InputError(f"{_REFUSAL}, each with a source and a target")
    ends = [record.pop(key) for key in keys]
    for k, end in enumerate(ends):
        if isinstance(end, dict):  # D3 puts the nodes themselves there
            ends[k] = next((end[key] for key in (*_ID_KEYS, "index") if key in end), None)
    if None in ends:
        raise InputError("a link lacks its source or target")
    return ends[0], ends[1], record


def _ids(records: list[Record], ends: list[Any]) -> list[str | None]:
    """What the links call each node: one of its values, or its position."""
    fit = all(type(end) is int and 0 <= end < len(records) for end in ends)
    wanted, choices = set(map(_text, ends)), []
    for key in _ID_KEYS:
        if all(key in record for record in records):
            choices.append([_text(record[key]) for record in records])
            texts_for_numbers = fit and 0 in ends and isinstance(records[0][key], str)
            if wanted <= set(choices[-1]) and not texts_for_numbers:
                return list(choices[-1])
    numeric_ids = any(type(record.get("id")) is int for record in records)
    if fit and (0 in ends or not numeric_ids):
        return [str(position) for position in range(len(records))]
    return list(choices[0]) if choices else [None] * len(records)


def _text(value: Any) -> str:
    """networkx writes a tuple as a list."""
    if isinstance(value, float) and value.is_integer():
        value = int(value)
    return str(tuple(value) if isinstance(value, list) else value).encode(errors="replace").decode()
