"""What a job is expected to need, and what to ask of a scheduler (see docs/cluster.md)."""

import math
import re
import zipfile
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import NamedTuple

from spectralgap.pipeline.network_files import CATALOGUED, OWN
from spectralgap.pipeline.plan import Plan
from spectralgap.removal.strategies import TABLE_SIZE

_BASE_MB = 700  # Python, and the compiler on a node's first job
_SLOW_NODE = 10  # run time allows for a node, or a network, this much slower than expected
_START_MINUTES = 5
_JOB_SECONDS = 2

# A solve takes _SOLVE_START + _SOLVE_COST · (links + 10 · nodes)^1.5 seconds.
_SOLVE_START, _SOLVE_COST = 3e-4, 5e-10
_SOLVES_IN_A_STEP = {"eigenratio": 3, "optimal": 7, "choice": 12, "refine": 30}
_SOLVES_IN_A_STEP["optimal-eigenratio"] = 12
_RANKING = {"degree": 0.03, "max-degree": 0.03, "random": 0.03, "betweenness": 0.3}  # in solves
_ALL_PAIRS_COST = 1e-8  # for each node and link
_BYTES_PER_LINK = 8  # in a text file; a packed one gets by on the retries


class Size(NamedTuple):
    nodes: int
    links: int
    networks: int
    steps: int
    """Removals on each network."""
    recorded: int
    """At how many of them λ₂ is solved."""


def size_of(plan: Plan, group: str, network: str) -> Size:
    networks = 1
    if group not in (CATALOGUED, OWN):
        batch = plan.generation(group, network)
        nodes, links = batch["nodes"], int(batch["nodes"] * max(batch["mean_degrees"]) / 2)
        networks = len(batch["mean_degrees"]) * batch["realizations"]
    elif "edges" in (entry := plan.source(group, network)):
        nodes, links = entry["nodes"], entry["edges"]
    elif (stored := Path(plan.path(f"networks/{group}/{network}.npz"))).is_file():
        nodes, links, networks = _stored_size(stored, stored.stat().st_mtime_ns)
    else:
        source = Path(plan.source_file(group, network)[0])
        links = source.stat().st_size // _BYTES_PER_LINK if source.is_file() else 0
        nodes = links // 3
    run = plan.removal(group, network, "")
    steps = run["count"] or int(run["fraction"] * nodes)
    return Size(nodes, links, networks, steps, min(steps, run["recorded_steps"] or steps))


@cache
def _stored_size(path: Path, _modified: int) -> tuple[int, int, int]:
    """A network's size and how many there are, from the batch's start, without loading it."""
    with suppress(OSError, KeyError, zipfile.BadZipFile), zipfile.ZipFile(path) as archive:
        if found := re.search(
            rb'"nodes": (\d+).*?"k": ([\d.]+)', archive.open("facts.npy").read(4096)
        ):
            count = sum(name.startswith("links_") for name in archive.namelist())
            return int(found[1]), round(int(found[1]) * float(found[2]) / 2), count
    return 0, 0, 1


def memory_mb(size: Size, work: str, attempt: int) -> int:
    needed = 700 * size.links + 2000 * size.nodes + min(200e6, 24_000 * size.nodes)
    needed += 500 * size.nodes * size.networks  # the rows of results
    if work in ("betweenness", "refine", "prove", "link") and size.nodes <= TABLE_SIZE:
        needed += 9 * size.nodes**2
    elif work == "simulate":
        needed += 40 * min(size.nodes, 5000) ** 2
    elif work == "rewire":
        needed += 100 * size.nodes**2 + 16 * size.nodes * size.links
    return math.ceil(_BASE_MB + needed / 1e6) * 2 ** (attempt - 1)


def seconds(size: Size, work: str) -> float:
    """Roughly what the job takes."""
    solve = _SOLVE_START + _SOLVE_COST * (size.links + 10 * size.nodes) ** 1.5
    whole = {
        "generate": 2e-6 * size.links,
        "batch": 1 + 1e-4 * (size.links + size.nodes),
        "prove": 150,
        "rank": solve * min(size.nodes, 5000),
        "effects": 60 + 100 * solve,
        "link": 100 / size.networks,
        "simulate": 3 + 5e-5 * size.nodes**2,
        "rewire": size.links / size.networks * 1e-7 * (size.nodes**3 + size.links**2),
    }
    if work in whole:
        each = whole[work]
    elif work == "max-betweenness" or (work == "betweenness" and size.nodes > TABLE_SIZE):
        each = size.steps * (solve + _ALL_PAIRS_COST * size.nodes * size.links)
    elif work in _RANKING:
        each = solve * (size.recorded + _RANKING[work] * size.steps)
    else:
        each = solve * _SOLVES_IN_A_STEP.get(work, 1) * (size.steps + 100 * (work == "refine"))
    return _JOB_SECONDS + size.networks * each


def minutes(size: Size, work: str, attempt: int) -> int:
    return math.ceil(_START_MINUTES + _SLOW_NODE * seconds(size, work) / 60) * 2 ** (attempt - 1)
