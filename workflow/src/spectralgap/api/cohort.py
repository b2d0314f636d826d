"""`cohort`."""

from __future__ import annotations

import os
import warnings
from collections.abc import Callable, Hashable, Mapping
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING, Any, NamedTuple

from spectralgap.api.gap import spectral_gap
from spectralgap.api.scores import node_scores
from spectralgap.errors import InputError, warn, whole_number
from spectralgap.graph.conversion import as_network
from spectralgap.io.cohort_files import member_names, members
from spectralgap.io.options import ALL_SLICES, ReadOptions
from spectralgap.io.reading import Slice, load_component
from spectralgap.io.subjects import NO_SUBJECTS, read_subjects
from spectralgap.removal.cohort_summary import by_node, why_not_pooled
from spectralgap.spectrum.localization import cohort_notes, localized_gap
from spectralgap.support.arguments import Weight
from spectralgap.support.file_patterns import expanded
from spectralgap.support.merged_notes import said_once
from spectralgap.support.processes import outcomes
from spectralgap.support.progress import OnStep, Progress
from spectralgap.support.threads import process_count

if TYPE_CHECKING:
    from pandas import DataFrame

_LOCALIZATION = "participation", "weak_node"


def cohort(
    networks: Any,
    function: Callable[..., Any] = node_scores,
    *,
    read: Mapping[str, Any] | None = None,
    subjects: Any = None,
    workers: int | None = None,
    on_step: OnStep | None = None,
    **arguments: Any,
) -> DataFrame:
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
    subjects : path or pandas.DataFrame, optional
        A table with a row for each network, whose columns join the result. A row belongs to the
        networks whose names hold its id. For numbered networks the rows go in order.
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
        `node_scores`, `attrs["summary"]` is a table by node over all networks, unless they are
        unlabelled matrices of different sizes. For it and `spectral_gap`, the columns
        `participation` and `weak_node` say whether λ₂ is only that of one node.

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
    >>> networks = {"ring": nx.cycle_graph(6), "path": nx.path_graph(6)}
    >>> cohort(networks, spectral_gap, workers=1).round(3)
      network  lambda2  participation weak_node
    0    ring    1.000            NaN      None
    1    path    0.268            4.0      None
    """
    import pandas as pd

    workers = process_count() if workers is None else whole_number("workers", workers, least=1)
    options, named, progress = ReadOptions.of(read or {}), _by_name(networks), Progress(on_step)
    things: Any = named.items()
    names, progress.planned = list(named), len(named)
    if not isinstance(networks, Mapping) and all(map(_is_path, named.values())):
        paths = expanded(named.values())
        things = members(paths, options, progress)
        names = [] if subjects is None else member_names(paths, options)
        options = replace(options, slice=None) if options.slice == ALL_SLICES else options
    about = NO_SUBJECTS if subjects is None else read_subjects(subjects, names, options)
    done = outcomes(partial(_answer, function, options, arguments), things, progress, workers)
    failed = {each.name: each.error for each in done if each.error is not None}
    if len(failed) == len(done):
        causes = (f"no network could be used; {name}: {cause}" for name, cause in failed.items())
        raise InputError(next(causes, "the cohort has no network"))
    answers: dict[Any, _Answer] = {each.name: each.value for each in done if each.error is None}

    frames = [each.table.assign(network=[name] * len(each.table)) for name, each in answers.items()]
    table = pd.concat(frames, ignore_index=True)
    table.insert(0, "network", table.pop("network"))
    warned = said_once({name: each.warnings for name, each in answers.items()})
    warned += [f"{name} failed: {cause}" for name, cause in failed.items()]
    warned += cohort_notes(
        [each.weak_node for each in answers.values()], advises=not arguments.get("walk_gap")
    )
    attrs: dict[str, Any] = {"failed": failed}
    if function is node_scores:
        if refusal := why_not_pooled(each.matrix_size for each in answers.values()):
            warned.append(refusal)
        else:
            attrs["summary"] = by_node(table)
    for text in warned:
        warn(text)
    table = table.assign(**about.beside(table))
    notes = said_once({name: each.notes for name, each in answers.items()})
    table.attrs = {"notes": notes + about.notes + warned, **attrs}
    return table


def _is_path(thing: object) -> bool:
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


class _Answer(NamedTuple):
    table: DataFrame
    warnings: list[str]
    notes: list[str]
    """On its reading."""
    matrix_size: int
    """If its nodes are only the row numbers of a matrix."""
    weak_node: Hashable | None


def _answer(
    function: Callable[..., Any], options: ReadOptions, arguments: dict[str, Any], G: Any
) -> _Answer:
    notes: list[str] = []
    is_bare_matrix = getattr(G, "ndim", 0) == 2 and not hasattr(G, "columns")
    matrix_size = G.shape[0] if is_bare_matrix else 0
    if _is_path(G) or isinstance(G, Slice):
        G, notes, read_as = load_component(G, bool(arguments.get("weight")), options)
        notes.insert(0, f"read it as {read_as}")
        matrix_size = G.matrix_size
    with warnings.catch_warnings(record=True, action="always") as caught:
        result = _gap_row(G, **arguments) if function is spectral_gap else function(G, **arguments)
    table = _as_table(result)
    weak_node = table.weak_node.iloc[0] if "weak_node" in table else None
    warned = [str(warning.message) for warning in caught or ()]
    return _Answer(table, warned, notes, matrix_size, weak_node)


def _gap_row(G: Any, weight: Weight = None) -> dict[str, Any]:
    gap, found = localized_gap(as_network(G, weight, attributes=False))
    return {"lambda2": gap, "participation": found.participation, "weak_node": found.weak_node}


def _as_table(result: Any) -> DataFrame:
    import pandas as pd

    if isinstance(result, float):
        table = pd.DataFrame({"lambda2": [result]})
    elif isinstance(result, dict):
        table = pd.DataFrame([result])
    elif isinstance(result, pd.DataFrame):
        table = result.reset_index()
        if "lambda2" in result.attrs:
            table.insert(0, "lambda2_before", result.attrs["lambda2"])
        for key in _LOCALIZATION:
            if key in result.attrs and key not in table:
                table[key] = [result.attrs[key]] * len(table)
    else:
        table = result.to_frame()
    table.attrs = {}
    return table.rename(columns={"network": "node_network"})
