import json
import math
import os
import pty
import re
import shutil
import signal
import time
from contextlib import suppress
from hashlib import sha256

import networkx as nx
import numpy as np
import pandas as pd
import pytest
import yaml
from pypdf import PdfReader

import spectralgap as sg
from loopback import BODY, refusing, serving
from project_copy import ROOT, Project

pytestmark = pytest.mark.xdist_group("built")
FIGURES = [f"figure{number}" for number in range(1, 6)]


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    project = Project.create(tmp_path_factory.mktemp("built") / "a folder with spaces")
    shutil.copy(ROOT / "examples/campus.csv", project.folder / "my $file.csv")
    own = {"path": "my $file.csv", "weighted": True, "protect": ["Archive"], "title": "$a_{$"}
    project.configure(networks={"my campus": {**own, "strategies": ["perturbative"]}})
    project.run(PYTHONHASHSEED="1")
    return project


@pytest.fixture
def project(built, tmp_path):
    return Project(shutil.copytree(built.folder, tmp_path / "copy", symlinks=True))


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


def test_a_users_network_gives_what_the_library_gives(built):
    table = pd.read_csv(built.results / "tables/networks/my campus.csv")
    G = sg.read_network(ROOT / "examples/campus.csv")
    run = sg.remove_nodes(G, weight="weight", protect=["Archive"])
    assert table.node[1:].tolist() == run.removed
    assert table.lambda2.tolist() == pytest.approx(run.lambda2, rel=1e-9)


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
def test_verify_reads_the_tables_as_they_are_now(project):
    assert "there is a reference only for" in project.run("verify", succeeds=False)
    shutil.copy(project.folder / "tiny.yaml", project.folder / "config/quick.yaml")
    project.run("reference")
    assert project.run("verify").splitlines()[-1].startswith("Yes: all 20 tables match")
    path = project.results / "tables/figure4_swaps.csv"
    table, dates = pd.read_csv(path, dtype=str), path.stat()
    table.loc[0, "lambda2"] = "9"
    table.to_csv(path, index=False)
    os.utime(path, ns=(dates.st_atime_ns, dates.st_mtime_ns))
    last = project.run("verify", succeeds=False).splitlines()[-1]
    assert "figure4_swaps.csv: ba, k = 4: `lambda2` averages" in last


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


@pytest.mark.slow
def test_a_killed_run_is_finished_by_the_next(built, project):
    runs = project.results / "runs/figure2/er/perturbative.csv"
    log = project.results / "logs/remove/figure2/er/perturbative.log"
    for path in runs, log, project.results / "tables/figure2.csv":
        path.unlink()
    # The job hangs between writing its draft and moving it into place.
    hang = "os.fsync(file.fileno()); 'HANG' in os.environ and path.suffix == '.csv' and os.pause()"
    source = project.folder / "workflow/src/spectralgap/support/atomic.py"
    intact = source.read_text()
    project.edit(
        "support/atomic.py",
        "os.fsync(file.fileno())",
        hang.replace("os.pause", "__import__('signal').pause"),
    )
    process = project.start("figure2", HANG="1")
    while not list(runs.parent.glob(".*.part")):
        assert process.poll() is None, process.communicate()[0]
        time.sleep(0.05)
    refusal = project.run("figure4", "--forceall", succeeds=False)
    assert refusal.endswith("Error: another run is writing to results\n")
    os.killpg(process.pid, signal.SIGKILL)
    process.communicate()
    assert not runs.exists()
    source.write_text(intact)
    project.run("figure2")
    assert project.products() == built.products()


@pytest.mark.slow
def test_a_job_that_outlives_its_run_writes_nothing(project):
    waiting = (
        "os.fsync(file.fileno()); path.suffix == '.npz' and os.system(os.environ.get('WAIT', ''))"
    )
    project.edit("support/atomic.py", "os.fsync(file.fileno())", waiting)
    wait = "touch waiting; for i in $(seq 1200); do [ -e go ] && break; sleep 0.1; done"
    target = "results/networks/figure4/ba.npz"
    process = project.start(target, "--forceall", "--config", "seed=5", WAIT=wait)
    while not (project.folder / "waiting").exists():
        assert process.poll() is None, process.communicate()[0]
        time.sleep(0.05)
    process.kill()  # Snakemake alone
    project.run(target)
    wanted = (project.folder / target).read_bytes()
    (project.folder / "go").touch()
    assert "a newer run has taken over" in process.communicate()[0]
    assert (project.folder / target).read_bytes() == wanted


@pytest.mark.slow
def test_a_users_network_with_batch_and_with_a_target(project):
    nx.write_edgelist(sg.generate("ba", 100, 6), project.folder / "g.txt", data=False)
    aimed = {"path": "my $file.csv", "target": 1, "strategies": ["degree"]}
    project.configure(networks={"big": {"path": "g.txt", "strategies": ["batch"]}, "aimed": aimed})
    project.run("networks")
    big, aimed = (
        pd.read_csv(project.results / f"tables/networks/{n}.csv") for n in ("big", "aimed")
    )
    assert (len(big), big.lambda2.count(), big.node.count()) == (51, 11, 50)
    assert aimed.lambda2.iloc[-2] < 1 <= aimed.lambda2.iloc[-1]


@pytest.mark.slow
def test_a_users_correlations_and_pypsa_folder(project):
    sources = {
        "brain": (ROOT / "examples/connectome.csv", {"negative": "drop", "density": 0.4}),
        "grid": (ROOT / "tests/io/faults/pypsa_folder", {}),
    }
    run = {"count": 1, "strategies": ["degree"]}
    project.configure(networks={n: {"path": str(p), **o, **run} for n, (p, o) in sources.items()})
    project.run(*(f"results/tables/networks/{name}.csv" for name in sources))
    for name, (path, options) in sources.items():
        gap = sg.spectral_gap(sg.read_network(path, False, True, **options))
        table = pd.read_csv(project.results / f"tables/networks/{name}.csv")
        assert table.lambda2[0] == pytest.approx(gap, rel=1e-9)


@pytest.mark.slow
def test_a_new_subject_of_a_cohort_reruns_only_its_own_jobs_and_the_tables(project):
    (folder := project.folder / "scans").mkdir()
    matrices = np.abs([np.corrcoef(x) for x in np.random.default_rng(0).normal(size=(3, 6, 20))])
    np.save(project.folder / "stack.npy", matrices)
    for number in 1, 2:
        np.save(folder / f"s {number}.npy", matrices[number])
    regions = "name,deep,rate\n" + "".join(f"r{k},{k < 3},{k}\n" for k in range(6))
    (project.folder / "regions.csv").write_text(regions)
    entry = {"weighted": True, "nodes": "regions.csv", "protect_if": "deep", "count": 2}
    entry["strategies"] = ["perturbative"]
    stack = {"path": "stack.npy", "slice": "all", "frequencies": "rate"}
    project.configure(
        networks={"scans": {"path": "scans/*.npy", "rank": True, **entry}, "stack": stack | entry}
    )
    project.run("networks")
    tables = project.results / "tables"
    G = sg.read_network(folder / "s 2.npy", nodes=project.folder / "regions.csv")
    alone = sg.remove_nodes(G, count=2, weight="weight", protect_if="deep")
    for name, label in ("scans", "scans/s 2.npy"), ("stack", "stack:3"):
        rows = pd.read_csv(tables / f"networks/{name}.csv").query(f"network == '{label}'")
        assert rows.node.tolist()[1:] == alone.removed
        assert rows.lambda2.tolist() == pytest.approx(alone.lambda2)
        assert rows.rate.tolist()[1:] == [int(node[1]) for node in alone.removed]
    effects = pd.read_csv(tables / "effects/stack.csv").query("network == 'stack:3'")
    assert effects.ratio.tolist() == pytest.approx(alone.effects("rate").ratio.tolist())
    assert set(pd.read_csv(tables / "scores/by_node/scans.csv").networks) == {2}

    np.save(folder / "s 0.npy", matrices[0])
    pending = project.pending("networks")
    assert len(own := {job for job in pending if "scans@s_0-" in job}) == 3
    assert pending - own == {"tabulate/networks/scans", "tabulate/scores/scans"}


@pytest.mark.slow
def test_a_terminal_gets_bars_and_whole_errors_and_the_log_gets_everything(project):
    def on_a_terminal(*arguments):
        screen, terminal = pty.openpty()
        process = project.start(*arguments, output=terminal, TERM="xterm", COLUMNS="100")
        os.close(terminal)
        shown = b""
        with suppress(OSError):
            while piece := os.read(screen, 65536):
                shown += piece
        os.close(screen)
        return process.wait(), shown.decode()

    status, shown = on_a_terminal("--forcerun", "claims", "tabulate_figure4")
    assert status == 0, shown
    assert all(text in shown for text in ("Figure 4", "2/2 jobs", " left", "Of 22 claims"))
    assert "This config lacks the paper's sizes or networks for 20 of them" in shown
    assert "Testing 2 of them needs the supplement" in shown
    assert "results/figures/figure1.png" in shown
    assert "localrule" not in shown
    assert "localrule claims" in max(project.folder.glob(".snakemake/log/*")).read_text()
    project.edit("plots/rewiring.py", "    table, published, _ = material", "    1 / 0")
    status, shown = on_a_terminal("figure4")
    assert (status, "Error in rule render_figure4" in shown, "1 failed" in shown) == (1, True, True)
    assert "ZeroDivisionError" in shown.partition("Error in rule")[2]


@pytest.mark.slow
def test_a_full_disk_is_a_clear_error(project):
    project.edit(
        "support/atomic.py",
        "file.write(data)",
        "Path('/dev/full').write_bytes(data) if path.suffix == '.npz' else file.write(data)",
    )
    printed = project.run("figure4", succeeds=False)
    assert "error: cannot write results/networks/figure4/ba.npz: No space left on device" in printed
    assert not list(project.results.glob("networks/figure4/*"))


@pytest.mark.slow
def test_without_a_network_the_rest_is_built_and_one_message_says_what_to_do(project):
    path = project.folder / "resources/catalogue.yaml"
    catalogue = yaml.safe_load(path.read_text())
    (project.results / "figures/figure4.png").unlink()
    with refusing() as nowhere, serving() as (base, _):
        for name, entry in catalogue.items():
            for source in entry.get("sources", ()):
                source["url"] = f"{nowhere}/{name}"
        path.write_text(yaml.safe_dump(catalogue))
        fetched = {"url": f"{base}/good.txt", "strategies": ["degree"]}
        project.configure(figure3={"networks": ["macaque", "email"]}, networks={"web": fetched})
        printed = project.run(succeeds=False)
    assert printed.count("could not be downloaded") == 1
    message = printed.partition("could not be downloaded")[2]
    for name, file in ("macaque", "macaque71.mat"), ("email", "out.arenas-email"):
        assert f"{nowhere}/{name}" in message
        assert str(project.folder / "resources/downloads" / file) in message
    assert {"figures/figure4.png", "figures/networks/web.png"} < set(project.products())


@pytest.mark.slow
def test_no_password_or_token_is_shown_or_recorded(project):
    with serving() as (base, requested):
        url = base.replace("//", "//me:SECRET@")
        project.configure(networks={"web": {"url": f"{url}/good.txt?key=SECRET", "count": 1}})
        printed = project.run(
            "networks", "--config", f"networks={{lost: '{url}/absent'}}", succeeds=False
        )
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
    project.run("supplement")
    assert len(project.products()["article.pdf"]) > len(article)
    assert len(list(project.results.glob("figures/supplement_*.png"))) == 9
    assert "supplement is not built" not in (project.results / "claims.md").read_text()
    assert project.pending("paper", "supplement") == set()
    project.run("paper", "supplement", "--report", "report.html")
    report = (project.folder / "report.html").read_text()
    assert report.count("data:image/png") >= 12
    assert not re.search(r"<(script|link)[^>]*(src|href)=.http", report)
