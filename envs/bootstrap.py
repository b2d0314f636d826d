"""Build .venv for ./run. With --check, only tell by the exit status whether it is up to date."""

import compileall
import contextlib
import hashlib
import os
import subprocess
import sys
from pathlib import Path

try:
    import fcntl
except ModuleNotFoundError:
    sys.exit("./run and the workflow need Linux or macOS. On Windows, run them in WSL.")

ROOT = Path(__file__).resolve().parents[1]
VENV, PINS = ROOT / ".venv", ROOT / "envs" / "requirements.txt"
PIP = VENV / "bin" / "python", "-m", "pip"
INTERPRETER = os.path.realpath(getattr(sys, "_base_executable", sys.executable))

# Snakemake needs connection-pool, which is pure Python but has no wheel.
WHEELS_ONLY = ["--only-binary", ":all:", "--no-binary", "connection-pool"]


def stamp() -> str:
    """The folder is part of it because an environment does not survive a move."""
    files = PINS.read_bytes(), (ROOT / "pyproject.toml").read_bytes()
    return hashlib.sha256(repr((ROOT, INTERPRETER, sys.version, files)).encode()).hexdigest()


def is_current() -> bool:
    return (VENV / "stamp").is_file() and (VENV / "stamp").read_text() == stamp()


def install(*arguments: object) -> str:
    """pip's complaint, if it fails."""
    command = [*PIP, "install", "--quiet", *arguments]
    done = subprocess.run(list(map(str, command)), capture_output=True, text=True)
    lines = [line for line in done.stderr.splitlines() if not line.startswith("[notice]")]
    return "\n".join(lines[-12:]) or "pip failed" if done.returncode else ""


def install_ranges() -> str:
    note(
        "the pinned versions cannot be installed for this Python and system; trying the ranges of "
        "pyproject.toml. The last digits of results may then differ."
    )
    wheels = ["--prefer-binary"] if os.environ.get("SPECTRALGAP_COMPILE") == "1" else WHEELS_ONLY
    if complaint := install(*wheels, "--editable", f"{ROOT}[dev]"):
        return complaint
    # The newest SLURM plugin wants a NumPy without wheels for older systems; take one that fits.
    if any(VENV.glob("lib/*/site-packages/snakemake")):
        frozen = VENV / "installed.txt"
        frozen.write_bytes(subprocess.check_output([*PIP, "freeze", "--exclude-editable"]))
        if install(*wheels, "--constraint", frozen, "snakemake-executor-plugin-slurm"):
            note("no SLURM plugin fits this system; everything else works")
    return ""


def note(text: str) -> None:
    print(f"note: {text}", file=sys.stderr)


def build() -> None:
    print("Setting up .venv (once; a minute or two)", file=sys.stderr)
    if subprocess.run([INTERPRETER, "-m", "venv", "--clear", VENV]).returncode:
        sys.exit("error: Python could not make a virtual environment; is python3-venv installed?")
    if not install(*WHEELS_ONLY, "--requirement", PINS):
        complaint = install("--no-deps", "--editable", ROOT)
    else:
        complaint = install_ranges()
    if complaint:
        sys.exit(
            f"{complaint}\nerror: the libraries could not be installed. If the package index was "
            "reached, it has no wheels for this system: name another Python with PYTHON=…, use "
            "conda (envs/environment.yaml), or set SPECTRALGAP_COMPILE=1 to build from source."
        )
    # pip compiles no editable package, and where Python may not, every job would parse it anew.
    compileall.compile_dir(ROOT / "workflow" / "src", quiet=2)
    (VENV / "stamp").write_text(stamp())


if __name__ == "__main__":
    if sys.argv[1:] == ["--check"]:
        sys.exit(not is_current())
    with (ROOT / ".venv.lock").open("w") as lock:
        with contextlib.suppress(OSError):  # a file system without locks
            fcntl.flock(lock, fcntl.LOCK_EX)  # a second first run waits, and then finds it built
        if not is_current():
            build()
