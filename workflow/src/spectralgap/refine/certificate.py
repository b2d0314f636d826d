"""Prove that no set of the budget's size reaches a level, by branching on witnesses."""

import math
from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np

from spectralgap.graph.connectivity import is_connected
from spectralgap.refine.search import Search
from spectralgap.refine.witnesses import (
    FREE,
    GONE,
    KEPT,
    LARGEST,
    TAKEN,
    pack,
    witness_from,
    work_space,
)
from spectralgap.support.arrays import Ints
from spectralgap.support.ties import TIE

PARTS = 100
"""`stop` is asked about so many times."""

_WORK = 6e10  # at effort 1; a unit is about half a nanosecond
_LEAST_WORK = 1e7
_BRANCH_WORK = 100_000
_ABOVE = 1 + 2 * TIE
_BISECTIONS = 8
_MOST_FREE = 64
_WEAKEST = 4


class Certificate(NamedTuple):
    upper_bound: float
    optimal: bool


def certify(search: Search, effort: float, stop: Callable[[], bool] = lambda: False) -> Certificate:
    """Bound λ₂ over all sets as large as the search's best, which is improved where that can be."""
    if search.best.all():
        return Certificate(search.best_gap * _ABOVE, True)
    work = max(effort * _WORK, _LEAST_WORK)
    prover, bound, unproved = _Prover(search, work, stop), _degree_bound(search), 0.0
    # A try at the best set; then levels in between, which may also turn up a better one.
    for share in 0.4, *[0.4 / _BISECTIONS] * _BISECTIONS, 1.0:
        lowest = search.best_gap * _ABOVE
        if bound <= lowest or prover.stopped:
            break
        level = lowest if share >= 0.1 else math.sqrt(bound * max(lowest, unproved))
        if share == 1.0 and unproved > lowest:  # a higher level has failed already
            level = math.sqrt(bound * unproved)
        if prover.out_of_reach(level, share * work):
            bound = min(bound, max(level, search.best_gap * _ABOVE))
        elif level > lowest:
            unproved = level
    lowest = search.best_gap * _ABOVE
    return Certificate(max(bound, lowest), bool(bound <= lowest))


def _degree_bound(search: Search) -> float:
    """Fiedler's λ₂ ≤ n/(n − 1) · the least strength, which the budget can raise only so far."""
    graph, size = search.graph, int(search.best.sum())
    free = np.sort(graph.strengths[~search.protected])[graph.size - size :]
    weakest = min([*free[:1], *graph.strengths[search.protected], (size - 1) * graph.weights.max()])
    return float(weakest * size / (size - 1) * (1 + 1e-12))


class _Branch(NamedTuple):
    state: Ints
    budget: int
    witnesses: list[Ints]
    """Their free nodes, of which they share none."""
    seeds: Ints


class _Prover:
    def __init__(self, search: Search, work: float, stop: Callable[[], bool]) -> None:
        self._search, self._graph, self._size = search, search.graph, int(search.best.sum())
        self._space, self._found = (
            work_space(self._graph.size),
            np.empty(2 * self._graph.size + 2, int),
        )
        self._work, self._stop, self._spent, self._parts = work, stop, 0.0, 0
        self._level, self.stopped = 0.0, False

    def out_of_reach(self, level: float, work: float) -> bool:
        """Whether no set reaches `level`, or beats the search's best if that has risen above it."""
        self._level, limit = level, min(self._spent + work, self._work)
        state = np.where(self._search.protected, KEPT, FREE).astype(np.uint8)
        root = _Branch(
            state,
            self._graph.size - self._size,
            [],
            np.argsort(self._graph.strengths, kind="stable"),
        )
        stack = [iter([root])]
        while stack:
            if (branch := next(stack[-1], None)) is None:
                stack.pop()
            elif self._spent > limit or self.stopped:
                return False
            else:
                stack.append(self._children(branch))
            while self._parts < PARTS * min(self._spent / self._work, 1) and not self.stopped:
                self._parts, self.stopped = self._parts + 1, self._stop()
        return True

    def _children(self, branch: _Branch) -> Iterator[_Branch]:
        """Between them, they hold every set of this branch that could reach the level."""
        graph, (state, budget, witnesses, seeds) = self._graph, branch
        self._spent += _BRANCH_WORK + 5 * len(graph.indices) + 2000 * len(witnesses)
        free = np.flatnonzero(state == FREE)
        if len(free) < budget or len(witnesses) > budget:
            return
        strengths = np.add.reduceat(
            graph.weights * (state != GONE)[graph.indices], graph.indptr[:-1].astype(int)
        )
        weakest = np.argsort(np.where(state == GONE, np.inf, strengths), kind="stable")[:_WEAKEST]
        weakest = weakest[state[weakest] != GONE]
        marked = state.copy()
        for nodes in witnesses:
            marked[nodes] = TAKEN
        if budget == 0:
            marked[free] = KEPT
        problem = *graph.csr, marked, strengths, self._level, self._size
        seeds = np.array(list(dict.fromkeys([*seeds.tolist(), *weakest.tolist()])))
        witnesses = [*witnesses, *self._packed(problem, seeds, budget + 1 - len(witnesses))]
        if not witnesses:
            holds, nodes, cost = witness_from(problem, self._space, int(weakest[0]), LARGEST)
            witnesses, self._spent = [nodes] * holds, self._spent + cost
        if len(witnesses) > budget or any(len(nodes) == 0 for nodes in witnesses):
            return
        if budget == 0:
            self._judge(state != GONE)
            return

        witnesses.sort(key=len)
        forced = [nodes[0] for nodes in witnesses if len(nodes) == 1]
        if forced:
            state = state.copy()
            state[forced] = GONE
            near = np.concatenate([self._neighbours(node) for node in forced])
            yield _Branch(state, budget - len(forced), witnesses[len(forced) :], near)
            return
        # With no witness, the budget must still be spent on some node.
        choices = witnesses[0] if witnesses else free[np.argsort(strengths[free], kind="stable")]
        for index, node in enumerate(choices):
            child = state.copy()
            child[choices[:index]], child[node] = KEPT, GONE
            near = np.concatenate([self._neighbours(node), choices[:_MOST_FREE]])
            yield _Branch(child, budget - 1, witnesses[1:], near)

    def _neighbours(self, node: int) -> Ints:
        return self._graph.indices[self._graph.indptr[node] : self._graph.indptr[node + 1]].astype(
            int
        )

    def _packed(self, problem: tuple, seeds: Ints, wanted: int) -> Iterator[Ints]:
        used, cost = pack(problem, self._space, seeds, _MOST_FREE, wanted, self._found)
        self._spent, at = self._spent + cost, 0
        while at < used:
            end = at + 1 + self._found[at]
            yield self._found[at + 1 : end].copy()
            at = end

    def _judge(self, kept: np.ndarray) -> None:
        rest = self._graph.subgraph(kept)
        self._spent += 300 * (len(rest.indices) + 10 * rest.size) + 200_000
        if is_connected(rest.indptr, rest.indices, -1):
            gap = self._search.solver.gap(rest, self._search.best_gap)
            self._search.offer(kept, gap)
            self._level = max(self._level, self._search.best_gap * _ABOVE)
