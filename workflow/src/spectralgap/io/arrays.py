"""Links from the arrays of a binary file: a matrix, one of a stack, or a list of pairs."""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from spectralgap.errors import InputError
from spectralgap.graph.missing import left_out, regions_without_data
from spectralgap.io import options
from spectralgap.io.listing import (
    Listing,
    neighbour_links,
    numbered,
    pick_name,
    two_mode_names,
    whole_stack,
)
from spectralgap.io.options import ReadOptions

Arrays = dict[str, Any]


def read_arrays(arrays: Arrays, texts: dict[str, list[str]], read_options: ReadOptions) -> Listing:
    """`texts` are the file's lists of strings, one of which may name the nodes."""
    real = {name: _squeezed(value) for name, value in arrays.items() if value.dtype.kind in "biuf"}
    likely, possible = _candidates(real, read_options)
    if not likely and not (read_options.part and possible):
        raise _no_network(real)
    name = pick_name(
        possible if read_options.part else likely, read_options.part, "array that may be a network"
    )
    value = real[name]
    details = [f"the variable {name!r}"] if name else []
    if stacked := _is_stack(value):
        count = len(matrices := _matrices(value, read_options.slice))
        if read_options.slice == options.ALL_SLICES:
            return whole_stack(
                count, lambda k: read_arrays(arrays, texts, replace(read_options, slice=k))
            )
        value = matrices[read_options.slice - 1]
        details.append(f"matrix {read_options.slice} of {count}")
    if _is_pair_list(value) and read_options.format != "two-mode":
        links = _pair_links(value, real, read_options.weight_column)
    else:
        links = _matrix_links(value, texts, read_options.format == "two-mode")
    links.details[:0] = details
    links.heeded |= {"slice"} if stacked else set()
    return links


def _candidates(real: Arrays, read_options: ReadOptions) -> tuple[list[str], list[str]]:
    """The arrays that may be the network, and the arrays that `part` may name."""
    matrices, stacks, lists, oblong = (
        [name for name, value in real.items() if is_kind(value)]
        for is_kind in (_is_matrix, _is_stack, _is_pair_list, _is_oblong)
    )
    possible = matrices + stacks + lists + oblong
    if read_options.format == "two-mode":
        return oblong or matrices, possible
    if read_options.slice and stacks:
        return stacks, possible
    # Beside a matrix, a narrow table is about its nodes, unless it names far more of them.
    largest = max((real[name].shape[0] for name in matrices), default=0)
    competitors = [n for n in lists if largest not in real[n].shape or largest < 4]
    competitors = [n for n in competitors if len(np.unique(_pairs_first(real[n])[:, :2])) > largest]
    two_modes = [name for name in oblong if name not in lists and _is_incidence(real[name])]
    return matrices + competitors or stacks or two_modes, list(dict.fromkeys(possible))


def _no_network(real: Arrays) -> InputError:
    shapes = ", ".join(f"{name} {value.shape}".strip() for name, value in real.items())
    advice = ""
    if any(_is_oblong(v) and min(v.shape) > 3 and v.min() == 0 for v in real.values()):
        advice = "; if rows and columns are two kinds of node, use --format two-mode"
    return InputError(
        f"it holds no square matrix and no list of pairs, but {shapes or 'no numbers'}{advice}"
    )


def _squeezed(value: Any) -> Any:
    return value.squeeze() if value.ndim > 2 else value


def _is_matrix(value: Any) -> bool:
    return bool(value.ndim == 2 and value.shape[0] == value.shape[1] > 1)


def _is_oblong(value: Any) -> bool:
    return bool(value.ndim == 2 and min(value.shape) > 1 and not _is_matrix(value))


def _is_incidence(value: Any) -> bool:
    """Unlike a table of measurements, such as a time series."""
    return not isinstance(value, np.ndarray) or (
        min(value.shape) > 3 and bool(np.isin(value, (0, 1)).all())
    )


def _is_stack(value: Any) -> bool:
    return bool(value.ndim == 3 and value.shape[1] in (value.shape[0], value.shape[2]))


def _matrices(stack: Any, wanted: Any) -> Any:
    """MATLAB stacks along the last axis, and NumPy along the first. In a cube, symmetry tells."""
    first, last = stack.shape[1] == stack.shape[2], stack.shape[0] == stack.shape[1]
    if first and last:
        first, last = (np.allclose(stack, stack.swapaxes(k, k + 1), equal_nan=True) for k in (1, 0))
        last = stack.flags.f_contiguous if first == last else last
    matrices = np.moveaxis(stack, 2, 0) if last else stack
    if wanted != options.ALL_SLICES and not 0 < (wanted or 0) <= len(matrices):
        size, count = matrices.shape[1], len(matrices)
        raise InputError(
            f"it holds a stack of {count} matrices of {size} × {size}; choose one with --slice, "
            f"from 1 to {count}, or each in turn with --slice all"
        )
    return matrices


def _is_pair_list(value: Any) -> bool:
    """Two rows or columns of ids; or three columns, with weights."""
    if not (isinstance(value, np.ndarray) and value.ndim == 2 and value.size) or _is_matrix(value):
        return False
    ids = _pairs_first(value)[:, :2]
    with np.errstate(invalid="ignore"):
        whole = bool(((ids >= 0) & (ids < 2**53) & (ids % 1 == 0)).all())
    return _pairs_first(value).shape[1] in (2, 3) and whole


def _pairs_first(value: Any) -> Any:
    return value.T if value.shape[0] == 2 and value.shape[1] > 2 else value


def check_shape(shape: Sequence[int], item_bytes: int = 1) -> None:
    """Before a dense array of a declared size is made."""
    options.check_limit(math.prod(shape), options.MOST_CELLS, "cells")
    options.check_limit(math.prod(shape) * item_bytes, 2 * options.MOST_BYTES, "unpacked bytes")


def _entries(matrix: Any) -> Any:
    from scipy.sparse import coo_array, issparse

    options.check_limit(max(matrix.shape), options.MOST_NODES, "nodes")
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
    return entries


def _matrix_links(matrix: Any, texts: dict[str, list[str]], two_modes: bool) -> Listing:
    """Exactly one list of as many distinct names as there are nodes names them."""
    entries, (height, width) = _entries(matrix), matrix.shape
    ends = np.column_stack([entries.row, entries.col]).astype(np.int64)
    links = Listing(
        numbered(height), ends, entries.data, kind=f"a {height} × {width} adjacency matrix"
    )
    fitting = {
        v: names
        for v, names in texts.items()
        if len(names) == len(set(names)) == height and all(names)
    }
    if two_modes or height != width:
        links.names, links.directed = two_mode_names(numbered(height), numbered(width)), False
        links.kind, ends[:, 1] = f"a {height} × {width} two-mode matrix", ends[:, 1] + height
    elif len(fitting) == 1:
        variable, links.names = fitting.popitem()
        links.details.append(f"names from {variable!r}")
    else:
        links.matrix_size = height
    gaps = ends[np.isnan(entries.data)]
    if (stray := drop_gaps(links, gaps, ~np.isfinite(entries.data))) is not None:
        row, column = gaps[stray] + 1
        raise InputError(f"the matrix holds NaN in row {row}, column {column}; write 0 for no link")
    return links


def drop_gaps(links: Listing, gaps: Any, unlinked: Any) -> int | None:
    """Leave out the `unlinked` entries, and regions with no data. Return a stray one of `gaps`."""
    absent, stray = regions_without_data(len(links.names), gaps)
    kept = np.flatnonzero(~unlinked & ~absent[links.ends].any(axis=1))
    if absent.any():
        links.left_out = [links.names[node] for node in np.flatnonzero(absent)]
        links.notes.append(left_out(links.left_out))
        links.names = [links.names[node] for node in np.flatnonzero(~absent)]
    links.ends = (np.cumsum(~absent) - 1)[links.ends[kept]]
    if isinstance(links.weights, np.ndarray):
        links.weights = links.weights[kept]
    elif links.weights is not None and links.lines is not None:
        links.weights, links.lines = (
            [cells[k] for k in kept.tolist()] for cells in (links.weights, links.lines)
        )
    links.weighing.words = "the entries"
    return stray


def _pair_links(value: Any, beside: Arrays, wanted: str | None) -> Listing:
    """The weights are a third column, or an array of their own, as in PyTorch Geometric."""
    rows = _pairs_first(value)
    options.check_limit(len(rows), options.MOST_LINKS, "links")
    if rows.shape[1] == 3 and rows.max() <= len(rows) and (found := neighbour_links(rows.tolist())):
        return found
    ids, ends = np.unique(rows[:, :2].astype(np.int64), return_inverse=True)
    links = Listing(list(map(str, ids.tolist())), ends.reshape(-1, 2), kind="a list of links")
    vectors = {
        n: v.ravel() for n, v in beside.items() if v.size == len(rows) == max(v.shape, default=0)
    }
    called = [name for name in vectors if "weight" in name.lower() or name.endswith("edge_attr")]
    if wanted is None and rows.shape[1] == 3:
        links.weights, links.weighing.words = rows[:, 2], "the third column"
    elif wanted is not None or len(called) == 1:
        name = links.weighing.key = pick_name(
            list(vectors), wanted or called[0], "array of weights"
        )
        links.weights, links.weighing.words = vectors[name], f"the variable {name!r}"
    elif vectors:
        links.weighing.why_none = (
            f"no one array is called weight ({', '.join(vectors)}); use --weight-column"
        )
    return links
