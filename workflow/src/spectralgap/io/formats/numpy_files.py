"""npy and npz: a dense matrix, one saved by SciPy, or a list of pairs. Pickles are never loaded."""

import io
import zipfile
from typing import Any

import numpy as np
from numpy.lib import format as npy

from spectralgap.errors import InputError
from spectralgap.io import arrays, options
from spectralgap.io.listing import Listing


def read_numpy(data: bytes, read_options: options.ReadOptions) -> Listing:
    try:
        found = _arrays(data)
        plain = {name: value for name, value in found.items() if value is not None}
        plain |= _sparse_matrices(plain)
    except InputError:
        raise
    except Exception as error:  # NumPy, SciPy and zipfile raise a dozen kinds on a damaged file
        raise InputError(f"the NumPy file is damaged or cut off ({error})") from None
    if not plain and found:
        raise InputError("it holds pickled objects, which are never loaded; save plain arrays")
    texts = {n: v.tolist() for n, v in plain.items() if v.dtype.kind == "U" and v.ndim == 1}
    links = arrays.read_arrays(plain, texts, read_options)
    links.kind += " in a NumPy file"
    return links


def _arrays(data: bytes) -> dict[str, Any]:
    """None stands for an array of pickles."""
    if not data.startswith(b"PK"):
        return {"": _array(data)}
    archive = zipfile.ZipFile(io.BytesIO(data))
    return {name.removesuffix(".npy"): _array(archive.read(name)) for name in archive.namelist()}


def _array(data: bytes) -> Any:
    stream = io.BytesIO(data)
    first_version = npy.read_magic(stream) == (1, 0)
    read_header = npy.read_array_header_1_0 if first_version else npy.read_array_header_2_0
    shape, _, kind = read_header(stream)
    if kind.hasobject:
        return None
    arrays.check_shape(shape, kind.itemsize)
    return np.load(io.BytesIO(data), allow_pickle=False)


def _sparse_matrices(found: dict[str, Any]) -> dict[str, Any]:
    """As `save_npz` writes one, or under a prefix, as in `adj_data`. Their parts are taken out."""
    from scipy import sparse

    matrices = {}
    for prefix in [name.removesuffix("shape") for name in found if name.endswith("shape")]:
        names = "shape", "format", "data", "indices", "indptr", "row", "col", "coords", "offsets"
        if prefix + "data" not in found:
            continue
        parts = {name: found.pop(prefix + name) for name in names if prefix + name in found}
        shape = tuple(parts["shape"].tolist())
        options.check_limit(max(shape), options.MOST_NODES, "nodes")
        kind = np.asarray(parts.get("format", "csr" if "indptr" in parts else "coo")).astype(str)
        if kind == "coo":
            where = [tuple(parts["coords"]) if "coords" in parts else (parts["row"], parts["col"])]
        else:
            where = [parts["offsets"]] if kind == "dia" else [parts["indices"], parts["indptr"]]
        if kind not in ("coo", "dia", "csr", "csc", "bsr"):
            raise InputError(f"its sparse matrix has the unknown format {str(kind)!r}")
        build = getattr(sparse, f"{kind}_array")
        matrices[prefix.rstrip("_.") or "matrix"] = build((parts["data"], *where), shape=shape)
    return matrices
