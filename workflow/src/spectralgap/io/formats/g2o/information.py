"""How precisely an edge measures a rotation, which is its weight.

An edge has its measurement first, and then the upper triangle of a symmetric matrix. g2o lists the
information, row by row. The older planar edges have g2o's order, or TORO's: xx xy yy θθ xθ yθ.
We take the one in which more of a file's matrices are valid, TORO's as information and g2o's as a
covariance. GTSAM goes by the pattern of zeros instead, and by default takes both for covariances.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

from spectralgap.io.formats.g2o.lines import Line

_OLD_PLANAR_EDGES = "EDGE2", "EDGE", "ODOMETRY"
_PLANAR_EDGES = "EDGE_SE2", "EDGE_SE2_SWITCHABLE", "EDGE_SE2_CALIB"
_PLANAR_VALUES = 9
_SPATIAL_VALUES = {"EDGE_SE3:QUAT": 28, "EDGE_SE3_SWITCHABLE": 28, "EDGE3": 27}


class Symmetric(NamedTuple):
    """The upper triangle of a 3 × 3 matrix, row by row."""

    xx: float
    xy: float
    xz: float
    yy: float
    yz: float
    zz: float

    @classmethod
    def ending(cls, edge: Line) -> "Symmetric":
        try:
            return cls(*map(float, edge.values[-6:]))
        except ValueError:
            return cls(*[math.nan] * 6)

    def from_toro_order(self) -> "Symmetric":
        xx, xy, yy, zz, xz, yz = self
        return Symmetric(xx, xy, xz, yy, yz, zz)

    def _cofactors(self) -> "Symmetric":
        xx, xy, xz, yy, yz, zz = self
        first_row = yy * zz - yz * yz, xz * yz - xy * zz, xy * yz - xz * yy
        return Symmetric(*first_row, xx * zz - xz * xz, xy * xz - xx * yz, xx * yy - xy * xy)

    def determinant(self) -> float:
        cofactors = self._cofactors()
        return self.xx * cofactors.xx + self.xy * cofactors.xy + self.xz * cofactors.xz

    def inverse(self) -> "Symmetric":
        determinant = self.determinant() or math.nan
        return Symmetric(*(cofactor / determinant for cofactor in self._cofactors()))

    def is_positive_definite(self) -> bool:
        return self.xx > 0 and self._cofactors().zz > 0 and self.determinant() > 0


def is_old_planar(edge: Line) -> bool:
    return edge.tag in _OLD_PLANAR_EDGES and len(edge.values) == _PLANAR_VALUES


def lists_covariances(edges: Sequence[Line]) -> bool:
    """Whether more of a file's older planar edges are valid row by row than in TORO's order."""
    matrices = [Symmetric.ending(edge) for edge in edges if is_old_planar(edge)]
    by_rows = sum(matrix.is_positive_definite() for matrix in matrices)
    return by_rows > sum(matrix.from_toro_order().is_positive_definite() for matrix in matrices)


def old_planar_information(edge: Line, is_covariance: bool) -> Symmetric:
    listed = Symmetric.ending(edge)
    return listed.inverse() if is_covariance else listed.from_toro_order()


def rotation_information(edge: Line, is_covariance: bool) -> float | None:
    """In the plane the angle's entry, and in space 3 / (2 tr(I⁻¹)) of the rotation's block I."""
    if is_old_planar(edge):
        return old_planar_information(edge, is_covariance).zz
    if edge.tag in _PLANAR_EDGES and len(edge.values) == _PLANAR_VALUES:
        return Symmetric.ending(edge).zz
    if len(edge.values) == _SPATIAL_VALUES.get(edge.tag):
        covariance = Symmetric.ending(edge).inverse()
        return 1.5 / (covariance.xx + covariance.yy + covariance.zz or math.nan)
    return None
