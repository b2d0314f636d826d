"""The nodes that conditions and a file of names protect."""

import os
from collections.abc import Iterable
from pathlib import Path
from unicodedata import normalize

import numpy as np

from spectralgap.errors import InputError, unknown
from spectralgap.graph.network import Network
from spectralgap.graph.node_data import attribute_names, meeting
from spectralgap.io.listing import fault
from spectralgap.io.own_tables import own_nodes
from spectralgap.io.text import decode
from spectralgap.io.unpacking import unpack
from spectralgap.support.arguments import REFERENCE, Conditions, FilePath
from spectralgap.support.arrays import Mask
from spectralgap.support.plain_text import first_few, from_cell


def protected_by(
    network: Network,
    conditions: Conditions | None,
    file: FilePath | None,
    encoding: str | None = None,
    balance: str | None = None,
) -> tuple[Mask, list[str]]:
    """The nodes that a condition, the file or the balance protects; and notes on them."""
    marked, notes = np.zeros(network.graph.size, np.bool_), []
    if conditions is None:
        conditions = []
    elif isinstance(conditions, str) or not isinstance(conditions, Iterable):
        conditions = [conditions]
    for condition in conditions:
        marked |= (met := meeting(network, condition))
        if not met.any():
            notes.append(f"no node meets the condition {condition!r}")
    if file is not None:
        if not isinstance(file, str | os.PathLike):
            raise InputError(f"protect_file must be the path of a file, not {file!r}")
        try:
            places, outside = named_in(network, Path(file), encoding, "node to protect")
        except InputError as error:
            raise InputError(f"{file}: {error}") from None
        marked[places] = True
        if outside:
            notes.append(f"{file} names {first_few(outside)}, which the reading left out")
        if not places:
            notes.append(f"{file} names no node")
    if balance == REFERENCE and "reference" in attribute_names(network):
        marked |= (references := meeting(network, "reference"))
        if named := network.named(references):
            notes.append(f"the reference bus {first_few(named)} stays, to make up the rest")
    return marked, notes


def named_in(
    network: Network, file: Path, encoding: str | None, role: str
) -> tuple[list[int], list[str]]:
    """The nodes of a list or of one of our tables, and the names that the reading left out."""
    names = own_nodes(file, encoding)
    text = (
        decode(unpack(file, None).data, encoding, []) if names is None else "\n".join(["", *names])
    )
    known = {normalize("NFC", str(name)): place for place, name in enumerate(network.names)}
    places, outside = [], []
    for line, content in enumerate(normalize("NFC", text).split("\n"), 1):
        name = content.strip()
        if name not in known and name.startswith('"') and name.endswith('"'):
            name = name[1:-1].replace('""', '"')
        if (name := name if name in known else from_cell(name)) in known:
            places.append(known[name])
        elif name in network.left_out:
            outside.append(name)
        elif name and not name.startswith("#"):
            raise fault(line, str(unknown(role, name, known)))
    return places, outside
