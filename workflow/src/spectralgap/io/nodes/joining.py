"""Give a file's nodes the attributes of a table, and name the rows of a bare matrix."""

import json
import os
from typing import Any
from unicodedata import normalize

from spectralgap.errors import InputError
from spectralgap.graph import CRS, IDLE_BUSES, MADE_UP
from spectralgap.io.listing import Listing
from spectralgap.io.nodes.columns import Columns
from spectralgap.io.nodes.files import readings
from spectralgap.io.nodes.rule import Join, Nodes, chosen_join
from spectralgap.io.options import ReadOptions
from spectralgap.io.tables.table import Table
from spectralgap.support.plain_text import counted, first_few


def join_node_table(links: Listing, options: ReadOptions) -> None:
    source: Any = options.nodes
    name = str(source) if isinstance(source, str | os.PathLike) else "the table of nodes"
    names = [normalize("NFC", node) for node in links.names]
    nodes = Nodes(names, frozenset(links.left_out), links.matrix_size)
    try:
        join = chosen_join(nodes, _as_columns(readings(source, options), nodes), options.join)
        naming = join.columns.naming if nodes.matrix_size else join.column
        records = join.columns.records(naming, options.decimal)
    except InputError as error:
        raise InputError(f"{name}: {error}") from None

    known = links.node_data or [{}] * len(names)
    links.node_data = merged = [
        {**own, **({} if row is None else records[row])}
        for own, row in zip(known, join.rows, strict=True)
    ]
    _keep_the_unlinked(links, join, records)
    note = f"{name} matched {join.matched:,} of {counted(len(names), 'node')} {join}"
    if nodes.matrix_size:
        note += _name_the_rows(links, join)
    if join.missing:
        note += f"; it has no row for {first_few(join.missing)}"
    if join.strangers:
        note += f"; the network has no {first_few(join.strangers)}"
    links.notes += [note, *(f"in {name}, {remark}" for remark in join.columns.remarks)]
    if replaced := sorted({title for data in known for title in data} & set(join.columns.titles)):
        links.notes.append(f"{name} replaces the network's own {first_few(replaced)}")
    # What the network's file said about the values that are gone no longer holds.
    if {"x", "y"}.intersection(replaced):
        links.graph_data.pop(CRS, None)
    if {"generation", "injection"}.intersection(replaced):
        for data in merged:
            data.pop(MADE_UP, None)


def _keep_the_unlinked(links: Listing, join: Join, records: list[dict[str, Any]]) -> None:
    """A row may declare a node that has no link yet, and that a new link may join."""
    if join.nodes.matrix_size:
        return
    linked, idle = set(join.nodes.names), json.loads(links.graph_data.get(IDLE_BUSES, "{}"))
    for name, record in zip(join.keys, records[join.first_row :], strict=True):
        if name not in linked:
            idle[name] = idle.get(name, {}) | record
    if idle:
        links.graph_data[IDLE_BUSES] = json.dumps(idle)


def _as_columns(tables: list[Table], nodes: Nodes) -> list[Columns]:
    """The readings that make a table. If none does, the fault of the likeliest is raised."""
    found, faults = [], []
    names = () if nodes.matrix_size else nodes.known
    for table in tables:
        if len(table.rows) == 1 and len(table.rows[0]) == len(nodes.numbers):  # a row of names
            table = Table([[name] for name in table.rows[0]], table.lines * len(nodes.numbers))
        try:
            if table.rows and (columns := Columns.of(table, names, len(nodes.numbers))).lines:
                found.append(columns)
        except InputError as error:
            faults.append(error)
    if not found:
        raise faults[0] if faults else InputError("it is empty")
    return found


def _name_the_rows(links: Listing, join: Join) -> str:
    """Return the end of a note."""
    if (naming := join.columns.naming) is None:
        return "; no column has a distinct name for each, so they keep their numbers"
    names, links.matrix_size = join.columns.cells[naming], 0
    links.names = [
        number if row is None else names[row]
        for number, row in zip(links.names, join.rows, strict=True)
    ]
    links.left_out = sorted(set(names[join.first_row :]) - set(links.names))
    return f", and {join.columns.shown(naming)} names them"
