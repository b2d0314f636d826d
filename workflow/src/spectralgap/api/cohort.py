"""`cohort`."""

import os
import warnings
from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import partial
from typing import Any

from spectralgap.api.result import with_warnings
from spectralgap.api.scores import node_scores
from spectralgap.errors import InputError, whole_number
from spectralgap.io.cohort_files import members
from spectralgap.io.options import ALL_SLICES, ReadOptions
from spectralgap.io.reading import Slice, load_component
from spectralgap.removal.cohort_summary import by_node
from spectralgap.support.file_patterns import expanded
from spectralgap.support.merged_notes import said_once
from spectralgap.support.processes import outcomes
from spectralgap.support.progress import OnStep, Progress
from spectralgap.support.threads import process_count


def cohort(
    networks: Any,
    function: Callable[..., Any] = node_scores,
    *,
    read: Mapping[str, Any] | None = None,
    workers: int | None = None,
    on_step: OnStep | None = None,
    **arguments: Any,
) -> Any:
    """Ask one question of many networks, on all cores, and return one tidy table.

    Parameters
    ----------
    networks : paths, a pattern such as "subjects/*.csv", or networks
        Networks are given in a mapping by name, or in a list or a stack of matrices along its first
        axis, where they are counted from 1. Of a file, the largest component is used.
    function : callable
        `node_scores`, `spectral_gap`, `remove_nodes`, or another function of this package.
    read : mapping, optional
        The options of `read_network`. Here `slice` may be "all".
    workers : int, optional
        The number of processes. By default, one for each core.
    on_step : callable, optional
        Called with (networks done, networks planned). If it returns True, no other is begun.
    **arguments
        Passed to `function`. With a `weight`, files are read with their weights.

    Returns
    -------
    pandas.DataFrame
        The column `network`, and then those of each network's own table. `attrs["failed"]` maps the
        networks that failed to the cause, and `attrs["notes"]` has each note once. For
        `node_scores`, `attrs["summary"]` is a table by node over all networks.

    Raises
    ------
    InputError
        If every network fails. Otherwise a failure gives a warning.

    Notes
    -----
    Each network gets the same numbers as it does alone.

    Examples
    --------
    >>> import networkx as nx
    >>> from spectralgap import spectral_gap
    >>> networks = {"ring": nx.cycle_graph(6), "star": nx.star_graph(5)}
    >>> cohort(networks, spectral_gap, workers=1).round(3)
      network  lambda2
    0    ring      1.0
    1    star      1.0
    """
    import pandas as pd

    workers = process_count() if workers is None else whole_number("workers", workers, least=1)
    options, named, progress = ReadOptions.of(read or {}), _by_name(networks), Progress(on_step)
    things: Any = named.items()
    progress.planned = len(named)
    if not isinstance(networks, Mapping) and all(map(_is_path, named.values())):
        things = members(expanded(named.values()), options, progress)
        options = replace(options, slice=None) if options.slice == ALL_SLICES else options
    done = outcomes(partial(_answer, function, options, arguments), things, progress, workers)
    failed = {each.name: each.error for each in done if each.error is not None}
    if len(failed) == len(done):
        causes = (f"no network could be used; {name}: {cause}" for name, cause in failed.items())
        raise InputError(next(causes, "the cohort has no network"))
    answers = {each.name: each.value for each in done if each.error is None}
    frames = [frame.assign(network=[name] * len(frame)) for name, (frame, *_) in answers.items()]
    table = pd.concat(frames, ignore_index=True)
    table.insert(0, "network", table.pop("network"))
    warned = said_once({name: each[1] for name, each in answers.items()})
    warned += [f"{name} failed: {cause}" for name, cause in failed.items()]
    summary = {"summary": by_node(table)} if function is node_scores else {}
    table.attrs["notes"] = warned
    with_warnings(table)
    notes = said_once({name: each[2] for name, each in answers.items()}) + warned
    table.attrs = {"notes": notes, "failed": failed, **summary}
    return table


def _is_path(thing: Any) -> bool:
    return isinstance(thing, str | os.PathLike)


def _by_name(networks: Any) -> Mapping[Any, Any]:
    if isinstance(networks, Mapping):
        return networks
    if _is_path(networks):
        return {1: networks}
    if (
        hasattr(networks, "adj")
        or getattr(networks, "ndim", 1) == 2
        or not hasattr(networks, "__iter__")
    ):
        raise InputError("a cohort is several networks or files, in a list, a mapping or a stack")
    return dict(enumerate(networks, 1))


def _answer(
    function: Callable[..., Any], options: ReadOptions, arguments: dict[str, Any], G: Any
) -> tuple[Any, list[str], list[str]]:
    """One network's table, its warnings, and the notes on its reading."""
    import pandas as pd

    notes: list[str] = []
    if _is_path(G) or isinstance(G, Slice):
        G, notes, read_as = load_component(G, bool(arguments.get("weight")), options)
        notes.insert(0, f"read it as {read_as}")
    with warnings.catch_warnings(record=True, action="always") as caught:
        result = function(G, **arguments)
    if isinstance(result, float):
        frame = pd.DataFrame({"lambda2": [result]})
    elif isinstance(result, pd.DataFrame):
        frame = result.reset_index()
        if "lambda2" in result.attrs:
            frame.insert(0, "lambda2_before", result.attrs["lambda2"])
    else:
        frame = result.to_frame()
    frame.attrs = {}
    frame = frame.rename(columns={"network": "node_network"})
    return frame, [str(warning.message) for warning in caught or ()], notes
