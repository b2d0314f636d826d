"""The method "lanczos" (Lanczos, 1950), on L itself: for wide gaps and even degrees.

Its steps grow as √(λ_N/(λ₃ − λ₂)), and each is one product with L. `krylov.py` has the method.
"""

import math

from spectralgap.graph.sparse import Graph
from spectralgap.spectrum.eigenpair import Eigenpair, Request
from spectralgap.spectrum.krylov import Operator, TwinLanczos
from spectralgap.spectrum.methods.base import Context, Method

_FIRST_STEPS = 30  # times the root of the condition number; fits the paper's models
_PATIENCE = 2  # times the next best method's cost


class PlainLanczos(Method):
    def __init__(self, context: Context) -> None:
        super().__init__(context)
        self._lanczos, self._gave_up = TwinLanczos(context.probes), False

    def cost(self, graph: Graph, request: Request, next_best_cost: float) -> float:
        steps: float = self._lanczos.steps * (1 + self._gave_up)
        if not steps:
            condition = graph.strengths.max() / self.context.likely_gap()
            steps = min(_FIRST_STEPS * math.sqrt(condition) + 100, 2 * graph.size)
        return 100_000 + steps * step_cost(graph)

    def solve(
        self, graph: Graph, request: Request, next_best_cost: float = math.inf
    ) -> Eigenpair | float | None:
        most = 20 + _PATIENCE * next_best_cost / step_cost(graph)
        operator = Operator.laplacian(graph)
        result = self._lanczos.solve(operator, graph.ids, request, most)
        self.context.progress.work += 100_000 + self._lanczos.spent * step_cost(graph)
        self._gave_up = result is None
        return result


def step_cost(graph: Graph) -> float:
    return 0.35 * (len(graph.indices) + 8 * graph.size)
