"""`paper`: hand over to Snakemake, with the workflow that the package carries."""

import re
from pathlib import Path

from spectralgap.pipeline.launcher import launch
from spectralgap.support.home import HOME

EXAMPLES = "paper figure4 --cores 2", "paper --cores 2 --configfile config/quick.yaml"

_CARRIED = re.compile(r"(--[\w-]+=)?((?:config/[\w.-]+\.yaml|profiles/\w+)/?)")


def command() -> None:
    """Build the paper's figures in this folder, with Snakemake.

    Targets: figure1 … figure5, leaderboard, claims, agreement, networks, supplement.
    With none, all but the leaderboard and the supplement.
    """
    run_workflow([])


def run_workflow(arguments: list[str]) -> None:
    options = ["--snakefile", str(HOME / "workflow" / "Snakefile")]
    has_profile = any(argument.startswith("--workflow-profile") for argument in arguments)
    if not has_profile and not Path("profiles/default").exists():
        options += ["--workflow-profile", str(HOME / "profiles" / "default")]
    launch(list(map(_carried, arguments)), options)


def _carried(argument: str) -> str:
    """`config/quick.yaml` and `profiles/slurm` mean the package's, unless this folder has them."""
    found = _CARRIED.fullmatch(argument)
    if found and not Path(found[2]).exists() and (HOME / found[2]).exists():
        return f"{found[1] or ''}{HOME / found[2]}"
    return argument
