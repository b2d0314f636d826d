"""`paper`: hand over to Snakemake, with the workflow that the package carries."""

import os
import re
import sys
from pathlib import Path

from spectralgap.support.home import HOME

EXAMPLES = "paper figure4 --cores 2", "paper --cores 2 --configfile config/quick.yaml"

_CARRIED = re.compile(r"(--[\w-]+=)?((?:config/[\w.-]+\.yaml|profiles/\w+)/?)")


def command() -> None:
    """Build the paper's figures in this folder, with Snakemake.

    Targets: figure1 … figure5, claims, agreement, networks, supplement.
    With none, all but the supplement.
    """
    run_workflow([])


def run_workflow(arguments: list[str]) -> None:
    command = [sys.executable, "-m", "snakemake", *snakemake_arguments(arguments)]
    os.execv(sys.executable, command)


def snakemake_arguments(arguments: list[str]) -> list[str]:
    """`config/quick.yaml` and `profiles/slurm` mean the package's, unless this folder has them."""
    result = ["--snakefile", str(HOME / "workflow" / "Snakefile")]
    if not Path("profiles/default").exists():
        own_profile = any(argument.startswith("--workflow-profile") for argument in arguments)
        result += [] if own_profile else ["--workflow-profile", str(HOME / "profiles" / "default")]
    given = []
    for argument in arguments:
        found = _CARRIED.fullmatch(argument)
        if found and not Path(found[2]).exists() and (HOME / found[2]).exists():
            argument = f"{found[1] or ''}{HOME / found[2]}"
        given.append(argument)
    # Ours go last, as --workflow-profile would swallow a target that followed it.
    end = given.index("--") if "--" in given else len(given)
    return [*given[:end], *result, *given[end:]]
