"""The leaderboard: each entrant's score beside the baseline's, on each network."""

import math
from collections.abc import Mapping, Sequence
from typing import Any

import pandas as pd

from spectralgap.paper.averaging import SETTING
from spectralgap.paper.scores import score_table
from spectralgap.paper.stored_networks import load_batches
from spectralgap.paper.table_files import Frame, read_tables
from spectralgap.support.plain_text import counted, printable
from spectralgap.support.sweeps import Arguments

BETTER, WORSE, UNCLEAR = "better", "worse", "no clear difference"
ROLES = {"strategy": "strategy", "network": "model"}
"""By the column that names one."""


def tabulate(
    model_runs: Sequence[str],
    real_runs: Sequence[str],
    own_models: Sequence[str],
    baseline: str,
    arguments: Mapping[str, Mapping[str, Arguments]],
) -> dict[str, Frame | str]:
    """`own_models` are the stored networks of the user's models, which may have notes."""
    real = [read_tables(real_runs)] if real_runs else []
    steps = pd.concat([read_tables(model_runs), *real] if model_runs else real, ignore_index=True)
    names = [name for runs in real for name in runs.network.unique()]
    scores = leaderboard(steps, baseline, arguments)
    notes = [note for sample in load_batches(own_models, None) for note in sample.notes]
    lines = summary_lines(scores, names, notes)
    return {"scores": scores, "summary": "".join(f"{printable(line)}\n" for line in lines)}


def leaderboard(
    steps: Frame, baseline: str, arguments: Mapping[str, Mapping[str, Arguments]]
) -> Frame:
    """`arguments` has, for the columns `strategy` and `network`, those of each name there.

    An argument's column has its name. If that is taken, it begins with "strategy_" or "model_".
    """
    table = score_table(steps, baseline).assign(baseline=baseline)
    names = {
        column: list(
            dict.fromkeys(
                name for each in table[column] for name in arguments[column].get(each, ())
            )
        )
        for column in ROLES
    }
    taken = {*table, *set(names["strategy"]).intersection(names["network"])}
    for column, role in ROLES.items():
        for name in names[column]:
            values = [arguments[column].get(entrant, {}).get(name) for entrant in table[column]]
            table[f"{role}_{name}" if name in taken else name] = values
    return table


def verdict(low: float, high: float) -> str:
    """From the interval of a difference. A single run has none, and so decides nothing."""
    if low > 0:
        return BETTER
    return WORSE if high < 0 else UNCLEAR


def summary_lines(scores: Frame, real_networks: Sequence[str], notes: Sequence[str]) -> list[str]:
    baseline = scores.baseline.iloc[0]
    width = max(len("Strategy"), *map(len, scores.strategy))
    line = f"{{:<{width}}}{{:>10}}{{:>9}}  {{}}".format
    lines = [line("Strategy", "Score", "Seconds", f"Beside {baseline}")]
    for (network, nodes, k), rows in scores.groupby(SETTING, sort=False):
        count = counted(
            rows.realizations.iloc[0], "seed" if network in real_networks else "network"
        )
        lines += ["", f"{network}, N = {nodes:,}, ⟨k⟩ = {k:.4g}, {count}"]
        lines += [
            line(row.strategy, f"{row.score:.4g}", f"{row.seconds:.3f}", _beside(row)).rstrip()
            for row in rows.itertuples()
        ]
    lines += ["", "A score is a run's mean λ₂. Brackets hold paired 95% intervals."]
    if baseline not in set(scores.strategy):
        lines[-1] = f"A score is a run's mean λ₂. Add {baseline!r} to compare with it."
    if real_networks:
        lines.append("On a real network they cover the choice of seed, and say nothing of others.")
    return lines + [f"note: {note}" for note in dict.fromkeys(notes)]


def _beside(row: Any) -> str:
    if math.isnan(row.difference):
        return ""
    if math.isnan(row.low):
        return f"{row.difference:+.3g}"
    if row.low == row.high == 0:
        return "the same"
    return f"{row.difference:+.3g} [{row.low:+.3g}, {row.high:+.3g}] {verdict(row.low, row.high)}"
