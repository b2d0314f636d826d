"""The measures before and after a removal, beside those of random removals."""

import math
import warnings
from collections.abc import Hashable, Iterable
from typing import Any

import numpy as np

from spectralgap.dynamics import locking
from spectralgap.dynamics.chance import random_rest
from spectralgap.dynamics.frequencies import drawn_frequencies, given_frequencies
from spectralgap.dynamics.measures import (
    DISCONNECTED,
    EXACT_SIZE,
    LOCKING,
    Draws,
    Measures,
    Plan,
    measure,
)
from spectralgap.errors import whole_number
from spectralgap.graph.connectivity import component_labels
from spectralgap.graph.conversion import as_network
from spectralgap.graph.network import Network
from spectralgap.graph.sparse import Graph
from spectralgap.removal.count import removal_count
from spectralgap.support.arrays import Floats
from spectralgap.support.progress import OnStep, Progress
from spectralgap.support.seeds import stream

_RANDOM_NODES = 18_000  # nodes times random removals: nine at N = 2000
_FEWEST_RANDOM, _MOST_RANDOM = 5, 51
_HUGE_LINKS, _HUGE_RANDOM = 200_000, 3  # random removals of so large a network differ little


def effects(
    G: Any,
    removed: Iterable[Hashable],
    weight: str | None = None,
    frequencies: Any = None,
    seed: int = 0,
    *,
    protect: Iterable[Hashable] = (),
    on_step: OnStep | None = None,
) -> Any:
    """What removing these nodes does for consensus and synchronization, as a pandas table.

    The rows are `gap`, `settling_time`, `noise`, `locking_coupling`, `eigenratio` and `walk_gap`
    (see docs/dynamics.md). Higher is better for the two gaps, and lower for the rest. The columns
    are `before`, `after`, their `ratio`, and `random`: the median ratio over random removals of
    as many nodes that keep the network connected.

    `attrs` has `connected`, `random_removals`, `notes`, and `errors`: for each measure, the
    relative standard errors of `before` and `after`. Up to 5,000 nodes these are 0, but for the
    mean over drawn frequencies. A larger network gives a warning, and so does a set that
    disconnects the network: its gaps are then 0, and the other measures infinite.

    Parameters
    ----------
    G, weight
        As for `spectral_gap`. `G` must be connected.
    removed : iterable of nodes
    frequencies : mapping, pandas Series, sequence in node order, or a node attribute's name
        Each node's own frequency or power injection; centred anew on the nodes that remain. By
        default `locking_coupling` is the mean over standard normal ones.
    seed : int
        Decides the random removals and all sampling.
    on_step : callable, optional
        Called with (networks measured, networks planned). If it returns True, no further random
        removal is made.

    Examples
    --------
    >>> import networkx as nx
    >>> table = effects(nx.lollipop_graph(5, 2), [5, 6])
    >>> table.ratio[["gap", "settling_time", "noise"]].round(2).tolist()
    [10.73, 0.12, 0.34]
    """
    import pandas as pd

    whole_number("seed", seed)
    network = as_network(G, weight)
    network.require_connected()
    graph, rest = network.graph, remainder(network, removed)
    own = (
        drawn_frequencies(graph.size, seed)
        if frequencies is None
        else given_frequencies(network, frequencies)
    )
    protected, progress = network.mask(protect), Progress(on_step)
    repeats = _repeats(graph) if rest.size < graph.size else 1
    progress.planned, plan, connected = 2 + repeats, Plan.of(graph), rest.is_connected()
    before = measure(graph, own, plan, seed)
    progress.step()
    after = measure(rest, own[rest.ids], plan, seed) if connected else (DISCONNECTED, None)
    chances, plan = [], Plan.of(graph, rough=True)
    for number in range(2, 2 + repeats):
        if progress.step():
            break
        rng = stream(seed, "random removal", number)
        if (part := random_rest(graph, graph.size - rest.size, protected, rng)) is not None:
            chances.append(_ratios(before, measure(part, own[part.ids], plan, seed))[0])
    else:
        progress.step()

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
    for note in table.attrs["notes"]:
        warnings.warn(note, stacklevel=2)
    return table


def remainder(network: Network, removed: Iterable[Hashable]) -> Graph:
    gone = network.mask(removed, "node to remove")
    removal_count(network.graph.size, 0, int(gone.sum()))
    return network.graph.subgraph(~gone)


def _ratios(
    before: tuple[Measures, Draws], after: tuple[Measures, Draws | None]
) -> tuple[Floats, Floats]:
    """Each measure's ratio and its relative error. Means are over the draws that both have."""
    (old, new), (old_errors, new_errors) = np.array([before[0], after[0]]).transpose(2, 0, 1)
    with np.errstate(divide="ignore", invalid="ignore"):  # equal frequencies lock at no coupling
        ratios, errors = new / old, np.hypot(old_errors, new_errors)
        if (draws := after[1]) is not None:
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
    """Odd, so that the median is one of them."""
    if graph.edge_count > _HUGE_LINKS:
        return _HUGE_RANDOM
    size = graph.size + graph.edge_count // 30
    return min(max(_RANDOM_NODES // size, _FEWEST_RANDOM), _MOST_RANDOM) | 1


def _notes(graph: Graph, rest: Graph, no_threshold: bool) -> list[str]:
    notes = []
    if len(parts := np.bincount(component_labels(rest.indptr, rest.indices))) > 1:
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
