"""Formats that have no signature, and would pass for edge lists."""

import re

from spectralgap.errors import InputError
from spectralgap.io.formats.metis import read_metis
from spectralgap.io.listing import Listing
from spectralgap.io.options import ReadOptions
from spectralgap.io.text import content_lines

_HEAD = 100_000
_LGL_LINES = re.compile(r"# \S+[ \t]*\n(?:[^\s#]+(?:[ \t]+[-+\d.eE]+)?[ \t]*\n)*+")
_METIS_SIZES = re.compile(
    r"(?:[ \t]*(?:%.*)?\n)*+[ \t]*(\d{1,9})[ \t]+(\d{1,12})([ \t]+[01]{1,3}([ \t]+\d+)?)?[ \t]*\n"
)


def by_shape(text: str) -> str | None:
    """LGL and TGF, whose marks look like comments."""
    groups = _LGL_LINES.findall(text[:_HEAD])
    covered = sum(map(len, groups)) >= text.rfind("\n", 0, _HEAD)
    if covered and sum(group.count("\n") > 1 for group in groups) > 1 and _names_recur(groups):
        return "lgl"
    if not text.startswith(("#", "%")) and (mark := re.search(r"\n#[ \t]*\n", text)):
        ids = [row.split()[0] for row in text[: mark.start()].split("\n") if row.strip()]
        ends = [row.split()[:2] for row in text[mark.end() :].split("\n", 200)[:200]]
        linked = {end for row in ends for end in row}
        if len(declared := set(ids)) == len(ids) and linked and linked <= declared:
            return "tgf"
    return None


def _names_recur(groups: list[str]) -> bool:
    """Unlike the titles over the parts of an edge list."""
    rows = [row.split() for group in groups for row in group.splitlines()[1:]]
    heads, neighbours = {group.split()[1] for group in groups}, {row[0] for row in rows}
    may_be_pairs = all(len(row) == 2 and row[1].isdigit() == row[0].isdigit() for row in rows)
    return not may_be_pairs or 3 * len(heads & neighbours) >= len(heads)


def fits_sif(head: str) -> bool:
    """Whether the second fields may be kinds of link, and not nodes."""
    rows = [line.split("\t" if "\t" in head else None) for _, line in content_lines(head)]
    kinds = {row[1] for row in rows if len(row) > 2}
    shared = kinds & {row[0] for row in rows}
    return bool(kinds) and (len(shared) < 2 or 2 * len(shared) < len(kinds))


def as_metis(text: str, suffix: str, options: ReadOptions) -> Listing | None:
    """Little else meets all of METIS's counts and its symmetry."""
    head = _METIS_SIZES.match(text)
    if head is None or options.header is False:
        return None
    rows = [row.split() for row in text[head.end() : head.end() + _HEAD].split("\n")[:-1]]
    widths = {len(row) for row in rows if row and not row[0].startswith(("%", "#"))}
    size, count, lines = int(head[1]), int(head[2]), text.count("\n", head.end())
    sizes_fit = size > 2 and count >= size - 1 and max(widths, default=0) > 2
    likely = sizes_fit and lines < count and (suffix == ".graph" or len(widths) > 2)
    likely = likely and all(cell.isdigit() for row in rows[:50] for cell in row)
    if not (likely or 0 <= lines + 1 - size <= 3 + text.count("\n%")):
        return None
    try:
        links = read_metis(text, options)
    except InputError:
        if likely:
            raise
        return None
    links.kind = "a METIS graph"
    return links
