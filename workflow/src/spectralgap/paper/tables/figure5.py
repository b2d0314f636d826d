"""The tables of Figure 5. Two supplements share their form."""

from collections.abc import Sequence

import pandas as pd

from spectralgap.paper.averaging import SETTING, averaged
from spectralgap.paper.table_files import Frame
from spectralgap.paper.tables.parts import (
    degree_number,
    labelled,
    letter,
    read_measurements,
)


def tabulate(measurements: Sequence[str]) -> dict[str, Frame]:
    return measurement_tables(measurements, ["vector_error", "gap_error"])


def measurement_tables(
    paths: Sequence[str], quantities: Sequence[str], bins: int | None = None
) -> dict[str, Frame]:
    """Statistics over the networks at each step, and over the steps of each run.

    Panels go by quantity, then by mean degree. `undefined` counts the ratios with a zero
    denominator, which no statistic includes. With `bins`, the steps are pooled into so many
    parts, each named by its last step and placed at its middle.
    """
    measured = read_measurements(paths)
    if bins is not None:
        pools = measured.groupby((measured.step - 1) * bins // measured.step.max())
        measured = measured.assign(
            step=pools.step.transform("max"), fraction=pools.fraction.transform("mean")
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
        column = degree_number(table)
        by_step.append(labelled(table, quantity, (panels + column - 1).map(letter)))
        panels += column.max()
        runs = values.groupby([*SETTING, "realization"], sort=False).agg(
            steps=("step", "max"),
            mean=("value", "mean"),
            median=("value", "median"),
            undefined=("undefined", "sum"),
        )
        by_run.append(runs.reset_index().assign(quantity=quantity))
    return {
        "figure": pd.concat(by_step, ignore_index=True),
        "runs": pd.concat(by_run, ignore_index=True),
    }
