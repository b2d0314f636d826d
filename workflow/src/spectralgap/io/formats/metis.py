"""METIS and Chaco: a line of sizes, and then the neighbours of node i on line i."""

import numpy as np

from spectralgap.errors import InputError
from spectralgap.io import options
from spectralgap.io.listing import Listing, check_count, fault, numbered
from spectralgap.io.options import ReadOptions
from spectralgap.io.text import whole


def read_metis(text: str, _: ReadOptions) -> Listing:
    rows = [(n, row) for n, row in enumerate(text.split("\n"), 1) if not row.startswith("%")]
    start = next((k for k, (_, row) in enumerate(rows) if row.strip()), None)
    if start is None or not 2 <= len(head := rows[start][1].split()) <= 4:
        raise InputError("a METIS file starts with its numbers of nodes and links")
    line, rows = rows[start][0], rows[start + 1 :]
    size, count, *more = (whole(line, cell, "a METIS size or flag") for cell in head)
    flags = f"{more[0] if more else 0:03}"
    if len(flags) > 3 or set(flags) - set("01"):
        raise fault(line, f"METIS's flags are up to three digits 0 or 1, not {head[2]}")
    options.check_limit(size, options.MOST_NODES, "nodes")
    options.check_limit(2 * count, options.MOST_LINKS, "link ends")
    while len(rows) > size and not rows[-1][1].strip():
        rows.pop()
    check_count(size, len(rows), "lines of neighbours, as a METIS file")

    own = int(flags[0]) + int(flags[1]) * (more[1] if more[1:] and more[1] else 1)
    stride = 1 + int(flags[2])
    targets, weights, lines, degrees = [], [], [], []
    for line, content in rows:
        cells = content.split()[own:]
        if len(cells) % stride:
            raise fault(line, "each neighbour needs a weight; is the file cut off?")
        found = [whole(line, cell, "a neighbour") for cell in cells[::stride]]
        if found and not 1 <= min(found) <= max(found) <= size:
            raise fault(line, f"METIS numbers its nodes from 1 to {size}")
        targets += found
        weights += cells[1::2] if stride == 2 else []
        lines += [line] * len(found)
        degrees.append(len(found))
    ends = np.column_stack([np.repeat(np.arange(size), degrees), np.array(targets, np.int64) - 1])
    if len(ends) != count:  # some writers count each link from both ends
        check_count(count, len(ends) // 2, "links, as a METIS file")
    if not np.array_equal(np.sort(ends @ [size, 1]), np.sort(ends @ [1, size])):
        raise InputError("METIS lists each link from both its ends, but this file does not")
    once = np.flatnonzero(ends[:, 0] <= ends[:, 1])
    given = [weights[k] for k in once] if weights else None
    links = Listing(numbered(size), ends[once], given, [lines[k] for k in once], False)
    links.unread = {"node weights"} if own else set()
    return links
