"""Memory and run time to ask of a scheduler. docs/cluster.md has the measurements behind them."""

import math
import re
import zipfile
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import NamedTuple

from spectralgap.pipeline.plan import CATALOGUED, OWN, Plan
from spectralgap.removal.strategies import TABLE_SIZE

_BASE_MB = 700  # Python, and the compiler on a node's first job
_SLOW_NODE = 4  # run time allows for a node this much slower than the one measured
_START_MINUTES = 5

# Seconds for each step, as a multiple of (links + 10 · nodes).
_STEP_COST = {"perturbative": 5e-7, "eigenratio": 2e-6, "optimal": 3e-6, "choice": 1e-5}
_OTHER_STEP_COST = 5e-7
_ALL_PAIRS_COST = 1e-8  # for each node and link
_BYTES_PER_LINK = 8  # in a text file; a packed one gets by on the retries


class Size(NamedTuple):
    nodes: int
    links: int
    networks: int
    steps: int
    """Removals on each network."""


def size_of(plan: Plan, group: str, network: str) -> Size:
    networks = 1
    if group not in (CATALOGUED, OWN):
        batch = plan.generation(group, network)
        nodes, links = batch["nodes"], int(batch["nodes"] * max(batch["mean_degrees"]) / 2)
        networks = len(batch["mean_degrees"]) * batch["realizations"]
    elif "nodes" in (entry := plan.source(group, network)):
        nodes, links = entry["nodes"], entry["edges"]
    elif (stored := Path(plan.path(f"networks/{group}/{network}.npz"))).is_file():
        nodes, links = _stored_size(stored, stored.stat().st_mtime_ns)
    else:
        source = Path(plan.source_file(group, network)[0])
        links = source.stat().st_size // _BYTES_PER_LINK if source.is_file() else 0
        nodes = links // 3
    run = plan.removal(group, network, "")
    return Size(nodes, links, networks, run["count"] or int(run["fraction"] * nodes))


@cache
def _stored_size(path: Path, _modified: int) -> tuple[int, int]:
    """From the start of the batch's JSON, without loading the network."""
    with suppress(OSError, KeyError, zipfile.BadZipFile), zipfile.ZipFile(path) as archive:
        if found := re.search(
            rb'"nodes": (\d+).*?"k": ([\d.]+)', archive.open("facts.npy").read(4096)
        ):
            return int(found[1]), round(int(found[1]) * float(found[2]) / 2)
    return 0, 0


def memory_mb(size: Size, work: str, attempt: int) -> int:
    needed = 700 * size.links + 2000 * size.nodes + min(200e6, 24_000 * size.nodes)
    needed += 500 * size.nodes * size.networks  # the rows of results
    if work in ("betweenness", "refine", "prove") and size.nodes <= TABLE_SIZE:
        needed += 9 * size.nodes**2
    elif work == "rewire":
        needed += 100 * size.nodes**2 + 16 * size.nodes * size.links
    return math.ceil(_BASE_MB + needed / 1e6) * 2 ** (attempt - 1)


def minutes(size: Size, work: str, attempt: int) -> int:
    steps: float = size.steps
    step = (size.links + 10 * size.nodes) * _STEP_COST.get(work, _OTHER_STEP_COST)
    if work == "max-betweenness" or (work == "betweenness" and size.nodes > TABLE_SIZE):
        step += _ALL_PAIRS_COST * size.nodes * size.links
    elif work == "generate":
        steps, step = 1, 2e-5 * size.links
    elif work == "rewire":
        steps, step = size.links / size.networks, 2e-8 * size.nodes**3
    elif work == "batch":
        steps, step = 1, 1e-4 * (size.links + size.nodes)
    elif work == "prove":
        steps, step = 1, 600
    elif work == "refine":
        steps = 10 * steps + 2000
    seconds = size.networks * steps * step
    return math.ceil(_START_MINUTES + _SLOW_NODE * seconds / 60) * 2 ** (attempt - 1)
