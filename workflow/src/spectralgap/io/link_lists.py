"""A second file, which lists links: candidates, fixed links, or links to test."""

import re
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Any, NamedTuple

from spectralgap.errors import InputError
from spectralgap.graph.link_rows import OWN_WEIGHT, UNTITLED, LinkRows, is_coupling
from spectralgap.io.attributes import typed_records
from spectralgap.io.listing import Listing
from spectralgap.io.options import ReadOptions
from spectralgap.io.reading import links_as_listed
from spectralgap.io.text import with_decimal_points
from spectralgap.support.plain_text import counted

_COMMA_NUMBER = re.compile(r"[-+]?[\d.,]*\d([eE][-+]?\d+)?")


class LinkList(NamedTuple):
    rows: LinkRows
    read_as: str
    notes: list[str]
    """What was assumed or left out."""


def read_link_list(path: Path, role: str, weighted: bool, of_the_network: ReadOptions) -> LinkList:
    """With all its columns. Which of them is a weight or a cost depends on the network."""
    links = _read(path, of_the_network)
    if links.candidates is not None and role == "candidate":
        rows = replace(links.candidates, role=role)
        return LinkList(rows, f"read {counted(len(rows.pairs), role)} from ne_branch in {path}", [])
    pairs = [(links.names[i], links.names[j]) for i, j in links.ends.tolist()]
    records = _records(links, of_the_network.decimal)
    if links.weighing.is_susceptance and weighted and not of_the_network.lengths:
        for record in records:
            record[OWN_WEIGHT] = record.pop("weight")
    rows = LinkRows(pairs, records, role)
    read_as = f"read {path} as {'; '.join([links.kind, *links.details])}"
    notes = list(links.notes)
    return LinkList(_without_negatives(rows, of_the_network, notes), read_as, notes)


def _read(path: Path, of_the_network: ReadOptions) -> Listing:
    """The network's titles for the ends hold here too, if this file has them."""
    options = ReadOptions(encoding=of_the_network.encoding, decimal=of_the_network.decimal)
    if (titles := of_the_network.columns) and not any(str(title).isdecimal() for title in titles):
        with suppress(InputError):
            return links_as_listed(path, replace(options, columns=titles))
    return links_as_listed(path, options)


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
