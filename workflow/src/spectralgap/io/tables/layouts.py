"""What a table holds: a matrix, an edge list or lists of neighbours, perhaps below other things."""

import re
from dataclasses import dataclass, replace

from spectralgap.errors import InputError
from spectralgap.io.listing import Listing, check_count, fault
from spectralgap.io.options import ReadOptions
from spectralgap.io.tables.ambiguity import Values
from spectralgap.io.tables.edge_list import read_adjacency_list, read_edge_list
from spectralgap.io.tables.entries import is_entry
from spectralgap.io.tables.headers import named_ends, twin_titles
from spectralgap.io.tables.matrix import read_matrix
from spectralgap.io.tables.table import Table
from spectralgap.io.text import is_number

_SAMPLE = 1000
_WIDEST_LINK = 8  # cells; two longer rows of ids are no two links


def read_table(table: Table, options: ReadOptions) -> Listing:
    if not table.rows:
        raise InputError("it holds only comments, and no links")
    if (packed := _without_empty_columns(table, options)) is not None:
        try:
            return read_table(packed, options)
        except InputError as error:
            if not re.search(r"--columns \d", str(error)):  # its numbers must count every column
                raise
    links = _by_layout(table, options)
    links.details[:0] = table.details
    return links


def _without_empty_columns(table: Table, options: ReadOptions) -> Table | None:
    """None if it has none, if they may be a matrix's, or if the user counts the columns."""
    width, rows = max(map(len, table.rows[:_SAMPLE])), table.rows
    counted = any(str(name).isdigit() for name in (*(options.columns or ()), options.weight_column))
    empty = {k for k in range(width) if not any(any(row[k : k + 1]) for row in rows)}
    if not empty or counted or (len(rows) <= width and all(map(is_entry, rows[0]))):
        return None
    packed = [[cell for k, cell in enumerate(row) if k not in empty] for row in rows]
    details = [*table.details, "its empty columns left out"]
    return replace(table, rows=packed, details=details, notes=[*table.notes])


def _by_layout(table: Table, options: ReadOptions) -> Listing:
    colons = all(row[0].endswith(":") or row[1:2] == [":"] for row in table.rows[:_SAMPLE])
    if options.format == "adjlist" or (colons and not options.format and not options.columns):
        return read_adjacency_list(table, options)
    if options.format in (None, "edgelist") and not options.columns:
        _turn_if_links_are_columns(table)
    if options.header is not False and not table.titled:
        _drop_size_lines(table, options)
        _drop_node_table(table)
    listed = (
        options.format == "edgelist" or options.columns or options.weight_column or options.skip
    )
    if not listed:
        if matrix := read_matrix(table, options):
            return matrix
        _refuse_untidy_matrix(table)
    return read_edge_list(table, options)


def _turn_if_links_are_columns(table: Table) -> None:
    """PyTorch Geometric's `edge_index` has a row of sources and a row of targets."""
    if len(rows := table.rows) > 4 or len(table.widths()) > 1 or len(rows[0]) < 4:
        return
    if len(rows) > 2 and [c for c in rows[0] if c] == [
        str(k) for k in range(sum(map(bool, rows[0])))
    ]:
        side = not rows[0][0] and is_number(rows[1][0])  # pandas counts both rows and columns
        rows = [row[side:] for row in rows[1:]]
    turned = Table([list(cells) for cells in zip(*rows, strict=True)], [0] * len(rows[0]))
    if not named_ends(turned.rows[0]):
        values = Values(turned)
        if len(rows) != 2 or named_ends(rows[0]) or not all(map(values.may_be_nodes, (0, 1))):
            return
        ids = len(turned.rows) > _WIDEST_LINK and all(map(is_number, rows[0] + rows[1]))
        if 2 * values.loops(0, 1) >= len(turned.rows) or not (ids or values.shared(0, 1) > 0.3):
            return
    table.rows, table.lines, table.titled = turned.rows, turned.lines, False
    table.details.append("its rows taken as columns")


def _refuse_untidy_matrix(table: Table) -> None:
    """Numbers under titles that also name the rows, in a shape that `read_matrix` does not take."""
    head, body = table.rows[0], table.rows[1:]
    titles = {cell for cell in head if cell and not is_number(cell)}
    if len(body) < 3 or len(body) > len(head) + 2:
        return
    for column in 0, 1, -1:
        named = {row[column] for row in body if len(row) > 3} & titles
        if len(named) >= max(3, len(body) - 2):
            numbers = sum(is_number(cell) for row in body[:20] for cell in row)
            if numbers >= len(named) * len(body[:20]) / 2:
                raise InputError(
                    "this looks like a matrix, as its titles also name its rows, but it has other "
                    "rows or columns too, or the names are not in its first column. Keep only the "
                    "names and the square of numbers"
                )


def _wholes(row: list[str]) -> list[int]:
    usable = all(cell.isascii() and cell.isdigit() and len(cell) < 19 for cell in row)
    return list(map(int, row)) if usable else []


def _is_one_size(row: list[str]) -> bool:
    return not any(row[1:]) and sum(_wholes(row[:1])) > 1


def _drop_size_lines(table: Table, options: ReadOptions) -> None:
    rows, count = table.rows, 0
    if nodes := _counted_nodes(table):
        table.notes.append(
            f"skipped the sizes and the table of nodes above line {table.lines[nodes + 1]}"
        )
        table.sized, table.unread = True, {"the table of nodes"}
        table.remove_top(nodes + 1)
        return
    while count < min(2, len(rows) - 1) and _is_one_size(rows[count]):
        count += 1
    if count and all(len(row) > 1 for row in rows[count : count + _SAMPLE]):
        if count == 2 and int(rows[1][0]) > len(rows) - 2:
            check_count(int(rows[1][0]), len(rows) - 2, "links")
    elif _starts_with_sizes(table, options):
        count = 1
    else:
        return
    table.notes.append(f"took what stands above line {table.lines[count]} for the network's size")
    table.sized = True
    table.remove_top(count)


def _counted_nodes(table: Table) -> int:
    """N if the first row is `N M`, and N rows about the nodes and M links follow; else 0."""
    sizes, rows = _wholes([cell for cell in table.rows[0] if cell]), table.rows
    if len(sizes) != 2 or min(sizes) < 2 or sum(sizes) != len(rows) - 1:
        return 0

    def is_link(row: list[str]) -> bool:
        return len(ends := _wholes(row[:2])) == 2 and max(ends) <= sizes[0]

    about_nodes, links = rows[1 : sizes[0] + 1], rows[sizes[0] + 1 :]
    return sizes[0] if all(map(is_link, links)) and not all(map(is_link, about_nodes)) else 0


def _starts_with_sizes(table: Table, options: ReadOptions) -> bool:
    """`NODES LINKS` in either order, or Matrix Market's `NODES NODES LINKS`."""
    sizes, listed = _wholes([cell for cell in table.rows[0] if cell]), len(table.rows) - 1
    if len(sizes) not in (2, 3) or listed < 2 or min(sizes) < 2:
        return False
    body = table.rows[1 : _SAMPLE + 1]
    if not all(len(row) > 1 for row in body):
        return False
    counts = {listed, listed / 2, 2 * listed}
    narrower = all(len(row) > len(sizes) and row[len(sizes)] for row in body)
    if len(sizes) == 2 and sizes[0] == sizes[1] == listed == len(body[0]):
        return listed > 2  # of a matrix
    if not (narrower or counts & set(sizes) or sizes[-1] > listed):
        return False
    nodes = {*table.distinct(0, 1), *table.distinct(1, 1)}
    ids = _wholes(list(nodes))
    fitting = {len(nodes), *([max(ids) + ("0" in nodes)] if ids else [])}
    first = _FirstRow(table, options, nodes, fitting, narrower)
    return first.is_a_matrix_size(*sizes) if len(sizes) == 3 else first.is_two_counts(*sizes)


@dataclass(frozen=True)
class _FirstRow:
    """What speaks for a first row of whole numbers being sizes, and no link."""

    table: Table
    options: ReadOptions
    nodes: set[str]
    """Those of the rows below."""
    fitting: set[int]
    """The numbers of nodes that would fit them."""
    is_narrower: bool
    """Than every row below."""

    @property
    def _listed(self) -> int:
        return len(self.table.rows) - 1

    def is_a_matrix_size(self, rows: int, columns: int, entries: int) -> bool:
        """As in `5 5 7`, above seven links among five nodes."""
        listed = self._listed
        if rows == columns and rows >= min(self.fitting) and listed <= entries <= rows**2:
            check_count(entries, listed, "links")
            return True
        is_wider = all(len(row) == 2 for row in self.table.rows[1 : _SAMPLE + 1])
        if entries == listed and (listed > 10 or is_wider) and max(rows, columns) in self.fitting:
            return _settled(self.table, self.options, "the size of a matrix that is not square")
        return False

    def is_two_counts(self, size: int, count: int) -> bool:
        """As in `5 7` or `7 5`. Each link may be listed in both directions, or counted so."""
        listed, fitting = self._listed, self.fitting
        counts = {listed, listed / 2, 2 * listed}
        if size in counts and count in fitting - {listed}:
            size, count = count, size
        if size < min(fitting):
            return False
        if count in counts:
            is_no_link = str(count) not in self.nodes and count > size
            if self.is_narrower or (is_no_link and (listed > 10 or size in fitting)):
                return True
            if size in fitting and (
                listed > 3 or (count == listed and str(size) not in self.nodes)
            ):
                return _settled(self.table, self.options, "the numbers of nodes and links")
        elif count > max(listed, size) and listed > 10:
            if self.is_narrower:
                check_count(count, listed, "links")
            if size in fitting:
                return _settled(self.table, self.options, "the size of a network that is cut off")
        return False


def _settled(table: Table, options: ReadOptions, meaning: str) -> bool:
    if not options.header:
        cause = f"this may be a link, or {meaning}; use --no-header or --header"
        raise fault(table.lines[0], cause)
    return True


def _drop_node_table(table: Table) -> None:
    """Rows that each introduce a node, and look unlike the links between those nodes below."""
    rows, ids = table.rows, set()
    for row in rows:
        if row[0] in ids:
            break
        ids.add(row[0])
    start, sample = len(ids), rows[len(ids) : len(ids) + _SAMPLE]
    if start < 3 or len(sample) < 2 or not all(len(row) > 1 and row[1] in ids for row in sample):
        return
    if not all(row[0] in ids for row in sample):
        return
    last = [cell for cell in rows[start - 1] if cell]
    titled = bool(named_ends(last) or (twin_titles(last) and not set(last[:2]) & set(sample[0])))
    described = rows[1 : start - 1][:_SAMPLE]
    narrow = all(not any(row[1:]) for row in described)
    strangers = sum(len(row) < 2 or row[1] not in ids for row in described) > 0.8 * len(described)
    other_width = {len(row) for row in described}.isdisjoint(map(len, sample))
    numeric = all(map(str.isdigit, (row[0] for row in described)))
    other_kind = numeric and not any(row[1].isdigit() for row in described if len(row) > 1)
    look_different = strangers and (other_width or other_kind)
    if (titled and not is_number(last[0])) or narrow or look_different:
        start -= titled
        table.notes.append(f"skipped the table of nodes above line {table.lines[start]}")
        table.sized, table.unread = not titled, {"the table of nodes"}
        table.remove_top(start)
