"""Matrix Market. SciPy's reader refuses the common one-% banner and gives no line for a weight."""

from itertools import islice

import numpy as np

from spectralgap.io import options
from spectralgap.io.listing import Listing, check_count, fault, numbered, two_mode_names
from spectralgap.io.text import content_lines, is_no_link, whole


def _announces(cells: list[str], count: int | None) -> bool:
    """Whether this is the size line of a square matrix, with `count` entries if that is given."""
    sizes = len(cells) == 3 and all(map(str.isdigit, cells)) and cells[0] == cells[1]
    return sizes and (count is None or cells[2] == str(count))


def read_matrix_market(text: str, _: options.ReadOptions) -> Listing:
    banner = text.lstrip().partition("\n")[0].lower().replace("-", " ").split()
    if "complex" in banner:
        raise fault(1, "a complex matrix is no network")
    dense, symmetric = "array" in banner, "symmetric" in banner
    rows = [(line, content.split()) for line, content in content_lines(text)]
    if rows and not dense and not _announces(rows[0][1], len(rows) - 1):
        top = enumerate(text.split("\n", rows[0][0])[: rows[0][0] - 1], 1)
        comments = [(line, comment.lstrip("% \t").split()) for line, comment in top]
        bare = len(rows[0][1]) == 2
        rows[:0] = [c for c in comments if _announces(c[1], None if bare else len(rows))][-1:]
    if not rows or len(rows[0][1]) != (2 if dense else 3):
        advice = "" if dense or not rows else "; if each line is a link, use --format edgelist"
        raise fault(
            rows[0][0] if rows else 1, f"the line with the matrix's size is missing{advice}"
        )
    size_line, sizes = rows.pop(0)
    size, width, *declared = (whole(size_line, cell, "a size") for cell in sizes)
    options.check_limit(max(size, width), options.MOST_NODES, "nodes")
    if size != width and symmetric:
        raise fault(size_line, f"a symmetric matrix is square, but this is {size} × {width}")
    below = int("skew" in banner)
    count = (
        (size * (size + 1 - 2 * below) // 2 if symmetric else size * width)
        if dense
        else declared[0]
    )
    options.check_limit(count, options.MOST_LINKS, "entries")
    check_count(count, len(rows), "entries")
    if dense:
        places = (
            [str(i + 1), str(j + 1)]
            for j in range(width)
            for i in range(j + below if symmetric else 0, size)
        )
        rows = [(n, at + row) for (n, row), at in zip(rows, islice(places, count), strict=True)]

    valued = {"real", "integer", "double"} & set(banner) or any(len(r) > 2 for _, r in rows[:1])
    ends, weights, lines = [], [], []
    for line, row in rows:
        if len(row) < (3 if valued else 2):
            raise fault(line, "the entry is incomplete; is the file cut off?")
        pair = [whole(line, cell, "an index") - 1 for cell in row[:2]]
        if not (0 <= pair[0] < size and 0 <= pair[1] < width):
            raise fault(line, f"indices must run from 1 to the matrix's size, {size} × {width}")
        if not (valued and is_no_link(row[2])):
            ends.append(pair)
            weights.extend(row[2:3])
            lines.append(line)
    pairs = np.array(ends, np.int64).reshape(-1, 2)
    links = Listing(numbered(size), pairs, weights if valued else None, lines)
    links.weighing.words = "the entries"
    links.matrix_size = size if size == width else 0
    if size != width:
        links.names, links.directed = two_mode_names(numbered(size), numbered(width)), False
        links.kind, pairs[:, 1] = (
            f"a {size} × {width} two-mode matrix of Matrix Market",
            pairs[:, 1] + size,
        )
    return links
