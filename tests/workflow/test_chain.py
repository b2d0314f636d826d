"""The graph of the rules, and how the workflow stands on Snakemake."""

import doctest
import re
from itertools import pairwise

import pytest
import yaml

from project_copy import ROOT

pytestmark = pytest.mark.xdist_group("built")

RULES = "".join(path.read_text() for path in (ROOT / "workflow/rules").rglob("*.smk"))


def links(printed):
    names = dict(re.findall(r'(\d+)\[label = "(\w+)"', printed))
    return {(names[a], names[b]) for a, b in re.findall(r"(\d+) -> (\d+)", printed)}


@pytest.mark.parametrize(
    ("target", "chains"),
    [
        ("figure1", ["generate remove"]),
        ("figure2", ["generate remove"]),
        ("figure3", ["download largest_component remove"]),
        ("figure4", ["generate remove", "generate rewire"]),
        ("figure5", ["generate measure"]),
        pytest.param("supplement_budget", ["generate refine"], marks=pytest.mark.slow),
        pytest.param("supplement_dynamics", ["generate simulate"], marks=pytest.mark.slow),
        pytest.param("supplement_links", ["generate link"], marks=pytest.mark.slow),
    ],
)
def test_each_figure_comes_from_its_networks(built, target, chains):
    real = "--config", "figure3={networks: [macaque]}"
    found = links(built.run(target, "--rulegraph", "--forceall", *real))
    for chain in chains:
        rules = [*chain.split(), f"tabulate_{target}", f"render_{target}", target]
        assert set(pairwise(rules)) <= found


@pytest.mark.slow
def test_the_manual_opens_the_networks_that_a_figure_used(project, monkeypatch):
    project.run("results/networks/figure1/ba.npz")
    monkeypatch.chdir(project.folder)
    failed, tried = doctest.testfile(str(ROOT / "docs/workflow.md"), False, encoding="utf-8")
    assert (failed, tried > 0) == (0, True)


def test_each_rule_with_a_record_looks_at_its_own():
    rules = re.findall(r"(?ms)^rule (\w+):(.*?)(?=^rule |\Z)", RULES)
    with_outputs = {name: text for name, text in rules if "    output:" in text}
    assert len(with_outputs) > 50
    for name, text in with_outputs.items():
        assert f'changes=changes("{name}")' in text
        assert set(re.findall(r'by_name\("(\w+)"\)', text)) <= {name}
        assert len(set(re.findall(r'(?:record|log|timing)_file\("(.*)"\)', text))) == 1
        script = re.search(r'"../scripts/(.*)"', text)[1]
        assert re.findall(r'code_of\(\s*"(.*?)"', text) == ([] if name == "download" else [script])


def test_only_a_few_public_attributes_of_the_workflow_are_used():
    used = set(re.findall(r"\bworkflow\.(\w+)", RULES))
    assert used == {"basedir", "configfiles", "current_basedir", "source_path"}
    for path in (ROOT / "workflow/src").rglob("*.py"):
        assert not re.search(r"(?m)^\s*(from|import) snakemake\b", path.read_text()), path


def test_no_profile_turns_off_snakemakes_lock():
    for path in ROOT.glob("profiles/*/config.yaml"):
        assert "nolock" not in yaml.safe_load(path.read_text())


@pytest.mark.slow
def test_no_job_that_needs_a_download_shares_a_submission(built):
    real = "--config", "figure3={networks: [macaque]}"
    printed = built.run("--dry-run", "--forceall", "--profile", "profiles/slurm", *real)
    packed = re.findall(r"(?m)^ {8}log: results/logs/(.*)\.log", printed)
    assert {job.split("/")[1] for job in packed} == {"figure1", "figure2", "figure4", "figure5"}
