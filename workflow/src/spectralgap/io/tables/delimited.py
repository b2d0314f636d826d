"""Split delimited text into rows, finding the delimiter."""

import csv
import re
from bisect import bisect
from collections.abc import Iterator
from itertools import islice

from spectralgap.errors import InputError
from spectralgap.io import options
from spectralgap.io.listing import fault
from spectralgap.io.tables.headers import named_ends
from spectralgap.io.tables.table import Table, tidy
from spectralgap.io.text import content_lines, fields, is_comment, is_number
from spectralgap.support.plain_text import counted, from_cell

SPACE = " "
_BY_WORD = {"tab": "\t", "\\t": "\t", "space": SPACE, "comma": ",", "semicolon": ";"}
_CANDIDATES = "\t", ";", ",", "|"
_SHELTERED = re.compile(r""""[^"]*"|\([^()]*\)|\{.*\}|(?<![^,;\t|])'[^']*'(?![^,;\t|])""")
_RARE_DELIMITERS = "#:~^!@$&*"
_DECIMAL_COMMA = re.compile(r"(?<![^\s;|])[-+]?[\d.]*\d,\d+([eE][-+]?\d+)?(?![^\s;|])")
_ATTRIBUTES = re.compile(r"[\s,;|](\{(?:\}|['\"].*\}))\s*$")  # as networkx writes them
_HASHTAG = re.compile(r"\s*[#%]\w")
_TITLE_LINES = 30  # that may stand above a header
_END = "\x00"
LONG_CHARACTERS = 2**21  # from here on, Arrow saves more time than its import takes
HEAD_CHARACTERS = 2**15  # of a long table, that are read with care
HEAD_ROWS = 60  # with more, that head has settled the layout


def split(text: str, delimiter: str | None, shorten: bool = True) -> Table:
    """Split a text into cells. With `shorten`, a long one gives a `LongTable` of its first rows."""
    options.check_limit(text.count("\n"), options.MOST_LINKS, "lines")
    if announced := re.match(r'"?sep=(.)"?\n', text, re.IGNORECASE):  # Excel's convention
        text, delimiter = text[announced.end() - 1 :], delimiter or announced[1]
    head = [line for _, line in islice(content_lines(text), 300)]
    delimiter = _detect(head) if delimiter is None else _BY_WORD.get(delimiter, delimiter)
    if len(delimiter) != 1 or delimiter in '"\n\r':
        raise InputError(f"--delimiter takes one character, 'tab' or 'space', not {delimiter!r}")
    table = (shorten and _long_table(text, delimiter)) or _split_lines(text, delimiter)
    table.spaced, table.unfinished = delimiter == SPACE, not text.endswith("\n")
    return table


def split_like(text: str, delimiter: str | None) -> Table:
    """Split a second file by the first one's delimiter, if its last line has that too.

    Spaces are also found in names, so they never count as a sign.
    """
    last_line = text.rstrip().rpartition("\n")[2]
    has_it = (
        delimiter and not is_space(delimiter) and _BY_WORD.get(delimiter, delimiter) in last_line
    )
    return split(text, delimiter if has_it else None, shorten=False)


def is_space(delimiter: str | None) -> bool:
    return delimiter in (SPACE, "space")


def _long_table(text: str, delimiter: str) -> Table | None:
    """Titles, comments and headers are at the top, which is split as in any other file."""
    start = text.find("\n", HEAD_CHARACTERS) + 1
    if len(text) < LONG_CHARACTERS or not start or not delimiter.isascii():
        return None
    from spectralgap.io.tables.long_table import lengthened

    try:
        head = _split_lines(text[:start], delimiter)
    except InputError:
        return None
    # What is decided about these would depend on all the rows.
    settled = len(head.rows) > HEAD_ROWS and not head.reshaped and len(head.rows[-1]) > 1
    return lengthened(head, text, start, delimiter) if settled else None


def _split_lines(text: str, delimiter: str) -> Table:
    if delimiter == SPACE:
        numbered = list(content_lines(text))
        table = Table([_spaced(line) for _, line in numbered], [n for n, _ in numbered])
    else:
        table = tidy(records(text, delimiter))
    if delimiter == "\t":
        _split_typed_rows(table)
    lines = text.split("\n")
    first = table.lines[0] - 1 if table.lines else len(lines)
    table.comments[:0] = [line.strip().lstrip("#%") for line in lines[:first] if is_comment(line)]
    for number, line in enumerate(lines[first : first + _TITLE_LINES], first + 1):
        if line.startswith("#") and named_ends(line[1:].split(delimiter)):  # below a title
            top = bisect(table.lines, number)
            if top < len(table.rows) and all(sum(map(bool, row)) < 2 for row in table.rows[:top]):
                table.drop_top(top)
                table.comments.append(line[1:])
                first = number
                break
    below = enumerate(lines[first:], first + 1)
    if hidden := [n for n, line in below if _HASHTAG.match(line) and delimiter in line]:
        table.notes.append(
            f"took {counted(len(hidden), 'line')} for comments, first line {hidden[0]}; "
            "a name that starts with # or % needs double quotes"
        )
    return table


def _spaced(line: str) -> list[str]:
    if line.endswith("}") and (attributes := _ATTRIBUTES.search(line)):
        return [*fields(line[: attributes.start()]), attributes[1]]
    return fields(line)


def _split_typed_rows(table: Table) -> None:
    """Rows added by hand may have spaces for tabs, which is clear if no name holds a space."""
    start = next((k for k, row in enumerate(table.rows) if len(row) > 1), len(table.rows))
    for row in table.rows[:start]:
        if all(map(str.isdigit, row[0].split())):  # a line of sizes
            row[:] = row[0].split()
    body = table.rows[start + 1 :]
    typed = [row for row in body if len(row) == 1]
    if typed and not any(" " in cell for row in body if len(row) > 1 for cell in row):
        for row in typed:
            row[:] = fields(row[0])
        table.reshaped = True


def records(text: str, delimiter: str) -> Iterator[tuple[int, list[str]]]:
    start = 0  # the line of the record being read; 0 between records
    escaped, mark = "'" in text, re.escape(delimiter)
    quoted_cells = re.compile(rf""""[^"]*"|(?<![^{mark}])'((?:[^']|'(?!{mark}|$))*)'(?={mark}|$)""")

    def in_double_quotes(cell: re.Match[str]) -> str:
        """Single quotes count as such only around the delimiter; else they are part of a name."""
        return '"' + cell[1].replace('"', '""') + '"' if delimiter in (cell[1] or "") else cell[0]

    def lines() -> Iterator[str]:
        nonlocal start
        for number, line in enumerate([*text.split("\n"), _END], 1):
            if start or not is_comment(line):
                start = start or number
                if line.endswith("}") and (attributes := _ATTRIBUTES.search(line)):
                    quoted = attributes[1].replace('"', '""')
                    line = f'{line[: attributes.start()]}{delimiter}"{quoted}"'
                elif escaped and start == number:
                    line = quoted_cells.sub(in_double_quotes, line)
                yield line + "\n"

    try:
        for row in csv.reader(lines(), delimiter=delimiter, skipinitialspace=True):
            if row == [_END]:
                return
            if row and _END in row[-1]:
                break
            yield start, [from_cell(cell) for cell in row] if escaped else row
            start = 0
    except csv.Error:
        pass
    raise fault(start, "a quote is never closed, or the file is cut off")


def _detect(head: list[str]) -> str:
    """A header that names the ends decides. Otherwise it is the mark that most lines have."""
    bare = [_SHELTERED.sub("x", line) for line in head]
    if (named := _of_a_header(head, bare)) is not None:
        return named
    sample = [_without_decimal_commas(line) for line in _below_any_title(bare)]
    lines_with = {mark: sum(mark in line for line in sample) for mark in _CANDIDATES}
    best = max(lines_with, key=lines_with.__getitem__)
    if 2 * lines_with[best] < len(sample) or not lines_with[best]:
        return SPACE
    _refuse_if_a_rare_mark_fits_better(best, bare)
    if best == "\t":
        return SPACE if _tabs_only_align(sample) else best
    if _only_in_names(best, sample):
        return SPACE
    commas_are_prose = any(", " in line for line in sample)
    if best == ";" and lines_with[","] == lines_with[";"] and not commas_are_prose:
        raise InputError("both ',' and ';' split every line; choose one with --delimiter")
    return best


def _of_a_header(head: list[str], bare: list[str]) -> str | None:
    for line in head[:_TITLE_LINES]:
        for mark in _CANDIDATES:
            if named_ends(line.split(mark)) and mark in bare[-1]:
                return mark
    return None


def _below_any_title(lines: list[str]) -> list[str]:
    """Without the first third, or the first 20."""
    return lines[min(len(lines) // 3, 20) :]


def _without_decimal_commas(line: str) -> str:
    """`1,5` may be a link or a number. It is a number where something else separates the cells."""
    return _DECIMAL_COMMA.sub("0", line) if re.search(r"[\s;|]", line) else line


def _refuse_if_a_rare_mark_fits_better(usual: str, lines: list[str]) -> None:
    """Once in each line, it may be part of a name. A time of day has two colons."""
    if len({line.count(usual) for line in lines}) == 1:
        return
    for rare in _RARE_DELIMITERS:
        uses = {line.count(rare) for line in lines}
        if len(uses) == 1 and min(uses) >= (3 if rare == ":" else 2):
            cause = f"{usual!r} splits its lines unevenly, and {rare!r} evenly"
            raise InputError(f"{cause}; use --delimiter {rare!r}")


def _only_in_names(mark: str, sample: list[str]) -> bool:
    """Whether white space splits every line alike, and `mark` misses some."""
    widths = {len(line.split()) for line in sample}
    spaced = any(f"{mark} " in line or f" {mark}" in line for line in sample)
    return len(widths) == 1 and widths != {1} and not spaced and any(mark not in s for s in sample)


def _tabs_only_align(sample: list[str]) -> bool:
    """Whether tabs and spaces are mixed, or runs of tabs line up the columns."""
    cells = [cell.split() for line in sample for cell in line.split("\t")]
    if any(len(words) > 1 for words in cells):
        widths = {len(line.split()) for line in sample}
        numeric = all(is_number(word) for words in cells for word in words)
        mixed = any("\t" not in line for line in sample)
        return len(widths) == 1 and (numeric or mixed)
    ragged = len({line.count("\t") for line in sample}) > 1
    return ragged and len({len(line.split()) for line in sample}) == 1
