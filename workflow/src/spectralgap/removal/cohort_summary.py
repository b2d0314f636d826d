"""What the scores of many networks say about each node."""

from typing import Any

_OF_ONE_NETWORK = "network lambda2_before degree fiedler estimate change cut_vertex"
_RATIO = "synchronizability_change"


def by_node(scores: Any) -> Any:
    """From a tidy table of node scores, a row for each node, with the best to remove first.

    Networks differ in their λ₂, so the mean is over relative changes. An attribute stays if all
    networks agree on it.
    """
    networks = scores.groupby("network", sort=False)
    rank = networks[_RATIO if _RATIO in scores else "change"].rank("min", ascending=False)
    relative = scores.change / scores.lambda2_before
    nodes = scores.assign(
        relative=relative, rank=rank, raises=relative > 0, best=rank == 1
    ).groupby("node", sort=False)
    table = nodes.agg(
        networks=("change", "count"),
        mean_change=("change", "mean"),
        mean_relative_change=("relative", "mean"),
        std_relative_change=("relative", "std"),
        median_rank=("rank", "median"),
        raises_in=("raises", "sum"),
        best_in=("best", "sum"),
        cut_vertex_in=("cut_vertex", "sum"),
    )
    order = "mean_relative_change"
    if _RATIO in scores:
        table[order := f"mean_{_RATIO}"] = nodes[_RATIO].mean()
    others = scores.drop(columns=[*_OF_ONE_NETWORK.split(), _RATIO], errors="ignore")
    attributes = others.groupby("node", sort=False)
    agreed = attributes.first().loc[:, attributes.nunique().max() <= 1]
    table = table.join(agreed.rename(columns={title: f"node_{title}" for title in table}))
    return table.sort_values(order, ascending=False, kind="stable")
