import json
from contextlib import nullcontext

import numpy as np
import pandas as pd
import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from spectralgap.paper import verification
from spectralgap.paper.verification import Differs, save_reference, verify
from spectralgap.pipeline.config import presets

TABLE = pd.DataFrame(
    {
        "network": np.repeat(["er", "ba"], 1000),
        "step": np.tile(np.arange(1000), 2),
        "node": [f"n{number}" for number in range(2000)],
        "lambda2": np.random.default_rng(0).lognormal(0, 1, 2000),
    }
)


@pytest.fixture
def check(tmp_path, monkeypatch):
    monkeypatch.setattr(verification, "HOME", tmp_path)
    (tmp_path / "resources/reference").mkdir(parents=True)
    TABLE.to_csv(path := tmp_path / "figure1.csv", index=False)
    save_reference([path], "full")

    def checking(table):
        table.to_csv(path, index=False)
        return verify([path], "full")

    return checking


def test_rounding_is_forgiven(check):
    noise = 1 + 1e-8 * np.random.default_rng(1).standard_normal(2000)
    assert check(TABLE.assign(lambda2=TABLE.lambda2 * noise)).startswith("Yes")


@pytest.mark.slow
@settings(max_examples=15, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(st.integers(0, 1999), st.sampled_from([1 + 2e-5, 1 - 2e-5, -1, np.nan, np.inf]))
def test_any_one_changed_number_is_found(check, row, factor):
    table = TABLE.copy()
    table.loc[row, "lambda2"] *= factor
    with pytest.raises(Differs, match=f"{table.network[row]}: `lambda2` averages"):
        check(table)


@pytest.mark.parametrize(
    ("table", "message"),
    [
        (TABLE.assign(lambda2=TABLE.lambda2[[1, 0, *range(2, 2000)]].to_numpy()), "er: `lambda2`"),
        (TABLE.replace({"node": {"n1500": "other"}}), "ba: the column `node` differs"),
        (TABLE.drop(index=7), "er has 999 rows, not 1000"),
        (TABLE[:1000], "ba is missing"),
        (TABLE[:0], "er is missing"),
        (TABLE.drop(columns="step"), "the column `step` differs"),
        (TABLE.assign(lambda2="x"), "the column `lambda2` differs"),
        (pd.DataFrame(), "not the table that was written"),
    ],
)
def test_other_changes_are_named(check, table, message):
    with pytest.raises(Differs, match=message):
        check(table)


@pytest.mark.parametrize(
    ("factors", "proved", "fault"),
    [
        ([1, 1.04], [1, 0], None),
        ([1.04, 1], [0, 1], None),
        ([1.001, 1], [1, 0], "`lambda2` is 2.002 in row 1, and 2 in the reference"),
        ([1, 0.94], [1, 0], "`lambda2` is 2.82 in row 2"),
    ],
)
def test_a_search_may_differ_a_little_unless_both_sides_have_a_proof(
    check, tmp_path, factors, proved, fault
):
    found = pd.DataFrame(
        {"network": "er", "lambda2": [2, 3], "upper_bound": [2, 4], "proved": [1, 0]}
    )
    found.to_csv(path := tmp_path / "supplement_links.csv", index=False)
    save_reference([path], "full")
    assert check(TABLE).startswith("Yes")  # the other tables' reference is kept
    found.assign(lambda2=found.lambda2 * factors, proved=proved).to_csv(path, index=False)
    with pytest.raises(Differs, match=fault) if fault else nullcontext():
        assert verify([path], "full").startswith("Yes")


@pytest.mark.parametrize("preset", ["full", "quick"])
def test_each_reference_has_the_curves_of_its_own_config(preset):
    curves = json.loads((verification.HOME / f"resources/reference/{preset}.json").read_bytes())
    figure = presets()[preset]["figure1"]
    assert curves["figure1"].keys() == {
        f"{model}, k = {k}, {strategy}"
        for model in figure["models"]
        for k in figure["mean_degrees"]
        for strategy in figure["strategies"]
    }
