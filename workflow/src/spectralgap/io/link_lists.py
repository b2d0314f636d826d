"""A second file, which lists links: candidates, fixed links, or links to test."""

import re
from contextlib import suppress
from dataclasses import replace
from itertools import product
from pathlib import Path
from typing import Any, NamedTuple

from spectralgap.errors import InputError
from spectralgap.io.attributes import typed_records
from spectralgap.io.listing import Listing
from spectralgap.io.options import ReadOptions
from spectralgap.io.own_tables import own_rows
from spectralgap.io.reading import links_as_listed
from spectralgap.io.tables.delimited import is_space
from spectralgap.io.text import with_decimal_points
from spectralgap.links.candidates.rows import CANDIDATE, OWN_WEIGHT, UNTITLED, LinkRows, is_coupling
from spectralgap.support.plain_text import counted

_COMMA_NUMBER = re.compile(r"[-+]?[\d.,]*\d([eE][-+]?\d+)?")


class LinkList(NamedTuple):
    rows: LinkRows
    read_as: str
    notes: list[str]
    """What was assumed or left out."""


def read_link_list(path: Path, role: str, weighted: bool, of_the_network: ReadOptions) -> LinkList:
    """With all its columns. Which of them is a weight or a cost depends on the network."""
    if (own := _from_our_table(path, role, weighted, of_the_network)) is not None:
        return own
    links = _read(path, of_the_network)
    if links.candidates is not None and role == CANDIDATE:
        new = links.candidates
        rows = LinkRows(new.pairs, new.records, role, are_circuits=True, left_out=new.left_out)
        return LinkList(rows, f"read {counted(len(rows.pairs), role)} from ne_branch in {path}", [])
    pairs = [(links.names[i], links.names[j]) for i, j in links.ends.tolist()]
    records = _records(links, of_the_network.decimal)
    if links.weighing.is_susceptance and weighted and not of_the_network.lengths:
        for record in records:
            record[OWN_WEIGHT] = record.pop("weight", None)
    rows, notes = LinkRows(pairs, records, role), list(links.notes)
    if role == CANDIDATE and (idle := [note for note in notes if "out of service" in note]):
        only = f"{path} has no ne_branch, so only its branches in service are candidates"
        rows, notes = replace(rows, left_out=[only, *idle]), [n for n in notes if n not in idle]
    read_as = f"read {path} as {'; '.join([links.kind, *links.details])}"
    return LinkList(_without_negatives(rows, of_the_network, notes), read_as, notes)


def _from_our_table(path: Path, role: str, weighted: bool, options: ReadOptions) -> LinkList | None:
    """Its weights are those that the links had, so they are not worked out again."""
    try:
        if (rows := own_rows(path, options.encoding, options.decimal)) is None:
            return None
        if any("source" not in row for row in rows):
            raise InputError("it is a table of nodes, and here links are needed")
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
    pairs = [(row["source"], row["target"]) for row in rows]
    records: list[dict[str, Any]] = [{"cost": row["cost"]} if "cost" in row else {} for row in rows]
    for record, row in zip(records, rows, strict=True) if weighted else ():
        record[OWN_WEIGHT] = row.get("weight")
    read_as = f"read {counted(len(pairs), 'link')} from the table of an answer, {path}"
    return LinkList(LinkRows(pairs, records, role), read_as, [])


def _read(path: Path, of_the_network: ReadOptions) -> Listing:
    """The network's delimiter, and its titles for the ends, hold here too if this file has them."""
    plain = ReadOptions(encoding=of_the_network.encoding, decimal=of_the_network.decimal)
    delimiter, titles = of_the_network.delimiter, of_the_network.columns
    if titles and any(str(title).isdecimal() for title in titles):
        titles = None
    delimiters = [None, delimiter] if is_space(delimiter) else [delimiter, None]
    readings = product(dict.fromkeys(delimiters), [titles, None] if titles else [None])
    faults = {}
    for delimiter, columns in readings:
        try:
            return links_as_listed(path, replace(plain, delimiter=delimiter, columns=columns))
        except InputError as error:
            faults[delimiter] = error
    advises_it = "--delimiter" in str(faults[None])
    raise faults[of_the_network.delimiter if advises_it else None]


def _records(links: Listing, decimal: str | None) -> list[dict[str, Any]]:
    records = [dict(record) for record in links.link_data]
    if len(records) != len(links.ends):
        records = [{} for _ in links.ends]
    title = links.weighing.key or UNTITLED
    if links.weights is not None and not any(
        {title, "weight"} & record.keys() for record in records
    ):
        for record, weight in zip(records, links.weights, strict=True):
            record[title] = weight.item() if hasattr(weight, "item") else weight
    lines = range(1, len(records) + 1) if links.lines is None else links.lines
    for title in {title for record in records for title in record}:
        cells = [record.get(title) or "" for record in records]
        if all(isinstance(cell, str) and _COMMA_NUMBER.fullmatch(cell or "0") for cell in cells):
            with suppress(InputError):  # it is refused later, if the column is needed
                for record, cell in zip(
                    records, with_decimal_points(cells, lines, decimal), strict=True
                ):
                    record.update({title: cell} if cell else {})
    return typed_records(records, links.typed)


def _without_negatives(rows: LinkRows, options: ReadOptions, notes: list[str]) -> LinkRows:
    """As --negative says for the network."""
    if options.negative is None:
        return rows
    titles = [title for title in rows.titles if is_coupling(title, options.weight_column)]
    pairs, records, count = [], [], 0
    for pair, record in zip(rows.pairs, rows.records, strict=True):
        values = {title: record.get(title) for title in titles}
        sizes = {k: -v for k, v in values.items() if isinstance(v, int | float) and v < 0}
        count += bool(sizes)
        if not sizes or options.negative == "absolute":
            pairs.append(pair)
            records.append({**record, **sizes})
    if count:
        did = "dropped" if options.negative == "drop" else "took the size of"
        notes.append(f"{did} {counted(count, rows.role)} with a negative value")
    return replace(rows, pairs=pairs, records=records)
