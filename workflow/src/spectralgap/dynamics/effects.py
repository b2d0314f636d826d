"""The measures before and after a removal, beside those of random removals."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from spectralgap.dynamics import locking
from spectralgap.dynamics.chance import Chance
from spectralgap.dynamics.frequencies import Frequencies, are_injections
from spectralgap.dynamics.measures import (
    DISCONNECTED,
    EXACT_SIZE,
    HIGHER_IS_BETTER,
    LOCKING,
    Draws,
    Measures,
    Plan,
    measure,
)
from spectralgap.graph import BASE_POWER
from spectralgap.graph.sparse import Graph
from spectralgap.problem import Problem
from spectralgap.support.arrays import Floats
from spectralgap.support.progress import Progress

if TYPE_CHECKING:
    from pandas import DataFrame, Series

_RANDOM_NODES = 18_000  # nodes times random removals: nine at N = 2000
_FEWEST_RANDOM = 5
_MOST_RANDOM = 51
_SAME_RATIO = 1e-6  # relative; the same set, drawn by chance, differs by less
_HUGE_LINKS = 200_000  # random removals of so large a network differ little
_HUGE_RANDOM = 3  # so it gets only these


class Measured(NamedTuple):
    measures: Measures
    draws: Draws | None


class Ratios(NamedTuple):
    """Each measure after a change over the same before it."""

    values: Floats
    errors: Floats
    """Relative."""


def compare_measures(
    problem: Problem,
    rest: Graph,
    frequencies: Any,
    progress: Progress,
    balance: str | None,
    chance: Chance,
) -> DataFrame:
    """The table of `effects`, for a change of the problem's graph into `rest`."""
    import pandas as pd

    graph, own = problem.graph, Frequencies.of(problem, frequencies, balance)
    changed = rest.size < graph.size or any(map(len, graph.changed_links(rest)))
    repeats = _repeats(graph) if changed else 1
    if not graph.is_connected():
        repeats = 0
    progress.planned, plan = 2 + repeats, Plan.of(graph)
    before = _measured(graph, own, plan, problem.seed)
    progress.step()
    after = _measured(rest, own, plan, problem.seed) if changed else before
    ratios = _ratios(before, after)
    chances = _random_ratios(problem, rest, own, before, progress, chance)

    values, errors = np.array([before.measures, after.measures]).T
    table = pd.DataFrame(
        {
            "before": values[:, 0],
            "after": values[:, 1],
            "ratio": ratios.values,
            "random": np.median(chances, axis=0) if chances else math.nan,
            "random_as_good": _share_as_good(chances, ratios) if chances else math.nan,
        },
        pd.Index(Measures._fields, name="measure"),
    )
    table.attrs = {
        "connected": rest.is_connected(),
        "random_removals": len(chances),
        "random_from": chance.words(_sparing(problem, own), rest),
        "errors": dict(zip(Measures._fields, errors.tolist(), strict=True)),
        "ratio_errors": dict(zip(Measures._fields, ratios.errors.tolist(), strict=True)),
        "notes": _notes(graph, rest, np.isnan(values[-1]).any()),
    }
    if frequencies is not None:
        sums = {"before": own.columns.sum(), "after": own.columns[rest.ids].sum()}
        table.attrs["imbalance"] = {when: total.item() for when, total in sums.items()}
        table.attrs["balance"] = own.balance
    if margin := _margin(problem, frequencies, table.loc["locking_threshold"]):
        table.attrs["margin"] = margin
    return table


def _measured(part: Graph, own: Frequencies, plan: Plan, seed: int) -> Measured:
    if not part.is_connected():
        return Measured(DISCONNECTED, None)
    return Measured(*measure(part, own.on(part), plan, seed))


def _random_ratios(
    problem: Problem,
    rest: Graph,
    own: Frequencies,
    before: Measured,
    progress: Progress,
    chance: Chance,
) -> list[Floats]:
    """Those of as many random changes as `progress` has steps left."""
    assert progress.planned is not None
    sparing = _sparing(problem, own)
    chances, plan = [], Plan.of(problem.graph, rough=True)
    with progress.breakable():
        while not progress.step() and progress.done < progress.planned:
            part = chance.draw(sparing, rest, problem.stream("random removal", progress.done))
            if part is not None and own.can_balance(part):
                measured = Measured(*measure(part, own.on(part), plan, problem.seed))
                chances.append(_ratios(before, measured).values)
    return chances


def _sparing(problem: Problem, own: Frequencies) -> Problem:
    return problem.but(protected=problem.protected | own.must_stay)


def _share_as_good(chances: list[Floats], ratios: Ratios) -> Floats:
    """For each measure, the share of random changes that do at least as well, within its error."""
    better = np.array([1 if name in HIGHER_IS_BETTER else -1 for name in Measures._fields])
    bar = ratios.values * (1 - better * np.fmax(ratios.errors, _SAME_RATIO))
    shares = (better * np.array(chances) >= better * bar).mean(axis=0)
    return np.where(np.isnan(bar + np.sum(chances, axis=0)), math.nan, shares)


def _margin(problem: Problem, frequencies: Any, threshold: Series) -> dict[str, float]:
    """The factor by which a grid's injections could all grow before it loses lock.

    A branch carries at most its weight times the base power, so that is the grid's real coupling.
    """
    base = problem.network.graph_data.get(BASE_POWER, math.nan)
    if not (are_injections(frequencies) and problem.network.weight == "weight" and base > 0):
        return {}
    needed = {"before": float(threshold.before), "after": float(threshold.after)}
    return {when: base / coupling if coupling else math.inf for when, coupling in needed.items()}


def _ratios(before: Measured, after: Measured) -> Ratios:
    """Means are over the draws that both have."""
    both = np.array([before.measures, after.measures])
    (old, new), (old_errors, new_errors) = both.transpose(2, 0, 1)
    with np.errstate(divide="ignore", invalid="ignore"):  # equal frequencies lock at no coupling
        ratios, errors = new / old, np.hypot(old_errors, new_errors)
        if before.draws is not None and after.draws is not None:
            paired = Draws(
                before.draws.estimates[: len(after.draws.estimates)],
                before.draws.thresholds[: len(after.draws.thresholds)],
            )
            (old, old_shares), (new, new_shares) = paired.means(), after.draws.means()
            ratios[LOCKING] = new / old
            errors[LOCKING] = np.hypot(
                np.linalg.norm(new_shares - old_shares, axis=1), [0, locking.PRECISION / 2**0.5]
            )
    return Ratios(ratios, errors)


def _repeats(graph: Graph) -> int:
    """The number of random changes. It is odd, so that the median is one of them."""
    if graph.edge_count > _HUGE_LINKS:
        return _HUGE_RANDOM
    size = graph.size + graph.edge_count // 30
    return min(max(_RANDOM_NODES // size, _FEWEST_RANDOM), _MOST_RANDOM) | 1


def _notes(graph: Graph, rest: Graph, no_threshold: bool) -> list[str]:
    notes = []
    if len(parts := np.bincount(rest.components()[1])) > 1:
        notes.append(
            f"this set disconnects the network: it leaves {len(parts):,} parts, the largest with "
            f"{parts.max():,} of {rest.size:,} nodes"
        )
    if graph.size > EXACT_SIZE:
        notes.append(
            f"above {EXACT_SIZE:,} nodes the whole spectrum is left out, so only the gap is sure "
            "to be exact; the other measures are estimates, each with its error"
        )
    if no_threshold:
        why = "the locked state could not be followed, as the weights span too many decades"
        if not locking.is_within_reach(graph):
            why = (
                f"the network is too large for locking_threshold, which takes "
                f"{locking.MOST_NODES:,} nodes and {locking.MOST_LINKS:,} links"
            )
        notes.append(f"{why}; locking_coupling is an estimate whose ratio can have the wrong sign")
    return notes
