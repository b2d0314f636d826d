"""Where titles do not name the two columns of nodes, ask the values which they are."""

import re
from collections import Counter
from itertools import combinations, pairwise

from spectralgap.errors import InputError
from spectralgap.io.tables.headers import key
from spectralgap.io.tables.table import Table
from spectralgap.io.text import is_number

Pair = tuple[int, int]

WHOLE = re.compile(r"\d+(\.0+)?|\d(\.\d+)?e\+\d\d")

_SAMPLE = 100_000
_WIDEST = 8
_SHARED = 0.3  # of their names, for two columns to hold the same nodes
_ALIASES = 1.2  # links for each name, below which two columns make no network
_INDEX_TITLES = "", "id", "index", "unnamed0", "x", "row", "no", "edge", "edgeid"
_TIME_TITLE = re.compile(r"t|ts|.*(time|date|timestamp)|year|day")
_TIME = re.compile(r"\d{1,4}([-/.])\d\d?\1\d{1,4}([ T].*)?|\d\d?:\d\d(:\d\d)?")
_SIF_KINDS = {"pp", "pd", "pr", "rc", "cr", "gl", "pm", "mp"}


class Values:
    """The first columns of a table's rows."""

    def __init__(self, table: Table) -> None:
        rows = table.rows[:: len(table.rows) // _SAMPLE + 1]
        self.width = min(Counter(map(len, rows)).most_common(1)[0][0], _WIDEST)
        self.rows = [row for row in rows if len(row) >= self.width]
        self.names = [{row[column] for row in self.rows} - {""} for column in range(self.width)]
        self._top = [row[0] for row in table.rows[:1000]]

    def shared(self, first: int, second: int) -> float:
        one, other = self.names[first], self.names[second]
        return len(one & other) / len(one | other) if len(one & other) > 1 else 0.0

    def loops(self, first: int, second: int) -> int:
        return sum(row[first] == row[second] for row in self.rows)

    def may_be_nodes(self, column: int) -> bool:
        sample = [row[column] for row in self.rows[:1000]]
        measured = any(is_number(c) and not WHOLE.fullmatch(c) for c in sample)
        return len(self.names[column]) > 1 and not measured

    def best_pair(self, start: int = 0) -> Pair | None:
        """Two columns that share their names, and seldom within a row."""
        columns = [column for column in range(start, self.width) if self.may_be_nodes(column)]
        pairs = [
            pair
            for pair in combinations(columns, 2)
            if self.shared(*pair) > _SHARED and self.loops(*pair) <= 0.02 * len(self.rows)
        ]
        return max(
            pairs, key=lambda pair: len(self.names[pair[0]] | self.names[pair[1]]), default=None
        )

    @property
    def first_is_unique(self) -> bool:
        return all(map(str.isdigit, self._top)) and len(set(self._top)) == len(self._top)

    def _first_steps(self) -> set[float]:
        if not all(re.fullmatch(r"\d{1,18}(\.\d+)?", cell) for cell in self._top):
            return {-1.0}
        return {after - before for before, after in pairwise(map(float, self._top))}

    @property
    def first_counts(self) -> bool:
        return len(self._top) > 4 and self._first_steps() == {1}

    @property
    def first_rises(self) -> bool:
        return len(self.names[0]) > 2 and min(self._first_steps()) >= 0

    @property
    def first_is_dated(self) -> bool:
        return all(map(_TIME.fullmatch, self._top))

    @property
    def is_tree(self) -> bool:
        """Whether each row names a child and then its parent."""
        if len(self.names[1] - self.names[0]) > 1 or self.loops(0, 1) > 1:
            return False
        if not all(row[0].isdigit() and row[1].isdigit() for row in self.rows):
            return True
        rising = sum((len(a), a) < (len(b), b) for a, b, *_ in self.rows)
        return min(rising, len(self.rows) - rising) <= 1


def likely_ends(table: Table, titles: list[str]) -> Pair:
    """The first two columns, unless the values speak against that. It refuses what is unclear."""
    values = Values(table)
    refuse_tagged(table)
    if values.width < 3:
        return 0, 1
    title, best = key(titles[0]) if titles else None, values.best_pair()
    later = values.best_pair(1)
    if values.first_is_unique and not (values.is_tree and later is None):
        named = not any(is_number(cell) for row in values.rows[:1000] for cell in row[1:3])
        if title in _INDEX_TITLES or (named and not titles):
            return _noted(table, titles, later or (1, 2), "column 1 only counts the rows")
        if values.first_counts and later and len(values.names[1]) < len(values.rows):
            if len(values.rows) > 20:
                return _noted(table, titles, later, "column 1 only counts the rows")
            raise _ambiguous("column 1 seems only to count the rows", later)
    timed = values.first_is_dated or (title is not None and _TIME_TITLE.fullmatch(title))
    if timed and later:
        return _noted(table, titles, later, "column 1 tells the time")
    if timed:
        raise _ambiguous("column 1 tells the time, as in a contact list", (1, 2))

    apart = not values.names[0] & values.names[1]
    if len(values.names[0]) == 1 and apart and later and not is_number(values.rows[0][0]):
        return _noted(table, titles, later, "column 1 is the same in every row")
    if values.names[1] <= _SIF_KINDS and apart:
        return _noted(table, titles, (0, 2), "column 2 is the kind of link, as in SIF")
    if len(values.names[1]) == 1 and len(values.rows) > 2 and values.may_be_nodes(2):
        worded = not any(map(is_number, values.names[2]))
        if worded or best or len(values.names[0]) < len(values.rows):
            raise _ambiguous(
                "column 2 is the same in every row, as the kind of link in SIF", (0, 2)
            )
    _refuse_better_pair(values, apart, later)
    stars = values.first_is_unique and apart and 1 < len(values.names[1]) < len(values.rows) - 2
    counts = stars or (values.first_counts and not values.is_tree)
    if counts and any(map(values.may_be_nodes, range(2, values.width))):
        raise _ambiguous("column 1 seems only to count the rows", later or (1, 2), titles)
    if not titles and (apart or (later and values.first_rises) or values.width > 4):
        table.notes.append("linked column 1 to column 2; --columns names others")
    return 0, 1


def _refuse_better_pair(values: Values, apart: bool, later: Pair | None) -> None:
    first = values.shared(0, 1)
    if values.first_rises and later and len(values.rows) > 4:
        sure = len(values.rows) > 30 and values.shared(*later) > 1.5 * first
        looped = values.loops(0, 1) and values.shared(*later) > first
        if apart or sure or looped:
            raise _ambiguous("column 1 only rises, as the times of a contact list do", later)
    links = {(row[0], row[1]) for row in values.rows}
    one_to_one = len(links) <= _ALIASES * min(len(values.names[0]), len(values.names[1]))
    if (
        first < 0.05
        and one_to_one
        and 2 * len(links) <= len(values.rows)
        and (beyond := values.best_pair(2))
    ):
        raise _ambiguous("column 2 is only another name for column 1", beyond)
    pairs = [pair for pair in combinations(range(values.width), 2) if pair != (0, 1)]
    hub = len(values.names[0]) == 1 and len(values.names[1]) == len(values.rows)
    for pair in pairs if (apart or first < 0.05) and not hub else ():
        within = values.loops(*pair) < 0.1 * len(values.rows) and all(
            map(values.may_be_nodes, pair)
        )
        if values.shared(*pair) > _SHARED and within and (apart or pair[1] == 2) and pair[0] < 2:
            cause = "columns 1 and 2 share hardly a name, but {} and {} do"
            raise _ambiguous(cause.format(pair[0] + 1, pair[1] + 1), pair)


def refuse_tagged(table: Table) -> None:
    """Refuse rows like `v 1 label` and `e 1 2`, where no choice of columns fits all."""
    rows = table.rows[:: len(table.rows) // _SAMPLE + 1]
    tags = {row[0].lower() for row in rows}
    edges = (row for row in rows if row[0].lower() == "e")
    if {"v", "e"} <= tags <= set("tvec") and all(row[2:] and row[1].isdigit() for row in edges):
        raise InputError(
            "its lines start with tags, v for a node and e for a link, which is no format that is "
            "read. Keep only the e lines"
        )


def _noted(table: Table, titles: list[str], pair: Pair, reason: str) -> Pair:
    if not titles:
        table.notes.append(f"linked column {pair[0] + 1} to column {pair[1] + 1}, as {reason}")
    return pair


def _ambiguous(cause: str, pair: Pair, titles: list[str] | None = None) -> InputError:
    if titles and len(titles) > 3 and pair == (1, 2):
        listed = ", ".join(titles[:12])
        return InputError(f"{cause}; name the two columns of nodes with --columns A,B ({listed})")
    return InputError(
        f"{cause}; if the nodes are in columns {pair[0] + 1} and {pair[1] + 1}, use "
        f"--columns {pair[0] + 1},{pair[1] + 1} (or --columns 1,2 for the first two)"
    )
