"""Where the nodes are, and how far apart."""

from __future__ import annotations

import json
import math
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from spectralgap.errors import InputError
from spectralgap.graph import CRS, LONLAT, XY
from spectralgap.graph.network import Network
from spectralgap.graph.node_data import as_number, attribute_names, numbers
from spectralgap.support.arrays import Floats, Ints, Mask
from spectralgap.support.plain_text import counted, first_few

EARTH_RADIUS = 6371.0088  # kilometres, the mean

_DEGREES = ("longitude", "latitude"), ("lon", "lat"), ("lng", "lat"), ("long", "lat")
_PLANES = ("x", "y"), ("r", "a")  # in a brain, right and anterior
_HEIGHTS = {"y": "z", "a": "s"}
_POINTS = "pos", "position", "coordinates"
PLACES = {*(axis for pair in (*_DEGREES, _PLANES[0]) for axis in pair), *_POINTS, "z"}
"""The attributes that only say where a node is."""

# WGS 84, NAD83, ETRS89, GDA94 and CGCS2000 by their codes; then PROJ's and WKT's own words.
_GEOGRAPHIC = re.compile(
    r"(?is).*(epsg:+(4326|4269|4258|4283|4490)\b|crs84|proj=(longlat|latlong)).*|wgs ?84|geogcr?s.*"
)


@dataclass(frozen=True, eq=False)
class Places:
    axes: Floats
    """Two for each node, or NaN if it has no place."""
    titles: list[str]
    """The attributes that they come from."""
    said_to_be_degrees: bool
    heights: Floats | None = None
    """The third axis, if the places have one."""
    are_named: bool = False
    """Whether the user has named the attributes, and so said what they are."""

    @classmethod
    def of(cls, network: Network) -> Places | None:
        """Those that are named; or else the first that most nodes have."""
        for kind in LONLAT, XY:
            if kind in network.graph_data:
                titles = json.loads(network.graph_data[kind])
                return cls(_axes(network, titles), titles, kind == LONLAT, are_named=True)
        for places in _by_their_titles(network):
            placed = places.axes[places.known]
            if 2 * len(placed) >= len(places.axes) and np.ptp(placed, axis=0).any():
                return places
        return None

    @classmethod
    def for_lengths(cls, network: Network) -> Places:
        if (places := cls.of(network)) is not None:
            return places
        numeric = [t for t in attribute_names(network) if _is_numeric(network, t)]
        if len(numeric) < 2:
            has = f"only the number {numeric[0]}" if numeric else "no numbers"
            raise InputError(
                f"a distance needs coordinates, but the nodes have {has}. Their table needs two "
                "columns of them, which --lonlat A,B or --xy A,B can name"
                + ("" if network.node_data and any(network.node_data) else "; see --nodes")
            )
        raise InputError(
            "a distance needs coordinates. Name two of the nodes' numeric columns, with --lonlat "
            f"A,B for degrees or --xy A,B for a plane: {first_few(numeric, 20)}"
        )

    @cached_property
    def in_degrees(self) -> bool:
        """Whether they are longitude and latitude."""
        return self.said_to_be_degrees and self._highest_latitude <= 90

    @property
    def _highest_latitude(self) -> float:
        return float(np.abs(self.axes[self.known, 1]).max(initial=0))

    @property
    def unit(self) -> str:
        return "km" if self.in_degrees else f"the unit of {self.titles[0]}"

    @property
    def terms(self) -> str:
        """How a length is measured."""
        line = "on the great circle" if self.in_degrees else "in a straight line"
        return f"in {self.unit}, {line}, from {' and '.join(self.titles)}"

    def doubts(self, network: Network) -> list[str]:
        """Notes on what may make the lengths wrong."""
        notes, (first, *others) = [], self.titles
        as_plane = f"took {' and '.join(self.titles)} for a plane"
        may_be_degrees = self._highest_latitude <= 90 and np.nanmax(np.abs(self.axes)) <= 360
        if self.said_to_be_degrees and not self.in_degrees:
            notes.append(
                f"{as_plane}, as a latitude of {self._highest_latitude:g} is past 90; if the two "
                f"are swapped, give --lonlat {others[0]},{first}"
            )
        elif may_be_degrees and len(others) == 1 and not (self.in_degrees or self.are_named):
            notes.append(f"{as_plane}; if they are degrees, give --lonlat {first},{others[0]}")
        if len(at_zero := network.named(np.abs(self.points_as_given).sum(axis=1) == 0)) > 1:
            notes.append(
                f"{counted(len(at_zero), 'node')} lie at 0, 0, with no distance between them: "
                f"{first_few(at_zero)}. If their places are unknown, leave those cells empty"
            )
        return notes

    @property
    def points_as_given(self) -> Floats:
        return self.axes if self.heights is None else np.column_stack([self.axes, self.heights])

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
            return self.points_as_given
        longitude, latitude = np.radians(self.axes).T
        towards = np.cos(latitude) * np.cos(longitude), np.cos(latitude) * np.sin(longitude)
        return EARTH_RADIUS * np.column_stack([*towards, np.sin(latitude)])

    def distances(self, ends: Ints) -> Floats:
        """Kilometres on the great circle, or else the straight line in the file's own unit."""
        straight = np.linalg.norm(self.points[ends[:, 0]] - self.points[ends[:, 1]], axis=1)
        if not self.in_degrees:
            return straight
        return 2 * EARTH_RADIUS * np.arcsin(np.minimum(straight / (2 * EARTH_RADIUS), 1))


def _by_their_titles(network: Network) -> Iterator[Places]:
    known = {str(name).casefold(): name for name in attribute_names(network)}
    xy_are_degrees = bool(_GEOGRAPHIC.fullmatch(str(network.graph_data.get(CRS))))
    for pair in *_DEGREES, *_PLANES:
        if known.keys() >= set(pair):
            titles, third = [known[axis] for axis in pair], known.get(_HEIGHTS.get(pair[1], ""))
            in_degrees = pair in _DEGREES or (xy_are_degrees and pair == ("x", "y"))
            if third is None or in_degrees or not np.nan_to_num(numbers(network, third)).any():
                yield Places(_axes(network, titles), titles, in_degrees)
            else:
                heights = np.nan_to_num(numbers(network, third))
                yield Places(_axes(network, titles), [*titles, third], False, heights)
    for name in sorted(known.keys() & _POINTS):
        points = np.array([_point(data.get(known[name])) for data in network.node_data])
        yield Places(_whole_points(points), [known[name]], False)


def _axes(network: Network, titles: list[str]) -> Floats:
    return _whole_points(np.column_stack([numbers(network, title) for title in titles]))


def _whole_points(axes: Floats) -> Floats:
    return np.where(np.isfinite(axes).all(axis=1, keepdims=True), axes, math.nan)


def _is_numeric(network: Network, title: Any) -> bool:
    values = (data.get(title) for data in network.node_data)
    return any(not isinstance(v, bool) and math.isfinite(as_number(v)) for v in values)


def _point(value: Any) -> list[float]:
    """From a pair, a mapping with x and y, or DOT's "x,y"."""
    if isinstance(value, str):
        value = re.findall(r"[-+\d.eE]+", value)
    elif isinstance(value, dict):
        value = value.get("x"), value.get("y")
    axes = list(value)[:2] if isinstance(value, Iterable) else []
    return [as_number(axis) for axis in axes] if len(axes) == 2 else [math.nan] * 2
