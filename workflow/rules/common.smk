import os
import sys
from functools import partial
from importlib.util import find_spec
from pathlib import Path

from snakemake.exceptions import WorkflowError

if find_spec("fcntl") is None:  # the lock on the results folder needs it
    raise WorkflowError("This workflow needs Linux or macOS. On Windows, run it in WSL.")

# A checkout's own library comes first, as in each script. Otherwise the installed one serves.
LIBRARY = Path(str(workflow.current_basedir)).parent / "src"
if LIBRARY.is_dir():
    sys.path.insert(0, str(LIBRARY))

# These need nothing beyond what Snakemake brings.
try:
    from spectralgap.errors import SpectralGapError
    from spectralgap.pipeline import resources as needs
    from spectralgap.pipeline.config import checked, with_defaults
    from spectralgap.pipeline.fingerprint import fingerprint, prose_digest
    from spectralgap.pipeline.plan import PAPERS_FIGURES, Plan, quoted_table
    from spectralgap.pipeline.watching import watch
except ModuleNotFoundError as error:
    if error.name.partition(".")[0] != "spectralgap":
        raise
    raise WorkflowError(
        "This workflow needs its Python package beside Snakemake. Install the same version with "
        "`pip install git+URL@TAG`, where URL and TAG are those of the module's snakefile."
    ) from None

ENVIRONMENT = "../../envs/environment.yaml"

# --configfile and --config override the working folder's config, which overrides the defaults.
if workflow.modifier.is_main_snakefile() and os.path.isfile("config/config.yaml"):

    configfile: "config/config.yaml"


try:
    plan = Plan(checked(with_defaults(config)))
except SpectralGapError as error:
    raise WorkflowError(str(error)) from None  # the message alone, without a traceback

# Snakemake skips a module's onstart and onsuccess, so the run is followed through its log.
watch(workflow, plan, Path(workflow.modifier.modify_path(plan.path("run.json"), "output")).parent)


wildcard_constraints:
    group=r"[a-z0-9_]+",
    network=r"[^/]+",
    strategy=r"[^/]+",
    kind=r"[a-z]+",


def settings(script, values=None, **others):
    """One plain dict, as Snakemake compares params without their names, with the code's digest."""

    def for_job(wildcards):
        given = values(**wildcards) if callable(values) else values
        return {"arguments": given or {}, "code": fingerprint(script), **others}

    return for_job


def job_size(wildcards, repeated=False):
    size = needs.size_of(plan, wildcards.get("group", "figure4"), wildcards.network)
    if not repeated:
        return size
    again = plan.repetition(**wildcards)
    return size._replace(networks=again["seeds"] - 1, recorded=len(again["marks"]))


def memory(work):
    def for_job(wildcards, attempt):
        return needs.memory_mb(job_size(wildcards), work.format(**wildcards), attempt)

    return for_job


def minutes(work, repeated=False):
    def for_job(wildcards, attempt):
        return needs.minutes(job_size(wildcards, repeated), work.format(**wildcards), attempt)

    return for_job


def longest_first(work, repeated=False):
    """The priority is the expected time in seconds, which the progress display also goes by."""
    return lambda wildcards: round(
        needs.seconds(job_size(wildcards, repeated), work.format(**wildcards))
    )


def compiled(*kits):
    """Not `ancient`: Snakemake ignores a job's changed settings if such an input is due again."""
    return [plan.path(f"compiled/{kit}") for kit in kits]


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


def own_parts(kind):
    return lambda wildcards: plan.own_parts(kind, wildcards.network)


def supplements():
    """Those that are built, or are being built. Only they count in the claims and the article."""
    targets = set(map(str, workflow.dag_settings.targets))
    return [
        name
        for name in plan.supplements()
        if {"supplement", "docs", name} & targets or os.path.exists(table(name))
    ]


def claim_tables(wildcards):
    names = [f"figure{number}_runs" for number in range(1, 6)]
    names += ["figure4_rewiring", "connectivity", "agreement_steps"]
    names += [
        f"{name}_runs" for name in supplements() if name.endswith(("strategies", "eigenratio"))
    ]
    return [table(name) for name in names]


def article_figures():
    return [*PAPERS_FIGURES, *(name for name in supplements() if name == "supplement_locking")]


def article_tables(wildcards):
    names = [*PAPERS_FIGURES, "connectivity", "figure5_shapes", "figure5_interlacing"]
    names += ["agreement_steps", "agreement_rivals", "agreement_degrees"]
    names += map(quoted_table, supplements())
    return [*map(table, names), plan.path("agreement.csv"), plan.path("claims.csv")]


def verified_tables(wildcards):
    return plan.verification(supplements())[0]


def pages_if_built(wildcards):
    return [path for path in map(plan.path, ["claims.csv", "article.pdf"]) if os.path.exists(path)]
