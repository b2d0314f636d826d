import numpy as np
import pytest
from matplotlib import pyplot
from scipy import stats

import spectralgap as sg
from spectralgap.support.seeds import realization_seed

SMALL = {"nodes": 24, "mean_degrees": [4], "realizations": 4, "workers": 1}


def peripheral(stage):
    return abs(stage.fiedler)


def test_the_scores_are_paired_differences_of_plain_runs():
    trial = sg.experiment("ba", ["perturbative", "random", peripheral], **SMALL, seed=5)
    seeds = [realization_seed(5, "ba", 24, 4, number) for number in range(4)]

    def scores(strategy):
        runs = (sg.remove_nodes(sg.generate("ba", 24, 4, s), strategy, seed=s) for s in seeds)
        return np.array([run.lambda2.mean() for run in runs])

    for row, strategy in zip(trial.scores[1:].itertuples(), ["random", peripheral], strict=True):
        interval = stats.ttest_rel(scores(strategy), scores("perturbative")).confidence_interval()
        assert (row.low, row.high) == pytest.approx(interval)
        assert row.score == pytest.approx(scores(strategy).mean())
        assert row.seconds > 0
    assert "worse" in next(line for line in trial.summary() if line.startswith("random"))
    assert len(trial.plot().axes) == 3
    assert trial.plot(pyplot.subplots()[1]).get_legend_handles_labels()[1][-1] == "peripheral"


def test_a_stop_keeps_the_networks_on_which_all_strategies_have_run():
    trial = sg.experiment("er", ["degree", "random"], **SMALL, on_step=lambda done, _: done == 5)
    assert trial.scores.realizations.tolist() == [2, 2]
    assert "Add 'perturbative'" in repr(trial)


@pytest.mark.slow
def test_processes_change_no_number_and_a_fault_ends_them():
    alone, shared = (
        sg.experiment(["ba", "er"], [lambda stage: -stage.degree], **SMALL | {"workers": workers})
        for workers in (1, 2)
    )
    assert alone.to_frame().equals(shared.to_frame())
    with pytest.raises(sg.InputError, match="at step 0: ZeroDivisionError") as caught:
        sg.experiment("ba", [lambda stage: 1 / 0], **SMALL | {"workers": 2, "realizations": 5000})
    assert isinstance(caught.value.__cause__, ZeroDivisionError)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"models": ["bar"]}, "Did you mean 'ba'"),
        ({"strategies": []}, "needs a model, a strategy"),
        ({"mean_degrees": [5]}, "even mean degree"),
        ({"realizations": 0}, "realizations must be"),
        ({"fraction": 0.01}, "removes none"),
    ],
)
def test_bad_settings(options, message):
    with pytest.raises(sg.InputError, match=message):
        sg.experiment(**SMALL | options)
