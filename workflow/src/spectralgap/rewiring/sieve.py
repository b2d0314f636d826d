"""Find all moves that lift λ₂ above a level t < λ₃, without solving any.

A move of either kind turns L into L + bbᵀ − aaᵀ. Let R = (L − t)⁻¹ away from the constant vector.
λ₂ > t after the move iff L − t + bbᵀ − aaᵀ is positive definite there: iff 1 + bᵀRb has the sign of
λ₂ − t, and aᵀRa − (aᵀRb)² / (1 + bᵀRb) < 1.
"""

from abc import ABC, abstractmethod
from collections.abc import Iterator

import numpy as np

from spectralgap.graph.sparse import Graph
from spectralgap.support.arrays import Floats, Ints

_CLEARANCE = 1e-6  # relative; nearer to λ₂ or λ₃ the resolvent has too few digits
_SLACK = 1e-6  # by which a move may fail the test and still be solved
_FEW_MOVES = 8
_BATCH_ENTRIES = 2_000_000


class Sieve(ABC):
    """A move is a row of four nodes."""

    def __init__(self, graph: Graph) -> None:
        laplacian = graph.dense_laplacian()
        values, vectors = np.linalg.eigh(laplacian)
        self.graph, self.values, self.vectors = graph, values[1:], vectors[:, 1:]
        self.links, self.unlinked = graph.edges()[0], laplacian == 0
        self.complete = not self.unlinked.any()

    @abstractmethod
    def links_of(self, move: Ints) -> tuple[Ints, Ints]:
        """The links that it deletes, and those that it adds."""

    @abstractmethod
    def first_order_gain(self, moves: Ints) -> Floats:
        """uᵀ ΔL u, which no true gain exceeds."""

    @abstractmethod
    def _sift(self, resolvent: Floats, level: float, among: Ints | None) -> Iterator[Ints]:
        """In batches, the moves that may reach `level`. All those `among` passed a lower one."""

    def contenders(self) -> tuple[Ints, float]:
        """A few moves that include all the best, and a bound on their λ₂."""
        gap, ceiling = self.values[:2]
        margin = _CLEARANCE * gap
        low, high = gap + margin, ceiling - margin
        # Bisect while nothing passes, or too much; a level that passes narrows the search.
        among, reached = None, None
        while high - low > margin:
            level = (low + high) / 2
            passing = self._passing(level, among, most=50_000)
            if passing is not None and len(passing) == 0:
                high = ceiling = level
                continue
            low = reached = level
            if passing is not None:
                among = passing
                if len(passing) <= _FEW_MOVES:
                    break
        # A little lower, to take in moves tied with the best.
        everything = self._passing(gap - margin if reached is None else reached - margin / 2, None)
        assert everything is not None
        return everything, float(ceiling)

    def _passing(self, level: float, among: Ints | None, most: float = np.inf) -> Ints | None:
        """The moves that may reach `level`, or None if there are more than `most`."""
        resolvent = (self.vectors / (self.values - level)) @ self.vectors.T
        found: list[Ints] = [np.empty((0, 4), np.int64)]
        total = 0
        for moves in self._sift(resolvent, level, among):
            found.append(moves)
            if (total := total + len(moves)) > most:
                return None
        return np.concatenate(found)


def _quadratic(resolvent: Floats, first: Ints, second: Ints) -> Floats:
    """xᵀRx for x = e_first − e_second."""
    return resolvent.diagonal()[first] + resolvent.diagonal()[second] - 2 * resolvent[first, second]


class LinkMoves(Sieve):
    """(i, j, k, l) deletes i–j and adds k–l, so a and b are those links' incidence vectors."""

    def links_of(self, move: Ints) -> tuple[Ints, Ints]:
        return move[None, :2], move[None, 2:]

    def first_order_gain(self, moves: Ints) -> Floats:
        u = self.vectors[:, 0][moves]
        return (u[:, 2] - u[:, 3]) ** 2 - (u[:, 0] - u[:, 1]) ** 2

    def _sift(self, resolvent: Floats, level: float, among: Ints | None) -> Iterator[Ints]:
        if among is None:
            additions = np.argwhere(np.triu(self.unlinked))
        else:
            additions = np.unique(among[:, 2:], axis=0)
        added = 1 + _quadratic(resolvent, *additions.T)
        if level > self.values[0]:
            additions, added = additions[added < 0], added[added < 0]
        deleted = _quadratic(resolvent, *self.links.T)
        pulls = (resolvent[self.links[:, 0]] - resolvent[self.links[:, 1]]).T.copy()
        batch = max(1, _BATCH_ENTRIES // len(self.links))
        for start in range(0, len(additions), batch):
            ends = additions[start : start + batch]
            cross = pulls[ends[:, 0]] - pulls[ends[:, 1]]
            strain = deleted - cross**2 / added[start : start + batch, None]
            addition, deletion = np.nonzero(strain < 1 + _SLACK)
            yield np.hstack([self.links[deletion], ends[addition]])


class EndSwaps(Sieve):
    """(i, j, k, l) turns i–j and k–l into i–k and j–l.

    With p = eᵢ − eₗ and q = eₖ − eⱼ, ΔL = −pqᵀ − qpᵀ. So a = (p + q)/√2 and b = (p − q)/√2.
    """

    def links_of(self, move: Ints) -> tuple[Ints, Ints]:
        return move.reshape(2, 2), move.reshape(2, 2).T

    def first_order_gain(self, moves: Ints) -> Floats:
        u = self.vectors[:, 0][moves]
        return -2 * (u[:, 0] - u[:, 3]) * (u[:, 2] - u[:, 1])

    def _sift(self, resolvent: Floats, level: float, among: Ints | None) -> Iterator[Ints]:
        gap = self.values[0]
        for moves in self._gaining(max(level - gap, 0) * 0.999) if among is None else [among]:
            i, j, k, l = moves.T  # noqa: E741
            pp, qq = _quadratic(resolvent, i, l), _quadratic(resolvent, k, j)
            pq = resolvent[i, k] - resolvent[i, j] - resolvent[l, k] + resolvent[l, j]
            added = 1 + (pp + qq) / 2 - pq
            with np.errstate(divide="ignore", invalid="ignore"):
                strain = (pp + qq) / 2 + pq - ((pp - qq) / 2) ** 2 / added
            yield moves[(strain < 1 + _SLACK) & ((added < 0) | (level < gap))]

    def _gaining(self, least: float) -> Iterator[Ints]:
        """The swaps that leave the graph simple, and whose first-order gain is above `least`."""
        count, u = len(self.links), self.vectors[:, 0]
        batch = max(1, _BATCH_ENTRIES // count)
        for start in range(0, count, batch):
            i, j = self.links[start : start + batch].T[:, :, None]
            later = np.arange(count) > np.arange(start, start + len(i))[:, None]
            for others in self.links, self.links[:, ::-1]:
                k, l = others.T  # noqa: E741
                first, second = np.nonzero(later & (-2 * (u[i] - u[l]) * (u[k] - u[j]) > least))
                moves = np.hstack([self.links[start + first], others[second]])
                simple = self.unlinked[moves[:, :2], moves[:, 2:]].all(axis=1)
                yield moves[simple]
