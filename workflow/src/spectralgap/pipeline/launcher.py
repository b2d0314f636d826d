"""Start Snakemake as `./run snakemake` and `spectralgap paper` do: with a few more options."""

import os
import re
import sys
from itertools import pairwise
from pathlib import Path

from spectralgap.support.home import HOME

SUPPLEMENTS_VARIABLE = "SPECTRALGAP_SUPPLEMENTS"
"""The supplements among the targets, which Snakemake does not tell a workflow."""

# Snakemake's default rate, over a longer span. For each job that has ended, it chooses jobs anew
# once in every span, which at one second takes a tenth of a core.
_RATE = "2000/20s"
_OWN_RATE = re.compile(r"-e.*|--(executor|profile|workflow-profile|max-jobs|no-hooks).*")
_OTHER_WORKFLOW = re.compile(r"-s.*|--snakefile.*")
_OTHER_OUTPUT = re.compile(r"-[a-zA-Z]*[npq][a-zA-Z]*|--(dry-?run|quiet|verbose|print|logger).*")
_SUPPLEMENT = re.compile(r"(?:.*/)?(supplement_[a-z]+)(?:\.\w+)?")
_BEFORE_NO_TARGET = "-d", "--directory", "-O", "--omit-from"


def launch(arguments: list[str], options: list[str]) -> None:
    """Become Snakemake. `options` are added to the user's `arguments`."""
    os.environ[SUPPLEMENTS_VARIABLE] = " ".join(supplements_among(arguments))
    if "--unlock" not in arguments:
        options = [*options, "--nolock"]  # `onstart` takes a lock that no kill leaves behind
    if "SNAKEMAKE_PROFILE" not in os.environ and not any(map(_OWN_RATE.fullmatch, arguments)):
        options = [*options, "--max-jobs-per-timespan", _RATE]
    if _wants_bars(arguments):
        options = [*options, "--logger", "spectralgap"]
    # Ours go last, as an option with a list would swallow a target that followed it.
    end = arguments.index("--") if "--" in arguments else len(arguments)
    _become_snakemake([*arguments[:end], *options, *arguments[end:]])


def supplements_among(arguments: list[str]) -> list[str]:
    names = []
    for before, word in pairwise(["", *arguments]):
        if before in _BEFORE_NO_TARGET:
            continue
        if word in ("supplement", "docs"):
            names.append("all")
        elif found := _SUPPLEMENT.fullmatch(word):
            names.append(found[1])
    return names


def _wants_bars(arguments: list[str]) -> bool:
    """Only on a terminal, and if no other output was asked for."""
    is_terminal = sys.stderr.isatty() and os.environ.get("TERM") != "dumb"
    is_allowed = os.environ.get("SPECTRALGAP_PROGRESS") != "0"
    return is_terminal and is_allowed and not any(map(_OTHER_OUTPUT.fullmatch, arguments))


def _become_snakemake(arguments: list[str]) -> None:
    os.execv(sys.executable, [sys.executable, "-P", "-m", "snakemake", *arguments])


def main() -> None:
    """For `./run snakemake`. Another workflow gets Snakemake as it is, with its own lock."""
    arguments = sys.argv[1:]
    if Path.cwd() == HOME and not any(map(_OTHER_WORKFLOW.fullmatch, arguments)):
        launch(arguments, [])
    else:
        _become_snakemake(arguments)


if __name__ == "__main__":
    main()
