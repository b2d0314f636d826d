"""What the figures' tables are made of: runs, their means, and the panels' labels."""

from collections.abc import Mapping, Sequence
from string import ascii_lowercase

import numpy as np
import pandas as pd

from spectralgap.paper.averaging import SETTING, averaged
from spectralgap.paper.table_files import Frame, read_named, read_tables
from spectralgap.removal.strategies import BATCH

_RUN = [*SETTING, "strategy", "realization"]
_POINT = [*SETTING, "strategy", "step", "fraction"]


def runs_table(paths: Sequence[str]) -> Frame:
    return recorded_runs(read_tables(paths))


def recorded_runs(steps: Frame) -> Frame:
    """The recorded steps of every run, and for their nodes all of a batch run.

    The two event counts are totals so far.
    """
    runs = steps.drop(columns="seconds", errors="ignore")  # a table never depends on the clock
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
    return labelled(
        table, quantity, panel_letters(table.network) + degree_number(table).astype(str)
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
            column = degree_number(table).max() + offset
            parts.append(
                labelled(table, quantity + suffix, panel_letters(table.network) + str(column))
            )
    return pd.concat(parts, ignore_index=True)


def by_strategy(runs: Frame) -> Frame:
    """As `model_figure`, but with the degrees under every strategy."""
    if runs.empty:
        return runs
    return pd.concat(model_figure(rows) for _, rows in runs.groupby("strategy", sort=False))


def single_runs(runs: Frame) -> Frame:
    """Fig. 3 and its kin: a panel for each network, and nothing averaged."""
    table = runs[[*_POINT, "node", "lambda2", "mean_degree", "degree_std"]].copy()
    table.insert(0, "panel", panel_letters(table.network + "/" + table.k.astype(str)))
    return table


def relative_gaps(runs: Frame, panel: str) -> Frame:
    relative = runs.assign(relative=_relative(runs, "lambda2"))
    means = averaged(relative, [*SETTING, "strategy", "step"], "relative")
    return labelled(means, "relative_lambda2", panel)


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


def papers_tables(paths: Sequence[str], own: Mapping[str, Sequence[str]]) -> dict[str, Frame]:
    """By their names."""
    return {name: without_own(table, own) for name, table in read_named(paths).items()}


def without_own(table: Frame, own: Mapping[str, Sequence[str]]) -> Frame:
    """Less the rows of a user's own methods, which `own` names by column. The paper has none."""
    for column, names in own.items():
        if column in table and names:
            table = table[~table[column].isin(names)].reset_index(drop=True)
    return table


def letter(index: int) -> str:
    return ascii_lowercase[index % 26] * (index // 26 + 1)


def panel_letters(keys: pd.Series) -> pd.Series:
    return pd.Series(pd.factorize(keys)[0], keys.index).map(letter)


def degree_number(table: Frame) -> pd.Series:
    return table.groupby("network").k.rank(method="dense").astype(int)


def labelled(table: Frame, quantity: str, panel: pd.Series | str) -> Frame:
    table.insert(0, "panel", panel)
    table.insert(1, "quantity", quantity)
    return table
