"""The measures before and after a removal, beside those of random removals."""

import math
from collections.abc import Iterable
from typing import Any

import numpy as np

from spectralgap.dynamics import locking
from spectralgap.dynamics.chance import by_chance
from spectralgap.dynamics.frequencies import frequency_columns
from spectralgap.dynamics.measures import (
    DISCONNECTED,
    EXACT_SIZE,
    LOCKING,
    Draws,
    Measures,
    Plan,
    measure,
)
from spectralgap.errors import InputError
from spectralgap.graph.named_links import existing_links, new_links, usual_weight
from spectralgap.graph.sparse import Graph
from spectralgap.problem import Problem
from spectralgap.support.arguments import removal_count
from spectralgap.support.arrays import Floats
from spectralgap.support.progress import Progress

_RANDOM_NODES = 18_000  # nodes times random removals: nine at N = 2000
_FEWEST_RANDOM, _MOST_RANDOM = 5, 51
_HUGE_LINKS, _HUGE_RANDOM = 200_000, 3  # random removals of so large a network differ little


def compare_measures(problem: Problem, rest: Graph, frequencies: Any, progress: Progress) -> Any:
    """The table of `effects`, for a change of the problem's graph into `rest`."""
    import pandas as pd

    graph, seed = problem.graph, problem.seed
    own = frequency_columns(problem, frequencies)
    changed = rest.size < graph.size or any(map(len, graph.changed_links(rest)))
    repeats = (_repeats(graph) if changed else 1) * (was_connected := graph.is_connected())
    progress.planned, plan, connected = 2 + repeats, Plan.of(graph), rest.is_connected()
    before = measure(graph, own, plan, seed) if was_connected else (DISCONNECTED, None)
    progress.step()
    after = measure(rest, own[rest.ids], plan, seed) if connected else (DISCONNECTED, None)
    chances, plan = [], Plan.of(graph, rough=True)
    with progress.breakable():
        while not progress.step() and (number := progress.done) < 2 + repeats:
            if (
                part := by_chance(problem, rest, problem.stream("random removal", number))
            ) is not None:
                chances.append(_ratios(before, measure(part, own[part.ids], plan, seed))[0])

    (values, errors), (ratios, ratio_errors) = (
        np.array([before[0], after[0]]).T,
        _ratios(before, after),
    )
    table = pd.DataFrame(
        {
            "before": values[:, 0],
            "after": values[:, 1],
            "ratio": ratios,
            "random": np.median(chances, axis=0) if chances else math.nan,
        },
        pd.Index(Measures._fields, name="measure"),
    )
    table.attrs = {
        "connected": connected,
        "random_removals": len(chances),
        "errors": dict(zip(Measures._fields, errors.tolist(), strict=True)),
        "ratio_errors": dict(zip(Measures._fields, ratio_errors.tolist(), strict=True)),
        "notes": _notes(graph, rest, np.isnan(values[-1]).any()),
    }
    if frequencies is not None:
        table.attrs["imbalance"] = {"before": own.sum().item(), "after": own[rest.ids].sum().item()}
    return table


def changed_graph(problem: Problem, removed: Any, added: Any = ()) -> Graph:
    """The problem's graph less these nodes or links, and with those links."""
    network, graph = problem.network, problem.graph
    if isinstance(removed, Iterable) and not (
        isinstance(removed, str) or hasattr(removed, "items")
    ):
        removed = list(removed)
    pairs = isinstance(removed, list) and all(
        isinstance(item, tuple | list) and len(item) == 2 and not network.has(item)
        for item in removed
    )
    own, dropped = existing_links(network, removed if pairs else (), "link to remove")
    new, notes = new_links(network, added, usual_weight(network, None), "link to add")
    if notes:
        raise InputError(notes[0].replace("left out", "there is", 1))
    if dropped.any() or new.size:
        graph = Graph.from_edges(graph.size, *own.at(~dropped).plus(new))
    gone = network.mask(() if pairs else removed, "node to remove")
    if both := network.named(gone & problem.protected):
        raise InputError(f"the node {both[0]!r} is both removed and protected")
    removal_count(graph.size, 0, int(gone.sum()))
    if not new.size:
        network.require_connected()
    return graph.subgraph(~gone)


def _ratios(
    before: tuple[Measures, Draws | None], after: tuple[Measures, Draws | None]
) -> tuple[Floats, Floats]:
    """Each measure's ratio and its relative error. Means are over the draws that both have."""
    (old, new), (old_errors, new_errors) = np.array([before[0], after[0]]).transpose(2, 0, 1)
    with np.errstate(divide="ignore", invalid="ignore"):  # equal frequencies lock at no coupling
        ratios, errors = new / old, np.hypot(old_errors, new_errors)
        if (draws := after[1]) is not None and before[1] is not None:
            paired = Draws(
                *(all_[: len(some)] for all_, some in zip(before[1], draws, strict=True))
            )
            (old, old_shares), (new, new_shares) = paired.means(), draws.means()
            ratios[LOCKING] = new / old
            errors[LOCKING] = np.hypot(
                np.linalg.norm(new_shares - old_shares, axis=1), [0, locking.PRECISION / 2**0.5]
            )
    return ratios, errors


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
