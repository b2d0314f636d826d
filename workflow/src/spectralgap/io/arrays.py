"""Links from an array in a binary file: an adjacency matrix, or a list of pairs."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from spectralgap.errors import InputError
from spectralgap.io import options
from spectralgap.io.links import Links, numbered


def is_matrix(value: Any) -> bool:
    return bool(value.ndim == 2 and value.shape[0] == value.shape[1] > 1) and _is_real(value)


def is_pair_list(value: Any) -> bool:
    """Two rows or columns of ids; or three columns, with weights."""
    if not (isinstance(value, np.ndarray) and value.ndim == 2 and value.size and _is_real(value)):
        return False
    ids = _pairs_first(value)[:, :2]
    with np.errstate(invalid="ignore"):
        whole = bool(((ids >= 0) & (ids < 2**53) & (ids % 1 == 0)).all())
    return _pairs_first(value).shape[1] in (2, 3) and whole and not is_matrix(value)


def _is_real(value: Any) -> bool:
    return value.dtype.kind in "biuf"


def _pairs_first(value: Any) -> Any:
    return value.T if value.shape[0] == 2 and value.shape[1] > 2 else value


def check_shape(shape: Sequence[int], item_bytes: int = 1) -> None:
    """Before a dense array of a declared size is made."""
    options.check_limit(math.prod(shape), options.MOST_CELLS, "cells")
    options.check_limit(math.prod(shape) * item_bytes, 2 * options.MOST_BYTES, "unpacked bytes")


def matrix_links(matrix: Any, name_lists: dict[str, list[str]]) -> Links:
    """Exactly one list of as many distinct names as there are nodes names them."""
    from scipy.sparse import coo_array, issparse

    size = matrix.shape[0]
    options.check_limit(size, options.MOST_NODES, "nodes")
    if hasattr(matrix, "check_format"):
        try:
            matrix.check_format(full_check=True)
        except ValueError as error:
            raise InputError(f"its sparse matrix is damaged ({error})") from None
    count = matrix.nnz if issparse(matrix) else int(np.count_nonzero(matrix))
    options.check_limit(count, options.MOST_LINKS, "links")
    entries = coo_array(matrix.astype(np.float64))
    entries.sum_duplicates()
    entries.eliminate_zeros()
    if (np.isnan(entries.data) & (entries.row != entries.col)).any():
        raise InputError("the matrix holds NaN; write 0 where there is no link")
    ends = np.column_stack([entries.row, entries.col]).astype(np.int64)
    links = Links(numbered(size), ends, entries.data.tolist())
    fitting = {
        variable: names
        for variable, names in name_lists.items()
        if len(names) == len(set(names)) == size and all(names)
    }
    if len(fitting) == 1:
        variable, links.names = fitting.popitem()
        links.notes.append(f"took the names from {variable}")
    return links


def pair_links(value: Any) -> Links:
    rows = _pairs_first(value)
    options.check_limit(len(rows), options.MOST_LINKS, "links")
    ids, ends = np.unique(rows[:, :2].astype(np.int64), return_inverse=True)
    weights = rows[:, 2].tolist() if rows.shape[1] == 3 else None
    notes = [f"read the array of shape {value.shape} as a list of links"]
    return Links(list(map(str, ids.tolist())), ends.reshape(-1, 2), weights, notes=notes)
