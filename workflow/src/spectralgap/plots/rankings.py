"""The scene of a table of scores. A still drawing shows the `example` of a loss, if any."""

from collections.abc import Hashable, Iterable

import numpy as np
from pandas import DataFrame

from spectralgap.plots.scene import Ranking, Scene
from spectralgap.problem import Problem
from spectralgap.removal.scores import RATIO, WALK

_SCORES = {
    "change": "change of λ₂",
    RATIO: "relative change of λ₂/λ_N",
    WALK: "relative change of the walk gap",
}


def node_ranking(
    problem: Problem, table: DataFrame, column: str, example: Iterable[Hashable]
) -> Scene:
    """`table` is that of `node_scores`, and `column` the one that it is ranked by."""
    score = _SCORES[column]
    rows = table.iloc[np.argsort(problem.network.places(table.index, "node"))]
    ranking = Ranking(
        f"{score} without it",
        f"{_intact(table)} A node's score is the {score} if that node alone is removed. Without a "
        "red node the network does better, and without a blue one worse.",
        rows[column].to_numpy(float),
        rows.cut_vertex.to_numpy(bool),
    )
    gone = problem.network.places(example, "node")
    return Scene(problem, problem.graph.without(gone), gone, ranking=ranking)


def link_ranking(
    problem: Problem, table: DataFrame, example: Iterable[tuple[Hashable, Hashable]]
) -> Scene:
    """`table` is that of `link_scores`."""
    meaning = f"{_intact(table)} A link's score is the change of λ₂ if that link alone is lost."
    if (table.circuits > 1).any():
        meaning += " A link with several circuits loses only its strongest."
    ranking = Ranking(
        "change of λ₂ by its loss",
        f"{meaning} The wider and bluer a link, the more its loss hurts.",
        table.lambda2_one_circuit.to_numpy(float) - table.attrs["lambda2"],
        (table.bridge & (table.circuits == 1)).to_numpy(bool),
        np.array([problem.network.places(link, "node") for link in table.index]),
    )
    after = problem.graph
    for link in example:
        after = after.without_link(*problem.network.places(link, "node"))
    return Scene(problem, after, [], ranking=ranking)


def _intact(table: DataFrame) -> str:
    return f"This is the intact network, with λ₂ = {table.attrs['lambda2']:.6g}."
