"""Made-up tables in which every claim holds, and changes to them that must break one."""

import csv
import io
from itertools import product

import numpy as np
import pandas as pd
import pytest

from spectralgap.paper.agreement import agreement_table
from spectralgap.paper.claims import criteria
from spectralgap.paper.claims.evidence import Evidence, settings
from spectralgap.paper.claims.statements import CAPTIONED, CLAIMS, FOUR
from spectralgap.paper.claims.verdicts import as_csv, as_markdown, judge, judge_all
from spectralgap.paper.published_sizes import DESIGNS

BY_ID = {claim.id: claim for claim in CLAIMS}


def slope(model, nodes, strategy):
    by_model = {("goh", 250): {"degree": 3.5}, ("er", 250): {"optimal": 0.5}}.get(
        (model, nodes), {}
    )
    usual = {"degree": 1, "betweenness": 1, "optimal": 2, "perturbative": 3}
    return {**usual, **by_model}.get(strategy, -1)


def made_up_runs(network, nodes, k, strategy, realizations):
    steps = np.arange(0, nodes // 2 + 1, 10 if nodes == 2000 else 1)
    f, grid = np.tile(steps / nodes, realizations), np.repeat(np.arange(realizations), len(steps))
    hump = 20 * f * (0.4 - f) if network == "er" and nodes > 50 else 0
    return pd.DataFrame(
        {
            **{"network": network, "nodes": nodes, "k": k, "strategy": strategy},
            **{"realization": grid, "step": np.tile(steps, realizations), "cut_vertex_skipped": 0},
            "lambda2": 2 + (1 + grid / 100) * slope(network, nodes, strategy) * f + hump,
            "mean_degree": k + (f if network == "goh" else -f),
            "degree_std": 3 + (f if network == "ws" else -f),
        }
    )


@pytest.fixture(scope="module")
def tables():
    def runs(figure, strategies):
        nodes, realizations, *_ = DESIGNS[figure]
        return pd.concat(
            made_up_runs(s.network, nodes, s.k, strategy, realizations)
            for s, strategy in product(settings(figure), strategies)
        )

    def errors(figure, quantities, size):
        return pd.DataFrame(
            {"network": s.network, "nodes": 250, "k": s.k, "realization": r, "quantity": q}
            | {"steps": 125, "mean": size + r / 1e4, "median": size, "undefined": 0}
            for s, r, q in product(
                settings(figure), range(DESIGNS[figure].realizations), quantities
            )
        )

    rewiring = [
        {"network": model, "nodes": 50, "k": 4, "strategy": "rewiring", "realization": r}
        | {"gain": gain + r / 1000, "converged": 1}
        for (model, gain), r in product({"er": 1.6, "ba": 1.9}.items(), range(10))
    ]
    made = {
        "figure1_runs": runs("figure1", FOUR),
        "figure2_runs": runs("figure2", FOUR),
        "figure3_runs": pd.concat(
            made_up_runs(name, *CAPTIONED[name], strategy, 1)
            for name, strategy in product(CAPTIONED, FOUR)
        ),
        "figure4_runs": runs("figure4", ["perturbative"]),
        "figure4_gains": pd.DataFrame(rewiring),
        "figure5_runs": errors("figure5", ["vector_error", "gap_error"], 0.5),
        "connectivity": pd.DataFrame(
            {"network": "goh", "k": 10, "nodes": [250, 2000], "draws": 100, "connected": [10, 0]}
        ),
        "supplement_strategies_runs": runs("figure1", [*FOUR[:2], "max-degree", "max-betweenness"]),
        "supplement_eigenratio_runs": errors("supplement_eigenratio", ["largest_error"], 2),
    }
    return {name: table.reset_index(drop=True) for name, table in made.items()}


def edited(tables, name, where, change):
    table = tables[name].copy()
    rows = table.eval(where)
    if change is None:
        return {**tables, name: table[~rows]}
    column, _, formula = change.partition(" = ")
    table[column] = table[column].where(~rows, table.eval(formula))
    return {**tables, name: table}


@pytest.mark.slow
def test_all_claims_can_hold(tables):
    verdicts = {judgement.claim.id: judgement.verdict for judgement in judge_all(tables)}
    assert verdicts == dict.fromkeys(BY_ID, "reproduced")


PERTURBATIVE, PARTLY, FAILED = "strategy == 'perturbative'", "partly", "not reproduced"
BREAKS = [
    ("er-peak", "figure1_runs", "k == 10 and step == 12", "lambda2 = 0", PARTLY),
    ("er-peak", "figure1_runs", "step == 125", "lambda2 = 99", FAILED),
    (
        "er-optimal-lags",
        "figure1_runs",
        "strategy == 'optimal' and step == 125",
        "lambda2 = 9",
        FAILED,
    ),
    (
        "matches-optimal",
        "figure1_runs",
        f"{PERTURBATIVE} and network == 'hk'",
        "lambda2 = 2.3",
        PARTLY,
    ),
    ("ws-ranking", "figure1_runs", "strategy == 'degree'", "lambda2 = 9", PARTLY),
    ("growing-ranking", "figure1_runs", "strategy == 'betweenness'", "lambda2 = 9", FAILED),
    ("goh-degree", "figure1_runs", "strategy == 'degree'", "lambda2 = 1", FAILED),
    ("goh-optimal", "figure1_runs", f"{PERTURBATIVE} and step < 75", "lambda2 = 0", PARTLY),
    ("rises-to-half", "figure2_runs", "network == 'ba' and step == 600", "lambda2 = 0", PARTLY),
    ("mean-degree", "figure1_runs", "step == 12", "mean_degree = 0", PARTLY),
    ("degree-spread", "figure1_runs", "step == 125", "degree_std = 0", PARTLY),
    (
        "large-ranking",
        "figure2_runs",
        f"{PERTURBATIVE} and realization == 0",
        "lambda2 = 0",
        "inconclusive",
    ),
    ("large-ranking", "figure2_runs", PERTURBATIVE, "lambda2 = 0", FAILED),
    ("real-sizes", "figure3_runs", "network == 'email'", "k = 9.63", PARTLY),
    ("real-ranking", "figure3_runs", PERTURBATIVE, "lambda2 = 1", FAILED),
    ("real-optimal", "figure3_runs", "strategy == 'optimal'", "lambda2 = 9", FAILED),
    ("rewiring-gain", "figure4_gains", "network == 'ba'", "gain = 2.1", PARTLY),
    ("rewiring-ranking", "figure4_gains", "network == 'ba'", "gain = 1.1", PARTLY),
    ("vector-error", "figure5_runs", "quantity == 'vector_error'", "mean = 1", FAILED),
    ("gap-error", "figure5_runs", "k == 40", "mean = 500", PARTLY),
    ("gap-error", "figure5_runs", "realization == 7 and k == 40", "mean = 500", "reproduced"),
    ("stays-connected", "figure3_runs", PERTURBATIVE, "cut_vertex_skipped = 1", PARTLY),
    ("goh-rarely-connected", "connectivity", "nodes == 250", "connected = 30", PARTLY),
    (
        "largest-first-poor",
        "supplement_strategies_runs",
        "strategy == 'max-degree'",
        "lambda2 = 9",
        PARTLY,
    ),
    ("eigenratio-poor", "supplement_eigenratio_runs", "k > 0", "mean = 0.9", FAILED),
    ("ws-ranking", "figure1_runs", "realization == 9", None, "not tested"),
    ("ws-ranking", "figure1_runs", "strategy == 'optimal'", None, "not tested"),
    ("ws-ranking", "figure1_runs", "step > 100", None, "not tested"),
    ("large-ranking", "figure2_runs", "step % 100 > 0", None, "not tested"),
    ("large-ranking", "figure2_runs", "k > 0", "nodes = 1000", "not tested"),
    ("real-ranking", "figure3_runs", "network == 'ecoli'", None, "not tested"),
    ("rewiring-gain", "figure4_gains", "k > 0", "converged = 0", "not tested"),
    ("rewiring-gain", "figure4_gains", "realization > 0", None, "not tested"),
    ("gap-error", "figure5_runs", "k > 0", "steps = 50", "not tested"),
]


@pytest.mark.slow
@pytest.mark.parametrize(("claim", "name", "where", "change", "verdict"), BREAKS)
def test_each_claim_can_fail(tables, claim, name, where, change, verdict):
    evidence = Evidence(edited(tables, name, where, change))
    assert judge(BY_ID[claim], evidence).verdict == verdict


def test_no_claim_lacks_a_failing_table():
    assert {row[0] for row in BREAKS if row[-1] in (PARTLY, FAILED)} == set(BY_ID)


def test_the_reports_name_failing_cases_and_a_missing_supplement(tables):
    tables = edited(tables, "connectivity", "nodes == 250", "connected = 90")
    judgements = judge_all({k: v for k, v in tables.items() if not k.startswith("supplement")})
    rows = {row["id"]: row for row in csv.DictReader(io.StringIO(as_csv(judgements)))}
    assert list(rows["er-peak"]) == ["id", "figure", "verdict", "evidence"]
    assert (
        "FAILS: N = 250: 90 of 100, 90% [82.4%, 95.1%]" in rows["goh-rarely-connected"]["evidence"]
    )
    assert rows["eigenratio-poor"]["verdict"] == "not tested"
    nothing = pd.DataFrame(columns=["network"])
    curves = agreement_table({f"figure{number}": nothing for number in range(1, 6)}).assign(
        stand_ins=""
    )
    steps = pd.DataFrame(columns=["figure", "our_strategy", "deviation"])
    assert "Of 22 claims: 19 reproduced, 1 partly, 2 not tested." in as_markdown(
        judgements, curves, steps
    )


@pytest.mark.slow
def test_the_inferred_model_is_reported_but_decides_nothing(tables):
    runs = tables["figure1_runs"]
    flat = runs[runs.network == "ws"].assign(network="ws-plotted", lambda2=1.0)
    judgements = judge_all({**tables, "figure1_runs": pd.concat([runs, flat])})
    ranking = next(j for j in judgements if j.claim.id == "ws-ranking")
    assert ranking.verdict == "reproduced"
    assert [case.holds for case in ranking.asides] == [False] * 8


@pytest.mark.slow
def test_each_model_shows_both_tests_of_the_mean_degree_but_one_counts(tables):
    judgement = next(j for j in judge_all(tables) if j.claim.id == "mean-degree")
    counted, shown = ({c.name for c in cases} for cases in (judgement.cases, judgement.asides))
    assert (len(counted), len(counted | shown)) == (10, 20)
    assert {"Goh, ⟨k⟩ = 10, up by f = 0.05", "ER, ⟨k⟩ = 10, down by f = 0.5"} < counted
    assert {"Goh, ⟨k⟩ = 10, down by f = 0.5", "ER, ⟨k⟩ = 10, up by f = 0.05"} < shown


def test_better_is_paired_and_needs_the_whole_interval():
    base = np.array([1.0, 50, 100])
    assert criteria.better("", base + np.array([1, 1.1, 0.9]), base).holds
    assert not criteria.better("", base + np.array([3, 0.1, 0.2]), base).holds
    assert criteria.better("", [1.001], [1]).holds
    assert not criteria.better("", [1], [1]).holds


def test_as_good_means_within_five_percent():
    assert criteria.as_good_as("", [95.1], [100]).holds
    assert not criteria.as_good_as("", [94.9], [100]).holds


@pytest.mark.parametrize("mean", [-0.008, 0.001])
def test_an_interval_across_the_margin_is_inconclusive_on_either_side(mean):
    base, noise = np.ones(10), np.tile([-0.07, 0.07], 5)
    near_zero = base + mean + noise
    cases = [
        criteria.better("", near_zero, base),
        criteria.negated(criteria.better("", near_zero, base)),
        criteria.moves("", base, near_zero, "not down"),
        criteria.as_good_as("", near_zero - 0.05, base),
        criteria.small("", near_zero, base, 0),
        criteria.near("", near_zero + 0.2, 1, 0.2),
        criteria.near("", near_zero - 0.2, 1, 0.2),
        criteria.share_below("", round(200 + 1000 * mean), 1000, 0.2),
    ]
    assert {case.outcome for case in cases} == {"inconclusive"}
    holding, failing = criteria.better("", [2], [1]), criteria.better("", [1], [2])
    assert criteria.both("", holding, cases[0]).outcome == "inconclusive"
    assert criteria.both("", failing, cases[0]).outcome == "fails"
