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
from spectralgap.io.formats.matpower import branch_links
from spectralgap.io.links import Links, pick_part

_HEADER_BYTES = 128
_COMPRESSED = 15
HDF5_MARK = b"\x89HDF\r\n\x1a\n"


def read_matlab(data: bytes, read_options: options.ReadOptions) -> Links:
    if HDF5_MARK in (data[:8], data[512:520]) or data.startswith(b"MATLAB 7.3"):
        from spectralgap.io.formats.hdf5 import hdf5_variables

        variables = hdf5_variables(data)
    else:
        variables = dict(_flattened(_load(data)))
    branches = {
        name: value
        for name, value in variables.items()
        if name.rpartition(".")[2] == "branch" and value.ndim == 2 and value.dtype.kind in "iuf"
    }
    matrices = {name: value for name, value in variables.items() if arrays.is_matrix(value)}
    choices = branches if branches and read_options.part is None else matrices | branches
    chosen = pick_part(choices, read_options.part, "square matrix")
    if any(chosen is table for table in branches.values()):
        return branch_links([(0, row) for row in chosen.tolist()], read_options)
    size = chosen.shape[0]
    lists = {name: _names(value) for name, value in variables.items() if value.size == size}
    return arrays.matrix_links(chosen, lists)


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
