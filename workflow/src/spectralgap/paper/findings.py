"""What the simulated dynamics show. These are none of the paper's claims."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from spectralgap.paper.averaging import SETTING
from spectralgap.paper.claims.criteria import Case, Estimate, Outcome, near
from spectralgap.paper.table_files import Frame

PREDICTION_TOLERANCE = 0.25
FORMULA_TOLERANCE = 0.1

TESTS = {
    "helps": "Perturbative removal lowers it",
    "beats_random": "It ends lower than after random removal",
    "beats_degree": "It ends lower than after removal by degree",
    "gap_predicts": f"λ₂ predicts the change within {PREDICTION_TOLERANCE:.0%}",
    "formula_holds": f"The formula is right within {FORMULA_TOLERANCE:.0%}",
}
QUANTITIES = {
    "consensus_time": "Time to consensus",
    "locking_threshold": "Locking threshold",
    "voter_time_per_node": "Voter time per node",
}


def mean_over_draws(draws: Frame) -> Frame:
    """A draw whose threshold could not be followed leaves the mean undefined."""
    point = [name for name in draws if name not in ("draw", "simulated", "formula")]
    groups = draws.groupby(point, sort=False, as_index=False)[["simulated", "formula"]]
    return groups.agg(lambda values: values.mean(skipna=False))


def relative_to_intact(runs: Frame) -> Frame:
    """Each run's values over its first. λ₂ predicts that all three go as 1/λ₂."""
    first = runs.groupby([*SETTING, "realization", "strategy", "quantity"]).transform("first")
    return runs.assign(
        ratio=runs.simulated / first.simulated, predicted=first.lambda2 / runs.lambda2
    )


def findings(runs: Frame) -> Frame:
    """A row for each setting, dynamics and test."""
    keys = [*SETTING, "quantity"]
    return pd.DataFrame(
        (*setting, case.name, int(case.holds), value, case.numbers)
        for setting, rows in relative_to_intact(runs).groupby(keys, sort=False)
        for case, value in _cases(rows)
    ).set_axis([*keys, "test", "holds", "value", "numbers"], axis="columns")


def summary_lines(found: Frame) -> list[str]:
    """A Markdown table: in how many settings each test of perturbative removal holds."""
    lines = [f"| Settings in which | {' | '.join(QUANTITIES.values())} |"]
    lines.append("|---" * (1 + len(QUANTITIES)) + "|")
    for test, words in TESTS.items():
        holds = found[found.test == test].groupby("quantity").holds
        counts = (f"{holds.sum()[name]} of {holds.size()[name]}" for name in QUANTITIES)
        lines.append(f"| {words} | {' | '.join(counts)} |")
    return lines


def _cases(rows: Frame) -> Iterator[tuple[Case, float]]:
    """The formula is tested by the median of all steps, and the others at the last step."""
    last = rows[rows.step == rows.step.max()].set_index(["strategy", "realization"])
    ours = last.loc["perturbative"]
    yield _below_one("helps", ours.ratio)
    for other in "random", "degree":
        yield _below_one(f"beats_{other}", ours.ratio / last.loc[other].ratio)
    missed = float(np.exp(np.log(ours.ratio / ours.predicted).mean()))
    yield near("gap_predicts", missed, 1, PREDICTION_TOLERANCE), missed
    distinct = rows[(rows.step > 0) | (rows.strategy == "perturbative")]
    typical = float((distinct.simulated / distinct.formula).median())
    yield near("formula_holds", typical, 1, FORMULA_TOLERANCE), typical


def _below_one(name: str, ratios: pd.Series) -> tuple[Case, float]:
    """The 95% interval of the geometric mean lies below 1."""
    ratio = Estimate(*np.exp(Estimate.of(np.log(ratios))))
    return Case(name, Outcome.of(ratio.high < 1), f"ratio {ratio.text()}"), ratio.mean
