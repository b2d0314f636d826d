"""Which row of a table belongs to which node.

Every plausible join is listed: by each column, by a column of numbers that counts from 1 where the
nodes count from 0 or the reverse, and by the order of the rows; each with and without a row for an
atlas's background. A join is taken only if it beats all that contradict it. Else the user says.
"""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from enum import IntEnum
from functools import cached_property

from spectralgap.errors import InputError, unknown
from spectralgap.io.listing import fault
from spectralgap.io.nodes.columns import Columns, as_name
from spectralgap.io.tables.headers import key
from spectralgap.support.plain_text import counted, first_few

BY_ORDER = "order"


class Evidence(IntEnum):
    """How strongly the table itself suggests a join."""

    ORDER_ALONE = 0
    """For a list of links, whose numbered nodes need not follow any order."""
    WEAK = 1
    """Any other column; and for a matrix, the order."""
    COUNTER_TITLE = 2
    ID_TITLE = 3
    NODE_TITLE = 4


_TITLES = {
    Evidence.NODE_TITLE: re.compile(r"(node|bus|region|roi|station)(id|name|label|number|index)?"),
    Evidence.ID_TITLE: re.compile(r"id|names?|labels?"),
    Evidence.COUNTER_TITLE: re.compile(r"(roi|region|node)?(index|idx|key|no|nr|number)"),
}


@dataclass(frozen=True, eq=False)
class Nodes:
    names: Sequence[str]
    left_out: frozenset[str]
    """Those that the file has and the network lacks."""
    matrix_size: int
    """If the nodes are only the rows of a matrix, how many it has."""

    @cached_property
    def known(self) -> frozenset[str]:
        return self.left_out.union(self.names)

    @cached_property
    def numbers(self) -> range:
        """The count from 0 or 1 that the names mostly fill. Empty if they are no such count."""
        if not all(map(_is_whole, self.names)):
            return range(0)
        first = 0 if "0" in self.known else 1
        if self.matrix_size:
            return range(first, first + self.matrix_size)
        numbers = range(first, max(map(int, self.names)) + 1)
        return numbers if 2 * len(self.names) >= len(numbers) else range(0)


@dataclass(frozen=True, eq=False)
class Join:
    nodes: Nodes
    columns: Columns
    column: int | None
    """None for the order of the rows."""
    shift: int = 0
    """What is added to the column's numbers."""
    first_row: int = 0
    """1 if the first row is left out, as the background."""

    @cached_property
    def keys(self) -> list[str]:
        """The node that each row names, from `first_row` on."""
        if self.column is None:
            first, count = self.nodes.numbers.start, len(self.columns.lines) - self.first_row
            return [str(number) for number in range(first, first + count)]
        names = map(as_name, self.columns.cells[self.column][self.first_row :])
        if not (self.shift or self.nodes.matrix_size):
            return list(names)
        return [str(int(name) + self.shift) if name.isdecimal() else name for name in names]

    @cached_property
    def rows(self) -> list[int | None]:
        """Each node's row."""
        row_of = {name: row for row, name in enumerate(self.keys, self.first_row)}
        return [row_of.get(name) for name in self.nodes.names]

    @cached_property
    def missing(self) -> list[str]:
        return [name for name, row in zip(self.nodes.names, self.rows, strict=True) if row is None]

    @cached_property
    def strangers(self) -> list[str]:
        return [name for name in self.keys if name not in self.nodes.known]

    @property
    def matched(self) -> int:
        return len(self.rows) - len(self.missing)

    @property
    def misfit(self) -> int:
        return len(self.missing) + len(self.strangers)

    @cached_property
    def repeated_row(self) -> int | None:
        """The first row that names a node for the second time."""
        seen: set[str] = set()
        for row, name in enumerate(self.keys, self.first_row):
            if name in seen and name in self.nodes.known:
                return row
            seen.add(name)
        return None

    @cached_property
    def is_in_order(self) -> bool:
        """Whether its rows name ever higher numbers."""
        numbers = [int(name) for name in self.keys if name.isdecimal()]
        return len(numbers) == len(self.keys) and numbers == sorted(numbers)

    @cached_property
    def evidence(self) -> Evidence:
        if self.column is None:
            return Evidence.WEAK if self.nodes.matrix_size else Evidence.ORDER_ALONE
        title = key(self.columns.titles[self.column])
        if self.column == 0 and not title:
            is_pandas_index = any(self.columns.titles) and self.is_in_order
            return Evidence.WEAK if is_pandas_index else Evidence.COUNTER_TITLE
        titled = (evidence for evidence, words in _TITLES.items() if words.fullmatch(title))
        return next(titled, Evidence.WEAK)

    @property
    def names_the_background(self) -> bool:
        return self.columns.background is not None and 0 in self.rows

    @property
    def option(self) -> str:
        """The value of --join that asks for it."""
        if self.column is None:
            return BY_ORDER
        title = self.columns.titles[self.column] or str(self.column + 1)
        return f"{title}{self.shift:+}" if self.shift else title

    def __str__(self) -> str:
        words = "in order" if self.column is None else f"by {self.columns.shown(self.column)}"
        if self.shift:
            own, theirs = (1, 0) if self.shift < 0 else (0, 1)
            words += f", which counts from {own} where the nodes count from {theirs}"
        if self.first_row:
            words += ", without its first row, the background"
        elif self.names_the_background:
            words += f", with the background {self.columns.background!r} as a node"
        return words


def chosen_join(nodes: Nodes, readings: Sequence[Columns], asked: str | None) -> Join:
    """`readings` are the file's sheets, or the ways to split it, with the likeliest first."""
    if asked is not None:
        return _asked_for(nodes, readings, asked)
    options = [joins for columns in readings if (joins := _plausible(nodes, columns))]
    if not options:
        raise _why_none(nodes, readings)
    joins = min(options, key=lambda joins: min(map(_shortcomings, joins)))
    joins.sort(key=lambda join: (-join.evidence, join.misfit))
    for join in joins:
        rivals = [rival for rival in joins if _contradict(join, rival)]
        if not join.names_the_background and all(_beats(join, rival) for rival in rivals):
            return join
    raise _undecided(joins)


def _shortcomings(join: Join) -> tuple[int, int, bool]:
    """By which the readings of one file are compared."""
    says_little = join.columns.naming is None and not join.columns.has_measurements
    return join.misfit, -join.evidence, says_little


def _beats(join: Join, rival: Join) -> bool:
    if rival.names_the_background:
        return join.misfit == 0
    if join.column is None and join.evidence is Evidence.ORDER_ALONE:
        return False
    if rival.evidence is Evidence.ORDER_ALONE:  # an atlas lists codes with gaps in rising order
        return not join.missing or (join.evidence > Evidence.WEAK and not join.is_in_order)
    if join.shift != rival.shift and not join.nodes.matrix_size:
        if not rival.shift:  # a shift is a guess, which only a row for every node bears out
            return not join.missing and bool(rival.missing) and join.evidence >= rival.evidence
        if not join.shift and join.column == rival.column:
            return join.misfit < rival.misfit
        if not join.shift and join.misfit <= rival.misfit:
            return True
    if join.evidence > rival.evidence:
        is_accident = rival.evidence is Evidence.WEAK or (rival.is_in_order and rival.misfit > 0)
        return is_accident or join.misfit <= rival.misfit
    if join.evidence == rival.evidence:
        return 2 * len(join.strangers) < len(rival.strangers) or join.misfit == 0 < rival.misfit
    return join.evidence >= Evidence.ID_TITLE and join.misfit == 0 < rival.misfit


def _contradict(first: Join, second: Join) -> bool:
    """Whether they give one node two rows, or one row two nodes."""
    node_of = {row: node for node, row in enumerate(first.rows) if row is not None}
    return any(
        first.rows[node] not in (None, row) or node_of.get(row, node) != node
        for node, row in enumerate(second.rows)
        if row is not None
    )


def _plausible(nodes: Nodes, columns: Columns) -> list[Join]:
    joins = [join for join in _all_joins(nodes, columns) if _is_plausible(join)]
    unique = [join for join in joins if join.repeated_row is None]
    if all(join.column is None for join in unique):
        for join in joins:
            if join.repeated_row is not None and join.evidence >= Evidence.ID_TITLE:
                raise _listed_twice(join)
    return unique


def _all_joins(nodes: Nodes, columns: Columns) -> Iterator[Join]:
    for first_row in (0, 1) if _may_have_a_background(nodes, columns) else (0,):
        for column in range(len(columns.cells)):
            yield (join := Join(nodes, columns, column, first_row=first_row))
            if nodes.numbers and all(map(str.isdecimal, join.keys)):
                has_zero = "0" in join.keys
                if has_zero != (nodes.numbers.start == 0):
                    yield replace(join, shift=1 if has_zero else -1)
        if nodes.numbers:
            yield Join(nodes, columns, None, first_row=first_row)


def _may_have_a_background(nodes: Nodes, columns: Columns) -> bool:
    """A row 0 that has an ordinary name is a node, unless a matrix leaves no other choice."""
    if not nodes.numbers or len(columns.lines) < 2:
        return False
    if columns.background is not None:
        return True
    has_row_zero = columns.cells[0][0] == "0" and (columns.titles[0] or not any(columns.titles))
    return bool(has_row_zero and (nodes.matrix_size or columns.naming is None))


def _is_plausible(join: Join) -> bool:
    if join.column is None:
        return len(join.keys) == len(join.nodes.numbers)
    if join.nodes.matrix_size:
        return join.misfit == 0
    if join.names_the_background:
        return not join.missing
    if join.matched == 0 or 2 * join.matched < min(len(join.rows), len(join.keys)):
        return False
    return not join.shift or _may_be_shifted(join)


def _may_be_shifted(join: Join) -> bool:
    """A few scattered numbers are no count, and give no sign of where a count starts."""
    numbers, as_it_is = sorted(map(int, join.keys)), replace(join, shift=0)
    if 2 * len(numbers) <= numbers[-1] - numbers[0] or not as_it_is.missing:
        return False
    return numbers[0] == join.nodes.numbers.start or join.misfit < as_it_is.misfit


def _asked_for(nodes: Nodes, readings: Sequence[Columns], asked: str) -> Join:
    if asked == BY_ORDER:
        for columns in readings:
            for join in _all_joins(nodes, columns):
                if join.column is None and _is_plausible(join):
                    return join
        raise _wrong_length(nodes, readings[0], may_join=False)
    for columns in readings:
        names = {str(column + 1): column for column in range(len(columns.titles))}
        names |= {title.casefold(): column for column, title in enumerate(columns.titles) if title}
        title, shift = asked.casefold(), 0
        if title not in names and title.endswith(("+1", "-1")):
            title, shift = title[:-2], int(title[-2:])
        if title in names:
            join = Join(nodes, columns, names[title], shift)
            if join.repeated_row is not None:
                raise _listed_twice(join)
            if not join.matched:
                raise InputError(f"{join}, it names none of the nodes {first_few(nodes.names)}")
            return join
    raise unknown("column to join by", asked, [*filter(None, readings[0].titles), BY_ORDER])


def _why_none(nodes: Nodes, readings: Sequence[Columns]) -> InputError:
    if nodes.matrix_size:
        return _wrong_length(nodes, readings[0], may_join=True)
    for join in _all_joins(nodes, readings[0]):
        if join.repeated_row is not None and _is_plausible(join):
            return _listed_twice(join)
    return InputError(f"no column names the network's nodes, which are {first_few(nodes.names)}")


def _wrong_length(nodes: Nodes, columns: Columns, may_join: bool) -> InputError:
    if not nodes.numbers:
        return InputError("its rows cannot go in order, as the nodes are not counted from 0 or 1")
    rows = counted(len(columns.lines), "row")
    if any(columns.titles):
        rows += " below its header"
    if columns.background is not None:
        rows += f", the first for the background {columns.background!r}"
    network = "matrix" if nodes.matrix_size else "network"
    advice = "Give one row for each node, in order"
    if len(columns.lines) - len(walls := columns.rows_of_no_region) == len(nodes.numbers):
        advice = f"If it lacks the background or medial wall, delete the lines {first_few(walls)}"
    elif may_join and not walls:
        advice += ", or name a column of their numbers with --join"
    return InputError(
        f"it has {rows}, but the {network} has {len(nodes.numbers):,} nodes. {advice}"
    )


def _listed_twice(join: Join) -> InputError:
    assert join.repeated_row is not None
    name = join.keys[join.repeated_row - join.first_row]
    return fault(join.columns.lines[join.repeated_row], f"the node {name!r} is listed twice")


def _undecided(joins: list[Join]) -> InputError:
    ways = {join.option: join for join in reversed(joins)}
    listed = "; ".join(
        f"{join} ({join.matched:,} of {len(join.rows):,} nodes): --join {option}"
        for option, join in reversed(ways.items())
    )
    return InputError(f"it is not clear which row is which node. Choose how they go: {listed}")


def _is_whole(name: str) -> bool:
    return name.isdecimal() and len(name) < 20 and str(int(name)) == name
