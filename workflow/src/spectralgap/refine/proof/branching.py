"""Split a branch so that its children hold every set of it that could reach the level.

Three facts prune, in this order; `inequalities.py` proves the last two.

- The final network is connected, so all of its nodes lie in one component.
- One node of each witness must go, so there cannot be more disjoint witnesses than removals.
- The removed nodes' gains must meet the need, Σ gᵢ ≥ need. That may force a node to stay or to go.

What is left is split on one node, which stays in one child and goes in the other.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from spectralgap.graph.connectivity import component_labels, twins
from spectralgap.graph.sparse import Graph
from spectralgap.refine.proof import witnesses
from spectralgap.refine.proof.branch import Branch
from spectralgap.refine.proof.inequalities import best_pick
from spectralgap.refine.proof.mixing import Game, Question
from spectralgap.refine.proof.modes import improved_modes
from spectralgap.support.arrays import Floats, Ints

# Tuned for the least time on grids, backbones, brains and models of 50 to 2,000 nodes.
_ROUNDS = 6
_TRUST = 0.7  # the modes are those of a network that has lost this share of the usual picks
_SMALL_WITNESS = 3  # with so few free nodes, it decides the branching
_MOST_FREE = 64
_WITNESS_SHARE = 0.1  # of the work of a game, for witnesses near the nodes that changed
_FULL_WITNESS_SHARE = 10  # and for a search from every node


class _Work(NamedTuple):
    """In about nanoseconds."""

    fixed: int
    for_a_node: int
    for_a_link_end: int

    def on(self, graph: Graph) -> int:
        return self.fixed + self.for_a_node * graph.size + self.for_a_link_end * len(graph.indices)


_BRANCH_WORK = _Work(60_000, 60, 10)
_GAME_WORK = _Work(600_000, 1000, 250)


class Brancher:
    """Branches over the sets with one of the `counts`. `judge` gets each network that survives."""

    def __init__(
        self,
        graph: Graph,
        counts: range,
        rng: np.random.Generator,
        judge: Callable[[Graph], None],
    ) -> None:
        self._graph, self._rng, self._judge = graph, rng, judge
        self._size, self._spare = graph.size - counts[-1], len(counts) - 1
        self._space = witnesses.Factorization.empty(graph.size)
        self._most_go = counts[-1] > 2 * self._size  # r/n then makes the gains nearly useless
        self.work = 0.0

    def children(self, branch: Branch, level: float) -> list[Branch]:
        """The most promising comes last."""
        self.work += _BRANCH_WORK.on(self._graph)
        if branch.budget < 0 or np.count_nonzero(branch.free) < branch.budget - self._spare:
            return []
        alive = np.zeros(self._graph.size, np.bool_)
        alive[branch.ids] = True
        graph = self._graph.subgraph(alive)
        if (labels := component_labels(graph.indptr, graph.indices)).any():
            return self._one_for_each_component(branch, graph, labels)
        branch = branch if branch.budget else branch.keeping(branch.free)
        question = Question(graph, level, branch.budget, self._size)
        if (packed := self._with_witnesses(branch, question)) is None:
            return []
        if 1 in (sizes := packed.witness_sizes()):
            alone = packed.free & np.append(sizes == 1, False)[packed.witness]
            return [packed.without(alone, graph)]
        if self._most_go and len(sizes):
            return _by_witness(packed, graph, int(sizes.argmin()))
        return self._by_gains(packed, question)

    def _one_for_each_component(self, branch: Branch, graph: Graph, labels: Ints) -> list[Branch]:
        """The final network is connected, so all other components must go."""
        others = (labels != label for label in np.flatnonzero(np.bincount(labels) >= self._size))
        return [branch.without(nodes, graph) for nodes in others if branch.free[nodes].all()]

    def _with_witnesses(self, branch: Branch, question: Question) -> Branch | None:
        """The branch with more witnesses, or None if the budget cannot take a node from each."""
        (graph, level, budget, size), sizes = question, branch.witness_sizes()
        if len(sizes) > budget or 0 in sizes:
            return None
        rising = graph.strengths.argsort(kind="stable")
        state, seeds = witnesses.states_and_seeds(
            branch.free, branch.witness, branch.changed, rising
        )
        share = _FULL_WITNESS_SHARE if self._most_go or len(seeds) == graph.size else _WITNESS_SHARE
        witness, involved = branch.witness.copy(), branch.involved.copy()
        too_many, work = witnesses.pack(
            witnesses.Matrix(graph.csr, graph.strengths, level, size),
            self._space,
            seeds,
            witnesses.Packing(state, witness, involved),
            witnesses.Limits(len(sizes), budget, _MOST_FREE, int(share * _GAME_WORK.on(graph))),
        )
        self.work += work / 2
        if too_many:
            return None
        return branch._replace(
            witness=witness, involved=involved, changed=np.zeros_like(branch.free)
        )

    def _by_gains(self, branch: Branch, question: Question) -> list[Branch]:
        graph, level, budget, _ = question
        self.work += _GAME_WORK.on(graph)
        picked = branch.picked * branch.free
        picked *= budget / max(picked.sum(), budget, 1)
        modes = improved_modes(graph, _TRUST * picked, level, branch.modes, self._rng)
        game, free, spare = Game(question, modes, picked), branch.free, min(self._spare, budget)
        for _ in range(_ROUNDS):
            pick = best_pick(*game.gains(free), free, branch.witness, budget, spare)
            if pick.surplus < 0:
                return []
            if not free.any():
                self._judge(graph)
                return []
            free = free & ~pick.must_stay
            game.note(pick.chosen)
            if pick.must_go.any() or not free.any():
                break
        branch = branch._replace(free=free, modes=modes, picked=game.average)
        if pick.must_go.any():
            return [branch.without(pick.must_go, graph)]
        return _split(branch, graph, game.blame()) if free.any() else [branch]


def _by_witness(branch: Branch, graph: Graph, number: int) -> list[Branch]:
    """A child for each of its nodes being the first to go."""
    members = np.flatnonzero(branch.free & (branch.witness == number))
    children = []
    for node in members[np.argsort(-branch.involved[members], kind="stable")]:
        goes = np.arange(graph.size) == node
        children.append(branch.without(goes, graph))
        branch = branch.keeping(goes)
    return children[::-1]


def _split(branch: Branch, graph: Graph, blame: Floats) -> list[Branch]:
    """One node stays or goes. If it stays so do its twins, which could only take its place."""
    candidates, sizes = branch.free, branch.witness_sizes()
    if len(sizes) and 0 < sizes.min() <= _SMALL_WITNESS:
        candidates, blame = candidates & (branch.witness == sizes.argmin()), branch.involved
    node = int(np.flatnonzero(candidates)[blame[candidates].argmax()])
    goes = np.arange(graph.size) == node
    return [branch.keeping(twins(*graph.csr, node)), branch.without(goes, graph)]
