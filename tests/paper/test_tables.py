import numpy as np
import pandas as pd
import pytest
from scipy import stats

import reference
import spectralgap as sg
from spectralgap.paper.experiments.figures_1_to_3 import removal_rows, tie_rows
from spectralgap.paper.experiments.generation import draw_batch
from spectralgap.paper.experiments.rows import save_rows
from spectralgap.paper.stored_networks import load_batch, save_arrays, save_batch
from spectralgap.paper.tables import figure3, figure5, parts


@pytest.fixture
def batch(tmp_path):
    save_batch(
        tmp_path / "batch.npz", [s for k in (4, 8) for s in draw_batch("ba", 40, k, range(3), 1)]
    )
    return list(load_batch(tmp_path / "batch.npz"))


def runs(batch, path, recorded_steps=None):
    save_rows(path, removal_rows(batch, "perturbative", 0.5, None, [], recorded_steps))
    return parts.runs_table([path])


def test_a_figure_holds_the_mean_and_interval_of_the_librarys_runs(batch, tmp_path):
    table = parts.model_figure(runs(batch, tmp_path / "runs.csv"))
    rests = [
        sg.remove_nodes(sg.generate("ba", 40, 8, sample.seed), seed=sample.seed).graph
        for sample in batch[3:]
    ]
    expected, starts = (
        {
            "a2": [reference.gap(G) for G in graphs],
            "a3": [np.mean([d for _, d in G.degree]) for G in graphs],
            "a4": [np.std([d for _, d in G.degree]) for G in graphs],
        }
        for graphs in (rests, [sg.generate("ba", 40, 8, sample.seed) for sample in batch[3:]])
    )
    for panel, values in expected.items():
        rows = table[(table.panel == panel) & (table.k == 8) & (table.fraction == 0.5)]
        row, relative = rows.iloc[0], rows.iloc[1]
        assert relative.quantity == f"{row.quantity}_ratio"
        assert relative["mean"] == pytest.approx(np.mean(np.divide(values, starts[panel])))
        interval = np.mean(values) + np.array(stats.t.interval(0.95, 2)) * stats.sem(values)
        assert [row["mean"], row.low, row.high] == pytest.approx([np.mean(values), *interval])


def test_recording_fewer_steps_changes_no_step(batch, tmp_path):
    every, some = runs(batch, tmp_path / "a.csv"), runs(batch, tmp_path / "b.csv", 5)
    assert some.step.unique().tolist() == [0, 5, 10, 15, 20]
    pd.testing.assert_frame_equal(some, every[every.step % 5 == 0].reset_index(drop=True))


def test_a_network_does_not_depend_on_its_batch(batch):
    (alone,) = draw_batch("ba", 40, 8, [1], seed=1)
    np.testing.assert_array_equal(alone.graph.indices, batch[4].graph.indices)
    assert len({sample.seed for sample in batch}) == 6


def test_undefined_ratios_are_counted(tmp_path):
    identity = {"network": ["er"] * 3, "nodes": [4] * 3, "k": [2] * 3, "realization": [0, 1, 2]}
    errors = [[1, np.nan], [2, 4], [9, 6]]
    measured = {"gap_error": errors, "vector_error": np.ones((3, 2)), "zero_entries": np.eye(3, 2)}
    save_arrays(tmp_path / "m.npz", {**identity, **measured})
    by_step, by_run = figure5.tabulate([tmp_path / "m.npz"]).values()
    assert by_step.panel.tolist() == ["a", "a", "b", "b"]
    assert by_step[["mean", "median", "undefined"]].to_numpy().tolist() == [
        [1, 1, 1],
        [1, 1, 1],
        [4, 2, 0],
        [5, 5, 1],
    ]
    assert by_run[by_run.quantity == "gap_error"]["mean"].tolist() == [1, 3, 7.5]
    pooled = figure5.measurement_tables([tmp_path / "m.npz"], ["gap_error"], 1)["figure"].squeeze()
    assert (pooled.fraction, pooled["median"], pooled.undefined) == (0.375, 4, 1)
    assert pooled["mean"] == pytest.approx((1 + 3 + 7.5) / 3)


def test_figure_3_has_the_range_over_seeds_only_where_other_seeds_were_run(batch, tmp_path):
    own, others = tmp_path / "own.csv", tmp_path / "others.csv"
    save_rows(own, removal_rows(batch[:1], "degree", 0.5, None, [], None))
    save_rows(others, tie_rows(batch[:1], "degree", 1, 5, marks=[10]))
    table = figure3.tabulate([own], [others])["figure"].set_index("step")
    gaps = [table.lambda2[10], *pd.read_csv(others).lambda2]
    assert min(gaps) < max(gaps)
    assert table[["least", "greatest"]].dropna().to_dict("index") == {
        10: {"least": min(gaps), "greatest": max(gaps)}
    }
    assert figure3.tabulate([own], [])["figure"].least.isna().all()
