"""A command's files and printed result. Paths are checked before any work starts."""

import json
import os
import sys
from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

from spectralgap.cli.flags import Source, Written
from spectralgap.cli.loading import load
from spectralgap.cli.terminal import interrupts, note, say
from spectralgap.errors import InputError
from spectralgap.io.writing import check_network_path, check_pose_graph, network_bytes
from spectralgap.support.atomic import write_file
from spectralgap.support.plain_data import Columns, Facts
from spectralgap.support.plain_text import csv_text, printable, without_nan

if TYPE_CHECKING:
    import networkx as nx
    from matplotlib.figure import Figure

    from spectralgap.graph.network import Network
    from spectralgap.plots.scene import Scene


_TABLE_SUFFIXES = ".csv", ".tsv", ".json"
_PLOT_SUFFIXES = ".png", ".pdf", ".svg"
_PAGE = ".html"


class Answer(NamedTuple):
    """What a command has found. The functions are called only for an output that needs them."""

    lines: Sequence[str]
    facts: Facts
    columns: Columns
    rows_key: str | None = "steps"
    """The columns' key in JSON; None if the facts say it all."""
    graph: Callable[[], "nx.Graph"] | None = None
    plot: Callable[[], "Figure"] | None = None
    scene: Callable[[], "Scene"] | None = None
    effects: Callable[[], Any] | None = None
    summary: Columns | None = None
    """A cohort's table by node."""
    labels: Mapping[Hashable, str] = {}
    """How a cohort's summary should show the nodes that this answer names."""


@dataclass(frozen=True)
class Outputs:
    inputs: Sequence[Path | None]
    """The files that the command reads, with the network's first."""
    as_json: bool = False
    table: Path | None = None
    plot: Path | None = None
    network: Path | None = None
    picture: Path | None = None
    summary: Path | None = None

    @classmethod
    def of(cls, inputs: Sequence[Path | None], asked: Written) -> "Outputs":
        return cls(inputs, asked.json, asked.output, asked.plot, asked.write_network, asked.draw)

    def __post_init__(self) -> None:
        wanted = self.table, self.plot, self.network, self.picture, self.summary
        paths = [path for path in wanted if path is not None]
        for index, path in enumerate(paths):
            try:
                self._check_place(path, paths[:index])
            except OSError as error:
                raise InputError(f"{path}: {error.strerror}") from None
        tables = [(table, _TABLE_SUFFIXES) for table in (self.table, self.summary)]
        pictures = (self.plot, _PLOT_SUFFIXES), (self.picture, (*_PLOT_SUFFIXES, _PAGE))
        for named, suffixes in *tables, *pictures:
            if named is not None and named.suffix.lower() not in suffixes:
                raise InputError(f"{named}: this file's name must end in {' or '.join(suffixes)}")
        if self.network is not None:
            check_network_path(self.network)

    def load(
        self, source: Source, weighted: bool, whole: bool = False, attributes: bool = False
    ) -> tuple["Network", Facts]:
        """The command's network, once it is sure that these outputs can hold it."""
        network, facts = load(source, weighted, attributes or self.network is not None, whole)
        if self.network is not None:
            check_network_path(self.network, network.names)
            check_pose_graph(self.network, network.graph_data)
        if self.picture is not None and self.picture.suffix.lower() != _PAGE:
            from spectralgap.plots.scene import check_size

            check_size(network.graph)
        return network, facts

    def _check_place(self, path: Path, others: list[Path]) -> None:
        for given in filter(None, self.inputs):
            if _same_file(path, given):
                raise InputError(f"{path} is the input, which is never overwritten")
            if path.exists() and _same_file(path.parent, given):
                raise InputError(f"{path} is part of the input, which is never overwritten")
        if any(_same_file(path, other) for other in others):
            raise InputError(f"{path} is named for two outputs")
        if path.is_dir():
            raise InputError(f"{path} is a folder; name a file")
        if not path.resolve().parent.is_dir():
            raise InputError(f"{path}: the folder {path.parent} does not exist")
        if not os.access(path.resolve().parent, os.W_OK):
            raise InputError(f"{path}: the folder {path.parent} is not writable")

    def deliver(self, answer: Answer) -> None:
        """The answer and its table come first, so that a later Ctrl-C cannot cost them."""
        facts = {**answer.facts, "interrupted": interrupts.presses > 0}
        effects = None if interrupts.presses else answer.effects
        try:
            _write_table(self.table, answer, facts)
            if answer.summary is not None:
                _write_table(self.summary, Answer([], {}, answer.summary, "summary"), {})
        finally:
            if not (self.as_json and effects):
                self._print(answer, facts)
        presses = interrupts.presses
        if self.network is not None and answer.graph is not None:
            with interrupts.optional(str(self.network)):
                _write(self.network, network_bytes(answer.graph(), self.network, note))
        if effects is not None:
            if interrupts.presses == presses:
                with interrupts.optional("the effects"):
                    found = effects()
                    answer = answer._replace(lines=found.lines())
                    facts = found.added_to(facts) | {"effects": as_rows(found.columns())}
            facts["interrupted"] = interrupts.presses > 0
            if self.as_json or "effects" in facts:
                self._print(answer, facts)
            if self.table is not None and self.table.suffix.lower() == ".json":
                write_file(self.table, _document(answer, facts))
        if interrupts.presses == presses:
            self._draw(answer)

    def _draw(self, answer: Answer) -> None:
        presses = interrupts.presses
        if self.plot is not None and answer.plot is not None:
            with interrupts.optional(str(self.plot)):
                _write(self.plot, _still(answer.plot, self.plot))
        if self.picture is not None and answer.scene is not None and interrupts.presses == presses:
            with interrupts.optional(str(self.picture)):
                _write(self.picture, self._picture(answer.scene()))

    def _picture(self, scene: "Scene") -> bytes | str:
        assert self.picture is not None
        if self.picture.suffix.lower() == _PAGE:
            from spectralgap.plots.page import page

            return page(scene, self.inputs[0].name if self.inputs[0] else "", note)
        from spectralgap.plots.network import before_and_after

        return _still(partial(before_and_after, scene), self.picture)

    def _print(self, answer: Answer, facts: Facts) -> None:
        lines = "\n".join(map(printable, answer.lines))
        say(_document(answer, facts).rstrip() if self.as_json else lines, sys.stdout)


def _write_table(path: Path | None, answer: Answer, facts: Facts) -> None:
    if path is not None and (kind := path.suffix.lower()) == ".json":
        _write(path, _document(answer, facts))
    elif path is not None:
        _write(path, csv_text(answer.columns, "\t" if kind == ".tsv" else ","))


def _still(draw: Callable[[], "Figure"], path: Path) -> bytes:
    from spectralgap.plots.style import render

    return render(draw, [path.suffix.lower()[1:]], note)[0]


def _write(path: Path, content: bytes | str) -> None:
    write_file(path, content)
    note(f"wrote {path}")


def _document(answer: Answer, facts: Facts) -> str:
    tables = ("summary", answer.summary), (answer.rows_key, answer.columns)
    rows = {key: as_rows(columns) for key, columns in tables if key and columns is not None}
    return json.dumps(without_nan({**facts, **rows}), indent=1) + "\n"


def as_rows(columns: Columns) -> list[Facts]:
    return [dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=True)]


def _same_file(first: Path, second: Path) -> bool:
    if first.exists() and second.exists():
        return first.samefile(second)
    return first.resolve() == second.resolve()
