"""What NaN means in a matrix of measurements."""

import numpy as np

from spectralgap.support.arrays import Ints, Mask
from spectralgap.support.plain_text import counted, first_few


def regions_without_data(size: int, gaps: Ints) -> tuple[Mask, int | None]:
    """`gaps` has the row and column of each NaN.

    Return the nodes whose whole row and column are NaN, and the first gap that is unexplained. The
    diagonal may be NaN, and so may one whole triangle.
    """
    rows, columns = gaps.T
    off_diagonal = rows != columns
    absent = np.bincount(gaps[off_diagonal].ravel(), minlength=size) == 2 * (size - 1)
    absent &= not absent.all()
    stray = np.flatnonzero(off_diagonal & ~absent[rows] & ~absent[columns])
    left, above = size - int(absent.sum()), rows[stray] < columns[stray]
    triangle = len(stray) == left * (left - 1) // 2 and left > 2 and above.all() == above.any()
    return absent, int(stray[0]) if len(stray) and not triangle else None


def left_out(names: list) -> str:
    return f"left out {counted(len(names), 'region')} with no data ({first_few(names)})"
