import os
import re

import pytest

from project_copy import FIGURES, Project

pytestmark = pytest.mark.xdist_group("built")


def test_a_second_run_has_nothing_to_do(built):
    assert "Nothing to be done" in built.run()


def test_a_figure_builds_only_its_own(built):
    pending = built.pending("figure4", "--forceall") - {"compile/solvers", "compile/strategies"}
    assert len(pending) == 5
    assert all("figure4" in job for job in pending)


@pytest.mark.slow
def test_touching_leaves_the_record_of_the_run_that_made_the_results(project):
    record = (project.results / "run.json").read_bytes()
    assert "Finished" in project.run("figure4", "--touch", "--config", "seed=7")
    assert (project.results / "run.json").read_bytes() == record


@pytest.mark.slow
def test_the_article_has_the_same_bytes_each_time_and_follows_its_prose(built, project):
    project.run("article", "--force", TZ="Asia/Tokyo")
    assert project.products()["article.pdf"] == built.products()["article.pdf"]
    with (project.folder / "workflow/article/methods.typ").open("a") as source:
        source.write("One more sentence.")
    assert project.pending() == {"article"}


@pytest.mark.slow
def test_a_lost_figure_is_only_drawn_again(project):
    (project.results / "figures/figure2.pdf").unlink()
    assert project.pending() == {"render/figure2", "article"}


@pytest.mark.slow
def test_the_code_of_the_search_reruns_none_of_the_paper(project):
    project.edit("refine/greedy.py", "_RANDOM_TRIES = 30", "_RANDOM_TRIES = 31")
    assert project.pending() == set()


@pytest.mark.slow
def test_plotting_code_only_draws_again_and_comments_do_nothing(project):
    project.edit("plots/style.py", "#0072B2", "#0072B3")
    project.edit("spectrum/krylov.py", '"""Twin Lanczos', '# a comment\n"""Twin  Lanczos')
    drawn = {f"render/{name}" for name in [*FIGURES, "networks/my campus"]}
    assert project.pending() == {*drawn, "article"}


@pytest.mark.slow
def test_numerical_code_reruns_what_uses_it(project):
    project.edit("spectrum/krylov.py", "_MOST_STEPS = 3000", "_MOST_STEPS = 3001")
    stages = {job.partition("/")[0] for job in project.pending()}
    assert stages - {"compile"} == {
        "largest_component",  # its note on negative weights has a λ₂
        "remove",
        "measure",
        "rewire",
        "tabulate",
        "render",
        "claims",
        "agreement",
        "article",
    }


@pytest.mark.slow
def test_one_figures_settings_leave_the_others_alone(project):
    project.configure(figure2={"nodes": 62})
    pending = project.pending() - {"claims", "agreement", "article"}
    assert "generate/figure2/er" in pending
    assert all("figure2" in job for job in pending)


@pytest.mark.slow
def test_a_new_network_or_strategy_computes_only_the_new_runs(project):
    project.configure(
        figure3={"networks": ["florentine", "karate"]},
        figure1={"strategies": ["degree", "perturbative"]},
    )
    assert {
        job
        for job in project.pending()
        if not re.match("tabulate|render|claims|agreement|article", job)
    } == {
        "largest_component/real/karate",
        "remove/real/karate/optimal",
        "remove/figure1/ba/degree",
    }


@pytest.mark.slow
def test_a_changed_user_file_is_noticed_even_with_an_old_date(project):
    with (project.folder / "my $file.csv").open("a") as file:
        file.write("Archive,Boathouse,1\n")
    os.utime(file.name, (0, 0))
    pending = project.pending()
    assert len(pending) == 4
    assert all("my campus" in job for job in pending)


@pytest.mark.slow
def test_the_same_bytes_with_one_core_another_hash_seed_and_directory(built, tmp_path):
    targets = "figure2", "figure5"
    built.run(*targets, "--directory", tmp_path / "else where", cores=1, PYTHONHASHSEED="2")
    again = Project(tmp_path / "else where").products()
    assert len(again) == 8
    assert again.items() <= built.products().items()
