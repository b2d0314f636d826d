"""The nodes that conditions and a file of names protect."""

import os
from collections.abc import Iterable
from pathlib import Path
from typing import Any
from unicodedata import normalize

import numpy as np

from spectralgap.errors import InputError, unknown
from spectralgap.graph.network import Network
from spectralgap.graph.node_data import meeting
from spectralgap.io.listing import fault
from spectralgap.io.text import decode
from spectralgap.io.unpacking import unpack
from spectralgap.support.arrays import Mask
from spectralgap.support.plain_text import first_few, from_cell


def protected_by(
    network: Network, conditions: Any, file: Any, encoding: str | None = None
) -> tuple[Mask, list[str]]:
    """The nodes that meet any condition or that the file names; and notes on what did nothing."""
    marked, notes = np.zeros(network.graph.size, np.bool_), []
    several = isinstance(conditions, Iterable) and not isinstance(conditions, str)
    for condition in conditions if several else [] if conditions is None else [conditions]:
        marked |= (met := meeting(network, condition))
        if not met.any():
            notes.append(f"no node meets the condition {condition!r}")
    if file is not None:
        if not isinstance(file, str | os.PathLike):
            raise InputError(f"protect_file must be the path of a file, not {file!r}")
        try:
            places, outside = _named_in(
                network, decode(unpack(Path(file), None).data, encoding, [])
            )
        except InputError as error:
            raise InputError(f"{file}: {error}") from None
        marked[places] = True
        if outside:
            notes.append(f"{file} names {first_few(outside)}, which the reading left out")
        if not places:
            notes.append(f"{file} names no node")
    return marked, notes


def _named_in(network: Network, text: str) -> tuple[list[int], list[str]]:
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
            raise fault(line, str(unknown("node to protect", name, known)))
    return places, outside
