"""Which pairs of nodes may be linked, and what such a link weighs and costs."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from spectralgap.links.candidates.places import Places
from spectralgap.links.link_sets import LinkSet
from spectralgap.support.arrays import Floats, Ints, Mask


@dataclass(frozen=True, eq=False)
class LinkTerms:
    weight: float = 1.0
    """Of a link; with `shortest`, of a link of length 1."""
    shortest: float | None = None
    """If weights go as 1/length: the length that stands in for 0, between nodes at one place."""
    costs_its_length: bool = False
    max_distance: float = math.inf
    hops: int | None = None
    kinds: Ints | None = None
    """If both ends must be of one kind, each node's. It is −1 for a node that has none."""
    parallel: bool = False
    """Whether a link may double another."""
    places: Places | None = None
    """Given if any of the above needs distances."""

    @property
    def is_free(self) -> bool:
        """Whether every pair may be linked, at one weight and one cost."""
        return self.hops is None and self.kinds is None and self.places is None

    def admit(self, ends: Ints) -> Mask:
        """The pairs that are of one kind and near enough. Hops are not counted here."""
        admitted = np.ones(len(ends), np.bool_)
        if self.kinds is not None:
            first, second = self.kinds[ends].T
            admitted &= (first == second) & (first >= 0)
        if self.places is not None:
            admitted &= self.places.distances(ends) <= self.max_distance  # not for NaN
        return admitted

    def weights(self, ends: Ints) -> Floats:
        if self.shortest is None:
            return np.full(len(ends), self.weight)
        lengths = self.lengths(ends)
        return self.weight / np.where(lengths == 0, self.shortest, lengths)

    def lengths(self, ends: Ints) -> Floats:
        assert self.places is not None
        return self.places.distances(ends)

    def links(self, ends: Ints) -> LinkSet:
        return LinkSet.of(
            ends, self.weights(ends), self.lengths(ends) if self.costs_its_length else 1
        )
