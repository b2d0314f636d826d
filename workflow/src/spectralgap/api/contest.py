"""The runs of `experiment`: every strategy on every network, each network drawn once."""

import os
import tempfile
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import partial
from itertools import product
from numbers import Real
from pathlib import Path
from typing import Any, NamedTuple

import pandas as pd

from spectralgap.errors import InputError, SpectralGapError, check_among, whole_number
from spectralgap.graph.conversion import as_network
from spectralgap.models import AnyModel, as_model, check_setting
from spectralgap.paper.experiments.figures_1_to_3 import removal_rows, with_other_seeds
from spectralgap.paper.experiments.generation import draw_batch, node_columns
from spectralgap.paper.scores import BASELINE
from spectralgap.paper.stored_networks import Sample
from spectralgap.paper.table_files import Frame
from spectralgap.removal.strategies import AnyStrategy, as_strategy
from spectralgap.support.arguments import Weight, removal_count
from spectralgap.support.own_code import OwnCode, each_once
from spectralgap.support.processes import outcomes
from spectralgap.support.progress import Progress
from spectralgap.support.seeds import plain_number
from spectralgap.support.sweeps import Arguments


class Setting(NamedTuple):
    """A model at one mean degree, or a real network."""

    draw: Callable[[range], Iterable[Sample]]
    realizations: int
    fraction: float
    recorded_steps: int | None = None


class _Place(NamedTuple):
    """Of a run. Sorted, these are in the order of the workflow's tables."""

    setting: int
    strategy: int
    realization: int


class _Run(NamedTuple):
    sample: Sample
    strategy: AnyStrategy
    fraction: float
    recorded_steps: int | None

    def rows(self) -> Frame:
        rows = removal_rows(
            [self.sample], self.strategy, self.fraction, None, [], self.recorded_steps
        )
        return pd.DataFrame(rows)


@dataclass(frozen=True)
class Contest:
    models: list[AnyModel]
    strategies: list[AnyStrategy]
    baseline: str

    @classmethod
    def of(cls, models: Any, strategies: Any, baseline: Any) -> "Contest":
        """A baseline that is named joins the strategies, if it is not among them."""
        models, strategies = each_once(models, as_model), each_once(strategies, as_strategy)
        name = BASELINE
        if baseline is not None:
            chosen = _among(strategies, baseline) or as_strategy(baseline)
            strategies, name = each_once([*strategies, chosen], as_strategy), str(chosen)
        for code in *models, *strategies:
            if isinstance(code, OwnCode):
                code.function()  # so that a missing one, or a wrong argument, is refused at once
        return cls(models, strategies, name)

    @property
    def arguments(self) -> dict[str, dict[str, Arguments]]:
        by_column = {"strategy": self.strategies, "network": self.models}
        return {
            column: {code.name: code.arguments for code in codes if isinstance(code, OwnCode)}
            for column, codes in by_column.items()
        }

    def on_models(
        self,
        nodes: int,
        mean_degrees: Any,
        realizations: int,
        seed: int,
        fraction: float,
        recorded_steps: int | None,
    ) -> Iterator[Setting]:
        whole_number("realizations", realizations, least=1)
        _check_removes_some(whole_number("nodes", nodes, 4), fraction)
        degrees: list[Any] = (
            [mean_degrees] if isinstance(mean_degrees, Real) else list(mean_degrees)
        )
        for model, degree in product(self.models, degrees):
            check_setting(model, nodes, degree)
        for model, degree in product(self.models, dict.fromkeys(map(plain_number, degrees))):
            draw = partial(draw_batch, model, nodes, degree, seed=seed)
            yield Setting(draw, realizations, fraction, recorded_steps)

    def on_networks(
        self, samples: list[Sample], repeats: int, fraction: float
    ) -> Iterator[Setting]:
        for sample in samples:
            if sample.network in map(str, self.models):
                raise InputError(f"a model is called {sample.network!r} too; rename the network")
            _check_removes_some(sample.graph.size, fraction)
            yield Setting(partial(with_other_seeds, [sample]), repeats, fraction)

    def run(
        self, settings: list[Setting], progress: Progress, workers: int
    ) -> tuple[Frame, list[str]]:
        """Every step of every run, and the notes on the networks."""
        if not (settings and self.strategies):
            raise InputError("an experiment needs a model, a strategy and a mean degree")
        progress.planned = len(self.strategies) * sum(setting.realizations for setting in settings)
        started: dict[_Place, _Run] = {}
        runs = ((place, started.setdefault(place, run)) for place, run in self._runs(settings))
        done = outcomes(_Run.rows, runs, progress, workers, until_failure=True)
        for failure in (outcome for outcome in done if outcome.error is not None):
            started[failure.name].rows()  # here it raises with the user's own traceback
            raise SpectralGapError(
                f"{failure.error}; with workers=1, all runs stay in this process"
            )

        tables: dict[_Place, Frame] = {outcome.name: outcome.value for outcome in done}
        finished = Counter((place.setting, place.realization) for place in tables)
        whole = [
            p for p in sorted(tables) if finished[p.setting, p.realization] == len(self.strategies)
        ]
        if not whole:
            raise InputError("it was stopped before all strategies had run on one network")
        notes = dict.fromkeys(note for run in started.values() for note in run.sample.notes)
        return pd.concat([tables[place] for place in whole], ignore_index=True), list(notes)

    def _runs(self, settings: list[Setting]) -> Iterator[tuple[_Place, _Run]]:
        """One network after another, so that a stop leaves whole comparisons."""
        for realization in range(max(setting.realizations for setting in settings)):
            for number, setting in enumerate(settings):
                if realization < setting.realizations:
                    (sample,) = setting.draw(range(realization, realization + 1))
                    for place, strategy in enumerate(self.strategies):
                        run = _Run(sample, strategy, setting.fraction, setting.recorded_steps)
                        yield _Place(number, place, realization), run


def _among(strategies: list[AnyStrategy], wanted: Any) -> AnyStrategy | None:
    """The strategy that has this name, or that is this function."""
    found = [
        code
        for code in strategies
        if wanted == str(code)
        or (isinstance(code, OwnCode) and wanted in (code.family, code.source))
    ]
    if len(found) > 1:
        raise InputError(f"the baseline is one strategy; choose from: {', '.join(map(str, found))}")
    return found[0] if found else None


def _check_removes_some(nodes: int, fraction: float) -> None:
    if removal_count(nodes, fraction) == 0:
        raise InputError(f"a fraction of {fraction:g} removes none of {nodes} nodes")


def real_samples(networks: Any, weight: Weight, seed: int) -> list[Sample]:
    """From a mapping of networks by name, or from names in the catalogue."""
    if isinstance(networks, Mapping):
        named = list(networks.items())
    else:
        names = [networks] if isinstance(networks, str) else networks
        if not isinstance(names, list | tuple) or not all(isinstance(n, str) for n in names):
            raise InputError('give each of your networks a name, as in networks={"mine": G}')
        named = [(name, name) for name in dict.fromkeys(names)]
    return [
        _catalogued(str(name), G, seed) if isinstance(G, str) else _own(str(name), G, weight, seed)
        for name, G in named
    ]


def _own(name: str, G: Any, weight: Weight, seed: int) -> Sample:
    network = as_network(G, weight)
    network.require_connected()
    graph, names = network.graph, list(network.names)
    mean_degree = 2 * graph.edge_count / graph.size
    return Sample(graph, name, mean_degree, 0, seed, names=names, attributes=node_columns(network))


def _catalogued(name: str, listed_as: str, seed: int) -> Sample:
    from spectralgap.paper.extraction import extract
    from spectralgap.pipeline.config import catalogue, presets
    from spectralgap.pipeline.download import fetch
    from spectralgap.pipeline.plan import Plan

    check_among([listed_as], catalogue(), "network of the catalogue")
    entry = Plan(presets()["full"]).reading("real", listed_as)
    if "networkx" in entry:
        return extract(None, name, entry, seed)[0]
    data = fetch(listed_as, catalogue()[listed_as], os.environ.get("SPECTRALGAP_MIRROR"))
    with tempfile.TemporaryDirectory() as folder:
        (path := Path(folder, "network")).write_bytes(data)
        return extract(str(path), name, entry, seed)[0]
