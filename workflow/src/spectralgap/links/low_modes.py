"""A view of one network through its lowest modes, in which links can be judged."""

import numpy as np

from spectralgap.dynamics.inverse import Pseudoinverse
from spectralgap.graph.candidates import LinkSet
from spectralgap.graph.sparse import Graph
from spectralgap.spectrum.subspaces import whitening
from spectralgap.support.arrays import Floats
from spectralgap.support.progress import Progress

MODES, _PROBES = 16, 8
_TOLERANCE = 1e-2


class LowModes:
    """Approximate `vectors` and `values`, by subspace iteration from a `start`."""

    def __init__(
        self, graph: Graph, start: Floats | None, rng: np.random.Generator, progress: Progress
    ) -> None:
        self.graph, self._progress, self._laplacian = graph, progress, graph.laplacian()
        progress.spend(400_000 + 500 * graph.size + 150 * len(graph.indices))
        self._inverse = Pseudoinverse(graph, rng)
        ends, weights = graph.edges()
        flows = rng.choice([-1.0, 1.0], (_PROBES, len(weights))) * np.sqrt(weights / _PROBES)
        sources = [
            np.bincount(ends[:, 0], f, graph.size) - np.bincount(ends[:, 1], f, graph.size)
            for f in flows
        ]
        self._sketch = self.solve(np.column_stack(sources))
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
        self._progress.spend(400_000 + 700 * self.graph.size + 20 * len(self.graph.indices))

    def resistance_embedding(self) -> Floats:
        """A point for each node. Squared distances estimate the effective resistances.

        The low modes' part is exact, and the rest is a random projection (Spielman and Srivastava).
        """
        rest = self._sketch - self.vectors @ (self.vectors.T @ self._sketch)
        return np.hstack([self.vectors / np.sqrt(self.values), rest])

    def responses(self, links: LinkSet) -> tuple[Floats, Floats]:
        """For the links' incidence vectors B and the modes U: BᵀL⁺B, and UᵀL⁺B."""
        couplings, pulls = [], []
        for first in range(0, links.size, 32):  # a large network has no room for all at once
            ends = links.ends[first : first + 32]
            sources = np.zeros((self.graph.size, len(ends)))
            sources[ends.T, np.arange(len(ends))] = [[1], [-1]]
            couplings.append(links.stretches(solved := self.solve(sources)))
            pulls.append(self.vectors.T @ solved)
        coupling = np.hstack(couplings)
        return (coupling + coupling.T) / 2, np.hstack(pulls)
