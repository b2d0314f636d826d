"""A table with a row for each network of a cohort, such as BIDS's participants.tsv."""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise
from pathlib import PurePath
from typing import Any, NamedTuple

from spectralgap.errors import InputError
from spectralgap.io.nodes.columns import Columns, as_name
from spectralgap.io.nodes.files import readings
from spectralgap.io.options import ReadOptions
from spectralgap.io.tables.headers import key
from spectralgap.support.plain_text import counted, first_few

Words = tuple[str, ...]

_ID_TITLE = re.compile(r"(participant|subject|sub|network|file|scan)(id|name)?|id|name")
_WORD = re.compile(r"[^\W_]+")
_SLICE = re.compile(r":\d+$")


class Subjects(NamedTuple):
    columns: dict[str, dict[Any, Any]]
    """By title, each network's value."""
    notes: list[str]

    def beside(self, table: Any) -> dict[str, list[Any]]:
        """Its columns for a table that has the column `network`. None takes a title of that."""
        return {
            f"subject_{title}" if title in table else title: list(map(values.get, table["network"]))
            for title, values in self.columns.items()
        }

    def of_network(self, facts: Mapping[str, Any]) -> dict[str, Any]:
        row = self.beside({name: [fact] for name, fact in facts.items()})
        return {title: value for title, (value,) in row.items()}


NO_SUBJECTS = Subjects({}, [])


def read_subjects(source: Any, networks: Sequence[Any], options: ReadOptions) -> Subjects:
    """A row belongs to the networks whose names hold its id. Numbered networks go in order."""
    name = "the table of subjects" if hasattr(source, "columns") else str(source)
    try:
        tables = [table for table in readings(source, options) if len(table.rows) > 1]
        if not tables:
            raise InputError("it needs a header, and a row for each subject")
        table = max(tables, key=lambda table: len(table.rows[-1]) > 1)
        columns = Columns.of(table, has_header=True)
        rows, how = _rows_of(networks, columns)
        records = columns.records(None, options.decimal)
    except InputError as error:
        raise InputError(f"{name}: {error}") from None
    titles = dict.fromkeys(title for record in records for title in record)
    values = {
        title: {network: records[row].get(title) for network, row in rows.items()}
        for title in titles
    }
    note = f"{name} matched {len(rows):,} of {counted(len(networks), 'network')} {how}"
    if missing := [network for network in networks if network not in rows]:
        note += f"; it has no row for {first_few(missing)}"
    return Subjects(values, [note])


def _rows_of(networks: Sequence[Any], columns: Columns) -> tuple[dict[Any, int], str]:
    """Each network's row, and how it was found."""
    are_numbered = all(isinstance(n, int) or _SLICE.search(str(n)) for n in networks)
    titled = [c for c, title in enumerate(columns.titles) if _ID_TITLE.fullmatch(key(title))]
    found = {
        column: _named_by(networks, columns.cells[column], whole_names=are_numbered)
        for column in titled or range(len(columns.cells))
    }
    most = max(len(set(rows.values())) for rows in found.values())
    best = [column for column, rows in found.items() if len(set(rows.values())) == most]
    if are_numbered and len(found[best[0]]) < len(networks):
        if len(columns.lines) != len(networks):
            raise InputError(
                f"it has {counted(len(columns.lines), 'row')} for {len(networks):,} networks, "
                "which have only numbers and so need one each, in order"
            )
        return {network: row for row, network in enumerate(networks)}, "in order"
    if most == 0:
        raise InputError(f"no column has ids that stand in names such as {str(networks[0])!r}")
    if any(found[column] != found[best[0]] for column in best):
        raise InputError(
            f"{' and '.join(map(columns.shown, best))} fit the networks' names in different ways; "
            "call one of them participant_id"
        )
    return found[best[0]], f"by {columns.shown(best[0])}"


def _named_by(networks: Sequence[Any], cells: Sequence[str], whole_names: bool) -> dict[Any, int]:
    """The networks whose names hold the id of exactly one row."""
    rows_by_id = defaultdict(list)
    for row, cell in enumerate(cells):
        rows_by_id[_words(as_name(cell))].append(row)
    found = {}
    for network in networks:
        for ids in _possible_ids(PurePath(str(network)), whole_names):
            rows = [row for words in ids for row in rows_by_id.get(words, ())]
            if len(rows) == 1:
                found[network] = rows[0]
            if rows:
                break
    return found


def _possible_ids(path: PurePath, whole_names: bool) -> Iterator[set[Words]]:
    """The parts of a network's name that may be its id, with the likeliest first."""
    words = _words(str(path))
    yield {words, _words(path.name)}
    if whole_names:
        return
    yield {_words(path.name.partition(".")[0])}
    if labels := [label for word, label in pairwise(words) if word == "sub"]:  # as in BIDS
        yield {(labels[-1],), ("sub", labels[-1])}
    else:
        yield _runs(_words(path.name))
        yield _runs(words)


def _words(text: str) -> Words:
    """Without leading zeros, which a spreadsheet drops."""
    return tuple(re.sub(r"^0+(?=\d+$)", "", word) for word in _WORD.findall(text.casefold()))


def _runs(words: Words) -> set[Words]:
    """Every run of successive words."""
    return {words[start:end] for end in range(len(words) + 1) for start in range(end)}
