"""The variables of a MATLAB 7.3 file, which is HDF5 with its arrays transposed."""

import io
from typing import Any

import h5py
import numpy as np
from scipy.sparse import csc_array

from spectralgap.errors import InputError
from spectralgap.io import arrays, options

_MOST_NAMES = 1_000_000


def hdf5_variables(data: bytes) -> dict[str, Any]:
    """Fields of structs are named as in `Problem.A`. Links to other files are never followed."""
    found: dict[str, Any] = {}
    reader = _Reader()

    def visit(path: str, item: Any) -> None:
        if not path.startswith("#") and (value := reader.variable(item)) is not None:
            found[path.replace("/", ".")] = value

    try:
        with h5py.File(io.BytesIO(data), "r") as file:
            file.visititems(visit)
    except InputError:
        raise
    except Exception as error:  # h5py raises a dozen kinds on a damaged file
        raise InputError(f"the MATLAB 7.3 (HDF5) file is damaged or cut off ({error})") from None
    return found


class _Reader:
    def __init__(self) -> None:
        self._bytes = 0

    def _values(self, dataset: Any) -> Any:
        if dataset.external or dataset.is_virtual:
            raise InputError("its data lies in other files, which are not read")
        self._bytes += dataset.size * dataset.dtype.itemsize
        arrays.check_shape(dataset.shape)
        options.check_limit(self._bytes, 2 * options.MOST_BYTES, "unpacked bytes")
        return np.asarray(dataset[()])

    def variable(self, item: Any) -> Any:
        kind = item.attrs.get("MATLAB_class", b"")
        kind = kind.decode() if isinstance(kind, bytes) else str(kind)
        if isinstance(item, h5py.Group):
            return self._sparse(item) if "MATLAB_sparse" in item.attrs else None
        if not isinstance(item, h5py.Dataset) or item.ndim != 2 or "MATLAB_empty" in item.attrs:
            return None
        if kind == "char":
            return np.array([_text(row) for row in self._values(item).T])
        if kind == "cell":
            return self._texts(item) if 1 in item.shape and item.size <= _MOST_NAMES else None
        wanted = item.shape[0] == item.shape[1] or item.name.endswith("/branch")
        return self._values(item).T if wanted and item.dtype.kind in "biuf" else None

    def _texts(self, cell: Any) -> Any:
        texts = []
        for reference in self._values(cell).flat:
            member = cell.file[reference]
            if member.attrs.get("MATLAB_class") not in (b"char", "char"):
                return None
            texts.append(_text(self._values(member)))
        return np.array(texts)

    def _sparse(self, group: Any) -> Any:
        parts = {
            name: self._values(group[name]).ravel()
            for name in ("data", "ir", "jc")
            if isinstance(group.get(name, getlink=True), h5py.HardLink)
        }
        shape = int(np.ravel(group.attrs["MATLAB_sparse"])[0]), len(parts["jc"]) - 1
        options.check_limit(max(shape), options.MOST_NODES, "nodes")
        if "data" not in parts or parts["data"].dtype.kind not in "biuf":
            return None
        indices = (parts[name].astype(np.int64) for name in ("ir", "jc"))
        return csc_array((parts["data"], *indices), shape=shape)


def _text(codes: Any) -> str:
    return str(codes.astype("<u2").tobytes().decode("utf-16-le", "replace"))
