"""What a user's own strategy sees at each step."""

from __future__ import annotations

from collections.abc import Hashable
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np

from spectralgap.errors import whole_number
from spectralgap.problem import Problem
from spectralgap.removal.current_network import CurrentNetwork, Needs
from spectralgap.removal.estimate import estimated_change
from spectralgap.removal.shrinking_graph import ShrinkingGraph
from spectralgap.support.arrays import Floats

if TYPE_CHECKING:
    import networkx as nx
    from scipy.sparse import csr_array


class Stage:
    """The network before one removal, as a strategy of your own receives it.

    A strategy is a function of a `Stage` that returns each node's merit: in the order of `nodes`,
    or as a mapping or a Series by node. The node with the highest merit goes.

    Attributes
    ----------
    nodes : list
        The nodes that are left. All arrays are in this order.
    graph : networkx.Graph
        What is left, with the attributes of the original. A link has a "weight" only if the run
        uses weights. The same object serves the next step, so copy it if you want to keep it.
    adjacency : scipy.sparse.csr_array
    degree : numpy.ndarray
        With weights, each node's strength.
    lambda2 : float
    fiedler : numpy.ndarray
        The unit eigenvector of λ₂. If λ₂ is repeated, the seed picks one.
    estimate : numpy.ndarray
        Eq. 3 of the paper: to first order, the change of λ₂ if each node went.
    memory : dict
        Yours to fill. It is the same at every step of one run, and empty at the first.
    step : int
        How many nodes have gone.
    rng : numpy.random.Generator
        It follows from the seed, the strategy's name and the step.

    Notes
    -----
    Each attribute is computed only if you ask for it, and changing one does not change the run.
    Protected nodes and cut vertices are passed over, and the seed decides ties. Merits are tied
    within 1e-9 of the best. If you ask for a vector or `estimate`, they are tied within 1e-8 of the
    largest in size.

    Examples
    --------
    >>> import networkx as nx
    >>> from spectralgap import remove_nodes
    >>> def peripheral(stage):
    ...     return abs(stage.fiedler)
    >>> remove_nodes(nx.lollipop_graph(5, 2), peripheral, count=2).removed
    [6, 5]
    """

    def __init__(
        self,
        problem: Problem,
        current: CurrentNetwork,
        shrinking: ShrinkingGraph,
        name: str,
        memory: dict[Any, Any],
    ) -> None:
        self._problem, self._current = problem, current
        self._shrinking, self._name = shrinking, name
        self.step = problem.graph.size - current.graph.size
        self.memory = memory
        self._modes_asked = 0

    @cached_property
    def nodes(self) -> list[Hashable]:
        names = self._problem.network.names
        return [names[node] for node in self._current.graph.ids.tolist()]

    @cached_property
    def graph(self) -> nx.Graph:
        return self._shrinking.on(self._current.graph.ids)

    @cached_property
    def adjacency(self) -> csr_array:
        return self._current.graph.adjacency().copy()

    @cached_property
    def degree(self) -> Floats:
        graph = self._current.graph
        return np.array(graph.strengths, float if graph.weighted else int)

    @property
    def lambda2(self) -> float:
        return self._current.gap_pair.value

    @cached_property
    def fiedler(self) -> Floats:
        return self._current.fiedler.vector.copy()

    @cached_property
    def estimate(self) -> Floats:
        return estimated_change(self._current.graph, self._current.fiedler)

    def modes(self, count: int) -> tuple[Floats, Floats]:
        """Return the lowest eigenvalues from λ₂ on, and their unit eigenvectors.

        Parameters
        ----------
        count : int
            How many. Above 5,000 nodes it may be at most 6.

        Returns
        -------
        values : numpy.ndarray
            In rising order, each to a relative 1e-8. There are at most N − 1.
        vectors : numpy.ndarray
            A column for each. The seed picks the signs, and the basis of a repeated value.

        Examples
        --------
        >>> import networkx as nx
        >>> from spectralgap import remove_nodes
        >>> def in_the_plane(stage):
        ...     values, vectors = stage.modes(2)
        ...     return (vectors**2 / values).sum(axis=1)
        >>> remove_nodes(nx.lollipop_graph(5, 2), in_the_plane, count=1).removed
        [6]
        """
        count = whole_number("count", count, least=1)
        self._modes_asked = max(self._modes_asked, count)
        found = self._current.lowest(count)
        return found.values[:count].copy(), found.vectors[:, :count].copy()

    def _needs(self) -> Needs:
        """What the strategy has asked for. It will ask again, and one solve then serves."""
        uses_vector = self._modes_asked or not {"fiedler", "estimate"}.isdisjoint(vars(self))
        return Needs(exact_vector=bool(uses_vector), exact_modes=self._modes_asked)

    @cached_property
    def rng(self) -> np.random.Generator:
        return self._problem.stream("strategy", self._name, self.step)

    def __repr__(self) -> str:
        return f"Stage(step={self.step}, {self._current.graph.size:,} nodes)"
