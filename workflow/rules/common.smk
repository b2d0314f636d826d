import os
import re
import sys
from contextlib import contextmanager
from importlib.util import find_spec
from pathlib import Path

from snakemake.exceptions import WorkflowError

if find_spec("fcntl") is None:  # the lock on the results folder needs it
    raise WorkflowError("This workflow needs Linux or macOS. On Windows, run it in WSL.")

# A checkout's own library comes first. Otherwise the installed one serves.
WORKFLOW = Path(str(workflow.current_basedir)).parent
if (WORKFLOW / "src").is_dir():
    sys.path.insert(0, str(WORKFLOW / "src"))
# Each script imports this file, so a workflow that comes from a URL must fetch it too.
workflow.source_path("../scripts/spectralgap_job.py")

# These need nothing beyond what Snakemake brings.
try:
    from spectralgap.errors import SpectralGapError
    from spectralgap.models import MODELS
    from spectralgap.paper.published_sizes import published_marks
    from spectralgap.pipeline import chunks, records
    from spectralgap.pipeline.config import catalogue, checked, model_sections, with_defaults
    from spectralgap.pipeline.fingerprint import fingerprint, prose_digest
    from spectralgap.pipeline.hooks import Hooks
    from spectralgap.pipeline.plan import Plan
    from spectralgap.pipeline.resources import AT_ONCE
except ModuleNotFoundError as error:
    if error.name.partition(".")[0] != "spectralgap":
        raise
    raise WorkflowError(
        "This workflow needs its Python package beside Snakemake. Install the same version with "
        "`pip install git+URL@TAG`, where URL and TAG are those of the module's snakefile."
    ) from None

ENVIRONMENT = "../../envs/environment.yaml"


@contextmanager
def plain_errors():
    """Show the message alone, without a traceback."""
    try:
        yield
    except SpectralGapError as error:
        raise WorkflowError(str(error)) from None


# --configfile and --config override the working folder's config, which overrides the defaults.
# If this workflow is a module, that folder's config is its host's.
IS_MODULE = Path(str(workflow.basedir)) not in (WORKFLOW, WORKFLOW.parent)
if not IS_MODULE and os.path.isfile("config/config.yaml"):

    configfile: "config/config.yaml"


with plain_errors():
    config = checked(with_defaults(config), workflow.configfiles)
    plan = Plan(config)
    hooks = Hooks(plan)

REAL_NETWORKS = config["figure3"]["networks"]
REAL_TITLES = plan.titles("real", REAL_NETWORKS)
# By the column that has them. Their curves count for no verdict on the paper.
OWN_ARGUMENTS = {
    "strategy": {own.code.name: own.code.arguments for own in plan.own_strategies.values()},
    "network": {own.code.name: own.code.arguments for own in plan.own_models.values()},
}
OWN_NAMES = {column: list(names) for column, names in OWN_ARGUMENTS.items()}


def one_of(names):
    """A constraint for a wildcard."""
    return "|".join(map(re.escape, names)) or "(?!)"


wildcard_constraints:
    group=one_of([*model_sections(config), "real", "own"]),
    network=one_of([*plan.model_names, *catalogue(), *plan.members, *plan.own]),
    strategy=one_of(plan.strategy_names),
    chunk=f"{chunks.PATTERN}|{chunks.WHOLE}",


# Files.

# A log of the last job of each target, so that it is written in a module and on a storage too.
RUN_RECORD = plan.path("run.json")


def table(name):
    return plan.path(f"tables/{name}.csv")


def drawings(name):
    return multiext(plan.path(f"figures/{name}"), ".pdf", ".png")


def reported_table(name, **labels):
    labels = labels or {"table": name}
    return report(table(name), caption="../report/table.rst", category="Tables", labels=labels)


def reported_comparison(name):
    path, labels = plan.path(f"comparisons/{name}.csv"), {"table": f"{name}: scores"}
    return report(path, caption="../report/comparison.rst", category="Tables", labels=labels)


def reported_figure(name, category):
    path = plan.path(f"figures/{name}.png")
    return report(path, caption=f"../report/{name}.rst", category=category, labels={"figure": name})


def log_file(job):
    return plan.path(f"logs/{job}.log")


def timing_file(job):
    return plan.path(f"benchmarks/{job}.tsv")


def record_file(job):
    return plan.path(f"{records.FOLDER}/{job}.json")


def caption_settings(figure):
    """A figure's part of the config, and whether it shows published values."""
    if figure == "figure3":
        is_the_papers = any(network in REAL_NETWORKS for network, _ in published_marks())
        seeds = {"seeds": config["agreement"]["seeds"] if is_the_papers else {}}
    else:
        is_the_papers, seeds = plan.has_papers_size(figure), {}
    return config[figure] | seeds | {"markers": config["published"] and is_the_papers}


include: "inputs/freshness.smk"
include: "inputs/resources.smk"
