import pandas as pd
import pytest

from spectralgap.paper.findings import QUANTITIES, TESTS, findings, mean_over_draws, summary_lines
from spectralgap.paper.tables.dynamics import dynamics_figure, locking_figure


def runs(ours, chance, gap, formula, degree=1.5):
    """Three realizations that go from 1 to about these values."""
    ends = {"perturbative": ours, "random": chance, "degree": degree}
    return pd.DataFrame(
        {"network": "er", "nodes": 10, "k": 4, "realization": number, "strategy": strategy}
        | {"step": step, "fraction": step / 10, "lambda2": gap if step else 1}
        | {"quantity": "consensus_time", "simulated": value, "formula": formula * value}
        for number in range(3)
        for strategy, end in ends.items()
        for step, value in ((0, 1), (5, end * (1 + 0.01 * number * len(strategy) / 12)))
    )


@pytest.mark.parametrize(
    ("values", "failing"),
    [
        ((0.5, 1.5, 2, 1), set()),
        ((1.1, 1.5, 1, 1), {"helps"}),
        ((0.5, 0.4, 2, 1), {"beats_random"}),
        ((0.5, 1.5, 2, 1, 0.4), {"beats_degree"}),
        ((0.5, 1.5, 3, 1), {"gap_predicts"}),
        ((0.5, 1.5, 2, 1.2), {"formula_holds"}),
    ],
)
def test_each_finding_can_fail_alone(values, failing):
    found = findings(runs(*values))
    assert set(found.test[found.holds == 0]) == failing


def test_the_prediction_is_the_inverse_of_the_gap():
    last = dynamics_figure(runs(0.5, 1.5, 4, 1)).query("step == 5 and strategy == 'perturbative'")
    assert last[["mean", "predicted"]].to_numpy().tolist() == [pytest.approx([0.505, 0.25])]


def test_thresholds_are_compared_draw_by_draw():
    ends = {"perturbative": [0.5, 2, 6], "degree": [0.25, 1, 8]}
    draws = pd.DataFrame(
        {"network": "email", "nodes": 10, "k": 4, "realization": 0, "strategy": strategy}
        | {"step": step, "fraction": step / 10, "lambda2": 2 + step * len(strategy)}
        | {"quantity": "locking_threshold", "draw": draw, "simulated": value, "formula": 1}
        for strategy, end in ends.items()
        for step, values in ((0, [1, 4, 8]), (5, end))
        for draw, value in enumerate(values)
    )
    last = locking_figure(draws).query("step == 5")
    assert last["mean"].tolist() == pytest.approx([1.75 / 3, 0.5])
    assert last.below_perturbative.tolist() == [0, 2]
    assert last.gap_ratio.tolist() == [31, 16]
    assert mean_over_draws(draws).simulated.tolist() == pytest.approx(
        [13 / 3, 8.5 / 3, 13 / 3, 9.25 / 3]
    )


def test_the_summary_counts_the_settings_in_which_each_test_holds():
    found = pd.DataFrame(
        {"test": test, "quantity": quantity, "holds": int(setting < place)}
        for test in TESTS
        for place, quantity in enumerate(QUANTITIES)
        for setting in range(2)
    )
    assert summary_lines(found)[2] == f"| {TESTS['helps']} | 0 of 2 | 1 of 2 | 2 of 2 |"
