"""Where the nodes are, and how far apart."""

from __future__ import annotations

import math
import re
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from spectralgap.graph.network import Network
from spectralgap.graph.node_data import as_number, attribute_names, numbers
from spectralgap.support.arrays import Floats, Ints, Mask

EARTH_RADIUS = 6371.0088  # kilometres, the mean

_DEGREES = ("longitude", "latitude"), ("lon", "lat"), ("lng", "lat"), ("long", "lat")
_PLANES = ("x", "y"), ("r", "a")  # in a brain, right and anterior
_POINTS = "pos", "position", "coordinates"
PLACES = {*(axis for pair in (*_DEGREES, _PLANES[0]) for axis in pair), *_POINTS, "z"}
"""The attributes that only say where a node is."""


@dataclass(frozen=True, eq=False)
class Places:
    axes: Floats
    """Two for each node, or NaN if it has no place."""
    in_degrees: bool
    """Whether they are longitude and latitude."""
    heights: Floats | None = None
    """The third axis, if the places have one."""

    @classmethod
    def of(cls, network: Network) -> Places | None:
        """None unless most nodes have a place."""
        known = {str(name).casefold(): name for name in attribute_names(network)}
        found = []
        for first, second in *_DEGREES, *_PLANES:
            if first in known and second in known:
                axes = np.column_stack([numbers(network, known[axis]) for axis in (first, second)])
                third = {"y": "z", "a": "s"}.get(second)
                heights = np.nan_to_num(numbers(network, known[third])) if third in known else None
                found.append(cls(axes, (first, second) in _DEGREES, heights))
        for name in sorted(known.keys() & _POINTS):
            points = [_point(data.get(known[name])) for data in network.node_data]
            found.append(cls(np.array(points), in_degrees=False))
        for places in found:
            places.axes[~np.isfinite(places.axes).all(axis=1)] = math.nan
            placed = places.axes[places.known]
            if 2 * len(placed) >= len(places.axes) and np.ptp(placed, axis=0).any():
                is_on_the_globe = places.in_degrees and np.abs(placed[:, 1]).max() <= 90
                return cls(places.axes, bool(is_on_the_globe), places.heights)
        return None

    @cached_property
    def known(self) -> Mask:
        return ~np.isnan(self.axes[:, 0])

    def on_a_map(self) -> Floats:
        """For a picture, in which a step east is as long as a step north."""
        if not self.in_degrees:
            return self.axes
        return self.axes * [math.cos(math.radians(self.axes[self.known, 1].mean())), 1]

    @cached_property
    def points(self) -> Floats:
        """In space, where the straight line between two grows with their distance."""
        if not self.in_degrees:
            return self.axes if self.heights is None else np.column_stack([self.axes, self.heights])
        longitude, latitude = np.radians(self.axes).T
        towards = np.cos(latitude) * np.cos(longitude), np.cos(latitude) * np.sin(longitude)
        return EARTH_RADIUS * np.column_stack([*towards, np.sin(latitude)])

    def distances(self, ends: Ints) -> Floats:
        """Kilometres on the great circle, or else the straight line in the file's own unit."""
        straight = np.linalg.norm(self.points[ends[:, 0]] - self.points[ends[:, 1]], axis=1)
        if not self.in_degrees:
            return straight
        return 2 * EARTH_RADIUS * np.arcsin(np.minimum(straight / (2 * EARTH_RADIUS), 1))


def _point(value: Any) -> list[float]:
    """From a pair, a mapping with x and y, or DOT's "x,y"."""
    if isinstance(value, str):
        value = re.findall(r"[-+\d.eE]+", value)
    elif isinstance(value, dict):
        value = value.get("x"), value.get("y")
    axes = list(value)[:2] if isinstance(value, Iterable) else []
    return [as_number(axis) for axis in axes] if len(axes) == 2 else [math.nan] * 2
