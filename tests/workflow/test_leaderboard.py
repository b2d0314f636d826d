import shutil

import pandas as pd
import pytest

import spectralgap as sg
from project_copy import ROOT

pytestmark = [pytest.mark.xdist_group("built"), pytest.mark.slow]


def test_the_leaderboard_reuses_the_papers_runs_and_equals_the_notebooks(project):
    mine = shutil.copy(ROOT / "tests/workflow/mine.py", project.folder)
    before = project.products()

    def enter(**arguments):
        project.configure(
            strategies={"damped": {"function": "mine.py:damped", "arguments": arguments}},
            leaderboard={
                "strategies": ["perturbative", "damped"],
                "models": ["ba"],
                "networks": ["karate"],
                "baseline": "damped(power=0.5)",
                "repeats": 3,
            },
        )

    enter(power=[0.5, 1])
    assert not any("/ba/perturbative/" in job for job in project.pending("leaderboard"))
    project.run("leaderboard", "all")
    summary = (project.results / "comparisons/leaderboard.txt").read_text()
    assert "Beside damped(power=0.5)" in summary
    assert before.items() < project.products().items()

    trial = sg.experiment(
        *("ba", ["perturbative", sg.sweep(f"{mine}:damped", power=[0.5, 1])], 20, [4], 2),
        networks=["karate"],
        baseline="damped(power=0.5)",
        repeats=3,
        workers=1,
    )
    built = pd.read_csv(project.results / "comparisons/leaderboard.csv")
    assert list(built) == list(trial.scores)
    pd.testing.assert_frame_equal(
        *(table.drop(columns="seconds") for table in (built, trial.scores)),
        check_dtype=False,
        atol=1e-8,
    )

    enter(power=[0.5, 1, 2])
    heavy = [job for job in project.pending("leaderboard") if not job.endswith("/leaderboard")]
    assert len(heavy) == 3
    assert all("damped@2-" in job for job in heavy)

    enter(pwer=[0.5])
    assert "'pwer'. Did you mean 'power'" in project.run("--dry-run", succeeds=False)


def test_a_log_has_the_prints_and_the_whole_traceback(project):
    (project.folder / "helper.py").write_text("def deep(stage):\n    return 1 / 0\n")
    code = "import helper\ndef rule(stage):\n    print('at', stage.step)\n    helper.deep(stage)\n"
    (project.folder / "mine.py").write_text(code)
    project.configure(strategies={"mine": "mine.py:rule"})
    printed = project.run("results/runs/real/karate/mine/whole.csv", succeeds=False)
    assert "helper.py, line 2: return 1 / 0" in printed
    log = (project.results / "logs/remove/real/karate/mine/whole.log").read_text()
    for line in "at 0", 'mine.py", line 4, in rule', 'helper.py", line 2, in deep':
        assert line in log
