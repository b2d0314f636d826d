"""Find the header of an edge list, and which columns hold the ends and the weight."""

import re
from collections import Counter
from dataclasses import dataclass, replace

from spectralgap.errors import InputError, unknown
from spectralgap.io.listing import WEIGHT_NAMES
from spectralgap.io.options import ReadOptions
from spectralgap.io.tables.ambiguity import WHOLE, Values, likely_ends, refuse_tagged
from spectralgap.io.tables.headers import (
    all_twins,
    key,
    looks_like_header,
    named_ends,
    twin_titles,
)
from spectralgap.io.tables.shapes import refuse_lists
from spectralgap.io.tables.table import Table
from spectralgap.io.text import as_number, is_number

_TITLE_ROWS = 60
_STABLE_IDS = "biogridid", "entrezgene"  # BioGRID's symbols repeat between species
_NO_WEIGHTS = re.compile(
    r"(time|date|year).*|.*(id|type|label|index|code|class|category|group|layer)|t|key|unnamed0|"
    r"(route|line|circuit|zone|area|mode|kind)(no|nr|num|number)?|status|direction|zip|"
)
_AMOUNT = re.compile(r".*(weight|count|score|freq|amount|rating|flow|volume|capacity|strength).*|n")
_DURATION = re.compile(r"time(?!stamp).*")
_ROW_TITLE = re.compile(r".*(id|index|no|nr|number|key)")
_LONGEST_DURATION = 1e5  # a larger time is a date


@dataclass
class Columns:
    titles: list[str]
    """Empty without a header."""
    ends: tuple[int, int]

    @property
    def ids(self) -> tuple[int, int] | None:
        """The columns that tell nodes apart, if the ends are only their labels."""
        keys = [key(title) for title in self.titles]
        if "officialsymbolinteractora" in keys[self.ends[0] :][:1]:
            for stem in _STABLE_IDS:
                if {f"{stem}interactora", f"{stem}interactorb"} <= set(keys):
                    return keys.index(f"{stem}interactora"), keys.index(f"{stem}interactorb")
        return None

    def title(self, column: int) -> str:
        return "".join(self.titles[column : column + 1])

    def shown(self, column: int) -> str:
        return repr(self.title(column)) if self.title(column) else str(column + 1)

    def find(self, wanted: str, width: int) -> int:
        """A column's index, from its title or its number from 1."""
        if key(wanted) in (keys := [key(title) for title in self.titles]):
            return keys.index(key(wanted))
        if wanted.isascii() and wanted.isdigit() and 1 <= int(wanted) <= width:
            return int(wanted) - 1
        raise unknown("column", wanted, self.titles or map(str, range(1, width + 1)))


def take_header(table: Table, options: ReadOptions) -> Columns:
    """Remove any title and header from the table, and say what its columns hold."""
    titles = _pop_header(table, options)
    if not table.rows:
        raise InputError("it has a header but no links")
    width = Counter(map(len, table.rows[:200])).most_common(1)[0][0]
    if not titles and table.comments and options.header is None:
        titles = commented_titles(table)
    titles = _over_their_columns(table, titles, width)
    if not titles and options.format is None:
        refuse_lists(table, options.columns)
    if options.columns:
        return _as_the_user_says(table, titles, width, options)

    by_title = named_ends(titles) or _fitting_twins(table, titles)
    columns = Columns(titles, by_title or _by_values(table, titles, width, options))
    if key("".join(titles[columns.ends[1] :][:1])) == "weight":
        raise InputError("a column of weights stands where the second nodes belong; see --columns")
    if not (options.format or by_title):
        _refuse_table_of_nodes(table, columns)
    if not named_ends(titles) and len(titles) > 2:
        source_title, target_title = (titles[column] for column in columns.ends)
        table.notes.append(f"linked {source_title!r} to {target_title!r}; see --columns")
    return columns


def _over_their_columns(table: Table, titles: list[str], width: int) -> list[str]:
    """A header may have a cell too few, or more words than there are columns."""
    if titles and len(titles) == width - 1 and _has_row_names(table, titles):
        return ["", *titles]
    if table.spaced and len(titles) > width and not named_ends(titles):
        return []  # a title, or titles with spaces in them
    if table.spaced and len(titles) > max(table.widths()) and max(named_ends(titles) or ()) > 1:
        raise InputError(
            "its header has more words than its rows have cells, so the columns of nodes are "
            "unclear; put double quotes around each title that holds a space"
        )
    return titles


def _as_the_user_says(table: Table, titles: list[str], width: int, options: ReadOptions) -> Columns:
    columns = Columns(titles, (0, 1))
    source, target = (columns.find(str(name), width) for name in options.columns or ())
    if source == target:
        raise InputError("--columns needs two different columns")
    columns.ends = source, target
    if not options.skip:
        refuse_tagged(table)
    return columns


def _by_values(
    table: Table, titles: list[str], width: int, options: ReadOptions
) -> tuple[int, int]:
    if width <= 2:
        return 0, 1
    try:
        return likely_ends(table, titles)
    except InputError:
        if options.format == "edgelist":  # the user has vouched for the table
            return 0, 1
        raise


def _has_row_names(table: Table, titles: list[str]) -> bool:
    """R's write.table gives them no title. But the extra cell may also stand anywhere else."""
    values, ends = Values(table), named_ends(titles) or twin_titles(titles) or (0, 1)
    if not values.first_is_unique or not any(row[-1] for row in table.rows[:1000]):
        return False
    if 0 not in ends and _ROW_TITLE.fullmatch(key(titles[0])):
        return False
    if max(ends) + 1 >= values.width or (values.first_counts and 0 in ends):
        return True
    return values.shared(ends[0] + 1, ends[1] + 1) >= values.shared(*ends)


def _refuse_table_of_nodes(table: Table, columns: Columns) -> None:
    """There one column has each name once, and another has something else about it."""
    values = Values(table)
    if max(columns.ends) >= values.width or len(values.rows) < 3:
        return
    for own, other in columns.ends, columns.ends[::-1]:
        names, others = values.names[own], values.names[other]
        measured = len(others) > 1 and not values.may_be_nodes(other)
        # Without titles it may be a few stars, but a single one is always a network.
        described = len(others) > 1 and bool(columns.titles) and own < other
        few_shared = 2 * len(names & others) < len(others) if measured else not names & others
        if len(names) == len(values.rows) and few_shared and (measured or described):
            raise InputError(
                f"this looks like a table of nodes: column {columns.shown(own)} names each once, "
                f"and column {columns.shown(other)} names none of them. Give the file of links"
            )


def weight_column(table: Table, columns: Columns, wanted: str | None) -> int | str:
    """The column of the weights, or the reason that there is none."""
    width = max(map(len, table.rows[:1000]))
    if wanted is not None:
        return columns.find(wanted, width)
    others = [column for column in range(width) if column not in columns.ends]
    if not columns.titles:
        after = [column for column in others if column > max(columns.ends)]
        return after[0] if after else "it has no column of weights"
    titles = {key(columns.titles[c]): c for c in others if c < len(columns.titles)}
    for name in (*WEIGHT_NAMES, "combinedscore"):
        if name in titles:
            return titles[name]
    numeric = [
        column
        for title, column in titles.items()
        if not _NO_WEIGHTS.fullmatch(title)
        and any(is_number(cell) for row in table.rows[:50] for cell in row[column : column + 1])
    ]
    competitors = [
        c for title, c in titles.items() if _DURATION.fullmatch(title) and _are_durations(table, c)
    ]
    if len(numeric) == 1 and (
        not competitors or _AMOUNT.fullmatch(key(columns.titles[numeric[0]]))
    ):
        return numeric[0]
    return f"no column is called weight ({', '.join(columns.titles)}); use --weight-column"


def _are_durations(table: Table, column: int) -> bool:
    """Unlike the times of events, which are large or in order."""
    times = [as_number(cell) for row in table.rows[:1000] for cell in row[column : column + 1]]
    small = [time for time in times if not isinstance(time, str) and time < _LONGEST_DURATION]
    return len(small) == len(times) and small != sorted(small)


def _pop_header(table: Table, options: ReadOptions) -> list[str]:
    rows = table.rows
    if table.titled:
        return table.pop_top()
    if table.sized:
        options = replace(options, header=None)
    wanted = {key(str(name)) for name in options.columns or () if not str(name).isdigit()}
    top = None
    if options.header is not False:
        top = next(
            (
                index
                for index, row in enumerate(rows[:_TITLE_ROWS])
                if (wanted <= set(map(key, row)) if wanted else _is_usual_header(table, index))
            ),
            None,
        )
    if top is None:
        table.drop_top(_title_length(table))
        if options.header is False or not (options.header or _first_row_is_no_link(table)):
            return []
        table.notes.append(f"took line {table.lines[0]} for a header; see --no-header")
    else:
        table.drop_top(top)
    return table.pop_top()


def _is_usual_header(table: Table, index: int) -> bool:
    row, rows = table.rows[index], table.rows
    if (ends := named_ends(row)) is None:
        return False
    if table.spaced and len(row) > max(map(len, rows[index + 1 : index + 50]), default=len(row)):
        return not any(map(named_ends, rows[index + 1 : _TITLE_ROWS]))  # words in a title
    # A flow network may have nodes called source and target, or start and end.
    names = {row[column] for column in ends}
    others = (
        cell for other in rows[:1000] if other != row and len(other) == len(row) for cell in other
    )
    return not names & set(others) or (index == 0 and key(row[ends[0]]) in ("source", "from"))


def _title_length(table: Table) -> int:
    """Leading rows of words that do not have the shape of the rows below."""
    rows = table.rows
    width = Counter(map(len, rows[:200][::-1])).most_common(1)[0][0]
    for index, row in enumerate(rows[: min(_TITLE_ROWS, len(rows) - 1)]):
        filled = [cell for cell in row if cell]
        fits = len(row) == width if table.spaced else len(filled) > 1
        if is_number(filled[0]) or any(filled[0] in other for other in rows[index + 1 : 1000]):
            return index
        if len(filled) > 1 and len(rows[index + 1]) == width:
            # Below a whole header, an odd row has units or gaps.
            whole = len(filled) == width and (twin_titles(row) or not all(rows[index + 1]))
            return index + (not whole and looks_like_header(table, index + 1))
        if fits:
            return index
    return 0


def _first_row_is_no_link(table: Table) -> bool:
    first, body = table.rows[0], table.rows[1:2]
    if table.spaced and body and len(first) != len(body[0]) and not is_number(first[0]):
        return not table.nodes_among(first[:2], 1)
    return looks_like_header(table, 0)


def commented_titles(table: Table) -> list[str]:
    """The comment above the rows that is their header, if one is."""
    if not table.comments or not table.rows:
        return []
    named = (c for c in table.comments[::-1] if named_ends(re.split("[\t,;]", c)))
    comment, width = next(named, table.comments[-1]).strip(), len(table.rows[0])
    words = re.split(r"\s*[,;\t]\s*|\s+", comment)
    if len(words) == width and (named_ends(words) or twin_titles(words)):
        return words
    for delimiter in "\t,;":
        titles = [title.strip() for title in comment.split(delimiter)]
        if len(titles) == width and (width > 2 or named_ends(titles)) and not table.spaced:
            return titles
    return []


def _fitting_twins(table: Table, titles: list[str]) -> tuple[int, int] | None:
    """Of several pairs of twin titles, the first that holds names, and not measurements."""
    rows = [row for row in table.rows[:1000] if len(row) >= len(titles)]

    def named(column: int) -> bool:
        cells = [row[column] for row in rows]
        return not any(is_number(cell) and not WHOLE.fullmatch(cell) for cell in cells)

    twins = [pair for pair in all_twins(titles) if all(map(named, pair))]
    sharing = (p for p in twins if {row[p[0]] for row in rows} & {row[p[1]] for row in rows})
    return min(sharing, default=None) or min(twins, default=None)
