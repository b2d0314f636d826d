"""The workflow as snakedeploy and the workflow catalog use it."""

import fcntl
import json
import os
import re
import shutil
import subprocess
import sys
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from importlib import metadata
from threading import Thread

import platformdirs
import pytest
from packaging.requirements import Requirement

from project_copy import ROOT, Project, copy_parts

KERNELS = os.environ.get("NUMBA_CACHE_DIR") or platformdirs.user_cache_dir("spectralgap")
HOST = """
shell.prefix("export OURS=kept; ")

module gap:
    snakefile: "vendor/workflow/Snakefile"
    config: config

use rule * from gap as gap_*

rule own:
    output: "own.txt"
    shell: "echo $OURS $PYTHONPATH > {output}"

onsuccess:
    print("the host's hook ran")
"""


def only_snakemake():
    """Python's arguments for a Snakemake that can import nothing but what it installs itself."""
    brought, waiting = set(), ["snakemake"]
    while waiting:
        if (name := re.sub(r"[-_.]", "-", waiting.pop().lower())) not in brought:
            brought.add(name)
            needs = map(Requirement, metadata.requires(name) or ())
            waiting += [r.name for r in needs if not r.marker or r.marker.evaluate({"extra": ""})]
    hidden = [
        module
        for module, names in metadata.packages_distributions().items()
        if not {re.sub(r"[-_.]", "-", name.lower()) for name in names} & brought
        and not module.startswith(("spectralgap", "snakemake"))
    ]
    assert {"numpy", "scipy", "rich"} < set(hidden)
    return "-c", (
        f"import pkgutil, sys; sys.modules.update(dict.fromkeys({hidden})); "
        "plugins = ('snakemake_executor_plugin_', 'snakemake_storage_plugin_'); "
        "found = [m for m in pkgutil.iter_modules() if not m.name.startswith(plugins)]; "
        "pkgutil.iter_modules = lambda *_: found; from snakemake.cli import main; main()"
    )


@pytest.fixture
def host(tmp_path):
    copy_parts(tmp_path / "vendor")
    (tmp_path / "Snakefile").write_text(HOST)
    (tmp_path / "tiny.yaml").write_text("figure4: {nodes: 12, realizations: 2, models: [ba]}")
    return Project(tmp_path)


@pytest.mark.slow
def test_a_module_gets_defaults_a_record_and_a_lock_and_leaves_the_host_alone(host):
    printed = host.run("gap_figure4", "own", PYTHONPATH="mine")
    assert (host.folder / "own.txt").read_text() == "kept mine\n"
    assert "the host's hook ran" in printed
    record = json.loads((host.results / "run.json").read_text())
    assert (record["status"], record["config"]["figure1"]["nodes"]) == ("finished", 250)
    host.run("gap_figure4", "--report", "report.html")


@pytest.mark.slow
def test_a_host_that_calls_the_hooks_gets_the_lock_and_the_summary(host):
    hooks = "".join(f"{name}:\n    gap.{name}()\n" for name in ("onstart", "onsuccess", "onerror"))
    (host.folder / "Snakefile").write_text(HOST.partition("onsuccess:")[0] + hooks)
    assert "\nresults/figures/figure4.png\n" in host.run("gap_figure4")
    with (host.results / ".lock").open("w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        assert "another run is writing" in host.run("gap_figure4", "--forceall", succeeds=False)


@pytest.mark.slow
def test_a_module_below_a_prefix_keeps_its_records_there(host):
    (host.folder / "Snakefile").write_text(HOST.replace(": config", ': config\n    prefix: "sub"'))
    host.run("gap_figure4")
    assert json.loads((host.folder / "sub/results/run.json").read_text())["status"] == "finished"
    shutil.rmtree(host.folder / ".snakemake")
    assert "Nothing to be done" in host.run("gap_figure4")
    assert "rule gap_rewire" in host.run("gap_figure4", "--dry-run", "--config", "seed=1")


@pytest.mark.slow
def test_a_module_from_a_url_uses_the_installed_package(host):
    handler = partial(SimpleHTTPRequestHandler, directory=host.folder / "vendor")
    with ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        Thread(target=server.serve_forever, daemon=True).start()
        url = f"http://127.0.0.1:{server.server_port}"
        (host.folder / "Snakefile").write_text(HOST.replace("vendor", url))
        try:
            host.run("gap_figure4", XDG_CACHE_HOME=str(host.folder), NUMBA_CACHE_DIR=KERNELS)
        finally:
            server.shutdown()
    assert "figures/figure4.png" in host.products()


def test_a_module_without_its_package_says_what_to_install(host):
    shutil.rmtree(host.folder / "vendor/workflow/src")
    hidden = "import sys; sys.path[:] = [p for p in sys.path if not p.endswith('workflow/src')]"
    before = "-c", f"{hidden}; from snakemake.cli import main; main()"
    assert "pip install git+URL@TAG" in host.run("--dry-run", before=before, succeeds=False)


@pytest.mark.slow
def test_with_only_snakemake_it_parses_and_says_what_to_install(tmp_path):
    project = Project.create(tmp_path)
    project.run("--lint", before=only_snakemake())
    assert "remove" in project.run("--dry-run", before=only_snakemake())
    (tmp_path / "numpy.py").write_text("raise ModuleNotFoundError(name='numpy')")
    printed = project.run(
        "figure4", before=only_snakemake(), succeeds=False, PYTHONPATH=str(tmp_path)
    )
    assert f"Run `pip install {tmp_path}`" in printed
    assert "pip install" in (ROOT / "config/README.md").read_text()


def test_without_file_locks_it_says_which_systems_it_needs(tmp_path):
    code = (
        "import sys, snakemake.cli, snakemake.api; sys.modules['fcntl'] = None; "
        "snakemake.cli.main(sys.argv[1:])"
    )
    command = [sys.executable, "-c", code, "-n", "--snakefile", ROOT / "workflow/Snakefile"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert done.returncode == 1
    assert "needs Linux or macOS" in done.stdout + done.stderr


@pytest.mark.slow
def test_a_modules_article_takes_in_the_supplement_that_its_config_names(host):
    def article_inputs(*settings):
        printed = host.run("gap_article", "--dry-run", *settings)
        return re.search(r"rule gap_article:\n +input: (.*)", printed)[1]

    assert "supplement" not in article_inputs()
    assert "supplement_locking.csv" in article_inputs("--config", "supplement={reported: [all]}")
