"""`effects` and `plot_effects`."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from spectralgap.api.posing import posed
from spectralgap.api.result import with_warnings
from spectralgap.dynamics.effects import compare_measures
from spectralgap.dynamics.examples import Examples, check_size, examples
from spectralgap.errors import warn
from spectralgap.links.candidates.offers import LinkOptions, to_add
from spectralgap.links.candidates.rows import LinkRows
from spectralgap.links.changes import CHANCE, changed_graph
from spectralgap.problem import Problem
from spectralgap.support.arguments import Conditions, FilePath, Weight
from spectralgap.support.progress import OnStep, Progress

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from pandas import DataFrame


def effects(
    G: Any,
    removed: Any = (),
    weight: Weight = None,
    frequencies: Any = None,
    seed: int = 0,
    *,
    added: Any = (),
    parallel: bool = False,
    balance: str | None = None,
    protect: Any = (),
    protect_if: Conditions | None = None,
    protect_file: FilePath | None = None,
    on_step: OnStep | None = None,
) -> DataFrame:
    """Say what a change of the network does for consensus and synchronization.

    Parameters
    ----------
    G, weight
        As for `remove_nodes`.
    removed : nodes, mask, or pairs
        The nodes or the links that go.
    added : pairs, or triples with a weight
        New links. One without a weight gets the network's median. With them, `G` may be in parts.
    parallel : bool
        Let an added link be a further circuit of one that is there.
    frequencies : mapping, pandas Series, sequence in node order, or a node attribute's name
        Each node's own frequency, or for a grid "injection". By default the locking measures are
        means over standard normal frequencies.
    balance : str, optional
        Who makes up what the given frequencies' sum lacks of 0: all nodes alike ("even"), a grid's
        "reference" bus, or its "generators", in proportion to their generation. By default, a
        grid's reference bus makes up what its file lacks, and all nodes what a removal takes.
    seed : int
        Decides the random changes and all sampling.
    protect, protect_if, protect_file
        As for `remove_nodes`: the nodes that the random removals must spare.
    on_step : callable, optional
        Called with (networks measured, networks planned). If it returns True, no further random
        change is made.

    Returns
    -------
    pandas.DataFrame
        The rows are `gap`, `settling_time`, `noise`, `locking_coupling`, `eigenratio`, `walk_gap`
        and `locking_threshold`. Higher is better for the two gaps, and lower for the rest. The
        columns are `before`, `after`, and their `ratio`. `random` is the median ratio over random
        changes of the same size that keep the network connected, and `random_as_good` the share of
        those that do at least as well. `attrs` has `connected`, `random_removals`, `notes`, how a
        random change is drawn (`random_from`), and the relative standard `errors` and
        `ratio_errors`. With `frequencies` it has the `imbalance` before and after, and for a
        weighted grid's injections the `margin`: the factor by which they could all grow before the
        grid loses lock.

    Raises
    ------
    InputError
        For a disconnected network, an unknown node, or a node without a frequency.

    Notes
    -----
    docs/dynamics.md defines the measures. `locking_threshold` is the coupling at which the stable
    locked state of Kuramoto oscillators ends, and `locking_coupling` only an estimate of it.
    Above 2,500 nodes most measures are sampled, with a warning. If the change disconnects the
    network, its gaps are 0 and the other measures infinite.

    References
    ----------
    F. Dörfler, M. Chertkov and F. Bullo, "Synchronization in complex oscillator networks and smart
    grids", PNAS 110, 2005 (2013).

    Examples
    --------
    >>> import networkx as nx
    >>> table = effects(nx.lollipop_graph(5, 2), [5, 6])
    >>> table.ratio[["gap", "settling_time", "noise"]].round(2).tolist()
    [10.73, 0.12, 0.34]
    """
    problem = posed(G, weight, protect, protect_if, protect_file, seed=seed, check_connected=False)
    added = LinkRows.of(added, "link to add")
    problem = _joined_by(added, problem)
    after = changed_graph(problem, removed, added, parallel)
    return with_warnings(
        compare_measures(problem, after, frequencies, Progress(on_step), balance, CHANCE)
    )


def plot_effects(
    G: Any,
    removed: Any = (),
    weight: Weight = None,
    frequencies: Any = None,
    seed: int = 0,
    *,
    added: Any = (),
    parallel: bool = False,
    balance: str | None = None,
) -> list[Axes]:
    """Simulate consensus and oscillators before and after a change, and plot both.

    Parameters
    ----------
    G, removed, weight, frequencies, seed, added, parallel, balance
        As for `effects`.

    Returns
    -------
    list of matplotlib.axes.Axes
        Those of consensus, and those of the oscillators, in a new figure.

    Raises
    ------
    InputError
        As for `effects`, and above 50,000 nodes.

    Notes
    -----
    The oscillators' coupling lies between the two networks' locking thresholds.

    Examples
    --------
    >>> import networkx as nx
    >>> consensus, oscillators = plot_effects(nx.lollipop_graph(5, 2), [5, 6])
    >>> len(consensus.lines)
    2
    """
    from matplotlib import pyplot

    from spectralgap.plots.runs import runs_before_and_after

    runs = simulated_runs(G, removed, weight, frequencies, seed, added, parallel, balance)
    return runs_before_and_after("", *runs, new_figure=pyplot.figure).axes


def simulated_runs(
    G: Any,
    removed: Any = (),
    weight: Weight = None,
    frequencies: Any = None,
    seed: int = 0,
    added: Any = (),
    parallel: bool = False,
    balance: str | None = None,
) -> Examples:
    """What `plot_effects` draws."""
    added = LinkRows.of(added, "link to add")
    problem = _joined_by(added, Problem.of(G, weight, seed=seed, check_connected=False))
    check_size(problem.graph)
    after, no_chance = changed_graph(problem, removed, added, parallel), Progress(lambda *_: True)
    table = compare_measures(problem, after, frequencies, no_chance, balance, CHANCE)
    return examples(problem, after, table, frequencies, balance)


def _joined_by(added: LinkRows, problem: Problem) -> Problem:
    """With any bus that has no branch yet, and that an added link names."""
    offer = to_add(problem.network, added, LinkOptions())
    for note in offer.notes:
        warn(note)
    return problem.on(offer.network)
