import os
import re

import pytest

from project_copy import FIGURES, Project

pytestmark = pytest.mark.xdist_group("built")


def test_a_second_run_has_nothing_to_do(built):
    assert "Nothing to be done" in built.run()


def test_a_figure_builds_only_its_own(built):
    pending = {job for job in built.pending("figure4", "--forceall") if "compile" not in job}
    assert len(pending) == 5
    assert all("figure4" in job for job in pending)


@pytest.mark.slow
def test_a_job_waits_only_for_the_kernels_of_its_size(built):
    def kits(target):
        return {job for job in built.pending(target, "--forceall") if "compile" in job}

    assert kits("figure4") == {"compile/lanczos", "compile/strategies"}
    assert kits("networks") - kits("figure4") == {"compile/block", "compile/sampled"}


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
    project.append("refine/greedy.py")
    assert project.pending() == set()


@pytest.mark.slow
def test_plotting_code_only_draws_again_and_comments_do_nothing(project):
    project.append("plots/style.py")
    project.append("spectrum/krylov.py", '# a comment\n"""and a docstring"""')
    drawn = {f"render/{name}" for name in [*FIGURES, "networks/my campus"]}
    assert project.pending() == {*drawn, "article"}


@pytest.mark.slow
def test_a_figures_drawing_and_its_table_rerun_apart(project):
    project.append("paper/figures/figure4.py")
    assert project.pending("figure4") == {"render/figure4"}
    project.append("paper/tables/figure4.py")
    assert project.pending("figure4") == {"tabulate/figure4", "render/figure4"}


def computing(jobs):
    return {job for job in jobs if re.match("generate|remove|measure|rewire", job)}


@pytest.mark.slow
def test_chunks_change_no_table_and_more_work_computes_only_what_is_new(built, project):
    targets = "figure2", "figure4", "figure5", "--config", "job_seconds=0.001"
    project.run(*targets)
    assert len(list(project.results.glob("accuracy/figure5/ws/errors/*"))) == 1 + 3
    assert project.products() == built.products()
    project.configure(
        figure2={"realizations": 3},
        figure4={"realizations": 3},
        figure5={"mean_degrees": [4, 6]},
    )
    assert computing(project.pending(*targets)) == {
        "remove/figure2/er/perturbative/k8_2-2",
        "remove/figure4/ba/perturbative/k4_2-2",
        "rewire/figure4/ba/k4_2-2",
        "generate/figure5/ws/k6_0-199",
        *(f"measure/figure5/ws/errors/k6_{number}-{number}" for number in range(3)),
    }


@pytest.mark.parametrize("file", ["tables/networks/nobody.csv", "runs/real/karate/degre/whole.csv"])
def test_a_file_with_a_mistyped_name_is_refused_in_a_dry_run(built, file):
    assert "No rule to produce" in built.run(f"results/{file}", "--dry-run", succeeds=False)


@pytest.mark.slow
def test_numerical_code_reruns_what_uses_it(project):
    project.append("spectrum/krylov.py")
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
    assert "remove/figure2/er/perturbative/k8_0-1" in pending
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
        "remove/real/karate/optimal/whole",
        "remove/figure1/ba/degree/k4_0-1",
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


@pytest.mark.slow
def test_an_edit_of_candidates_or_geography_reruns_no_removal(project):
    project.configure(networks={"plan": {"path": "my $file.csv", "add": {"count": 1, "effort": 0}}})
    project.run()
    for module in "candidates/places.py", "candidates/rows.py", "link_sets.py", "circuits.py":
        project.append(f"links/{module}")
    pending = project.pending()
    assert "ask/add/plan" in pending
    rules = {job.partition("/")[0] for job in pending}
    assert rules.isdisjoint({"generate", "largest_component", "remove", "measure", "compile"})
