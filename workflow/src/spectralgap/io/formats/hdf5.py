"""What is stored as HDF5: a MATLAB 7.3 file, whose arrays are transposed, and netCDF 4."""

import io
from collections.abc import Callable
from typing import Any

import h5py
import numpy as np
from scipy.sparse import csc_array

from spectralgap.errors import InputError
from spectralgap.io import arrays, foreign, options

_MOST_NAMES = 1_000_000


def hdf5_variables(data: bytes) -> dict[str, Any]:
    """Fields of structs are named as in `Problem.A`. Links to other files are never followed."""
    found: dict[str, Any] = {}
    reader = _Reader()

    def visit(path: str, item: Any) -> None:
        if not path.startswith("#") and (value := reader.variable(item)) is not None:
            found[path.replace("/", ".")] = value

    _visit(data, visit, "MATLAB 7.3")
    return found


def hdf5_columns(data: bytes, wanted: Callable[[str], bool]) -> dict[str, list]:
    """The variables of one or two dimensions."""
    found, reader = {}, _Reader()

    def visit(path: str, item: Any) -> None:
        if wanted(path) and isinstance(item, h5py.Dataset) and item.ndim in (1, 2):
            found[path] = reader.values(item).tolist()

    _visit(data, visit, "netCDF")
    return found


def _visit(data: bytes, visit: Callable[[str, Any], None], kind: str) -> None:
    try:
        with h5py.File(io.BytesIO(data), "r") as file:
            foreign.refuse_parts(file)
            file.visititems(visit)
    except InputError:
        raise
    except Exception as error:  # h5py raises a dozen kinds on a damaged file
        raise InputError(f"the {kind} (HDF5) file is damaged or cut off ({error})") from None


class _Reader:
    def __init__(self) -> None:
        self._bytes = 0

    def values(self, dataset: Any) -> Any:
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
        if (
            not isinstance(item, h5py.Dataset)
            or item.ndim not in (2, 3)
            or "MATLAB_empty" in item.attrs
        ):
            return None
        if kind == "char":
            return np.array([_text(row) for row in self.values(item).T])
        if kind == "cell":
            return self._texts(item) if 1 in item.shape and item.size <= _MOST_NAMES else None
        return self.values(item).T if _may_be_network(item) else None

    def _texts(self, cell: Any) -> Any:
        texts = []
        for reference in self.values(cell).flat:
            member = cell.file[reference]
            if member.attrs.get("MATLAB_class") not in (b"char", "char"):
                return None
            texts.append(_text(self.values(member)))
        return np.array(texts)

    def _sparse(self, group: Any) -> Any:
        parts = {
            name: self.values(group[name]).ravel()
            for name in ("data", "ir", "jc")
            if isinstance(group.get(name, getlink=True), h5py.HardLink)
        }
        shape = int(np.ravel(group.attrs["MATLAB_sparse"])[0]), len(parts["jc"]) - 1
        options.check_limit(max(shape), options.MOST_NODES, "nodes")
        if "data" not in parts or parts["data"].dtype.kind not in "biuf":
            return None
        indices = (parts[name].astype(np.int64) for name in ("ir", "jc"))
        return csc_array((parts["data"], *indices), shape=shape)


def _may_be_network(item: Any) -> bool:
    """Time series beside it can be far larger than the limits allow, and are not loaded."""
    if item.dtype.kind not in "biuf":
        return False
    if item.ndim == 3:
        return item.shape[1] in (item.shape[0], item.shape[2]) and item.size <= options.MOST_CELLS
    narrow = min(item.shape) <= 3 and item.size <= options.MOST_LINKS
    return (
        narrow
        or item.shape[0] == item.shape[1]
        or item.name.endswith(("/branch", "/bus", "/gen", "/dcline"))
    )


def _text(codes: Any) -> str:
    return str(codes.astype("<u2").tobytes().decode("utf-16-le", "replace"))
