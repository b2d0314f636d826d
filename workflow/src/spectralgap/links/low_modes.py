"""A view of one network through its lowest modes, in which links can be judged.

A link of weight w lifts the mode (λ, u) by about w (uᵢ − uⱼ)² (Ghosh and Boyd, 2006). A heavy link
saturates, so that is divided by 1 + wR, where R is the effective resistance between its ends.
"""

from functools import cached_property

import numpy as np

from spectralgap.dynamics.inverse import DensePseudoinverse, Pseudoinverse
from spectralgap.graph.sparse import Graph
from spectralgap.links.link_sets import LinkSet
from spectralgap.spectrum.solver import DENSE_SIZE
from spectralgap.spectrum.subspaces import whitening
from spectralgap.support.arrays import Floats
from spectralgap.support.progress import Progress

MODES = 16
_PROBES = 8  # random projections, which estimate resistances within about a half
_TOLERANCE = 1e-2  # of a solve; the modes only guide, and never give a reported λ₂
_SCORED_AT_ONCE = 100_000  # links, so that a long list needs little memory


class LowModes:
    """Approximate `vectors` and `values`, by subspace iteration from a `start`."""

    def __init__(
        self, graph: Graph, start: Floats | None, rng: np.random.Generator, progress: Progress
    ) -> None:
        self.graph, self._progress, self._laplacian = graph, progress, graph.laplacian()
        progress.spend(400_000 + 500 * graph.size + 150 * len(graph.indices))
        is_small = graph.size <= DENSE_SIZE
        self._inverse = DensePseudoinverse(graph) if is_small else Pseudoinverse(graph, rng)
        ends, weights = graph.edges()
        flows = rng.choice([-1.0, 1.0], (_PROBES, len(weights))) * np.sqrt(weights / _PROBES)
        sources = [
            np.bincount(ends[:, 0], f, graph.size) - np.bincount(ends[:, 1], f, graph.size)
            for f in flows
        ]
        before = progress.work
        self._sketch = self.solve(np.column_stack(sources))
        self.work_of_a_solve = (progress.work - before) / _PROBES
        self.vectors = rng.standard_normal((graph.size, MODES)) if start is None else start
        for _ in range(3 if start is None else 1):
            self.improve()

    def solve(self, columns: Floats) -> Floats:
        """L⁺ times each column."""
        before, entries = self._inverse.steps, len(self.graph.indices) + 10 * self.graph.size
        solved = self._inverse(columns, _TOLERANCE)
        self._progress.spend((self._inverse.steps - before) * (20_000 + 8 * entries))
        return solved - solved.mean(axis=0)

    def improve(self) -> None:
        basis = np.hstack([self.vectors, self.solve(self.vectors), self._sketch])
        basis -= basis.mean(axis=0)
        gram = basis.T @ basis
        scales = 1 / np.sqrt(np.maximum(gram.diagonal(), 1e-300))
        shares = scales[:, None] * whitening(scales * gram * scales[:, None], 1e-11)
        values, axes = np.linalg.eigh(shares.T @ (basis.T @ (self._laplacian @ basis)) @ shares)
        self.values = np.maximum(values[:MODES], 1e-14 * values[-1])
        self.vectors = basis @ (shares @ axes[:, :MODES])
        vars(self).pop("resistance_embedding", None)
        self._progress.spend(400_000 + 700 * self.graph.size + 20 * len(self.graph.indices))

    def weighted_vectors(self, power: float) -> Floats:
        """Each mode by the root of its part in a soft minimum of this power."""
        return self.vectors * (self.values[0] / self.values) ** (power / 2)

    @cached_property
    def resistance_embedding(self) -> Floats:
        """A point for each node. Squared distances estimate the effective resistances.

        The low modes' part is exact, and the rest is a random projection (Spielman and Srivastava).
        """
        rest = self._sketch - self.vectors @ (self.vectors.T @ self._sketch)
        return np.hstack([self.vectors / np.sqrt(self.values), rest])

    def scores(self, links: LinkSet, power: float) -> Floats:
        """The first-order fall of Σ (λ₂/λ)ᵖ over the low modes, if each link were added."""
        parts, scores = (self.values[0] / self.values) ** power, [np.empty(0)]
        for some in links.blocks(_SCORED_AT_ONCE):
            squares = some.stretches(self.resistance_embedding) ** 2
            falls = squares[:, : len(parts)] @ parts
            scores.append(falls / (1 / some.weights + squares.sum(axis=1)))
        return np.concatenate(scores)

    def leverages(self, links: LinkSet) -> Floats:
        """Each link's weight times the effective resistance between its ends."""
        points = self.resistance_embedding
        return np.concatenate([some.energies(points) for some in links.blocks(_SCORED_AT_ONCE)])

    def responses(self, links: LinkSet) -> tuple[Floats, Floats]:
        """For the links' incidence vectors B and the modes U: BᵀL⁺B, and UᵀL⁺B."""
        couplings, pulls = [np.empty((links.size, 0))], [np.empty((len(self.values), 0))]
        for first in range(0, links.size, 32):  # a large network has no room for all at once
            ends = links.ends[first : first + 32]
            sources = np.zeros((self.graph.size, len(ends)))
            sources[ends.T, np.arange(len(ends))] = [[1], [-1]]
            couplings.append(links.stretches(solved := self.solve(sources)))
            pulls.append(self.vectors.T @ solved)
        coupling = np.hstack(couplings)
        return (coupling + coupling.T) / 2, np.hstack(pulls)
