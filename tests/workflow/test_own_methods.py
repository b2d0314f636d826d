import hashlib
import json
import re
import shutil

import pandas as pd
import pytest

import spectralgap as sg
from project_copy import ROOT

pytestmark = [pytest.mark.xdist_group("built"), pytest.mark.slow]


def test_own_methods_run_as_any_other_and_change_no_verdict(project):
    mine = project.folder / "mine.py"
    shutil.copy(ROOT / "tests/workflow/mine.py", mine)
    judged = [project.results / name for name in ("claims.csv", "agreement.csv")]
    before = [path.read_bytes() for path in judged]
    project.configure(
        strategies={"rank": {"function": "mine.py:peripheral", "runtime": 77}},
        models={"near": "mine.py:geometric"},
        figure1={"models": ["near", "ba"], "strategies": ["rank", "perturbative"]},
        figure2={"models": ["near"]},
        figure3={"strategies": ["optimal", "rank"]},
        figure4={"models": ["ba", "near"]},
        figure5={"models": ["near", "ws"]},
    )
    assert "runtime=77" in project.run("figure3", "--dry-run")
    project.run()
    assert [path.read_bytes() for path in judged] == before

    strategies = {"rank": f"{mine}:peripheral", "perturbative": "perturbative"}
    trial = sg.experiment(
        {"near": f"{mine}:geometric", "ba": "ba"}, strategies, 20, [4], 2, workers=1
    )
    scores = trial.scores.drop(columns="baseline")
    for ours, name in (trial.to_frame(), "tables"), (scores, "comparisons"):
        built = pd.read_csv(project.results / name / "figure1.csv")
        assert list(built) == list(ours)
        columns = ours.columns.drop("seconds", errors="ignore")
        pd.testing.assert_frame_equal(built[columns], ours[columns], check_dtype=False, rtol=1e-8)
    recorded = json.loads((project.results / "run.json").read_text())["code_sha256"]
    assert recorded["mine.py:geometric"] == hashlib.sha256(mine.read_bytes()).hexdigest()

    mine.write_text(mine.read_text().replace("abs(stage.fiedler)", "stage.fidler"))
    pending = {job.rpartition("/")[0] for job in project.pending("figure1")}
    assert pending == {
        "generate/figure1/near",
        "remove/figure1/near/rank",
        "remove/figure1/near/perturbative",
        "remove/figure1/ba/rank",
        "tabulate",
        "render",
    }
    assert re.search(
        r"mine.py, line \d+: return stage.fidler", project.run("figure3", succeeds=False)
    )


def test_questions_give_what_the_functions_give(project):
    shutil.copytree(ROOT / "examples", project.folder / "examples")
    lines = {"candidates": "examples/valley_candidates.csv", "parallel": True, "certify": True}
    grid = {"path": "examples/valley.raw", "weighted": True, "protect_if": "generator"}
    grid |= {"best": {"count": 2}, "add": {"budget": 25, **lines}, "keep": {"count": 10}}
    grid |= {"rank_links": True, "effects": {"added": [[5, 10, 2.5]]}, "strategies": []}
    cohort = {"path": "examples/subjects/s[12].csv", "density": 0.4, "negative": "drop"}
    project.configure(
        networks={"grid": grid, "two": {**cohort, "add": {"count": 1}, "strategies": []}}
    )
    project.run("networks")

    def table(folder, name="grid"):
        return pd.read_csv(project.results / f"tables/{folder}/{name}.csv")

    G = sg.read_network(ROOT / "examples/valley.raw")
    best = sg.best_subnetwork(G, 2, weight="weight", protect_if="generator")
    assert table("best").lambda2.iloc[-1] == pytest.approx(best.lambda2)
    kept = sg.keep_links(G, 10, weight="weight")
    assert table("keep").lambda2.iloc[-1] == pytest.approx(kept.lambda2)
    plan = table("add").iloc[-1]
    assert (plan.lambda2, plan.total_cost, plan.optimal) == (pytest.approx(3.47655), 25, True)
    assert "among 11 candidates" in (project.results / "tables/add/grid.txt").read_text()
    losses = sg.link_scores(G, "weight").lambda2.tolist()
    assert table("link_scores").lambda2.tolist() == pytest.approx(losses)
    effects = sg.effects(G, added=[("5", "10", 2.5)], weight="weight")
    assert table("effects").ratio.tolist() == pytest.approx(effects.ratio.tolist())
    assert table("add", "two").network.nunique() == 2
    assert len(list(project.results.glob("figures/*/grid.png"))) == 5
    assert not list(project.results.glob("figures/*/two*"))

    with (project.folder / lines["candidates"]).open("a") as file:
        file.write("2,10,0.5,30,far\n")
    assert project.pending("networks") == {
        "ask/add/grid",
        "tabulate/add/grid",
        "render/add/grid",
        "list_networks",
    }


def test_published_false_only_draws_again(project):
    planned = project.run("figure4", "--dry-run", "--config", "published=false")
    assert "render_figure4" in planned
    assert "tabulate_figure4" not in planned
