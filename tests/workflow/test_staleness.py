"""A result is rebuilt if and only if something that it was built from has changed."""

import json
import os
import shutil

import pandas as pd
import pytest

from project_copy import ROOT

pytestmark = [pytest.mark.xdist_group("built"), pytest.mark.slow]

MINE = """
import os, pathlib, time

from helpers.signs import SIGN

def rule(stage):
    if os.environ.get("WAIT") and not pathlib.Path("waiting").exists():
        pathlib.Path("waiting").touch()
        for _ in range(1200):
            if not pathlib.Path("go").exists():
                time.sleep(0.1)
    return SIGN * stage.degree
"""


def forget(project):
    shutil.rmtree(project.folder / ".snakemake")


@pytest.fixture
def own(project):
    (project.folder / "mine.py").write_text(MINE)
    (project.folder / "helpers").mkdir()
    (project.folder / "helpers/signs.py").write_text("from .numbers import ONE as SIGN")
    (project.folder / "helpers/numbers.py").write_text("ONE = 1")
    figure1 = {"strategies": ["perturbative", "null"], "mean_degrees": [4, 6]}
    project.configure(strategies={"null": "mine.py:rule"}, figure1=figure1)
    return project


OWN_JOBS = {f"remove/figure1/ba/null/k{k}_0-1" for k in (4, 6)}
OWN_JOBS |= {"tabulate/figure1", "render/figure1"}


@pytest.mark.parametrize(
    "setting",
    [
        "seed=0",
        "seed=1",
        "fraction=0.4",
        "published=false",
        "figure2={nodes: 62}",
        "figure4={rewired_links: 1}",
        "figure5={realizations: 2}",
    ],
)
def test_the_same_jobs_run_without_snakemakes_metadata(built, project, setting):
    expected = built.pending("--config", setting)
    assert bool(expected) == (setting != "seed=0")
    forget(project)
    assert project.pending("--config", setting) == expected
    project.results.rename(project.folder / "moved")
    assert project.pending("--config", setting, "results=moved") == expected


def test_results_that_replace_ours_are_not_taken_for_ours(built, project):
    """Snakemake's metadata then describes other files than those that are there."""
    shutil.copytree(project.results, project.folder / "cluster")
    project.run("figure4", "--config", "seed=1", "results=cluster")
    shutil.rmtree(project.results)
    (project.folder / "cluster").rename(project.results)
    assert project.products() != built.products()
    project.run("results/tables/figure4.csv")
    assert project.products()["tables/figure4.csv"] == built.products()["tables/figure4.csv"]
    assert json.loads((project.results / "run.json").read_text())["config"]["seed"] == 0


def test_a_run_that_stopped_half_way_leaves_nothing_stale_whatever_the_dates(project):
    project.run("results/networks/figure4/ba/k4_0-9.npz", "--config", "seed=1")
    for path in project.results.glob("networks/figure4/ba/*"):
        os.utime(path, (newer := (project.results / "compiled/lanczos").stat().st_mtime, newer))
    forget(project)
    pending = project.pending("figure4", "--config", "seed=1")
    assert {job.partition("/")[0] for job in pending} == {"remove", "rewire", "tabulate", "render"}


def test_a_folder_without_records_is_built_again_with_the_same_tables(built, project):
    shutil.rmtree(project.results / "built_from")
    assert "Nothing to be done" not in project.run("figure4")
    assert project.products() == built.products()
    assert project.pending("figure4") == set()


def test_a_users_code_counts_with_all_that_it_imports(own):
    own.run("figure1")
    assert "null" in (own.results / "tables/figure1.csv").read_text()
    checksums = json.loads((own.results / "run.json").read_text())["code_sha256"]
    assert set(checksums) == {"mine.py:rule", "helpers/numbers.py", "helpers/signs.py"}
    forget(own)
    assert own.pending("figure1") == set()
    (own.folder / "helpers/numbers.py").write_text("ONE = -1")
    assert own.pending("figure1") == OWN_JOBS
    (own.folder / "helpers/numbers.py").write_text("ONE = 1")
    own.configure(figure1={"strategies": ["null"]})
    assert own.pending("figure1") == {"tabulate/figure1", "render/figure1"}


@pytest.mark.parametrize("file", ["mine.py", "workflow/src/spectralgap/support/ties.py"])
def test_a_job_refuses_code_that_was_edited_during_the_run(own, file):
    path = own.folder / file
    intact = path.read_text()
    process = own.start("figure1", cores=1, WAIT="1")
    own.wait_for(process, (own.folder / "waiting").exists)
    path.write_text(intact + "\nSIGN = -1\n")
    (own.folder / "go").touch()
    assert "has been edited since this run began" in process.communicate()[0]
    assert not list(own.results.glob("runs/figure1/ba/null/*.csv"))
    path.write_text(intact)
    assert own.pending("figure1") >= OWN_JOBS


def test_each_file_of_a_users_counts_by_its_content(project):
    shutil.copytree(ROOT / "examples", project.folder / "examples")
    subjects = project.folder / "examples/participants.tsv"
    cohort = {"path": "examples/subjects/*.csv", "density": 0.4, "negative": "drop", "rank": True}
    cohort |= {"subjects": "examples/participants.tsv", "strategies": []}
    grid = {"path": "examples/valley.raw", "strategies": []}
    grid["add"] = {"budget": 25, "candidates": "examples/valley_candidates.csv", "parallel": True}
    project.configure(networks={"scans": cohort, "grid": grid})
    project.run("networks")
    for path in project.folder.glob("examples/**/*.*"):
        path.touch()
    forget(project)
    assert project.pending("networks") == set()

    table = pd.read_csv(subjects, sep="\t").assign(group="swapped")
    table.to_csv(subjects, sep="\t", index=False)
    os.utime(subjects, (0, 0))
    assert project.pending("networks") == {"tabulate/scores/scans", "list_networks"}
    project.run("networks")
    assert set(pd.read_csv(project.results / "tables/scores/scans.csv").group) == {"swapped"}

    project.append("plots/network.py")
    assert project.pending("networks") == {"render/add/grid", "list_networks"}
    project.configure(networks={"grid": grid | {"add": grid["add"] | {"budget": 20}}})
    forget(project)
    assert "ask/add/grid" in project.pending("networks")


def test_namibia_keeps_its_name(project):
    (project.folder / "countries.csv").write_text("NA,ZA\nZA,BW\nBW,ZW\nZW,ZA\nZW,null\nnull,BW\n")
    entry = {"path": "countries.csv", "rank": True, "strategies": ["degree"], "count": 2}
    project.configure(networks={"NA": entry})
    project.run("networks")
    for name in "networks/NA", "scores/by_node/NA":
        table = pd.read_csv(project.results / f"tables/{name}.csv", keep_default_na=False)
        assert "NA" in table.node.tolist()
