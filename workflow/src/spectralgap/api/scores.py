"""`node_scores` and `link_scores`."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from spectralgap.api.posing import posed
from spectralgap.api.result import with_warnings
from spectralgap.graph.node_data import with_node_data
from spectralgap.problem import Problem
from spectralgap.removal.scores import score_nodes
from spectralgap.support.arguments import Conditions, FilePath, Weight
from spectralgap.support.progress import OnStep, Progress

if TYPE_CHECKING:
    from pandas import DataFrame


def node_scores(
    G: Any,
    weight: Weight = None,
    *,
    eigenratio: bool = False,
    walk_gap: bool = False,
    attributes: bool = False,
    seed: int = 0,
    protect: Any = (),
    protect_if: Conditions | None = None,
    protect_file: FilePath | None = None,
    on_step: OnStep | None = None,
) -> DataFrame:
    """Say what removing each node alone would do to λ₂.

    Parameters
    ----------
    G, weight, seed, on_step
        As for `remove_nodes`.
    protect, protect_if, protect_file
        As for `remove_nodes`. If any node is protected, the column `protected` says which.
    eigenratio : bool
        Add the column `synchronizability_change`, the true relative change of λ₂/λ_N, and
        `attrs["synchronizability"]`, its value now. The order of the rows stays.
    walk_gap : bool
        Likewise add `walk_gap_change` and `attrs["walk_gap"]`, for the gap of the normalized
        Laplacian. One weak node cannot decide that, as it can λ₂.
    attributes : bool
        Add a column for each attribute of the nodes.

    Returns
    -------
    pandas.DataFrame
        By node, from the best to remove to the worst. Its columns are `degree` (the strength, with
        weights), `fiedler` (the entry of the unit Fiedler vector), `estimate` (the paper's Eq. 3),
        `change` (the true change of λ₂) and `cut_vertex`. `attrs` has `lambda2`, `repeated`,
        `notes` and `participation`, the number of nodes that the Fiedler vector is spread over. If
        one node holds over half of it, `weak_node` and `weak_node_share` say which, and how much.

    Raises
    ------
    InputError
        For a disconnected network.

    Notes
    -----
    A cut vertex takes λ₂ to 0. Above 5,000 nodes, `change` is solved only for the highest and the
    lowest estimates, and is NaN elsewhere. That gives a warning, and so does a repeated λ₂.

    References
    ----------
    T. Watanabe and N. Masuda, Phys. Rev. E 82, 046102 (2010).

    Examples
    --------
    >>> import networkx as nx
    >>> scores = node_scores(nx.lollipop_graph(5, 2))
    >>> int(scores.index[0]), round(float(scores.change.iloc[0]), 3)
    (6, 0.534)
    """
    problem = posed(G, weight, protect, protect_if, protect_file, seed=seed)
    table = score_nodes(problem, eigenratio, progress := Progress(on_step))
    if walk_gap:
        from spectralgap.dynamics.walk_scores import add_walk_scores

        add_walk_scores(table, problem, progress)
    if attributes:
        columns = with_node_data(problem.network, {"node": table.index, **dict.fromkeys(table)})
        table = table.assign(**dict(list(columns.items())[1 + table.shape[1] :]))
    return with_warnings(table)


def link_scores(
    G: Any, weight: Weight = None, *, seed: int = 0, on_step: OnStep | None = None
) -> DataFrame:
    """Say what the loss of each link alone would do to λ₂.

    Parameters
    ----------
    G, weight, seed, on_step
        As for `remove_nodes`.

    Returns
    -------
    pandas.DataFrame
        By (source, target), from the worst loss to the least. Its columns are `weight`, `estimate`
        (the first-order change, −w(uᵢ − uⱼ)²), `lambda2` (the exact value without the link), its
        `change`, and `bridge`. A link that was listed several times has so many `circuits`, and
        `lambda2_one_circuit` is λ₂ without the strongest alone. `attrs` has `lambda2`, `repeated`
        and `notes`.

    Raises
    ------
    InputError
        For a disconnected network.

    Notes
    -----
    The loss of a bridge takes λ₂ to 0. On a large network the links are solved in the order of
    their estimates for about five minutes of work. The rest are NaN, with a warning.

    Examples
    --------
    >>> import networkx as nx
    >>> link_scores(nx.cycle_graph(4)).lambda2.round(3).tolist()
    [0.586, 0.586, 0.586, 0.586]
    """
    from spectralgap.links.scores import score_links

    return with_warnings(score_links(Problem.of(G, weight, seed=seed), Progress(on_step)))
