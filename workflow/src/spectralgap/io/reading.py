"""From a file's path to a network."""

import gc
import os
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import Any

from spectralgap.errors import InputError
from spectralgap.graph.conversion import WEIGHT_FAULT
from spectralgap.graph.network import Network
from spectralgap.io.attributes import with_attributes
from spectralgap.io.cleaning import clean, keep_largest_component, merge_normal_forms
from spectralgap.io.links import Links
from spectralgap.io.options import ReadOptions
from spectralgap.io.recognizing import read_links
from spectralgap.io.unpacking import unpack


def read_network(
    path: str | os.PathLike[str],
    weighted: bool | None = None,
    largest_component: bool = False,
    *,
    attributes: bool = False,
    **options: Any,
) -> Any:
    """Read a file into a simple undirected `networkx.Graph` whose nodes are strings.

    The format is found from the content; docs/files.md lists those that are read.
    `G.graph["notes"]` says what was cleaned, a line for each change.

    Parameters
    ----------
    weighted : bool or None
        True demands valid weights, and False ignores them. By default they are stored, as the
        link attribute "weight", if the file has valid ones.
    largest_component : bool
        Keep only the largest connected component, as the command line does.
    attributes : bool
        Also keep the file's other node and link attributes.
    **options
        format, part, encoding, delimiter, decimal, header, columns, weight_column and skip
        settle what a file leaves ambiguous, as the flags of the same names do.

    Raises
    ------
    InputError
        With the cause, and the line where there is one.

    Examples
    --------
    >>> path = getfixture("tmp_path") / "links.csv"
    >>> _ = path.write_text("Target;Source;Weight\\nNA;007;1,5\\n007;007;2\\n")
    >>> G = read_network(path)
    >>> list(G.edges(data=True))
    [('007', 'NA', {'weight': 1.5})]
    >>> G.graph["notes"]
    'dropped 1 loop'
    """
    settings = ReadOptions(**options)
    unusable = None
    with _reading(path):
        links = _links(Path(path), settings)
        try:
            network, notes = clean(links, weighted is not False, settings.decimal)
        except InputError as error:
            if weighted:
                raise
            (network, notes), unusable = clean(links, False, settings.decimal), f"{path}: {error}"
    if largest_component:
        network = keep_largest_component(network, notes)
    if attributes:
        network = with_attributes(network, links, settings.decimal)
    graph = network.to_networkx()
    graph.graph["notes"] = "\n".join(notes)  # text, which every writer of networkx can store
    if unusable:
        graph.graph[WEIGHT_FAULT] = unusable
    return graph


def load_component(
    path: Path, weighted: bool, options: ReadOptions, attributes: bool = False
) -> tuple[Network, list[str]]:
    """A file's largest component, and what was cleaned."""
    with _reading(path):
        links = _links(path, options)
        network, notes = clean(links, weighted, options.decimal)
    network = keep_largest_component(network, notes)
    return with_attributes(network, links, options.decimal) if attributes else network, notes


def _links(path: Path, options: ReadOptions) -> Links:
    content = unpack(path, options.part)
    return merge_normal_forms(read_links(content, replace(options, part=content.part)))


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
