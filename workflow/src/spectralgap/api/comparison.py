"""`compare` and `plot_comparison`."""

from __future__ import annotations

import math
from collections.abc import Sequence
from functools import partial
from typing import TYPE_CHECKING, Any

import numpy as np

from spectralgap.api.posing import posed
from spectralgap.api.removal import Removal, as_far_as_possible
from spectralgap.api.result import with_warnings
from spectralgap.errors import InputError
from spectralgap.problem import Problem
from spectralgap.removal.strategies import (
    BATCH,
    PAPERS_FOUR,
    AnyStrategy,
    as_strategy,
    strategy_named,
)
from spectralgap.support.arguments import Conditions, FilePath, Weight
from spectralgap.support.own_code import OwnCode, each_once
from spectralgap.support.progress import OnStep, Progress

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from pandas import DataFrame

_COMPARED_UP_TO = {"optimal": 1500, "betweenness": 8000}  # nodes; each then takes under a minute
_BATCH_ABOVE = 3000  # nodes
_STEP_SECONDS = 1e-6  # of an exact solve, times (links + 10 · nodes)
_MOST_SECONDS = 1200


def compare(
    G: Any,
    strategies: Any = None,
    count: int | None = None,
    *,
    fraction: float | None = None,
    seed: int = 0,
    weight: Weight = None,
    protect: Any = (),
    protect_if: Conditions | None = None,
    protect_file: FilePath | None = None,
    on_step: OnStep | None = None,
) -> DataFrame:
    """Run several strategies of `remove_nodes` on one network.

    Parameters
    ----------
    G, count, fraction, seed, weight, protect, protect_if, protect_file
        As for `remove_nodes`.
    strategies : list of str or callable, optional
        As for `remove_nodes`; a mapping gives your own functions their names.
        By default the paper's four, less those that are slow at this size, and with batch on a
        large network.
    on_step : callable, optional
        As for `remove_nodes`, within each run. Returning True also ends the comparison.

    Returns
    -------
    pandas.DataFrame
        By strategy, with the columns `removed`, `final_lambda2`, `mean_lambda2`, `best_lambda2` and
        `best_step`. `attrs["runs"]` has each strategy's `Removal`.

    Raises
    ------
    InputError
        As for `remove_nodes`.

    See Also
    --------
    plot_comparison : The runs' curves.

    Notes
    -----
    A strategy that is left out gives a warning. The mean is over the steps at which λ₂ was solved.

    References
    ----------
    T. Watanabe and N. Masuda, Phys. Rev. E 82, 046102 (2010), Figs. 1 to 3.

    Examples
    --------
    >>> import networkx as nx
    >>> table = compare(nx.karate_club_graph(), ["degree", "optimal"], count=3)
    >>> table.final_lambda2.round(3).to_dict()
    {'degree': 0.502, 'optimal': 0.597}
    """
    import pandas as pd

    problem = posed(
        G, weight, protect, protect_if, protect_file, fraction=fraction, count=count, seed=seed
    )
    has_budget = fraction is not None or count is not None
    if not has_budget:
        problem = problem.up_to_half()
    names, notes = chosen_strategies(problem, strategies)
    runs = {}
    for name in names:
        progress = Progress(on_step)
        run = partial(Removal.of, strategy=name, progress=progress)
        runs[str(name)] = (
            run(problem) if has_budget else as_far_as_possible(problem, run, notes.append)
        )
        if progress.stopped:
            break
    table = pd.DataFrame(map(outcome, runs.values()), pd.Index(list(runs), name="strategy"))
    table.attrs = {"runs": runs, "notes": notes}
    return with_warnings(table)


def plot_comparison(table: DataFrame, ax: Axes | None = None) -> Axes:
    """Plot λ₂ along each run of a comparison.

    Parameters
    ----------
    table : pandas.DataFrame
        The result of `compare`, or some of its rows.
    ax : matplotlib.axes.Axes, optional
        By default, those of a new figure.

    Returns
    -------
    matplotlib.axes.Axes

    Raises
    ------
    InputError
        For a table that `compare` did not return.

    Notes
    -----
    The curves' numbers are in `table.attrs["runs"][strategy].to_frame()`.

    Examples
    --------
    >>> import networkx as nx
    >>> table = compare(nx.karate_club_graph(), ["degree", "optimal"], count=3)
    >>> plot_comparison(table).get_legend_handles_labels()[1]
    ['degree', 'best stop', 'optimal']
    """
    runs = getattr(table, "attrs", {}).get("runs", {})
    if not (shown := [runs[name] for name in getattr(table, "index", ()) if name in runs]):
        raise InputError("plot_comparison takes the table that compare returns")
    axes = shown[0].plot(ax)
    for run in shown[1:]:
        run.plot(axes)
    return axes


def chosen_strategies(problem: Problem, asked: Any) -> tuple[Sequence[AnyStrategy], list[str]]:
    """The strategies to run, each once, and a note on each of the paper's that is too slow."""
    graph = problem.graph
    if given := each_once(() if asked is None else asked, as_strategy):
        for strategy in given:
            if isinstance(strategy, OwnCode):
                strategy.function()  # so that a missing one is refused before the work
            elif strategy != BATCH:
                strategy_named(strategy).check_size(graph)
        return given, []
    quick = _STEP_SECONDS * (graph.edge_count + 10 * graph.size) * problem.count < _MOST_SECONDS
    names = [n for n in PAPERS_FOUR if quick and graph.size <= _COMPARED_UP_TO.get(n, math.inf)]
    slow = (name for name in PAPERS_FOUR if name not in names)
    notes = [f"left out {name}, which is slow at this size; name it to run it" for name in slow]
    if graph.size > _BATCH_ABOVE or not names:
        names.append(BATCH)
    return names, notes


def outcome(run: Removal) -> dict[str, Any]:
    return {
        "removed": len(run.removed),
        "final_lambda2": run.lambda2[-1],
        "mean_lambda2": np.nanmean(run.lambda2),
        "best_lambda2": run.lambda2[run.best_step],
        "best_step": run.best_step,
    }
