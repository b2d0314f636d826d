"""The software and the machine that a process runs on."""

import os
import platform
import re
from contextlib import suppress
from importlib import metadata
from pathlib import Path
from typing import TypedDict


class Machine(TypedDict):
    system: str
    processor: str
    cores: int | None


class Environment(TypedDict):
    """As run.json has it."""

    python: str
    packages: dict[str, str]
    machine: Machine


def this_environment() -> Environment:
    # Under conda, Snakemake appends its own packages to a job's path. An import finds the first.
    packages = {d.name.lower(): d.version for d in reversed(list(metadata.distributions()))}
    return {
        "python": platform.python_version(),
        "packages": dict(sorted(packages.items())),
        "machine": {"system": platform.system(), "processor": _processor(), "cores": _cores()},
    }


def _processor() -> str:
    with suppress(OSError):
        if found := re.search(r"model name\s*: (.+)", Path("/proc/cpuinfo").read_text()):
            return found[1]
    return platform.machine()


def _cores() -> int | None:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
