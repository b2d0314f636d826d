import json
import math
import os
import pty
import re
import shutil
from contextlib import suppress
from hashlib import sha256

import numpy as np
import pandas as pd
import pytest
import yaml
from pypdf import PdfReader

from loopback import BODY, serving
from project_copy import FIGURES, LAUNCHER, Project

pytestmark = pytest.mark.xdist_group("built")


def test_a_run_builds_everything_and_records_itself(built):
    names = [*FIGURES, "networks/my campus"]
    expected = {f"figures/{name}.{kind}" for name in names for kind in ("pdf", "png")}
    assert expected | {f"tables/{name}.csv" for name in names} < set(built.products())
    assert set(pd.read_csv(built.results / "claims.csv").verdict) == {"not tested"}
    record = json.loads((built.results / "run.json").read_text())
    assert (record["format_version"], record["status"]) == (1, "finished")
    assert record["config"]["figure1"]["nodes"] == 20
    assert len(record["seeds"]["figure5"]["ws k=4"]) == 3
    assert set(pd.read_csv(built.results / "agreement.csv").verdict) == {"not tested"}
    assert record["packages"]["numpy"] == np.__version__
    assert record["machine"]["cores"] >= 1
    assert len(record["data_sha256"]["my campus"]) == 64


def test_no_text_of_the_article_or_its_figures_is_below_seven_points(built):
    small = set()

    def visit(text, placement, own, _, size):
        scale = math.sqrt(
            abs(np.linalg.det(np.reshape(placement[:4], (2, 2)) @ np.reshape(own[:4], (2, 2))))
        )
        if size * scale < 6.99:
            small.update(text.split())

    for path in built.results / "article.pdf", *built.results.glob("figures/*.pdf"):
        for page in PdfReader(path).pages:
            page.extract_text(visitor_text=visit)
    assert max(map(len, small)) <= 2, small  # subscripts


@pytest.mark.slow
def test_verify_reads_the_tables_as_they_are_now(project):
    assert "there is a reference only for" in project.run("verify", succeeds=False)
    shutil.copy(project.folder / "tiny.yaml", project.folder / "config/quick.yaml")
    project.run("reference")
    skipped, verdict = re.findall(r"(?m)^(?:Skipped|Yes).*", project.run("verify"))
    assert skipped.startswith("Skipped, as they are not built: supplement_strategies, ")
    assert verdict.startswith("Yes: all 21 tables match")
    unlike = "supplement_locking", "verify", "--config", "supplement={dynamics: {draws: 2}}"
    assert "not the reference's: supplement_locking." in project.run(*unlike, before=LAUNCHER)
    path = project.results / "tables/figure4_swaps.csv"
    table, dates = pd.read_csv(path, dtype=str), path.stat()
    table.loc[0, "lambda2"] = "9"
    table.to_csv(path, index=False)
    os.utime(path, ns=(dates.st_atime_ns, dates.st_mtime_ns))
    printed = project.run("verify", succeeds=False)
    assert "figure4_swaps.csv: ba, k = 4: `lambda2` averages" in printed


@pytest.mark.slow
def test_a_terminal_gets_bars_and_whole_errors_and_the_log_gets_everything(project):
    def on_a_terminal(*arguments):
        screen, terminal = pty.openpty()
        options = {"output": terminal, "before": LAUNCHER, "TERM": "xterm", "COLUMNS": "100"}
        process = project.start(*arguments, **options)
        os.close(terminal)
        shown = b""
        with suppress(OSError):
            while piece := os.read(screen, 65536):
                shown += piece
        os.close(screen)
        return process.wait(), shown.decode()

    status, shown = on_a_terminal("--forcerun", "claims", "tabulate_figure4")
    assert status == 0, shown
    assert all(text in shown for text in ("Verdicts", "3/3 jobs", " gone", "Of 22 claims"))
    assert "This config lacks the paper's sizes or networks for 20 of them" in shown
    assert "Testing 2 of them needs the supplement" in shown
    assert "results/figures/figure4.png" in shown
    assert "localrule" not in shown
    assert "localrule claims" in max(project.folder.glob(".snakemake/log/*")).read_text()
    project.append("paper/figures/figure4.py", "def draw(table, **options):\n    return 1 / 0")
    status, shown = on_a_terminal("figure4")
    assert (status, "Error in rule render_figure4" in shown, "1 failed" in shown) == (1, True, True)
    assert "ZeroDivisionError" in shown.partition("Error in rule")[2]


@pytest.mark.slow
def test_no_password_or_token_is_shown_or_recorded(project):
    with serving() as (base, requested):
        url = base.replace("//", "//me:SECRET@")
        web = {"url": f"{url}/good.txt?key=SECRET", "count": 1}
        project.configure(networks={"web": web, "lost": f"{url}/absent"})
        printed = project.run("networks", succeeds=False)
    assert "/good.txt?key=SECRET" in requested
    assert f"add `sha256: {sha256(BODY).hexdigest()}`" in printed
    assert "/absent (HTTP 404)" in printed
    written = [*project.results.rglob("*"), *project.folder.glob(".snakemake/[lm]*/*")]
    assert not [path for path in written if path.is_file() and b"SECRET" in path.read_bytes()]
    assert "SECRET" not in printed


def test_a_mistyped_key_stops_the_run_by_name(built):
    printed = built.run("--config", "sede=1", succeeds=False)
    assert "unknown key 'sede'. Did you mean 'seed'?" in printed
    assert "Traceback" not in printed


@pytest.mark.slow
def test_the_supplement_and_the_report(project):
    article = project.products()["article.pdf"]
    project.run("supplement", before=LAUNCHER)
    assert len(project.products()["article.pdf"]) > len(article)
    assert len(list(project.results.glob("figures/supplement_*.png"))) == 9
    assert "supplement is not built" not in (project.results / "claims.md").read_text()
    assert project.pending("paper", "supplement") == set()
    project.run("paper", "supplement", "--report", "report.html")
    report = (project.folder / "report.html").read_text()
    assert report.count("data:image/png") >= 12
    assert not re.search(r"<(script|link)[^>]*(src|href)=.http", report)


@pytest.mark.slow
def test_the_report_of_one_figure_has_its_scores_and_no_dead_link(project):
    assert "Unknown target" not in project.run("figure1", "--report", "report.html")
    assert "figure1: scores" in (project.folder / "report.html").read_text()


@pytest.mark.slow
def test_without_our_launcher_the_config_says_which_supplements_are_reported(built):
    asked = "--config", "supplement={reported: [supplement_strategies]}"
    assert {"claims", "tabulate/supplement_strategies"} < built.pending("claims", *asked)


def test_every_target_has_a_description(built):
    listed = [line for line in built.run("--list-target-rules").splitlines() if line[0].islower()]
    assert {"figure1", "supplement_links", "paper"} < {line.split()[0] for line in listed}
    assert [line for line in listed if not line.endswith(".)")] == []


@pytest.mark.slow
@pytest.mark.skipif(not shutil.which("rsync"), reason="Snakemake's storage `fs` needs rsync")
def test_without_a_shared_file_system(built, project, tmp_path):
    shutil.rmtree(project.results)
    store = Project(tmp_path / "store")
    storage = "--default-storage-provider", "fs", "--default-storage-prefix", store.folder
    printed = project.run("figure4", "networks", *storage, "--shared-fs-usage", "none")
    named = [store.folder / line for line in re.findall(r"(?m)^results/.*", printed)]
    assert [path.name for path in named if path.is_file()] == ["figure4.png", "my campus.png"]
    assert json.loads((store.results / "run.json").read_text())["status"] == "finished"
    assert store.products().items() <= built.products().items()

    def plan(*settings):
        return project.run("figure4", "-n", *storage, "--shared-fs-usage", "none", *settings)

    assert "Nothing to be done" in plan()
    assert "rule generate" in plan("--config", "seed=12", "figure4={nodes: 20}")
    shutil.rmtree(project.folder / ".snakemake")
    assert "rule generate" in plan("--config", "seed=1")


@pytest.mark.slow
def test_a_new_figure_takes_the_six_files_that_the_manual_names(project):
    for path in project.folder.glob("workflow/**/*figure1.*"):
        if path.suffix != ".pyc":
            twin = path.with_name(path.name.replace("figure1", "figure6"))
            twin.write_text(path.read_text().replace("figure1", "figure6"))
    assert len(list(project.folder.glob("workflow/**/*figure6*"))) == 4
    section = yaml.safe_load((project.folder / "tiny.yaml").read_text())["figure2"]
    additions = {
        "workflow/Snakefile": 'include: "rules/figure6.smk"\n',
        "config/config.yaml": yaml.safe_dump({"figure6": section | {"mean_degrees_by_model": {}}}),
    }
    for name, text in additions.items():
        with (project.folder / name).open("a") as file:
            file.write(text)
    project.run("figure6")
    made = project.products()
    assert made["tables/figure6.csv"] == made["tables/figure2.csv"]
