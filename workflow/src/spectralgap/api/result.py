"""What every result can do, and the words that their summaries share."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Hashable, Sequence
from copy import copy
from dataclasses import dataclass
from decimal import ROUND_CEILING, Context
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np

from spectralgap.api.attributes import attribute_lines, lost_lines
from spectralgap.errors import warn
from spectralgap.graph.network import Network
from spectralgap.graph.node_data import labels, totals, with_node_data
from spectralgap.graph.sparse import Graph
from spectralgap.problem import Problem
from spectralgap.support.arguments import FilePath
from spectralgap.support.atomic import write_file
from spectralgap.support.plain_data import Columns
from spectralgap.support.plain_text import counted, first_few, printable
from spectralgap.support.progress import Progress

if TYPE_CHECKING:
    import networkx as nx
    from matplotlib.axes import Axes
    from pandas import DataFrame

    from spectralgap.plots.scene import Scene, Timeline
    from spectralgap.support.progress import OnStep

_NAMES_SHOWN = 10
_WEAK_PERCENT = 25
_TIMES_PERCENT = 900  # from here on, a factor is easier to read


@dataclass(frozen=True, eq=False, repr=False)
class Result(ABC):
    problem: Problem

    @property
    @abstractmethod
    def after(self) -> Graph:
        """The changed network, as the numerics hold it."""

    @abstractmethod
    def summary(self) -> list[str]:
        """The answer, as the lines that the command line prints."""

    @abstractmethod
    def columns(self) -> Columns:
        """The columns of `to_frame`, as lists."""

    @abstractmethod
    def _plot(self, ax: Axes) -> None: ...

    @property
    def network(self) -> Network:
        return self.problem.network

    @property
    def target(self) -> float | None:
        """The λ₂ that was asked for, if any."""
        return self.problem.target

    @property
    def _removed_nodes(self) -> Sequence[Hashable]:
        return ()

    @cached_property
    def graph(self) -> nx.Graph:
        """The changed network, as a new `networkx.Graph` with the attributes of the original."""
        return self.network.to_networkx(without=self._removed_nodes)

    @property
    def removed_totals(self) -> dict[str, float]:
        """The `load` and the `generation` of the removed nodes, if nodes have those attributes."""
        return totals(self.network, self._removed_nodes)

    def to_frame(self, *, attributes: bool = False) -> DataFrame:
        """Return a pandas table with a row for each step, from the intact network on.

        Parameters
        ----------
        attributes : bool
            Add a column for each attribute of the nodes that a step names.

        Returns
        -------
        pandas.DataFrame
        """
        import pandas as pd

        columns = with_node_data(self.network, self.columns()) if attributes else self.columns()
        # A column of nodes starts with None, and must not turn into floats.
        return pd.DataFrame(
            {k: pd.Series(v, dtype=object if v[0] is None else None) for k, v in columns.items()}
        )

    def plot(self, ax: Axes | None = None) -> Axes:
        """Plot λ₂ against the steps.

        Parameters
        ----------
        ax : matplotlib.axes.Axes, optional
            By default, those of a new figure. Several results can share them.

        Returns
        -------
        matplotlib.axes.Axes
        """
        from matplotlib import pyplot

        self._plot(ax := ax or pyplot.subplots(layout="constrained")[1])
        return ax

    def draw(self, ax: Axes | None = None) -> Axes:
        """Draw the network with its changes marked, coloured by the Fiedler vector.

        Parameters
        ----------
        ax : matplotlib.axes.Axes, optional
            They get the changed network. By default a new figure shows it beside the original.

        Returns
        -------
        matplotlib.axes.Axes
            Those of the changed network.
        """
        from matplotlib import pyplot

        from spectralgap.plots import network

        if ax is None:
            return network.before_and_after(self.scene(), pyplot.figure).axes[1]
        network.after_alone(self.scene(), ax)
        return ax

    def to_html(self, path: FilePath) -> None:
        """Write a web page on which to explore the network, step by step.

        Parameters
        ----------
        path : str or path
            The file needs no other, and no network connection.
        """
        from spectralgap.plots.page import page

        write_file(Path(path), page(self.scene(), Path(path).stem, warn))

    def scene(self) -> Scene:
        from spectralgap.plots.scene import Scene

        removed = self.network.places(self._removed_nodes, "node")
        return Scene(self.problem, self.after, removed, self._timeline)

    def _timeline(self) -> Timeline:
        from spectralgap.plots.scene import Change

        columns = self.columns()
        nodes = self.network.places(columns["node"][1:], "node")
        return columns["lambda2"], list(map(Change, nodes))

    def effects(
        self, frequencies: Any = None, *, balance: str | None = None, on_step: OnStep | None = None
    ) -> DataFrame:
        """Return the table of `spectralgap.effects` for this change."""
        from spectralgap.dynamics.effects import compare_measures
        from spectralgap.links.changes import CHANCE

        return with_warnings(
            compare_measures(
                self.problem, self.after, frequencies, Progress(on_step), balance, CHANCE
            )
        )

    def __repr__(self) -> str:
        return "\n".join(map(printable, self.summary()))

    def __deepcopy__(self, memo: dict[int, object]) -> Result:
        """Copy what a caller can change, and share the problem, which nobody can.

        This must be quick: pandas copies the `attrs` that may hold a result at every operation.
        """
        twin = copy(self)
        vars(twin).pop("graph", None)
        for name, value in vars(twin).items():
            if isinstance(value, list | np.ndarray):
                vars(twin)[name] = value.copy()
        return twin

    def _opening(self, start: float, end: float, how: str) -> list[str]:
        return [
            f"Network     {self.network.size_line}",
            f"λ₂ before   {start:.6g}",
            f"λ₂ after    {gain(end, start)}, {how}",
        ]


def with_warnings(table: DataFrame) -> DataFrame:
    for note in table.attrs["notes"]:
        warn(note)
    return table


def gain(value: float, start: float) -> str:
    return f"{value:.6g} (×{value / start:.3g})" if start else f"{value:.6g}"


def name_lines(label: str, names: Sequence[Hashable]) -> list[str]:
    quoted = [f'"{name}"' if isinstance(name, str) and "," in name else name for name in names]
    return [f"{label:<12}{first_few(quoted, _NAMES_SHOWN)}"] if names else []


def removed_lines(label: str, network: Network, removed: Sequence[Hashable]) -> list[str]:
    """The nodes, what goes with them, and the attributes of those that are named."""
    table = attribute_lines(network, removed[:_NAMES_SHOWN])
    return [*name_lines(label, labels(network, removed)), *lost_lines(network, removed), *table]


def bound_lines(
    count: int, thing: str, gap: float, bound: float | None, optimal: bool
) -> list[str]:
    """What is proved about all sets of so many things."""
    things = counted(count, thing).removeprefix("1 ")
    if optimal:
        return [f"Proved      No other {things} {'does' if count == 1 else 'do'} better"]
    if bound is None:
        return []
    excess = 100 * (bound / gap - 1)
    above = f"{_rounded_up(excess, 2)}% above"
    if excess >= _TIMES_PERCENT:
        above = f"{float(_rounded_up(bound / gap, 2)):,.0f} times"
    weak = f"{'':12}That bound is weak: the best set may be far below it. More effort may lower it."
    proved = (
        f"Proved      No {things} can give more than {_rounded_up(bound, 4)} (at most {above} this)"
    )
    return [proved, weak] if excess > _WEAK_PERCENT else [proved]


def fewest_lines(count: int, thing: str, fewest: int | None, optimal: bool) -> list[str]:
    """What is proved about how many things a target needs."""
    if optimal and count:
        return [f"Proved      No fewer {thing}s reach it"]
    return (
        [f"Proved      No set of fewer than {counted(fewest, thing)} reaches it"] if fewest else []
    )


def _rounded_up(value: float, digits: int) -> str:
    """So that a printed bound is still true."""
    return f"{float(Context(digits, ROUND_CEILING).create_decimal_from_float(value)):g}"
