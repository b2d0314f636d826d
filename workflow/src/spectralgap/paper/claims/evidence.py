"""The result tables, as far as they match the paper's own settings."""

import math
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from spectralgap.paper.published_sizes import DESIGNS
from spectralgap.paper.table_files import Frame
from spectralgap.support.arrays import Floats

END = 0.5
NO_SUPPLEMENT = "the supplement is not built"
MODELS = {"er": "ER", "ws": "WS", "ba": "BA", "hk": "HK", "goh": "Goh"}


class NotTested(Exception):
    """The tables lack something that a claim needs."""


class Setting(NamedTuple):
    figure: str
    network: str
    k: int | None = None

    def __str__(self) -> str:
        return self.network if self.k is None else f"{MODELS[self.network]}, ⟨k⟩ = {self.k}"


def settings(figure: str, models: Iterable[str] = MODELS) -> Iterator[Setting]:
    design = DESIGNS[figure]
    for model in models:
        for k in design.goh_degrees if model == "goh" else design.degrees:
            yield Setting(figure, model, k)


@dataclass(frozen=True)
class Curves:
    """One strategy's runs up to f = 0.5. Each method gives a value for each realization."""

    rows: Frame
    _pivots: dict[str, Frame] = field(default_factory=dict)

    def _by_step(self, quantity: str) -> Frame:
        if quantity not in self._pivots:
            self._pivots[quantity] = self.rows.pivot(
                index="realization", columns="step", values=quantity
            )
        return self._pivots[quantity]

    def _step(self, fraction: float) -> int:
        return math.floor(round(fraction * self.rows.nodes.iloc[0], 9))

    def at(self, fraction: float, quantity: str = "lambda2") -> Floats:
        table, step = self._by_step(quantity), self._step(fraction)
        if step not in table.columns:
            raise NotTested(f"no step is recorded at f = {fraction:g}")
        return np.asarray(table[step], float)

    def score(self, start: float = 0.0) -> Floats:
        return np.asarray(self._by_step("lambda2").loc[:, self._step(start) :].mean(axis=1), float)

    def peak(self) -> tuple[float, Floats]:
        """Where the mean curve is highest: the fraction, and the values there."""
        table = self._by_step("lambda2")
        step = table.mean().idxmax()
        return step / self.rows.nodes.iloc[0], np.asarray(table[step], float)


@dataclass(frozen=True)
class Evidence:
    tables: Mapping[str, Frame]
    """By file name, without the extension."""
    _curves: dict[tuple[Setting, str], Curves] = field(default_factory=dict)
    """Many claims look at the same runs."""

    def with_model(self, model: str, in_place_of: str) -> "Evidence":
        tables = {
            name: table[table.network != in_place_of].replace({"network": {model: in_place_of}})
            for name, table in self.tables.items()
        }
        return Evidence(tables)

    def table(self, name: str) -> Frame:
        if name not in self.tables:
            supplement = name.startswith("supplement")
            raise NotTested(NO_SUPPLEMENT if supplement else f"{name} is not built")
        return self.tables[name]

    def rows(self, name: str, setting: Setting, **wanted: str) -> Frame:
        """The setting's rows at the paper's size."""
        table = self.table(name)
        match: dict[str, object] = {"network": setting.network, **wanted}
        if setting.k is not None:
            match |= {"k": setting.k, "nodes": DESIGNS[setting.figure].nodes}
        for column, value in match.items():
            table = table[table[column] == value]
        if table.empty:
            size = f", N = {match['nodes']}" if "nodes" in match else ""
            raise NotTested(
                f"the config has no run of {' '.join(wanted.values())} on {setting}{size}"
            )
        return table

    def realizations(self, setting: Setting, table: str = "runs", **wanted: str) -> Frame:
        """The setting's rows, if it has as many networks as in the paper."""
        rows = self.rows(f"{setting.figure}_{table}", setting, **wanted)
        needed = 1 if setting.k is None else DESIGNS[setting.figure].realizations
        if rows.realization.nunique() < needed:
            raise NotTested(f"the config has fewer than {needed} realizations of {setting}")
        return rows

    def curves(self, setting: Setting, strategy: str) -> Curves:
        if (setting, strategy) not in self._curves:
            self._curves[setting, strategy] = self._checked_curves(setting, strategy)
        return self._curves[setting, strategy]

    def _checked_curves(self, setting: Setting, strategy: str) -> Curves:
        rows = self.realizations(setting, strategy=strategy)
        curves = Curves(rows[rows.step <= END * rows.nodes])
        curves.at(END)
        if curves.rows.step.nunique() <= min(100, curves.rows.step.max()):
            raise NotTested("the config records λ₂ at fewer than 101 steps")
        return curves

    def errors(self, setting: Setting, quantity: str) -> Frame:
        rows = self.realizations(setting, quantity=quantity)
        if (rows.steps != math.floor(END * rows.nodes.iloc[0])).any():
            raise NotTested(f"the config's runs do not end at f = {END}")
        return rows
