"""A user's function as a strategy."""

from collections.abc import Callable, Iterable, Mapping
from typing import Any

import numpy as np

from spectralgap.problem import Problem
from spectralgap.removal.current_network import CurrentNetwork
from spectralgap.removal.shrinking_graph import ShrinkingGraph
from spectralgap.removal.stage import Stage
from spectralgap.removal.strategies.base import Strategy
from spectralgap.removal.strategies.perturbative import ESTIMATE_TIE
from spectralgap.support.arrays import Floats
from spectralgap.support.own_code import OwnCode
from spectralgap.support.ties import TIE, Ranking

_FORMS = "return a merit for each node, in the order of stage.nodes or in a mapping"


def own_strategy(code: OwnCode, problem: Problem) -> Strategy:
    """A subclass of `Strategy` serves as it is."""
    function: Any = code.function()
    if isinstance(function, type) and issubclass(function, Strategy):
        return function(problem.graph)
    return ByFunction(code, function, problem)


class ByFunction(Strategy):
    def __init__(self, code: OwnCode, function: Callable[[Stage], Any], problem: Problem) -> None:
        self._code, self._function, self._problem = code, function, problem
        self._shrinking = ShrinkingGraph(problem.network)
        self._memory: dict[Any, Any] = {}

    def rank(self, current: CurrentNetwork) -> Ranking:
        stage = Stage(self._problem, current, self._shrinking, self._code.name, self._memory)
        when = f"at step {stage.step}"
        with self._code.running(when):
            answer = _spelt_out(self._function(stage))
        self.needs = stage._needs()

        merits = self._checked(answer, current, when)
        if merits.dtype.kind != "f":
            return Ranking(merits.astype(float))
        is_finite = np.isfinite(merits)
        if self.needs.exact_vector:
            return Ranking(merits, ESTIMATE_TIE * np.abs(merits[is_finite]).max(initial=0))
        contending = merits[is_finite & ~self._problem.protected[current.graph.ids]]
        return Ranking(merits, TIE * abs(contending.max()) if len(contending) else 0.0)

    def _checked(self, answer: Any, current: CurrentNetwork, when: str) -> Floats:
        ids, names, fault = current.graph.ids, self._problem.network.names, self._code.fault
        if hasattr(answer, "items") and not hasattr(answer, "columns"):
            answer = self._in_order(dict(answer.items()), current, when)
        try:
            merits = np.asarray(answer)
        except ValueError:  # rows of different lengths
            merits = np.asarray(None)
        if merits.dtype.kind not in "biuf" or not merits.ndim:
            raise fault(when, f"returned {_described(answer, merits)}; {_FORMS}")
        if merits.size != len(ids) or merits.size not in merits.shape:
            count = " × ".join(map(str, merits.shape))
            raise fault(when, f"returned {count} merits for {len(ids)} nodes; {_FORMS}")
        merits = merits.ravel()
        if (undefined := np.isnan(merits) | np.ma.getmaskarray(answer).ravel()).any():
            raise fault(when, f"returned NaN for the node {names[ids[undefined.argmax()]]!r}")
        return merits.astype(float) if merits.dtype.kind == "f" else merits

    def _in_order(self, by_node: Mapping[Any, Any], current: CurrentNetwork, when: str) -> list:
        """It may also hold nodes that have gone."""
        network = self._problem.network
        for node in by_node:
            if not network.has(node):
                raise self._code.fault(when, f"returned a merit for the unknown node {node!r}")
        try:
            return [by_node[network.names[node]] for node in current.graph.ids.tolist()]
        except KeyError as missing:
            raise self._code.fault(when, f"returned no merit for the node {missing}") from None


def _spelt_out(answer: Any) -> Any:
    """A generator as a list, and pairs of a node and its merit, as in `G.degree`, as a dict."""
    if hasattr(answer, "items") or hasattr(answer, "shape") or not isinstance(answer, Iterable):
        return answer
    items = list(answer)
    if items and all(isinstance(item, tuple) and len(item) == 2 for item in items):
        return dict(items)
    return answer if isinstance(answer, set | str) else items


def _described(answer: Any, merits: Any) -> str:
    if not merits.ndim:
        return f"{answer!r:.40}"
    return "values that are not real numbers"
