"""An adjacency matrix in a MATLAB file, with any names beside it; or a MATPOWER case."""

import io
import struct
import warnings
import zlib
from collections.abc import Iterator
from typing import Any

import numpy as np

from spectralgap.errors import InputError
from spectralgap.io import arrays, options
from spectralgap.io.formats.matpower import TABLES, case_links
from spectralgap.io.listing import Listing, pick_name

_HEADER_BYTES = 128
_COMPRESSED = 15
HDF5_MARK = b"\x89HDF\r\n\x1a\n"


def read_matlab(data: bytes, read_options: options.ReadOptions) -> Listing:
    if HDF5_MARK in (data[:8], data[512:520]) or data.startswith(b"MATLAB 7.3"):
        from spectralgap.io.formats.hdf5 import hdf5_variables

        variables = hdf5_variables(data)
    else:
        variables = dict(_flattened(_load(data)))
    cases = [
        name
        for name, value in variables.items()
        if name.rpartition(".")[2] == "branch" and value.ndim == 2 and value.dtype.kind in "iuf"
    ]
    if cases and read_options.part in (None, *cases):
        name = pick_name(cases, read_options.part, "MATPOWER case")
        prefix = name.removesuffix("branch")
        tables = {table: _rows(variables.get(prefix + table)) for table in TABLES}
        base_mva = next((row[0] for _, row in _rows(variables.get(f"{prefix}baseMVA"))), np.nan)
        links = case_links(tables, base_mva, read_options)
        links.details.append(f"the variable {name!r}")
    else:
        texts = {name: _names(value) for name, value in variables.items()}
        links = arrays.read_arrays(
            {n: _stacked(v) for n, v in variables.items()}, texts, read_options
        )
    links.kind += " in a MATLAB file"
    return links


def _rows(table: Any) -> list[tuple[int, list[float]]]:
    usable = isinstance(table, np.ndarray) and table.ndim == 2 and table.dtype.kind in "iuf"
    return [(0, row) for row in table.tolist() if row] if usable else []


def _stacked(value: Any) -> Any:
    """A cell array of matrices of one size becomes a stack."""
    cells = list(value.flat) if value.dtype.kind == "O" else []
    if not cells or not all(
        getattr(cell, "ndim", 0) == 2 and cell.dtype.kind in "biuf" for cell in cells
    ):
        return value
    if len(shapes := {cell.shape for cell in cells}) > 1 or len(set(*shapes)) > 1:
        return value
    arrays.check_shape((len(cells), *cells[0].shape))
    return np.array([cell.toarray() if hasattr(cell, "toarray") else cell for cell in cells])


def _load(data: bytes) -> dict[str, Any]:
    from scipy.io import loadmat, whosmat

    try:
        with warnings.catch_warnings(action="ignore"):
            if data.startswith(b"MATLAB"):
                _check_expansion(data)
            for _, shape, kind in whosmat(io.BytesIO(data)):
                options.check_limit(max(shape, default=0), options.MOST_NODES, "nodes")
                if kind not in ("sparse", "logical"):
                    arrays.check_shape(shape)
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


def _names(value: Any) -> list[str]:
    cells = [np.ravel(cell) for cell in value.flat] if value.dtype.kind in "UO" else []
    if any(cell.size != 1 or cell.dtype.kind != "U" for cell in cells):
        return []
    return [str(cell[0]).strip() for cell in cells]
