"""An adjacency matrix in a MATLAB file, with its node names if they lie beside it."""

import io
import math
import struct
import warnings
import zlib
from collections.abc import Iterator
from typing import Any

import numpy as np

from spectralgap.errors import InputError
from spectralgap.io import options
from spectralgap.io.links import Links, pick_part

_HEADER_BYTES = 128
_COMPRESSED = 15


def read_matlab(data: bytes, part: str | None) -> Links:
    from scipy.sparse import coo_array, issparse

    variables = dict(_flattened(_load(data)))
    matrices = {
        name: value
        for name, value in variables.items()
        if value.ndim == 2 and value.shape[0] == value.shape[1] > 1 and value.dtype.kind in "biuf"
    }
    matrix = pick_part(matrices, part, "square matrix")
    size = matrix.shape[0]
    options.check_limit(size, options.MOST_NODES, "nodes")
    if issparse(matrix) and matrix.format == "csc":
        try:
            matrix.check_format(full_check=True)
        except ValueError as error:
            raise InputError(f"its sparse matrix is damaged ({error})") from None
    entries = coo_array(matrix.astype(np.float64))
    entries.eliminate_zeros()
    options.check_limit(entries.nnz, options.MOST_LINKS, "links")
    if (np.isnan(entries.data) & (entries.row != entries.col)).any():
        raise InputError("the matrix holds NaN; write 0 where there is no link")
    ends = np.column_stack([entries.row, entries.col]).astype(np.int64)
    lists = {n: names for n, value in variables.items() if (names := _names(value, size))}
    if len(lists) == 1:
        variable, names = lists.popitem()
        return Links(names, ends, entries.data.tolist(), notes=[f"took the names from {variable}"])
    return Links([str(number) for number in range(1, size + 1)], ends, entries.data.tolist())


def _load(data: bytes) -> dict[str, Any]:
    from scipy.io import loadmat, whosmat

    if data.startswith(b"MATLAB 7.3"):
        raise InputError("MATLAB's 7.3 format is not supported; save it with save(…, '-v7')")
    try:
        with warnings.catch_warnings(action="ignore"):
            if data.startswith(b"MATLAB"):
                _check_expansion(data)
            for _, shape, kind in whosmat(io.BytesIO(data)):
                options.check_limit(max(shape, default=0), options.MOST_NODES, "nodes")
                if kind not in ("sparse", "logical"):
                    options.check_limit(math.prod(shape), options.MOST_CELLS, "cells")
            return dict(loadmat(io.BytesIO(data), spmatrix=False))
    except InputError:
        raise
    except Exception as error:  # SciPy raises a dozen kinds on a damaged file
        raise InputError(f"the MATLAB file is damaged or cut off ({error})") from None


def _check_expansion(data: bytes) -> None:
    """Each compressed variable starts with the number of bytes that it unpacks to."""
    tag = struct.Struct("<II" if data[126:128] == b"IM" else ">II")
    at, total = _HEADER_BYTES, 0
    while at < len(data):
        kind, length = tag.unpack_from(data, at)
        at += tag.size
        if kind == _COMPRESSED:
            total += tag.unpack(zlib.decompressobj().decompress(data[at : at + 4096], tag.size))[1]
        at += length
    options.check_limit(total, options.MOST_BYTES, "unpacked bytes")


def _flattened(variables: dict[str, Any], prefix: str = "") -> Iterator[tuple[str, Any]]:
    """Also the fields of a struct, such as the `Problem.A` of the SuiteSparse collection."""
    for name, value in variables.items():
        if not hasattr(value, "dtype") or name.startswith("__"):
            continue
        if value.dtype.names and value.size == 1:
            members = {member: value.flat[0][member] for member in value.dtype.names}
            yield from _flattened(members, f"{prefix}{name}.")
        else:
            yield prefix + name, value


def _names(value: Any, size: int) -> list[str] | None:
    if value.dtype.kind not in "UO" or value.size != size:
        return None
    cells = [np.ravel(cell) for cell in value.flat]
    if any(cell.size != 1 or cell.dtype.kind != "U" for cell in cells):
        return None
    names = [str(cell[0]).strip() for cell in cells]
    return names if len(set(names)) == size and all(names) else None
