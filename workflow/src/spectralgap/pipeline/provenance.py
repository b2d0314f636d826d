"""The record of a run, kept beside its results."""

import json
import subprocess
from contextlib import suppress
from importlib import metadata
from pathlib import Path

from spectralgap.pipeline.config import catalogue, mean_degrees, model_sections, sections
from spectralgap.pipeline.environment import Environment
from spectralgap.pipeline.network_files import CATALOGUED, OWN
from spectralgap.pipeline.plan import Plan
from spectralgap.pipeline.records import file_sha256
from spectralgap.pipeline.urls import shown_in
from spectralgap.support.atomic import write_file
from spectralgap.support.home import HOME, IS_CHECKOUT
from spectralgap.support.plain_data import Facts
from spectralgap.support.seeds import realization_seed

FORMAT_VERSION = 1
RUN_RECORD = "run.json"


def record_run(path: str | Path, plan: Plan, status: str, environment: Environment) -> None:
    record = {
        "format_version": FORMAT_VERSION,
        "status": status,
        "commit": _commit(),
        **environment,
        "config": shown_in(plan.config),
        "data_sha256": _checksums(plan),
        "code_sha256": {
            name: checksum for own in plan.own_methods for name, checksum in own.checksums().items()
        },
        "seeds": _seeds(plan),
    }
    write_file(path, json.dumps(record, indent=1) + "\n")


def _commit() -> str | None:
    """The commit, with "-dirty" if there are changes. A wheel has none; a git install has one."""
    with suppress(OSError, subprocess.CalledProcessError, metadata.PackageNotFoundError):
        if not IS_CHECKOUT:
            origin = metadata.distribution("spectralgap").read_text("direct_url.json")
            return json.loads(origin or "{}").get("vcs_info", {}).get("commit_id")
        if (HOME / ".git").exists():
            command = ["git", "describe", "--always", "--abbrev=40", "--dirty", "--exclude=*"]
            return subprocess.check_output(command, cwd=HOME, text=True).strip()
    return None


def _checksums(plan: Plan) -> dict[str, str | None]:
    groups = {CATALOGUED: _catalogued_in(plan.config), OWN: list(plan.own)}
    return {
        plan.label(group, name): file_sha256(path)
        for group, names in groups.items()
        for name in names
        for path in plan.source_file(group, name)
    }


def _catalogued_in(config: Facts) -> list[str]:
    return [
        name
        for section in sections(config).values()
        for name in section.get("networks") or ()
        if name in catalogue()
    ]


def _seeds(plan: Plan) -> Facts:
    seed = plan.config["seed"]
    seeds: Facts = {"base": seed}
    for figure in model_sections(plan.config):
        section = plan.config[figure]
        seeds[figure] = {
            f"{model} k={k}": [
                realization_seed(seed, model, section["nodes"], k, realization)
                for realization in range(section["realizations"])
            ]
            for model in map(plan.model_label, plan.models(figure))
            for k in mean_degrees(section, model)
        }
    return seeds
