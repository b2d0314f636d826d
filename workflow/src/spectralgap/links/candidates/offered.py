"""The links to choose from, beside those that are there in any case."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from spectralgap.graph.sparse import Graph
from spectralgap.links.candidates.allowance import Allowance, positive
from spectralgap.links.candidates.near_pairs import Neighbourhoods, walked_pairs, within_hops
from spectralgap.links.candidates.terms import LinkTerms
from spectralgap.links.link_sets import LinkSet
from spectralgap.support.arrays import Floats, Ints

MOST_LISTED = 2_000_000
"""More near pairs than this are sampled, and never listed. That takes about 300 MB."""
_MOST_OF_ALL_PAIRS = 250_000  # beyond it, the best free links are found sooner at extreme nodes
_MOST_WALKED_STEPS = 2_000_000  # in one sample: a third of a second
_PAIRS_IN_A_BLOCK = 500_000


@dataclass(frozen=True, eq=False)
class Candidates:
    """They are `listed`; or, where there are too many, all pairs that the `terms` allow."""

    fixed: Graph
    listed: LinkSet | None
    terms: LinkTerms = field(default_factory=LinkTerms)

    @classmethod
    def on_terms(cls, fixed: Graph, terms: LinkTerms, most: int = MOST_LISTED) -> Candidates:
        """They are listed if there are at most `most`."""
        unlisted, pairs = cls(fixed, None, terms), None
        if terms.hops is not None:
            pairs = within_hops(fixed, terms.hops, most)
        elif terms.places is not None:
            pairs = unlisted.neighbourhoods.within(terms.max_distance, most)
        elif fixed.size * (fixed.size - 1) // 2 <= min(most, _MOST_OF_ALL_PAIRS):
            pairs = np.column_stack(np.triu_indices(fixed.size, 1))
        return unlisted if pairs is None else replace(unlisted, listed=unlisted.allowed(pairs))

    @cached_property
    def fixed_links(self) -> LinkSet:
        return LinkSet.of_graph(self.fixed)

    @cached_property
    def neighbourhoods(self) -> Neighbourhoods:
        assert self.terms.places is not None
        return Neighbourhoods(self.terms.places, self.terms.kinds)

    @property
    def count(self) -> int:
        """How many there are. If that `is_counted` not, how many at most."""
        if self.listed is not None:
            return self.listed.size
        taken = 0 if self.terms.parallel else self.fixed.edge_count
        return self.fixed.size * (self.fixed.size - 1) // 2 - taken

    @property
    def is_counted(self) -> bool:
        return self.listed is not None or self.terms.is_free

    @cached_property
    def heaviest(self) -> float:
        """No candidate weighs more."""
        if self.listed is not None:
            return float(self.listed.weights.max(initial=0))
        if self.terms.shortest is None:
            return self.terms.weight
        return self.terms.weight / min(self.terms.shortest, self.neighbourhoods.least_distance())

    def usual_cost(self) -> float:
        """Positive. It is the size of a first step, where a budget is sought."""
        if self.listed is not None:
            return float(np.median(positive(self.listed.costs))) if self.listed.size else 1.0
        return (
            min(self.terms.max_distance, self.neighbourhoods.extent / self.fixed.size**0.5) or 1.0
        )

    def cost_of_dearest(self, count: int) -> float:
        """No set of so many links costs more. An arc is less than twice its chord."""
        if self.listed is not None:
            return float(np.sort(self.listed.costs)[::-1][:count].sum())
        return count * min(self.terms.max_distance, 2 * self.neighbourhoods.extent)

    def within(self, allowance: Allowance) -> Candidates:
        """Without those that alone cost too much."""
        if self.listed is not None:
            return replace(self, listed=self.listed.at(allowance.affordable(self.listed)))
        if self.terms.costs_its_length and allowance.budget < self.terms.max_distance:
            return replace(self, terms=replace(self.terms, max_distance=allowance.budget))
        return self

    def graph_with(self, chosen: LinkSet) -> Graph:
        links = self.fixed_links.plus(chosen)
        if self.terms.parallel:
            return links.graph(self.fixed.size)
        return Graph.from_edges(self.fixed.size, links.ends, links.weights)

    def allowed(self, pairs: Ints) -> LinkSet:
        """Those of the pairs that the terms allow, each once. Hops are not counted here."""
        pairs = pairs[(pairs[:, 0] != pairs[:, 1]) & self.terms.admit(pairs)]
        links = self.terms.links(pairs).distinct()
        if self.terms.parallel or not self.fixed.edge_count:
            return links
        taken = self.fixed_links.ids  # they are sorted
        nearest = taken[taken.searchsorted(links.ids).clip(max=len(taken) - 1)]
        return links.at(nearest != links.ids)

    def sampled(self, starts: Ints, heights: Floats, rng: np.random.Generator) -> LinkSet:
        """About one unlisted candidate at each start. Where hops count, it leads uphill."""
        terms, size = self.terms, self.fixed.size
        if terms.hops is not None:
            hops = min(terms.hops, size)
            starts = rng.permutation(starts)[: max(_MOST_WALKED_STEPS // hops, 100)]
            return self.allowed(walked_pairs(self.fixed, starts, heights, hops, rng))
        if terms.places is not None:
            return self.allowed(self.neighbourhoods.sampled(starts, terms.max_distance, rng))
        kinds = np.zeros(size, np.int64) if terms.kinds is None else terms.kinds
        by_kind = np.argsort(kinds, kind="stable")
        first, last = (
            kinds[by_kind].searchsorted(kinds[starts], side) for side in ("left", "right")
        )
        return self.allowed(np.column_stack([starts, by_kind[rng.integers(first, last)]]))

    def in_blocks(self) -> Iterator[LinkSet]:
        """All of them. That is only for networks of some thousand nodes."""
        from scipy.sparse.csgraph import dijkstra

        if self.listed is not None:
            yield from self.listed.blocks(_PAIRS_IN_A_BLOCK)
            return
        nodes = np.arange(self.fixed.size)
        for some in np.array_split(nodes, 1 + len(nodes) ** 2 // _PAIRS_IN_A_BLOCK):
            wanted = some[:, None] < nodes
            if self.terms.hops is not None:
                apart = dijkstra(self.fixed.adjacency(), indices=some, unweighted=True)
                wanted &= apart <= self.terms.hops
            rows, partners = wanted.nonzero()
            yield self.allowed(np.column_stack([some[rows], partners]))
