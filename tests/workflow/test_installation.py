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


@pytest.fixture
def checkout(tmp_path):
    """./run, with a project that needs one small library."""
    copy_parts(tmp_path, ["run", "envs/bootstrap.py"])
    (tmp_path / "tiny.py").touch()
    (tmp_path / "pyproject.toml").write_text(
        '[project]\nname = "tiny"\nversion = "1"\ndependencies = ["six"]\n'
        '[build-system]\nrequires = ["hatchling"]\nbuild-backend = "hatchling.build"\n'
    )
    return tmp_path


def test_two_first_runs_build_one_environment_and_a_changed_interpreter_another(checkout):
    (checkout / "envs/requirements.txt").write_text("six==1.16.0")
    command = [checkout / "run", "python", "-c", "import six, tiny; print(six.__version__)"]
    options = {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT, "text": True, "cwd": "/"}
    printed = "".join(
        p.communicate()[0] for p in [subprocess.Popen(command, **options) for _ in "ab"]
    )
    assert (printed.count("Setting up"), printed.count("1.16.0")) == (1, 2), printed
    other = "import sys; sys.version += '+'; sys.argv[1:] = ['--check']; import runpy; "
    other += f"runpy.run_path({str(checkout / 'envs/bootstrap.py')!r}, run_name='__main__')"
    python = checkout / ".venv/bin/python"
    assert subprocess.run([python, "-c", other]).returncode == 1
    assert subprocess.run([python, "-c", other.replace("'+'", "''")]).returncode == 0


def test_pins_without_a_wheel_fall_back_to_the_ranges(checkout):
    (checkout / "envs/requirements.txt").write_text("six==1.4.1")  # it has only its source
    command = [checkout / "run", "python", "-c", "import six; print(six.__version__)"]
    done = subprocess.run(command, capture_output=True, text=True, check=True)
    assert "ranges of pyproject.toml" in done.stderr
    assert done.stdout != "1.4.1\n"
