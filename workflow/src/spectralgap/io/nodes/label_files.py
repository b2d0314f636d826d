"""The label files that atlases come with, which are no regular tables. Colours are left out."""

import re

from spectralgap.io.tables.table import Table
from spectralgap.io.text import content_lines, is_number

Lines = list[tuple[int, str]]

_RGB = r"(?:\s+\d{1,3}){3}"
# FreeSurfer and MRtrix: `17 Left-Hippocampus 220 216 20 0`.
_LOOK_UP_ROW = re.compile(rf"(\d+)\s+(\S.*?){_RGB}\s+\d{{1,3}}")
# ITK-SNAP: `17 220 216 20 1 1 1 "Left hippocampus"`.
_SNAP_ROW = re.compile(rf'(\d+){_RGB}\s+[\d.]+\s+[01]\s+[01]\s+"(.*)"')
# The second of Workbench's two lines for a region: `17 220 216 20 255`.
_KEY_AND_COLOUR = re.compile(rf"(\d+){_RGB}\s+\d{{1,3}}")
# `17 Left hippocampus`.
_NUMBERED_NAME = re.compile(r'(\d+) +([^\t"]+)')


def label_table(text: str) -> Table | None:
    """The regions' numbers and names, or None if the text is no such file."""
    lines = list(content_lines(text))
    for read in _two_lines_for_a_region, _look_up_table, _snap_labels, _numbered_names:
        if lines and (table := read(lines)):
            if read is not _numbered_names:
                table.details.append("took it for an atlas's labels, and left out the colours")
            return table
    return None


def _two_lines_for_a_region(lines: Lines) -> Table | None:
    names, keys = lines[0::2], _matches(_KEY_AND_COLOUR, lines[1::2])
    if len(names) != len(keys) or any(_KEY_AND_COLOUR.fullmatch(name) for _, name in names):
        return None
    return _table(
        ["name"], [[key, name] for (key,), (_, name) in zip(keys, names, strict=True)], names
    )


def _look_up_table(lines: Lines) -> Table | None:
    rows = _matches(_LOOK_UP_ROW, lines)
    if not rows or any(is_number(name.split()[-1]) for _, name in rows):
        return None
    alphas = {line.split()[-1] for _, line in lines}
    starts_with_black = lines[0][1].split()[-4:-1] == ["0"] * 3 and rows[0][0] == "0"
    if not (alphas <= {"0", "1", "255"} or len(alphas) == 1 or starts_with_black):
        return None  # four numbers that need not be a colour
    words = [name.split() for _, name in rows]
    # MRtrix has a short name before the full one.
    if all(len(pair) == 2 for pair in words) and len({full for _, full in words}) == len(rows):
        return _table(
            ["name", "abbreviation"], [[key, *name.split()[::-1]] for key, name in rows], lines
        )
    return _table(["name"], [[key, name.strip('"')] for key, name in rows], lines)


def _snap_labels(lines: Lines) -> Table | None:
    rows = _matches(_SNAP_ROW, lines)
    return _table(["name"], rows, lines) if rows else None


def _numbered_names(lines: Lines) -> Table | None:
    """Only where the words make no columns of which one could name the regions."""
    rows = _matches(_NUMBERED_NAME, lines)
    words = [name.split() for _, name in rows]
    if not rows or len({key for key, _ in rows}) < len(rows):
        return None
    if len(set(map(len, words))) == 1:
        for column in zip(*words, strict=True):
            if len(set(column)) == len(rows) or all(map(is_number, column)):
                return None
    return _table(["name"], rows, lines) if len({name for _, name in rows}) == len(rows) else None


def _matches(pattern: re.Pattern[str], lines: Lines) -> list[list[str]]:
    """Each line's groups; nothing unless all lines match."""
    rows = []
    for _, line in lines:
        if (found := pattern.fullmatch(line)) is None:
            return []
        rows.append(list(found.groups()))
    return rows


def _table(titles: list[str], rows: list[list[str]], lines: Lines) -> Table:
    """A number that comes again gives another name for the same region, and is passed over."""
    table, seen = Table([["index", *titles]], [0], titled=True), set()
    for (key, *names), (line, _) in zip(rows, lines, strict=True):
        if int(key) not in seen:
            seen.add(int(key))
            table.rows.append([str(int(key)), *names])
            table.lines.append(line)
    return table
