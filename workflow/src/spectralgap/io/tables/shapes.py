"""Refuse rows that do not have the shape of an edge list's."""

from collections.abc import Sequence

from spectralgap.errors import InputError
from spectralgap.io.listing import fault
from spectralgap.io.tables.table import Table
from spectralgap.io.text import is_number


def refuse_lists(table: Table, picked: Sequence[str] | None) -> None:
    """Rows that go on naming nodes are SIF's, or lists of neighbours."""
    if max(table.widths()) < 3:
        return
    rows = [[cell for cell in row if cell] for row in table.rows[:100_000]]
    widths = set(map(len, rows))
    if max(widths) < 3 or (len(widths) == 1 and picked):
        return
    sources, seconds = {row[0] for row in rows}, {row[1] for row in rows if row[1:]}
    extra = [cell for row in rows for cell in row[2:]]
    kinds = not any(map(is_number, seconds)) and not sources & seconds
    # With --columns 1,3 on SIF, the further targets would be lost without a word.
    kinds = kinds and (
        list(map(str, picked)) == ["1", "3"] if picked else 2 * len(seconds) <= len(rows)
    )
    if len(widths) > 1 and 2 not in widths and kinds:
        raise InputError("its rows vary in width after a kind of link; for SIF, use --format sif")
    if len(sources) < len(rows) or len(rows) < 3 or picked:
        return
    if len(widths) > 1:
        nodes = sources | seconds
        listed = 2 * sum(cell in nodes for cell in extra) > len(extra) or (
            len(widths) > 2 and all(map(str.isdigit, extra))
        )
    else:
        arcs = {(row[0], cell) for row in rows for cell in row[1:]}
        listed = len(rows) > 3 and all(a != b and (b, a) in arcs for a, b in arcs)
    if listed:
        raise InputError(
            "each row starts with a new node and goes on with others, as in lists of neighbours; "
            "use --format adjlist (or --format edgelist if only the first two fields are nodes). "
            "A name that holds the delimiter needs double quotes"
        )


def check_shape(table: Table, titles: list[str], ends: tuple[int, int], lenient: bool) -> None:
    widths, (rows, lines) = table.widths(), table.irregular()
    usual = len(titles) or widths.most_common(1)[0][0]
    source, target = ends
    needed = max(ends) + 1
    for line, row in zip(lines, rows, strict=True):
        if len(row) < needed or not (row[source] and row[target]):
            hint = "is the file cut off?" if line == table.lines[-1] else "see --delimiter"
            raise fault(line, f"a link needs two nodes, but found {_shown(row)}; {hint}")
        if "\n" in row[source] or "\n" in row[target]:
            raise fault(line, "a name runs over several lines; is a quote left open?")
    # A cell too many may stand before the ends, unless those come first.
    shiftable = bool(titles) and max(ends) > 1
    if (lenient and not shiftable) or set(widths) == {usual}:
        return
    if (
        table.unfinished
        and not lenient
        and len(table.rows[-1]) < usual
        and widths[len(table.rows[-1])] == 1
    ):
        raise fault(table.lines[-1], "the last row is short, so the file seems to be cut off")
    for line, row in zip(lines, rows, strict=True):
        if table.spaced and not titles:
            odd = max(widths) > 3 or not all(map(is_number, row[2:]))
            odd = odd and len(row) != (2 if 2 in widths else usual)
        else:
            odd = any(row[usual:]) and (bool(titles) or not all(map(is_number, row[2:])))
        if odd:
            advice = (
                ". If a row lists a node's neighbours, use --format adjlist; if only its first two "
                "fields are nodes, --format edgelist"
            )
            others = "the header" if titles else "other lines"
            raise fault(
                line,
                f"{_shown(row)} has {len(row)} fields, unlike {others}. Put double quotes around "
                f"cells that hold the delimiter{'' if titles else advice}",
            )


def _shown(row: list[str]) -> str:
    return repr(" ".join(row).strip()[:60])
