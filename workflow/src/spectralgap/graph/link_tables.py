"""Tell a table of links from an adjacency matrix, among the objects that may be either."""

import re
from collections.abc import Iterable
from typing import Any

import numpy as np

from spectralgap.errors import InputError

_ENDS = (
    re.compile(r"(source|from|src|u|i|head|(node|bus|id)_?[1a])(_?(node|bus|id))?"),
    re.compile(r"(target|to|dst|v|j|tail|(node|bus|id)_?[2b])(_?(node|bus|id))?"),
)
_EITHER = (
    "this may be an adjacency matrix or a table of links. For a matrix, pass an array with zeros "
    "on its diagonal; for links, a list of tuples, or a DataFrame with the columns source and "
    "target"
)


def listed_links(source: Any) -> list[tuple] | None:
    """The links of a DataFrame or of a collection of tuples, as networkx takes them; else None."""
    if hasattr(source, "columns") and hasattr(source, "iloc"):
        return frame_links(source)
    if hasattr(source, "shape"):
        _refuse_if_either(source)
        return None
    if not isinstance(source, Iterable) or isinstance(source, str | bytes):
        return None
    rows = list(source)
    if rows and all(isinstance(row, tuple) and len(row) in (2, 3) for row in rows):
        if not _is_plainly_a_matrix(rows):
            return [_with_attributes(row) for row in rows]
        if len(rows) == 2 and rows[0][1] != rows[1][0]:
            raise InputError(_EITHER)
    elif len(rows) <= 3:
        _refuse_if_either(rows)
    return None


def _with_attributes(row: tuple) -> tuple:
    return row if len(row) == 2 or isinstance(row[2], dict) else (*row[:2], {"weight": row[2]})


def frame_links(frame: Any) -> list[tuple] | None:
    """The links of a DataFrame, or None if it is no table of links."""
    titles = [str(title).casefold().replace(" ", "_") for title in frame.columns]
    square, numbered = len(frame) == len(titles), frame.index.dtype.kind in "iu"
    worded = len(titles) > 1 and all(kind.kind not in "biuf" for kind in frame.dtypes.iloc[:2])
    titled = {"source", "target"} <= set(titles) or {"from", "to"} <= set(titles)
    labelled = set(map(str, frame.index)) == set(map(str, frame.columns))
    if square and ((labelled and not numbered) or not (worded or titled)):
        _refuse_if_either(frame.to_numpy() if numbered else ())
        return None
    ends = [next((k for k, t in enumerate(titles) if end.fullmatch(t)), None) for end in _ENDS]
    if None in ends:
        if len(titles) != 2 and not (worded and len(titles) == 3):
            return None
        ends = [0, 1]
    others = frame.iloc[:, [k for k in range(len(titles)) if k not in ends]]
    if (missing := frame.iloc[:, ends].isna().any(axis=1)).any():
        raise InputError(f"row {missing.idxmax()!r} of the table of links lacks a node")
    data = others.to_dict("records") if others.shape[1] else [{}] * len(frame)
    return list(zip(*(frame.iloc[:, k].tolist() for k in ends), data, strict=True))


def _small_square(rows: Any) -> Any:
    """The rows as a 2 × 2 or 3 × 3 array, the only links that can look like a matrix; or None."""
    try:
        return (
            np.array(rows, float) if len(rows) < 4 and np.shape(rows) in ((2, 2), (3, 3)) else None
        )
    except (TypeError, ValueError):
        return None


def _is_plainly_a_matrix(rows: Any) -> bool:
    if (matrix := _small_square(rows)) is None:
        return False
    diagonal = np.nan_to_num(matrix.diagonal())
    return not diagonal.any() or (np.ptp(diagonal) == 0 and np.array_equal(matrix, matrix.T))


def _refuse_if_either(rows: Any) -> None:
    if (matrix := _small_square(rows)) is not None and not _is_plainly_a_matrix(matrix):
        ends = matrix[:, :2]
        if (ends == np.round(ends)).all() and (ends[:, 0] != ends[:, 1]).all():
            raise InputError(_EITHER)
