"""What the scores of many networks say about each node."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING

from spectralgap.removal.scores import RATIO, WALK

if TYPE_CHECKING:
    from pandas import DataFrame

_OF_ONE_NETWORK = (
    "network",
    "lambda2_before",
    "participation",
    "weak_node",
    "degree",
    "fiedler",
    "estimate",
    "change",
    "cut_vertex",
)


def why_not_pooled(matrix_sizes: Iterable[int | None]) -> str | None:
    """Each network has a size here if its nodes are only the row numbers of a matrix."""
    sizes = sorted({size for size in matrix_sizes if size})
    if len(sizes) < 2:
        return None
    return (
        f"there is no summary by node: the matrices differ in size, from {sizes[0]:,} to "
        f"{sizes[-1]:,} rows, and have no labels, so one row number need not be one region. Label "
        "them, or fill a missing region's row and column with NaN"
    )


def by_node(scores: DataFrame) -> DataFrame:
    """From a tidy table of node scores, a row for each node, with the best to remove first.

    Networks differ in their λ₂, so changes count relative to it. The order is that of the median,
    which a few networks cannot sway. An attribute stays if all networks agree on it.
    """
    further = [change for change in (WALK, RATIO) if change in scores]
    ranked_by = next(iter(further), "relative_change")
    scores = scores.assign(relative_change=scores.change / scores.lambda2_before)
    rank = scores.groupby("network", sort=False)[ranked_by].rank("min", ascending=False)
    counted = scores.assign(rank=rank, raises=scores.relative_change > 0, best=rank == 1)
    nodes = counted.groupby("node", sort=False)
    table = nodes.agg(
        networks=("change", "count"),
        mean_change=("change", "mean"),
        mean_relative_change=("relative_change", "mean"),
        std_relative_change=("relative_change", "std"),
        median_rank=("rank", "median"),
        raises_in=("raises", "sum"),
        best_in=("best", "sum"),
        cut_vertex_in=("cut_vertex", "sum"),
    )
    for change in further:
        table[f"mean_{change}"] = nodes[change].mean()
    if WALK in scores:
        table["raises_walk_gap_in"] = (scores[WALK] > 0).groupby(scores.node).sum()
    table["present_in"] = nodes.size()
    table["of_networks"] = scores.network.nunique()
    for change in "relative_change", *further:
        table[f"median_{change}"] = nodes[change].median()
        table[f"lower_quartile_{change}"] = nodes[change].quantile(0.25)
        table[f"upper_quartile_{change}"] = nodes[change].quantile(0.75)

    others = scores.drop(columns=[*_OF_ONE_NETWORK, "relative_change", *further], errors="ignore")
    attributes = others.groupby("node", sort=False)
    agreed = attributes.first().loc[:, attributes.nunique().max() <= 1]
    table = table.join(agreed.rename(columns={title: f"node_{title}" for title in table}))
    return table.sort_values(f"median_{ranked_by}", ascending=False, kind="stable")
