import os
import shlex
import sys
from pathlib import Path

from snakemake.exceptions import WorkflowError

# A checkout's own library comes first, here and in every job. Otherwise the installed one serves.
LIBRARY = Path(str(workflow.current_basedir)).parent / "src"
if LIBRARY.is_dir():
    sys.path.insert(0, str(LIBRARY))
    quoted = shlex.quote(str(LIBRARY)).replace("{", "{{").replace("}", "}}")
    shell.prefix(f"set -euo pipefail; export PYTHONPATH={quoted}; ")

from spectralgap.errors import SpectralGapError
from spectralgap.pipeline import resources as needs
from spectralgap.pipeline.config import checked
from spectralgap.pipeline.fingerprint import fingerprint
from spectralgap.support.home import HOME
from spectralgap.pipeline.lifecycle import Lifecycle
from spectralgap.pipeline.plan import CATALOGUED
from spectralgap.pipeline.plan import Plan

ENVIRONMENT = "../../envs/environment.yaml"

# The defaults, then the working folder's config; --configfile and --config override both.
for path in dict.fromkeys([HOME / "config/config.yaml", Path("config/config.yaml").resolve()]):
    if path.is_file():

        configfile: str(path)


def or_stop(action, *arguments):
    """End with the message alone, where Snakemake would add a traceback."""
    try:
        return action(*arguments)
    except SpectralGapError as error:
        raise WorkflowError(str(error)) from None


plan = Plan(or_stop(checked, config))
lifecycle = Lifecycle(plan)


def start_run():
    or_stop(lifecycle.start)


wildcard_constraints:
    group=r"[a-z0-9_]+",
    network=r"[^/]+",
    strategy=r"[^/]+",
    kind=r"[a-z]+",


def settings(script, values=None):
    """One plain dict, as Snakemake compares params without their names, with the code's digest."""

    def for_job(wildcards):
        given = values(**wildcards) if callable(values) else values
        return {"arguments": given or {}, "code": fingerprint(script)}

    return for_job


def job_size(wildcards):
    return needs.size_of(plan, wildcards.get("group", "figure4"), wildcards.network)


def memory(work):
    def for_job(wildcards, attempt):
        return needs.memory_mb(job_size(wildcards), work.format(**wildcards), attempt)

    return for_job


def minutes(work):
    def for_job(wildcards, attempt):
        return needs.minutes(job_size(wildcards), work.format(**wildcards), attempt)

    return for_job


def longest_first(work):
    return lambda wildcards: needs.minutes(job_size(wildcards), work.format(**wildcards), 1)


def built(name):
    return [plan.path(f"figures/{name}.{kind}") for kind in ("pdf", "png")]


def table(name):
    return plan.path(f"tables/{name}.csv")


def reported_table(name, **labels):
    return report(
        table(name),
        caption="../report/table.rst",
        category="Tables",
        labels=labels or {"table": name},
    )


def log_file(name):
    return plan.path(f"logs/{name}.log")


def timing_file(name):
    return plan.path(f"benchmarks/{name}.tsv")


def download_settings(group, network):
    entry = plan.source(group, network)
    return {key: entry[key] for key in ("file", "sources", "url", "sha256") if key in entry}


def claim_tables(wildcards):
    """The supplement counts once it is built, or is being built."""
    names = [f"figure{number}_runs" for number in range(1, 6)]
    names += ["figure4_rewiring", "connectivity"]
    for name in "supplement_strategies_runs", "supplement_eigenratio_runs":
        if {"supplement", "docs"} & set(workflow.dag_settings.targets) or os.path.exists(
            table(name)
        ):
            names.append(name)
    return [table(name) for name in names]


def claims_if_built(wildcards):
    return [path for path in [plan.path("claims.csv")] if os.path.exists(path)]
