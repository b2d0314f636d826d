"""Where titles do not name the two columns of nodes, ask the values which they are."""

import re
from collections import Counter
from collections.abc import Sequence
from functools import cached_property
from itertools import combinations, pairwise
from typing import NamedTuple

from spectralgap.errors import InputError
from spectralgap.io.tables.headers import key
from spectralgap.io.tables.table import Table
from spectralgap.io.text import is_number

Pair = tuple[int, int]

WHOLE = re.compile(r"\d+(\.0+)?|\d(\.\d+)?e\+\d\d")

_SAMPLE = 100_000  # rows that are looked at
_WIDEST = 8  # columns that are looked at
_SHARED = 0.3  # of their names, for two columns to hold the same nodes
_HARDLY_SHARED = 0.05  # and to hold different things
_ALIASES = 1.2  # links for each name, below which two columns make no network
_INDEX_TITLES = "", "id", "index", "unnamed0", "x", "row", "no", "edge", "edgeid"
_TIME_TITLE = re.compile(r"t|ts|.*(time|date|timestamp)|year|day")
_TIME = re.compile(r"\d{1,4}([-/.])\d\d?\1\d{1,4}([ T].*)?|\d\d?:\d\d(:\d\d)?")
_SIF_KINDS = {"pp", "pd", "pr", "rc", "cr", "gl", "pm", "mp"}


class Values:
    """The first columns of a table's rows."""

    def __init__(self, table: Table, titles: Sequence[str] = ()) -> None:
        self.titles, self.first_title = titles, key(titles[0]) if titles else None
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

    @cached_property
    def later_pair(self) -> Pair | None:
        """The best pair without the first column."""
        return self.best_pair(1)

    @property
    def first_two_are_apart(self) -> bool:
        return self.names[0].isdisjoint(self.names[1])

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


class Finding(NamedTuple):
    """That the nodes are not in the first two columns."""

    pair: Pair
    """Where they seem to be."""
    reason: str
    is_sure: bool = False
    """If not, the table is refused."""
    offers_titles: bool = False
    """Whether a refusal lists the titles to choose from."""


def _a_column_of_row_numbers(values: Values) -> Finding | None:
    """As in `0,a,b` and `1,a,c`, which pandas writes."""
    if not values.first_is_unique or (values.is_tree and values.later_pair is None):
        return None
    later, sure_reason = values.later_pair, "column 1 only counts the rows"
    are_words = not any(is_number(cell) for row in values.rows[:1000] for cell in row[1:3])
    if values.first_title in _INDEX_TITLES or (are_words and not values.titles):
        return Finding(later or (1, 2), sure_reason, is_sure=True)
    if values.first_counts and later and len(values.names[1]) < len(values.rows):
        if len(values.rows) > 20:
            return Finding(later, sure_reason, is_sure=True)
        return Finding(later, "column 1 seems only to count the rows")
    return None


def _a_column_of_times(values: Values) -> Finding | None:
    """As in `2020-03-01,a,b`, or under the title `time`."""
    title = values.first_title
    if not values.first_is_dated and (title is None or not _TIME_TITLE.fullmatch(title)):
        return None
    if values.later_pair:
        return Finding(values.later_pair, "column 1 tells the time", is_sure=True)
    return Finding((1, 2), "column 1 tells the time, as in a contact list")


def _a_tag_on_each_row(values: Values) -> Finding | None:
    """As in `edge a b` and `edge b c`."""
    is_one_word = len(values.names[0]) == 1 and not is_number(values.rows[0][0])
    if is_one_word and values.first_two_are_apart and values.later_pair:
        return Finding(values.later_pair, "column 1 is the same in every row", is_sure=True)
    return None


def _a_kind_between_the_ends(values: Values) -> Finding | None:
    """As in SIF's `a pp b`, or in `a binds b` and `a binds c`."""
    if values.names[1] <= _SIF_KINDS and values.first_two_are_apart:
        return Finding((0, 2), "column 2 is the kind of link, as in SIF", is_sure=True)
    if len(values.names[1]) == 1 and len(values.rows) > 2 and values.may_be_nodes(2):
        are_words = not any(map(is_number, values.names[2]))
        if are_words or values.best_pair() or len(values.names[0]) < len(values.rows):
            return Finding((0, 2), "column 2 is the same in every row, as the kind of link in SIF")
    return None


def _seconds_before_the_ends(values: Values) -> Finding | None:
    """As in the contacts `20 3 4`, `20 4 7` and `40 3 7`."""
    later, first = values.later_pair, values.shared(0, 1)
    if not (values.first_rises and later and len(values.rows) > 4):
        return None
    is_far_better = len(values.rows) > 30 and values.shared(*later) > 1.5 * first
    avoids_loops = values.loops(0, 1) and values.shared(*later) > first
    if values.first_two_are_apart or is_far_better or avoids_loops:
        return Finding(later, "column 1 only rises, as the times of a contact list do")
    return None


def _two_names_for_one_thing(values: Values) -> Finding | None:
    """As in `17,Red line,a,b` and `17,Red line,b,c`."""
    pairs = {(row[0], row[1]) for row in values.rows}
    is_one_to_one = len(pairs) <= _ALIASES * min(len(values.names[0]), len(values.names[1]))
    repeats = 2 * len(pairs) <= len(values.rows)
    if values.shared(0, 1) < _HARDLY_SHARED and is_one_to_one and repeats:
        beyond = values.best_pair(2)
        return Finding(beyond, "column 2 is only another name for column 1") if beyond else None
    return None


def _other_columns_that_share_names(values: Values) -> Finding | None:
    """As in `a,north,b` and `b,south,c`. The rows of a single hub share none, and are let be."""
    apart = values.first_two_are_apart
    is_a_hub = len(values.names[0]) == 1 and len(values.names[1]) == len(values.rows)
    if is_a_hub or not (apart or values.shared(0, 1) < _HARDLY_SHARED):
        return None
    for first, second in combinations(range(values.width), 2):
        if second < 2 or first > 1 or (second > 2 and not apart):
            continue
        are_nodes = values.may_be_nodes(first) and values.may_be_nodes(second)
        has_few_loops = values.loops(first, second) < 0.1 * len(values.rows)
        if are_nodes and has_few_loops and values.shared(first, second) > _SHARED:
            reason = f"columns 1 and 2 share hardly a name, but {first + 1} and {second + 1} do"
            return Finding((first, second), reason)
    return None


def _ids_of_links(values: Values) -> Finding | None:
    """As in `801,a,x`, `804,a,y` and `809,b,x`, whose first two columns would make mere stars."""
    repeats = 1 < len(values.names[1]) < len(values.rows) - 2
    makes_stars = values.first_is_unique and values.first_two_are_apart and repeats
    if not makes_stars and not (values.first_counts and not values.is_tree):
        return None
    if not any(map(values.may_be_nodes, range(2, values.width))):
        return None
    reason = "column 1 seems only to count the rows"
    return Finding(values.later_pair or (1, 2), reason, offers_titles=True)


# The first that finds something decides.
_RULES = (
    _a_column_of_row_numbers,
    _a_column_of_times,
    _a_tag_on_each_row,
    _a_kind_between_the_ends,
    _seconds_before_the_ends,
    _two_names_for_one_thing,
    _other_columns_that_share_names,
    _ids_of_links,
)


def likely_ends(table: Table, titles: list[str]) -> Pair:
    """The first two columns, unless the values speak against that. It refuses what is unclear."""
    values = Values(table, titles)
    refuse_tagged(table)
    if values.width < 3:
        return 0, 1
    for rule in _RULES:
        if (finding := rule(values)) is None:
            continue
        if not finding.is_sure:
            raise _refusal(finding, titles)
        if not titles:
            first, second = finding.pair
            table.notes.append(
                f"linked column {first + 1} to column {second + 1}, as {finding.reason}"
            )
        return finding.pair
    may_be_contacts = values.later_pair and values.first_rises
    if not titles and (values.first_two_are_apart or may_be_contacts or values.width > 4):
        table.notes.append("linked column 1 to column 2; --columns names others")
    return 0, 1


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


def _refusal(finding: Finding, titles: list[str]) -> InputError:
    if finding.offers_titles and len(titles) > 3 and finding.pair == (1, 2):
        listed = ", ".join(titles[:12])
        return InputError(
            f"{finding.reason}; name the two columns of nodes with --columns A,B ({listed})"
        )
    first, second = (column + 1 for column in finding.pair)
    return InputError(
        f"{finding.reason}; if the nodes are in columns {first} and {second}, use "
        f"--columns {first},{second} (or --columns 1,2 for the first two)"
    )
