"""Each figure's table, which holds every plotted number, and the table of runs behind it."""

from collections.abc import Sequence
from string import ascii_lowercase

import numpy as np
import pandas as pd

from spectralgap.paper.averaging import SETTING, averaged
from spectralgap.paper.table_files import Frame, read_tables
from spectralgap.removal.strategies import BATCH

_RUN = [*SETTING, "strategy", "realization"]
_POINT = [*SETTING, "strategy", "step", "fraction"]


def runs_table(paths: Sequence[str]) -> Frame:
    """The recorded steps of every run, and for their nodes all of a batch run.

    The two event counts are totals so far.
    """
    runs = read_tables(paths)
    runs.insert(runs.columns.get_loc("step") + 1, "fraction", runs.step / runs.nodes)
    events = ["repeated", "cut_vertex_skipped"]
    runs[events] = runs.groupby(_RUN, sort=False)[events].cumsum()
    return runs[runs.lambda2.notna() | (runs.strategy == BATCH)].reset_index(drop=True)


def _relative(runs: Frame, quantity: str) -> pd.Series:
    """Each run's values over its own first one; undefined where that is 0."""
    start = runs.groupby(_RUN, sort=False)[quantity].transform("first")
    return runs[quantity] / start.where(start > 0)


def mean_gaps(runs: Frame, quantity: str = "lambda2") -> Frame:
    """Panels by model (a, b, …) and mean degree (1, 2, …)."""
    table = averaged(runs[runs.lambda2.notna()], _POINT, quantity)
    return _labelled(
        table, quantity, panel_letters(table.network) + _degree_number(table).astype(str)
    )


def model_figure(runs: Frame) -> Frame:
    """Figs. 1 and 2: λ₂, then the degree's mean and spread under the perturbative strategy.

    Each comes as it is, and then as the paper plots it, relative to the intact network.
    """
    measured = "lambda2", "mean_degree", "degree_std"
    runs = runs.assign(**{f"{name}_ratio": _relative(runs, name) for name in measured})
    shown = "perturbative" if (runs.strategy == "perturbative").any() else runs.strategy.iloc[-1]
    parts = []
    for suffix in "", "_ratio":
        parts.append(mean_gaps(runs, measured[0] + suffix))
        for offset, quantity in enumerate(measured[1:], 1):
            table = averaged(runs[runs.strategy == shown], _POINT, quantity + suffix)
            column = _degree_number(table).max() + offset
            parts.append(
                _labelled(table, quantity + suffix, panel_letters(table.network) + str(column))
            )
    return pd.concat(parts, ignore_index=True)


def by_strategy(runs: Frame) -> Frame:
    """As `model_figure`, but with the degrees under every strategy."""
    return pd.concat(model_figure(rows) for _, rows in runs.groupby("strategy", sort=False))


def single_runs(runs: Frame) -> Frame:
    """Fig. 3 and its kin: a panel for each network, and nothing averaged."""
    table = runs[[*_POINT, "node", "lambda2", "mean_degree", "degree_std"]].copy()
    table.insert(0, "panel", panel_letters(table.network + "/" + table.k.astype(str)))
    return table


def first_runs(runs: Frame) -> Frame:
    return single_runs(runs[runs.realization == 0])


LAYOUTS = {layout.__name__: layout for layout in (mean_gaps, model_figure, single_runs, first_runs)}


def rewiring_figure(runs: Frame, rewiring: Frame, swaps: Frame) -> Frame:
    """Fig. 4: λ₂ relative to its start, under each kind of rewiring (a) and removal (b)."""
    parts = (
        relative_gaps(rewiring.assign(strategy="rewiring"), "a"),
        relative_gaps(runs, "b"),
        relative_gaps(swaps.assign(strategy="rewiring-keep-degrees"), "a"),
    )
    return pd.concat(parts, ignore_index=True)


def relative_gaps(runs: Frame, panel: str) -> Frame:
    relative = runs.assign(relative=_relative(runs, "lambda2"))
    means = averaged(relative, [*SETTING, "strategy", "step"], "relative")
    return _labelled(means, "relative_lambda2", panel)


def measurement_tables(
    paths: Sequence[str], quantities: Sequence[str], bins: int | None = None
) -> tuple[Frame, Frame]:
    """Statistics over the networks at each step, and over the steps of each run.

    Panels go by quantity, then by mean degree. `undefined` counts the ratios with a zero
    denominator, which no statistic includes. With `bins`, the steps are pooled into so many
    parts, each named by its last step and placed at its middle.
    """
    measured = read_measurements(paths)
    if bins is not None:
        parts = measured.groupby((measured.step - 1) * bins // measured.step.max())
        measured = measured.assign(
            step=parts.step.transform("max"), fraction=parts.fraction.transform("mean")
        )
    by_step, by_run, panels = [], [], 0
    for quantity in quantities:
        undefined = measured[quantity].isna().astype(int)
        if quantity == "vector_error":
            undefined += measured.zero_entries.astype(int)
        values = measured.assign(value=measured[quantity], undefined=undefined)
        point = [*SETTING, "step", "fraction"]
        groups = values.groupby(point, sort=False)
        means = values.groupby([*point, "realization"], sort=False).value.mean().reset_index()
        table = averaged(means, point, "value").assign(
            lower_quartile=groups.value.quantile(0.25).to_numpy(),
            median=groups.value.median().to_numpy(),
            upper_quartile=groups.value.quantile(0.75).to_numpy(),
            undefined=groups.undefined.sum().to_numpy(),
        )
        column = _degree_number(table)
        by_step.append(_labelled(table, quantity, (panels + column - 1).map(_letter)))
        panels += column.max()
        runs = values.groupby([*SETTING, "realization"], sort=False).agg(
            steps=("step", "max"),
            mean=("value", "mean"),
            median=("value", "median"),
            undefined=("undefined", "sum"),
        )
        by_run.append(runs.reset_index().assign(quantity=quantity))
    return pd.concat(by_step, ignore_index=True), pd.concat(by_run, ignore_index=True)


def budget_figure(results: Frame) -> Frame:
    """The gain of the best set over the best greedy strategy, and over the perturbative one."""
    parts = []
    for panel, baseline in ("a", "best_greedy"), ("b", "perturbative"):
        gains = results.assign(gain=100 * (results.refined / results[baseline] - 1))
        table = averaged(gains, [*SETTING, "fraction"], "gain")
        parts.append(_labelled(table, f"percent_above_{baseline}", panel))
    return pd.concat(parts, ignore_index=True)


def proof_figure(results: Frame) -> Frame:
    """How many percent each greedy result is below the best set found, and below the bound."""
    table = results.drop(columns="realization")
    for name, ceiling in ("below_best", table.best), ("below_bound", table.upper_bound):
        table[name] = (100 * (1 - table.lambda2 / ceiling)).round(5) + 0.0
    table.insert(0, "panel", panel_letters(table.network))
    return table


def lever_figure(results: Frame) -> Frame:
    """Each λ₂ and its bound, over the intact network's."""
    table = results.drop(columns="realization")
    table = table.assign(
        ratio=table.lambda2 / table.intact, bound_ratio=table.upper_bound / table.intact
    )
    table.insert(0, "panel", (table["count"].rank(method="dense").astype(int) - 1).map(_letter))
    return table


def read_measurements(paths: Sequence[str]) -> Frame:
    """A row for each step of each network."""
    return pd.concat(map(_long_form, paths), ignore_index=True)


def _long_form(path: str) -> Frame:
    with np.load(path) as stored:
        arrays = dict(stored)
    networks, steps = next(array.shape for array in arrays.values() if array.ndim == 2)
    columns = {n: a.ravel() if a.ndim == 2 else a.repeat(steps) for n, a in arrays.items()}
    table = pd.DataFrame({**columns, "step": np.tile(np.arange(1, steps + 1), networks)})
    return table.assign(fraction=table.step / table.nodes)


def _letter(index: int) -> str:
    return ascii_lowercase[index % 26] * (index // 26 + 1)


def panel_letters(keys: pd.Series) -> pd.Series:
    return pd.Series(pd.factorize(keys)[0], keys.index).map(_letter)


def _degree_number(table: Frame) -> pd.Series:
    return table.groupby("network").k.rank(method="dense").astype(int)


def _labelled(table: Frame, quantity: str, panel: pd.Series | str) -> Frame:
    table.insert(0, "panel", panel)
    table.insert(1, "quantity", quantity)
    return table
