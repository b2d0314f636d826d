"""From a file's path to a network."""

import gc
import json
import os
import sys
import warnings
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from itertools import chain
from pathlib import Path
from typing import Any, NamedTuple

from spectralgap.errors import InputError
from spectralgap.graph import CIRCUITS, INVERTED, SUSCEPTANCE, WEIGHTS_FROM
from spectralgap.graph.conversion import ASKED_FOR_WEIGHTS, WEIGHT_FAULT
from spectralgap.graph.network import Network
from spectralgap.io.attributes import take_written_circuits, typed_records, with_attributes
from spectralgap.io.cleaning import (
    clean,
    keep_largest_component,
    merge_normal_forms,
    unused_values_note,
)
from spectralgap.io.listing import Listing
from spectralgap.io.nodes.axes import with_named_axes
from spectralgap.io.nodes.joining import join_node_table
from spectralgap.io.options import ALL_SLICES, ReadOptions
from spectralgap.io.recognizing import read_links
from spectralgap.io.unpacking import unpack
from spectralgap.io.weights import is_length
from spectralgap.support.arguments import FilePath


class Loaded(NamedTuple):
    network: Network
    notes: list[str]
    """What was cleaned."""
    read_as: str


class Slice(NamedTuple):
    """One matrix of a stack, which is read only once for all of them."""

    file: Path
    number: int
    links: Listing | InputError

    @property
    def name(self) -> str:
        return f"{self.file.name}:{self.number}"

    def __str__(self) -> str:
        return f"{self.file}:{self.number}"


def read_network(
    path: FilePath,
    weighted: bool | None = None,
    largest_component: bool = False,
    *,
    attributes: bool = False,
    **options: Any,
) -> Any:
    """Read a file into a simple undirected `networkx.Graph` whose nodes are strings.

    Parameters
    ----------
    path : str or path
    weighted : bool or None
        True demands valid weights, and False ignores them. By default they are stored, as the
        link attribute "weight", if the file has valid ones.
    largest_component : bool
        Keep only the largest connected component, as the command line does.
    attributes : bool
        Also keep the links' attributes other than the weight. Those of nodes are always kept.
    **options
        format, part, encoding, delimiter, decimal, header, columns, weight_column, skip and
        drop_zones settle what a file leaves ambiguous; slice, negative, threshold, density and
        lengths say what to make of measurements. nodes is a table of their attributes, as a
        path or a DataFrame, and join says which row is which node. lonlat or xy names the two
        attributes that place a node.
        Each is as the flag of the same name.

    Returns
    -------
    networkx.Graph
        `G.graph["read_as"]` says how it was read, and `G.graph["notes"]` what was cleaned, with a
        line for each change.

    Raises
    ------
    InputError
        With the cause, and the line where there is one.

    Notes
    -----
    The format is found from the content. docs/files.md lists those that are read.

    Examples
    --------
    >>> path = getfixture("tmp_path") / "links.csv"
    >>> _ = path.write_text("Target;Source;Weight\\nNA;007;1,5\\n007;007;2\\n")
    >>> G = read_network(path)
    >>> list(G.edges(data=True))
    [('007', 'NA', {'weight': 1.5})]
    >>> G.graph["notes"]
    'dropped 1 loop'
    >>> G.graph["read_as"].split("; ")[:2]
    ['an edge list', "nodes from columns 'Source' and 'Target'"]
    """
    if not isinstance(path, str | os.PathLike):
        name = getattr(path, "name", None)
        advice = f", as in read_network({name!r})" if isinstance(name, str) else ""
        raise InputError(f"give the path of a file, not a {type(path).__name__}{advice}")
    if weighted not in (None, True, False, "weight"):
        raise InputError(
            f"weighted must be True, False or None, not {weighted!r}; see weight_column"
        )
    settings = ReadOptions.of(options)
    unusable = None
    with _reading(path):
        links = _links(Path(path), settings, attributes)
        try:
            network, notes = clean(links, weighted is not False, settings)
        except InputError as error:
            if weighted:
                raise
            (network, notes), unusable = clean(links, False, settings), f"{path}: {error}"
    if network.weight is None and (full := unused_values_note(links, network.graph)):
        warnings.warn(f"{path}: {full}", stacklevel=2)
    loaded = _finished(network, notes, links, settings, largest_component, attributes)
    graph = loaded.network.to_networkx()
    graph.graph["notes"] = "\n".join(notes)  # text, which every writer of networkx can store
    graph.graph["read_as"] = loaded.read_as
    if weighted:
        graph.graph[ASKED_FOR_WEIGHTS] = True
    if unusable:
        graph.graph[WEIGHT_FAULT] = unusable
    return graph


def load_component(
    path: FilePath | Slice,
    weighted: bool,
    options: ReadOptions,
    attributes: bool = False,
    whole: bool = False,
) -> Loaded:
    """The largest component of a file or a `Slice`, or the `whole` network."""
    with _reading(path):
        links = _links(path, options, attributes)
        network, notes = clean(links, weighted, options)
    return _finished(network, notes, links, options, not whole, attributes)


def links_as_listed(path: Path, options: ReadOptions) -> Listing:
    """With their attributes, and not yet cleaned."""
    with _reading(path):
        return _links(path, options, True)


def slices_of(path: Path, options: ReadOptions) -> tuple[int, Iterable[Any]]:
    """How many matrices a file has, and each. Another kind of file stands for itself."""
    with _reading(path):
        first = _parsed(path, options)
    if first.stack is None:
        return 1, [path]
    count, matrix = first.stack

    def piece(number: int) -> Slice:
        try:
            links = matrix(number)
        except InputError as error:
            return Slice(path, number, error)
        return Slice(path, number, replace(links, kind=links.kind + first.kind))

    return count, map(piece, range(1, count + 1))


def _parsed(path: Path, options: ReadOptions) -> Listing:
    content = unpack(path, options.part)
    return read_links(content, replace(options, part=content.part))


def _links(path: FilePath | Slice, options: ReadOptions, attributes: bool) -> Listing:
    if options.slice == ALL_SLICES:
        raise InputError(
            "--slice all is for gap, rank, remove and effects, and in Python for `cohort`"
        )
    links = path.links if isinstance(path, Slice) else _parsed(Path(path), options)
    if isinstance(links, InputError):
        raise links
    links = merge_normal_forms(links)
    links.node_data = typed_records(links.node_data, links.typed)
    if options.nodes is not None:
        join_node_table(links, options)
    take_written_circuits(links)
    if not attributes:
        links.link_data = ()  # they hold on to the whole file
    if "pyarrow" in sys.modules:  # or what a long table took stays out of NumPy's reach
        sys.modules["pyarrow"].default_memory_pool().release_unused()
    return links


def _finished(
    network: Network,
    notes: list[str],
    links: Listing,
    options: ReadOptions,
    largest_component: bool,
    attributes: bool,
) -> Loaded:
    of_the_reading = dict(network.graph_data)
    if network.weight is not None and (
        links.weighing.is_susceptance or links.weighing.key not in ("", "weight")
    ):
        of_the_reading[WEIGHTS_FROM] = (
            SUSCEPTANCE if links.weighing.is_susceptance else links.weighing.key
        )
    if network.weight is not None and options.lengths:
        of_the_reading[INVERTED] = True
    if largest_component:
        network = keep_largest_component(network, notes)
    if attributes:
        network = with_attributes(network, links, options)
    outside = set(links.names) - set(network.names) if len(network.names) < len(links.names) else ()
    if CIRCUITS in of_the_reading and CIRCUITS in links.graph_data:  # both listed and written
        both = (json.loads(data[CIRCUITS]) for data in (of_the_reading, links.graph_data))
        links.graph_data[CIRCUITS] = json.dumps(list(chain(*both)))
    network = replace(
        network,
        left_out=frozenset([*links.left_out, *outside]),
        matrix_size=links.matrix_size,
        graph_data={**network.graph_data, **of_the_reading, **links.graph_data},
    )
    network = with_named_axes(network, options.lonlat, options.xy)
    return Loaded(network, notes, _read_as(links, network.weight is not None, options))


def _read_as(links: Listing, weighted: bool, options: ReadOptions) -> str:
    parts = [links.kind, *links.details]
    if options.selection:
        parts.append(f"links chosen by {links.weighing.words}, with {options.selection}")
    if not weighted:
        parts.append("no weights")
    elif options.lengths:
        parts.append(f"weights are 1/length, from {links.weighing.words}")
    else:
        role = ", a length used as a coupling" if is_length(links) else ", used as couplings"
        parts.append(f"weights from {links.weighing.words}{role}")
    return "; ".join(parts)


@contextmanager
def _reading(path: object) -> Iterator[None]:
    collecting = gc.isenabled()
    gc.disable()  # millions of small lists, none in a cycle: collecting would double the time
    try:
        yield
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
    finally:
        if collecting:
            gc.enable()
