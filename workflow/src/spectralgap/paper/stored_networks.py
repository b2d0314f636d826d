"""The networks that one job works through, stored as plain arrays."""

import io
import json
from collections.abc import Container, Iterable, Iterator, Sequence
from dataclasses import dataclass, fields
from pathlib import Path
from typing import Any

import numpy as np

from spectralgap.graph.sparse import Graph
from spectralgap.support.atomic import write_file


@dataclass(frozen=True)
class Sample:
    graph: Graph
    network: str
    k: float
    """The mean degree that was asked of a model, or that a file's network has."""
    realization: int
    seed: int
    attempts: int = 1
    names: list[Any] | None = None
    attributes: dict[str, list] | None = None
    """By title, in the order of the nodes."""
    protected: list[str] | None = None
    matrix_size: int = 0
    """If its nodes are only the row numbers of a matrix, how many rows that has."""
    notes: Sequence[str] = ()
    """On how a user's model drew it."""

    @property
    def identity(self) -> dict[str, object]:
        """The columns that lead each of its rows in a table."""
        size = self.graph.size
        return {
            "network": self.network,
            "nodes": size,
            "k": self.k,
            "realization": self.realization,
        }


def save_batch(path: str, samples: Iterable[Sample]) -> None:
    facts, arrays = [], {}
    for index, sample in enumerate(samples):
        ends, weights = sample.graph.edges()
        arrays[f"links_{index}"] = ends.astype(np.min_scalar_type(sample.graph.size))
        if sample.graph.weighted:
            arrays[f"weights_{index}"] = weights
        described = {field.name: getattr(sample, field.name) for field in fields(Sample)[1:]}
        facts.append({"nodes": sample.graph.size, **described})
    save_arrays(path, {"facts": np.frombuffer(json.dumps(facts).encode(), np.uint8), **arrays})


def load_batch(path: str, realizations: Container[int] | None = None) -> Iterator[Sample]:
    """All networks of the file, or only these realizations."""
    with np.load(Path(path)) as stored:
        for index, facts in enumerate(json.loads(stored["facts"].tobytes())):
            if realizations is None or facts["realization"] in realizations:
                links, weights = stored[f"links_{index}"], stored.get(f"weights_{index}")
                facts.pop("frequencies", None)  # an earlier release stored them here
                yield Sample(Graph.from_edges(facts.pop("nodes"), links, weights), **facts)


def load_batches(paths: Iterable[str], realizations: Container[int] | None) -> Iterator[Sample]:
    for path in paths:
        yield from load_batch(path, realizations)


def save_arrays(path: str, arrays: dict) -> None:
    buffer = io.BytesIO()
    np.savez(buffer, **arrays)
    write_file(path, buffer.getvalue())
