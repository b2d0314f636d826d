import os
import sys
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
    from spectralgap.paper.published_sizes import published_marks
    from spectralgap.pipeline import resources as needs
    from spectralgap.pipeline.config import checked, with_defaults
    from spectralgap.pipeline.fingerprint import fingerprint, prose_digest
    from spectralgap.pipeline.plan import Plan
    from spectralgap.pipeline.resources import AT_ONCE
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
    plan = Plan(checked(with_defaults(config), workflow.config_settings.configfiles))
except SpectralGapError as error:
    raise WorkflowError(str(error)) from None  # the message alone, without a traceback

# Snakemake skips a module's onstart and onsuccess, so the run is followed through its log.
watch(workflow, plan)


REAL_NETWORKS = plan.config["figure3"]["networks"]
REAL_TITLES = plan.titles("real", REAL_NETWORKS)
MARKERS = {"markers": plan.config["published"]}
# By the column that has them. Their curves count for no verdict on the paper.
OWN_NAMES = {"own": {"strategy": list(plan.own_strategies), "network": list(plan.own_models)}}


wildcard_constraints:
    group=r"[a-z0-9_]+",
    network=r"[^/]+",
    strategy=r"[^/]+",
    chunk=r"[^/]+",


# Files.


def table(name):
    return plan.path(f"tables/{name}.csv")


def drawings(name):
    return multiext(plan.path(f"figures/{name}"), ".pdf", ".png")


def reported_table(name, **labels):
    labels = labels or {"table": name}
    return report(table(name), caption="../report/table.rst", category="Tables", labels=labels)


def reported_drawings(name, category):
    pdf, png = plan.path(f"figures/{name}.pdf"), plan.path(f"figures/{name}.png")
    caption = f"../report/{name}.rst"
    return [pdf, report(png, caption=caption, category=category, labels={"figure": name})]


def log_file(name):
    return plan.path(f"logs/{name}.log")


def timing_file(name):
    return plan.path(f"benchmarks/{name}.tsv")


def caption_settings(figure):
    """A figure's part of the config, and whether it shows published values."""
    if figure == "figure3":
        is_the_papers = any(network in REAL_NETWORKS for network, _ in published_marks())
        seeds = {"seeds": plan.config["agreement"]["seeds"] if is_the_papers else {}}
    else:
        is_the_papers, seeds = plan.has_papers_size(figure), {}
    return plan.config[figure] | seeds | {"markers": plan.config["published"] and is_the_papers}


def checking_names(inputs):
    """For an input function that may meet a mistyped name, in a file that the user asked for."""

    def checked_inputs(wildcards):
        try:
            return inputs(wildcards)
        except SpectralGapError as error:
            raise WorkflowError(str(error)) from None

    return checked_inputs


def settings(script, values=None, **others):
    """One plain dict, as Snakemake compares params without their names, with the code's digest."""

    def for_job(wildcards):
        given = values(**wildcards) if callable(values) else values
        return {"arguments": given or {}, "code": fingerprint(script), **others}

    return for_job


def with_networks(**given):
    """The settings of a job on a chunk: how to draw its networks, its other wildcards, and these."""

    def for_job(group, network, chunk, **others):
        return {"drawn": plan.generation(group, network, chunk), **others, **given}

    return for_job


# What a job needs. `work` names a kind in the library's pipeline/resources.py, or a wildcard.


def job_size(wildcards):
    return plan.size(wildcards.group, wildcards.network, wildcards.get("chunk"))


def kind_of(work, wildcards):
    return plan.work_of(wildcards.strategy) if work == "{strategy}" else work.format(**wildcards)


def request(resource, estimate, work, size):
    """What the user asks for a method of their own, or else the estimate. A retry doubles it."""

    def amount(wildcards, attempt):
        asked = plan.requested(resource, wildcards.get("network"), wildcards.get("strategy"))
        return (asked or estimate(size(wildcards), kind_of(work, wildcards))) * 2 ** (attempt - 1)

    return amount


def memory(work, size=job_size):
    return request("mem_mb", needs.memory_mb, work, size)


def minutes(work, size=job_size):
    return request("runtime", needs.minutes, work, size)


def longest_first(work, size=job_size):
    """The priority is the expected time in seconds, which the progress display also goes by."""
    return lambda wildcards: round(needs.seconds(size(wildcards), kind_of(work, wildcards)))


def packed_if_short(work, size=job_size):
    """A cluster's profile says how many jobs of the group "short" share a submission."""
    seconds = longest_first(work, size)

    def group(wildcards):
        is_a_guess = kind_of(work, wildcards) == needs.OWN_STRATEGY
        return None if is_a_guess or seconds(wildcards) > needs.SHORT_SECONDS else "short"

    return group
