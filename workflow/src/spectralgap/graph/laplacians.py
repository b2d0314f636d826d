"""Tell a Laplacian from an adjacency matrix."""

import numpy as np

from spectralgap.support.arrays import Floats, Ints

LAPLACIAN_NOTE = "it is a Laplacian, as its rows sum to 0, so a link weighs its entry's negative"
_ROUNDED = 0.02  # printed entries need not add up exactly


def is_laplacian(size: int, ends: Ints, values: Floats) -> bool:
    """Whether no entry off the diagonal is positive, and all rows or all columns sum to 0.

    One triangle may stand for both.
    """
    loop = ends[:, 0] == ends[:, 1]
    if loop.all() or not loop.any() or not (values[~loop] <= 0).all():
        return False
    diagonal = np.bincount(ends[loop, 0], values[loop], size)
    rows, columns = (np.bincount(side, -values[~loop], size) for side in ends[~loop].T)
    sums = rows, columns, rows + columns
    return any(np.allclose(each, diagonal, rtol=_ROUNDED, atol=0) for each in sums)
