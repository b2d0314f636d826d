import networkx as nx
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
        ({"strategies": sg.sweep(lambda stage, radius: 0, raduis=1)}, "'raduis'.*mean 'radius'"),
        ({"strategies": [lambda stage, radius: 0]}, "needs a value for its argument radius"),
        ({"networks": [nx.path_graph(9)]}, "give each of your networks a name"),
        ({"networks": {"ba": nx.path_graph(9)}}, "a model is called 'ba' too"),
    ],
)
def test_bad_settings(options, message):
    with pytest.raises(sg.InputError, match=message):
        sg.experiment(**SMALL | options)


def damped(stage, power, sign=1):
    return sign * abs(stage.fiedler) / stage.degree**power


def ring(nodes, mean_degree, rng, power):
    return nx.connected_watts_strogatz_graph(nodes, mean_degree, power, seed=rng)


def test_a_sweep_has_a_variant_and_a_column_for_each_argument():
    strategies = ["degree", sg.sweep(damped, sign=[1, -1], power=np.array([0.5, 2]))]
    trial = sg.experiment(sg.sweep(ring, power=[0.1, 0.3]), strategies, baseline="degree", **SMALL)
    scores = trial.scores.set_index(["network", "strategy"])
    row = scores.loc["ring(power=0.3)", "damped(power=2.0, sign=-1)"]
    assert (len(scores), row.model_power, row.strategy_power, row.sign) == (10, 0.3, 2, -1)
    assert row.difference == pytest.approx(row.score - scores.score["ring(power=0.3)", "degree"])

    alone = {"damped(power=2.0, sign=-1)": lambda stage: damped(stage, 2.0, -1)}
    by_hand = sg.experiment(sg.sweep(ring, power=0.3), alone, **SMALL)
    assert by_hand.scores.score.item() == row.score
    labels = [cell.get_xlabel() for cell in trial.plot_scores().axes if cell.axison]
    assert labels[-3:] == ["strategy_power", "sign", "model_power"]


def test_on_a_real_network_the_pairs_are_seeds():
    G = nx.karate_club_graph()
    options = {"networks": {"club": G}, "weight": "weight", "repeats": 3, "workers": 1}
    trial = sg.experiment([], ["random", peripheral], baseline=peripheral, **options)
    runs = trial.runs[trial.runs.strategy == "random"].groupby("realization").lambda2
    assert runs.mean().nunique() == 3
    assert runs.mean()[0] == pytest.approx(
        sg.remove_nodes(G, "random", weight="weight").lambda2.mean()
    )
    differences = runs.mean() - sg.remove_nodes(G, peripheral, weight="weight").lambda2.mean()
    row = trial.scores.iloc[0]
    assert (row.low, row.high) == pytest.approx(
        stats.ttest_1samp(differences, 0).confidence_interval()
    )
    assert "3 seeds" in repr(trial)


def test_a_dozen_entrants_have_a_dozen_colours():
    entrants = ["perturbative", sg.sweep(damped, power=range(11))]
    figure = sg.experiment("ba", entrants, **SMALL | {"realizations": 1}).plot_scores()
    handles = figure.subfigs[1].legends[0].legend_handles
    assert len({handle.get_color() for handle in handles}) == len(handles) == 12


class Tiring:
    calls = 0

    def __call__(self, stage):
        self.calls += 1
        return stage.degree * (-1 if self.calls <= 12 else 1)


def test_each_run_gets_a_fresh_copy_of_an_object():
    entrants = {"tiring": Tiring(), "least": "degree"}
    scores = sg.experiment("ba", entrants, **SMALL).scores.score
    assert scores[0] == scores[1]
    assert entrants["tiring"].calls == 0


def test_a_model_that_ignores_its_rng_gives_all_strategies_the_same_networks():
    def careless(nodes, mean_degree, rng):
        return nx.barabasi_albert_graph(nodes, 2)

    with pytest.warns(UserWarning, match="'careless' cannot be reproduced"):
        trial = sg.experiment(careless, {"one": peripheral, "other": peripheral}, **SMALL)
    assert trial.scores.score.nunique() == 1
    assert "cannot be reproduced" in repr(trial)


@pytest.mark.parametrize(
    ("kind", "note"), [(nx.DiGraph, "directions"), (nx.MultiGraph, "count once")]
)
def test_a_converted_model_has_a_note(kind, note):
    with pytest.warns(UserWarning, match=note):
        sg.experiment({"mine": lambda n, k, rng: kind(nx.wheel_graph(n))}, "degree", **SMALL)
