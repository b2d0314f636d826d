"""Installs need a package index, so these run only if SPECTRALGAP_TEST_INSTALL is set."""

import json
import os
import subprocess
import sys

import pytest

from project_copy import PARTS, ROOT, copy_parts

pytestmark = pytest.mark.skipif(
    not os.environ.get("SPECTRALGAP_TEST_INSTALL"), reason="SPECTRALGAP_TEST_INSTALL is not set"
)


def call(*command, **options):
    done = subprocess.run(list(map(str, command)), capture_output=True, text=True, **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def listing(folder):
    return {path: path.stat().st_mtime_ns for path in folder.rglob("*")}


@pytest.mark.parametrize("origin", ["wheel", "git"])
def test_an_installed_package_builds_a_figure(tmp_path, origin):
    source, environment, work = tmp_path / "source", tmp_path / "environment", tmp_path / "my work"
    copy_parts(source, [*PARTS, "pyproject.toml", "README.md", "LICENSE"])
    commit = None
    if origin == "wheel":
        call(sys.executable, "-m", "pip", "wheel", "--no-deps", "--wheel-dir", tmp_path, source)
        package = next(tmp_path.glob("*.whl"))
    else:
        git = "git", "-C", source, "-c", "user.name=test", "-c", "user.email=test@example.org"
        for step in ["init"], ["add", "."], ["commit", "--message", "Test"]:
            call(*git, *step)
        package, commit = f"git+{source.as_uri()}", call(*git, "rev-parse", "HEAD").strip()
    call(sys.executable, "-m", "venv", environment)
    pins = "--constraint", ROOT / "envs/requirements.txt"
    call(environment / "bin/pip", "install", "--no-compile", *pins, package)

    installed = next(environment.glob("lib/*/site-packages/spectralgap"))
    call(environment / "bin/python", "-m", "compileall", "-q", installed)
    call("chmod", "-R", "a-w", installed)
    before = listing(installed)  # root ignores permissions, so look for changes too
    work.mkdir()
    clean = {name: os.environ[name] for name in ("HOME", "NUMBA_CACHE_DIR") if name in os.environ}
    options = {"cwd": work, "env": {**clean, "PATH": os.defpath}}
    program = environment / "bin/spectralgap"
    call(program, "paper", "figure4", "--cores", 2, **options)
    call(program, "paper", "--dry-run", "--configfile", "config/quick.yaml", **options)
    printed = call(program, "remove", ROOT / "examples/campus.csv", "--count", 2, **options)
    after = listing(installed)
    call("chmod", "-R", "u+w", installed)

    assert "Weather station" in printed
    assert (work / "results/figures/figure4.pdf").read_bytes().startswith(b"%PDF")
    assert json.loads((work / "results/run.json").read_text())["commit"] == commit
    assert after == before
