"""Compare our runs with the published values at single steps, where those are known."""

from collections.abc import Mapping

import pandas as pd

from spectralgap.paper.published import published_steps
from spectralgap.paper.table_files import Frame

CLOSE = 0.01
_COLUMNS = ["figure", "network", "k", "strategy", "our_strategy", "step", "published", "ours"]


def steps_table(tables: Mapping[str, Frame]) -> Frame:
    """Each published step beside ours. As a control, Fig. 3's also meet our other strategies."""
    theirs = published_steps().rename(columns={"value": "published"})
    ours = tables["figure3"].rename(columns={"strategy": "our_strategy", "lambda2": "ours"})
    real = theirs[theirs.figure == 3].merge(
        ours[["network", "nodes", "our_strategy", "step", "ours"]]
    )
    ours = tables["figure1"].rename(columns={"mean": "ours"})
    first = theirs[theirs.figure == 1].merge(
        ours[["network", "nodes", "k", "strategy", "quantity", "step", "ours"]]
    )
    table = pd.concat([first.assign(our_strategy=first.strategy), real])[_COLUMNS]
    table = table.sort_values(["figure", "network", "our_strategy", "step"])
    return table.assign(deviation=table.ours / table.published - 1)


def closeness(steps: Frame) -> Frame:
    """For each of our curves of Fig. 3, how near it is to the published perturbative one."""
    real = steps[steps.figure == 3]
    real = real.assign(distance=real.deviation.abs(), close=real.deviation.abs() <= CLOSE)
    return real.groupby(["network", "our_strategy"], as_index=False).agg(
        steps=("step", "size"),
        close=("close", "sum"),
        median=("distance", "median"),
        largest=("distance", "max"),
    )


def distances(steps: Frame) -> pd.Series:
    """How far our perturbative curves of Fig. 3 are from the published ones, at each step."""
    return steps.deviation[(steps.figure == 3) & (steps.our_strategy == "perturbative")].abs()


def headline(steps: Frame) -> str:
    """One sentence on the match of Fig. 3, or nothing if the config has none of its networks."""
    apart = distances(steps)
    if apart.empty:
        return ""
    return (
        f"On the real networks, our perturbative curves are within {CLOSE:.0%} of the published "
        f"ones at {(apart <= CLOSE).sum():,} of {len(apart):,} steps, and the median difference "
        f"is {100 * apart.median():.2g}%."
    )
